import { XmlError } from '../errors.js'
import { Kind } from '../tree/node-table.js'
import type { Element } from '../tree/nodes.js'
import { parse } from '../tree/parse.js'
import { type Markup, writeElement } from './markup.js'
import { type Edit, spliceText } from './splice.js'

const DECLARATION = /^\uFEFF?(<\?xml[ \t\r\n][^>]*>)?/
const LITERAL_SECTIONS = /<!--[\s\S]*?-->|<\?[\s\S]*?\?>|<!\[CDATA\[([\s\S]*?)\]\]>/g
/** A section's last "]" is escaped too, since it could form "]]>" with the text after it. */
const IN_PLACE_OF_CDATA: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', ']': '&#x5D;' }

/** The edit, if one is needed, that keeps an element's unprefixed names out of a default namespace around it. */
function keepingNoNamespace({ document: { table }, order, size, span, startTag, name }: Element): Edit[] {
  if (!span || startTag.declarations.some(({ prefix }) => prefix === '')) return []
  const afterName = span.start + 1 + name.length
  for (let at = order; at < order + size; at++)
    if (table.kind(at) === Kind.ELEMENT && table.qname(at).namespaceURI === '')
      return [{ start: afterName, end: afterName, xml: ' xmlns=""' }]
  return []
}

/**
 * A caller's XML, made fit to stand inside another element. It must be balanced content that declares its own
 * prefixes, beyond those in `namespaces`. It keeps its meaning under any default namespace, and in any encoding.
 */
export function checkedMarkup(xml: string, namespaces: Readonly<Record<string, string>> = {}): Markup {
  if (typeof xml !== 'string') throw new XmlError('ERR_INVALID_ARGUMENT', 'XML content must be a string.')
  const declarations = Object.fromEntries(Object.entries(namespaces).map(([prefix, uri]) => [`xmlns:${prefix}`, uri]))
  const wrapped = writeElement('content', declarations, [{ xml: xml.replace(DECLARATION, '') }]).xml
  const { documentElement: wrapper } = parse(wrapped)
  const edits = wrapper.children.flatMap(keepingNoNamespace)
  const edited = spliceText(wrapped, edits)
  const content = edited.slice(wrapper.span?.contentStart, edited.lastIndexOf('<'))
  // A character that the encoding lacks is written as a reference, which a CDATA section would not replace.
  const asText = (section: string, cdata: string | undefined): string =>
    cdata ? cdata.replace(/[&<>]|\]$/g, (char) => IN_PLACE_OF_CDATA[char]) : section
  return { xml: content.replace(/\r\n?/g, '\n').replace(LITERAL_SECTIONS, asText) }
}
