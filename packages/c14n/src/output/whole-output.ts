import { concatBytes } from '@xmlseal/xml-nodeset'
import { allocateBytes, type Utf8Source } from '@xmlseal/xml-nodeset/internal'
import { CHUNK_SIZE, Output } from './output.js'
import type { OutputLimit } from './output-limit.js'

/** A shorter range takes less time to copy twice than to note. */
const LONG_RANGE = 128
/** Unsigned integers hold any offset in an array. */
const NO_RANGES = /* @__PURE__ */ new Uint32Array(0)

/**
 * Output that ends as one array. Its length is known only at the end, so the long ranges of a large source are only
 * noted until then, and are copied once.
 */
export class WholeOutput extends Output {
  /** All output but the noted ranges. */
  readonly #chunks: Uint8Array[] = []
  #inChunks = 0
  #source: Utf8Source | undefined
  /** Three numbers for each noted range: how much of the other output comes before it, its start and its end. */
  #ranges = NO_RANGES
  #noted = 0
  #inRanges = 0

  constructor(private readonly limit: OutputLimit) {
    super((chunk) => this.#keep(chunk))
  }

  #keep(chunk: Uint8Array): void {
    this.limit.addOutput(chunk.length)
    this.#chunks.push(chunk.slice())
    this.#inChunks += chunk.length
  }

  protected override appendRange(source: Utf8Source, start: number, end: number): void {
    this.#source ??= source
    if (end - start < LONG_RANGE || source.length <= CHUNK_SIZE || source !== this.#source)
      super.appendRange(source, start, end)
    else {
      this.limit.addOutput(end - start)
      this.#note(start, end)
    }
  }

  #note(start: number, end: number): void {
    if (this.#noted === this.#ranges.length) {
      const larger = new Uint32Array(2 * this.#noted + 3 * 256)
      larger.set(this.#ranges)
      this.#ranges = larger
    }
    this.#ranges[this.#noted++] = this.#inChunks + this.buffered
    this.#ranges[this.#noted++] = start
    this.#ranges[this.#noted++] = end
    this.#inRanges += end - start
  }

  finish(): Uint8Array {
    this.flush()
    const chunks = this.#chunks
    const ranges = this.#ranges
    if (this.#noted === 0) return chunks.length === 1 ? chunks[0] : concatBytes(chunks)

    // The chunks are put at the end first. Each piece of them then moves forward to its place, between two ranges.
    const whole = allocateBytes(this.#inRanges + this.#inChunks)
    let at = this.#inRanges
    for (const chunk of chunks) {
      whole.set(chunk, at)
      at += chunk.length
    }
    const { bytes } = this.#source as Utf8Source
    let moved = 0
    at = 0
    for (let i = 0; i < this.#noted; i += 3) {
      whole.copyWithin(at, this.#inRanges + moved, this.#inRanges + ranges[i])
      at += ranges[i] - moved
      moved = ranges[i]
      whole.set(bytes.subarray(ranges[i + 1], ranges[i + 2]), at)
      at += ranges[i + 2] - ranges[i + 1]
    }
    return whole
  }
}
