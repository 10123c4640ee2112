// Hashes from @noble/hashes, since WebCrypto has no incremental ones, and from WebCrypto for whole inputs.
import { hmac } from '@noble/hashes/hmac.js'
import { md5, ripemd160, sha1 } from '@noble/hashes/legacy.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { sha3_224, sha3_256, sha3_384, sha3_512 } from '@noble/hashes/sha3.js'
import type { CHash } from '@noble/hashes/utils.js'
import type { Platform } from './platform.js'
import { hashInWebCrypto } from './webcrypto-hash.js'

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

export const platform: Platform = {
  createHash: ({ name }) => HASHES[name].create(),
  createHmac: ({ name }, key) => hmac.create(HASHES[name], key),
  hashAtOnce: hashInWebCrypto,
}
