// xml-crypto's PEM helpers (RFC 7468). They are stricter than the engine's reader of keys, as its README specifies.
import { createPrivateKey, X509Certificate } from 'node:crypto'
import { fail } from './errors.js'
import type { PemLabel } from './types.js'

interface Message {
  readonly label: string
  /** The lines between the boundaries. */
  readonly lines: readonly string[]
}

const BOUNDARY = /^-----(BEGIN|END) (.*)-----$/
const HAS_BOUNDARY = /-----(?:BEGIN|END) /
const LABEL = /^[!-,.-~](?:[- ]?[!-,.-~])*$/
const LONGEST_LABEL = 48
const BYTE_ORDER_MARK = /^(?:\uFEFF|\xEF\xBB\xBF)/

const malformed = (): never => fail('ERR_KEY', 'Invalid PEM format.')

const isLabel = (label: string): boolean => label.length <= LONGEST_LABEL && LABEL.test(label)

function linesOf(text: string): string[] {
  if (typeof text !== 'string') fail('ERR_INVALID_ARGUMENT', 'The PEM value must be a string.')
  return text
    .replace(BYTE_ORDER_MARK, '')
    .trim()
    .split(/\r\n?|\n/)
}

/** `hasText` tells whether anything but blank lines stands outside the messages. */
function readMessages(text: string): { messages: Message[]; hasText: boolean } {
  const messages: Message[] = []
  let open: { label: string; lines: string[] } | undefined
  let hasText = false
  for (const line of linesOf(text)) {
    const [, kind, label] = BOUNDARY.exec(line.trim()) ?? []
    if (kind === 'BEGIN' && !open && isLabel(label)) open = { label, lines: [] }
    else if (kind === 'END' && open && open.label === label) {
      // A traditional encrypted key has header fields before its data.
      dataOf(open.lines.filter((each) => !/^(?:Proc-Type|DEK-Info):/.test(each)))
      messages.push(open)
      open = undefined
    } else if (HAS_BOUNDARY.test(line)) malformed()
    else if (open) open.lines.push(line.replace(/[ \t]/g, ''))
    else hasText ||= line.trim() !== ''
  }
  return open ? malformed() : { messages, hasText }
}

/** Node passes over bytes that follow a certificate. Those are there if it still reads one without the last byte. */
function isCertificate(der: Buffer): boolean {
  let raw: Buffer | undefined
  // Node would also read PEM text here.
  if (
    der[0] !== 0x30 ||
    !succeeds(() => {
      raw = new X509Certificate(der).raw
    })
  )
    return false
  if (raw?.equals(der) || !succeeds(() => new X509Certificate(der.subarray(0, -1)))) return true
  return fail('ERR_KEY', 'Expected a single certificate, but found more data after it.')
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt()
    return true
  } catch {
    return false
  }
}

function fitsLabel(key: Buffer, label: string): boolean {
  if (label === 'CERTIFICATE') return isCertificate(key)
  if (label === 'PRIVATE KEY' || label === 'RSA PRIVATE KEY') return succeeds(() => createPrivateKey(write(key, label)))
  return true
}

function decode(base64: string): Buffer {
  const isBase64 = base64.length > 0 && base64.length % 4 === 0 && /^[A-Za-z0-9+/]+={0,2}$/.test(base64)
  return isBase64 ? Buffer.from(base64, 'base64') : malformed()
}

/** Blank lines may follow the opening boundary, but none may stand in the data. */
function dataOf(lines: readonly string[]): Buffer {
  const data = lines.slice(Math.max(0, lines.findIndex(Boolean)))
  return data.includes('') ? malformed() : decode(data.join(''))
}

const checked = (der: Buffer, label: string): Buffer => (fitsLabel(der, label) ? der : malformed())

const contentOf = ({ label, lines }: Message): Buffer => checked(dataOf(lines), label)

const write = (der: Buffer, label: string): string =>
  `-----BEGIN ${label}-----\n${normalizePem(der.toString('base64'))}-----END ${label}-----\n`

function onlyMessages(text: string): Message[] {
  const { messages, hasText } = readMessages(text)
  return hasText || messages.length === 0 ? malformed() : messages
}

/** Ends each line with a line feed, drops empty lines, and splits those of more than 64 characters. */
export function normalizePem(pem: string): string {
  return `${(pem.trim().match(/[^\r\n]{1,64}/g) ?? []).join('\n')}\n`
}

/** The base64 of each certificate in a PEM text. Other messages, and text around them, are passed over. */
export function pemCertificates(pem: string): string[] {
  const certificates = readMessages(pem).messages.filter(({ label }) => label === 'CERTIFICATE')
  return certificates.map((message) => contentOf(message).toString('base64'))
}

/** The bytes of the one message in a PEM text. */
export function pemToDer(pem: string): Buffer {
  const messages = onlyMessages(pem)
  if (messages.length > 1) fail('ERR_KEY', `Expected a single PEM message, but found ${messages.length}.`)
  return contentOf(messages[0])
}

/** Writes PEM, base64 or DER as PEM with lines of 64 characters. Base64 and DER need `pemLabel`. */
export function toPem(value: string | Buffer, pemLabel?: PemLabel): string {
  const isBuffer = Buffer.isBuffer(value)
  const text = linesOf(isBuffer ? value.toString('latin1') : value).join('\n')
  if (isBuffer ? text.startsWith('-----BEGIN ') : HAS_BOUNDARY.test(text))
    return onlyMessages(text)
      .map((message) => write(contentOf(message), message.label))
      .join('')
  const der = isBuffer ? value : decode(text.replace(/[ \t\n]/g, ''))
  if (der.length === 0) malformed()
  if (pemLabel === undefined || pemLabel === null) fail('ERR_KEY', 'A PEM label is required to wrap base64 data.')
  if (!isLabel(pemLabel)) fail('ERR_KEY', 'Invalid PEM label.')
  return write(checked(der, pemLabel), pemLabel)
}

/** The certificates of a `publicCert`, which may also be one certificate's bare base64. */
export function certificatesIn(text: string): string[] {
  if (HAS_BOUNDARY.test(text)) return pemCertificates(text)
  try {
    return pemCertificates(toPem(text, 'CERTIFICATE'))
  } catch {
    return []
  }
}
