/** What a key was before an element set it. */
interface Shadowed<Value> {
  readonly depth: number
  readonly key: string
  readonly value: Value | undefined
  readonly earlier: Shadowed<Value> | undefined
}

/** A map in which what is set for an element holds for its descendants, and is undone when the element ends. */
export class ScopedMap<Value> {
  readonly #current = new Map<string, Value>()
  #latest: Shadowed<Value> | undefined
  #depth = 0

  /** With `absent`, an undone key stays and has that value, which is far quicker than deleting it. */
  constructor(private readonly absent?: Value) {}

  enter(): void {
    this.#depth++
  }

  leave(): void {
    for (; this.#latest?.depth === this.#depth; this.#latest = this.#latest.earlier) {
      const { key, value = this.absent } = this.#latest
      if (value === undefined) this.#current.delete(key)
      else this.#current.set(key, value)
    }
    this.#depth--
  }

  get(key: string): Value | undefined {
    return this.#current.get(key)
  }

  set(key: string, value: Value): void {
    this.#latest = { depth: this.#depth, key, value: this.#current.get(key), earlier: this.#latest }
    this.#current.set(key, value)
  }

  entries(): Iterable<[string, Value]> {
    return this.#current
  }
}
