// Hashes from node:crypto.
import { createHash, createHmac, hash } from 'node:crypto'
import { DigestError } from './errors.js'
import type { DigestMethod } from './methods.js'
import type { Platform } from './platform.js'

/** Up to this length, making a hash object is much of the time. */
const SHORT = 2 ** 20

function start<Result>(method: DigestMethod, create: (name: string) => Result): Result {
  try {
    return create(method.name.replace(/(?<!3)-/, '').toLowerCase())
  } catch (cause) {
    // OpenSSL in FIPS mode has no MD5 and no RIPEMD-160.
    const message = `${method.name} is not available in this build of Node.js ${process.versions.node}.`
    throw new DigestError('ERR_UNSUPPORTED', message, { cause })
  }
}

export const platform: Platform = {
  createHash: (method) => start(method, createHash),
  createHmac: (method, key) => start(method, (name) => createHmac(name, key)),
  hashAtOnce: (method, bytes) =>
    bytes.length > SHORT ? undefined : new Uint8Array(start(method, (name) => hash(name, bytes, 'buffer'))),
}
