// The engine's canonical form of a DOM node. xml-crypto takes a node's context from its options and not from its
// ancestors, so the engine is given a copy that has that context written on it.
import { canonicalize } from '@xmlseal/c14n'
import { XML_NAMESPACE } from '@xmlseal/xml-nodeset'
import { isStrict } from '../engine/policy.js'
import { fail } from '../errors.js'
import type { CanonicalizationOrTransformationAlgorithmProcessOptions as ProcessOptions } from '../types.js'
import { attributesOf, childrenOf, inheritedXmlAttributes, isElement, isText, NodeType } from './nodes.js'

/** As much of a node as the engine reads. */
interface Copy {
  readonly nodeType: number
  readonly nodeName: string
  readonly nodeValue: string | null
  readonly prefix?: string | null
  readonly localName?: string | null
  readonly namespaceURI?: string | null
  readonly attributes: Copy[]
  readonly parentNode: null
  firstChild: Copy | null
  nextSibling: Copy | null
}

const OTHER_KINDS = [NodeType.ELEMENT, NodeType.INSTRUCTION, NodeType.COMMENT, NodeType.DOCUMENT]

const UNLINKED = { parentNode: null, firstChild: null, nextSibling: null }

function named(nodeType: number, nodeName: string, nodeValue: string | null, namespaceURI?: string | null): Copy {
  const colon = nodeName.indexOf(':')
  const [prefix, localName] = [colon < 0 ? null : nodeName.slice(0, colon), nodeName.slice(colon + 1)]
  return { nodeType, nodeName, nodeValue, prefix, localName, namespaceURI, attributes: [], ...UNLINKED }
}

function copyOf(root: Node, { defaultNsForPrefix = {} }: ProcessOptions): Copy {
  const shallow = (node: Node): Copy => {
    if (!isElement(node)) return named(node.nodeType, node.nodeName, node.nodeValue)
    const { nodeName, prefix, namespaceURI } = node
    const assumed = prefix && Object.hasOwn(defaultNsForPrefix, prefix) ? defaultNsForPrefix[prefix] : null
    const attributes = attributesOf(node).map((each) => named(each.nodeType, each.name, each.value, each.namespaceURI))
    return { ...named(NodeType.ELEMENT, nodeName, null, namespaceURI || assumed), attributes }
  }
  const pending: [Node, Copy][] = [[root, shallow(root)]]
  for (const [node, copy] of pending)
    for (const child of childrenOf(node).reverse()) {
      copy.firstChild = { ...shallow(child), nextSibling: copy.firstChild }
      pending.push([child, copy.firstChild])
    }
  return pending[0][1]
}

function addContext(
  { attributes, prefix: ownPrefix }: Copy,
  element: Element,
  options: ProcessOptions,
  isExclusive: boolean,
): void {
  const add = (name: string, value: string, namespace?: string): void => {
    if (!attributes.some(({ nodeName }) => nodeName === name))
      attributes.push(named(NodeType.ATTRIBUTE, name, value, namespace))
  }
  for (const { prefix, namespaceURI } of options.ancestorNamespaces ?? [])
    if (prefix !== (ownPrefix ?? '')) add(prefix ? `xmlns:${prefix}` : 'xmlns', namespaceURI)
  if (isExclusive) return
  for (const { localName, value } of options.ancestorXmlAttributes ?? inheritedXmlAttributes(element))
    add(`xml:${localName}`, value, XML_NAMESPACE)
}

/** Canonical XML puts a line feed between the root element and a comment or an instruction outside it. */
function withLineFeed(text: string, node: Node): string {
  if (text === '' || isElement(node) || node.parentNode?.nodeType !== NodeType.DOCUMENT) return text
  const siblings = childrenOf(node.parentNode)
  return siblings.indexOf(node) < siblings.findIndex(isElement) ? `${text}\n` : `\n${text}`
}

/** `inclusivePrefixes` is given for exclusive canonicalization, and only for that. */
export function canonicalText(
  node: Node,
  algorithm: string,
  options: ProcessOptions,
  inclusivePrefixes?: readonly string[],
): string {
  if (!node || !(isText(node) || OTHER_KINDS.includes(node.nodeType)))
    fail('ERR_INVALID_ARGUMENT', `Unable to canonicalize node type: ${node?.nodeType}`)
  const method = { algorithm, inclusivePrefixes, relativeNamespaces: !isStrict() }
  const textOf = (root: Copy): string => Buffer.from(canonicalize(root, method)).toString()
  const copy = copyOf(node, options)
  if (node.nodeType === NodeType.DOCUMENT) return textOf(copy)
  if (isElement(node)) addContext(copy, node, options, inclusivePrefixes !== undefined)

  // Inside a wrapper, any kind of node can be written, and `defaultNs` counts as declared already.
  const wrapper = named(NodeType.ELEMENT, 'wrapper', null, options.defaultNs)
  const startTagLength = textOf(wrapper).length - '</wrapper>'.length
  return withLineFeed(textOf({ ...wrapper, firstChild: copy }).slice(startTagLength, -'</wrapper>'.length), node)
}
