// What each kind of timestamp covers: ETSI EN 319 132-1 sections 5.2.8, 5.3, 5.5.2 and A.1.5, and ETSI TS 101 903 for
// the older namespaces. Where producers read the standards in different ways there are several inputs, and each of them
// covers all that the kind must cover.
import type { Reference } from '@xmlseal/transforms'
import type { Element } from '@xmlseal/xml-nodeset'
import { attributeOf, isXades, kindOf, XADES_111, XADES_122, XADES_141, xadesChildren } from '../syntax/names.js'
import { elementAt, type SignatureParts, targetOf } from '../syntax/signature-parts.js'

/** An element, which is canonicalized, or a reference, which stands for its data. */
export type Part = Element | Reference

/** The parts whose octets are joined, in order. */
export type Input = readonly Part[]

export const isReference = (part: Part): part is Reference => 'transforms' in part

/** In the order in which the older standards list them. */
const REFERENCE_PROPERTIES = [
  'CompleteCertificateRefs',
  'CompleteCertificateRefsV2',
  'CompleteRevocationRefs',
  'AttributeCertificateRefs',
  'AttributeCertificateRefsV2',
  'AttributeRevocationRefs',
]

/** What the `Include` or `HashDataInfo` children list. It is undefined if there are none, or if one names nothing. */
function listedParts(timestamp: Element, { references, signature }: SignatureParts): Part[] | undefined {
  const pointers = xadesChildren(timestamp, 'Include', 'HashDataInfo')
  if (pointers.length === 0) return undefined
  const byElement = new Map(references.map((reference) => [reference.element, reference]))
  const byUri = new Map(references.map((reference) => [reference.uri, reference]))
  const parts = pointers.map((pointer) => {
    const uri = attributeOf(pointer, 'URI') ?? attributeOf(pointer, 'uri')
    const element = elementAt(uri, signature.document)
    const reference = element && byElement.get(element)
    if (pointer.localName === 'HashDataInfo') return reference ?? byUri.get(uri) ?? element
    const meansElement = ['false', '0'].includes(attributeOf(pointer, 'referencedData') ?? '')
    return (meansElement ? undefined : reference) ?? element
  })
  return parts.every((part) => part !== undefined) ? parts : undefined
}

/** The listed parts as an input, provided that they include all that is required. */
function ifComplete(listed: Input | undefined, required: Input): Input[] {
  const parts = new Set<Part | undefined>(listed)
  const has = (part: Part): boolean => parts.has(part) || (isReference(part) && parts.has(targetOf(part)))
  return listed && required.every(has) ? [listed] : []
}

const propertiesBefore = (timestamp: Element, { unsigned }: SignatureParts): Element[] =>
  unsigned.filter(({ order }) => order < timestamp.order)

const coreParts = ({ references, signedInfo, signatureValue, keyInfo }: SignatureParts): Part[] => [
  ...references,
  signedInfo,
  signatureValue,
  ...(keyInfo ? [keyInfo] : []),
]

const dataObjects = ({ objects, qualifyingProperties }: SignatureParts): Element[] =>
  objects.filter((object) => object !== qualifyingProperties.parent)

/** The input of an archive timestamp in the namespace 1.4.1, which is the kind that we write. */
export const archiveInput = (parts: SignatureParts, properties: readonly Element[]): Input => [
  ...coreParts(parts),
  ...properties,
  ...dataObjects(parts),
]

function archiveInputs(timestamp: Element, parts: SignatureParts): Input[] {
  const before = propertiesBefore(timestamp, parts)
  const listed = listedParts(timestamp, parts)
  const core = coreParts(parts)
  // Since version 1.3.2, a list names only the unsigned properties. Before that it named everything.
  const propertyLists: Input[] = listed ? [before, listed] : [before]
  let objectLists = [dataObjects(parts)]
  if (timestamp.namespaceURI !== XADES_141) {
    const targets = new Set(parts.references.map(targetOf))
    const unreferenced = dataObjects(parts).filter((object) => !targets.has(object))
    // A reference to a Manifest names the Object's only child, which some producers count as covering the Object.
    const uncovered = unreferenced.filter(({ children }) => children.length !== 1 || !targets.has(children[0]))
    objectLists = uncovered.length < unreferenced.length ? [unreferenced, uncovered] : [unreferenced]
  }
  return [
    ...propertyLists.flatMap((properties) => objectLists.map((objects) => [...core, ...properties, ...objects])),
    ...([XADES_111, XADES_122].includes(timestamp.namespaceURI) ? ifComplete(listed, core) : []),
  ]
}

function referencesInputs(timestamp: Element, parts: SignatureParts): Input[] {
  const before = propertiesBefore(timestamp, parts).filter(isXades)
  const rank = ({ localName }: Element): number => REFERENCE_PROPERTIES.indexOf(localName)
  const references = before.filter((property) => rank(property) >= 0)
  if (references.length === 0) return []
  const withSignature = timestamp.localName.startsWith('SigAndRefs')
  const start = withSignature ? [parts.signatureValue] : []
  const properties = [...before.filter((one) => withSignature && kindOf(one) === 'signature'), ...references]
  const inDocumentOrder = [...start, ...properties.toSorted((a, b) => a.order - b.order)]
  const byKind = [...start, ...properties.toSorted((a, b) => rank(a) - rank(b))]
  return [inDocumentOrder, byKind, ...ifComplete(listedParts(timestamp, parts), byKind)]
}

function contentInputs(timestamp: Element, parts: SignatureParts): Input[] {
  const listed = listedParts(timestamp, parts)
  if (timestamp.localName === 'IndividualDataObjectsTimeStamp') return listed?.every(isReference) ? [listed] : []
  const isForProperties = (reference: Reference): boolean =>
    targetOf(reference) === parts.signedProperties ||
    attributeOf(reference.element, 'Type')?.endsWith('#SignedProperties') === true
  const data = parts.references.filter((reference) => !isForProperties(reference))
  return data.length > 0 ? [data, ...ifComplete(listed, data)] : []
}

/** The inputs that a timestamp property may have, the likeliest first. */
export function inputsOf(timestamp: Element, parts: SignatureParts): Input[] {
  const kind = kindOf(timestamp)
  if (kind === 'signature') return [[parts.signatureValue]]
  if (kind === 'archive') return archiveInputs(timestamp, parts)
  return kind === 'references' ? referencesInputs(timestamp, parts) : contentInputs(timestamp, parts)
}
