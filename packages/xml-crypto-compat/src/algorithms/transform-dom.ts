// `getCanonXml`: a list of transforms, applied to a caller's DOM node. Signing and verifying do not come through here.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { NodeSet, parse } from '@xmlseal/xml-nodeset'
import { domOfNodeSet } from '../dom/from-tree.js'
import { childrenOf, inheritedXmlAttributes, isElement, NodeType } from '../dom/nodes.js'
import type { CanonicalizationOrTransformationAlgorithmProcessOptions as ProcessOptions } from '../types.js'
import { C14nCanonicalization } from './canonicalization.js'
import { type Tables, transformClass } from './tables.js'

export const DEFAULT_NAMESPACES = { ds: DSIG_NAMESPACE }

/** A transform is given a document's root element, unless processing instructions stand beside it. */
export function asTransformInput(node: Node): Node {
  const isInstruction = ({ nodeType }: Node): boolean => nodeType === NodeType.INSTRUCTION
  if (node.nodeType !== NodeType.DOCUMENT || childrenOf(node).some(isInstruction)) return node
  return (node as Document).documentElement
}

export function transformDom(transforms: readonly string[], node: Node, given: ProcessOptions, tables: Tables): string {
  let options: ProcessOptions = {
    ancestorXmlAttributes: isElement(node) ? inheritedXmlAttributes(node) : [],
    defaultNsForPrefix: DEFAULT_NAMESPACES,
    ...given,
  }
  let data: Node | string = node.cloneNode(true)
  for (const uri of transforms) {
    if (typeof data === 'string') {
      data = domOfNodeSet(NodeSet.subtree(parse(data)))
      data = asTransformInput(data)
      options = { ...options, ancestorNamespaces: [], ancestorXmlAttributes: [] }
    }
    data = new (transformClass(tables, uri))().process(data, options)
  }
  return typeof data === 'string' ? data : new C14nCanonicalization().process(data, options)
}
