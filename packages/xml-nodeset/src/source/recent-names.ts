// The names that were read lately, found by their bytes. A name that comes again needs no new string.
import { isQualifiedName } from '../text/syntax.js'
import type { Utf8Source } from './utf8-source.js'

const LONGEST_NAME = 64
const SLOTS = 1024
export const NO_SLOT = -1

/** By slot: the name, its length in bytes, and those bytes. */
const names: string[] = /* @__PURE__ */ new Array(SLOTS).fill('')
const lengths = /* @__PURE__ */ new Uint8Array(SLOTS)
const spellings = /* @__PURE__ */ new DataView(new ArrayBuffer(SLOTS * LONGEST_NAME))
let turn = 0

export const nameIn = (slot: number): string => names[slot]
export const lengthIn = (slot: number): number => lengths[slot]

/** Whether the name in a slot stands at `start`. It compares four bytes at a time, and ignores those after the name. */
export function standsAt(slot: number, words: DataView, start: number): boolean {
  const length = lengths[slot]
  const own = slot * LONGEST_NAME
  let at = 0
  for (; at + 4 < length; at += 4)
    if (words.getInt32(start + at, true) !== spellings.getInt32(own + at, true)) return false
  return (words.getInt32(start + at, true) ^ spellings.getInt32(own + at, true)) << (8 * (at + 4 - length)) === 0
}

/** The slot of the name between two offsets, or `NO_SLOT` if that is a long name or no valid one. */
export function slotOf(source: Utf8Source, start: number, end: number, hash: number): number {
  const slot = (hash ^ (hash >>> 10)) & (SLOTS - 1)
  if (lengths[slot] === end - start && standsAt(slot, source.words, start)) return slot
  // A name is kept in its own slot or in the one beside it. New names take those two in turn.
  if (lengths[slot ^ 1] === end - start && standsAt(slot ^ 1, source.words, start)) return slot ^ 1
  turn ^= 1
  return keep(slot ^ turn, source, start, end)
}

function keep(slot: number, source: Utf8Source, start: number, end: number): number {
  if (end - start > LONGEST_NAME) return NO_SLOT
  let name: string
  try {
    name = source.decode(start, end)
  } catch {
    return NO_SLOT
  }
  if (!isQualifiedName(name)) return NO_SLOT
  names[slot] = name
  lengths[slot] = end - start
  for (let at = start; at < end; at++) spellings.setUint8(slot * LONGEST_NAME + at - start, source.bytes[at])
  return slot
}
