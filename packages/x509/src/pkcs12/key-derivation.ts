// Deriving keys from a password: RFC 7292 appendix B. No platform exposes this function, so node-forge runs it, over
// the platform's hashes.
import { createDigest, type DigestMethod } from '@xmlseal/digest'
import pbe, { type MessageDigest } from 'node-forge/lib/pbe.js'
import util from 'node-forge/lib/util.js'
import { fromLatin1, toLatin1 } from '../encoding/bytes.js'

export const PURPOSE = { key: 1, iv: 2, mac: 3 }

export interface Derivation {
  readonly hash: DigestMethod
  /** It is hashed as a BMPString with a terminator. `null` stands for no octets at all. */
  readonly password: string | null
  readonly salt: Uint8Array
  readonly iterations: number
}

export function deriveBytes(
  { hash, password, salt, iterations }: Derivation,
  purpose: number,
  length: number,
): Uint8Array {
  const key = pbe.generatePkcs12Key(
    password,
    util.createBuffer(toLatin1(salt)),
    purpose,
    iterations,
    length,
    forForge(hash),
  )
  return fromLatin1(key.getBytes())
}

/** node-forge holds octets in strings, one character for each. */
function forForge({ uri, name, length }: DigestMethod): MessageDigest {
  let input = ''
  return {
    digestLength: length,
    blockLength: name.startsWith('SHA3') ? 200 - 2 * length : length > 32 ? 128 : 64,
    start() {
      input = ''
    },
    update(octets) {
      input += octets
    },
    digest() {
      const state = createDigest(uri)
      state.update(fromLatin1(input))
      return util.createBuffer(toLatin1(state.digest()))
    },
  }
}
