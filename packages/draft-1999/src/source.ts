// The document as it is written. Null and minimal canonicalization sign that, not what a parser makes of it.

import { canonicalize, EXCLUSIVE_C14N } from '@xmlseal/c14n'
import type { ProcessorOptions } from '@xmlseal/transforms'
import {
  type Document,
  type Element,
  type ParseOptions,
  parse,
  quote,
  spliceBytes,
  writeElement,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { invalid } from './policy.js'
import { STEMS } from './syntax/identifiers.js'

export interface Decoded {
  readonly text: string
  readonly encoding: string
}

export interface Source extends Decoded {
  readonly document: Document
  readonly bytes: Uint8Array
}

export const utf8 = (data: string | Uint8Array): Uint8Array =>
  typeof data === 'string' ? new TextEncoder().encode(data) : data

/** This does not take constant time, so it is for public values only. */
export const sameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i])

export const xmlDeclaration = (text: string): string => /^\uFEFF?(<\?xml[ \t\r\n][^>]*>)?/.exec(text)?.[1] ?? ''

export const declaredEncoding = (text: string): string | undefined =>
  /encoding\s*=\s*["']([^"']*)/.exec(xmlDeclaration(text))?.[1]

/** A string stands for its UTF-8. Bytes are copied, so that the caller may reuse them. */
export function openSource(xml: string | Uint8Array, options: ParseOptions): Source {
  const document = parse(xml, options)
  const { text, encoding = 'utf-8' } = document.source as NonNullable<Document['source']>
  const declared = declaredEncoding(text) ?? 'utf-8'
  if (typeof xml === 'string' && declared.toLowerCase() !== 'utf-8')
    throw invalid(
      `The draft signs octets, and this string declares the encoding ${quote(declared)}; pass its bytes instead.`,
    )
  return { document, text, encoding, bytes: typeof xml === 'string' ? utf8(xml) : new Uint8Array(xml) }
}

export function spanOf(element: Element): NonNullable<Element['span']> {
  const { span } = element
  if (span) return span
  throw new XmlError(
    'ERR_UNSUPPORTED',
    `The element ${quote(element.path)} comes from an entity, so it has no octets of its own.`,
  )
}

export function sourceText(element: Element): string {
  const { start, end } = spanOf(element)
  return (element.document.source as Decoded).text.slice(start, end)
}

/** The octets from the start tag to the end tag, in the document's own encoding. */
export function sourceOctets(element: Element, source: Source): Uint8Array {
  const { bytes, text, encoding } = source
  if (encoding === 'utf-8') return utf8(sourceText(element))
  const byteOffset = (end: number): number => {
    if (encoding.startsWith('utf-16')) return 2 * end
    if (bytes.length === text.length) return end
    return bytes.length - spliceBytes(source, [{ start: 0, end, xml: '' }]).length
  }
  const { start, end } = spanOf(element)
  return new Uint8Array(bytes.subarray(byteOffset(start), byteOffset(end)))
}

export const declarationsOf = (namespaces: Iterable<readonly [string, string]>): Record<string, string> =>
  Object.fromEntries([...namespaces].map(([prefix, uri]) => [prefix ? `xmlns:${prefix}` : 'xmlns', uri]))

/**
 * Whether an entity or an attribute default makes an element say more than its text does. The DTD is not signed, so
 * anyone could change that (section 1.3). `&dsig;` is harmless while it stands for one of the draft's stems.
 */
export function dependsOnDtd(element: Element, options: ProcessorOptions): boolean {
  if (!element.document.source?.hasDoctype) return false
  const meaningOf = (node: Element): Uint8Array =>
    canonicalize(node, {
      algorithm: EXCLUSIVE_C14N,
      limits: options.limits,
      relativeNamespaces: options.relativeNamespaces,
    })
  const meaning = meaningOf(element)
  const xml = sourceText(element)
  const alone = writeElement('context', declarationsOf(element.namespaces), [{ xml }]).xml
  return !STEMS.slice(0, xml.includes('&dsig;') ? undefined : 1).some((stem) => {
    const copy = parseIfXml(`<!DOCTYPE context [<!ENTITY dsig '${stem}'>]>${alone}`, options)
    return copy && sameBytes(meaningOf(copy.children[0]), meaning)
  })
}

export function parseIfXml(xml: string | Uint8Array, options: ParseOptions): Element | undefined {
  try {
    return parse(xml, options).documentElement
  } catch (error) {
    if (['ERR_XML_MALFORMED', 'ERR_UNSUPPORTED'].includes((error as XmlError).code)) return undefined
    throw error
  }
}
