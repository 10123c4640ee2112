// The start of a stream, kept in memory so that it can be read twice even where the source cannot.

/** A signature within this many bytes is checked before anything is digested. */
const HEAD_SIZE = 2 ** 20

export class Head {
  /** Whether the source ended within the head, which then holds the whole document. */
  isWhole = false
  /** One buffer, since a list of tiny chunks would take many times their size. */
  #buffer = new Uint8Array(0)
  #length = 0

  constructor(private readonly source: AsyncGenerator<Uint8Array, void>) {}

  get isFull(): boolean {
    return this.#length > HEAD_SIZE
  }

  /** Yields the source's chunks and keeps a copy of them. Stopping it leaves the source open. */
  async *record(): AsyncGenerator<Uint8Array, void> {
    for (let next = await this.source.next(); !next.done; next = await this.source.next()) {
      this.#append(next.value)
      yield next.value
    }
    this.isWhole = true
  }

  /** Yields what was recorded, and then the rest of the source. */
  async *replay(): AsyncGenerator<Uint8Array, void> {
    yield this.#buffer.subarray(0, this.#length)
    yield* this.source
  }

  #append(chunk: Uint8Array): void {
    const length = this.#length + chunk.length
    if (length > this.#buffer.length) {
      const larger = new Uint8Array(2 * length)
      larger.set(this.#buffer)
      this.#buffer = larger
    }
    this.#buffer.set(chunk, this.#length)
    this.#length = length
  }
}
