// Rule 12: a result depends only on the arguments as they were at the call.

/** No option nests this deep. Whatever lies deeper is never read. */
const DEPTH = 12

/** An object with one of these methods is a transform, a signature method, a signer, a key or a signal. It is kept. */
const METHODS = ['apply', 'sign', 'signDigest', 'verify', 'export', 'throwIfAborted']

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** True for an object literal from any realm. */
function isData(value: object): boolean {
  const prototype = Object.getPrototypeOf(value)
  const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null
  return isPlain && !METHODS.some((name) => typeof Reflect.get(value, name) === 'function')
}

function copyOf(value: object, copyPart: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, copyPart)
  const tag = tagOf(value)
  if (ArrayBuffer.isView(value)) {
    if (tag === 'Uint8Array') return new Uint8Array(value as Uint8Array)
    // Other views stay views of another type, since only some options take them.
    return new DataView(new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice().buffer)
  }
  if (tag === 'ArrayBuffer') return (value as ArrayBuffer).slice(0)
  if (tag === 'Date') return new Date(value as Date)
  if (tag !== 'Object' || !isData(value)) return value
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyPart(part)]))
}

/** A deep copy of bytes, dates, lists and object literals. Functions and instances of classes are kept as they are. */
export function snapshot<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value
  const copies = new Map<object, unknown>()
  function copy(part: unknown, depth: number): unknown {
    if (typeof part !== 'object' || part === null || depth > DEPTH) return part
    if (!copies.has(part)) {
      // The entry is made first, so that a cycle ends here.
      copies.set(part, part)
      copies.set(
        part,
        copyOf(part, (inner) => copy(inner, depth + 1)),
      )
    }
    return copies.get(part)
  }
  return copy(value, 0) as Value
}
