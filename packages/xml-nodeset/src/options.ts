// What all packages share in reading their options: misspelt names, and fields that a spread would miss.
import { quote, XmlError } from './errors.js'

/** Whether at most `edits` insertions, deletions, replacements or swaps of letters turn one text into the other. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b) return true
  if (edits === 0 || Math.abs(a.length - b.length) > edits) return false
  let at = 0
  while (a[at] === b[at]) at++
  const skipping = (inA: number, inB: number): boolean => isWithin(a.slice(at + inA), b.slice(at + inB), edits - 1)
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at]
  return skipping(1, 0) || skipping(0, 1) || skipping(1, 1) || (isSwap && skipping(2, 2))
}

/** The shorter a name is, the likelier it is that a similar one is another word: `from` is no misspelling of `form`. */
function resembles(written: string, name: string): boolean {
  // "preferences" is not meant for "references".
  if (written.charAt(0).toLowerCase() !== name[0]) return false
  const [a, b] = [written, name].map((text) => text.toLowerCase().replace(/[-_]/g, ''))
  return (b.length > 2 && a === `${b}s`) || isWithin(a, b, b.length >= 10 ? 2 : b.length >= 5 ? 1 : 0)
}

/** The names among `names` that `written` may have been meant for. */
export const nearMisses = (written: string, names: readonly string[]): string[] =>
  names.filter((name) => resembles(written, name))

/** `meant` are the options that `written` may stand for. If one of them is given, `written` is something else. */
export function refuseInPlaceOf(options: object, written: string, meant: readonly string[], prefix = ''): void {
  const isGiven = (name: string): boolean => Object(options)[name] !== undefined
  if (meant.length === 0 || !isGiven(written) || meant.some(isGiven)) return
  throw new XmlError(
    'ERR_INVALID_ARGUMENT',
    `There is no option ${quote(prefix + written)}. Did you mean "${prefix}${meant[0]}"?`,
  )
}

/** Refuses a near miss of one of `names`, which would silently drop what it asks for. Other names are passed over. */
export function refuseNearMisses(options: unknown, names: readonly string[], prefix = ''): void {
  if (typeof options !== 'object' || options === null) return
  // Programs share one object among calls, and `verify` takes `algorithms` where `canonicalize` takes `algorithm`.
  for (const written of Object.keys(options))
    if (written !== 'algorithms' && !names.includes(written))
      refuseInPlaceOf(options, written, nearMisses(written, names), prefix)
}

/** Like `{ ...object }`, but it also has the fields that are inherited, come from a class, or are not enumerable. */
export function allFields<Fields extends object>(object: Fields): Fields {
  const names = new Set<string>()
  // Each realm has an Object.prototype of its own, so that is known by one of its methods.
  for (let link = object; link && !Object.hasOwn(link, 'isPrototypeOf'); link = Object.getPrototypeOf(link))
    for (const name of Object.getOwnPropertyNames(link)) if (link === object || name !== 'constructor') names.add(name)
  return Object.fromEntries(Array.from(names, (name) => [name, Reflect.get(object, name)])) as Fields
}
