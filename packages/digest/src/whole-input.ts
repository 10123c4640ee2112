// The hashing that the other packages do while they verify. Unlike digest.ts, it does not put the code of every hash
// into a browser's first download. The caller has checked that the inputs are bytes.
import { hashes } from '#whole-input'
import type { Steps } from './steps.js'

export const digestSteps = (uri: string, bytes: Uint8Array): Steps<Uint8Array> => hashes.digest(uri, bytes)

export const hmacSteps = (uri: string, key: Uint8Array, bytes: Uint8Array): Steps<Uint8Array> =>
  hashes.hmac(uri, key, bytes)

/** For fingerprints in code that cannot wait. */
export const sha256 = (bytes: Uint8Array): Uint8Array => hashes.sha256(bytes)
