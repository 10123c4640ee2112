// Changes a document's bytes at a few places, and leaves every other byte as it was.

import { XmlError } from '../errors.js'
import type { Span } from '../events.js'
import { concatBytes } from '../text/bytes.js'
import { encode } from './encode.js'

/** Replaces the text from `start` to `end` with `xml`. Each offset must touch a "<", ">" or "/" of a tag. */
export interface Edit extends Span {
  readonly xml: string
}

/** Bytes with the text that they decode to. */
interface Decoded {
  readonly bytes: Uint8Array
  readonly text: string
  readonly encoding: string
}

const DELIMITER = /[<>/]/
const ESCAPE = 0x1b

/** ISO-2022-JP reuses ASCII's bytes for other characters, between escape sequences. Returns a copy without those. */
function maskShiftedBytes(bytes: Uint8Array): Uint8Array {
  let shifted = false
  return bytes.map((byte, at) => {
    if (byte === ESCAPE) shifted = bytes[at + 1] === 0x24 || bytes[at + 2] === 0x49
    return shifted ? 0 : byte
  })
}

/**
 * Turns text offsets into byte offsets. In every encoding but UTF-16 a delimiter is its ASCII byte, and no other
 * character holds that byte: so count them, from an end or from the last one that was asked for, whichever is nearest.
 */
function byteOffsets({ bytes, text, encoding }: Decoded): (offset: number) => number {
  if (encoding.startsWith('utf-16')) return (offset) => offset * 2
  const searched = encoding === 'iso-2022-jp' ? maskShiftedBytes(bytes) : bytes
  const latest = new Map<string, [inText: number, inBytes: number]>()
  return (offset) => {
    const anchor = DELIMITER.test(text.charAt(offset)) ? offset : offset - 1
    const delimiter = text.charAt(anchor)
    if (!DELIMITER.test(delimiter))
      throw new XmlError('ERR_INVALID_ARGUMENT', 'An edit must start and end at the edge of a tag.')
    const byte = delimiter.charCodeAt(0)
    // A chunk of an ISO-2022-JP stream may begin among shifted bytes, so it is always counted from its end.
    const isNearStart = anchor * 2 < text.length && searched === bytes
    const edge = isNearStart ? [-1, -1] : [text.length, bytes.length]
    const last = latest.get(delimiter) ?? edge
    let [at, found] = Math.abs(last[0] - anchor) < Math.abs(edge[0] - anchor) ? last : edge
    for (; at < anchor; at = text.indexOf(delimiter, at + 1)) found = searched.indexOf(byte, found + 1)
    for (; at > anchor; at = text.lastIndexOf(delimiter, at - 1)) found = searched.lastIndexOf(byte, found - 1)
    latest.set(delimiter, [at, found])
    return found + offset - anchor
  }
}

function inOrder(edits: readonly Edit[], { length }: string): Edit[] {
  const sorted = [...edits].sort((a, b) => a.start - b.start || a.end - b.end)
  if (sorted.every(({ start, end }, i) => start >= (sorted[i - 1]?.end ?? 0) && start <= end && end <= length))
    return sorted
  throw new XmlError('ERR_INVALID_ARGUMENT', 'Edits must lie within the text, and must not overlap.')
}

/** Applies edits that do not overlap to a string. */
export function spliceText(text: string, edits: readonly Edit[]): string {
  let result = ''
  let copied = 0
  for (const { start, end, xml } of inOrder(edits, text)) {
    result += text.slice(copied, start) + xml
    copied = end
  }
  return result + text.slice(copied)
}

/**
 * Applies edits that do not overlap to a document's bytes, and changes no other byte. The offsets are in `source.text`,
 * which starts at the first of `source.bytes`. The new markup is written as `escapeForEncoding` describes.
 */
export function spliceBytes(source: Decoded, edits: readonly Edit[]): Uint8Array {
  const byteOffset = byteOffsets(source)
  const pieces: Uint8Array[] = []
  let copied = 0
  for (const { start, end, xml } of inOrder(edits, source.text)) {
    const cut = byteOffset(start)
    pieces.push(source.bytes.subarray(copied, cut), encode(xml, source.encoding))
    copied = end === start ? cut : byteOffset(end)
  }
  return concatBytes([...pieces, source.bytes.subarray(copied)])
}
