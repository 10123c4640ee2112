// The xsl:strip-space and xsl:preserve-space declarations (XSLT 1.0 section 3.4).
import { quote } from '@xmlseal/xml-nodeset'
import { expanded, tokens } from '../names.js'
import type { SpaceRule } from '../run/strip-space.js'
import { nameTest } from './patterns.js'
import type { StylesheetReader } from './stylesheet-reader.js'

export function declareSpaceRules(reader: StylesheetReader): void {
  reader.allow('elements')
  reader.children()
  const { spaceRules, budget } = reader.stylesheet
  for (const test of tokens(reader.required('elements'))) {
    const { namespaceURI = '', localName = '*' } =
      nameTest(reader, test) ?? reader.refuse(`has ${quote(test)}, which is not a name test`)
    spaceRules.set(expanded({ namespaceURI, localName }, budget), reader.element.localName as SpaceRule)
  }
}
