// The markup of a new Signature, element for element as xml-crypto writes it, and its place in the document.
import { EXCLUSIVE_C14N } from '@xmlseal/c14n'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { isElement, NodeType } from '../dom/nodes.js'
import { escapeAttribute, parseDom, select } from '../dom/xmldom.js'
import { isExclusive } from '../engine/processor.js'
import { fail } from '../errors.js'
import type { ComputeSignatureOptions, ComputeSignatureOptionsLocation, ObjectAttributes, Reference } from '../types.js'

type Attributes = Readonly<Record<string, string | undefined>>

export interface SignatureContent {
  readonly canonicalizationAlgorithm: string
  readonly inclusivePrefixes: readonly string[]
  readonly signatureAlgorithm: string
  readonly keyInfo: string | null
  readonly keyInfoAttributes: Attributes
  readonly objects: readonly { readonly content: string; readonly attributes?: ObjectAttributes }[]
}

const AMPERSAND_OF_REFERENCE = /&amp;(?=(?:amp|lt|gt|quot|apos|#\d+|#x[\dA-Fa-f]+);)/g

/** xml-crypto takes a caller's attribute values as markup, so a reference such as `&amp;` in one is left as it is. */
const asMarkup = (value: string): string => escapeAttribute(value).replace(AMPERSAND_OF_REFERENCE, '&')

function markup(name: string, attributes: Attributes = {}, content = ''): string {
  const written = Object.entries(attributes).map(([attribute, value]) =>
    value === undefined ? '' : ` ${attribute}="${asMarkup(String(value))}"`,
  )
  return `<${name}${written.join('')}>${content}</${name}>`
}

export class Template {
  constructor(
    private readonly document: Document,
    private readonly options: ComputeSignatureOptions,
  ) {}

  /** A `Signature` with no references and no value. */
  signature(content: SignatureContent): Element {
    const { canonicalizationAlgorithm, inclusivePrefixes, signatureAlgorithm, keyInfo, objects } = content
    const methods =
      this.#method('CanonicalizationMethod', canonicalizationAlgorithm, inclusivePrefixes) +
      this.#method('SignatureMethod', signatureAlgorithm)
    const children = [
      this.#ds('SignedInfo', {}, methods),
      keyInfo ? this.#ds('KeyInfo', content.keyInfoAttributes, keyInfo) : '',
      ...objects.map((object) => this.#ds('Object', object.attributes, object.content)),
    ]
    const declaration = this.#declaration()
    const own = Object.entries(this.options.attrs ?? {}).filter(([name]) => name !== 'xmlns' && !(name in declaration))
    return this.#parse(this.#ds('Signature', { ...Object.fromEntries(own), ...declaration }, children.join('')))
  }

  /** A `Reference` with an empty `DigestValue`. */
  reference({ id, type, transforms, digestAlgorithm, inclusiveNamespacesPrefixList }: Reference, uri: string): Element {
    const steps = transforms.map((algorithm) => this.#method('Transform', algorithm, inclusiveNamespacesPrefixList))
    const children = [
      this.#ds('Transforms', {}, steps.join('')),
      this.#method('DigestMethod', digestAlgorithm),
      this.#ds('DigestValue'),
    ]
    const element = this.#parse(this.#ds('Reference', {}, children.join('')))
    element.setAttribute('URI', uri)
    if (id) element.setAttribute('Id', id)
    if (type) element.setAttribute('Type', type)
    return element
  }

  signatureValue(): Element {
    return this.#parse(this.#ds('SignatureValue'))
  }

  #declaration(): Attributes {
    return { [this.options.prefix ? `xmlns:${this.options.prefix}` : 'xmlns']: DSIG_NAMESPACE }
  }

  #ds(name: string, attributes?: Attributes, content?: string): string {
    return markup(this.options.prefix ? `${this.options.prefix}:${name}` : name, attributes, content)
  }

  #method(name: string, algorithm: string, prefixes: readonly string[] = []): string {
    const hasList = prefixes.length > 0 && isExclusive(algorithm)
    const list = hasList ? markup('InclusiveNamespaces', { PrefixList: prefixes.join(' '), xmlns: EXCLUSIVE_C14N }) : ''
    return this.#ds(name, { Algorithm: algorithm }, list)
  }

  #parse(xml: string): Element {
    const existing = Object.entries(this.options.existingPrefixes ?? {}).map(([name, uri]) => [`xmlns:${name}`, uri])
    const { documentElement } = parseDom(
      markup('scope', { ...Object.fromEntries(existing), ...this.#declaration() }, xml),
    )
    return this.document.importNode(documentElement.firstChild as Element, true)
  }
}

const ACTIONS = ['append', 'prepend', 'before', 'after']

export function readLocation(
  location: ComputeSignatureOptionsLocation | undefined,
): Required<ComputeSignatureOptionsLocation> {
  const action = location?.action || 'append'
  if (!ACTIONS.includes(action))
    fail(
      'ERR_INVALID_ARGUMENT',
      `location.action option has an invalid action: ${action}, must be any of the following values: ${ACTIONS.join(', ')}`,
    )
  return { reference: location?.reference || '/*', action }
}

export function place(signature: Element, { reference, action }: Required<ComputeSignatureOptionsLocation>): void {
  const [node] = select(reference, signature.ownerDocument)
  if (!node) fail('ERR_UNRESOLVED', `the following xpath cannot be used because it was not found: ${reference}`)
  const parent = action === 'append' || action === 'prepend' ? node : node.parentNode
  if (!isElement(parent) || node.nodeType === NodeType.ATTRIBUTE)
    fail(
      'ERR_INVALID_ARGUMENT',
      `The signature must go inside an element, but the action ${action} at ${reference} puts it elsewhere.`,
    )
  const next = { append: null, prepend: node.firstChild, before: node, after: node.nextSibling }[action]
  parent.insertBefore(signature, next)
}
