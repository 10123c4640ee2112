// The parser and the tree work on UTF-8, which is also what Canonical XML writes. A part of the source becomes a string
// only when something asks for it.

/** Zeros follow the text. No XML character is zero, so a scan stops there without checking its position. */
const PADDING = 8
/** Up to this length, ASCII is turned into a string faster by hand than by a call into the platform. */
const SHORT = 12

const encoder = /* @__PURE__ */ new TextEncoder()
const decoder = /* @__PURE__ */ new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

/** Whether a byte continues a character that an earlier byte began. */
export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80

/** The length of valid UTF-8 without a last character that is incomplete. */
export function endOfWholeCharacters(bytes: Uint8Array): number {
  let last = bytes.length - 1
  while (last > 0 && isContinuation(bytes[last])) last--
  if (last < 0 || bytes[last] < 0x80) return bytes.length
  return last + (bytes[last] < 0xe0 ? 2 : bytes[last] < 0xf0 ? 3 : 4) > bytes.length ? last : bytes.length
}

/** A document, or one chunk of a stream, in an array that no caller holds. Nothing changes it. */
export class Utf8Source {
  readonly words: DataView

  private constructor(
    readonly bytes: Uint8Array,
    readonly length: number,
  ) {
    this.words = new DataView(bytes.buffer)
  }

  static copyOf(...pieces: readonly Uint8Array[]): Utf8Source {
    const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, PADDING))
    let length = 0
    for (const piece of pieces) {
      bytes.set(piece, length)
      length += piece.length
    }
    return new Utf8Source(bytes, length)
  }

  /** `text` must not hold half of a surrogate pair. */
  static fromText(text: string): Utf8Source {
    // Markup is mostly ASCII, so this room is nearly always enough.
    const room = text.length + (text.length >> 4) + 64
    const bytes = new Uint8Array(room + PADDING)
    const { read, written } = encoder.encodeInto(text, bytes.subarray(0, room))
    if (read === text.length) return new Utf8Source(bytes, written)
    return Utf8Source.copyOf(bytes.subarray(0, written), encoder.encode(text.slice(read)))
  }

  /** Throws a `TypeError` if the bytes are not valid UTF-8. */
  decode(start: number, end: number): string {
    const { bytes } = this
    if (end - start <= SHORT) {
      let text = ''
      for (let at = start; at < end && bytes[at] < 0x80; at++) text += String.fromCharCode(bytes[at])
      if (text.length === end - start) return text
    }
    return decoder.decode(bytes.subarray(start, end))
  }
}
