// What an element hands down to its descendants: its namespace declarations and its attributes in the xml namespace.
import { NONE, type StartTag } from '../events.js'
import { detached } from '../text/strings.js'

/**
 * The part of a tag that can show in the canonical form of a descendant. Whoever keeps the open elements of a stream
 * keeps this: the parser bounds its size, and it holds on to none of the stream's chunks.
 */
export function inheritedPart(tag: StartTag): StartTag {
  const { qname, attributes, declarations } = tag
  if (attributes.length === 0) return tag
  if (!attributes.some((attribute) => attribute.qname.prefix === 'xml'))
    return { qname, attributes: NONE, declarations }
  const inherited = attributes.filter((attribute) => attribute.qname.prefix === 'xml')
  return { qname, attributes: inherited.map((each) => ({ ...each, value: detached(each.value) })), declarations }
}
