// What a signer outside this process is given, and the ways in which its answer can be read.
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { atWidth } from '../bytes.js'
import type { PublicKey } from '../key/public-key.js'
import type { PssParameters, Scheme } from '../key/scheme.js'
import { encodeDigestInfo } from './digest-info.js'
import { fixedFromDer } from './signature-value.js'

/** What an external signer is asked for. */
export interface SigningInfo {
  /** The signature method's URI. */
  readonly algorithm: string
  /** The hash's name, such as `SHA-256`. EdDSA has none. */
  readonly hash?: string
  /** For RSA PKCS#1 v1.5: the digest with its prefix, which is what `CKM_RSA_PKCS` signs. */
  readonly digestInfo?: Uint8Array
  /** For RSA-PSS: its hashes and its salt length. */
  readonly pss?: PssParameters
}

export interface SigningRequest {
  /** EdDSA signs the data itself, so it has no digest. */
  readonly digest?: Uint8Array
  readonly info: SigningInfo
}

export function* requestOf(
  { uri, name, hash, pss }: Omit<Scheme, 'name'> & Partial<Scheme>,
  data: Uint8Array,
): Steps<SigningRequest> {
  const digest = hash && (yield* digestSteps(hash.uri, data))
  const digestInfo = digest && name === 'RSASSA-PKCS1-v1_5' ? encodeDigestInfo(hash.uri, digest) : undefined
  return { digest, info: { algorithm: uri, hash: hash?.name, digestInfo, pss } }
}

/**
 * The values, as XML Signature writes them, that a signer may have meant. A DSA or ECDSA value may be in DER, which can
 * by chance be as long as r and s, so there may be two. An RSA value may lack its leading zeros.
 */
export function signatureReadings(value: Uint8Array, key: PublicKey): Uint8Array[] {
  const readings =
    key.width > 0
      ? [fixedFromDer(value, key.width), value.length === 2 * key.width ? value : undefined]
      : [key.type === 'rsa' ? atWidth(value, Math.ceil(key.bits / 8)) : value]
  return readings.filter((reading) => reading !== undefined)
}
