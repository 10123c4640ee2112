// `checkSignature`. The engine authenticates the signature and then checks each reference, as it does in `verify`. This
// file gives it xml-crypto's settings, and gives its verdict xml-crypto's form.
import type { KeyLike } from 'node:crypto'
import { type Steps, waitFor } from '@xmlseal/digest/internal'
import {
  algorithmOf,
  authenticate,
  checkReference,
  Digests,
  keyInfoReader,
  OwnBytes,
  type ReferenceSyntax,
  readSignature,
  type SignatureSyntax,
} from '@xmlseal/dsig-core/internal'
import type { ProcessorOptions } from '@xmlseal/transforms'
import { parse, type Document as TreeDocument, type Element as TreeElement, XmlError } from '@xmlseal/xml-nodeset'
import {
  customSignatureAlgorithm,
  isCustomTransform,
  requireHash,
  type Tables,
  transformClass,
} from '../algorithms/tables.js'
import { domOf } from '../dom/from-tree.js'
import { childElements } from '../dom/nodes.js'
import type { Form } from '../engine/drivers.js'
import { newPolicy, readingOptions } from '../engine/policy.js'
import { idOf, isXPointer, Processor } from '../engine/processor.js'
import { builtInVerifier, customVerifier } from '../engine/signature-methods.js'
import { codeOf, fail, translated } from '../errors.js'
import type { LoadedSignature } from './load.js'
import { locateSignature } from './locate.js'
import { agrees, outlineOfTree } from './outline.js'

export interface CheckSettings {
  readonly tables: Tables
  readonly idAttributes: readonly string[]
  readonly implicitTransforms: readonly string[]
  readonly signatureAlgorithm: string | undefined
  readonly canonicalizationAlgorithm: string | undefined
  /** `keyInfo` makes the DOM node, which takes time, so it is called only for a caller's function. */
  chooseKey(keyInfo: () => Node | null): KeyLike | undefined
}

/** The canonical text of every reference, or the first reference that does not match. */
export type Verdict = { readonly signed: string[] } | { readonly index: number; readonly error: Error }

/** Callers take an error with these words for a refusal, and any other for a fault of their own. */
const INVALID = 'invalid signature: '

function refusing<Result>(action: () => Result): Result {
  try {
    return action()
  } catch (error) {
    throw codeOf(error) === 'ERR_AMBIGUOUS_SIGNATURE' ? error : translated(error, INVALID)
  }
}

/** `loadSignature` sets both algorithms. A caller who has changed one since then demands it. */
function requireAlgorithms(signature: SignatureSyntax, settings: CheckSettings): void {
  const { signatureAlgorithm, canonicalizationAlgorithm } = settings
  if (
    signatureAlgorithm !== algorithmOf(signature.signatureMethod) ||
    canonicalizationAlgorithm !== algorithmOf(signature.canonicalizationMethod)
  )
    fail('ERR_NOT_ALLOWED', `${INVALID}The signature does not use the algorithms that are set on this SignedXml.`)
}

/**
 * The document chooses the `CanonicalizationMethod`, and may name a caller's class that drops or decodes content. The
 * key signs only that class's output, so the references count only if the output says the same.
 */
function requireSameContent(signed: Uint8Array, signedInfo: TreeElement, options: ProcessorOptions): void {
  const { documentElement } = refusing(() => parse(signed, options))
  if (!agrees(outlineOfTree(documentElement), signedInfo))
    fail('ERR_SIGNATURE_MISMATCH', `${INVALID}The CanonicalizationMethod changes the content of SignedInfo.`)
}

/** Returns the octets that the key has signed. */
function* authenticateWith(
  signature: SignatureSyntax,
  valueText: string,
  processor: Processor,
  settings: CheckSettings,
  options: ProcessorOptions,
  form: Form,
): Steps<Uint8Array> {
  const uri = algorithmOf(signature.signatureMethod)
  const custom = customSignatureAlgorithm(settings.tables, uri)
  const keyInfo = (): Node | null => (signature.keyInfo ? childElements(domOf(signature.element), 'KeyInfo')[0] : null)
  const given =
    settings.chooseKey(keyInfo) ||
    fail('ERR_KEY', 'KeyInfo or publicCert or privateKey is required to validate signature')
  const { method, key } = yield* custom
    ? customVerifier(custom, uri, given, valueText, form)
    : builtInVerifier(uri, given)

  const policy = newPolicy([method])
  const trustSource = () => waitFor('the key', { keys: [key] })
  try {
    const readKeyInfo = keyInfoReader(policy, options)
    return (yield* authenticate(signature, { policy, trustSource, readKeyInfo, processor })).signedInfo
  } catch (error) {
    const code = codeOf(error)
    const isWrongValue = code === 'ERR_KEY' || code === 'ERR_SIGNATURE_MISMATCH' || isMalformedValue(error)
    if (!isWrongValue || (custom && !(error instanceof XmlError && error.cause === undefined)))
      throw translated(error, INVALID)
    return fail('ERR_SIGNATURE_MISMATCH', `${INVALID}the signature value ${valueText} is incorrect`, error)
  }
}

