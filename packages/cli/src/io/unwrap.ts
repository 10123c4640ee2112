// The XML inside what people copy out of a browser. The inspector uses this file too, so it needs nothing of Node's.
import { decodeBase64, XmlError } from '@xmlseal/xml-nodeset'

export type Input = string | Uint8Array

export interface Unwrapped<Given extends Input> {
  readonly xml: Given | Uint8Array
  /** What was undone, outermost first. */
  readonly layers: readonly string[]
}

/** How much of an input shows whether it can be a wrapped message. */
export const HEAD_LENGTH = 512

/** The field in a form body, or in the "name: value" lines of a network panel. */
const FIELD = /(?:^|[?&\s])(SAMLResponse|SAMLRequest)(?:=|:\s*)([^&]*?)(?:&|\n\w+:|$)/
/** The field in a form that was posted as multipart/form-data. */
const PART = /name="(SAMLResponse|SAMLRequest)"[^\n]*\n(?:[\w-]+:[^\n]*\n)*\r?\n([^-]*)/
const HTML = /<(!doctype html|html|form|input)\b/i

function textOf(input: Input): string {
  if (typeof input === 'string') return input
  const mark = (input[0] << 8) | input[1]
  return new TextDecoder(mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8').decode(input)
}

const headOf = (input: Input): string => textOf(input.slice(0, HEAD_LENGTH))

/** False for XML, and also for text before a declaration, for which the parser has a message. */
export function mayBeWrapped(input: Input): boolean {
  const head = headOf(input)
  return !head.includes('<') || HTML.test(head)
}

export const startsLikeXml = (bytes: Uint8Array): boolean => /^[\s\0]*</.test(headOf(bytes))

const unescapeHtml = (text: string): string =>
  text.replace(/&#(?:x([\da-f]{1,4})|(\d{1,4}));/gi, (_, hex, decimal) =>
    String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number(decimal)),
  )

/** The name and the value of the field in the page with which an identity provider makes the browser post it. */
function fieldOfPage(html: string): [string, string] | undefined {
  // A page that holds a signature is itself the document to check.
  if (html.includes('http://www.w3.org/2000/09/xmldsig#')) return undefined
  for (const [tag] of html.matchAll(/<input\b[^<>]*/gi)) {
    const name = /\sname\s*=\s*["']?(SAMLResponse|SAMLRequest)\b/i.exec(tag)
    const value = name && /\svalue\s*=\s*["']([^"']*)/i.exec(tag)
    if (name && value) return [name[1], unescapeHtml(value[1])]
  }
  return undefined
}

/** Decodes to bytes, since the document says what its encoding is. */
function percentDecoded(text: string): Uint8Array {
  const source = new TextEncoder().encode(text)
  const bytes = new Uint8Array(source.length)
  let length = 0
  for (let at = 0; at < source.length; at++) {
    const digits = source[at] === 0x25 ? String.fromCharCode(source[at + 1], source[at + 2]) : ''
    const isEscape = /^[\da-f]{2}$/i.test(digits)
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : source[at]
    if (isEscape) at += 2
  }
  return bytes.subarray(0, length)
}

function base64Decoded(text: string): Uint8Array | undefined {
  const digits = text.replace(/[\s=]/g, '').replaceAll('-', '+').replaceAll('_', '/')
  return digits.length < 16 ? undefined : decodeBase64(digits.padEnd(Math.ceil(digits.length / 4) * 4, '='))
}

/** What is neither XML nor wrapped XML is returned as it is, for the parser to describe. */
export function unwrap<Given extends Input>(input: Given): Unwrapped<Given> {
  if (!mayBeWrapped(input)) return { xml: input, layers: [] }
  let text = textOf(input)
  const isPage = HTML.test(headOf(input))
  const field = isPage ? fieldOfPage(text) : (PART.exec(text) ?? FIELD.exec(text))?.slice(1)
  if (isPage && !field) return { xml: input, layers: [] }

  const layers = field ? [`the ${field[0]} field`] : []
  text = (field?.[1] ?? text).trim()

  if (/%[\da-f]{2}/i.test(text)) {
    layers.push('URL encoding')
    // A form writes a space as "+", but base64 has no spaces and is often pasted with its own "+".
    const xml = percentDecoded(text.replaceAll('+', ' '))
    if (startsLikeXml(xml)) return { xml, layers }
    text = new TextDecoder().decode(percentDecoded(text))
  }

  const xml = base64Decoded(text)
  if (!xml) return { xml: input, layers: [] }
  if (startsLikeXml(xml)) return { xml, layers: [...layers, 'base64'] }
  throw new XmlError(
    'ERR_XML_MALFORMED',
    "The input is base64, but not of XML. A message of SAML's HTTP-Redirect binding is compressed, and has no XML signature.",
  )
}
