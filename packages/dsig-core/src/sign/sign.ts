// Signing a document that is in memory. The source is changed only by splicing.
import type { ProcessorOptions } from '@xmlseal/transforms'
import {
  type Document,
  type Edit,
  type Element,
  isBytes,
  parse,
  spliceBytes,
  spliceText,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { isDsig } from '../syntax/identifiers.js'
import { allReferences } from './check-options.js'
import { complete, type Host } from './complete.js'
import { Draft, type Surroundings } from './draft.js'
import { idInUri, uriOfId } from './ids.js'
import type { SignOptions, SignReference } from './options.js'
import { addingId, idOf, selectElement } from './select-element.js'
import { NO_HOST, OUTSIDE_ANY_DOCUMENT, signingOf, withReferences } from './signing.js'
import { signingKey } from './signing-key.js'
import { envelopedHost, envelopingHost, ROOT_ELEMENT, type Source } from './tree-host.js'

type Xml = string | Uint8Array

/** Everything that depends on the form. */
interface Plan {
  readonly options: SignOptions
  readonly host: Host
  readonly surroundings: Surroundings
  result(signature: string): Xml
}

const utf8 = (data: Xml): Uint8Array => (typeof data === 'string' ? new TextEncoder().encode(data) : data)

function splice(xml: Xml, document: Document, edits: readonly Edit[]): Xml {
  if (typeof xml === 'string') return spliceText(xml, edits)
  const { text, encoding } = document.source as Source
  return spliceBytes({ bytes: xml, text, encoding: encoding as string }, edits)
}

function standalone(xml: Xml, options: SignOptions): Plan {
  const result = (signature: string): Xml => (typeof xml === 'string' ? signature : utf8(signature))
  return { options, host: NO_HOST, surroundings: OUTSIDE_ANY_DOCUMENT, result }
}

function enveloping(xml: Xml, options: SignOptions, parseOptions: ProcessorOptions): Plan {
  const { objects = [], base64, prefix } = options
  if (base64) return standalone(xml, { ...options, objects: [{ data: utf8(xml) }, ...objects] })
  const document = parse(xml, parseOptions)
  const host = envelopingHost(document, prefix, parseOptions)
  return {
    options: { ...options, objects: [{ text: ROOT_ELEMENT }, ...objects] },
    host,
    surroundings: OUTSIDE_ANY_DOCUMENT,
    result: (signature) => splice(xml, document, host.site(signature)),
  }
}

/** Parses the document, with an id added to each target that has none. */
function withTargetIds(given: Xml, options: SignOptions, parseOptions: ProcessorOptions) {
  const document = parse(given, parseOptions)
  const uris = new Map<SignReference, string>()
  const added = new Map<Element, { id: string; edit: Edit }>()
  for (const reference of allReferences(options)) {
    const { target } = reference
    if (target === undefined) continue
    const element = selectElement(document, target, options)
    const id = typeof target === 'string' && target.startsWith('#') ? target.slice(1) : idOf(element)
    if (id === undefined && !added.has(element)) added.set(element, addingId(element, options.idAttribute))
    uris.set(reference, uriOfId(id ?? (added.get(element)?.id as string)))
  }
  if (added.size === 0) return { xml: given, document, uris }
  const edits = [...added.values()].map(({ edit }) => edit)
  const xml = splice(given, document, edits)
  return { xml, document: parse(xml, parseOptions), uris }
}

/** A counter-signature cannot stand in the `SignatureValue` that it signs. */
function defaultParent(target: Element): Element {
  const { parent } = target
  return parent?.type === 'element' && isDsig(parent, 'Signature') && !isDsig(target, 'Object') ? parent : target
}

function enveloped(given: Xml, options: SignOptions, parseOptions: ProcessorOptions): Plan {
  const { xml, document, uris } = withTargetIds(given, options, parseOptions)
  const uriOf = (reference: SignReference): string | undefined => uris.get(reference) ?? reference.uri
  const { references = [] } = options
  const onlyId = references.length === 1 ? idInUri(uriOf(references[0])) : undefined
  const [onlyTarget] = onlyId === undefined ? [] : document.getElementsById(onlyId)
  const parent =
    options.parent === undefined
      ? defaultParent(onlyTarget ?? document.documentElement)
      : selectElement(document, options.parent, options)
  const holdsSignature = (uri: string): boolean => {
    const id = idInUri(uri)
    return id === undefined || document.getElementsById(id).some((element) => element.contains(parent))
  }
  const host = envelopedHost(parent, options.placement, parseOptions)
  const result = (signature: string): Xml => splice(xml, document, host.site(signature))
  return { options, host, surroundings: { uriOf, holdsSignature }, result }
}

const FORMS = { enveloped, enveloping, detached: standalone }

/**
 * Signs a document, and returns it as the type that it was given in. By default the signature is enveloped, covers the
 * whole document, and uses exclusive canonicalization, SHA-256 and the method that suits the key. Every byte outside
 * the `Signature` stays as it was, except that a `target` without an id is given one.
 *
 * @example
 * const signed = await sign(xml, { key: privatePem, certificates: certificatePem })
 * const saml = await sign(xml, { key, certificates, target: '//saml:Assertion', placement: { after: 'Issuer' } })
 */
export function sign(xml: string, options: SignOptions): Promise<string>
export function sign(xml: Uint8Array, options: SignOptions): Promise<Uint8Array>
export function sign(xml: string | Uint8Array, options: SignOptions): Promise<string | Uint8Array>
export async function sign(xml: Xml, given: SignOptions): Promise<Xml> {
  if (typeof xml !== 'string' && !isBytes(xml))
    throw new XmlError('ERR_INVALID_ARGUMENT', 'the document must be a string or a Uint8Array')
  const options = withReferences(given, given?.form === 'detached' ? utf8(xml) : undefined)
  const signing = signingOf(options)
  const key = await signingKey(options)
  const plan = FORMS[options.form ?? 'enveloped'](xml, options, signing.options)
  const draft = await Draft.of(plan.options, key, plan.surroundings)
  return plan.result(await complete(draft, plan.host, signing))
}
