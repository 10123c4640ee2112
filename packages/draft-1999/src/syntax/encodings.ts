// Base64 and quoted-printable (section 5.6.2). Each decoder gives undefined for text that is not valid in its encoding.
import { decodeQuotedPrintable } from '@xmlseal/transforms/internal'
import { decodeBase64 } from '@xmlseal/xml-nodeset'
import { BASE64, QUOTED_PRINTABLE } from './identifiers.js'

export interface Encoding {
  readonly name: string
  decode(text: string): Uint8Array | undefined
}

export const ENCODINGS: ReadonlyMap<string, Encoding> = new Map([
  [BASE64, { name: 'base64', decode: decodeBase64 }],
  [QUOTED_PRINTABLE, { name: 'quoted-printable', decode: decodeQuotedPrintable }],
])
