// The helpers that xml-crypto 6.4 still exports and has deprecated. Signing and verifying use none of them.
import { timingSafeEqual } from 'node:crypto'
import { ancestorsOf, attributesOf, childElements, NodeType } from './dom/nodes.js'
import { toPem } from './pem.js'
import type { ErrorFirstCallback } from './types.js'

/** @deprecated Use `toPem`. */
export const derToPem: typeof toPem = toPem

/** @deprecated Use `toPem` or `pemToDer`, which also check the data. */
export const PEM_FORMAT_REGEX: RegExp = /^-----BEGIN [A-Z ]{1,48}-----([^-]*)-----END [A-Z ]{1,48}-----$/

/** @deprecated Use `pemCertificates`. */
export const EXTRACT_X509_CERTS: RegExp = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g

/** @deprecated Use `toPem`, which checks base64. */
export const BASE64_REGEX: RegExp = /^(?:[A-Za-z0-9+/]{4}\n?)*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/

/** @deprecated Use `Array.isArray(value) && value.length > 0`. */
export const isArrayHasLength = (value: unknown): value is unknown[] => Array.isArray(value) && value.length > 0

/** @deprecated Use the DOM's `getAttributeNodeNS`. */
export function findAttr(element: Element, localName: string, namespace?: string): Attr | null {
  const isInNamespace = ({ namespaceURI }: Attr): boolean =>
    namespace === undefined || (namespaceURI || element.namespaceURI) === namespace
  return attributesOf(element).find((each) => each.localName === localName && isInNamespace(each)) ?? null
}

/** @deprecated Use the DOM's `childNodes`. For a document, this looks among the children of its root element. */
export function findChildren(node: Node | Document, localName: string, namespace?: string): Element[] {
  const parent = node.nodeType === NodeType.DOCUMENT ? (node as Document).documentElement : node
  return childElements(parent, localName).filter((child) => namespace === undefined || child.namespaceURI === namespace)
}

/** @deprecated This is an older name of `findChildren`. */
export const findChilds: typeof findChildren = findChildren

/** @deprecated Use the DOM's `contains`. */
export const isDescendantOf = (node: Node, parent: Node): boolean => ancestorsOf(node).includes(parent)

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
}

/** @deprecated Use a canonicalization class, which escapes attribute values in this way. */
export const encodeSpecialCharactersInAttribute = (value: string): string =>
  value.replace(/[&<"\t\n\r]/g, (char) => REFERENCES[char])

/** @deprecated Use a canonicalization class, which escapes text in this way. */
export const encodeSpecialCharactersInText = (text: string): string =>
  text.replace(/[&<>\r]/g, (char) => REFERENCES[char])

/** @deprecated Decode both digests from base64, and use `timingSafeEqual` of `node:crypto`. */
export function validateDigestValue(digest: string, expectedDigest: string): boolean {
  const [actual, expected] = [digest, expectedDigest].map((base64) => Buffer.from(base64, 'base64'))
  return actual.length === expected.length && timingSafeEqual(actual, expected)
}

/** @deprecated Give an algorithm `Async` methods instead. This lets a function answer through a last, optional callback. */
export function createOptionalCallbackFunction<Result, Parameters extends unknown[]>(
  syncVersion: (...parameters: Parameters) => Result,
): { (...parameters: Parameters): Result; (...parameters: [...Parameters, ErrorFirstCallback<Result>]): void } {
  return (...parameters: unknown[]) => {
    const callback = parameters.at(-1)
    if (typeof callback !== 'function') return syncVersion(...(parameters as Parameters))
    let result: Result
    try {
      result = syncVersion(...(parameters.slice(0, -1) as Parameters))
    } catch (error) {
      return void callback(error) as Result
    }
    return void callback(null, result) as Result
  }
}
