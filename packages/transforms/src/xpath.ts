// The XPath transform (XML Signature 1.1 section 6.6.3).
import { runAsync } from '@xmlseal/digest/internal'
import { loadXPath, visitCost } from './expression.js'
import { readerOf, type Transform, XPATH } from './transform.js'

export const xpath: Transform = {
  uri: XPATH,
  async apply(input, { element, toNodeSet, budget }) {
    const { compileAt } = await runAsync(loadXPath())
    const reader = readerOf(element)
    const parameter = reader.required('XPath')
    reader.end({ mixed: true })
    const nodeSet = toNodeSet(input)
    const expression = compileAt(parameter, nodeSet.document, reader.enter(parameter).text())
    const options = { budget }
    return nodeSet.filter((node) => {
      budget.spend(visitCost(node))
      return expression.test(node, options)
    })
  },
}
