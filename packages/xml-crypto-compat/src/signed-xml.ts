// xml-crypto's one class. It holds the settings and the results, and hands each call to sign/ or verify/.
import type { KeyLike } from 'node:crypto'
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { XmlError } from '@xmlseal/xml-nodeset'
import { isSignature } from './algorithms/canonicalization.js'
import { copyTables, HASHES, HMAC, RSA, TRANSFORMS } from './algorithms/tables.js'
import { DEFAULT_NAMESPACES, transformDom } from './algorithms/transform-dom.js'
import {
  childElements,
  elementsIn,
  inheritedNamespaces,
  inheritedXmlAttributes,
  isElement,
  NodeType,
  nodesIn,
} from './dom/nodes.js'
import { select, serialize } from './dom/xmldom.js'
import { type Form, finishNow, finishWith } from './engine/drivers.js'
import { fail, requireText, translated } from './errors.js'
import { getCertFromKeyInfo, getKeyInfoContent, noop } from './key-info.js'
import { newReference, prefixList } from './reference.js'
import { computeSteps } from './sign/compute.js'
import type {
  CanonicalizationOrTransformationAlgorithm,
  ComputeSignatureOptions,
  ErrorFirstCallback,
  GetKeyInfoContentArgs,
  HashAlgorithm,
  CanonicalizationOrTransformationAlgorithmProcessOptions as ProcessOptions,
  Reference,
  SignatureAlgorithm,
  SignedXmlOptions,
} from './types.js'
import { checkSteps } from './verify/check.js'
import { type LoadedSignature, loadSignature } from './verify/load.js'

/**
 * Makes or checks one XML signature, as xml-crypto's class of this name does.
 *
 * @example
 * const verifier = new SignedXml({ publicCert })
 * verifier.loadSignature(signatureElement)
 * if (verifier.checkSignature(xml)) verifier.getSignedReferences()[0] // the signed content
 */
export class SignedXml {
  /** The namespace that a canonicalization assumes for an undeclared `ds` prefix. */
  static defaultNsForPrefix: { ds: string } = { ...DEFAULT_NAMESPACES }
  /** Returns null. It is the default of `getCertFromKeyInfo`, so that no key in a document is trusted. */
  static noop: () => null = noop
  /** Writes an `X509Data` with the certificates in `publicCert`, or gives null if it holds none. */
  static getKeyInfoContent: (args: GetKeyInfoContentArgs) => string | null = getKeyInfoContent
  /** The first certificate in a `KeyInfo`, as PEM. Anyone can put a certificate there, so check it before you trust it. */
  static getCertFromKeyInfo: (keyInfo?: Node | null) => string | null = getCertFromKeyInfo

  /** With `wssecurity`, signing names elements by `wsu:Id`. */
  idMode?: 'wssecurity'
  /** The local names of the attributes that hold ids. */
  idAttributes: string[] = ['Id', 'ID', 'id']
  privateKey?: KeyLike
  publicCert?: KeyLike
  signatureAlgorithm?: string
  canonicalizationAlgorithm?: string
  /** The prefix list for the exclusive canonicalization of `SignedInfo`, when signing. */
  inclusiveNamespacesPrefixList: string[]
  /** Resolves the prefixes in the `xpath` of a reference. */
  namespaceResolver: XPathNSResolver = { lookupNamespaceURI: noop }
  /** Transforms that verifying applies after those that each reference lists. */
  implicitTransforms: readonly string[]
  keyInfoAttributes: Record<string, string>
  getKeyInfoContent: (args: GetKeyInfoContentArgs) => string | null
  /** Chooses the key to verify with. Whatever it returns is trusted. Without an answer, `publicCert` is used. */
  getCertFromKeyInfo: (keyInfo?: Node | null) => string | null
  objects?: SignedXmlOptions['objects']

  /** The canonicalizations and transforms that are accepted, by URI. */
  CanonicalizationAlgorithms: Record<string, new () => CanonicalizationOrTransformationAlgorithm> = { ...TRANSFORMS }
  /** The digest algorithms that are accepted, by URI. Entries may be deleted, but not added or replaced. */
  HashAlgorithms: Record<string, new () => HashAlgorithm> = { ...HASHES }
  /** The signature algorithms that are accepted, by URI. */
  SignatureAlgorithms: Record<string, new () => SignatureAlgorithm> = { ...RSA }

  // These are private in xml-crypto too, but callers reach them: soap changes `references`. So they keep their names.
  private references: Reference[] = []
  private signedReferences: string[] = []
  private id = 0
  private signedXml = ''
  private signatureXml = ''
  private originalXmlWithIds = ''
  protected signatureNode: Node | null = null
  protected signatureValue = ''
  protected keyInfo: Node | null = null
  // What xml-crypto does not have is hidden, so that a subclass may use any other name.
  #loaded: LoadedSignature | undefined

