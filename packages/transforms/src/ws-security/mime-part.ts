// Reading one MIME part: its headers, and its content without the transfer encoding (RFC 2045).
import { decodeBase64, quote, XmlError } from '@xmlseal/xml-nodeset'
import { decodeQuotedPrintable } from '../quoted-printable.js'

export interface MimePart {
  /** The unfolded value of a header, as it stands after the colon. The name is in lower case. */
  header(name: string): string | undefined
  readonly content: Uint8Array
}

const MAX_HEADER_BYTES = 2 ** 16
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d]

export function refuseAttachment(problem: string): never {
  throw new XmlError('ERR_TRANSFORM', `The attachment ${problem}.`)
}

const refuseAsNoPart = (): never =>
  refuseAttachment('is not a MIME part; the resolver must return its headers, an empty line, and then its body')

/** Splits the part at its first empty line. */
function headAndBody(part: Uint8Array): [head: Uint8Array, body: Uint8Array] {
  for (let at = part.indexOf(LINE_FEED); at >= 0 && at < MAX_HEADER_BYTES; at = part.indexOf(LINE_FEED, at + 1)) {
    const next = part[at + 1] === CARRIAGE_RETURN ? at + 2 : at + 1
    if (part[next] === LINE_FEED)
      return [part.subarray(0, part[at - 1] === CARRIAGE_RETURN ? at - 1 : at), part.subarray(next + 1)]
  }
  return refuseAsNoPart()
}

/** Decodes the text of a header. A character that the charset lacks is an error, since it would not be signed. */
export function decodeHeaderText(octets: Uint8Array, charset: string): string {
  // TextDecoder takes this label for windows-1252.
  if (/^iso-8859-1$/i.test(charset)) return Array.from(octets, (octet) => String.fromCharCode(octet)).join('')
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(octets)
  } catch {
    return refuseAttachment(`is not a MIME part whose headers can be read as ${quote(charset)}`)
  }
}

function withoutTransferEncoding(body: Uint8Array, encoding = 'binary'): Uint8Array {
  const name = encoding.trim().toLowerCase()
  if (['7bit', '8bit', 'binary'].includes(name)) return body
  const decode = name === 'base64' ? decodeBase64 : name === 'quoted-printable' ? decodeQuotedPrintable : undefined
  if (!decode) refuseAttachment(`has the unknown Content-Transfer-Encoding ${quote(name)}`)
  return decode(new TextDecoder().decode(body)) ?? refuseAttachment(`is not valid ${name}`)
}

/**
 * Bare content is refused rather than guessed at. If it were taken too, anyone could put headers in front of signed
 * content, and the application would read them as part of it.
 */
export function readMimePart(part: Uint8Array): MimePart {
  const [head, body] = headAndBody(part)
  const fields = decodeHeaderText(head, 'utf-8')
    .replace(/\r?\n(?=[ \t])/g, '')
    .split(/\r?\n/)
    .map((line) => /^([!-9;-~]+)[ \t]*:([^\r]*)$/.exec(line) ?? refuseAsNoPart())
  function header(name: string): string | undefined {
    const found = fields.filter((field) => field[1].toLowerCase() === name)
    if (found.length > 1)
      refuseAttachment(`has more than one ${found[0][1]} header, so it is not clear which is signed`)
    return found[0]?.[2]
  }
  return { header, content: withoutTransferEncoding(body, header('content-transfer-encoding')) }
}
