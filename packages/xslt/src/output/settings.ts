import type { Encoding } from './encodings.js'

/** What the `xsl:output` elements say (XSLT 1.0 section 16). */
export interface OutputSettings {
  method?: 'xml' | 'text'
  encoding?: Encoding
  omitsDeclaration?: boolean
  standalone?: 'yes' | 'no'
  publicId?: string
  systemId?: string
  indents?: boolean
  readonly cdataElements: Set<string>
}
