// What the forms share, in reading and in writing.
import {
  decodeBase64,
  type Element,
  ElementReader,
  encodeBase64,
  isBytes,
  type Markup,
  trimSpace,
  writeElement,
  XmlError,
} from '@xmlseal/xml-nodeset'

export const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
export const DSIG11 = 'http://www.w3.org/2009/xmldsig11#'
export const DSIG_MORE = 'http://www.w3.org/2001/04/xmldsig-more#'

/** Converting decimal digits is quadratic. No serial number or coordinate needs more. */
const INTEGER = /^[+-]?\d{1,400}$/

export const readerOf = (element: Element): ElementReader => new ElementReader(element, 'ERR_SIGNATURE_MALFORMED')

export const isNamed = (element: Element, namespace: string, localName: string): boolean =>
  element.localName === localName && element.namespaceURI === namespace

/** Signers that fill in a template leave the elements that they have no use for empty. */
export const isEmpty = (element: Element): boolean =>
  element.children.length === 0 && trimSpace(element.textContent) === ''

/** A stray character in a key or a certificate is an error in any reading, as it is in `SignatureValue`. */
export class StrayCharacterError extends XmlError {}

/** The base64 value of a certificate, or of a part of a key. */
export function keyOctets(reader: ElementReader): Uint8Array {
  const octets = decodeBase64(reader.text())
  if (octets) return octets
  const { localName, position } = reader.element
  throw new StrayCharacterError('ERR_SIGNATURE_MALFORMED', `The element ${localName} is not valid base64.`, position)
}

export const base64Child = (parent: ElementReader, name: string): Uint8Array =>
  keyOctets(parent.enter(parent.required(name)))

/** The element's text, or else `text`, as an XML Schema integer. */
export function readInteger(reader: ElementReader, text = reader.text()): bigint {
  const digits = trimSpace(text)
  return INTEGER.test(digits) ? BigInt(digits) : reader.refuse('is not a decimal integer of at most 400 digits')
}

export const isCoded = (error: unknown): error is Error & { readonly code: `ERR_${string}` } =>
  String((error as XmlError | undefined)?.code).startsWith('ERR_')

/** Adds the element's name and position to an error from a package that knows no XML. */
export function located(element: Element, cause: unknown): unknown {
  if (cause instanceof XmlError || !isCoded(cause)) return cause
  return new XmlError(cause.code, `The ${element.localName} cannot be used. ${cause.message}`, element.position, {
    cause,
  })
}

export const invalid = (message: string): XmlError => new XmlError('ERR_INVALID_ARGUMENT', message)

export const listOf = <T>(items: T | readonly T[] | undefined): readonly T[] =>
  items === undefined ? [] : Array.isArray(items) ? items : [items as T]

export function checkedBytes(value: unknown, option: string): Uint8Array {
  if (isBytes(value) && value.length > 0) return value
  throw invalid(`The value of ${option} must be a Uint8Array that is not empty.`)
}

export function checkedText(value: unknown, option: string): string {
  if (typeof value === 'string') return value
  throw invalid(`The value of ${option} must be a string.`)
}

/** Writes an element of one namespace. A string is text, and bytes are written in base64. */
export type Writer = (
  localName: string,
  content?: string | Uint8Array | readonly (Markup | undefined)[],
  attributes?: Readonly<Record<string, string | undefined>>,
) => Markup

/** With `namespace`, each element that it writes declares the prefix. */
export function writerOf(prefix: string, namespace?: string): Writer {
  return (localName, content = [], attributes = {}) =>
    writeElement(
      prefix ? `${prefix}:${localName}` : localName,
      namespace === undefined ? attributes : { [prefix ? `xmlns:${prefix}` : 'xmlns']: namespace, ...attributes },
      typeof content === 'string' ? [content] : isBytes(content) ? [encodeBase64(content)] : content,
    )
}
