// Text that was decoded, or digested, in the wrong character encoding.
import { type CanonicalText, hasAt } from '../search/canonical-text.js'
import type { OctetBuffer } from '../search/octet-buffer.js'
import type { Frequency, Trial } from '../search/trial.js'

const NOTE =
  'The canonical form is always UTF-8. Pass the bytes as they were received, and check how each side decodes them.'
const BYTE_ORDER_MARK = '\xef\xbb\xbf'

/** An encoding with one byte for each character. Both lists are of the characters beyond ASCII. */
interface CodePage {
  readonly name: string
  readonly bytes: ReadonlyMap<number, number>
  readonly utf8: readonly Uint8Array[]
}

const NAMES = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'ISO-8859-2',
  'ISO-8859-15',
  'windows-1254',
  'windows-1257',
]
/** This many of them, with ISO-8859-1, are met often. */
const USUAL_PAGES = 2

let knownPages: readonly CodePage[] | undefined

/** A code page that the runtime lacks is left out. */
function codePages(): readonly CodePage[] {
  const upper = Uint8Array.from({ length: 128 }, (_, at) => 128 + at)
  const pageOf = (name: string, characters: string): CodePage => ({
    name,
    bytes: new Map(Array.from(characters, (char, at) => [char.charCodeAt(0), 128 + at])),
    utf8: Array.from(characters, (char) => new TextEncoder().encode(char)),
  })
  const decoded = (name: string): CodePage[] => {
    try {
      // Without `stream`, some versions of Node decode windows-1252 as ISO-8859-1.
      return [pageOf(name, new TextDecoder(name).decode(upper, { stream: true }))]
    } catch {
      return []
    }
  }
  knownPages ??= [pageOf('ISO-8859-1', String.fromCharCode(...upper)), ...NAMES.flatMap(decoded)]
  return knownPages
}

/** Copies ASCII, and lets `write` write each other character of the UTF-8. It stops when that returns false. */
function recode(
  octets: Uint8Array,
  out: OctetBuffer,
  write: (code: number, start: number, end: number) => unknown,
): boolean {
  let copied = 0
  for (let at = 0; at < octets.length; at++) {
    const lead = octets[at]
    if (lead < 0x80) continue
    out.copy(octets, copied, at)
    copied = Math.min(octets.length, at + (lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4))
    let code = lead & (0x7f >> (copied - at))
    for (let next = at + 1; next < copied; next++) code = (code << 6) | (octets[next] & 0x3f)
    if (write(code, at, copied) === false) return false
    at = copied - 1
  }
  return out.copy(octets, copied)
}

function countBeyondAscii(octets: Uint8Array): number {
  let count = 0
  for (let at = 0; at < octets.length; at++) count += octets[at] >> 7
  return count
}

export function* encodingTrials(text: CanonicalText): Generator<Trial> {
  const { octets } = text
  const beyondAscii = countBeyondAscii(octets)
  const trial = (frequency: Frequency, how: string, write: Trial['write'], cost = 0.02 * beyondAscii): Trial => ({
    cause: 'encoding',
    how,
    note: NOTE,
    frequency,
    cost,
    write,
  })
  const hasMark = hasAt(octets, 0, BYTE_ORDER_MARK)
  yield trial(text.isXml ? 'rare' : 'occasional', `${hasMark ? 'without its' : 'with a'} byte order mark`, (out) =>
    text.splice(out, (replace) => (hasMark ? replace(0, BYTE_ORDER_MARK.length, '') : replace(0, 0, BYTE_ORDER_MARK))),
  )
  const inUtf16 = (out: OctetBuffer): boolean => {
    const units = text.decode()
    for (let at = 0; at < 2 * units.length; at++) out.byte(units.charCodeAt(at >> 1) >> (8 * (at & 1)))
    return true
  }
  yield trial('rare', 'as UTF-16 bytes', inUtf16, 0.02 * octets.length)
  if (beyondAscii === 0) return

  const pages = codePages()
  const inPage = (page: CodePage, write: (byte: number, out: OctetBuffer) => void) => (out: OctetBuffer) =>
    recode(octets, out, (code) => {
      const byte = page.bytes.get(code)
      return byte !== undefined && write(byte, out)
    })
  for (const [at, page] of pages.entries()) {
    const how = `as ${page.name} bytes, which is so when UTF-8 was decoded as ${page.name} or the signer digested ${page.name}`
    yield trial(
      at < USUAL_PAGES ? 'common' : 'occasional',
      how,
      inPage(page, (byte, out) => out.byte(byte)),
    )
  }
  for (const [at, { name, utf8 }] of pages.entries())
    yield trial(at < USUAL_PAGES ? 'occasional' : 'rare', `when its UTF-8 is misread as ${name}`, (out) =>
      recode(octets, out, (_, start, end) => {
        for (let next = start; next < end; next++) out.copy(utf8[octets[next] & 0x7f])
      }),
    )
  for (const [at, read] of pages.slice(0, 4).entries())
    for (const [other, meant] of pages.entries())
      if (meant !== read)
        yield trial(
          at === 0 && other < 4 ? 'occasional' : 'rare',
          `when text that was read as ${read.name} is read as ${meant.name}`,
          inPage(read, (byte, out) => out.copy(meant.utf8[byte - 128])),
        )
  yield trial('occasional', 'with a question mark for each character beyond ASCII', (out) =>
    recode(octets, out, () => out.ascii('?')),
  )
  yield trial('rare', 'without the characters beyond ASCII', (out) => recode(octets, out, () => true))
  for (const spell of [(code: number) => `&#${code};`, (code: number) => `&#x${code.toString(16).toUpperCase()};`])
    yield trial('rare', 'with a character reference for each character beyond ASCII', (out) =>
      recode(octets, out, (code) => out.ascii(spell(code))),
    )
  // Normalizing takes quadratic time in a run of combining marks, so it is done in short pieces.
  for (const form of ['NFC', 'NFD'])
    yield trial(
      'rare',
      `in Unicode normalization form ${form}`,
      (out) => out.text(text.decode().replace(/[^<]?[^\0-\x7f]{1,32}/g, (piece) => piece.normalize(form))),
      0.02 * octets.length + 0.3 * beyondAscii,
    )
}
