// What a runtime supplies. The `imports` of package.json choose the file that does.
import type { DigestMethod } from './methods.js'
import type { Steps } from './steps.js'

/** A hash in progress. */
export interface Digest {
  update(bytes: Uint8Array): void
  /** Ends the hash: neither method may be called afterwards. */
  digest(): Uint8Array
}

export interface Platform {
  createHash(method: DigestMethod): Digest
  createHmac(method: DigestMethod, key: Uint8Array): Digest
  /** A faster way for bytes that are all at hand, where there is one. */
  hashAtOnce?(method: DigestMethod, bytes: Uint8Array): Promise<Uint8Array> | Uint8Array | undefined
}

/** Hashing of inputs that are all at hand, which may wait for the code of a rare hash to load. */
export interface WholeInputHashes {
  sha256(bytes: Uint8Array): Uint8Array
  digest(uri: string, bytes: Uint8Array): Steps<Uint8Array>
  hmac(uri: string, key: Uint8Array, bytes: Uint8Array): Steps<Uint8Array>
}
