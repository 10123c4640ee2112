// The XPath transform (XML Signature 1.1 section 6.6.3).
import { asAsync } from '@xmlseal/digest/internal'
import { loadXPath } from '../expressions/load.js'
import { type Data, readerOf, type Transform, type TransformContext, XPATH } from '../transform.js'

export const xpath: Transform = {
  uri: XPATH,
  apply: asAsync(function* (input: Data, { element, toNodeSet, budget }: TransformContext) {
    const { compileAt, visitCost } = yield* loadXPath()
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
  }),
}
