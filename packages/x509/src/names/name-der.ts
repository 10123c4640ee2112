// Distinguished names in DER: RFC 5280 section 4.1.2.4.
import { DerReader, encode, encodeOid, SEQUENCE } from '@xmlseal/keys/der'
import { decodeStrictly, toHex, toLatin1 } from '../encoding/bytes.js'
import { IA5_TYPES, PRINTABLE_TYPES } from './attribute-types.js'

export interface NameAttribute {
  /** An object identifier, such as `2.5.4.3` for CN. */
  readonly type: string
  /** The text, or the DER of a value that is not text. */
  readonly value: string | Uint8Array
}

/** Relative distinguished names, the most general first, as in a certificate. Most hold one attribute. */
export type DistinguishedName = readonly (readonly NameAttribute[])[]

const SET = 0x31
const UTF8_STRING = 0x0c
const PRINTABLE_STRING = 0x13
const IA5_STRING = 0x16

/** CAs fill these types with UTF-8 or ISO-8859-1, whatever their alphabets are meant to be. */
function decodeLoosely(octets: Uint8Array): string {
  try {
    return decodeStrictly('utf-8', octets)
  } catch {
    return toLatin1(octets)
  }
}

function decodeUtf32(octets: Uint8Array): string {
  const view = new DataView(octets.buffer, octets.byteOffset, octets.length)
  let text = ''
  for (let offset = 0; offset < octets.length; offset += 4) text += String.fromCodePoint(view.getUint32(offset))
  return text
}

const DECODERS = new Map<number | undefined, (octets: Uint8Array) => string>([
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
  const reader = new DerReader(der)
  const decode = DECODERS.get(reader.peek())
  const octets = reader.contents()
  reader.end()
  try {
    return decode?.(octets) ?? der
  } catch {
    // Ill-formed text is still a value: it equals itself and nothing else.
    return der
  }
}

export function readAttribute(der: Uint8Array, readValue: ValueReader = readAttributeValue): NameAttribute {
  const pair = DerReader.open(der)
  const type = pair.oid()
  const attribute = { type, value: readValue(pair.element(), type) }
  pair.end()
  return attribute
}

export function readName(der: Uint8Array, readValue?: ValueReader): DistinguishedName {
  const name: NameAttribute[][] = []
  for (const sequence = DerReader.open(der); sequence.peek() !== undefined; ) {
    const set = sequence.enter(SET)
    const attributes: NameAttribute[] = []
    while (set.peek() !== undefined) attributes.push(readAttribute(set.element(), readValue))
    if (attributes.length > 0) name.push(attributes)
  }
  return name
}

/** Whether an encoded value has a string type that RFC 5280 prescribes for its attribute type. */
export function isUsualString(der: Uint8Array, type: string): boolean {
  if (der[0] === UTF8_STRING) return !IA5_TYPES.includes(type)
  const isAscii = new DerReader(der).contents().every((octet) => octet < 0x80)
  return isAscii && der[0] === (IA5_TYPES.includes(type) ? IA5_STRING : PRINTABLE_STRING)
}

export function encodeName(name: DistinguishedName): Uint8Array {
  const inDerOrder = (a: Uint8Array, b: Uint8Array) => (toHex(a) < toHex(b) ? -1 : 1)
  return encode(SEQUENCE, ...name.map((attributes) => encode(SET, ...attributes.map(encodeAttribute).sort(inDerOrder))))
}

function encodeAttribute({ type, value }: NameAttribute): Uint8Array {
  const encoded = typeof value === 'string' ? encode(stringTag(type, value), new TextEncoder().encode(value)) : value
  return encode(SEQUENCE, encodeOid(type), encoded)
}

function stringTag(type: string, text: string): number {
  if (PRINTABLE_TYPES.includes(type) && /^[a-z\d '()+,./:=?-]*$/i.test(text)) return PRINTABLE_STRING
  return IA5_TYPES.includes(type) && /^[ -~]*$/.test(text) ? IA5_STRING : UTF8_STRING
}
