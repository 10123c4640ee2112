// The second of two steps: the signer's answer is checked and written into the draft.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { wrapBase64 } from '@xmlseal/keyinfo/internal'
import type { PublicKey } from '@xmlseal/keys'
import { importPublicKeysSteps, signatureReadings } from '@xmlseal/keys/internal'
import { type DomNode, encodeBase64, isBytes, parse, XmlError } from '@xmlseal/xml-nodeset'
import { waitForCaller } from '../errors.js'
import type { XmlInput } from '../input.js'
import type { Keys } from '../options/options.js'
import { invalid } from '../options/shape.js'
import { readerOf, type SignatureSyntax } from '../syntax/signature.js'
import { ownCopy, type SigningContext, signingContext } from './context.js'
import { childrenNamed, UnfinishedSignature, withDescendants } from './generate/unfinished.js'
import type { FinishOptions } from './options.js'
import { spelling } from './place/placement.js'
import { insertInto, sourceOf, splice, type Xml } from './place/source.js'
import { readSigningOptions } from './read-sign-options.js'
import { findUnsigned } from './template/find-unsigned.js'

const LONG_VALUES = /^(DigestValue|X509Certificate|Modulus|P|PublicKey|DEREncodedKeyValue)$/

/** The draft is all the state, so the length of its lines is read from a value that is wrapped already. */
function lineLengthOf({ signedInfo, keyInfo }: SignatureSyntax): number | undefined {
  const values = [signedInfo, keyInfo].flatMap((part) => (part ? withDescendants(part) : []))
  return values
    .filter(({ localName }) => LONG_VALUES.test(localName))
    .map(({ textContent }) => /^[\w+/]+(?=\n[\w+/=])/.exec(textContent)?.[0].length)
    .find((length) => length !== undefined)
}

/** `prepareSignature` writes the signer's certificate first. */
function certificateIn({ keyInfo, element }: SignatureSyntax): Uint8Array {
  const [first] = childrenNamed(keyInfo, 'X509Data').flatMap((data) => childrenNamed(data, 'X509Certificate'))
  if (first) return readerOf(first).base64()
  throw new XmlError(
    'ERR_KEY',
    "The draft holds no certificate to check the signature value against. Pass the signer's certificate or public key as key.",
    element.position,
  )
}

/** The value as XML Signature writes it, once one of the keys has verified it. */
function* checkedValue(
  signature: SignatureSyntax,
  value: Uint8Array,
  given: Keys | undefined,
  context: SigningContext,
): Steps<Uint8Array> {
  const draft = new UnfinishedSignature(signature.element, context)
  const { method } = draft.methods
  // A value that only a lenient verifier accepts must not go into a new signature.
  const parameters = { ...draft.methods.parameters, legacy: false }
  const keys: PublicKey[] = yield* importPublicKeysSteps(given ?? certificateIn(signature))
  const suitable = keys.filter(({ type }) => type === method.keyType)
  if (suitable.length === 0)
    throw new XmlError(
      'ERR_KEY',
      `The draft's signature method, ${method.uri}, cannot be checked with this type of key.`,
    )

  const name = `the signature method ${method.uri}`
  const signedInfo = draft.canonicalSignedInfo()
  for (const key of suitable)
    for (const reading of context.ownMethods.includes(method)
      ? [...signatureReadings(value, key), value]
      : signatureReadings(value, key)) {
      const { verify } = method
      const answer = yield* waitForCaller(
        name,
        'ERR_SIGNATURE_MISMATCH',
        method,
        verify,
        key,
        signedInfo,
        reading,
        parameters,
      )
      if (answer !== true) continue
      context.policy.admitKey(key)
      return reading
    }
  throw new XmlError(
    'ERR_SIGNATURE_MISMATCH',
    `The signature value does not fit this draft and ${given ? 'this key' : 'its first certificate'}. The signer used another key, signed another draft, or did not use ${method.uri}.`,
  )
}

function* finishSteps(input: XmlInput, signatureValue: Uint8Array, given: FinishOptions): Steps<Xml> {
  const options = readSigningOptions(given)
  const context = signingContext(options, 'verify')
  const xml = ownCopy(input, context)
  if (!isBytes(signatureValue)) throw invalid('The signature value must be a Uint8Array.')
  const answer = new Uint8Array(signatureValue)

  const document = parse(xml, context.options)
  const signature = findUnsigned(document, options.signature, context)
  if (signature.references.some(({ digestValue }) => digestValue.length === 0))
    throw invalid(
      'The document is a template and not a draft, because a DigestValue is empty. Use signTemplate for it.',
    )
  const value = yield* checkedValue(signature, answer, options.key, context)
  const { text, encoding } = sourceOf(document)
  const lines = wrapBase64(encodeBase64(value), options.base64LineLength ?? lineLengthOf(signature))
  return splice(xml, document, insertInto(signature.valueElement, 'instead')(spelling(text, encoding)(lines)))
}

/**
 * Writes a signer's answer into a draft from `prepareSignature`, and returns the signed document in the draft's type.
 * An ECDSA or DSA value may be raw or in DER. The value is checked against `key`, or else against the certificate in the
 * draft, and a wrong one is `ERR_SIGNATURE_MISMATCH`.
 *
 * That check catches mistakes, and does not verify the document. Keep the draft where the signer cannot change it, or
 * `verify` the result with a key of your own.
 *
 * @example
 * const signed = await finishSignature(draft, signatureValue)
 */
export function finishSignature(
  draft: string | DomNode,
  signatureValue: Uint8Array,
  options?: FinishOptions,
): Promise<string>
export function finishSignature(
  draft: Uint8Array,
  signatureValue: Uint8Array,
  options?: FinishOptions,
): Promise<Uint8Array>
export function finishSignature(
  draft: string | Uint8Array | DomNode,
  signatureValue: Uint8Array,
  options?: FinishOptions,
): Promise<string | Uint8Array>
export function finishSignature(
  draft: XmlInput,
  signatureValue: Uint8Array,
  options: FinishOptions = {},
): Promise<Xml> {
  return runAsync(finishSteps(draft, signatureValue, options))
}
