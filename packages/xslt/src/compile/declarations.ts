// The stylesheet element and its children (XSLT 1.0 sections 2.2 and 2.3).
import { type Element, quote } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { declareAttributeSet, refuseCircularSets } from '../instructions/attribute-sets.js'
import { declareAlias } from '../instructions/literal-result.js'
import { compileBodies, hasInstruction } from '../instructions/template-body.js'
import { addRules, declareTemplate } from '../instructions/templates.js'
import { declareGlobal } from '../instructions/variables.js'
import { isBlank, XSLT_NAMESPACE } from '../names.js'
import { declareDecimalFormat } from '../numbering/format-number.js'
import { declareKey } from './keys.js'
import { declareOutput } from './output-settings.js'
import { declareSpaceRules } from './space-rules.js'
import { Stylesheet } from './stylesheet.js'
import { isStylesheet, StylesheetReader } from './stylesheet-reader.js'

const refuseInput = (reader: StylesheetReader): never =>
  reader.refuse('is not supported: a stylesheet reads nothing but its input; copy the rules into it', 'ERR_UNSUPPORTED')

const DECLARATIONS = new Map<string, (reader: StylesheetReader) => void>([
  ['attribute-set', declareAttributeSet],
  ['decimal-format', declareDecimalFormat],
  ['import', refuseInput],
  ['include', refuseInput],
  ['key', declareKey],
  ['namespace-alias', declareAlias],
  ['output', declareOutput],
  ['param', declareGlobal],
  ['preserve-space', declareSpaceRules],
  ['strip-space', declareSpaceRules],
  ['template', declareTemplate],
  ['variable', declareGlobal],
])

function declareAll(reader: StylesheetReader): void {
  reader.allow('id', 'version', 'exclude-result-prefixes', 'extension-element-prefixes')
  reader.required('version')
  for (const child of reader.content()) {
    if (typeof child === 'string') {
      if (!isBlank(child)) reader.refuse('cannot hold text')
    } else if (child.namespaceURI === XSLT_NAMESPACE) {
      const declare = DECLARATIONS.get(child.localName)
      if (declare) declare(reader.enter(child))
      else if (!reader.inherited.forwardsCompatible) reader.enter(child).refuse('is no top-level element of XSLT 1.0')
    } else if (child.namespaceURI === '') reader.refuse(`cannot hold ${quote(child.name)}, which has no namespace`)
  }
}

/** `holder` has the stylesheet as its first child element. */
export function compileStylesheet(holder: Element, budget: WorkBudget): Stylesheet {
  const stylesheet = new Stylesheet(holder, budget, hasInstruction)
  const outside = StylesheetReader.around(stylesheet, holder)
  const [root] = holder.children
  if (isStylesheet(root)) declareAll(outside.enter(root))
  else if (root.getAttribute('version', XSLT_NAMESPACE) !== undefined) addRules(outside, '/', outside.body([root]))
  else outside.enter(root).refuse(`is no stylesheet: it must be stylesheet in ${XSLT_NAMESPACE}, or have xsl:version`)
  for (const compile of stylesheet.deferred) compile()
  refuseCircularSets(stylesheet)
  compileBodies(outside.uncompiled)
  return stylesheet
}
