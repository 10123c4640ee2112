// DER (ITU-T X.690): a strict reader that builds no tree, and the few encoders that keys need.
import { concat, withoutLeadingZeros } from './bytes.js'
import { KeyError } from './errors.js'

/** The tag of an INTEGER. */
export const INTEGER = 0x02
/** The tag of a BIT STRING. */
export const BIT_STRING = 0x03
/** The tag of an OCTET STRING. */
export const OCTET_STRING = 0x04
/** The tag of NULL. */
export const NULL = 0x05
/** The tag of an OBJECT IDENTIFIER. */
export const OID = 0x06
/** The tag of a SEQUENCE. */
export const SEQUENCE = 0x30

const MAX_OID_OCTETS = 128

/**
 * A cursor over consecutive DER elements. Results are views of the input, not copies. A `tag` is the whole
 * identifier octet (`0xa0` for a constructed `[0]`); where it is optional, leaving it out accepts any element.
 *
 * @example
 * const spki = DerReader.open(bytes, 'public key', 'ERR_KEY')
 * const algorithm = spki.enter().oid()
 * const key = spki.bitString()
 * spki.end()
 */
export class DerReader {
  readonly #bytes: Uint8Array
  readonly #subject: string
  readonly #code: string
  #offset = 0
  #end: number

  /** `subject` names the structure in error messages, and `code` is those errors' code. */
  constructor(bytes: Uint8Array, subject = 'structure', code = 'ERR_DER_MALFORMED') {
    this.#bytes = bytes
    this.#subject = subject
    this.#code = code
    this.#end = bytes.length
  }

  /** A reader over the members of the one SEQUENCE that fills `bytes`. */
  static open(bytes: Uint8Array, subject?: string, code?: string): DerReader {
    const outer = new DerReader(bytes, subject, code)
    const members = outer.enter()
    outer.end()
    return members
  }

  /** The tag of the next element, or `undefined` at the end. */
  peek(): number | undefined {
    return this.#offset < this.#end ? this.#bytes[this.#offset] : undefined
  }

  /** Passes the next element. Allocates nothing. */
  skip(tag?: number): void {
    this.#advance(tag)
  }

  /** The contents of the next element. */
  contents(tag?: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(tag), this.#offset)
  }

  /** The next element whole, with its tag and length. */
  element(tag?: number): Uint8Array {
    const start = this.#offset
    this.#advance(tag)
    return this.#bytes.subarray(start, this.#offset)
  }

  /** A reader over the contents of the next element. */
  enter(tag: number = SEQUENCE): DerReader {
    const inner = new DerReader(this.#bytes, this.#subject, this.#code)
    inner.#offset = this.#advance(tag)
    inner.#end = this.#offset
    return inner
  }

  /** Like {@link enter}, when the next element has this tag. */
  optional(tag: number): DerReader | undefined {
    return this.peek() === tag ? this.enter(tag) : undefined
  }

  /** An INTEGER that counts something. It is not negative, and loses precision above 2^53. */
  count(): number {
    const digits = this.contents(INTEGER)
    if (digits.length === 0 || digits[0] & 0x80) this.fail('a count is empty or negative')
    return digits.reduce((value, digit) => value * 256 + digit, 0)
  }

  /** A BIT STRING of whole octets. */
  bitString(): Uint8Array {
    const contents = this.contents(BIT_STRING)
    if (contents[0] !== 0) this.fail('a BIT STRING does not hold whole octets')
    return contents.subarray(1)
  }

  /** An OBJECT IDENTIFIER, in dotted form. */
  oid(): string {
    const contents = this.contents(OID)
    if (contents.length === 0 || contents.length > MAX_OID_OCTETS || contents[contents.length - 1] & 0x80) {
      this.fail('an OBJECT IDENTIFIER is empty, unfinished or too long')
    }
    const arcs: bigint[] = []
    let arc = 0n
    for (const octet of contents) {
      if (arc === 0n && octet === 0x80) this.fail('an OBJECT IDENTIFIER is not in its shortest form')
      arc = (arc << 7n) | BigInt(octet & 0x7f)
      if (octet & 0x80) continue
      arcs.push(arc)
      arc = 0n
    }
    const root = arcs[0] < 80n ? arcs[0] / 40n : 2n
    return [root, arcs[0] - root * 40n, ...arcs.slice(1)].join('.')
  }

  /** Requires that no element is left. */
  end(): void {
    if (this.#offset < this.#end) this.fail('unexpected data follows')
  }

  /** Throws this reader's error, with the current offset. */
  fail(reason: string): never {
    const message = `The ${this.#subject} is malformed: ${reason} (DER offset ${this.#offset}). Check that it is complete and unaltered.`
    throw new KeyError(this.#code, message)
  }

  /** Moves past the next element and returns the offset of its contents. */
  #advance(tag: number | undefined): number {
    const bytes = this.#bytes
    let at = this.#offset
    if (at + 2 > this.#end) this.fail('an element is missing')
    const found = bytes[at++]
    if (tag !== undefined && found !== tag) this.fail(`expected tag 0x${tag.toString(16)}`)
    if ((found & 0x1f) === 0x1f) this.fail('a tag number is above 30')
    let length = bytes[at++]
    if (length === 0x80) this.fail('a length is indefinite, which is BER')
    if (length > 0x80) {
      const stop = at + length - 0x80
      if (stop > this.#end) this.fail('an element is cut short')
      const padded = bytes[at] === 0
      for (length = 0; at < stop; at++) length = length * 256 + bytes[at]
      if (padded || length < 0x80) this.fail('a length is not in its shortest form')
    }
    if (length > this.#end - at) this.fail('an element is cut short')
    this.#offset = at + length
    return at
  }
}

/** An element whose contents are the `parts` in order. */
export function encode(tag: number, ...parts: readonly ArrayLike<number>[]): Uint8Array {
  const length = parts.reduce((sum, part) => sum + part.length, 0)
  if (length < 0x80) return concat([tag, length], ...parts)
  const digits = withoutLeadingZeros(Uint8Array.of(length >>> 24, length >>> 16, length >>> 8, length))
  return concat([tag, 0x80 | digits.length], digits, ...parts)
}

/** The INTEGER with this unsigned big-endian value. */
export function encodeInteger(value: ArrayLike<number>): Uint8Array {
  const digits = withoutLeadingZeros(concat(value))
  return encode(INTEGER, digits.length === 0 || digits[0] & 0x80 ? [0] : [], digits)
}

/** The OBJECT IDENTIFIER with this dotted form. */
export function encodeOid(oid: string): Uint8Array {
  if (!/^[0-2](\.\d+)+$/.test(oid)) throw new KeyError('ERR_INVALID_ARGUMENT', 'An OID is written like 1.2.840.113549.')
  const [root, second, ...rest] = oid.split('.').map(BigInt)
  const octets = [root * 40n + second, ...rest].map((arc) => {
    const digits = [Number(arc & 0x7fn)]
    for (let high = arc >> 7n; high > 0n; high >>= 7n) digits.unshift(Number(high & 0x7fn) | 0x80)
    return digits
  })
  return encode(OID, ...octets)
}
