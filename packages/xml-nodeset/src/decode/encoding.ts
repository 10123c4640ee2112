// Which encoding a document is in (XML 1.0 section 4.3.3 and appendix F), and a strict decoder for it.
import { quote, XmlError } from '../errors.js'
import { START } from '../source/position.js'

export interface Decoder {
  /** Throws on invalid bytes. A byte order mark is kept, as U+FEFF. */
  decode(bytes: Uint8Array, options?: { stream: boolean }): string
}

const ASCII = /^(us-?ascii|ascii|ansi_x3\.4-1968|iso646-us)$/
const LATIN_1 = /^(iso[-_]?8859[-_]?1|latin-?1|l1|iso-ir-100|(cp|ibm)819|csisolatin1)$/
// The platform reads these labels as Windows code pages, which put letters where ISO has control characters.
const ISO_WITH_CONTROLS = /^(iso[-_]?8859[-_]?(9|11)|latin5|l5|iso-ir-148|csisolatin5)$/
// The white space is XML's own. JavaScript's \s also has U+1680 and U+FEFF, which can be part of an instruction's name.
const DECLARED = /^<\?xml[ \t\r\n][^>]*?\bencoding[ \t\r\n]*=[ \t\r\n]*(["'])([A-Za-z][\w.-]*)\1/

/** Enough bytes to hold any XML declaration that is not padded on purpose. */
export const HEAD_SIZE = 1024

function encodingByFirstBytes([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0 && b === 0) || (c === 0 && d === 0) || (a === 0x4c && b === 0x6f && c === 0xa7 && d === 0x94))
    throw new XmlError('ERR_UNSUPPORTED', 'The document is UTF-32, EBCDIC or binary data. Convert it to UTF-8.', START)
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8'
  if ((a === 0xff && b === 0xfe) || (a === 0x3c && b === 0)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || (a === 0 && b === 0x3c)) return 'utf-16be'
  return undefined
}

function encodingByLabel(label: string): string {
  const name = label.toLowerCase()
  if (name === 'utf-8') return name
  if (ASCII.test(name)) return 'us-ascii'
  if (LATIN_1.test(name)) return 'iso-8859-1'
  if (ISO_WITH_CONTROLS.test(name)) return name.endsWith('11') ? 'iso-8859-11' : 'iso-8859-9'
  try {
    return new TextDecoder(name === 'iso-10646-ucs-2' ? 'utf-16' : name).encoding
  } catch {
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `This runtime cannot read the encoding ${quote(label)}. Convert the document to UTF-8.`,
      START,
    )
  }
}

const lenient = /* @__PURE__ */ new TextDecoder()

/** The encoding's name in lower case, from the document's first bytes. */
export function detectEncoding(bytes: Uint8Array): string {
  const actual = encodingByFirstBytes(bytes)
  const first = bytes.subarray(0, HEAD_SIZE)
  const head = actual
    ? new TextDecoder(actual).decode(first)
    : lenient.decode(first.subarray(0, first.indexOf(0x3e) + 1 || HEAD_SIZE))
  if (bytes.length >= HEAD_SIZE && /^<\?xml[ \t\r\n][^>]*$/.test(head))
    throw new XmlError('ERR_XML_MALFORMED', `The XML declaration does not end within ${HEAD_SIZE} bytes.`, START)
  const label = DECLARED.exec(head)?.[2]
  if (label === undefined) return actual ?? 'utf-8'
  const declared = encodingByLabel(label)
  const agrees = declared.startsWith('utf-16') ? actual?.startsWith('utf-16') : (actual ?? declared) === declared
  if (agrees) return actual ?? declared
  throw new XmlError(
    'ERR_XML_MALFORMED',
    `The document declares the encoding ${quote(label)}, but its first bytes are ${actual?.toUpperCase() ?? 'not UTF-16'}. ` +
      'Correct the declaration, or decode the text yourself and pass a string.',
    START,
  )
}

const INVALID = 0xfffd

function singleByteDecoder(encoding: string): Decoder {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => byte)
  if (encoding === 'us-ascii') table.fill(INVALID, 0x80)
  else if (encoding !== 'iso-8859-1') {
    const letters = new TextDecoder(encoding).decode(Uint8Array.from(table.subarray(0xa0)))
    for (let i = 0; i < letters.length; i++) table[0xa0 + i] = letters.charCodeAt(i)
  }
  return {
    decode(bytes) {
      const units = new Uint16Array(bytes.length)
      for (let i = 0; i < bytes.length; i++) units[i] = table[bytes[i]]
      if (units.includes(INVALID)) throw new TypeError('invalid byte')
      const pieces: string[] = []
      for (let i = 0; i < units.length; i += 8192)
        pieces.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(i, i + 8192)))
      return pieces.join('')
    },
  }
}

export function createDecoder(encoding: string): Decoder {
  if (/^(us-ascii|iso-8859-(1|9|11))$/.test(encoding)) return singleByteDecoder(encoding)
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true })
  if (encoding === 'utf-8') return decoder
  // Outside its streaming mode, some versions of Node read windows-1252 as ISO-8859-1.
  return {
    decode: (bytes, options) => decoder.decode(bytes, { stream: true }) + (options?.stream ? '' : decoder.decode()),
  }
}
