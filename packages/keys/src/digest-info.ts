// The DigestInfo of RSA PKCS#1 v1.5 (RFC 8017 section 9.2), and its old encoding without the NULL parameter.
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { concat, toBigInt } from './bytes.js'
import { encode, OCTET_STRING, SEQUENCE } from './der.js'
import { encodeHashIdentifier } from './pss.js'
import { type PublicKey, publicKeyComponents } from './public-key.js'

export const encodeDigestInfo = (hash: string, value: Uint8Array, withNull = true): Uint8Array =>
  encode(SEQUENCE, encodeHashIdentifier(hash, withNull), encode(OCTET_STRING, value))

/** RSAVP1, which neither WebCrypto nor Deno offers. Every number is public, so timing does not matter. */
function recoverMessage(n: bigint, e: bigint, signature: bigint): bigint {
  let message = 1n
  for (const bit of e.toString(2)) {
    message = (message * message) % n
    if (bit === '1') message = (message * signature) % n
  }
  return message
}

/** Compares with the whole second encoding. Parsing the DigestInfo instead is what lets signatures be forged. */
export function* verifyWithoutNull(hash: string, key: PublicKey, data: Uint8Array, value: Uint8Array): Steps<boolean> {
  const components = publicKeyComponents(key)
  const digestInfo = encodeDigestInfo(hash, yield* digestSteps(hash, data), false)
  const padding = value.length - digestInfo.length - 3
  if (components.type !== 'rsa' || padding < 8) return false
  const expected = concat([0, 1], new Uint8Array(padding).fill(0xff), [0], digestInfo)
  const [n, e, signature] = [components.n, components.e, value].map(toBigInt)
  return signature < n && recoverMessage(n, e, signature) === toBigInt(expected)
}
