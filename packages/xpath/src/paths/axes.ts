// Walks along the axes (XPath 1.0 section 2.2). The two ancestor axes are in ancestry.ts.
import type { Node } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '../budget.js'
import { payForNamespaceAxis } from './namespace-cost.js'
import { isParent } from './node-lists.js'

/** Returns true to end the walk. */
export type Visit = (node: Node) => boolean
/** Visits an axis from the nearest node on, and returns whether `visit` ended it. */
type Walk = (node: Node, visit: Visit, budget: WorkBudget) => boolean

/** Records of the tree that are passed over, without becoming nodes, for the price of one step. */
export const SKIPS_PER_STEP = 8

function isAttributeOrNamespace(node: Node): boolean {
  const { type } = node
  return type === 'attribute' || type === 'namespace'
}

/** The children lie behind the attributes and declarations, and passing those is paid for. */
function firstChild(node: Node, budget: WorkBudget): Node | undefined {
  if (!isParent(node)) return undefined
  const first = node.firstChild
  budget.spend((first ? first.order - node.order : node.size) / SKIPS_PER_STEP)
  return first
}

/** The tree finds a previous sibling by climbing from that sibling's last descendant, and the climb is paid for. */
function previousSibling(node: Node, budget: WorkBudget): Node | undefined {
  const previous = node.previousSibling
  if (previous) budget.spend(Math.min(node.order - previous.order, 1024) / SKIPS_PER_STEP)
  return previous
}

function siblingsFrom(first: Node | undefined, visit: Visit): boolean {
  for (let node = first; node; node = node.nextSibling) if (visit(node)) return true
  return false
}

/** The first node after this one's subtree, within `root`. */
function nextOutside(node: Node, root: Node, budget: WorkBudget): Node | undefined {
  for (let at = node; at !== root; at = at.parent as Node) {
    const next = at.nextSibling
    if (next) return next
    budget.spend(0.5)
  }
  return undefined
}

function onwardsFrom(first: Node | undefined, root: Node, visit: Visit, budget: WorkBudget): boolean {
  for (let node = first; node; node = firstChild(node, budget) ?? nextOutside(node, root, budget))
    if (visit(node)) return true
  return false
}

const following: Walk = (node, visit, budget) => {
  const { document } = node
  const inside = isAttributeOrNamespace(node) ? firstChild(node.parent as Node, budget) : undefined
  return onwardsFrom(inside ?? nextOutside(node, document, budget), document, visit, budget)
}

const preceding: Walk = (node, visit, budget) => {
  for (let ancestor: Node | undefined = node; ancestor; ancestor = ancestor.parent) {
    budget.spend(1)
    for (let sibling = previousSibling(ancestor, budget); sibling; sibling = previousSibling(sibling, budget))
      if (backwardsThrough(sibling, visit, budget)) return true
  }
  return false
}

function backwardsThrough(root: Node, visit: Visit, budget: WorkBudget): boolean {
  const nodes: Node[] = []
  onwardsFrom(root, root, (node) => nodes.push(node) < 0, budget)
  budget.spend(nodes.length)
  return nodes.reverse().some(visit)
}

export const WALKS = {
  self: (node, visit) => visit(node),
  parent: ({ parent }, visit) => parent !== undefined && visit(parent),
  child: (node, visit, budget) => siblingsFrom(firstChild(node, budget), visit),
  descendant: (node, visit, budget) => onwardsFrom(firstChild(node, budget), node, visit, budget),
  'descendant-or-self': (node, visit, budget) => onwardsFrom(node, node, visit, budget),
  'following-sibling': (node, visit) => siblingsFrom(node.nextSibling, visit),
  'preceding-sibling': (node, visit, budget) => {
    for (let at = previousSibling(node, budget); at; at = previousSibling(at, budget)) if (visit(at)) return true
    return false
  },
  following,
  preceding,
  attribute: (node, visit, budget) => {
    if (node.type !== 'element') return false
    firstChild(node, budget)
    const { attributes } = node
    budget.spend(attributes.length / 2)
    return attributes.some(visit)
  },
  namespace: (node, visit, budget) => {
    if (node.type !== 'element') return false
    payForNamespaceAxis(node, budget)
    return node.namespaceNodes.some(visit)
  },
} satisfies Record<string, Walk>

export type Axis = keyof typeof WALKS | 'ancestor' | 'ancestor-or-self'

export function isAxis(name: string): name is Axis {
  return Object.hasOwn(WALKS, name) || name === 'ancestor' || name === 'ancestor-or-self'
}

/** A position just before the node that follows the subtree, and so after the namespace nodes of its last element. */
const endOf = (node: Node): number => node.order + (isParent(node) ? node.size - 2 ** -20 : 0)

function firstOfEachParent(nodes: readonly Node[]): Node[] {
  const parents = new Set<Node | undefined>()
  return nodes.filter((node) => !isAttributeOrNamespace(node) && parents.size < parents.add(node.parent).size)
}

/** Leaves out the nodes whose axis is part of another's, which keeps paths such as `//a//b` linear. */
export function withoutRedundantStarts(axis: Axis, nodes: readonly Node[]): readonly Node[] {
  switch (axis) {
    case 'descendant':
    case 'descendant-or-self': {
      let end = -1
      return nodes.filter((node) => {
        if (node.order <= end) return isAttributeOrNamespace(node)
        end = endOf(node)
        return true
      })
    }
    case 'following':
      return [nodes.reduce((first, node) => (endOf(node) < endOf(first) ? node : first))]
    case 'preceding':
      return nodes.slice(-1)
    case 'following-sibling':
      return firstOfEachParent(nodes)
    case 'preceding-sibling':
      return firstOfEachParent(nodes.toReversed()).reverse()
    default:
      return nodes
  }
}
