// Rule 12: a result depends only on the arguments as they were at the call.
import { allFields } from '@xmlseal/xml-nodeset/internal'

/** No option nests this deep. Whatever lies deeper is never read. */
const DEPTH = 12

/** An object with one of these methods is a transform, a signature method, a signer, a key or a signal. It is kept. */
const METHODS = ['apply', 'sign', 'signDigest', 'verify', 'export', 'throwIfAborted']

/** These options and fields never hold a key or a node, so an instance of a class is copied there like a literal. */
const SETTINGS = new Set([
  ...['trust', 'limits', 'signatureElement', 'pss', 'placement', 'keyInfo', 'retrievalMethod', 'additions'],
  ...['references', 'objects', 'manifest', 'properties', 'filters'],
])

/** By copy: the names that its original listed as its own, where it also had inherited or hidden fields. */
const listed = new WeakMap<object, string[]>()

/** The names to hold against a caller as unknown fields. A class's own methods and getters are not among them. */
export const writtenNames = (value: object): string[] => listed.get(value) ?? Object.keys(value)

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

/** True for an object literal from any realm. */
function isLiteral(value: object): boolean {
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

function copyOf(value: object, name: string, copyPart: (part: unknown, name: string) => unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, (item) => copyPart(item, name))
  const tag = tagOf(value)
  if (ArrayBuffer.isView(value)) {
    if (tag === 'Uint8Array') return new Uint8Array(value as Uint8Array)
    // Other views stay views of another type, since only some options take them.
    return new DataView(new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice().buffer)
  }
  if (tag === 'ArrayBuffer') return (value as ArrayBuffer).slice(0)
  if (tag === 'Date') return new Date(value as Date)
  const isData = (): boolean =>
    isLiteral(value) && !METHODS.some((each) => typeof Reflect.get(value, each) === 'function')
  if (tag !== 'Object' || !(SETTINGS.has(name) || isData())) return value
  const fields = Object.entries(allFields(value))
  const copy = Object.fromEntries(fields.map(([field, part]) => [field, copyPart(part, field)]))
  const written = writtenNames(value)
  if (written.length < fields.length) listed.set(copy, written)
  return copy
}

/**
 * A deep copy of bytes, dates, lists and settings. Functions, keys and other instances of classes are kept as they are.
 * `option` is the name of the option that the value is for.
 */
export function snapshot<Value>(value: Value, option = ''): Value {
  if (typeof value !== 'object' || value === null) return value
  const copies = new Map<object, unknown>()
  function copy(part: unknown, name: string, depth: number): unknown {
    if (typeof part !== 'object' || part === null || depth > DEPTH) return part
    if (!copies.has(part)) {
      // The entry is made first, so that a cycle ends here.
      copies.set(part, part)
      copies.set(
        part,
        copyOf(part, name, (inner, innerName) => copy(inner, innerName, depth + 1)),
      )
    }
    return copies.get(part)
  }
  return copy(value, option, 0) as Value
}
