// The markup of a Signature, written again each time that one of its values becomes known.
import type { SignatureProperty } from '@xmlseal/dsig-core'
import { checkedMarkup, type Document, encodeBase64, type Markup, writeElement } from '@xmlseal/xml-nodeset'
import { invalid } from '../policy.js'
import { isWritable } from '../references/filter-output.js'
import { declarationsOf } from '../source.js'
import {
  BASE64,
  HMAC_SHA1,
  MANIFEST_TYPE,
  MINIMAL_C14N,
  NAMESPACE,
  NULL_C14N,
  PACKAGE_TYPE,
  PROPERTIES_TYPE,
  SHA1,
  XPATH,
  XPOINTER,
  XSLT,
} from '../syntax/identifiers.js'
import { allReferences, type SignObject, type SignOptions, type SignReference, type TransformStep } from './options.js'

export const PREFIX = 'dsig'

/** Stands for the root element that an enveloping signature wraps. No caller's text can: XML has no such character. */
export const ROOT_ELEMENT = '\0'

/** Each element that a reference names declares the namespace again, since only its own text is signed. */
const DECLARATION = { [`xmlns:${PREFIX}`]: NAMESPACE }

const dsig: typeof writeElement = (name, attributes, content) => writeElement(`${PREFIX}:${name}`, attributes, content)
const embedded = (xml: string): Markup => checkedMarkup(xml, { [PREFIX]: NAMESPACE })

function writeTransform(step: TransformStep): Markup {
  if (typeof step !== 'object' || step === null) return dsig('Transform', { Algorithm: String(step) })
  const transform = (Algorithm: string, content: string | Markup | undefined, namespaces = {}): Markup =>
    dsig('Transform', { ...declarationsOf(Object.entries(namespaces)), Algorithm, Charset: step.charset }, [content])
  if ('xpath' in step) return transform(XPATH, step.xpath, { ...step.namespaces })
  if ('xpointer' in step) return transform(XPOINTER, step.xpointer)
  if ('xslt' in step) return transform(XSLT, embedded(step.xslt))
  if (!step.algorithm) throw invalid('A transform is a URI, or has one of algorithm, xpath, xpointer and xslt.')
  return transform(step.algorithm, step.xml === undefined ? undefined : embedded(step.xml))
}

function writeProperty(property: SignatureProperty, Target: string): Markup {
  const content =
    'xml' in property
      ? embedded(property.xml)
      : writeElement(String(property.name ?? ''), { xmlns: property.namespace ?? '' }, [property.value])
  return dsig('SignatureProperty', { Id: property.id, Target }, [content])
}

export class Template {
  readonly id: string
  readonly keyInfoId: string | undefined
  /** Every id that it writes. */
  readonly ids: string[]
  private readonly objects: readonly (SignObject & { readonly id: string })[]
  private readonly references: SignReference[]

  /** `host` is the document that the signature goes into or around. */
  constructor(
    private readonly options: SignOptions,
    private readonly method: string,
    private readonly host: Document | undefined,
  ) {
    const { objects = [], references = [], signKeyInfo } = options
    const parts = [options, ...objects, ...allReferences(options), ...objects.flatMap((one) => one.properties ?? [])]
    const keyInfo = options.keyInfo || {}
    this.ids = [...parts, keyInfo].flatMap(({ id }) => id ?? [])
    this.id = options.id ?? this.newId('signature')
    this.keyInfoId = keyInfo.id ?? (signKeyInfo ? this.newId('key-info') : undefined)
    this.objects = objects.map((object) => ({ ...object, id: object.id ?? this.newId('object') }))
    this.references = [
      ...(this.wrapsRoot ? [] : references),
      ...this.objects.filter(({ signed }) => signed !== false).map(referenceTo),
      ...(this.wrapsRoot ? references : []),
      ...(signKeyInfo ? [{ uri: `#${this.keyInfoId}` }] : []),
    ]
    if (this.references.length === 0) throw invalid('There is nothing to sign: references is empty.')
  }

