// The forms of a signature, for an input that is in memory.
import type { ProcessorOptions } from '@xmlseal/transforms'
import { type Edit, type Element, parse } from '@xmlseal/xml-nodeset'
import { invalid } from '../../options/shape.js'
import { isDsig } from '../../syntax/identifiers.js'
import { type Destination, NO_DOCUMENT } from '../generate/template.js'
import type { SignOptions, SignReference } from '../options.js'
import { addingId, idOf, selectElement } from '../place/select-element.js'
import { splice, type Xml } from '../place/source.js'
import { envelopedDestination, envelopingDestination, isAnySignature, ROOT_ELEMENT } from '../place/tree-destination.js'
import { allReferences } from '../read-sign-options.js'
import { idInUri, uriOfId } from './ids.js'
import { type UriOf, uriWithoutTarget } from './outline.js'
import type { HoldsSignature } from './write-template.js'

/** Everything that depends on the form. */
export interface Form {
  /** The caller's options, with the references and objects that the form implies. */
  readonly options: SignOptions
  readonly destination: Destination
  readonly uriOf: UriOf
  readonly holdsSignature?: HoldsSignature
  /** The result, in the type that the input has. */
  output(signature: string): Xml
}

const utf8 = (data: Xml): Uint8Array => (typeof data === 'string' ? new TextEncoder().encode(data) : data)

/** What an enveloped signature covers, unless `references` says otherwise. */
export function envelopedReferences({ references, target }: SignOptions): readonly SignReference[] {
  return references ?? [target === undefined ? { uri: '' } : { target }]
}

/** A reference with the input's `uri` describes the input. Without one, the input gets a plain reference. */
export function detachedReferences({ uri, references = [] }: SignOptions, input?: Uint8Array): SignReference[] {
  const isDescribed = references.some((reference) => reference.uri === uri && !reference.data && !reference.target)
  return (isDescribed ? references : [{ uri }, ...references]).map((reference) =>
    reference.uri === uri && !reference.digest ? { ...reference, data: reference.data ?? input } : reference,
  )
}

function signatureAlone(xml: Xml, options: SignOptions): Form {
  const output = (signature: string): Xml => (typeof xml === 'string' ? signature : utf8(signature))
  return { options, destination: NO_DOCUMENT, uriOf: uriWithoutTarget, output }
}

function standalone(xml: Xml, options: SignOptions): Form {
  if (xml.length > 0) throw invalid('The standalone form would not sign its input, so the input must be empty.')
  return signatureAlone(xml, options)
}

function detached(xml: Xml, options: SignOptions): Form {
  return signatureAlone(xml, { ...options, references: detachedReferences(options, utf8(xml)) })
}

function enveloping(xml: Xml, options: SignOptions, parseOptions: ProcessorOptions): Form {
  const { objects = [], base64 } = options
  if (base64) return signatureAlone(xml, { ...options, objects: [{ data: utf8(xml) }, ...objects] })
  const document = parse(xml, parseOptions)
  const destination = envelopingDestination(document, options, parseOptions)
  return {
    options: { ...options, objects: [{ text: ROOT_ELEMENT }, ...objects] },
    destination,
    uriOf: uriWithoutTarget,
    output: (signature) => splice(xml, document, destination.insert(signature)),
  }
}

/** Parses the document, with an id added to each target that has none. */
function withTargetIds(given: Xml, options: SignOptions, parseOptions: ProcessorOptions) {
  const document = parse(given, parseOptions)
  const keyInfoId = options.keyInfo ? options.keyInfo.id : undefined
  const uris = new Map<SignReference, string>()
  const added = new Map<Element, { id: string; edit: Edit }>()
  function idOfTarget(target: NonNullable<SignReference['target']>): string {
    const named = typeof target === 'string' && target.startsWith('#') ? target.slice(1) : undefined
    if (named !== undefined && named === keyInfoId) return named
    const element = selectElement(document, target, options)
    const id = named ?? idOf(element) ?? added.get(element)?.id
    if (id !== undefined) return id
    const addition = addingId(element, options.idAttribute)
    added.set(element, addition)
    return addition.id
  }
  for (const reference of allReferences(options))
    if (reference.target !== undefined) uris.set(reference, uriOfId(idOfTarget(reference.target)))

  if (added.size === 0) return { xml: given, document, uris }
  const edits = [...added.values()].map(({ edit }) => edit)
  const xml = splice(given, document, edits)
  return { xml, document: parse(xml, parseOptions), uris }
}

/** A counter-signature cannot stand in the `SignatureValue` that it signs. */
function defaultParent(target: Element, parseOptions: ProcessorOptions): Element {
  const { parent } = target
  const isPartOfSignature = parent?.type === 'element' && isAnySignature(parent, parseOptions)
  return isPartOfSignature && !isDsig(target, 'Object') ? parent : target
}

function enveloped(input: Xml, given: SignOptions, parseOptions: ProcessorOptions): Form {
  const references = envelopedReferences(given)
  const options = { ...given, references }
  const { xml, document, uris } = withTargetIds(input, options, parseOptions)
  const uriOf: UriOf = (reference) => uris.get(reference) ?? reference.uri
  const onlyId = references.length === 1 ? idInUri(uriOf(references[0])) : undefined
  const [onlyTarget] = onlyId === undefined ? [] : document.getElementsById(onlyId)
  const parent =
    options.parent === undefined
      ? defaultParent(onlyTarget ?? document.documentElement, parseOptions)
      : selectElement(document, options.parent, options)
  const destination = envelopedDestination(parent, options, parseOptions)
  return {
    options,
    destination,
    uriOf,
    holdsSignature(uri) {
      const id = idInUri(uri)
      return id === undefined || document.getElementsById(id).some((element) => element.contains(parent))
    },
    output: (signature) => splice(xml, document, destination.insert(signature)),
  }
}

export function formOf(xml: Xml, options: SignOptions, parseOptions: ProcessorOptions): Form {
  return { enveloped, enveloping, detached, standalone }[options.form ?? 'enveloped'](xml, options, parseOptions)
}
