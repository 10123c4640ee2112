// MIME header canonicalization (Web Services Security: SOAP Messages with Attachments Profile 1.1 section 5.4.1).
import { concatBytes, decodeBase64, quote } from '@xmlseal/xml-nodeset'
import { decodeQuotedPrintable } from '../quoted-printable.js'
import { decodeHeaderText, type MimePart, refuseAttachment } from './mime-part.js'

const DEFAULT_CONTENT_TYPE = 'text/plain; charset="us-ascii"'

/** A character outside quotes, or the text of a whole quoted string. */
interface Piece {
  readonly text: string
  readonly quoted: boolean
}

const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`
const textOf = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('')
const isSign = (piece: Piece, sign: string): boolean => !piece.quoted && piece.text === sign

/** Reads a structured header without its comments, and without the white space outside quotes (RFC 2822 section 3.2). */
function piecesOf(value: string): Piece[] {
  const pieces: Piece[] = []
  let openComments = 0
  let inQuotes: string | undefined
  for (let at = 0; at < value.length; at++) {
    const char = value[at]
    if (inQuotes !== undefined) {
      if (char === '"') pieces.push({ text: inQuotes, quoted: true })
      inQuotes = char === '"' ? undefined : inQuotes + (char === '\\' ? value.charAt(++at) : char)
    } else if (char === '(') openComments++
    else if (openComments > 0) {
      if (char === ')') openComments--
      if (char === '\\') at++
    } else if (char === '"') inQuotes = ''
    else if (char !== ' ' && char !== '\t') pieces.push({ text: char, quoted: false })
  }
  if (openComments > 0 || inQuotes !== undefined)
    refuseAttachment(`has a quote or a comment that is not closed in the header value ${quote(value)}`)
  return pieces
}

const withoutParameters = (value: string): string =>
  piecesOf(value)
    .map((piece) => (piece.quoted ? quoted(piece.text) : piece.text))
    .join('')

/** The value before the first semicolon, and the parameters as they are written, by their names in lower case. */
function splitParameters(value: string): [main: string, parameters: Map<string, string>] {
  const groups: Piece[][] = [[]]
  for (const piece of piecesOf(value))
    if (isSign(piece, ';')) groups.push([])
    else groups[groups.length - 1].push(piece)
  const parameters = new Map<string, string>()
  for (const group of groups.slice(1).filter(({ length }) => length > 0)) {
    const equals = group.findIndex((piece) => isSign(piece, '='))
    const name = textOf(group.slice(0, Math.max(equals, 0))).toLowerCase()
    if (!/^[\w!#$%&'*+.^`{|}~-]+$/.test(name) || parameters.has(name))
      refuseAttachment(`has a malformed or repeated parameter in the header value ${quote(value)}`)
    parameters.set(name, textOf(group.slice(equals + 1)))
  }
  const main = textOf(groups[0]).toLowerCase()
  if (groups[0].some((piece) => piece.quoted)) refuseAttachment(`has a quoted type in the header value ${quote(value)}`)
  return [main, parameters]
}

const percentOctets = (text: string): Uint8Array =>
  concatBytes(
    text
      .split(/%([\da-f]{2})/i)
      .map((piece, index) => (index % 2 ? Uint8Array.of(Number.parseInt(piece, 16)) : new TextEncoder().encode(piece))),
  )

/** Joins the sections of each parameter, and decodes those with a charset (RFC 2231, which replaces RFC 2184). */
function decodeParameters(written: ReadonlyMap<string, string>): Map<string, string> {
  const sections = new Map<string, { number: number; isEncoded: boolean; text: string }[]>()
  for (const [fullName, text] of written) {
    const [, name = fullName, number = 0, star] = /^([^*]+)(?:\*(\d+))?(\*)?$/.exec(fullName) ?? []
    if (!sections.has(name)) sections.set(name, [])
    sections.get(name)?.push({ number: Number(number), isEncoded: star !== undefined, text })
  }
  const decoded = new Map<string, string>()
  for (const [name, list] of sections) {
    if (list.sort((a, b) => a.number - b.number).some(({ number }, index) => number !== index))
      refuseAttachment(`has a missing or repeated section of the parameter ${quote(name)}`)
    const [label = '', charset] = (list[0].isEncoded && /^([^']*)'[^']*'/.exec(list[0].text)) || []
    list[0].text = list[0].text.slice(label.length)
    const octets = list.map(({ isEncoded, text }) => (isEncoded ? percentOctets(text) : new TextEncoder().encode(text)))
    decoded.set(name, decodeHeaderText(concatBytes(octets), charset || 'utf-8'))
  }
  return decoded
}

function withParameters(value: string): string {
  const [main, written] = splitParameters(value)
  const parameters = [...decodeParameters(written)].sort(([a], [b]) => (a < b ? -1 : 1))
  // Parameter values are case-sensitive unless their definition says otherwise, as that of charset does.
  return (
    main +
    parameters.map(([name, text]) => `;${name}=${quoted(name === 'charset' ? text.toLowerCase() : text)}`).join('')
  )
}

/** An encoded word of RFC 2047, with the white space after it if another such word follows. */
const ENCODED_WORD = /=\?([^?*\s]+)(?:\*[^?\s]*)?\?([bq])\?([^?\s]*)\?=(?:[ \t]+(?==\?[^?\s]+\?[bq]\?[^?\s]*\?=))?/gi

function unstructured(value: string): string {
  return value
    .replace(ENCODED_WORD, (word, charset: string, encoding: string, text: string) => {
      const octets = /b/i.test(encoding) ? decodeBase64(text) : decodeQuotedPrintable(text.replaceAll('_', '=20'))
      return octets ? decodeHeaderText(octets, charset) : word
    })
    .trimEnd()
}

/** The headers that are signed, in the order in which they are written. */
const SIGNED_HEADERS: readonly (readonly [name: string, canonicalize: (value: string) => string])[] = [
  ['Content-Description', unstructured],
  ['Content-Disposition', withParameters],
  ['Content-ID', withoutParameters],
  ['Content-Location', withoutParameters],
  ['Content-Type', withParameters],
]

/** The part's media type in lower case, without its parameters. */
export const mediaTypeOf = (part: MimePart): string =>
  splitParameters(part.header('content-type') ?? DEFAULT_CONTENT_TYPE)[0]

/** Each header ends in CRLF. No empty line stands between the last one and the content. */
export function canonicalHeaders(part: MimePart): Uint8Array {
  const lines = SIGNED_HEADERS.map(([name, canonicalize]) => {
    const value = part.header(name.toLowerCase()) ?? (name === 'Content-Type' ? DEFAULT_CONTENT_TYPE : undefined)
    if (value === undefined) return ''
    const canonical = canonicalize(value)
    // An encoded line break would let one header pass for two.
    if (/[\r\n]/.test(canonical)) refuseAttachment(`has an encoded line break in its ${name} header`)
    return `${name}:${canonical}\r\n`
  })
  return new TextEncoder().encode(lines.join(''))
}
