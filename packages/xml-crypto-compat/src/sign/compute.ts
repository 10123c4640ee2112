// `computeSignature`. The signature is written into a DOM of the document. The engine then parses that document's text,
// and computes the digests and the value from what a verifier will read.
import type { KeyLike } from 'node:crypto'
import { C14N, C14N_WITH_COMMENTS, canonicalize } from '@xmlseal/c14n'
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import { algorithmOf, canonicalSignedInfo, readReference } from '@xmlseal/dsig-core/internal'
import { signatureMethod } from '@xmlseal/keys'
import { DSIG_NAMESPACE, ENVELOPED_SIGNATURE, type ProcessorOptions, readCanonicalization } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import { parse, type Document as TreeDocument, type Element as TreeElement } from '@xmlseal/xml-nodeset'
import { isSignature } from '../algorithms/canonicalization.js'
import { customSignatureAlgorithm, isCustomTransform, type Tables, transformClass } from '../algorithms/tables.js'
import { elementsIn, isElement } from '../dom/nodes.js'
import { parseDom, select, serialize } from '../dom/xmldom.js'
import type { Form } from '../engine/drivers.js'
import { newPolicy, readingOptions } from '../engine/policy.js'
import { idOf, Processor } from '../engine/processor.js'
import { signSteps, signWithCustom } from '../engine/signature-methods.js'
import { fail } from '../errors.js'
import type { ComputeSignatureOptions, Reference } from '../types.js'
import { type IdSettings, idGiver } from './ids.js'
import { place, readLocation, type SignatureContent, Template } from './template.js'

export interface SignSettings
  extends IdSettings,
    Omit<SignatureContent, 'signatureAlgorithm' | 'canonicalizationAlgorithm'> {
  readonly tables: Tables
  readonly privateKey: KeyLike | undefined
  readonly signatureAlgorithm: string | undefined
  readonly canonicalizationAlgorithm: string | undefined
  readonly references: readonly Reference[]
  readonly namespaceResolver: XPathNSResolver
}

export interface Signed {
  readonly signedXml: string
  readonly signatureXml: string
  readonly originalXmlWithIds: string
  readonly signatureNode: Element
  readonly signatureValue: string
}

const invalid = (message: string): never => fail('ERR_INVALID_ARGUMENT', message)

/** xmldom repairs what is not well-formed, and misreads a little that is. Neither may change what gets signed. */
function editableCopy(xml: string): Document {
  const contentOf = (text: string) => canonicalize(text, { algorithm: C14N_WITH_COMMENTS, relativeNamespaces: true })
  const content = contentOf(xml)
  const document = parseDom(xml)
  if (Buffer.compare(content, contentOf(serialize(document))) === 0) return document
  return fail('ERR_UNSUPPORTED', 'The document cannot be signed, because xmldom would change its content.')
}

/** A caller's class may be registered under one URI and name another, which is the one that is written. */
function withWrittenNames(given: Tables): { tables: Tables; nameOf(uri: string): string } {
  const CanonicalizationAlgorithms = { ...given.CanonicalizationAlgorithms }
  function nameOf(uri: string): string {
    if (!isCustomTransform(given, uri)) return uri
    const Algorithm = transformClass(given, uri)
    const name = new Algorithm().getAlgorithmName()
    CanonicalizationAlgorithms[name] = Algorithm
    return name
  }
  return { tables: { ...given, CanonicalizationAlgorithms }, nameOf }
}

/** By the standard, the enveloped transform leaves nothing of a part of the signature, so it is not written for one. */
function forOwnPart(reference: Reference): Reference {
  const transforms = reference.transforms.filter((uri) => uri !== ENVELOPED_SIGNATURE)
  return reference.isEmptyUri ? reference : { ...reference, transforms: transforms.length > 0 ? transforms : [C14N] }
}

