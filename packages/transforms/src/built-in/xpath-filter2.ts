// XML-Signature XPath Filter 2.0, section 3.4.
import { asAsync } from '@xmlseal/digest/internal'
import type { Element, Node } from '@xmlseal/xml-nodeset'
import { loadXPath, selectNodes, subtreeTest, visitCost } from '../expressions/selection.js'
import { type Data, readerOf, type Transform, type TransformContext, XPATH_FILTER_2 } from '../transform.js'

export const OPERATIONS = new Map<string, (kept: boolean, selected: boolean) => boolean>([
  ['intersect', (kept, selected) => kept && selected],
  ['subtract', (kept, selected) => kept && !selected],
  ['union', (kept, selected) => kept || selected],
])

/** Up to this many subtracted elements are kept as excluded subtrees, so that the set lists no nodes. */
const FEW_SUBTREES = 16

const isElement = (node: Node): node is Element => node.type === 'element'

export const xpathFilter2: Transform = {
  uri: XPATH_FILTER_2,
  apply: asAsync(function* (input: Data, { element, toNodeSet, budget }: TransformContext) {
    const { compileAt } = yield* loadXPath()
    const reader = readerOf(element)
    const parameters = [reader.required('XPath', XPATH_FILTER_2), ...reader.repeated('XPath', XPATH_FILTER_2)]
    reader.end({ mixed: true })
    const nodeSet = toNodeSet(input)
    const { document } = nodeSet

    const filters = parameters.map(readerOf).map((parameter) => {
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
  }),
}
