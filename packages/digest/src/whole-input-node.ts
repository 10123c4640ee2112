// node:crypto has every hash, so there is nothing to load later.
import { createDigest, digestAtOnce, hmac } from './digest.js'
import { SHA256 } from './methods.js'
import type { WholeInputHashes } from './platform.js'
import { waitFor } from './steps.js'

export const hashes: WholeInputHashes = {
  sha256(bytes) {
    const hash = createDigest(SHA256)
    hash.update(bytes)
    return hash.digest()
  },
  digest: digestAtOnce,
  hmac: (uri, key, bytes) => waitFor('HMAC', hmac(uri, key, bytes)),
}
