// What the XPath transform, XPath Filter 2.0 and XPointer share.
import { type Node, type NodeSet, XmlError } from '@xmlseal/xml-nodeset'
import type { Expression, WorkBudget } from '@xmlseal/xpath'

/** The steps that it takes to filter a node. Unlike other nodes, namespace nodes take new memory each time. */
export const visitCost = (node: Node): number => (node.type === 'namespace' ? 6 : 1)

export function selectNodes(expression: Expression, context: Node, budget: WorkBudget): readonly Node[] {
  const value = expression.evaluate(context, { budget })
  if (typeof value === 'object') return value
  throw new XmlError('ERR_XPATH', `The expression must select nodes, but gives a ${typeof value}.`)
}

/** A test for lying in the subtree of one of `roots`. The roots, and the nodes that it is asked about, are in document order. */
export function subtreeTest(roots: readonly Node[]): (node: Node) => boolean {
  let next = 0
  let coveredBefore = 0
  return ({ order }) => {
    for (; next < roots.length && roots[next].order <= order; next++) {
      const root = roots[next]
      if (root.type === 'element' || root.type === 'document')
        coveredBefore = Math.max(coveredBefore, root.order + root.size)
    }
    return order < coveredBefore || roots[next - 1]?.order === order
  }
}

/** The members of `nodeSet` that lie in the subtree of one of `roots`, which is what an XPointer stands for. */
export function keepSubtrees(nodeSet: NodeSet, roots: readonly Node[], budget: WorkBudget): NodeSet {
  const selects = subtreeTest(roots)
  return nodeSet.filter((node) => {
    budget.spend(visitCost(node))
    return selects(node)
  })
}
