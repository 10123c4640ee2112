interface Entry<Value> {
  readonly key: string
  value: Value | undefined
}

/** What an entry's value was before an element set it. */
interface Shadowed<Value> {
  readonly depth: number
  readonly entry: Entry<Value>
  readonly value: Value | undefined
  readonly earlier: Shadowed<Value> | undefined
}

/** A map in which what is set for an element holds for its descendants, and is undone when the element ends. */
export class ScopedMap<Value> {
  /** Nothing is deleted from this. Adding and deleting one key of a large Map can take time in proportion to its size. */
  readonly #entries = new Map<string, Entry<Value>>()
  readonly #inScope: Entry<Value>[] = []
  #latest: Shadowed<Value> | undefined
  /** One key is often asked for many times in a row. */
  #lastRead: Entry<Value> | undefined
  #depth = 0

  enter(): void {
    this.#depth++
  }

  leave(): void {
    for (; this.#latest !== undefined && this.#latest.depth === this.#depth; this.#latest = this.#latest.earlier) {
      const { entry, value } = this.#latest
      entry.value = value
      if (value === undefined) this.#inScope.pop()
    }
    this.#depth--
  }

  get(key: string): Value | undefined {
    if (this.#lastRead === undefined || this.#lastRead.key !== key) this.#lastRead = this.#entries.get(key)
    return this.#lastRead?.value
  }

  set(key: string, value: Value): void {
    let entry = this.#entries.get(key)
    if (!entry) {
      entry = { key, value: undefined }
      this.#entries.set(key, entry)
    }
    if (entry.value === undefined) this.#inScope.push(entry)
    this.#latest = { depth: this.#depth, entry, value: entry.value, earlier: this.#latest }
    entry.value = value
  }

  /** The keys that have a value, outermost first. */
  get inScope(): readonly { readonly key: string; readonly value: Value }[] {
    return this.#inScope as { key: string; value: Value }[]
  }
}
