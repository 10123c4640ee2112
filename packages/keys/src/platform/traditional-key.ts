// A key derivation that neither WebCrypto nor node:crypto offers.
import { createDigest, MD5 } from '@xmlseal/digest'
import { concat } from '../bytes.js'

function md5(...parts: Uint8Array[]): Uint8Array {
  const hash = createDigest(MD5)
  for (const part of parts) hash.update(part)
  return hash.digest()
}

/** The key of OpenSSL's traditional PEM encryption: EVP_BytesToKey with one round, salted with the start of the IV. */
export function traditionalKey(passphrase: Uint8Array, iv: Uint8Array, length: number): Uint8Array {
  const salt = iv.subarray(0, 8)
  const first = md5(passphrase, salt)
  return concat(first, md5(first, passphrase, salt)).subarray(0, length)
}
