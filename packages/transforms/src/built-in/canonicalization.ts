// The canonicalization algorithms, as transforms and as a CanonicalizationMethod (XML Signature 1.1 section 6.5).
import { EXCLUSIVE_C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { algorithmOf, type Canonicalization, readerOf, refuseParameters, type Transform } from '../transform.js'

/** Reads the algorithm and PrefixList of a `CanonicalizationMethod` or `Transform`. Any other parameter is an error. */
export function readCanonicalization(element: Element): Canonicalization {
  const algorithm = algorithmOf(element)
  const method = findCanonicalizationMethod(algorithm)
  if (!method)
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The URI ${quote(algorithm)} is not a known canonicalization algorithm.`,
      element.position,
    )
  const reader = readerOf(element)
  const parameter = method.family === 'exclusive' ? reader.optional('InclusiveNamespaces', EXCLUSIVE_C14N) : undefined
  reader.end({ mixed: true })
  if (!parameter) return { algorithm }
  refuseParameters(parameter)
  return { algorithm, inclusivePrefixes: parameter.getAttribute('PrefixList')?.match(/[^ \t\r\n]+/g) ?? [] }
}

export const canonicalization: Pick<Transform, 'apply'> = {
  apply: (input, { element, toOctets }) => toOctets(input, readCanonicalization(element)),
}
