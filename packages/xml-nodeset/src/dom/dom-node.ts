// What is read of a W3C DOM node, from a browser or xmldom, and the checks that XML can say the same.
import { quote, XmlError } from '../errors.js'
import type { StartTag } from '../events.js'
import type { NamespaceResolver } from '../parse/namespaces.js'
import { isXmlText } from '../text/syntax.js'

/** As much of the W3C DOM's `Node` as xmlseal reads. */
export interface DomNode {
  readonly nodeType: number
  readonly nodeName: string
  readonly nodeValue: string | null
  readonly parentNode: DomNode | null
  readonly firstChild: DomNode | null
  readonly nextSibling: DomNode | null
}

export interface NamedDomNode extends DomNode {
  readonly prefix?: string | null
  readonly localName?: string | null
  readonly namespaceURI?: string | null
  readonly attributes?: ArrayLike<NamedDomNode>
}

export const enum NodeType {
  ELEMENT = 1,
  TEXT = 3,
  CDATA = 4,
  INSTRUCTION = 7,
  COMMENT = 8,
  DOCUMENT = 9,
  DOCTYPE = 10,
}

export function refuse(message: string, code: `ERR_${string}` = 'ERR_XML_MALFORMED'): never {
  throw new XmlError(code, message)
}

export const refuseNode = ({ nodeName }: DomNode): never =>
  refuse(`The DOM node ${quote(String(nodeName))} cannot be read as XML.`)

export function checkedValue({ nodeName, nodeValue }: DomNode, forbidden?: RegExp): string {
  const value = nodeValue ?? ''
  return isXmlText(value) && !forbidden?.test(value)
    ? value
    : refuse(`XML cannot hold the value of the DOM node ${quote(nodeName)}.`)
}

/** The name as it is written. `nodeName` will not do, since an HTML document gives it in upper case. */
export const nameOf = ({ prefix, localName, nodeName }: NamedDomNode): string =>
  prefix ? `${prefix}:${localName}` : (localName ?? nodeName)

const needsDeclaration = ({ prefix }: NamedDomNode): boolean => Boolean(prefix) && prefix !== 'xmlns'

/**
 * Opens an element in `namespaces`. `written` has its attributes and declarations in the DOM's order, and then the
 * declarations that a DOM built by hand leaves to its serializer.
 */
export function openElement(
  element: NamedDomNode,
  namespaces: NamespaceResolver,
): { tag: StartTag; written: ReadonlyMap<string, string> } {
  const attributes = Array.from(element.attributes ?? [])
  const named = [element, ...attributes.filter(needsDeclaration)]
  const written = new Map(attributes.map((node) => [nameOf(node), checkedValue(node)]))
  for (const { prefix, namespaceURI } of named) {
    const declaration = prefix ? `xmlns:${prefix}` : 'xmlns'
    if (!written.has(declaration) && namespaces.lookup(prefix ?? '') !== (namespaceURI ?? ''))
      written.set(declaration, namespaceURI ?? '')
  }
  const unprefixed = attributes.find((node) => node.namespaceURI && !node.prefix && node.nodeName !== 'xmlns')
  if (unprefixed) refuse(`The attribute ${quote(unprefixed.nodeName)} has a namespace, so it needs a prefix.`)

  for (const [name, value] of written) namespaces.attribute(name, value, false)
  const tag = namespaces.open(nameOf(element))
  // A DOM built by hand can use one prefix for two namespaces, which no tag can say.
  for (const { prefix, namespaceURI, nodeName } of named)
    if (namespaceURI && namespaces.lookup(prefix ?? '') !== namespaceURI)
      refuse(
        `The DOM node ${quote(nodeName)} is in ${quote(namespaceURI)}, but its prefix is bound to another namespace.`,
      )
  return { tag, written }
}

export interface DomVisitor {
  startElement(element: NamedDomNode): void
  endElement(element: NamedDomNode): void
  leaf(node: DomNode, isTopLevel: boolean): void
}

/** Visits the descendants of `root` in document order. A document must have exactly one root element. */
export function visitDescendants(root: DomNode, visitor: DomVisitor): void {
  const isDocument = root.nodeType === NodeType.DOCUMENT
  const open: DomNode[] = []
  let topElements = 0
  for (let node = root.firstChild; node || open.length > 0; ) {
    if (!node) {
      const element = open.pop() as DomNode
      visitor.endElement(element)
      node = element.nextSibling
    } else if (node.nodeType === NodeType.ELEMENT) {
      visitor.startElement(node)
      if (open.push(node) === 1) topElements++
      node = node.firstChild
    } else {
      visitor.leaf(node, isDocument && open.length === 0)
      node = node.nextSibling
    }
  }
  if (isDocument && topElements !== 1) refuse('The DOM document must have one root element.')
}
