// Signing with a key that never leaves its HSM, key service or smart card.
import { callSteps, digestSteps, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { atWidth, copy } from './bytes.js'
import { encodeDigestInfo } from './digest-info.js'
import { badKey, KeyError } from './errors.js'
import { hasMethod } from './key-objects.js'
import { asEncoded } from './pem.js'
import type { KeyHolder } from './private-key.js'
import type { PssParameters } from './pss.js'
import type { PublicKey } from './public-key.js'
import { hasPairValue, type Scheme } from './scheme.js'
import { decodePair, fixedFromDer } from './signature-value.js'

/** What an external signer is asked for. */
export interface SigningInfo {
  /** The signature method's URI. */
  readonly algorithm: string
  /** The hash's name, such as `SHA-256`. EdDSA has none. */
  readonly hash?: string
  /** For RSA PKCS#1 v1.5: the digest with its prefix, which is what `CKM_RSA_PKCS` signs. */
  readonly digestInfo?: Uint8Array
  /** For RSA-PSS. */
  readonly pss?: PssParameters
}

type SignerResult = Uint8Array | ArrayBuffer

/** An object with one of these methods. A DSA or ECDSA result may be r and s at fixed width, or DER. */
export type ExternalSigner =
  | { sign(data: Uint8Array, info: SigningInfo): SignerResult | Promise<SignerResult> }
  | { signDigest(digest: Uint8Array, info: SigningInfo): SignerResult | Promise<SignerResult> }

export const isExternalSigner = (value: unknown): value is ExternalSigner =>
  hasMethod(value, 'sign') || hasMethod(value, 'signDigest')

function* ask(signer: ExternalSigner, scheme: Scheme, data: Uint8Array): Steps<Uint8Array> {
  const { uri, name, hash, pss } = scheme
  const hashed = hash && (yield* digestSteps(hash.uri, data))
  const digestInfo = hashed && name === 'RSASSA-PKCS1-v1_5' ? encodeDigestInfo(hash.uri, hashed) : undefined
  const info: SigningInfo = { algorithm: uri, hash: hash?.name, digestInfo, pss }
  let request: () => unknown
  if ('sign' in signer && hasMethod(signer, 'sign')) request = () => signer.sign(copy(data), info)
  else if ('signDigest' in signer && hashed) request = () => signer.signDigest(hashed, info)
  else throw badKey(`${name} signs the data itself, so the external signer needs sign() rather than signDigest().`)

  let result: unknown
  try {
    result = yield* callSteps('the external signer', undefined, request)
  } catch (cause) {
    const reason = typeof (cause as Error | undefined)?.message === 'string' ? `: ${(cause as Error).message}` : '.'
    throw new KeyError('ERR_SIGNER', `The external signer failed${reason}`, { cause })
  }
  const value = asEncoded(result)
  if (typeof value === 'object' && value.length > 0) return copy(value)
  throw new KeyError('ERR_SIGNER', 'The external signer must return the signature as a Uint8Array.')
}

/** What the signer may have meant. DER can by chance be as long as r and s, so both readings are tried. */
function readings(scheme: Scheme, value: Uint8Array, key: PublicKey): (Uint8Array | undefined)[] {
  if (hasPairValue(scheme)) return [fixedFromDer(value, key.width), value.length === 2 * key.width ? value : undefined]
  return [key.type === 'rsa' ? atWidth(value, Math.ceil(key.bits / 8)) : value]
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
  for (const reading of readings(scheme, value, key)) {
    if (reading && (yield* waitFor('WebCrypto', platform.verify(scheme, key, data, reading)))) return reading
  }
  throw badKey(
    `The signer's result does not verify with the certificate's key: the private key and the certificate do not belong together, or the signer did not use ${scheme.uri}.`,
  )
}

/** @internal */
export const holdSigner = (signer: ExternalSigner): KeyHolder => ({
  *sign(scheme, data, publicKey) {
    return yield* checkedValue(scheme, data, yield* ask(signer, scheme, data), publicKey)
  },
})
