// A Signature that is being made: all its markup is fixed, and its digests are filled in one by one.
import { EXCLUSIVE_C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { digestMethod, SHA256 } from '@xmlseal/digest'
import {
  BASE64,
  type Canonicalization,
  DSIG_NAMESPACE,
  ENVELOPED_SIGNATURE,
  type TransformStep,
  writeTransform,
} from '@xmlseal/transforms'
import { checkedMarkup, encodeBase64, type Markup, writeElement } from '@xmlseal/xml-nodeset'
import { invalid } from '../options/shape.js'
import { MANIFEST_TYPE, OBJECT_TYPE, PROPERTIES_TYPE } from '../syntax/identifiers.js'
import { writeMethodParameters } from '../syntax/method-parameters.js'
import { blank, filled, findBlanks } from './blanks.js'
import { checkedId, idTaken, isSameDocument, newId, uriOfId } from './ids.js'
import { keyInfoFor } from './key-info.js'
import type { SignatureProperty, SignObject, SignOptions, SignReference } from './options.js'
import type { SigningKey } from './signing-key.js'

export interface DraftReference {
  readonly uri: string | undefined
  readonly data: Uint8Array | undefined
  readonly markup: Markup
  value: Uint8Array | undefined
}

/** What a draft needs to know of the document that it goes into. */
export interface Surroundings {
  /** The URI of a reference, with its `target` looked up. */
  uriOf(reference: SignReference): string | undefined
  /** Whether what a same-document URI names may hold the signature. */
  holdsSignature(uri: string): boolean
}

const CONTENT_KINDS = ['xml', 'text', 'data', 'manifest', 'properties'] as const

export class Draft {
  /** Those of `SignedInfo`. */
  readonly references: DraftReference[] = []
  /** By `Object`: the references of its `Manifest`. */
  readonly manifests: DraftReference[][] = []
  readonly ids = new Set<string>()
  private readonly prefix: string
  private readonly id: string | undefined
  private readonly valueId: string | undefined
  private readonly objects: Markup[] = []
  private keyInfo: Markup | undefined
  /** In the order of their blanks, which follow the one for `SignatureValue`. */
  private readonly allReferences: DraftReference[] = []
  private template = ''

  private constructor(
    private readonly options: SignOptions,
    readonly signingKey: SigningKey,
    private readonly surroundings: Surroundings,
  ) {
    const { prefix = 'ds', id, signatureValueId, objects = [] } = options
    this.prefix = prefix
    this.id = this.claim(id ?? (objects.some(({ properties }) => properties) ? newId() : undefined))
    this.valueId = this.claim(signatureValueId)
  }

  static async of(options: SignOptions, signingKey: SigningKey, surroundings: Surroundings): Promise<Draft> {
    const draft = new Draft(options, signingKey, surroundings)
    for (const reference of options.references ?? []) draft.references.push(draft.reference(reference))
    for (const object of options.objects ?? []) draft.addObject(object)
    await draft.addKeyInfo()
    if (draft.references.length === 0) throw invalid('there is nothing to sign: references is empty')
    draft.template = draft.signature()
    if (findBlanks(draft.template).length > draft.allReferences.length + 1)
      throw invalid('the content of the signature holds a value from an unfinished one')
    return draft
  }

  /** The whole Signature. */
  write(value?: Uint8Array): string {
    return this.fill(this.template, value)
  }

  /** Brings any part of an earlier state up to date. */
  fill(xml: string, value?: Uint8Array): string {
    return filled(xml, [value, ...this.allReferences.map(({ value }) => value)])
  }

  private signature(): string {
    const { method, parameters } = this.signingKey
    const signedInfo = this.element('SignedInfo', {}, [
      writeTransform(this.name('CanonicalizationMethod'), this.canonicalization()),
      this.element(
        'SignatureMethod',
        { Algorithm: method.uri },
        writeMethodParameters(parameters, this.name.bind(this)),
      ),
      ...this.references.map(({ markup }) => markup),
    ])
    const value = this.element('SignatureValue', { Id: this.valueId }, [blank(0)])
    const declaration = this.prefix === '' ? 'xmlns' : `xmlns:${this.prefix}`
    const content = [signedInfo, value, this.keyInfo, ...this.objects]
    return this.element('Signature', { [declaration]: DSIG_NAMESPACE, Id: this.id }, content).xml
  }

  private name(localName: string): string {
    return this.prefix === '' ? localName : `${this.prefix}:${localName}`
  }

  private element(
    localName: string,
    attributes: Record<string, string | undefined>,
    content?: (string | Markup | undefined)[],
  ) {
    return writeElement(this.name(localName), attributes, content)
  }

  private claim(id: string | undefined): string | undefined {
    if (id === undefined) return undefined
    if (this.ids.has(checkedId(id))) throw idTaken(id)
    this.ids.add(id)
    return id
  }

  private canonicalization(inclusivePrefixes = this.options.inclusivePrefixes): Canonicalization {
    const { canonicalizationMethod: algorithm = EXCLUSIVE_C14N } = this.options
    if (inclusivePrefixes?.length && findCanonicalizationMethod(algorithm)?.family !== 'exclusive')
      throw invalid('inclusivePrefixes apply to exclusive canonicalization only')
    return { algorithm, inclusivePrefixes }
  }

  private defaultTransforms(uri: string | undefined, { inclusivePrefixes }: SignReference): TransformStep[] {
    if (!isSameDocument(uri)) return []
    const canonicalization = this.canonicalization(inclusivePrefixes)
    return this.surroundings.holdsSignature(uri) ? [ENVELOPED_SIGNATURE, canonicalization] : [canonicalization]
  }

  private reference(given: SignReference): DraftReference {
    const uri = this.surroundings.uriOf(given)
    const { data, type, transforms: steps = this.defaultTransforms(uri, given) } = given
    if (data !== undefined && isSameDocument(uri))
      throw invalid('a reference with data needs a uri outside the document')
    const attributes = { Id: this.claim(given.id), URI: uri, Type: type }
    const transforms = steps.map((step) => writeTransform(this.name('Transform'), step))
    const algorithm = digestMethod(given.digestMethod ?? this.options.digestMethod ?? SHA256).uri
    const markup = this.element('Reference', attributes, [
      transforms.length > 0 ? this.element('Transforms', {}, transforms) : undefined,
      this.element('DigestMethod', { Algorithm: algorithm }),
      this.element('DigestValue', {}, [blank(this.allReferences.length + 1)]),
    ])
    const reference: DraftReference = { uri, data, markup, value: undefined }
    this.allReferences.push(reference)
    return reference
  }

  private addObject(object: SignObject): void {
    const { xml, text, data, manifest, properties, mimeType, signed = true } = object
    if (CONTENT_KINDS.filter((kind) => object[kind] !== undefined).length !== 1)
      throw invalid(`an object needs exactly one of ${CONTENT_KINDS.join(', ')}`)
    if (manifest?.length === 0 || properties?.length === 0) throw invalid('manifest and properties may not be empty')
    const id = this.claim(object.id ?? (signed ? newId() : undefined))

    const references = manifest?.map((reference) => this.reference(reference)) ?? []
    const listed = properties?.map((property) => this.property(property))
    const fixed = listed
      ? this.element('SignatureProperties', { Id: id }, listed)
      : data
        ? encodeBase64(data)
        : (text ?? (manifest ? undefined : this.markup(xml as string)))
    const written = references.map(({ markup }) => markup)
    const content = fixed ?? this.element('Manifest', { Id: id }, written)
    const attributes = { Id: manifest || listed ? undefined : id, MimeType: mimeType, Encoding: data && BASE64 }
    this.manifests.push(references)
    this.objects.push(this.element('Object', attributes, [content]))

    const type = manifest ? MANIFEST_TYPE : listed ? PROPERTIES_TYPE : OBJECT_TYPE
    if (signed) this.references.push(this.reference({ uri: uriOfId(id as string), type, transforms: data && [BASE64] }))
  }

  private markup(xml: string): Markup {
    return checkedMarkup(xml, this.prefix === '' ? {} : { [this.prefix]: DSIG_NAMESPACE })
  }

  private property(property: SignatureProperty): Markup {
    const attributes = { Id: this.claim(property.id), Target: uriOfId(this.id as string) }
    if ('xml' in property) return this.element('SignatureProperty', attributes, [this.markup(property.xml)])
    const { name, namespace, value } = property
    if (typeof name !== 'string' || !namespace) throw invalid('a property needs xml, or a name and a namespace')
    const declaration = name.includes(':') ? `xmlns:${name.split(':')[0]}` : 'xmlns'
    return this.element('SignatureProperty', attributes, [writeElement(name, { [declaration]: namespace }, [value])])
  }

  private async addKeyInfo(): Promise<void> {
    const { keyInfo, signKeyInfo } = this.options
    const id = this.claim(signKeyInfo ? newId() : undefined)
    this.keyInfo = await keyInfoFor(this.signingKey.key, keyInfo, this.prefix, id)
    if (id && !this.keyInfo) throw invalid('signKeyInfo needs a KeyInfo: pass certificates or keyInfo')
    if (id) this.references.push(this.reference({ uri: uriOfId(id) }))
  }
}