/** Adds the ids and the Signature, which lacks its digests and its value. */
function writeUnsigned(
  document: Document,
  settings: SignSettings & SignatureContent,
  options: ComputeSignatureOptions,
): { signature: Element; value: Element; originalXmlWithIds: string } {
  const { references } = settings
  const location = readLocation(options.location)
  const urisOf = (targets: readonly Element[][]): string[][] => {
    const giveId = idGiver(document, settings)
    return references.map(({ isEmptyUri }, i) => targets[i].map((target) => (isEmptyUri ? '' : `#${giveId(target)}`)))
  }
  const targetsOf = ({ xpath = '' }: Reference): Element[] => {
    const nodes = select(xpath, document, settings.namespaceResolver)
    return nodes.every(isElement) ? nodes : invalid(`The xpath of a reference must select only elements: ${xpath}`)
  }

  // Every expression is evaluated before anything is added, so that none depends on the order of the references.
  const inputUris = urisOf(references.map(targetsOf))
  const originalXmlWithIds = serialize(document)
  const template = new Template(document, options)
  const signature = template.signature(settings)
  const signedInfo = signature.firstChild as Element
  place(signature, location)

  const ownTargetsOf = (reference: Reference): Element[] => {
    const own = new Set(elementsIn(signature))
    const targets = targetsOf(reference).filter((target) => own.has(target))
    if (targets.length === 0)
      fail('ERR_UNRESOLVED', `the following xpath cannot be signed because it was not found: ${reference.xpath}`)
    if (targets.some((target) => target === signature || target === signedInfo || target.parentNode === signedInfo))
      invalid(`Cannot sign a reference to the Signature or SignedInfo element itself: ${reference.xpath}`)
    return targets
  }
  const ownUris = urisOf(references.map((reference, i) => (inputUris[i].length > 0 ? [] : ownTargetsOf(reference))))
  for (const [i, reference] of references.entries()) {
    for (const uri of inputUris[i]) signedInfo.appendChild(template.reference(reference, uri))
    for (const uri of ownUris[i]) signedInfo.appendChild(template.reference(forOwnPart(reference), uri))
  }
  return {
    signature,
    value: signature.insertBefore(template.signatureValue(), signedInfo.nextSibling),
    originalXmlWithIds,
  }
}

/** The engine's view of the signature's `SignedInfo`, in the document as it stands. */
function readBack(signature: Element, tables: Tables, options: ProcessorOptions): [TreeElement, Processor] {
  const index = elementsIn(signature.ownerDocument).filter(isSignature).indexOf(signature)
  const document = parse(serialize(signature.ownerDocument), options)
  const [signedInfo] = document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature')[index].children
  return [signedInfo, new Processor(document, tables, options)]
}

/**
 * As in xml-crypto, an element that holds the signature is digested as it is in `unsignedXml`, whatever its transforms.
 * So a signature over the root element can be sent apart from its document.
 */
function* fillDigests(signature: Element, unsignedXml: string, tables: Tables, options: ProcessorOptions): Steps<void> {
  let unsigned: TreeDocument | undefined
  const policy = newPolicy()
  const [signedInfo, processor] = readBack(signature, tables, options)
  const values = elementsIn(signature.firstChild as Element).filter(({ localName }) => localName === 'DigestValue')
  for (const [index, element] of signedInfo.children.slice(2).entries()) {
    const reference = processor.translate(readReference(element, policy.limits))
    const { uri } = policy.admitReference(reference)
    const id = idOf(reference)
    const targets = id === undefined ? [element.document] : element.document.getElementsById(id)
    const [first] = reference.transforms.map(algorithmOf)
    const isRemoved = first === ENVELOPED_SIGNATURE && !isCustomTransform(tables, first)
    const isInTheWay = !isRemoved && targets.length === 1 && targets[0].contains(element)
    if (isInTheWay) unsigned ??= parse(unsignedXml, options)
    const { octets } = yield* processSteps(processor, reference, isInTheWay ? unsigned : undefined)
    values[index].textContent = Buffer.from(yield* digestSteps(uri, octets)).toString('base64')
  }
}

export function* computeSteps(
  xml: string,
  settings: SignSettings,
  options: ComputeSignatureOptions,
  form: Form,
): Steps<Signed> {
  const reading = readingOptions(settings.idAttributes, newPolicy())
  const document = editableCopy(xml)

  const { tables, nameOf } = withWrittenNames(settings.tables)
  const canonicalizationAlgorithm = nameOf(
    settings.canonicalizationAlgorithm ||
      invalid('Missing canonicalizationAlgorithm when trying to create signed info for XML'),
  )
  const chosen = settings.signatureAlgorithm || invalid('signatureAlgorithm is required')
  const custom = customSignatureAlgorithm(tables, chosen)
  const signatureAlgorithm = custom?.getAlgorithmName() ?? chosen
  const references = settings.references.map((each) => ({ ...each, transforms: each.transforms.map(nameOf) }))
  const written = { ...settings, canonicalizationAlgorithm, signatureAlgorithm, references }
  const { signature, value, originalXmlWithIds } = writeUnsigned(document, written, options)
  yield* fillDigests(signature, originalXmlWithIds, tables, reading)

  const [signedInfo, processor] = readBack(signature, tables, reading)
  const method = readCanonicalization(processor.readableMethod(signedInfo.children[0]))
  const octets = canonicalSignedInfo(signedInfo, method, processor)
  const key = settings.privateKey ?? fail('ERR_KEY', 'Private key is required to compute signature')
  const signatureValue = yield* custom
    ? signWithCustom(custom, signatureAlgorithm, key, octets, form)
    : signSteps(signatureMethod(chosen), key, octets)
  value.textContent = signatureValue
  const [signedXml, signatureXml] = [document, signature].map(serialize)
  return { signedXml, signatureXml, originalXmlWithIds, signatureNode: signature, signatureValue }
}
