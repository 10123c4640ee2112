// The work of the string functions (XPath 1.0 section 4.2). A character is a code point, not a UTF-16 unit.
import { XmlError } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '../budget.js'

const SURROGATE = /[\uD800-\uDFFF]/
/** Below the longest string of every engine. */
const MAX_LENGTH = 2 ** 29 - 32
/** For a longer needle the engine's own search can take time for every pair of characters. */
const SHORT_NEEDLE = 32

const widthAt = (text: string, offset: number): number => ((text.codePointAt(offset) as number) > 0xffff ? 2 : 1)

export function concat(parts: readonly string[]): string {
  if (parts.reduce((length, part) => length + part.length, 0) <= MAX_LENGTH) return parts.join('')
  throw new XmlError('ERR_LIMIT', `An XPath string is too long: the limit is ${MAX_LENGTH} characters.`)
}

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length
  let length = 0
  for (let offset = 0; offset < text.length; offset += widthAt(text, offset)) length++
  return length
}

export function substring(text: string, start: number, length: number | undefined): string {
  const first = Math.round(start)
  const end = length === undefined ? Number.POSITIVE_INFINITY : first + Math.round(length)
  const from = Math.max(first, 1)
  if (!(from < end)) return ''
  if (!SURROGATE.test(text)) return text.slice(from - 1, end - 1)
  const offsetOf = (position: number): number => {
    let offset = 0
    for (let at = 1; at < position && offset < text.length; at++) offset += widthAt(text, offset)
    return offset
  }
  return text.slice(offsetOf(from), offsetOf(end))
}

/** A long needle is searched for with the algorithm of Knuth, Morris and Pratt. */
export function indexOf(text: string, needle: string): number {
  if (needle.length <= SHORT_NEEDLE) return text.indexOf(needle)
  const borders = new Int32Array(needle.length)
  const advance = (matched: number, unit: number): number => {
    let length = matched
    while (length > 0 && needle.charCodeAt(length) !== unit) length = borders[length - 1]
    return needle.charCodeAt(length) === unit ? length + 1 : 0
  }
  for (let i = 1; i < needle.length; i++) borders[i] = advance(borders[i - 1], needle.charCodeAt(i))
  for (let i = 0, matched = 0; i < text.length; i++) {
    matched = advance(matched, text.charCodeAt(i))
    if (matched === needle.length) return i + 1 - matched
  }
  return -1
}

export function words(text: string, budget: WorkBudget): string[] {
  budget.spend(2 + text.length)
  return text.match(/[^ \t\n\r]+/g) ?? []
}

export function translate(text: string, from: string, to: string, budget: WorkBudget): string {
  budget.spend(4 + 2 * (text.length + from.length + to.length))
  const replacements = new Map<string, string>()
  const targets = to[Symbol.iterator]()
  for (const char of from) {
    const target = targets.next().value ?? ''
    if (!replacements.has(char)) replacements.set(char, target)
  }
  const chars: string[] = []
  let result = ''
  for (const char of text) if (chars.push(replacements.get(char) ?? char) === 4096) result += chars.splice(0).join('')
  return result + chars.join('')
}