  /** Options that it does not know are ignored. */
  constructor(options?: SignedXmlOptions) {
    const given = options ?? {}
    this.idMode = given.idMode
    if (given.idAttribute) this.idAttributes.unshift(given.idAttribute)
    this.privateKey = given.privateKey
    this.publicCert = given.publicCert
    this.signatureAlgorithm = given.signatureAlgorithm
    this.canonicalizationAlgorithm = given.canonicalizationAlgorithm
    this.inclusiveNamespacesPrefixList = prefixList(given.inclusiveNamespacesPrefixList)
    this.implicitTransforms = given.implicitTransforms ?? []
    this.keyInfoAttributes = given.keyInfoAttributes ?? {}
    this.getKeyInfoContent = given.getKeyInfoContent ?? SignedXml.getKeyInfoContent
    this.getCertFromKeyInfo = given.getCertFromKeyInfo ?? SignedXml.noop
    this.objects = given.objects
  }

  /** Makes HMAC-SHA1 the only signature algorithm, and stops `KeyInfo` from being written. */
  enableHMAC(): void {
    this.SignatureAlgorithms = { ...HMAC }
    this.getKeyInfoContent = SignedXml.noop
  }

  /** Adds a reference to each element that `xpath` selects, for `computeSignature` to sign. */
  addReference(reference: Partial<Reference> & Pick<Reference, 'xpath'>): void {
    this.references.push(newReference(reference))
  }

  /** The references that were added or loaded. They are not verified: read signed content from `getSignedReferences`. */
  getReferences(): Reference[] {
    return this.references
  }

  /** The canonical text of the references of each successful check since the last one that failed. */
  getSignedReferences(): string[] {
    return [...this.signedReferences]
  }

