// The engine's nodes as xmldom nodes, for a caller's function. They are copied from the one parse, and not parsed again.
import { type ChildNode, NodeSet, type Element as TreeElement } from '@xmlseal/xml-nodeset'
import { newDocument } from './xmldom.js'

const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/'
const ATTRIBUTE = /[ \t\r\n]([^ \t\r\n=]+)[ \t\r\n]*=[ \t\r\n]*(?:"[^"]*"|'[^']*')/g

/** The tree keeps declarations apart from attributes, but a caller who serializes the node expects the written order. */
function writtenOrder({ span, document }: TreeElement): Map<string, number> {
  const tag = (span && document.source?.text.slice(span.start, span.contentStart)) ?? ''
  return new Map(Array.from(tag.matchAll(ATTRIBUTE), ([, name], index) => [name, index]))
}

function copyElement(element: TreeElement, owner: Document): Element {
  const { declarations, attributes } = element.startTag
  const all = [
    ...declarations.map(({ prefix, uri }) => [XMLNS_NAMESPACE, prefix ? `xmlns:${prefix}` : 'xmlns', uri]),
    ...attributes.map(({ qname, value }) => [qname.namespaceURI, qname.name, value]),
  ]
  if (declarations.length > 0 && attributes.length > 0) {
    const order = writtenOrder(element)
    all.sort(([, a], [, b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0))
  }
  const copy = owner.createElementNS(element.namespaceURI || null, element.name)
  for (const [namespace, name, value] of all) {
    // setAttributeNS would search the attributes twice.
    const attribute = owner.createAttributeNS(namespace || null, name)
    attribute.textContent = value
    copy.setAttributeNode(attribute)
  }
  return copy
}

function copyNode(node: ChildNode, owner: Document): Node {
  if (node.type === 'element') return copyElement(node, owner)
  if (node.type === 'text') return owner.createTextNode(node.textContent)
  if (node.type === 'comment') return owner.createComment(node.textContent)
  return owner.createProcessingInstruction(node.name, node.textContent)
}

/** Copies a subtree, less the subtrees and comments that the set lacks. Its ancestors come too, with no other children. */
export function domOfNodeSet(nodeSet: NodeSet): Element | Document {
  const { root } = nodeSet
  const owner = newDocument()
  const lineage: TreeElement[] = []
  for (let node = root; node.type === 'element'; node = node.parent ?? root.document) lineage.unshift(node)
  const top = lineage.reduce<Node>((parent, element) => parent.appendChild(copyElement(element, owner)), owner)

  const pending: [Pick<TreeElement, 'childNodes'>, Node][] = [[root, top]]
  for (const [original, copy] of pending)
    for (const child of original.childNodes) {
      if (!nodeSet.has(child)) continue
      const childCopy = copy.appendChild(copyNode(child, owner))
      if (child.type === 'element') pending.push([child, childCopy])
    }
  return top as Element | Document
}

export const domOf = (element: TreeElement): Element => domOfNodeSet(NodeSet.subtree(element)) as Element
