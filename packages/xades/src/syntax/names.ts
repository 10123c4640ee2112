// The namespaces of XAdES, and finding their elements.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { decodeBase64, type Element, trimSpace } from '@xmlseal/xml-nodeset'

export const XADES_111 = 'http://uri.etsi.org/01903/v1.1.1#'
export const XADES_122 = 'http://uri.etsi.org/01903/v1.2.2#'
export const XADES_132 = 'http://uri.etsi.org/01903/v1.3.2#'
export const XADES_141 = 'http://uri.etsi.org/01903/v1.4.1#'
const NAMESPACES = [XADES_132, XADES_141, XADES_122, XADES_111]

export const SIGNED_PROPERTIES_TYPE = 'http://uri.etsi.org/01903#SignedProperties'
export const COUNTERSIGNED_TYPE = 'http://uri.etsi.org/01903#CountersignedSignature'

/**
 * What a timestamp is for: the `signature` value, the whole signature as an `archive`, the `content` before it was
 * signed, or the `references` to validation data of the older form X.
 */
export type TimestampKind = 'signature' | 'archive' | 'content' | 'references'

const TIMESTAMP_KINDS: ReadonlyMap<string, TimestampKind> = new Map([
  ['SignatureTimeStamp', 'signature'],
  ['ArchiveTimeStamp', 'archive'],
  // Version 1.4.1 first had this name, and some products still write it.
  ['ArchiveTimeStampV2', 'archive'],
  ['AllDataObjectsTimeStamp', 'content'],
  ['IndividualDataObjectsTimeStamp', 'content'],
  ['SigAndRefsTimeStamp', 'references'],
  ['SigAndRefsTimeStampV2', 'references'],
  ['RefsOnlyTimeStamp', 'references'],
  ['RefsOnlyTimeStampV2', 'references'],
])

export const isXades = (element: Element): boolean => NAMESPACES.includes(element.namespaceURI)

export const kindOf = (property: Element): TimestampKind | undefined =>
  isXades(property) ? TIMESTAMP_KINDS.get(property.localName) : undefined

/** The children with one of these names, in any namespace of XAdES. */
export const xadesChildren = (parent: Element | undefined, ...names: string[]): Element[] =>
  parent?.children.filter((child) => names.includes(child.localName) && isXades(child)) ?? []

/** The element that is reached by taking the first child with each name in turn. */
export const xadesChild = (parent: Element | undefined, ...path: string[]): Element | undefined =>
  path.reduce((element, name) => xadesChildren(element, name)[0], parent)

export const dsigChildren = (parent: Element | undefined, name: string): Element[] =>
  parent?.children.filter((child) => child.localName === name && child.namespaceURI === DSIG_NAMESPACE) ?? []

/** For the elements that version 1.1.1 has in its own namespace, and later versions in that of XML Signature. */
export const sharedChild = (parent: Element | undefined, name: string): Element | undefined =>
  dsigChildren(parent, name)[0] ?? xadesChild(parent, name)

export const textOf = (element: Element | undefined): string | undefined => element && trimSpace(element.textContent)

export const bytesOf = (element: Element | undefined): Uint8Array | undefined =>
  element && decodeBase64(element.textContent)

export function attributeOf(element: Element | undefined, name: string): string | undefined {
  const value = element?.getAttribute(name)
  return value === undefined ? undefined : trimSpace(value)
}

/** A generated id is random, so that it stays unique when signed documents are put together. */
export function newId(purpose: string): string {
  const digits = (): string =>
    Math.floor(Math.random() * 2 ** 48)
      .toString(16)
      .padStart(12, '0')
  return `${purpose}-${digits()}${digits()}`
}
