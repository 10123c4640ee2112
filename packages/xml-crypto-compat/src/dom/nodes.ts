// Reading a W3C DOM from any parser. Only the members that every version of xmldom has are used.
import type { NamespacePrefix } from '../types.js'

export const enum NodeType {
  ELEMENT = 1,
  ATTRIBUTE = 2,
  TEXT = 3,
  CDATA = 4,
  INSTRUCTION = 7,
  COMMENT = 8,
  DOCUMENT = 9,
}

export const isElement = (node: unknown): node is Element => (node as Node | null)?.nodeType === NodeType.ELEMENT

export const isText = ({ nodeType }: Node): boolean => nodeType === NodeType.TEXT || nodeType === NodeType.CDATA

export const isDeclaration = ({ name }: Attr): boolean => name === 'xmlns' || name.startsWith('xmlns:')

/** With the namespace declarations. */
export const attributesOf = (element: Element): Attr[] => Array.from(element.attributes)

/** xmldom 0.8 gives the empty string for an attribute that is absent. */
export const attributeOf = (element: Element | undefined, name: string): string | undefined =>
  element?.getAttributeNode(name)?.value

export function childrenOf(parent: Node): Node[] {
  const children: Node[] = []
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child)
  return children
}

export const childElements = (parent: Node | undefined, localName: string): Element[] =>
  (parent ? childrenOf(parent) : []).filter(isElement).filter((child) => child.localName === localName)

/** A node and its descendants, in document order. */
export function nodesIn(root: Node): Node[] {
  const nodes: Node[] = []
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node)
    for (let child = node.lastChild; child; child = child.previousSibling) pending.push(child)
  }
  return nodes
}

export const elementsIn = (root: Node): Element[] => nodesIn(root).filter(isElement)

/** The nearest comes first. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = []
  for (let parent = node.parentNode; parent; parent = parent.parentNode) ancestors.push(parent)
  return ancestors
}

/** The nearest attribute of each name on an element's ancestors, unless the element has one of that name itself. */
function inheritedAttributes(element: Element): Attr[] {
  const seen = new Set(attributesOf(element).map(({ name }) => name))
  const all = ancestorsOf(element).filter(isElement).flatMap(attributesOf)
  return all.filter(({ name }) => !seen.has(name) && seen.add(name))
}

/** As in xml-crypto, the element's own prefix is not listed. */
export function inheritedNamespaces(element: Element): NamespacePrefix[] {
  return inheritedAttributes(element)
    .filter(isDeclaration)
    .map(({ name, value }) => ({ prefix: name.slice('xmlns:'.length), namespaceURI: value }))
    .filter(({ prefix, namespaceURI }) => namespaceURI !== '' && prefix !== (element.prefix ?? ''))
}

export function inheritedXmlAttributes(element: Element): { localName: string; value: string }[] {
  return inheritedAttributes(element)
    .filter(({ prefix }) => prefix === 'xml')
    .map(({ localName, value }) => ({ localName, value }))
}

/** The prefixes in the `InclusiveNamespaces` child of a `Transform` or a `CanonicalizationMethod`. */
export const prefixListIn = (method: Element | undefined): string[] =>
  attributeOf(childElements(method, 'InclusiveNamespaces')[0], 'PrefixList')?.match(/[^ \t\r\n]+/g) ?? []

/** The text of a signature's `SignatureValue`, without white space. */
export const signatureValueOf = (signature: Node): string =>
  (childElements(signature, 'SignatureValue')[0]?.textContent ?? '').replace(/[ \t\r\n]/g, '')
