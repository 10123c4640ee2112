// Set operations on arrays of nodes in document order. No array is changed once it is a value.
import { type Document, type Element, type Node, XmlError } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '../budget.js'

export const NO_NODES: readonly Node[] = []

export function isParent(node: Node): node is Element | Document {
  const { type } = node
  return type === 'element' || type === 'document'
}

export function requireOneDocument(a: Node, b: Node): void {
  if (a.document !== b.document) throw new XmlError('ERR_XPATH', 'A node-set holds nodes of one document only.')
}

/** Sorted and without repeats: the same array if it already is. */
export function inDocumentOrder(nodes: readonly Node[], budget: WorkBudget): readonly Node[] {
  let sorted = 1
  while (sorted < nodes.length && nodes[sorted - 1].order < nodes[sorted].order) sorted++
  if (sorted >= nodes.length) return nodes
  budget.spend(4 + (nodes.length * Math.log2(nodes.length)) / 2)
  return nodes.toSorted((a, b) => a.order - b.order).filter((node, i, all) => i === 0 || all[i - 1].order < node.order)
}

export function merge(a: readonly Node[], b: readonly Node[], budget: WorkBudget): readonly Node[] {
  if (a.length === 0) return b
  if (b.length === 0) return a
  requireOneDocument(a[0], b[0])
  budget.spend(1 + (a.length + b.length) / 2)
  const merged: Node[] = []
  let i = 0
  let j = 0
  while (i < a.length && j < b.length) {
    const difference = a[i].order - b[j].order
    merged.push(difference <= 0 ? a[i] : b[j])
    if (difference <= 0) i++
    if (difference >= 0) j++
  }
  while (i < a.length) merged.push(a[i++])
  while (j < b.length) merged.push(b[j++])
  return merged
}

function includes(nodes: readonly Node[], { order }: Node): boolean {
  let low = 0
  let high = nodes.length - 1
  while (low < high) {
    const middle = (low + high) >>> 1
    if (nodes[middle].order < order) low = middle + 1
    else high = middle
  }
  return nodes[low].order === order
}

/** `count(a | b)` is XPath's test of membership, so it must not take time for each node of the larger set. */
export function sizeOfUnion(a: readonly Node[], b: readonly Node[], budget: WorkBudget): number {
  if (a.length < b.length) return sizeOfUnion(b, a, budget)
  if (b.length === 0) return a.length
  requireOneDocument(a[0], b[0])
  budget.spend(b.length * (1 + Math.log2(a.length) / 4))
  let size = a.length
  for (const node of b) if (!includes(a, node)) size++
  return size
}
