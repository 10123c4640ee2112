// Signing with a key that never leaves its HSM, key service or smart card.
import { callSteps, type Steps } from '@xmlseal/digest/internal'
import { copy } from '../bytes.js'
import { badKey, KeyError } from '../errors.js'
import { asEncoded } from '../formats/pem.js'
import { hasMethod } from '../key/key-objects.js'
import type { KeyHolder } from '../key/private-key.js'
import type { PublicKey } from '../key/public-key.js'
import { hasPairValue, type Scheme } from '../key/scheme.js'
import { decodePair } from '../methods/signature-value.js'
import { requestOf, type SigningInfo, signatureReadings } from '../methods/signing-request.js'
import { verifyValue } from '../methods/verify-value.js'

type SignerResult = Uint8Array | ArrayBuffer

/**
 * Signs with a key that is held elsewhere. It has one of these two methods, which may answer at once or with a promise.
 * A DSA or ECDSA result may be r and s at fixed width, or DER.
 */
export type ExternalSigner =
  | { sign(data: Uint8Array, info: SigningInfo): SignerResult | Promise<SignerResult> }
  | { signDigest(digest: Uint8Array, info: SigningInfo): SignerResult | Promise<SignerResult> }

export const isExternalSigner = (value: unknown): value is ExternalSigner =>
  hasMethod(value, 'sign') || hasMethod(value, 'signDigest')

type SignerCall = (input: Uint8Array, info: SigningInfo) => unknown

/** `call` is the signer's `sign` when `takesData` is set, and otherwise its `signDigest`. */
function* ask(call: SignerCall, takesData: boolean, scheme: Scheme, data: Uint8Array): Steps<Uint8Array> {
  const { digest, info } = yield* requestOf(scheme, data)
  const input = takesData ? copy(data) : digest
  if (!input) {
    throw badKey(`${scheme.name} signs the data itself, so the external signer needs sign() rather than signDigest().`)
  }

  let result: unknown
  try {
    result = yield* callSteps('the external signer', undefined, call, input, info)
  } catch (cause) {
    const reason = typeof (cause as Error | undefined)?.message === 'string' ? `: ${(cause as Error).message}` : '.'
    throw new KeyError('ERR_SIGNER', `The external signer failed${reason}`, { cause })
  }
  const value = asEncoded(result)
  if (typeof value === 'object' && value.length > 0) return copy(value)
  throw new KeyError('ERR_SIGNER', 'The external signer must return the signature as a Uint8Array.')
}

/** The value as XML Signature writes it, once it is seen to verify with the public key, where that is known. */
export function* checkedValue(
  scheme: Scheme,
  data: Uint8Array,
  value: Uint8Array,
  key: PublicKey | undefined,
): Steps<Uint8Array> {
  if (!key) {
    if (!hasPairValue(scheme) || !decodePair(value)) return value
    throw badKey('The signer returned DER, and the width of r and s depends on its key. Pass its certificate.')
  }
  for (const reading of signatureReadings(value, key)) {
    if (yield* verifyValue(scheme, key, data, reading)) return reading
  }
  throw badKey(
    `The signer's result does not verify with the certificate's key: the private key and the certificate do not belong together, or the signer did not use ${scheme.uri}.`,
  )
}

/** @internal */
export function holdSigner(signer: ExternalSigner): KeyHolder {
  const takesData = hasMethod(signer, 'sign')
  const call: SignerCall = Reflect.get(signer, takesData ? 'sign' : 'signDigest').bind(signer)
  return {
    *sign(scheme, data, publicKey) {
      return yield* checkedValue(scheme, data, yield* ask(call, takesData, scheme, data), publicKey)
    },
  }
}
