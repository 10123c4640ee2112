// Hashing by URI, with the same behaviour on every platform.
import { platform } from '#platform'
import { DigestError } from './errors.js'
import { digestMethod } from './methods.js'
import type { Digest } from './platform.js'
import { runAsync, type Steps, waitFor } from './steps.js'

/** node:crypto refuses an update of 2 GiB or more. */
const MAX_UPDATE = 2 ** 30

function checked(bytes: Uint8Array): Uint8Array {
  if (ArrayBuffer.isView(bytes) && bytes.BYTES_PER_ELEMENT === 1) return bytes
  throw new DigestError('ERR_INVALID_ARGUMENT', 'Only a Uint8Array can be hashed. Encode text with TextEncoder first.')
}

class CheckedDigest implements Digest {
  #state: Digest | undefined

  constructor(state: Digest) {
    this.#state = state
  }

  update(bytes: Uint8Array): void {
    const state = this.#open()
    let rest = checked(bytes)
    for (; rest.length > MAX_UPDATE; rest = rest.subarray(MAX_UPDATE)) state.update(rest.subarray(0, MAX_UPDATE))
    state.update(rest)
  }

  digest(): Uint8Array {
    const value = this.#open().digest()
    this.#state = undefined
    return new Uint8Array(value)
  }

  #open(): Digest {
    if (this.#state) return this.#state
    throw new DigestError('ERR_INVALID_ARGUMENT', 'This digest has ended. Call createDigest() for a new one.')
  }
}

function finish(hash: Digest, bytes: Uint8Array): Uint8Array {
  hash.update(bytes)
  return hash.digest()
}

/**
 * Starts an incremental hash.
 *
 * @example
 * const hash = createDigest(SHA256)
 * for (const chunk of chunks) hash.update(chunk)
 * const value = hash.digest()
 */
export function createDigest(uri: string): Digest {
  return new CheckedDigest(platform.createHash(digestMethod(uri)))
}

/** Hashes bytes that are all at hand. In a browser this is faster than {@link createDigest}. */
export async function digest(uri: string, bytes: Uint8Array): Promise<Uint8Array> {
  return runAsync(digestAtOnce(uri, bytes))
}

export function* digestAtOnce(uri: string, bytes: Uint8Array): Steps<Uint8Array> {
  const value = platform.hashAtOnce?.(digestMethod(uri), checked(bytes)) ?? finish(createDigest(uri), bytes)
  return yield* waitFor('WebCrypto', value)
}

/** HMAC (RFC 2104) over the hash that the digest method `uri` names. */
export function hmac(uri: string, key: Uint8Array, bytes: Uint8Array): Uint8Array {
  return finish(new CheckedDigest(platform.createHmac(digestMethod(uri), checked(key))), bytes)
}
