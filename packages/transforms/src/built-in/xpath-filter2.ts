// XML-Signature XPath Filter 2.0, section 3.4.
import { asAsync } from '@xmlseal/digest/internal'
import { loadXPath } from '../expressions/load.js'
import { type Data, readerOf, type Transform, type TransformContext, XPATH_FILTER_2 } from '../transform.js'

export const xpathFilter2: Transform = {
  uri: XPATH_FILTER_2,
  apply: asAsync(function* (input: Data, { element, toNodeSet, budget }: TransformContext) {
    const { applyFilters } = yield* loadXPath()
    const reader = readerOf(element)
    const parameters = [reader.required('XPath', XPATH_FILTER_2), ...reader.repeated('XPath', XPATH_FILTER_2)]
    reader.end({ mixed: true })
    const nodeSet = toNodeSet(input)
    return applyFilters(nodeSet, parameters.map(readerOf), budget)
  }),
}
