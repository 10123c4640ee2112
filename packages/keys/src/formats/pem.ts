// Finds the structures in DER or BER, and in PEM (RFC 7468) as people paste it:
// on one line, indented, escaped, unarmoured, or amid other text.

import { BerReader } from '../ber.js'
import { copy, fromBase64, fromHex, isBytes } from '../bytes.js'
import { SEQUENCE } from '../der.js'
import { KeyError } from '../errors.js'
import { type DerForm, formOf, startsLikePkcs12 } from './der-forms.js'
import { refuseJavaKeystore } from './java-keystore.js'
import { bundleMembers } from './pkcs7.js'

/** PEM or base64 text, or the bytes of a file. */
export type Encoded = string | Uint8Array | ArrayBuffer

export interface Block {
  readonly form: DerForm
  /** The structure as it was written, which may be BER. */
  readonly der: Uint8Array
  /** The block came from a PKCS#7 bundle, in which the order means nothing. */
  readonly isUnordered?: boolean
  /** From the `DEK-Info` header (RFC 1421) of a key that OpenSSL encrypted in its traditional way. */
  readonly encryption?: { readonly cipher: string; readonly iv: Uint8Array }
}

const ARMOUR = /-{4,5} ?(BEGIN|END)\s?([A-Z0-9#.\s]{1,64}?) ?-{4,5}/g
// When the PEM is on one line, only the length of the IV shows where this header ends.
const DEK_INFO = /DEK-Info:\s*(?:(DES[\w-]{1,20}),\s*([0-9A-F]{16})|([\w-]{1,30}),\s*([0-9A-F]{32}))/i
const RELEVANT_LABEL = /CERTIFICATE|CRL|KEY|PKCS|CMS/

/** `input` as text or bytes, or `undefined` when it is neither. */
export function asEncoded(input: unknown): string | Uint8Array | undefined {
  if (typeof input === 'string' || isBytes(input)) return input
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  return isBuffer ? new Uint8Array(input as ArrayBuffer) : undefined
}

// The tag of a SEQUENCE is also the digit 0. What follows it in DER is a long length or, within a few octets, a tag
// below 9, and neither can follow a 0 in text. A zero octet there is UTF-16.
const isBinary = (bytes: Uint8Array): boolean =>
  bytes[0] === SEQUENCE &&
  (bytes[1] >= 0x80 ||
    (bytes[1] > 0 && (bytes.subarray(2, 8).some((octet) => octet < 9) || bytes[1] === bytes.length - 2)))

/** The text that `input` is or holds, or `undefined` when it is DER. */
export function textOf(input: string | Uint8Array): string | undefined {
  if (typeof input === 'string') return input
  if (isBinary(input)) return undefined
  // UTF-16 shows by its mark, or by the zero beside its first character.
  const encoding =
    input[0] === 0xfe || input[0] === 0 ? 'utf-16be' : input[0] === 0xff || input[1] === 0 ? 'utf-16le' : 'utf-8'
  return new TextDecoder(encoding).decode(input).replaceAll('\0', '')
}

/** Undoes what JSON, environment variables and XML do to line ends and slashes. */
const unescapeLines = (text: string): string =>
  text.replace(/\\{1,4}[nrt]|&#(?:1[03]|x[AD]);/gi, '\n').replaceAll('\\/', '/')

/** The structure at the start of `bytes`, or the members of a bundle. */
function firstBlocks(bytes: Uint8Array, subject: string, code: string): { blocks: Block[]; length: number } {
  const der = new BerReader(bytes, subject, code).element(SEQUENCE)
  const form = formOf(der, subject, code)
  const members = form === 'PKCS#7 file' ? bundleMembers(der, code) : []
  const blocks = members.map((member) => ({ form: formOf(member, subject, code), der: member, isUnordered: true }))
  return { blocks: blocks.length > 0 ? blocks : [{ form, der }], length: der.length }
}

/**
 * OpenSSL and Java ignore what follows a structure, such as a line feed, padding or OpenSSL's trust settings.
 * Java also reads certificates and CRLs that follow one another, so those are not dropped.
 */
function readBinary(bytes: Uint8Array, subject: string, code: string): Block[] {
  const isSigned = ({ form }: Block): boolean => form === 'certificate' || form === 'CRL'
  let { blocks, length: offset } = firstBlocks(bytes, subject, code)
  while (bytes[offset] === SEQUENCE && isSigned(blocks[0])) {
    try {
      const next = firstBlocks(bytes.subarray(offset), subject, code)
      if (!next.blocks.every(isSigned)) break
      for (const block of next.blocks) blocks.push(block)
      offset += next.length
    } catch {
      break
    }
  }
  return blocks
}

function readBlock(label: string, body: string, code: string): Block[] {
  const header = DEK_INFO.exec(body)
  const bytes = fromBase64(header ? body.slice(header.index + header[0].length) : body)
  if (!bytes) throw new KeyError(code, `The PEM block "${label}" is not valid base64. Copy it again, whole.`)
  if (header) {
    const encryption = { cipher: (header[1] ?? header[3]).toUpperCase(), iv: fromHex(header[2] ?? header[4]) }
    return [{ form: 'encrypted private key', der: bytes, encryption }]
  }
  if (/SSH|PGP/.test(label)) {
    throw new KeyError(code, `A "${label}" is not supported. Convert it to PEM, as "ssh-keygen -m PKCS8" does.`)
  }
  return readBinary(bytes, `PEM block "${label}"`, code)
}

function readArmoured(text: string, code: string): Block[] | undefined {
  const lines = [...text.matchAll(ARMOUR)]
  if (lines.length === 0) return undefined
  const blocks: Block[] = []
  for (let i = 0; i < lines.length; i += 2) {
    const [begin, end] = [lines[i], lines[i + 1]]
    const label = begin[2].replace(/\s+/g, ' ')
    if (begin[1] !== 'BEGIN' || end?.[1] !== 'END') {
      const missing = begin[1] === 'BEGIN' ? 'END' : 'BEGIN'
      throw new KeyError(code, `The PEM block "${label}" has no ${missing} line. Copy it again, whole.`)
    }
    const body = text.slice(begin.index + begin[0].length, end.index)
    if (RELEVANT_LABEL.test(label)) for (const block of readBlock(label, body, code)) blocks.push(block)
  }
  return blocks
}

const unquote = (text: string): string => text.trim().replace(/^["']|["']$/g, '')

/** Every structure in `input`. Faults are errors with this `code`. */
export function readBlocks(input: string | Uint8Array, code: string): Block[] {
  if (typeof input !== 'string') refuseJavaKeystore(input, code)
  const raw = textOf(input)
  if (raw === undefined) return readBinary(input as Uint8Array, 'input', code)
  const text = unescapeLines(raw)
  const armoured = readArmoured(text, code)
  if (armoured) return armoured
  const bytes = fromBase64(unquote(text)) ?? new Uint8Array()
  refuseJavaKeystore(bytes, code)
  const inner = textOf(bytes)
  // A secret store often holds a whole PEM file in base64.
  const blocks = inner === undefined ? readBinary(bytes, 'input', code) : readArmoured(inner, code)
  if (blocks) return blocks
  if (text.trim() === '') throw new KeyError(code, 'The key, certificate or CRL is empty.')
  const hint = /^.{1,260}\.(pem|crt|cer|der|key|pub|crl|p12|pfx|p7b|p7c|jks|jwk|json)$/i.test(text)
    ? "It looks like a file name: pass the file's contents."
    : 'Pass a key, a certificate or a CRL in one of those forms.'
  throw new KeyError(code, `The input is not PEM, base64 or DER. ${hint}`)
}

/** For an input that holds none of what was `wanted`. */
export function notFound(wanted: string, blocks: readonly Block[], code: string): KeyError {
  const form = blocks[0]?.form
  const found = form ? `a${form.startsWith('e') ? 'n' : ''} ${form}` : 'none'
  const remedies: Partial<Record<DerForm, string>> = {
    'PKCS#12 file': ' Open it with @xmlseal/x509.',
    'PKCS#7 file': ' That file has no certificates in it.',
  }
  return new KeyError(code, `Expected ${wanted}, but the input holds ${found}.${remedies[form] ?? ''}`)
}

const FORMS = { CERTIFICATE: 'certificate', 'X509 CRL': 'CRL', PKCS12: 'PKCS#12 file' } as const

/**
 * The bytes of each certificate, CRL or PKCS#12 file in `input`, which may be PEM however it was pasted, bare base64,
 * DER, BER or a PKCS#7 bundle. Each is returned as it was encoded, without any bytes that trail it. Other blocks are
 * passed over. Finding none is an error with this `code`, as is any other fault.
 */
export function readDer(input: Encoded, label: 'CERTIFICATE' | 'X509 CRL' | 'PKCS12', code = 'ERR_KEY'): Uint8Array[] {
  if (!Object.hasOwn(FORMS, label))
    throw new KeyError('ERR_INVALID_ARGUMENT', `The label must be one of ${Object.keys(FORMS).join(', ')}.`)
  const encoded = asEncoded(input)
  if (encoded === undefined) throw new KeyError(code, `A ${FORMS[label]} must be given as PEM text or as bytes.`)
  const blocks = readBlocks(encoded, code)
  const wanted = blocks.filter(({ form }) => form === FORMS[label])
  if (wanted.length === 0) throw notFound(`a ${FORMS[label]}`, blocks, code)
  return wanted.map(({ der }) => copy(der))
}

/** Whether `input` starts like a PKCS#12 file, as bytes or in base64. It reads a few octets and never throws. */
export function isPkcs12(input: unknown): input is Encoded {
  const encoded = asEncoded(input)
  if (encoded === undefined) return false
  if (typeof encoded !== 'string' && encoded[0] === SEQUENCE) return startsLikePkcs12(encoded)
  const start = textOf(typeof encoded === 'string' ? encoded.slice(0, 64) : encoded.subarray(0, 128)) ?? ''
  const bytes = /^\s*["']?(M[\w+/]{15})/.exec(start)?.[1]
  return bytes !== undefined && startsLikePkcs12(fromBase64(bytes) ?? new Uint8Array())
}

/** Writes DER as PEM, with lines of 64 characters and a final line feed. */
export function writePem(label: string, der: Uint8Array): string {
  const base64 = btoa(Array.from(der, (octet) => String.fromCharCode(octet)).join(''))
  return `-----BEGIN ${label}-----\n${base64.replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`
}
