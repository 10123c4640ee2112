// The ASN.1 values that certificates, CRLs, OCSP responses and timestamps have in common.

import { encode, INTEGER } from '@xmlseal/keys/der'
import type { BerReader } from '@xmlseal/keys/internal'
import { toHex, toLatin1 } from './bytes.js'

export const BOOLEAN = 0x01
export const ENUMERATED = 0x0a
export const SET = 0x31
const UTC_TIME = 0x17
const GENERALIZED_TIME = 0x18
/** RFC 5280 allows 20 octets, and some CAs use more. */
const LONGEST_SERIAL = 128
const LONGEST_TIME = 40
/** Old CAs also wrote times without seconds, with fractions, or with an offset. */
const TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:[.,](\d+))?(Z|[+-]\d{4})$/

/** Reads the members of a SEQUENCE OF or a SET OF, of which an absent one has none. `read` takes one member. */
export function readEach<T>(members: BerReader | undefined, read: (members: BerReader) => T): T[] {
  const values: T[] = []
  while (members?.peek() !== undefined) values.push(read(members))
  return values
}

/** A BOOLEAN under this tag, which is false when it is absent. */
export function readBoolean(reader: BerReader, tag: number): boolean {
  if (reader.peek() !== tag) return false
  const octets = reader.contents()
  if (octets.length === 0) reader.fail('a BOOLEAN is empty')
  return octets.some((octet) => octet !== 0)
}

/** An optional INTEGER under this tag that counts something. */
export function readCount(reader: BerReader, tag: number): number | undefined {
  if (reader.peek() !== tag) return undefined
  const digits = reader.contents()
  if (digits.length === 0 || digits[0] & 0x80) reader.fail('a count is empty or negative')
  return digits.reduce((value, digit) => value * 256 + digit, 0)
}

/** The first 31 named bits of a BIT STRING as a mask, in which bit n is `1 << n`. */
export function readNamedBits(reader: BerReader, tag?: number): number {
  const [unused, ...octets] = reader.contents(tag).subarray(0, 6)
  let mask = 0
  for (let bit = 0; bit < Math.min(31, 8 * octets.length - unused); bit++) {
    if (octets[bit >> 3] & (0x80 >> (bit & 7))) mask |= 1 << bit
  }
  return mask
}

/** RFC 5280 section 4.1.2.2. CRL numbers and nonces are read in the same way. */
export function readSerialNumber(reader: BerReader): bigint {
  const octets = reader.contents(INTEGER)
  if (octets.length === 0 || octets.length > LONGEST_SERIAL) reader.fail('a serial number is empty or too long')
  return BigInt.asIntN(8 * octets.length, BigInt(`0x${toHex(octets)}`))
}

export const isTime = (tag: number | undefined): boolean => tag === UTC_TIME || tag === GENERALIZED_TIME

/** RFC 5280 section 4.1.2.5, which counts whole seconds. */
export function readTime(reader: BerReader): Date {
  return new Date(1000 * Math.floor(readPreciseTime(reader).getTime() / 1000))
}

/** A time with its fraction of a second, cut to whole milliseconds. */
export function readPreciseTime(reader: BerReader): Date {
  const isShort = reader.peek() === UTC_TIME
  const text = toLatin1(reader.contents(isShort ? UTC_TIME : GENERALIZED_TIME).subarray(0, LONGEST_TIME))
  const century = isShort ? (text < '5' ? '20' : '19') : ''
  const [, year, month, day, hour, minute, second = '00', fraction = '', zone] =
    TIME.exec(century + text) ?? reader.fail('a time is not in the form that X.509 requires')
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`
  const date = new Date(`${local}.${fraction.padEnd(3, '0').slice(0, 3)}${zone.replace(/\d\d$/, ':$&')}`)
  // Date reads 30 February as a day in March.
  if (Number.isNaN(date.getTime()) || new Date(`${local}Z`).getUTCDate() !== Number(day))
    reader.fail('a time does not exist')
  return date
}

export function encodeTime(date: Date): Uint8Array {
  const digits = new TextEncoder().encode(date.toISOString().replace(/[-:T]|\.\d+/g, ''))
  const year = date.getUTCFullYear()
  return year >= 1950 && year < 2050 ? encode(UTC_TIME, digits.subarray(2)) : encode(GENERALIZED_TIME, digits)
}
