// Signature, read against the draft's schema (section 3). Nothing is looked up or trusted here.
import { type Element, ElementReader, trimSpace } from '@xmlseal/xml-nodeset'
import { type Policy, unsupported } from '../policy.js'
import { ENCODINGS } from './encodings.js'
import { BASE64, SHA1, standardSpelling } from './identifiers.js'

export interface ObjectReference {
  readonly element: Element
  /** An `IDREF` is `#id`, which no `URI` can be. Undefined when both are omitted. */
  readonly uri: string | undefined
  readonly type: string | undefined
  readonly transforms: readonly Element[]
  readonly digestValue: Uint8Array
}

export interface SignatureSyntax {
  readonly element: Element
  readonly signedInfo: Element
  readonly canonicalizationMethod: Element | undefined
  readonly signatureMethod: Element
  readonly references: readonly ObjectReference[]
  readonly value: Uint8Array
  readonly keyInfo: Element | undefined
  readonly objects: readonly Element[]
}

export const readerOf = (element: Element): ElementReader => new ElementReader(element, 'ERR_SIGNATURE_MALFORMED')

export const algorithmOf = (element: Element): string => standardSpelling(readerOf(element).attribute('Algorithm'))

export const refuseParameters = (element: Element): void => readerOf(element).end()

/** The attribute that has one of these names. */
export function attributeOf(element: Element, ...names: string[]): { name: string; value: string } | undefined {
  const [name, second] = names.filter((name) => element.getAttribute(name) !== undefined)
  if (second) readerOf(element).refuse(`may not have both ${name} and ${second}`)
  return name === undefined ? undefined : { name, value: trimSpace(element.getAttribute(name) as string) }
}

function decodedText(element: Element, byDefault?: string): Uint8Array | undefined {
  const uri = attributeOf(element, 'Encoding', 'encoding')?.value ?? byDefault
  if (uri === undefined) return undefined
  const encoding = ENCODINGS.get(standardSpelling(uri))
  if (!encoding) throw unsupported(uri, element)
  const reader = readerOf(element)
  return encoding.decode(reader.text()) ?? reader.refuse(`is not valid ${encoding.name}`)
}

/** What holds an algorithm's parameter: a `Parameter` by section 3.6, and the algorithm's own element by section 5. */
export function parameterHolder(algorithm: Element): Element {
  const reader = readerOf(algorithm)
  const parameter = reader.optional('Parameter')
  if (parameter) reader.end()
  return parameter ?? algorithm
}

export function parameterText(holder: Element): string {
  const decoded = holder.localName === 'Parameter' ? decodedText(holder) : undefined
  return trimSpace(decoded ? new TextDecoder().decode(decoded) : readerOf(holder).text())
}

/** The example in section 3.1 writes `Location` for `URI`. */
export function uriOf(reference: Element): string | undefined {
  const found = attributeOf(reference, 'URI', 'Location', 'IDREF')
  if (found?.name === 'IDREF') return `#${found.value}`
  if (found?.value.includes('#'))
    readerOf(reference).refuse('may not have a fragment in its URI; use IDREF or XPointer')
  return found?.value
}

function readTransforms(element: Element, policy: Policy): Element[] {
  const reader = readerOf(element)
  const transforms = [reader.required('Transform'), ...reader.repeated('Transform')]
  reader.end()
  policy.count('transforms', transforms.length, element)
  for (const transform of transforms) policy.admit(algorithmOf(transform), transform)
  return transforms
}

export function readReference(element: Element, policy: Policy): ObjectReference {
  const reader = readerOf(element)
  const transforms = reader.optional('Transforms')
  const [method, value] = [reader.required('DigestMethod'), reader.required('DigestValue')]
  reader.end()
  if (algorithmOf(method) !== SHA1) throw unsupported(algorithmOf(method), method)
  policy.admit(SHA1, method)
  refuseParameters(method)
  const type = attributeOf(element, 'Type')?.value
  return {
    element,
    uri: uriOf(element),
    type: type && standardSpelling(type),
    transforms: transforms ? readTransforms(transforms, policy) : [],
    digestValue: decodedText(value, BASE64) as Uint8Array,
  }
}

/** The `ObjectReference` elements of a `SignedInfo`, a `Manifest` or a `Package`. */
export function referenceElements(parent: ElementReader, policy: Policy): Element[] {
  const elements = [parent.required('ObjectReference'), ...parent.repeated('ObjectReference')]
  policy.count('references', elements.length, parent.element)
  if (elements.filter((element) => uriOf(element) === undefined).length > 1)
    parent.refuse('may have at most one ObjectReference without a URI or an IDREF')
  return elements
}

export function readSignature(element: Element, policy: Policy): SignatureSyntax {
  const signature = readerOf(element)
  const signedInfo = signature.required('SignedInfo')
  const value = readerOf(signature.required('SignatureValue')).base64()
  const keyInfo = signature.optional('KeyInfo')
  const objects = signature.repeated('Object')
  signature.end()

  const reader = readerOf(signedInfo)
  const canonicalizationMethod = reader.optional('CanonicalizationMethod')
  const signatureMethod = reader.required('SignatureMethod')
  const references = referenceElements(reader, policy).map((reference) => readReference(reference, policy))
  reader.end()
  return { element, signedInfo, canonicalizationMethod, signatureMethod, references, value, keyInfo, objects }
}
