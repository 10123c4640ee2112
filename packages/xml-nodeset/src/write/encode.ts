// Markup to bytes in a document's own encoding, with its meaning unchanged.
import { createDecoder } from '../decode/encoding.js'
import { quote, XmlError } from '../errors.js'

/** A comment, an instruction, a CDATA section or a tag. The last of them in a fragment may lack its end. */
const MARKUP =
  /<!--[\s\S]*?(?:-->|$)|<\?[\s\S]*?(?:\?>|$)|<!\[CDATA\[[\s\S]*?(?:\]\]>|$)|<\/?[^ \t\r\n<>!?](?:[^<>"']+|"[^"]*"|'[^']*')*/g
const ATTRIBUTE_VALUE = /"[^"]*"|'[^']*'/g

/** Finds the characters that are not sure to be their ASCII byte in an encoding that is not Unicode. */
function beyondAscii(encoding: string): RegExp {
  // In these two, readers differ over whether two of ASCII's bytes are the yen sign and the overline.
  return encoding === 'shift_jis' || encoding === 'iso-2022-jp' ? /[^\0-\x7d]|\\/gu : /[^\0-\x7e]/gu
}

const hexOf = (character: string): string => (character.codePointAt(0) as number).toString(16).toUpperCase()

/** The characters beyond ASCII that one byte stands for. The platform has no encoder, so its decoder is asked. */
function singleBytes(encoding: string): Map<string, number> {
  const bytes = new Map([['\x7f', 0x7f]])
  // Multi-byte encodings differ between readers, even in their single bytes.
  if (!/^(iso-8859-|windows-|koi8-|ibm866|macintosh)/.test(encoding)) return bytes
  for (let byte = 0x80; byte <= 0xff; byte++) {
    try {
      const character = createDecoder(encoding).decode(Uint8Array.of(byte))
      // The platform reads a code page's unassigned bytes as control characters, which other readers refuse.
      if (character >= '\xa0' || encoding.startsWith('iso-8859-')) bytes.set(character, byte)
    } catch {
      // The byte is unassigned.
    }
  }
  return bytes
}

/** Applies one function to the matches of a global pattern, and another to the text between them. */
function mapParts(
  text: string,
  pattern: RegExp,
  match: (part: string) => string,
  between: (part: string) => string,
): string {
  let result = ''
  let done = 0
  for (const { 0: part, index } of text.matchAll(pattern)) {
    result += between(text.slice(done, index)) + match(part)
    done = index + part.length
  }
  return result + between(text.slice(done))
}

/**
 * Makes markup fit to be written in `encoding`, unless that is a Unicode encoding. In text, CDATA sections and
 * attribute values, whatever is beyond ASCII becomes a character reference. A name, a comment or a processing
 * instruction can hold no reference. There a character stays if the encoding has one byte for it, and is otherwise
 * refused with `ERR_UNSUPPORTED`.
 */
export function escapeForEncoding(xml: string, encoding: string | undefined): string {
  if (encoding === undefined || encoding.startsWith('utf-')) return xml
  const special = beyondAscii(encoding)
  if (xml.search(special) < 0) return xml
  let available: Map<string, number> | undefined
  const withReferences = (text: string): string => text.replace(special, (character) => `&#x${hexOf(character)};`)
  const unchanged = (text: string): string =>
    text.replace(special, (character) => {
      available ??= singleBytes(encoding)
      if (available.has(character)) return character
      throw new XmlError(
        'ERR_UNSUPPORTED',
        `The character U+${hexOf(character).padStart(4, '0')} in ${quote(text)} cannot be written in ${encoding.toUpperCase()}, ` +
          'since a name, a comment or a processing instruction can hold no character reference. Convert the document to UTF-8.',
      )
    })
  const inMarkup = (markup: string): string => {
    if (markup.startsWith('<![CDATA['))
      return markup.replace(special, (character) => `]]>&#x${hexOf(character)};<![CDATA[`)
    return /^<[!?]/.test(markup) ? unchanged(markup) : mapParts(markup, ATTRIBUTE_VALUE, withReferences, unchanged)
  }
  return mapParts(xml, MARKUP, inMarkup, withReferences)
}

export function encode(xml: string, encoding: string): Uint8Array {
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(xml.length * 2))
    for (let i = 0; i < xml.length; i++) view.setUint16(i * 2, xml.charCodeAt(i), encoding === 'utf-16le')
    return new Uint8Array(view.buffer)
  }
  const escaped = escapeForEncoding(xml, encoding)
  if (encoding.startsWith('utf-') || !/[^\0-\x7f]/.test(escaped)) return new TextEncoder().encode(escaped)
  const bytes = singleBytes(encoding)
  return Uint8Array.from(escaped, (character) => bytes.get(character) ?? character.charCodeAt(0))
}
