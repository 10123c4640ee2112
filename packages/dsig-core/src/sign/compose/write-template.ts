// Writing an outline as a template: all of a new signature's markup, with placeholders for its values.
import { EXCLUSIVE_C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { digestMethod, SHA256 } from '@xmlseal/digest'
import { wrapBase64 } from '@xmlseal/keyinfo/internal'
import {
  BASE64,
  type Canonicalization,
  DSIG_NAMESPACE,
  ENVELOPED_SIGNATURE,
  type TransformStep,
  writeTransform,
} from '@xmlseal/transforms'
import { checkedMarkup, encodeBase64, type Markup, type StartTag, writeElement } from '@xmlseal/xml-nodeset'
import { invalid } from '../../options/shape.js'
import { OBJECT_TYPE } from '../../syntax/identifiers.js'
import { writeMethodParameters } from '../../syntax/method-parameters.js'
import { placeholder, SIGNATURE_VALUE } from '../generate/placeholders.js'
import type { Destination, Template } from '../generate/template.js'
import type { SignatureProperty, SignObject, SignOptions, SignReference } from '../options.js'
import { idTaken, isSameDocument, uriOfId } from './ids.js'
import { type Outline, typeOfObject } from './outline.js'

type Attributes = Record<string, string | undefined>

/** Whether what a same-document URI names holds the signature. */
export type HoldsSignature = (uri: string) => boolean

const declarationOf = (prefix: string): string => (prefix === '' ? 'xmlns' : `xmlns:${prefix}`)
const qualified = (prefix: string, localName: string): string => (prefix === '' ? localName : `${prefix}:${localName}`)

/** The name and the declarations of the signature's own element, which `signatureElement` can rename. */
function outerTag({ prefix = 'ds', signatureElement }: SignOptions, ancestors: readonly StartTag[]) {
  const dsig = { [declarationOf(prefix)]: DSIG_NAMESPACE }
  const { name = 'Signature', namespace = DSIG_NAMESPACE } = signatureElement ?? {}
  if (namespace === DSIG_NAMESPACE) return { name: qualified(prefix, name), declarations: dsig }
  if (namespace === '' && prefix === '')
    throw invalid("A signatureElement in no namespace needs a prefix for XML Signature's elements.")

  // The document's own prefix is used where there is one, so that no new namespace enters an inclusive canonical form.
  const inScope = new Map(ancestors.flatMap((tag) => tag.declarations).map(({ prefix, uri }) => [prefix, uri]))
  const [bound] = [...inScope].find(([other, uri]) => uri === namespace && other !== prefix) ?? []
  if (bound !== undefined) return { name: qualified(bound, name), declarations: dsig }
  const own = prefix === '' ? 'sig' : ''
  return { name: qualified(own, name), declarations: { [declarationOf(own)]: namespace, ...dsig } }
}

class TemplateWriter {
  digestCount = 0
  readonly givenDigests = new Map<number, Uint8Array>()
  private readonly prefix: string

  constructor(
    private readonly outline: Outline,
    private readonly options: SignOptions,
    private readonly holdsSignature: HoldsSignature,
  ) {
    this.prefix = options.prefix ?? 'ds'
  }

  signature(ancestors: readonly StartTag[]): Markup {
    const { id, method, parameters, references, keyInfo, objects } = this.outline
    const methodParameters = writeMethodParameters(parameters, (name) => qualified(this.prefix, name))
    const signedInfo = this.element('SignedInfo', {}, [
      writeTransform(qualified(this.prefix, 'CanonicalizationMethod'), this.canonicalization()),
      this.element('SignatureMethod', { Algorithm: method.uri }, methodParameters),
      ...references.map((reference) => this.reference(reference)),
    ])
    const value = this.element('SignatureValue', { Id: this.options.signatureValueId }, [placeholder(SIGNATURE_VALUE)])
    const { name, declarations } = outerTag(this.options, ancestors)
    const content = [signedInfo, value, keyInfo, ...objects.map((object) => this.object(object))]
    return writeElement(name, { ...declarations, Id: id }, content)
  }

  private element(localName: string, attributes: Attributes, content?: (string | Markup | undefined)[]): Markup {
    return writeElement(qualified(this.prefix, localName), attributes, content)
  }

  private canonicalization(inclusivePrefixes = this.options.inclusivePrefixes): Canonicalization {
    const { canonicalizationMethod: algorithm = EXCLUSIVE_C14N } = this.options
    if (inclusivePrefixes?.length && findCanonicalizationMethod(algorithm)?.family !== 'exclusive')
      throw invalid('The option inclusivePrefixes applies to exclusive canonicalization only.')
    return { algorithm, inclusivePrefixes }
  }

  private defaultTransforms({ uri, inclusivePrefixes }: SignReference): TransformStep[] {
    if (!isSameDocument(uri)) return []
    const canonicalization = this.canonicalization(inclusivePrefixes)
    return this.holdsSignature(uri) ? [ENVELOPED_SIGNATURE, canonicalization] : [canonicalization]
  }

  private reference(reference: SignReference): Markup {
    const { id, uri, type, data, digest, transforms: steps = this.defaultTransforms(reference) } = reference
    if ((data ?? digest) && isSameDocument(uri))
      throw invalid(`A reference with ${data ? 'data' : 'a digest'} needs a uri outside the document.`)
    const method = digestMethod(reference.digestMethod ?? this.options.digestMethod ?? SHA256)
    if (digest && digest.length !== method.length)
      throw invalid(
        `A reference's digest has ${digest.length} bytes, but ${method.name} gives ${method.length}. Pass the digest's own bytes, and name its algorithm in digestMethod.`,
      )
    const number = ++this.digestCount
    if (digest) this.givenDigests.set(number, digest)
    const transforms = steps.map((step) => writeTransform(qualified(this.prefix, 'Transform'), step))
    return this.element('Reference', { Id: id, URI: uri, Type: type }, [
      transforms.length > 0 ? this.element('Transforms', {}, transforms) : undefined,
      this.element('DigestMethod', { Algorithm: method.uri }),
      this.element('DigestValue', {}, [placeholder(number)]),
    ])
  }

  private object(object: SignObject): Markup {
    const { id, mimeType, xml, text, data, manifest, properties } = object
    const [outerId, innerId] = typeOfObject(object) === OBJECT_TYPE ? [id, undefined] : [undefined, id]
    const references = manifest?.map((reference) => this.reference(reference))
    const listed = properties?.map((property) => this.property(property))
    return this.element('Object', { Id: outerId, MimeType: mimeType, Encoding: data && BASE64 }, [
      references && this.element('Manifest', { Id: innerId }, references),
      listed && this.element('SignatureProperties', { Id: innerId }, listed),
      data && wrapBase64(encodeBase64(data), this.options.base64LineLength),
      xml === undefined ? text : this.markup(xml),
    ])
  }

  private markup(xml: string): Markup {
    return checkedMarkup(xml, this.prefix === '' ? {} : { [this.prefix]: DSIG_NAMESPACE })
  }

  private property(property: SignatureProperty): Markup {
    const attributes = { Id: property.id, Target: uriOfId(this.outline.id as string) }
    if ('xml' in property) return this.element('SignatureProperty', attributes, [this.markup(property.xml)])
    const { name, namespace, value } = property
    if (typeof name !== 'string' || !namespace) throw invalid('A property needs xml, or a name and a namespace.')
    const declaration = declarationOf(name.includes(':') ? name.split(':')[0] : '')
    return this.element('SignatureProperty', attributes, [writeElement(name, { [declaration]: namespace }, [value])])
  }
}

export function writeTemplate(
  outline: Outline,
  options: SignOptions,
  destination: Destination,
  holdsSignature: HoldsSignature = () => false,
): Template {
  const writer = new TemplateWriter(outline, options, holdsSignature)
  const xml = destination.spell(writer.signature(destination.ancestors).xml)
  for (const id of outline.ids) if (destination.hasId(id)) throw idTaken(id)
  const { digestCount, givenDigests } = writer
  return { xml, digestCount, givenDigests, base64LineLength: options.base64LineLength }
}
