// A W3C DOM node as events.
import { OMITTED, type SubsetHandler, type XmlHandler } from '../events.js'
import { PARSE_LIMITS } from '../limits.js'
import { NamespaceResolver } from '../parse/namespaces.js'
import { isNCName } from '../text/syntax.js'
import { checkedValue, type DomNode, NodeType, openElement, refuse, refuseNode, visitDescendants } from './dom-node.js'

function replayLeaf(node: DomNode, isTopLevel: boolean, handler: XmlHandler): void {
  const { nodeType, nodeName } = node
  if (nodeType === NodeType.TEXT || nodeType === NodeType.CDATA) {
    if (!isTopLevel) handler.text(checkedValue(node))
  } else if (nodeType === NodeType.COMMENT) handler.comment(checkedValue(node, /--|-$/))
  else if (nodeType === NodeType.INSTRUCTION && isNCName(nodeName)) {
    // xmldom keeps the XML declaration as a processing instruction.
    if (nodeName !== 'xml') handler.processingInstruction(nodeName, checkedValue(node, /\?>/))
  } else if (nodeType !== NodeType.DOCTYPE) refuseNode(node)
}

/**
 * Delivers a W3C DOM document or element as events, under the default limits. An element's ancestors come first, as
 * omitted elements, so that the handler knows its context.
 */
export function replayDom(root: DomNode, handler: SubsetHandler): void {
  if (root?.nodeType !== NodeType.ELEMENT && root?.nodeType !== NodeType.DOCUMENT)
    refuse('The DOM node must be a document or an element.', 'ERR_INVALID_ARGUMENT')
  const namespaces = new NamespaceResolver(PARSE_LIMITS, [], refuse)

  const chain: DomNode[] = []
  for (let node: DomNode | null = root; node?.nodeType === NodeType.ELEMENT; node = node.parentNode) chain.push(node)
  for (const element of chain.reverse()) {
    const { tag } = openElement(element, namespaces)
    if (element === root) handler.startElement(tag)
    else handler.startPartialElement(tag, OMITTED)
  }
  visitDescendants(root, {
    startElement: (element) => handler.startElement(openElement(element, namespaces).tag),
    endElement() {
      namespaces.close()
      handler.endElement()
    },
    leaf: (node, isTopLevel) => replayLeaf(node, isTopLevel, handler),
  })
  for (const _ of chain) handler.endElement()
}
