// The XPointer transform (RFC 4051 section 2.5.1).
import { asAsync } from '@xmlseal/digest/internal'
import { quote, trimSpace, XmlError } from '@xmlseal/xml-nodeset'
import { loadXPath } from '../expressions/load.js'
import { parseXPointer } from '../same-document/fragment.js'
import { type Data, readerOf, type Transform, type TransformContext, XPOINTER } from '../transform.js'

/** As in xmlsec1, the pointer is evaluated in the input's whole document, and the result never reaches outside the input. */
export const xpointer: Transform = {
  uri: XPOINTER,
  apply: asAsync(function* (input: Data, { element, toNodeSet, budget }: TransformContext) {
    const { compileAt, keepSubtrees, selectNodes } = yield* loadXPath()
    const reader = readerOf(element)
    const parameter = reader.required('XPointer', XPOINTER)
    reader.end({ mixed: true })
    const pointer = trimSpace(reader.enter(parameter).text())
    const nodeSet = toNodeSet(input)
    const { document } = nodeSet
    for (const { expression, namespaces } of parseXPointer(pointer)) {
      const lookUp = (prefix: string): string | undefined => namespaces.get(prefix) ?? parameter.namespaces.get(prefix)
      const roots = selectNodes(compileAt(parameter, document, expression, lookUp), document, budget)
      if (roots.length > 0) return keepSubtrees(nodeSet, roots, budget)
    }
    throw new XmlError('ERR_UNRESOLVED', `The XPointer ${quote(pointer)} selects nothing.`, parameter.position)
  }),
}
