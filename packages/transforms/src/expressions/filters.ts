// The processing of XML-Signature XPath Filter 2.0, section 3.4.
import type { Element, ElementReader, Node, NodeSet } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { compileAt } from './compile-at.js'
import { OPERATIONS } from './filter-operations.js'
import { selectNodes, subtreeTest, visitCost } from './selection.js'

/** Up to this many subtracted elements are kept as excluded subtrees, so that the set lists no nodes. */
const FEW_SUBTREES = 16

const isElement = (node: Node): node is Element => node.type === 'element'

/** `parameters` are the transform's `XPath` elements. */
export function applyFilters(nodeSet: NodeSet, parameters: readonly ElementReader[], budget: WorkBudget): NodeSet {
  const { document } = nodeSet

  const filters = parameters.map((parameter) => {
    const name = parameter.attribute('Filter')
    const operation = OPERATIONS.get(name) ?? parameter.refuse('must have the Filter intersect, subtract or union')
    const roots = selectNodes(compileAt(parameter.element, document, parameter.text()), document, budget)
    return { name, operation, roots, selects: subtreeTest(roots) }
  })

  const [{ name, roots }] = filters
  if (filters.length === 1 && name === 'subtract' && roots.length <= FEW_SUBTREES && roots.every(isElement))
    return roots.reduce((rest, root) => rest.without(root), nodeSet)
  return nodeSet.filter((node) => {
    budget.spend(visitCost(node) + filters.length - 1)
    return filters.reduce((kept, { operation, selects }) => operation(kept, selects(node)), true)
  })
}
