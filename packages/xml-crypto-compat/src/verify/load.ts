// `loadSignature`: what the caller's node says. It is reported to the caller, and tells which signature is meant.
// Nothing that is read here is verified.
import { C14N } from '@xmlseal/c14n'
import { ENVELOPED_SIGNATURE } from '@xmlseal/transforms'
import { type Tables, transformClass } from '../algorithms/tables.js'
import { attributeOf, childElements, isElement, NodeType, prefixListIn, signatureValueOf } from '../dom/nodes.js'
import { parseDom, serialize } from '../dom/xmldom.js'
import { fail } from '../errors.js'
import { newReference } from '../reference.js'
import type { Reference } from '../types.js'
import { type Outline, outlineOfDom } from './outline.js'

export interface LoadedSignature {
  readonly element: Element
  /** The string that was loaded, if it was one. */
  readonly text: string | undefined
  readonly outline: Outline
  readonly value: string
  readonly canonicalizationAlgorithm: string
  readonly signatureAlgorithm: string | undefined
  readonly references: readonly Reference[]
}

const malformed = (message: string): never => fail('ERR_SIGNATURE_MALFORMED', message)

function readReference(element: Element, implicitTransforms: readonly string[]): Reference {
  const [method] = childElements(element, 'DigestMethod')
  if (!method) malformed(`could not find DigestMethod in reference ${serialize(element)}`)
  const digestAlgorithm =
    attributeOf(method, 'Algorithm') ?? malformed(`could not find Algorithm attribute in node ${serialize(method)}`)
  const [value, another] = childElements(element, 'DigestValue')
  if (!value) malformed(`could not find DigestValue node in reference ${serialize(element)}`)
  if (another)
    malformed(`could not load reference for a node that contains multiple DigestValue nodes: ${serialize(element)}`)
  const digestValue = value.textContent || malformed(`could not find the value of DigestValue in ${serialize(element)}`)

  const steps = childElements(childElements(element, 'Transforms')[0], 'Transform')
  const transforms = [...steps.flatMap((step) => attributeOf(step, 'Algorithm') ?? []), ...implicitTransforms]
  // xml-crypto lists the canonicalization that turns a last node-set into octets.
  if (transforms.length === 0 || transforms.at(-1) === ENVELOPED_SIGNATURE) transforms.push(C14N)
  const uri = attributeOf(element, 'URI')
  const inclusiveNamespacesPrefixList = steps.flatMap(prefixListIn)
  return newReference({ transforms, digestAlgorithm, uri, digestValue, inclusiveNamespacesPrefixList })
}

export function loadSignature(
  given: Node | string,
  tables: Tables,
  implicitTransforms: readonly string[],
): LoadedSignature {
  const node = typeof given === 'string' ? parseDom(given) : given
  const element = node?.nodeType === NodeType.DOCUMENT ? (node as Document).documentElement : node
  if (!isElement(element))
    return fail('ERR_SIGNATURE_MISSING', 'No signature found. Pass loadSignature a Signature element, or its text.')

  const [signedInfo, another] = childElements(element, 'SignedInfo')
  if (another) malformed('could not load signature that contains multiple SignedInfo nodes')
  const algorithmIn = (name: string): string | undefined => attributeOf(childElements(signedInfo, name)[0], 'Algorithm')
  const canonicalizationAlgorithm =
    algorithmIn('CanonicalizationMethod') ?? malformed('could not find CanonicalizationMethod/@Algorithm element')
  transformClass(tables, canonicalizationAlgorithm)
  const references = childElements(signedInfo, 'Reference').map((each) => readReference(each, implicitTransforms))
  if (references.length === 0) malformed('could not find any Reference elements')
  return {
    element,
    text: typeof given === 'string' ? given : undefined,
    outline: outlineOfDom(element),
    value: signatureValueOf(element),
    canonicalizationAlgorithm,
    signatureAlgorithm: algorithmIn('SignatureMethod'),
    references,
  }
}
