import { decode } from '../decode/decode.js'
import type { Position } from '../errors.js'
import { locator } from './position.js'
import { isContinuation, type Utf8Source } from './utf8-source.js'

/** The text that a document was parsed from. */
export interface Source {
  /** The decoded text, with line ends as they were, and a byte order mark as U+FEFF. */
  readonly text: string
  /** The encoding's name in lower case. It is undefined when a string was parsed. */
  readonly encoding: string | undefined
  readonly hasDoctype: boolean
}

const CHECKPOINT_GAP = 256

/** How many UTF-16 code units the characters that begin in a range of UTF-8 have. */
function countUnits(bytes: Uint8Array, start: number, end: number): number {
  let units = 0
  for (let at = start; at < end; at++) if (!isContinuation(bytes[at])) units += bytes[at] < 0xf0 ? 1 : 2
  return units
}

/** A whole document in UTF-8. Its text, and the places in that text, are worked out when they are first needed. */
export class SourceText {
  /** The length of the text. The parser sets this and `hasDoctype`. */
  length = 0
  hasDoctype = false
  #text: string | undefined
  #source: Source | undefined
  #checkpoints: Int32Array | undefined
  #locate: ((offset: number) => Position) | undefined

  constructor(
    readonly utf8: Utf8Source,
    private readonly encoding: string | undefined,
    text: string | undefined,
  ) {
    this.#text = text
  }

  get text(): string {
    this.#text ??= decode(this.utf8.bytes.subarray(0, this.utf8.length)).text
    return this.#text
  }

  /** What callers see. `text` is a property of the object itself, so that a spread copies it. */
  get source(): Source {
    const self = this
    this.#source ??= {
      get text() {
        return self.text
      },
      encoding: this.encoding,
      hasDoctype: this.hasDoctype,
    }
    return this.#source
  }

  /** The offset in the text for an offset in the UTF-8. */
  textOffset(byteOffset: number): number {
    const { bytes, length } = this.utf8
    if (length === this.length) return byteOffset
    this.#checkpoints ??= this.#countCheckpoints()
    const nearest = Math.floor(byteOffset / CHECKPOINT_GAP)
    return this.#checkpoints[nearest] + countUnits(bytes, nearest * CHECKPOINT_GAP, byteOffset)
  }

  #countCheckpoints(): Int32Array {
    const { bytes, length } = this.utf8
    const checkpoints = new Int32Array(Math.floor(length / CHECKPOINT_GAP) + 1)
    for (let i = 1; i < checkpoints.length; i++)
      checkpoints[i] = checkpoints[i - 1] + countUnits(bytes, (i - 1) * CHECKPOINT_GAP, i * CHECKPOINT_GAP)
    return checkpoints
  }

  position(textOffset: number): Position {
    this.#locate ??= locator(this.text)
    return this.#locate(textOffset)
  }
}
