// Serial numbers and times, as certificates and CRLs share them: RFC 5280 sections 4.1.2.2 and 4.1.2.5.
import { type DerReader, encode, INTEGER } from '@xmlseal/keys/der'
import { toHex, toLatin1 } from './bytes.js'

const UTC_TIME = 0x17
const GENERALIZED_TIME = 0x18
/** RFC 5280 allows 20 octets, and some CAs use more. */
const LONGEST_SERIAL = 128
const LONGEST_TIME = 40
/** Old CAs also wrote times without seconds, with fractions, or with an offset. */
const TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)?(?:\.\d+)?(Z|[+-]\d{4})$/

export function readSerialNumber(reader: DerReader): bigint {
  const octets = reader.contents(INTEGER)
  if (octets.length === 0 || octets.length > LONGEST_SERIAL) reader.fail('a serial number is empty or too long')
  return BigInt.asIntN(8 * octets.length, BigInt(`0x${toHex(octets)}`))
}

export const isTime = (tag: number | undefined): boolean => tag === UTC_TIME || tag === GENERALIZED_TIME

export function readTime(reader: DerReader): Date {
  const isShort = reader.peek() === UTC_TIME
  const text = toLatin1(reader.contents(isShort ? UTC_TIME : GENERALIZED_TIME).subarray(0, LONGEST_TIME))
  const century = isShort ? (text < '5' ? '20' : '19') : ''
  const [, year, month, day, hour, minute, second = '00', zone] = TIME.exec(century + text) ?? reader.fail('not a time')
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`
  const date = new Date(local + zone.replace(/\d\d$/, ':$&'))
  // Date reads 30 February as a day in March.
  if (Number.isNaN(date.getTime()) || new Date(`${local}Z`).getUTCDate() !== Number(day)) reader.fail('no such time')
  return date
}

export function encodeTime(date: Date): Uint8Array {
  const digits = new TextEncoder().encode(date.toISOString().replace(/[-:T]|\.\d+/g, ''))
  const year = date.getUTCFullYear()
  return year >= 1950 && year < 2050 ? encode(UTC_TIME, digits.subarray(2)) : encode(GENERALIZED_TIME, digits)
}
