// Testing a node against a pattern (XSLT 1.0 section 5.2).
import type { Node } from '@xmlseal/xml-nodeset'

/** What a pattern's last step asks of a node. A field that is undefined is not tested. */
export interface Shape {
  readonly types: readonly Node['type'][]
  readonly namespaceURI?: string
  readonly localName?: string
}

/** One of the patterns that `|` joins. */
export interface Alternative extends Shape {
  readonly source: string
  /** An expression for all that it matches. */
  readonly path: string
  /** The default priority (section 5.5). */
  readonly priority: number
  /** Whether the node's type and name decide the match, without evaluating `path`. */
  readonly simple: boolean
}

export function fits({ types, namespaceURI, localName }: Shape, node: Node): boolean {
  return (
    types.includes(node.type) &&
    (localName === undefined || node.localName === localName) &&
    (namespaceURI === undefined || node.namespaceURI === namespaceURI)
  )
}

export const STEPS_PER_SEARCH = 4

/** How many of these nodes, which are in document order, come no later than `node`. */
export function countUpTo(nodes: readonly Node[], { order }: Node): number {
  let low = 0
  for (let high = nodes.length; low < high; ) {
    const middle = (low + high) >>> 1
    if (nodes[middle].order <= order) low = middle + 1
    else high = middle
  }
  return low
}

export const isAmong = (nodes: readonly Node[], node: Node): boolean =>
  nodes[countUpTo(nodes, node) - 1]?.order === node.order
