// Rule 12: results share nothing mutable. Thousands of references may digest one large array, so a result gets its
// copy of a shared array only when it is read.

/** One for each call. */
export class OwnBytes {
  /** By buffer: how to take it away from the one result that holds it directly, or null once that is done. */
  private readonly holders = new Map<ArrayBufferLike, (() => void) | null>()

  /** Sets `result[name]`. The first result gets the array itself, unless another asks for it before the call ends. */
  give<Result extends object, Name extends string>(
    result: Result,
    name: Name,
    octets: Uint8Array,
  ): Result & Record<Name, Uint8Array> {
    const { buffer } = octets
    if (this.holders.has(buffer)) {
      this.holders.get(buffer)?.()
      this.holders.set(buffer, null)
      copyOnRead(result, name, octets)
    } else {
      Object.assign(result, { [name]: octets })
      this.holders.set(buffer, () => copyOnRead(result, name, octets))
    }
    return result as Result & Record<Name, Uint8Array>
  }
}

function copyOnRead(result: object, name: string, octets: Uint8Array): void {
  let own: Uint8Array | undefined
  Object.defineProperty(result, name, {
    configurable: true,
    enumerable: true,
    get() {
      own ??= new Uint8Array(octets)
      return own
    },
    set(value: Uint8Array) {
      own = value
    },
  })
}
