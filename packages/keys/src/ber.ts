// BER (ITU-T X.690 section 8), in which keys, certificates and their containers may be written.
import { BIT_STRING, DerReader, SEQUENCE } from './der.js'
import { KeyError } from './errors.js'

const CONSTRUCTED = 0x20
const INDEFINITE = -1

/** The universal tags of the bit, octet and character strings and of the times, which may be written in pieces. */
const isString = (tag: number): boolean => tag === 3 || tag === 4 || tag === 12 || (tag >= 18 && tag <= 30)

/**
 * A {@link DerReader} that also takes what only BER allows: lengths that are longer than needed or indefinite, and
 * strings in pieces. `element` gives the bytes as they were written, since a signature covers those. A string in
 * pieces has the tag of a whole one, and its contents are the pieces joined.
 */
export class BerReader extends DerReader {
  readonly #bytes: Uint8Array
  readonly #subject: string
  readonly #code: string
  #offset = 0
  #end: number
  /** The length in the header that was read last. */
  #length = 0
  /** Where the contents of the element that was passed last start and end. */
  #contentsStart = 0
  #contentsEnd = 0

  constructor(bytes: Uint8Array, subject = 'structure', code = 'ERR_DER_MALFORMED') {
    super(bytes, subject, code)
    this.#bytes = bytes
    this.#subject = subject
    this.#code = code
    this.#end = bytes.length
  }

  static override open(bytes: Uint8Array, subject?: string, code?: string): BerReader {
    const outer = new BerReader(bytes, subject, code)
    const members = outer.enter()
    outer.end()
    return members
  }

  override peek(): number | undefined {
    if (this.#offset >= this.#end) return undefined
    const tag = this.#bytes[this.#offset]
    return isString(tag - CONSTRUCTED) ? tag - CONSTRUCTED : tag
  }

  override skip(tag?: number): void {
    this.#advance(tag)
  }

  override contents(tag?: number): Uint8Array {
    const isInPieces = this.#advance(tag)
    return isInPieces ? this.#joinPieces() : this.#bytes.subarray(this.#contentsStart, this.#contentsEnd)
  }

  override element(tag?: number): Uint8Array {
    const start = this.#offset
    this.#advance(tag)
    return this.#bytes.subarray(start, this.#offset)
  }

  override enter(tag: number = SEQUENCE): BerReader {
    if (this.#advance(tag)) return new BerReader(this.#joinPieces(), this.#subject, this.#code)
    const inner = new BerReader(this.#bytes, this.#subject, this.#code)
    inner.#offset = this.#contentsStart
    inner.#end = this.#contentsEnd
    return inner
  }

  override optional(tag: number): BerReader | undefined {
    return this.peek() === tag ? this.enter(tag) : undefined
  }

  override end(): void {
    if (this.#offset < this.#end) this.fail('unexpected data follows')
  }

  override fail(reason: string): never {
    const message = `The ${this.#subject} is malformed: ${reason} (DER offset ${this.#offset}). Check that it is complete and unaltered.`
    throw new KeyError(this.#code, message)
  }

  /** Reads the header at `start` into `#length`, and returns the offset of the contents. */
  #readHeader(start: number, end: number): number {
    const bytes = this.#bytes
    let at = start
    if (at + 2 > end) this.fail('an element is missing')
    if ((bytes[at++] & 0x1f) === 0x1f) {
      // A tag number above 30 continues in the following octets.
      while (at < end && bytes[at] & 0x80) at++
      if (++at >= end) this.fail('an element is cut short')
    }
    let length = bytes[at++]
    if (length === 0x80) {
      if (!(bytes[start] & CONSTRUCTED)) this.fail('a primitive element has an indefinite length')
      length = INDEFINITE
    } else if (length > 0x80) {
      const stop = at + length - 0x80
      if (stop > end) this.fail('an element is cut short')
      for (length = 0; at < stop; at++) length = length * 256 + bytes[at]
    }
    if (length > end - at) this.fail('an element is cut short')
    this.#length = length
    return at
  }

  /** The offset after the end-of-contents octets that close the indefinite contents at `start`. */
  #findEnd(start: number): number {
    let at = start
    for (let depth = 1; depth > 0; ) {
      if (at + 2 > this.#end) this.fail('an element is cut short')
      if (this.#bytes[at] === 0 && this.#bytes[at + 1] === 0) depth--
      at = this.#readHeader(at, this.#end)
      if (this.#length === INDEFINITE) depth++
      else at += this.#length
    }
    return at
  }

  /** Moves past the next element, and returns whether it is a string in pieces. */
  #advance(tag: number | undefined): boolean {
    const found = this.#bytes[this.#offset]
    // Under an implicit tag, only the caller knows that a constructed element is a string.
    const isInPieces =
      isString(found - CONSTRUCTED) ||
      (tag !== undefined && tag >= 0x80 && found === tag + CONSTRUCTED && !(tag & CONSTRUCTED))
    const matches = tag === undefined || found === tag || (isInPieces && found - CONSTRUCTED === tag)
    if (!matches && this.#offset + 2 <= this.#end) this.fail(`expected tag 0x${tag.toString(16)}`)
    const start = this.#readHeader(this.#offset, this.#end)
    const length = this.#length
    this.#offset = length === INDEFINITE ? this.#findEnd(start) : start + length
    this.#contentsStart = start
    this.#contentsEnd = length === INDEFINITE ? this.#offset - 2 : this.#offset
    return isInPieces && found !== tag
  }

  /** The contents of the string that was passed last. Its pieces may themselves be in pieces. */
  #joinPieces(): Uint8Array {
    const bytes = this.#bytes
    const joined = new Uint8Array(this.#contentsEnd - this.#contentsStart)
    let size = 0
    for (let at = this.#contentsStart; at < this.#contentsEnd; ) {
      const tag = bytes[at]
      at = this.#readHeader(at, this.#contentsEnd)
      const end = at + this.#length
      if (tag === 0 ? end > at : !isString(tag & ~CONSTRUCTED)) this.fail('a piece of a string is not a string')
      if (tag & CONSTRUCTED) continue
      if (tag === BIT_STRING && end > at) {
        // Each piece starts with its count of unused bits, and only the last piece may have any.
        if (joined[0] !== 0) this.fail('a BIT STRING does not hold whole octets')
        joined[0] = bytes[at++]
        size ||= 1
      }
      joined.set(bytes.subarray(at, end), size)
      size += end - at
      at = end
    }
    return joined.subarray(0, size)
  }
}