  /** Signs a document. The getters then give the result. */
  computeSignature(xml: string, options?: ComputeSignatureOptions): void
  /** @deprecated Call it without a callback, or call `computeSignatureAsync`. */
  computeSignature(xml: string, callback: ErrorFirstCallback<SignedXml>): void
  /** @deprecated Call it without a callback, or call `computeSignatureAsync`. */
  computeSignature(xml: string, options: ComputeSignatureOptions, callback: ErrorFirstCallback<SignedXml>): void
  computeSignature(
    xml: string,
    second?: ComputeSignatureOptions | ErrorFirstCallback<SignedXml>,
    third?: ErrorFirstCallback<SignedXml>,
  ): void {
    const [options, callback] = typeof second === 'function' ? [undefined, second] : [second, third]
    if (typeof callback === 'function') finishWith(this.#compute(xml, options, 'callback'), callback)
    else finishNow(this.#compute(xml, options, 'return'))
  }

  /** Signs a document, and waits for a signature algorithm's `getSignatureAsync`. */
  computeSignatureAsync(xml: string, options?: ComputeSignatureOptions): Promise<SignedXml> {
    return runAsync(this.#compute(xml, options, 'promise'))
  }

  /** The document with the signature in it. */
  getSignedXml(): string {
    return this.signedXml
  }

  /** The signature alone. */
  getSignatureXml(): string {
    return this.signatureXml || (this.#loaded ? (this.#loaded.text ?? serialize(this.#loaded.element)) : '')
  }

  /** @deprecated Use the `location` option and `getSignedXml`. This is the document with its new ids and no signature. */
  getOriginalXmlWithIds(): string {
    return this.originalXmlWithIds
  }

  /** Every `Signature` element in the document that holds `doc`. */
  findSignatures(doc: Node): Node[] {
    return elementsIn(doc.ownerDocument ?? doc).filter(isSignature)
  }

  /** Says which signature `checkSignature` is to verify. */
  loadSignature(signatureNode: Node | string): void {
    // If this signature cannot be read, the one before it must not be checked in its place.
    this.#loaded = undefined
    this.signatureXml = ''
    this.#loaded = loadSignature(signatureNode, this, this.implicitTransforms ?? [])
    this.signatureNode = this.#loaded.element
    this.signatureValue = this.#loaded.value
    this.keyInfo = childElements(this.#loaded.element, 'KeyInfo')[0] ?? null
    this.canonicalizationAlgorithm = this.#loaded.canonicalizationAlgorithm
    this.signatureAlgorithm = this.#loaded.signatureAlgorithm
    this.references = this.#loaded.references.map(newReference)
  }

  /** Verifies the loaded signature in `xml`. It returns false if signed content has changed, and throws for other faults. */
  checkSignature(xml: string): boolean
  /** @deprecated Call it without a callback, or call `checkSignatureAsync`. */
  checkSignature(xml: string, callback: (error: Error | null, isValid?: boolean) => void): void
  checkSignature(xml: string, callback?: ErrorFirstCallback<boolean>): boolean | undefined {
    if (callback === undefined || callback === null) return finishNow(this.#check(xml, 'return'))
    if (typeof callback !== 'function') fail('ERR_INVALID_ARGUMENT', 'Last parameter must be a callback function')
    finishWith(this.#check(xml, 'callback'), (error, isValid) => {
      if (isValid) callback(null, true)
      else if (error) callback(error)
      else callback(new XmlError('ERR_DIGEST_MISMATCH', 'Could not validate all references'), false)
    })
    return undefined
  }

  /** Verifies as `checkSignature` does, and waits for a signature algorithm's `verifySignatureAsync`. */
  checkSignatureAsync(xml: string): Promise<boolean> {
    return runAsync(this.#check(xml, 'promise'))
  }

  /** @deprecated Use `getSignedReferences`. After a successful check, this finds the reference that signs an element. */
  validateElementAgainstReferences(elemOrXpath: Element | string, doc: Document): Reference {
    const element = typeof elemOrXpath === 'string' ? select(elemOrXpath, doc)[0] : elemOrXpath
    if (!isElement(element)) fail('ERR_INVALID_ARGUMENT', 'The node to validate must be an element.')
    const copy = element.cloneNode(true)
    for (const node of nodesIn(copy)) if (node.nodeType === NodeType.COMMENT) node.parentNode?.removeChild(node)
    const context = {
      ancestorNamespaces: inheritedNamespaces(element),
      ancestorXmlAttributes: inheritedXmlAttributes(element),
    }
    const match = this.references.find(
      ({ transforms, inclusiveNamespacesPrefixList, signedReference }) =>
        signedReference === this.getCanonXml(transforms, copy, { ...context, inclusiveNamespacesPrefixList }),
    )
    return match ?? fail('ERR_DIGEST_MISMATCH', 'No references passed validation')
  }

  /** Applies transforms to a copy of a node, and gives the canonical text. */
  getCanonXml(transforms: Reference['transforms'], node: Node, options?: ProcessOptions): string {
    return transformDom(transforms, node, { signatureNode: this.signatureNode, ...options }, this)
  }

  *#compute(xml: string, given: ComputeSignatureOptions | undefined, form: Form): Steps<SignedXml> {
    requireText(xml)
    const options = given ?? {}
    const settings = {
      tables: copyTables(this),
      idMode: this.idMode,
      idAttributes: this.idAttributes,
      nextId: () => `_${this.id++}`,
      privateKey: this.privateKey,
      signatureAlgorithm: this.signatureAlgorithm,
      canonicalizationAlgorithm: this.canonicalizationAlgorithm,
      inclusivePrefixes: prefixList(this.inclusiveNamespacesPrefixList),
      keyInfo: this.getKeyInfoContent?.({ publicCert: this.publicCert, prefix: options.prefix }),
      keyInfoAttributes: this.keyInfoAttributes ?? {},
      objects: this.objects ?? [],
      references: this.references.map(newReference),
      namespaceResolver: this.namespaceResolver,
    }
    try {
      const signed = yield* computeSteps(xml, settings, options, form)
      this.#loaded = undefined
      return Object.assign(this, signed)
    } catch (error) {
      throw translated(error)
    }
  }

  *#check(xml: string, form: Form): Steps<boolean> {
    let signed: string[] | undefined
    try {
      // An object that has just signed checks its own signature.
      if (this.signatureXml) this.#loaded ??= loadSignature(this.signatureXml, this, this.implicitTransforms ?? [])
      const loaded = this.#loaded ?? fail('ERR_SIGNATURE_MISSING', 'No signature found.')
      const references = loaded.references.map(newReference)
      this.references = references
      requireText(xml)
      const settings = {
        tables: copyTables(this),
        idAttributes: [...this.idAttributes],
        implicitTransforms: [...(this.implicitTransforms ?? [])],
        signatureAlgorithm: this.signatureAlgorithm,
        canonicalizationAlgorithm: this.canonicalizationAlgorithm,
        chooseKey: (keyInfo: () => Node | null) =>
          (this.getCertFromKeyInfo !== noop && this.getCertFromKeyInfo?.(keyInfo())) ||
          this.publicCert ||
          this.privateKey,
      }
      const verdict = yield* checkSteps(xml, loaded, settings, form)
      if ('error' in verdict) references[verdict.index].validationError = verdict.error
      else signed = verdict.signed
      for (const [index, text] of signed?.entries() ?? []) references[index].signedReference = text
      return signed !== undefined
    } finally {
      this.signedReferences = signed ? [...this.signedReferences, ...signed] : []
    }
  }
}
