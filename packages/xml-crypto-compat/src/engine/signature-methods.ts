// Signature algorithms in both directions: the engine's for a caller of this interface, and a caller's for the engine.
import type { KeyLike } from 'node:crypto'
import { asAsync, callSteps, type Steps, waitFor } from '@xmlseal/digest/internal'
import {
  importSecret,
  type PublicKey,
  type SecretKey,
  type SignatureMethod,
  type SignatureParameters,
  signatureMethod,
  signatureMethods,
} from '@xmlseal/keys'
import { codeOf, fail } from '../errors.js'
import type { SignatureAlgorithm } from '../types.js'
import { answerOf, type Form } from './drivers.js'
import { attempt, privateKeyOf, publicKeyOf, secretOf } from './keys.js'
import { isStrict, newPolicy } from './policy.js'

type VerifyingKey = PublicKey | SecretKey

interface Verifier {
  readonly method: SignatureMethod
  readonly key: VerifyingKey
}

const textOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString()

const knownMethod = (uri: string): SignatureMethod | undefined => signatureMethods.find((method) => method.uri === uri)

const admitMethod = (uri: string): void => newPolicy().require(knownMethod(uri)?.weakness, `The algorithm ${uri}`)

const verifyingKeyFor = (method: SignatureMethod, value: KeyLike): Steps<VerifyingKey> =>
  method.keyType === 'secret' ? secretOf(value) : publicKeyOf(value)

/** Returns base64. */
export function* signSteps(method: SignatureMethod, privateKey: KeyLike, data: Uint8Array): Steps<string> {
  const policy = newPolicy()
  admitMethod(method.uri)
  const key = method.keyType === 'secret' ? yield* secretOf(privateKey) : yield* privateKeyOf(privateKey)
  policy.admitKey(key)
  return Buffer.from(yield* callSteps(method.uri, method, method.sign, key, data)).toString('base64')
}

/** For data that is not XML, such as the query string of SAML's Redirect binding. */
export function* verifySteps(
  method: SignatureMethod,
  given: KeyLike,
  data: Uint8Array,
  value: Uint8Array,
): Steps<boolean> {
  const policy = newPolicy()
  admitMethod(method.uri)
  const key = yield* verifyingKeyFor(method, given)
  try {
    if (key.type !== method.keyType || !(yield* callSteps(method.uri, method, method.verify, key, data, value)))
      return false
  } catch (error) {
    if (codeOf(error) === 'ERR_SIGNATURE_MALFORMED') return false
    throw error
  }
  policy.admitKey(key)
  return true
}

/** Returns what the caller's algorithm gives as the text of `SignatureValue`. */
export function* signWithCustom(
  algorithm: SignatureAlgorithm,
  uri: string,
  privateKey: KeyLike,
  data: Uint8Array,
  form: Form,
): Steps<string> {
  admitMethod(uri)
  // The key may be any value, such as its name in a device. One that can be read must have the size that is demanded.
  const readable = isStrict() && (yield* attempt(() => privateKeyOf(privateKey)))
  if (readable) newPolicy().admitKey(readable)
  const text = textOf(data)
  const answer =
    form === 'promise' && algorithm.getSignatureAsync
      ? algorithm.getSignatureAsync(text, privateKey)
      : form === 'callback'
        ? answerOf<string>((done) => algorithm.getSignature(text, privateKey, done), algorithm.getSignature.length > 2)
        : algorithm.getSignature(text, privateKey)
  const value = yield* waitFor(`the signature algorithm '${uri}'`, answer)
  if (typeof value === 'string' && value !== '') return value
  return fail('ERR_SIGNER', `The signature algorithm '${uri}' must give the signature value as a string.`)
}

/**
 * The engine's method, without its parameters. With them it would accept values that xml-crypto refuses: a truncated
 * HMAC, and an RSA value whose DigestInfo lacks the NULL.
 */
export function* builtInVerifier(uri: string, given: KeyLike): Steps<Verifier> {
  const method = signatureMethod(uri)
  const verify = asAsync(function* (
    key: VerifyingKey,
    data: Uint8Array,
    value: Uint8Array,
    parameters?: SignatureParameters,
  ) {
    const isWhole = (parameters?.hmacOutputLength ?? value.length * 8) === value.length * 8
    return isWhole && (yield* callSteps(uri, method, method.verify, key, data, value))
  })
  return { method: { ...method, verify }, key: yield* verifyingKeyFor(method, given) }
}

/**
 * A caller's algorithm as a method of the engine, with the key to try. The algorithm gets the key as the caller gave it.
 * The engine gets it too where it can read it, so that its rules on key types and sizes apply.
 */
export function* customVerifier(
  algorithm: SignatureAlgorithm,
  uri: string,
  given: KeyLike,
  value: string,
  form: Form,
): Steps<Verifier> {
  const known = knownMethod(uri)
  const readable = known?.keyType === 'secret' ? yield* secretOf(given) : yield* attempt(() => publicKeyOf(given))
  // Any other value, such as the name of a key in a device, is represented by a key that nothing uses.
  const key = readable ?? importSecret(Uint8Array.of(0))

  function verify(_: VerifyingKey, data: Uint8Array): boolean | Promise<boolean> {
    const text = textOf(data)
    if (form === 'promise' && algorithm.verifySignatureAsync) return algorithm.verifySignatureAsync(text, given, value)
    if (form !== 'callback') return algorithm.verifySignature(text, given, value)
    const takesCallback = algorithm.verifySignature.length > 3
    return answerOf<boolean>((done) => algorithm.verifySignature(text, given, value, done), takesCallback)
  }
  const keyType = (readable && known?.keyType) ?? key.type
  // The engine takes an answer that is no promise as well, and asks a verifier for nothing but `verify`.
  return { key, method: { uri, keyType, weakness: known?.weakness, verify } as unknown as SignatureMethod }
}
