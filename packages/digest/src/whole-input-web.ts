// A page that verifies has WebCrypto for the usual hashes, so it loads the others only when a signature names one.
import { sha256 } from '@noble/hashes/sha2.js'
import { digestMethod } from './methods.js'
import type { WholeInputHashes } from './platform.js'
import { lazyModule, waitFor } from './steps.js'
import { hashInWebCrypto } from './webcrypto-hash.js'

const loadAllHashes = lazyModule(() => import('./digest.js'))

// Inputs are copied before the module is waited for, since their owner may change them meanwhile.
export const hashes: WholeInputHashes = {
  sha256,

  *digest(uri, bytes) {
    const value = hashInWebCrypto(digestMethod(uri), bytes)
    if (value) return yield* waitFor('WebCrypto', value)
    const own = new Uint8Array(bytes)
    return yield* (yield* loadAllHashes()).digestAtOnce(uri, own)
  },

  *hmac(uri, key, bytes) {
    const [ownKey, own] = [new Uint8Array(key), new Uint8Array(bytes)]
    return (yield* loadAllHashes()).hmac(uri, ownKey, own)
  },
}