/** A signature method, and not the reader of XML, has refused the value's length or form. */
const isMalformedValue = (error: unknown): boolean =>
  codeOf(error) === 'ERR_SIGNATURE_MALFORMED' && !(error instanceof XmlError)

/** Keeps the last digest, which xml-crypto's message quotes. */
class RememberedDigests extends Digests {
  latest: Uint8Array = new Uint8Array(0)

  override *of(octets: Uint8Array, method: string): Steps<Uint8Array> {
    this.latest = yield* super.of(octets, method)
    return this.latest
  }
}

/** The engine knows more ids than xml-crypto does: it trims them, and keeps its own names whatever the caller lists. */
function hasId(document: TreeDocument, id: string, idAttributes: readonly string[]): boolean {
  if (/['"]/.test(id)) fail('ERR_SIGNATURE_MALFORMED', 'Cannot validate a uri with quotes inside it')
  const [target, another] = document.getElementsById(id)
  const bearers = target?.attributes.filter((each) => idAttributes.includes(each.localName) && each.textContent === id)
  // xml-crypto also counts one element twice if it has the id under two names.
  if (another || new Set(bearers?.map(({ localName }) => localName)).size > 1)
    fail(
      'ERR_AMBIGUOUS_ID',
      'Cannot validate a document which contains multiple elements with the same value for the ID / Id / Id attributes, in order to prevent signature wrapping attack.',
    )
  return bearers !== undefined && bearers.length > 0 && !isXPointer(id)
}

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64')

function* checkReferences(
  references: readonly ReferenceSyntax[],
  document: TreeDocument,
  processor: Processor,
  { idAttributes }: CheckSettings,
  parseOptions: ProcessorOptions,
): Steps<Verdict> {
  const digests = new RememberedDigests()
  const checker = { processor, digests, ownBytes: new OwnBytes(), parseOptions }
  const signed: string[] = []
  for (const [index, reference] of references.entries()) {
    const uri = reference.element.getAttribute('URI') ?? ''
    const refusal = (code: `ERR_${string}`, why: string): Verdict => ({
      index,
      error: new XmlError(code, INVALID + why),
    })
    const missing = `the signature references an element with uri ${uri} but could not find such element in the xml`
    const id = idOf(reference)
    if (id !== undefined && !hasId(document, id, idAttributes)) return refusal('ERR_UNRESOLVED', missing)
    try {
      const { octets } = (yield* checkReference(reference, checker)).processed
      // A signature over nothing would hold for every document.
      if (octets.length === 0) return refusal('ERR_UNRESOLVED', `the transforms leave nothing of the uri '${uri}'`)
      signed.push(Buffer.from(octets.buffer, octets.byteOffset, octets.length).toString())
    } catch (error) {
      if (codeOf(error) !== 'ERR_DIGEST_MISMATCH') throw translated(error, INVALID)
      const [actual, stated] = [digests.latest, reference.digestValue].map(base64)
      const why = `for uri ${uri} calculated digest is ${actual} but the xml to validate supplies digest ${stated}`
      return refusal('ERR_DIGEST_MISMATCH', why)
    }
  }
  return { signed }
}

export function* checkSteps(xml: string, loaded: LoadedSignature, settings: CheckSettings, form: Form): Steps<Verdict> {
  if (settings.signatureAlgorithm === undefined) fail('ERR_SIGNATURE_MALFORMED', 'signatureAlgorithm is required')
  const policy = newPolicy()
  const options = readingOptions(settings.idAttributes, policy)
  const document = refusing(() => parse(xml, options))
  const written = refusing(() => readSignature(locateSignature(loaded, document, policy, options), policy.limits))
  requireAlgorithms(written, settings)
  // The engine trims an algorithm's URI. xml-crypto looks it up as `getReferences` reports it.
  for (const { transforms, digestAlgorithm } of loaded.references) {
    for (const uri of transforms) transformClass(settings.tables, uri)
    requireHash(settings.tables, digestAlgorithm)
  }

  const processor = new Processor(document, settings.tables, options)
  const signature = {
    ...written,
    canonicalizationMethod: processor.readableMethod(written.canonicalizationMethod),
    references: written.references.map((reference) => processor.translate(reference, settings.implicitTransforms)),
  }
  const signedInfo = yield* authenticateWith(signature, loaded.value, processor, settings, options, form)
  if (isCustomTransform(settings.tables, algorithmOf(written.canonicalizationMethod)))
    requireSameContent(signedInfo, written.signedInfo, options)
  return yield* checkReferences(signature.references, document, processor, settings, options)
}
