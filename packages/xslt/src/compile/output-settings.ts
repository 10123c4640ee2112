// The xsl:output declaration (XSLT 1.0 section 16).
import { quote, trimSpace } from '@xmlseal/xml-nodeset'
import { expanded, tokens } from '../names.js'
import { findEncoding } from '../output/encodings.js'
import { refuseHtml } from '../output/xml-method.js'
import type { StylesheetReader } from './stylesheet-reader.js'

/** Where several `xsl:output` elements give the same attribute, the last one wins. */
export function declareOutput(reader: StylesheetReader): void {
  reader.allow(
    ...['method', 'version', 'encoding', 'omit-xml-declaration', 'standalone', 'doctype-public', 'doctype-system'],
    ...['cdata-section-elements', 'indent', 'media-type'],
  )
  reader.children()
  const { output, budget } = reader.stylesheet
  const [method, label] = ['method', 'encoding']
    .map((name) => reader.optional(name))
    .map((text) => text && trimSpace(text))
  if (method === 'html') refuseHtml('xsl:output asks for it', reader.element.position)
  if (method === 'xml' || method === 'text') output.method = method
  else if (method !== undefined)
    reader.refuse(`has the method ${quote(method)}; only xml and text are supported`, 'ERR_UNSUPPORTED')
  if (label !== undefined)
    output.encoding =
      findEncoding(label) ??
      reader.refuse(`has the encoding ${quote(label)}, which is not supported; use UTF-8`, 'ERR_UNSUPPORTED')
  output.omitsDeclaration = reader.flag('omit-xml-declaration') ?? output.omitsDeclaration
  output.standalone = reader.oneOf('standalone', ['yes', 'no']) ?? output.standalone
  output.publicId = reader.optional('doctype-public') ?? output.publicId
  output.systemId = reader.optional('doctype-system') ?? output.systemId
  output.indents = reader.flag('indent') ?? output.indents
  if (
    /[^\w \r\n'()+,./:=?;!*#@$%-]/.test(reader.optional('doctype-public') ?? '') ||
    ['"', "'"].every((mark) => reader.optional('doctype-system')?.includes(mark))
  )
    reader.refuse('has a doctype-public or doctype-system that XML cannot hold')
  for (const name of tokens(reader.optional('cdata-section-elements')))
    output.cdataElements.add(expanded(reader.resolve(name, { ofElement: true }), budget))
}
