// Remembers imported keys, so that passing the same PEM on each call costs a look-up. It never holds a verdict.

import { type Steps, sha256 } from '@xmlseal/digest/internal'

/** A longer input, such as a large bundle, is read each time. */
const MAX_INPUT_LENGTH = 32_768

/** Bytes are known by their hash, so changing them afterwards cannot reach a cached key. */
export function cacheId(input: string | Uint8Array): string {
  if (typeof input === 'string') return `t${input}`
  return `b${String.fromCharCode(...sha256(input))}`
}

/** Drops the entry that was used least recently. A failure is never kept. */
export class ImportCache<Value> {
  readonly #entries = new Map<string, Value>()
  #newest: string | undefined

  constructor(readonly capacity: number) {}

  /** Bytes must be a copy that the caller cannot change while the import waits. */
  *get(input: string | Uint8Array, load: (input: string | Uint8Array) => Steps<Value>, variant = ''): Steps<Value> {
    if (input.length > MAX_INPUT_LENGTH) return yield* load(input)
    // Plain text is its own id, which costs nothing to make. Every other id starts with a zero character.
    const isOwnId = typeof input === 'string' && variant === '' && !input.startsWith('\0')
    const id = isOwnId ? input : `\0${variant}${cacheId(input)}`
    const known = this.#entries.get(id)
    if (known !== undefined && id === this.#newest) return known
    const value = known ?? (yield* load(input))
    // This copies the text. A string that was cut from a larger one would keep the larger one in memory.
    this.#newest = ` ${id}`.slice(1)
    this.#entries.delete(id)
    this.#entries.set(this.#newest, value)
    if (this.#entries.size > this.capacity) this.#entries.delete(this.#entries.keys().next().value as string)
    return value
  }
}
