// Distinguished names in DER: RFC 5280 section 4.1.2.4.

import { encode, encodeOid, SEQUENCE } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { compareBytes, decodeStrictly, toLatin1 } from '../encoding/bytes.js'
import { readEach, SET } from '../encoding/values.js'
import { checkLimit } from '../errors.js'
import { IA5_TYPES, PRINTABLE_TYPES } from './attribute-types.js'

/** One part of a distinguished name, such as `CN=Ada`. */
export interface NameAttribute {
  /** An object identifier, such as `2.5.4.3` for CN. */
  readonly type: string
  /** The text, or the DER of a value that is not text. */
  readonly value: string | Uint8Array
}

/** Relative distinguished names, the most general first, as in a certificate. Most hold one attribute. */
export type DistinguishedName = readonly (readonly NameAttribute[])[]

/** Real names have up to about twenty. */
const MOST_ATTRIBUTES = 100
const CONSTRUCTED = 0x20
const UTF8_STRING = 0x0c
const PRINTABLE_STRING = 0x13
const IA5_STRING = 0x16

/** CAs fill these types with UTF-8 or ISO-8859-1, whatever their alphabets are meant to be. */
function decodeLoosely(octets: Uint8Array): string {
  return decodeStrictly('utf-8', octets) ?? toLatin1(octets)
}

function decodeUtf32(octets: Uint8Array): string | undefined {
  if (octets.length % 4 !== 0) return undefined
  const view = new DataView(octets.buffer, octets.byteOffset, octets.length)
  let text = ''
  for (let offset = 0; offset < octets.length; offset += 4) {
    const codePoint = view.getUint32(offset)
    if (codePoint > 0x10ffff) return undefined
    text += String.fromCodePoint(codePoint)
  }
  return text
}

const DECODERS = new Map<number | undefined, (octets: Uint8Array) => string | undefined>([
  [UTF8_STRING, (octets) => decodeStrictly('utf-8', octets)],
  [0x12, decodeLoosely], // NumericString
  [PRINTABLE_STRING, decodeLoosely],
  [0x14, decodeLoosely], // TeletexString
  [IA5_STRING, decodeLoosely],
  [0x1a, decodeLoosely], // VisibleString
  [0x1c, decodeUtf32], // UniversalString
  [0x1e, (octets) => decodeStrictly('utf-16be', octets)], // BMPString
])

type ValueReader = (der: Uint8Array, type: string) => string | Uint8Array

export function readAttributeValue(der: Uint8Array): string | Uint8Array {
  const reader = new BerReader(der)
  // BER may split a string into pieces, under the constructed form of its tag.
  const tag = der[0] & ~CONSTRUCTED
  const decode = DECODERS.get(tag)
  const octets = reader.contents(decode && tag)
  reader.end()
  // Ill-formed text is still a value: it equals itself and nothing else.
  return decode?.(octets) ?? new Uint8Array(der)
}

/** Reads the next of the `attributes`. */
export function readAttribute(attributes: BerReader, readValue: ValueReader = readAttributeValue): NameAttribute {
  const pair = attributes.enter()
  const type = pair.oid()
  const value = readValue(pair.element(), type)
  pair.end()
  return { type, value }
}

export function readName(der: Uint8Array, readValue?: ValueReader): DistinguishedName {
  const name: NameAttribute[][] = []
  let count = 0
  const readNext = (set: BerReader): NameAttribute => {
    checkLimit('A distinguished name', ++count, MOST_ATTRIBUTES, 'attributes')
    return readAttribute(set, readValue)
  }
  for (const sets = BerReader.open(der); sets.peek() !== undefined; ) {
    const attributes = readEach(sets.enter(SET), readNext)
    if (attributes.length > 0) name.push(attributes)
  }
  return name
}

/** Whether an encoded value has a string type that RFC 5280 prescribes for its attribute type. */
export function isUsualString(der: Uint8Array, type: string): boolean {
  if (der[0] === UTF8_STRING) return !IA5_TYPES.includes(type)
  const isAscii = new BerReader(der).contents().every((octet) => octet < 0x80)
  return isAscii && der[0] === (IA5_TYPES.includes(type) ? IA5_STRING : PRINTABLE_STRING)
}

export function encodeName(name: DistinguishedName): Uint8Array {
  return encode(
    SEQUENCE,
    ...name.map((attributes) => encode(SET, ...attributes.map(encodeAttribute).sort(compareBytes))),
  )
}

function encodeAttribute({ type, value }: NameAttribute): Uint8Array {
  const encoded = typeof value === 'string' ? encode(stringTag(type, value), new TextEncoder().encode(value)) : value
  return encode(SEQUENCE, encodeOid(type), encoded)
}

function stringTag(type: string, text: string): number {
  if (PRINTABLE_TYPES.includes(type) && /^[a-z\d '()+,./:=?-]*$/i.test(text)) return PRINTABLE_STRING
  return IA5_TYPES.includes(type) && /^[ -~]*$/.test(text) ? IA5_STRING : UTF8_STRING
}
