// Checking and copying options. A call does both before its first wait, so that later changes cannot matter.
import type { VerifyOptions } from '@xmlseal/dsig-core'
import type { ProcessorOptions } from '@xmlseal/transforms'
import { isBytes, quote } from '@xmlseal/xml-nodeset'
import { invalid } from '../errors.js'

/** The options of `sign` and `verify` that say how a document and its references are read. */
export type DocumentOptions = Pick<
  VerifyOptions,
  'allow' | 'limits' | 'resolve' | 'idAttributes' | 'transforms' | 'signatureElement'
>

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

export const isRecord = (value: unknown): value is Record<string, unknown> => tagOf(value) === 'Object'

export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date' && !Number.isNaN(Number(value))

export const listOf = <Item>(items: Item | readonly Item[] | undefined): Item[] => [items ?? []].flat() as Item[]

export function expect(fits: boolean, name: string, wanted: string): asserts fits {
  if (!fits) throw invalid(`The option ${name} must be ${wanted}.`)
}

export function expectOptions(options: unknown): void {
  if (!isRecord(options)) throw invalid('The options must be an object.')
}

/** An object with no fields but these. A misspelt one would otherwise be dropped in silence. */
export function expectFields(value: unknown, name: string, fields: readonly string[]): void {
  expect(isRecord(value), name, 'an object')
  const stray = Object.keys(value).find((field) => !fields.includes(field))
  if (stray !== undefined)
    throw invalid(`The option ${name} has no field ${quote(stray)}; it has ${fields.join(', ')}.`)
}

/** Like `{ ...object }`, but it also has the fields that are inherited, come from a class, or are not enumerable. */
export function allFields<Fields extends object>(object: Fields): Fields {
  const fields = {} as Record<string, unknown>
  // Each realm has an Object.prototype of its own, so that is known by one of its methods.
  for (let link = object; link && !Object.hasOwn(link, 'isPrototypeOf'); link = Object.getPrototypeOf(link))
    for (const name of Object.getOwnPropertyNames(link))
      if (name !== 'constructor' && name !== '__proto__') fields[name] = Reflect.get(object, name)
  return fields as Fields
}

/** A copy of a group of settings, which may be an instance of a class: its own fields, and any of `names` that it inherits. */
export function copySettings<Settings>(settings: Settings, names?: readonly string[]): Settings {
  if (!isRecord(settings)) return settings
  const isKept = ([name]: [string, unknown]): boolean => !names || names.includes(name) || Object.hasOwn(settings, name)
  return copy(Object.fromEntries(Object.entries(allFields(settings)).filter(isKept))) as Settings
}

/** A copy of bytes, dates, lists and object literals. Functions, keys and certificates cannot change, and are kept. */
export function copy<Value>(value: Value, depth = 6): Value {
  if (typeof value !== 'object' || value === null || depth === 0) return value
  if (Array.isArray(value)) return value.map((item) => copy(item, depth - 1)) as Value
  if (isBytes(value)) return new Uint8Array(value) as Value
  if (tagOf(value) === 'ArrayBuffer') return (value as unknown as ArrayBuffer).slice(0) as Value
  if (tagOf(value) === 'Date') return new Date(Number(value)) as Value
  if (Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null) return value
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copy(part, depth - 1)])) as Value
}

/** Whether one wrong, missing, extra or swapped letter is all that separates two names. */
function isOneEditApart(a: string, b: string): boolean {
  let at = 0
  while (at < a.length && a[at] === b[at]) at++
  const restAgrees = (inA: number, inB: number): boolean => a.slice(at + inA) === b.slice(at + inB)
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at]
  return restAgrees(1, 1) || restAgrees(1, 0) || restAgrees(0, 1) || (isSwap && restAgrees(2, 2))
}

/** Names of other calls, or of results, that happen to resemble one of ours. */
const NOT_MISSPELT = ['signatureMethod', 'timestamps']

/** Refuses a near miss of one of `names`, unless the option that it resembles is given too. */
export function refuseMisspelt(options: object, names: readonly string[]): void {
  const given = options as Record<string, unknown>
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '')
  for (const written of Object.keys(given)) {
    if (given[written] === undefined || names.includes(written) || NOT_MISSPELT.includes(written)) continue
    const meant = names.find((name) => plain(written)[0] === name[0] && isOneEditApart(plain(written), plain(name)))
    if (meant && given[meant] === undefined)
      throw invalid(`There is no option ${quote(written)}. Did you mean "${meant}"?`)
  }
}

export function readDocumentOptions(options: DocumentOptions): DocumentOptions {
  const { allow, limits, resolve, idAttributes, transforms, signatureElement } = options
  for (const [name, list] of Object.entries({ allow, idAttributes, transforms }))
    expect(list === undefined || Array.isArray(list), name, 'a list')
  expect(resolve === undefined || typeof resolve === 'function', 'resolve', 'a function')
  return {
    allow: copy(allow),
    limits: copySettings(limits),
    idAttributes: copy(idAttributes),
    signatureElement: copySettings(signatureElement, ['name', 'namespace']),
    transforms: transforms && [...transforms],
    resolve,
  }
}

export const processorOptions = (options: DocumentOptions): ProcessorOptions => ({
  ...options,
  dtd: options.allow?.includes('dtd') ?? false,
  relativeNamespaces: options.allow?.includes('relative-namespaces') ?? false,
})
