// Writing Transform and CanonicalizationMethod elements.
import { EXCLUSIVE_C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { checkedMarkup, isNCName, type Markup, quote, writeElement, XmlError } from '@xmlseal/xml-nodeset'
import { OPERATIONS } from './expressions/filter-operations.js'
import { type Canonicalization, DSIG_NAMESPACE, XPATH, XPATH_FILTER_2, XPOINTER } from './transform.js'

interface WithNamespaces {
  /** The prefixes that the expressions use, beside those in scope at the signature. */
  readonly namespaces?: Readonly<Record<string, string>>
}

/** A transform to write: its URI alone, or an object that also has its parameters. */
export type TransformStep =
  | string
  | (Canonicalization & { /** The parameters of any other transform, as XML. */ readonly xml?: string })
  | (WithNamespaces & { readonly xpath: string })
  | { readonly xpointer: string }
  | (WithNamespaces & {
      readonly filters: readonly { readonly filter: 'intersect' | 'subtract' | 'union'; readonly xpath: string }[]
    })

function invalid(message: string): never {
  throw new XmlError('ERR_INVALID_ARGUMENT', message)
}

/** The XPath transform's parameter has the `prefix` of its parent, unless the expression binds that prefix otherwise. */
function xpathElement(prefix: string, step: WithNamespaces, xpath: string, Filter?: string): Markup {
  if (typeof xpath !== 'string') invalid('The xpath of a transform must be a string.')
  const bindings = Object.entries(step.namespaces ?? {})
  const attributes = Object.fromEntries(bindings.map(([bound, uri]) => [`xmlns:${bound}`, uri]))
  if (Filter) return writeElement('XPath', { xmlns: XPATH_FILTER_2, ...attributes, Filter }, [xpath])
  if (bindings.some(([bound, uri]) => bound === prefix && uri !== DSIG_NAMESPACE))
    return writeElement('XPath', { xmlns: DSIG_NAMESPACE, ...attributes }, [xpath])
  return writeElement(prefix ? `${prefix}:XPath` : 'XPath', attributes, [xpath])
}

function prefixList(prefixes: readonly string[]): Markup {
  for (const prefix of prefixes)
    if (prefix !== '#default' && !isNCName(prefix))
      invalid(`In inclusivePrefixes, ${quote(String(prefix))} is not a namespace prefix.`)
  return writeElement('ec:InclusiveNamespaces', { 'xmlns:ec': EXCLUSIVE_C14N, PrefixList: prefixes.join(' ') })
}

/**
 * Writes a `Transform` or `CanonicalizationMethod` element. `name` is its qualified name, such as `ds:Transform`, whose
 * prefix must be bound to XML Signature's namespace where the element is put. A step's `xml` may use that prefix, and
 * those in `namespaces`, without declaring them.
 */
export function writeTransform(
  name: string,
  step: TransformStep,
  namespaces?: Readonly<Record<string, string>>,
): Markup {
  if (typeof step !== 'object' || step === null) return writeTransform(name, { algorithm: step })
  const prefix = name.slice(0, Math.max(name.indexOf(':'), 0))
  if ('xpath' in step) return writeElement(name, { Algorithm: XPATH }, [xpathElement(prefix, step, step.xpath)])
  if ('xpointer' in step) {
    if (typeof step.xpointer !== 'string') invalid('The xpointer of a transform must be a string.')
    return writeElement(name, { Algorithm: XPOINTER }, [writeElement('XPointer', { xmlns: XPOINTER }, [step.xpointer])])
  }
  if ('filters' in step) {
    const { filters } = step
    if (!Array.isArray(filters) || filters.length === 0 || !filters.every((item) => OPERATIONS.has(item?.filter)))
      invalid("A transform's filters must list one or more { filter: 'intersect' | 'subtract' | 'union', xpath }.")
    const parameters = filters.map(({ filter, xpath }) => xpathElement(prefix, step, xpath, filter))
    return writeElement(name, { Algorithm: XPATH_FILTER_2 }, parameters)
  }
  const { algorithm, inclusivePrefixes = [], xml } = step
  if (typeof algorithm !== 'string')
    invalid('A transform must be a URI, or have an algorithm, an xpath, an xpointer or filters.')
  if (!Array.isArray(inclusivePrefixes)) invalid('The option inclusivePrefixes must be a list.')
  if (inclusivePrefixes.length > 0 && findCanonicalizationMethod(algorithm)?.family !== 'exclusive')
    invalid('The inclusivePrefixes apply to exclusive canonicalization only.')
  return writeElement(name, { Algorithm: algorithm }, [
    inclusivePrefixes.length > 0 ? prefixList(inclusivePrefixes) : undefined,
    xml === undefined
      ? undefined
      : checkedMarkup(xml, prefix ? { ...namespaces, [prefix]: DSIG_NAMESPACE } : namespaces),
  ])
}
