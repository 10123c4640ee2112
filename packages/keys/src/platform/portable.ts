// The raw RSA operation, which WebCrypto lacks. On Node, OpenSSL does it.
import { concat, equalBytes, fromHex, toBigInt } from '../bytes.js'
import { decodeSpki } from '../formats/spki.js'
import type { PublicKey } from '../key/public-key.js'

/** RSAVP1 of RFC 8017 section 5.2.2. Every number is public, so timing does not matter. */
export function openRsa(key: PublicKey, value: Uint8Array): Uint8Array | undefined {
  const components = decodeSpki(key.spki)
  if (components.type !== 'rsa') return undefined
  const [n, e, signature] = [components.n, components.e, value].map(toBigInt)
  if (signature >= n) return undefined
  let message = 1n
  for (const bit of e.toString(2)) {
    message = (message * message) % n
    if (bit === '1') message = (message * signature) % n
  }
  return fromHex(message.toString(16).padStart(2 * value.length, '0'))
}

/** The padding of RFC 8017 section 9.2. */
export function signsDigestInfo(key: PublicKey, digestInfo: Uint8Array, value: Uint8Array): boolean {
  const padding = value.length - digestInfo.length - 3
  const message = padding < 8 ? undefined : openRsa(key, value)
  if (!message) return false
  return equalBytes(message, concat([0, 1], new Uint8Array(padding).fill(0xff), [0], digestInfo))
}
