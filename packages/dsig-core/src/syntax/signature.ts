// Signature, read against its schema (XML Signature 1.1 sections 4.2 to 4.4). Nothing is looked up or trusted here.
import { DSIG_NAMESPACE, type Reference } from '@xmlseal/transforms'
import { type Element, ElementReader, trimSpace } from '@xmlseal/xml-nodeset'
import { checkLimit, type SignatureLimits } from '../options/limits.js'

export interface ReferenceSyntax extends Reference {
  readonly type: string | undefined
  readonly digestMethod: string
  readonly digestValue: Uint8Array
}

export interface SignatureSyntax {
  readonly element: Element
  readonly signedInfo: Element
  readonly canonicalizationMethod: Element
  readonly signatureMethod: Element
  readonly references: readonly ReferenceSyntax[]
  readonly value: Uint8Array
  readonly keyInfo: Element | undefined
  readonly objects: readonly Element[]
}

export const readerOf = (element: Element): ElementReader => new ElementReader(element, 'ERR_SIGNATURE_MALFORMED')

export const algorithmOf = (element: Element): string => readerOf(element).attribute('Algorithm')

/** An anyURI attribute. White space around it is not part of the value. */
export function uriAttribute(element: Element, name: string): string | undefined {
  const value = element.getAttribute(name)
  return value === undefined ? undefined : trimSpace(value)
}

/** The `Transform` elements, if `Transforms` is the next child. */
export function readTransforms(parent: ElementReader, limits: SignatureLimits): Element[] {
  const element = parent.optional('Transforms', DSIG_NAMESPACE)
  if (!element) return []
  const reader = readerOf(element)
  const transforms = [reader.required('Transform'), ...reader.repeated('Transform')]
  reader.end()
  checkLimit(limits, 'transforms', transforms.length, element)
  return transforms
}

export function readReference(element: Element, limits: SignatureLimits): ReferenceSyntax {
  const reader = readerOf(element)
  const transforms = readTransforms(reader, limits)
  const method = reader.required('DigestMethod')
  const digestValue = readerOf(reader.required('DigestValue')).base64()
  reader.end()
  readerOf(method).end({ mixed: true })
  const [uri, type] = [uriAttribute(element, 'URI'), uriAttribute(element, 'Type')]
  return { element, uri, type, transforms, digestMethod: algorithmOf(method), digestValue }
}

/** The `Reference` elements that end a `SignedInfo`, or make up a `Manifest`. */
export function referenceElements(parent: ElementReader, limits: SignatureLimits): Element[] {
  const elements = [parent.required('Reference'), ...parent.repeated('Reference')]
  parent.end()
  checkLimit(limits, 'references', elements.length, parent.element)
  if (elements.filter((element) => element.getAttribute('URI') === undefined).length > 1)
    parent.refuse('may have at most one Reference without a URI')
  return elements
}

export function readSignature(element: Element, limits: SignatureLimits): SignatureSyntax {
  // With signatureElement, the element itself is in another namespace than its children.
  const signature = readerOf(element)
  const signedInfo = signature.required('SignedInfo', DSIG_NAMESPACE)
  const value = readerOf(signature.required('SignatureValue', DSIG_NAMESPACE)).base64()
  const keyInfo = signature.optional('KeyInfo', DSIG_NAMESPACE)
  const objects = signature.repeated('Object', DSIG_NAMESPACE)
  signature.end()

  const reader = readerOf(signedInfo)
  const canonicalizationMethod = reader.required('CanonicalizationMethod')
  const signatureMethod = reader.required('SignatureMethod')
  const references = referenceElements(reader, limits).map((reference) => readReference(reference, limits))
  return { element, signedInfo, canonicalizationMethod, signatureMethod, references, value, keyInfo, objects }
}
