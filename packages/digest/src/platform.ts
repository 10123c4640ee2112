// What a runtime supplies. The `imports` of package.json choose the file that does.
import type { DigestMethod } from './methods.js'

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
