// The XSLT transform (XML Signature 1.1 section 6.6.5).
import type { Transform } from '@xmlseal/transforms'
import { ElementReader } from '@xmlseal/xml-nodeset'
import { compileStylesheet } from './compile/declarations.js'
import { applyRules } from './instructions/templates.js'
import { writeResult } from './output/write-result.js'
import { evaluateGlobals } from './run/global-variables.js'
import { stripSpace } from './run/strip-space.js'
import { type Context, run } from './run/tasks.js'

/**
 * XSLT 1.0, without I/O. The stylesheet is the one child element of the `Transform`.
 *
 * @example
 * await verify(xml, { key, transforms: [xsltTransform] })
 */
export const xsltTransform: Transform = {
  uri: 'http://www.w3.org/TR/1999/REC-xslt-19991116',
  apply(input, { element, toNodeSet, toOctets, budget }) {
    if (element.children.length !== 1)
      new ElementReader(element, 'ERR_SIGNATURE_MALFORMED').refuse('must have the stylesheet as its one child element')
    const stylesheet = compileStylesheet(element, budget)
    // The input is octets, so a node-set is canonicalized first, and loses its comments.
    const { document } = toNodeSet(toOctets(input))
    stylesheet.sourceHasDoctype = document.source?.hasDoctype ?? false
    const source = stripSpace(document, stylesheet.spaceRules, budget)
    return writeResult(stylesheet.output, budget, (out) => {
      const start: Context = { node: source, position: 1, size: 1, out, locals: [], params: undefined, mode: undefined }
      evaluateGlobals(stylesheet.globals.values(), start, budget)
      run(applyRules(stylesheet, [source], '', undefined, out), budget)
    })
  },
}
