// What to digest while the signature is still to come. Until it is trusted, nothing that it says chooses the work, so
// the guess is what `sign` does by default, on the elements that are usually signed.
import { EXCLUSIVE_C14N } from '@xmlseal/c14n'
import { SHA256 } from '@xmlseal/digest'
import type { Wanted } from './capture.js'
import { type Job, jobFor } from './subtree-digest.js'

/** The root element and its children. */
const TOP_LEVELS = 2
/** From a Signature down to Object/QualifyingProperties/SignedProperties. */
const SIGNATURE_LEVELS = 3

/** A guess is of use only if every element with its id was counted, so all ids are counted, up to this many. */
const MOST_IDS = 10_000
/** A longer id counts as several. */
const ID_LENGTH = 256

export class Guesses {
  #ids = 0
  /** The depth of the open Signature whose parts are digested. */
  #signatureDepth: number | undefined

  constructor(private readonly wanted: Wanted) {}

  /** Whether every id so far has been counted. */
  get countsAllIds(): boolean {
    return this.#ids <= MOST_IDS
  }

  job(id: string | undefined): Job {
    const canonicalization = { algorithm: EXCLUSIVE_C14N }
    return jobFor({ subtree: { id, comments: false }, enveloped: true, canonicalization }, SHA256, this.wanted)
  }

  /** Whether there is room to count an id that is new. After one is turned away, all are. */
  admits(id: string): boolean {
    this.#ids += Math.max(1, Math.ceil(id.length / ID_LENGTH))
    return this.countsAllIds
  }

  /** Whether to digest an element with an id at this depth. */
  covers(depth: number): boolean {
    return depth <= TOP_LEVELS || depth <= (this.#signatureDepth ?? Number.NEGATIVE_INFINITY) + SIGNATURE_LEVELS
  }

  startSignature(index: number, depth: number): void {
    if (this.wanted === 'unknown' || this.wanted === index) this.#signatureDepth ??= depth
  }

  endSignature(depth: number): void {
    if (depth === this.#signatureDepth) this.#signatureDepth = undefined
  }
}
