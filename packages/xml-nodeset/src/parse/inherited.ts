// What an element hands down to its descendants: its namespace declarations and its attributes in the xml namespace.
import { NONE, type StartTag } from '../events.js'

/**
 * The part of a tag that can show in the canonical form of a descendant. Whoever keeps the open elements of a stream
 * keeps this: the parser bounds its size, and it holds on to none of the stream's chunks.
 */
export function inheritedPart(tag: StartTag): StartTag {
  const { qname, attributes, declarations } = tag
  if (attributes.length === 0) return tag
  const inherited = attributes.filter((attribute) => attribute.qname.prefix === 'xml')
  return { qname, attributes: inherited.length > 0 ? inherited : NONE, declarations }
}
