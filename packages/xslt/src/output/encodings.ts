// Output encodings. The platform encodes only UTF-8, so the table of any other encoding is built from its decoder.
import { decode } from '@xmlseal/xml-nodeset'

export interface Encoding {
  /** As the stylesheet spells it. */
  readonly label: string
  readonly byteOrderMark: boolean
  /** Undefined for an encoding that holds every character. */
  readonly holds: ((char: string) => boolean) | undefined
  encode(text: string): Uint8Array
}

/** From a character beyond ASCII to its one or two bytes. */
type Table = ReadonlyMap<string, number>

const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text)

export const UTF_8: Encoding = { label: 'UTF-8', byteOrderMark: false, holds: undefined, encode: utf8 }

function utf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length))
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian)
  return new Uint8Array(view.buffer)
}

/** How the parser reads these bytes in a document that declares this encoding. */
function read(label: string, ...bytes: number[]): { encoding: string; text: string } | undefined {
  const declaration = `<?xml version="1.0" encoding="${label}"?>`
  try {
    const { encoding, text } = decode(Uint8Array.of(...utf8(declaration), ...bytes))
    return { encoding, text: text.slice(declaration.length) }
  } catch {
    return undefined
  }
}

function makeTable(encoding: string): Table {
  const table = new Map<string, number>()
  const add = (char: string, code: number): void => {
    if (/^[^\0-\x7e\uFFFD]$/u.test(char) && !table.has(char)) table.set(char, code)
  }
  const decoder = new TextDecoder(encoding)
  const hasPairs = /^(shift_jis|euc-|gb|big5)/.test(encoding)
  for (let first = 0x7f; first <= 0xff; first++) {
    const single = read(encoding, first)
    if (single) add(single.text, first)
    else if (hasPairs)
      for (let second = 0x40; second <= 0xfe; second++)
        add(decoder.decode(Uint8Array.of(first, second)), (first << 8) | second)
  }
  return table
}

const tables = new Map<string, Table>()

function encodeBy(table: Table, text: string): Uint8Array {
  const bytes = new Uint8Array(2 * text.length)
  let length = 0
  for (const char of text) {
    const code = char < '\x7f' ? char.charCodeAt(0) : (table.get(char) as number)
    if (code > 0xff) bytes[length++] = code >> 8
    bytes[length++] = code & 0xff
  }
  return bytes.slice(0, length)
}

export function findEncoding(label: string): Encoding | undefined {
  if (/^utf-16([lb]e)?$/i.test(label))
    return { ...UTF_8, label, byteOrderMark: /16$/.test(label), encode: (text) => utf16(text, !/be$/i.test(label)) }
  const encoding = /^[A-Za-z][\w.-]{0,63}$/.test(label) ? read(label)?.encoding : undefined
  if (encoding === undefined) return undefined
  if (encoding === 'utf-8') return { ...UTF_8, label }
  const table = tables.get(encoding) ?? makeTable(encoding)
  tables.set(encoding, table)
  return { label, byteOrderMark: false, holds: (char) => table.has(char), encode: (text) => encodeBy(table, text) }
}
