// A cursor over a chunk of text that reads its UTF-8 instead: a byte is read three times as fast as a string's character.
import type { SourceChunk } from '../events.js'
import { flattened } from '../text/strings.js'

/** Runs of characters that stand for themselves, in the source and in Canonical XML. */
export const enum Run {
  TEXT = 1,
  VALUE = 2,
}

const NAME_START = 4
const IN_NAME = 8
const SPACE = 16

/** For each bit of a class, from the lowest: the ASCII characters that have it. */
const MEMBERS = [/[\t\n -%'-;=?-\\^-\x7f]/, /[ !#-%(-;=-\x7f]/, /[A-Za-z_]/, /[\w:.-]/, /[ \t\r\n]/]

const CLASSES = Uint8Array.from({ length: 0x100 }, (_, byte) =>
  MEMBERS.reduce((classes, members, bit) => classes | (Number(members.test(String.fromCharCode(byte))) << bit), 0),
)

const CAPACITY = 100_000
const LONGEST_NAME = 64
const SLOTS = 1024

/** The chunk, ended by a zero, which is in no class; then a slot for each recent name. */
const bytes = new Uint8Array(CAPACITY + (1 + SLOTS) * LONGEST_NAME)
const room = bytes.subarray(0, CAPACITY)
const encoder = new TextEncoder()
const words = new DataView(bytes.buffer)
/** By slot, so that a name is one string: compared by address, and holding on to no chunk. */
const recentNames: string[] = new Array(SLOTS).fill('')

const placeOf = (slot: number): number => CAPACITY + (1 + slot) * LONGEST_NAME
/** By depth, modulo its length: the slot of the name that an end tag is likely to have. */
const slotsByDepth = new Uint16Array(64)

/** "amp;" as a little-endian integer. */
const AMP = 0x3b706d61

function sameBytes(a: number, b: number, length: number): boolean {
  let at = 0
  for (; at + 4 < length; at += 4) if (words.getInt32(a + at) !== words.getInt32(b + at)) return false
  return (words.getInt32(a + at) ^ words.getInt32(b + at)) >>> (8 * (at + 4 - length)) === 0
}

const holds = (slot: number, start: number, length: number): boolean =>
  recentNames[slot].length === length && sameBytes(start, placeOf(slot), length)

class Mirror {
  chunk: SourceChunk | undefined
  at = 0
  /** Whether the last run had a line end of two characters. */
  hadCrLf = false
  /** How many more bytes than characters lie before the cursor. */
  #surplus = 0
  /** The index of the first character that did not fit. */
  #limit = 0
  #turn = 0

  /** The cursor's place in the chunk. */
  get index(): number {
    return this.at - this.#surplus
  }

  /** Within a chunk it only moves forward. */
  seek(chunk: SourceChunk, index: number): void {
    if (chunk !== this.chunk || index > this.#limit) this.#load(chunk, index)
    let { at } = this
    let surplus = this.#surplus
    while (at - surplus < index) {
      const length = bytes[at] < 0x80 ? 1 : bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4
      at += length
      surplus += length === 4 ? 2 : length - 1
    }
    this.at = at
    this.#surplus = surplus
  }

  #load(chunk: SourceChunk, index: number): void {
    const { read, written } = encoder.encodeInto(chunk.text.slice(index), room)
    bytes[written] = 0
    this.chunk = chunk
    this.at = 0
    this.#surplus = -index
    this.#limit = index + read
  }

  skip(byte: number): boolean {
    if (bytes[this.at] !== byte) return false
    this.at++
    return true
  }

  /** Says whether there were any. */
  skipSpaces(): boolean {
    const start = this.at
    while (CLASSES[bytes[this.at]] & SPACE) this.at++
    return this.at > start
  }

  /** Whether white space, "/" or ">" comes next. */
  endsName(): boolean {
    const byte = bytes[this.at]
    return byte === 0x3e || byte === 0x2f || (CLASSES[byte] & SPACE) !== 0
  }

  /** Takes `name`, if it comes next and is the last that was taken at this depth. */
  skipName(name: string, depth: number): boolean {
    const slot = slotsByDepth[depth & 63]
    if (recentNames[slot] !== name || !sameBytes(this.at, placeOf(slot), name.length)) return false
    this.at += name.length
    return true
  }

  /** Takes a short name in ASCII. It may be only the start of a name: the caller checks what follows. */
  name(depth: number): string | undefined {
    const start = this.at
    if ((CLASSES[bytes[start]] & NAME_START) === 0) return undefined
    let at = start
    let hash = 0
    for (let byte = bytes[at]; CLASSES[byte] & IN_NAME; byte = bytes[++at]) hash = (Math.imul(hash, 31) + byte) | 0
    const length = at - start
    if (length > LONGEST_NAME) return undefined
    this.at = at
    let slot = (hash ^ (hash >>> 10)) & (SLOTS - 1)
    if (!holds(slot, start, length)) slot = this.#secondChoice(slot, start)
    slotsByDepth[depth & 63] = slot
    return recentNames[slot]
  }

  /** A name is kept in its own slot or the one beside it, and new ones take those in turn. */
  #secondChoice(own: number, start: number): number {
    if (holds(own ^ 1, start, this.at - start)) return own ^ 1
    this.#turn ^= 1
    const slot = own ^ this.#turn
    bytes.copyWithin(placeOf(slot), start, this.at)
    recentNames[slot] = Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, this.at))
    return slot
  }

  /** Takes a run, which may be empty. It also reads "&amp;", and in text CR LF. */
  run(kind: Run): string {
    const { text } = this.chunk as SourceChunk
    let { at } = this
    let surplus = this.#surplus
    let start = at - surplus
    let before = ''
    this.hadCrLf = false
    for (;;) {
      while (CLASSES[bytes[at]] & kind) at++
      const byte = bytes[at]
      // Those from 0xEF on start U+F000 and above, among which XML forbids some.
      if (byte >= 0x80 && byte < 0xef) {
        const following = byte < 0xe0 ? 1 : 2
        at += 1 + following
        surplus += following
      } else if (byte === 0x26 && words.getInt32(at + 1, true) === AMP) {
        before += text.slice(start, at - surplus + 1)
        at += '&amp;'.length
        start = at - surplus
      } else if (kind === Run.TEXT && byte === 0x0d && bytes[at + 1] === 0x0a) {
        before += text.slice(start, at - surplus)
        start = ++at - surplus
        this.hadCrLf = true
      } else break
    }
    this.at = at
    this.#surplus = surplus
    const run = before + text.slice(start, at - surplus)
    return before.length > 64 ? flattened(run) : run
  }
}

/** There is one, since the engine reads a constant array faster. A handler that parses takes it over: check `chunk`. */
export const MIRROR: Mirror = new Mirror()
