// The DigestInfo of RSA PKCS#1 v1.5 (RFC 8017 section 9.2), and its old encoding without the NULL parameter.
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { encode, OCTET_STRING, SEQUENCE } from '../der.js'
import { encodeHashIdentifier } from '../formats/pss.js'
import type { PublicKey } from '../key/public-key.js'

export const encodeDigestInfo = (hash: string, value: Uint8Array, withNull = true): Uint8Array =>
  encode(SEQUENCE, encodeHashIdentifier(hash, withNull), encode(OCTET_STRING, value))

/** Compares the signed message with the whole old encoding. Parsing it instead is what lets signatures be forged. */
export function* verifyWithoutNull(hash: string, key: PublicKey, data: Uint8Array, value: Uint8Array): Steps<boolean> {
  if (key.facts.cryptoKey) return false
  return platform.signsDigestInfo(key, encodeDigestInfo(hash, yield* digestSteps(hash, data), false), value)
}

/** The padded message in an RSA value, for a diagnosis. No signature may be accepted because of what it holds. */
export const openRsaValue = (key: PublicKey, value: Uint8Array): Uint8Array | undefined => platform.openRsa(key, value)
