// A W3C DOM node, from a browser or xmldom, as events.
import { quote, XmlError } from './errors.js'
import { OMITTED, type StartTag, type SubsetHandler, type XmlHandler } from './events.js'
import { PARSE_LIMITS } from './limits.js'
import { NamespaceResolver } from './namespaces.js'
import { isNCName, isXmlText } from './syntax.js'

/** As much of the W3C DOM's `Node` as is read here. */
export interface DomNode {
  readonly nodeType: number
  readonly nodeName: string
  readonly nodeValue: string | null
  readonly parentNode: DomNode | null
  readonly firstChild: DomNode | null
  readonly nextSibling: DomNode | null
}

interface NamedDomNode extends DomNode {
  readonly prefix?: string | null
  readonly localName?: string | null
  readonly namespaceURI?: string | null
  readonly attributes?: ArrayLike<NamedDomNode>
}

const enum NodeType {
  ELEMENT = 1,
  TEXT = 3,
  CDATA = 4,
  INSTRUCTION = 7,
  COMMENT = 8,
  DOCUMENT = 9,
  DOCTYPE = 10,
}

function refuse(message: string, code: `ERR_${string}` = 'ERR_XML_MALFORMED'): never {
  throw new XmlError(code, message)
}

function checkedValue({ nodeName, nodeValue }: DomNode, forbidden?: RegExp): string {
  const value = nodeValue ?? ''
  return isXmlText(value) && !forbidden?.test(value)
    ? value
    : refuse(`XML cannot hold the value of the node ${quote(nodeName)}`)
}

// An HTML document gives nodeName in upper case.
const nameOf = ({ prefix, localName, nodeName }: NamedDomNode): string =>
  prefix ? `${prefix}:${localName}` : (localName ?? nodeName)

/** The attributes, with the declarations that a DOM built by hand leaves to its serializer. */
function attributesOf(element: NamedDomNode, namespaces: NamespaceResolver): Map<string, string> {
  const nodes = Array.from(element.attributes ?? [])
  const values = new Map(nodes.map((node) => [nameOf(node), checkedValue(node)]))
  for (const { prefix, namespaceURI } of [element, ...nodes.filter(({ prefix }) => prefix && prefix !== 'xmlns')]) {
    const declaration = prefix ? `xmlns:${prefix}` : 'xmlns'
    if (!values.has(declaration) && namespaces.lookup(prefix ?? '') !== (namespaceURI ?? ''))
      values.set(declaration, namespaceURI ?? '')
  }
  const unprefixed = nodes.find((node) => node.namespaceURI && !node.prefix && node.nodeName !== 'xmlns')
  if (unprefixed) refuse(`the attribute ${quote(unprefixed.nodeName)} has a namespace, so it needs a prefix`)
  return values
}

/** A DOM built by hand can use one prefix for two namespaces, which no tag can say. */
function checkPrefixes(element: NamedDomNode, namespaces: NamespaceResolver): void {
  const prefixed = Array.from(element.attributes ?? []).filter(({ prefix }) => prefix && prefix !== 'xmlns')
  for (const { prefix, namespaceURI, nodeName } of [element, ...prefixed])
    if (namespaceURI && namespaces.lookup(prefix ?? '') !== namespaceURI)
      refuse(
        `the DOM node ${quote(nodeName)} is in ${quote(namespaceURI)}, but its prefix is bound to another namespace`,
      )
}

function replayLeaf(node: DomNode, handler: XmlHandler): void {
  const { nodeType, nodeName } = node
  if (nodeType === NodeType.TEXT || nodeType === NodeType.CDATA) {
    if (node.parentNode?.nodeType !== NodeType.DOCUMENT) handler.text(checkedValue(node))
  } else if (nodeType === NodeType.COMMENT) handler.comment(checkedValue(node, /--|-$/))
  else if (nodeType === NodeType.INSTRUCTION && isNCName(nodeName)) {
    // xmldom keeps the XML declaration as a processing instruction.
    if (nodeName !== 'xml') handler.processingInstruction(nodeName, checkedValue(node, /\?>/))
  } else if (nodeType !== NodeType.DOCTYPE) refuse(`the DOM node ${quote(nodeName)} cannot be read as XML`)
}

/** Delivers a DOM document or element as events. An element's ancestors come first, as omitted ones: its context. */
export function replayDom(root: DomNode, handler: SubsetHandler): void {
  if (root?.nodeType !== NodeType.ELEMENT && root?.nodeType !== NodeType.DOCUMENT)
    refuse('the DOM node must be a document or an element', 'ERR_INVALID_ARGUMENT')
  const namespaces = new NamespaceResolver(PARSE_LIMITS, [], refuse)
  const tagOf = (element: DomNode): StartTag => {
    for (const [name, value] of attributesOf(element, namespaces)) namespaces.attribute(name, value, false)
    const tag = namespaces.open(nameOf(element))
    checkPrefixes(element, namespaces)
    return tag
  }

  const chain: DomNode[] = []
  for (let node: DomNode | null = root; node?.nodeType === NodeType.ELEMENT; node = node.parentNode) chain.push(node)
  for (const element of chain.reverse())
    if (element === root) handler.startElement(tagOf(element))
    else handler.startPartialElement(tagOf(element), OMITTED)

  const parents: DomNode[] = []
  let topElements = 0
  for (let node = root.firstChild; node || parents.length > 0; ) {
    if (!node) {
      namespaces.close()
      handler.endElement()
      node = (parents.pop() as DomNode).nextSibling
    } else if (node.nodeType === NodeType.ELEMENT) {
      handler.startElement(tagOf(node))
      if (parents.push(node) === 1) topElements++
      node = node.firstChild
    } else {
      replayLeaf(node, handler)
      node = node.nextSibling
    }
  }
  if (chain.length === 0 && topElements !== 1) refuse('the DOM document must have one root element')
  for (const _ of chain) handler.endElement()
}