  /** The ids of its `Manifest` and `Package` elements, in document order. */
  get manifestIds(): string[] {
    return this.objects.filter((object) => object.manifest ?? object.package).map(({ id }) => id)
  }

  private get wrapsRoot(): boolean {
    return this.options.form === 'enveloping'
  }

  private newId(stem: string): string {
    for (let number = 1; ; number++) {
      const id = `${stem}-${number}`
      if (this.ids.includes(id) || this.host?.getElementsById(id).length) continue
      this.ids.push(id)
      return id
    }
  }

  private defaultTransforms(uri: string | undefined): TransformStep[] {
    if (uri !== '' && !uri?.startsWith('#')) return []
    const { host, options } = this
    const root = this.wrapsRoot ? undefined : host?.documentElement
    const holdsSignature = root && (uri === '' || root.document.getElementsById(uri.slice(1)).includes(root))
    if (!holdsSignature) return options.canonicalizationMethod === NULL_C14N ? [] : [MINIMAL_C14N]
    // The draft has no enveloped transform and no here(). By id(), a second element with the id is an error.
    const xpath = `(//. | //@* | //namespace::*)[not(ancestor-or-self::${PREFIX}:Signature[@Id = id('${this.id}')/@Id])]`
    const filter = { xpath, namespaces: { [PREFIX]: NAMESPACE } }
    return isWritable(root.document.source?.encoding ?? 'utf-8') ? [filter] : [MINIMAL_C14N, filter]
  }

  /** `digests` are in document order. Those that are missing are left empty. */
  write(keyInfo: Markup | undefined, digests: readonly string[], value: string): string {
    let next = 0
    const writeReference = ({ uri, id, type, transforms = this.defaultTransforms(uri) }: SignReference): Markup =>
      dsig(
        'ObjectReference',
        { Id: id, ...(uri?.startsWith('#') ? { IDREF: uri.slice(1) } : { URI: uri }), Type: type },
        [
          transforms.length > 0 ? dsig('Transforms', {}, transforms.map(writeTransform)) : undefined,
          dsig('DigestMethod', { Algorithm: SHA1 }),
          dsig('DigestValue', {}, [digests[next++]]),
        ],
      )

    const writeObject = ({ id, xml, text, data, manifest, package: same, properties }: SignObject): Markup => {
      const named = { ...DECLARATION, Id: id }
      const holding = (name: string, content: Markup[]): Markup => dsig('Object', {}, [dsig(name, named, content)])
      if (manifest) return holding('Manifest', manifest.map(writeReference))
      if (same) return holding('Package', same.map(writeReference))
      if (properties)
        return holding(
          'SignatureProperties',
          properties.map((one) => writeProperty(one, this.id)),
        )
      if (data) return dsig('Object', { ...named, Encoding: BASE64 }, [encodeBase64(data)])
      if (xml === undefined) return dsig('Object', named, [text])
      return dsig('Object', named, [xml === ROOT_ELEMENT ? { xml } : embedded(xml)])
    }

    const { canonicalizationMethod, hmacOutputLength: bits } = this.options
    const signedInfo = dsig('SignedInfo', DECLARATION, [
      canonicalizationMethod === NULL_C14N ? undefined : dsig('CanonicalizationMethod', { Algorithm: MINIMAL_C14N }),
      dsig('SignatureMethod', { Algorithm: this.method }, [
        bits === undefined ? undefined : writeElement('hmac-outputlength', { xmlns: HMAC_SHA1 }, [String(bits)]),
      ]),
      ...this.references.map(writeReference),
    ])
    const content = [signedInfo, dsig('SignatureValue', {}, [value]), keyInfo, ...this.objects.map(writeObject)]
    return dsig('Signature', { ...DECLARATION, Id: this.id }, content).xml
  }
}

function referenceTo({ id, data, manifest, package: same, properties }: SignObject): SignReference {
  const type = manifest ? MANIFEST_TYPE : same ? PACKAGE_TYPE : properties && PROPERTIES_TYPE
  return { uri: `#${id}`, type, transforms: data && [BASE64] }
}
