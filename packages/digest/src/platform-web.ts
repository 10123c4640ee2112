// Hashes from @noble/hashes, since WebCrypto has no incremental ones, and from WebCrypto for whole inputs.
import { hmac } from '@noble/hashes/hmac.js'
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js'
import type { CHash } from '@noble/hashes/utils.js'
import type { Platform } from './platform.js'

const HASHES: Record<string, CHash> = {
  MD5: md5,
  'RIPEMD-160': ripemd160,
  'SHA-1': sha1,
  'SHA-224': sha224,
  'SHA-256': sha256,
  'SHA-384': sha384,
  'SHA-512': sha512,
  'SHA3-224': sha3_224,
  'SHA3-256': sha3_256,
  'SHA3-384': sha3_384,
  'SHA3-512': sha3_512,
}

const IN_WEBCRYPTO = ['SHA-1', 'SHA-256', 'SHA-384', 'SHA-512']

export const platform: Platform = {
  createHash: ({ name }) => HASHES[name].create(),
  createHmac: ({ name }, key) => hmac.create(HASHES[name], key),
  hashAtOnce({ name }, bytes) {
    // A page that is not a secure context has no `subtle`, and `subtle` refuses shared memory.
    const subtle = globalThis.crypto?.subtle
    const isShared = Object.prototype.toString.call(bytes.buffer) !== '[object ArrayBuffer]'
    if (!subtle || !IN_WEBCRYPTO.includes(name) || isShared) return undefined
    return subtle.digest(name, bytes as BufferSource).then((value) => new Uint8Array(value))
  },
}
