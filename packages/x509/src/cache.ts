import { isBytes } from './encoding/bytes.js'
import type { Source } from './input.js'

const bytesAsText = new TextDecoder('latin1')

/** What has been parsed from a text or from bytes, by content. The least recently used goes first. */
export class ParseCache<T> {
  readonly #entries = new Map<string, T>()
  readonly #maxEntries: number
  readonly #maxSize: number
  #size = 0

  /** `maxSize` bounds the total length of the sources. */
  constructor(maxEntries: number, maxSize: number) {
    this.#maxEntries = maxEntries
    this.#maxSize = maxSize
  }

  get(source: Source, parse: () => T): T {
    const size = typeof source === 'string' || isBytes(source) ? source.length : Infinity
    if (size >= this.#maxSize) return parse()
    const key = typeof source === 'string' ? `t${source}` : `b${bytesAsText.decode(source)}`
    const value = this.#entries.get(key) ?? parse()
    if (!this.#entries.delete(key)) this.#size += key.length
    this.#entries.set(key, value)
    for (const oldest of this.#entries.keys()) {
      if (this.#size <= this.#maxSize && this.#entries.size <= this.#maxEntries) break
      this.#entries.delete(oldest)
      this.#size -= oldest.length
    }
    return value
  }
}
