// Canonical octets with an index of the text between their markup. One index serves all trials on those octets.
import type { OctetBuffer } from './octet-buffer.js'

const TAB = 0x09
const LF = 0x0a
const SPACE = 0x20
const BANG = 0x21
const QUOTE = 0x22
const AMPERSAND = 0x26
const SLASH = 0x2f
const LESS = 0x3c
const GREATER = 0x3e
const QUESTION = 0x3f

/** How Canonical XML writes a carriage return. */
export const ESCAPED_CR = '&#xD;'

/** The text between two pieces of markup. It may be empty. */
export interface TextRun {
  /** Offsets in the octets. */
  start: number
  end: number
  /** How many elements are open. */
  depth: number
  /** Whether it holds nothing but white space. */
  isBlank: boolean
  followsStartTag: boolean
  precedesEndTag: boolean
}

/** Whether a run is white space between the children of an element, as opposed to a value. */
export const isGap = (run: TextRun): boolean => run.isBlank && !(run.followsStartTag && run.precedesEndTag)

const BLANK = 1
const FOLLOWS_START_TAG = 2
const PRECEDES_END_TAG = 4
const FLAG_BITS = 3

export function hasAt(octets: Uint8Array, at: number, ascii: string): boolean {
  for (let i = 0; i < ascii.length; i++) if (octets[at + i] !== ascii.charCodeAt(i)) return false
  return true
}

/** The length of the white space character at this place, or 0. */
export function spaceAt(octets: Uint8Array, at: number): number {
  const byte = octets[at]
  if (byte === SPACE || byte === LF || byte === TAB) return 1
  return byte === AMPERSAND && hasAt(octets, at, ESCAPED_CR) ? ESCAPED_CR.length : 0
}

/** In canonical form "<" stands only where markup starts, and every attribute value is in double quotes. */
export function endOfMarkup(octets: Uint8Array, start: number): number {
  const { length } = octets
  const closer = octets[start + 1] === BANG ? '-->' : octets[start + 1] === QUESTION ? '?>' : undefined
  let at = start + 1
  if (closer) {
    while (at < length && !hasAt(octets, at, closer)) at++
    return Math.min(length, at + closer.length)
  }
  for (let isQuoted = false; at < length && (isQuoted || octets[at] !== GREATER); at++)
    if (octets[at] === QUOTE) isQuoted = !isQuoted
  return Math.min(length, at + 1)
}

export class CanonicalText {
  octets: Uint8Array = new Uint8Array(0)
  /** False for data that is not XML, which is one run of text. */
  isXml = false
  /** Where the start tag of the outermost element stands, or -1. */
  rootStart = -1
  runCount = 0
  /** Three numbers for each run inside the outermost element: its start, its end, and its depth with its flags. */
  private runs = new Int32Array(3 * 64)

  /** Indexes other octets, in the same memory. It takes one pass whatever they hold, since a transform can give anything. */
  read(octets: Uint8Array, isXml: boolean): void {
    Object.assign(this, { octets, isXml, rootStart: -1, runCount: 0 })
    if (!isXml) this.add(0, octets.length, 0)
    for (let at = 0, depth = 0, flags = 0; isXml && at < octets.length; at = endOfMarkup(octets, at)) {
      const start = at
      for (let width = spaceAt(octets, at); width > 0; width = spaceAt(octets, at)) at += width
      if (octets[at] === LESS) flags |= BLANK
      while (at < octets.length && octets[at] !== LESS) at++
      const next = octets[at + 1]
      if (depth > 0) this.add(start, at, (depth << FLAG_BITS) | flags | (next === SLASH ? PRECEDES_END_TAG : 0))
      const isStartTag = next !== undefined && next !== SLASH && next !== BANG && next !== QUESTION
      if (isStartTag && this.rootStart < 0) this.rootStart = at
      depth += isStartTag ? 1 : next === SLASH ? -1 : 0
      flags = isStartTag ? FOLLOWS_START_TAG : 0
    }
  }

  private add(start: number, end: number, depthAndFlags: number): void {
    const at = 3 * this.runCount++
    if (at === this.runs.length) {
      const larger = new Int32Array(2 * at)
      larger.set(this.runs)
      this.runs = larger
    }
    this.runs[at] = start
    this.runs[at + 1] = end
    this.runs[at + 2] = depthAndFlags
  }

  /** Visits each run in order. The same object is filled in again for each, so copy it to keep it. */
  forEachRun(visit: (run: TextRun) => void): void {
    const { runs } = this
    const run = { start: 0, end: 0, depth: 0, isBlank: false, followsStartTag: false, precedesEndTag: false }
    for (let at = 0; at < 3 * this.runCount; at += 3) {
      const flags = runs[at + 2]
      run.start = runs[at]
      run.end = runs[at + 1]
      run.depth = flags >> FLAG_BITS
      run.isBlank = (flags & BLANK) !== 0
      run.followsStartTag = (flags & FOLLOWS_START_TAG) !== 0
      run.precedesEndTag = (flags & PRECEDES_END_TAG) !== 0
      visit(run)
    }
  }

  /** Writes the octets with the ranges that `edit` replaces, which must come in order. False if there were none. */
  splice(out: OctetBuffer, edit: (replace: (start: number, end: number, ascii: string) => void) => void): boolean {
    let copied = 0
    let isChanged = false
    edit((start, end, ascii) => {
      if (end - start === ascii.length && hasAt(this.octets, start, ascii)) return
      out.copy(this.octets, copied, start)
      out.ascii(ascii)
      copied = end
      isChanged = true
    })
    return isChanged && out.copy(this.octets, copied)
  }

  /** Replaces each run for which `replacement` gives a text. */
  replaceRuns(out: OctetBuffer, replacement: (run: TextRun) => string | undefined): boolean {
    return this.splice(out, (replace) =>
      this.forEachRun((run) => {
        const text = replacement(run)
        if (text !== undefined) replace(run.start, run.end, text)
      }),
    )
  }

  /** Replaces a sequence of bytes in the runs that `inScope` accepts, or else in all the octets, markup included. */
  replaceAll(out: OctetBuffer, from: string, to: string, inScope?: (run: TextRun) => boolean): boolean {
    const { octets } = this
    const first = from.charCodeAt(0)
    return this.splice(out, (replace) => {
      const within = (start: number, end: number): void => {
        for (let at = start; at < end; at++) {
          if (octets[at] !== first || !hasAt(octets, at, from)) continue
          replace(at, at + from.length, to)
          at += from.length - 1
        }
      }
      if (inScope) this.forEachRun((run) => inScope(run) && within(run.start, run.end))
      else within(0, octets.length)
    })
  }

  includes(ascii: string): boolean {
    const { octets } = this
    const first = ascii.charCodeAt(0)
    for (let at = octets.indexOf(first); at >= 0; at = octets.indexOf(first, at + 1))
      if (hasAt(octets, at, ascii)) return true
    return false
  }

  decode(start = 0, end = this.octets.length): string {
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.octets.subarray(start, end))
  }
}
