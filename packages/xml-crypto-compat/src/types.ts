/// <reference lib="dom" preserve="true" />
// The types of xml-crypto 6.4's interface, under its names. Nothing here may name a type of the engine.
import type { BinaryLike, KeyLike } from 'node:crypto'

/** A callback in Node's style. */
export type ErrorFirstCallback<Result> = (error: Error | null, result?: Result) => void

/** The URI of a canonicalization algorithm. */
export type CanonicalizationAlgorithmType = string
/** The URI of a canonicalization algorithm or of a transform. */
export type CanonicalizationOrTransformAlgorithmType = string
/** The URI of a digest algorithm. */
export type HashAlgorithmType = string
/** The URI of a signature algorithm. */
export type SignatureAlgorithmType = string
/** The label in the boundaries of a PEM message, such as `CERTIFICATE`. */
export type PemLabel = string

/** What `getKeyInfoContent` is given. */
export interface GetKeyInfoContentArgs {
  publicCert?: KeyLike
  /** The prefix of the signature's elements, without a colon. */
  prefix?: string | null
}

/** The attributes of an `Object` element. */
export interface ObjectAttributes {
  Id?: string
  MimeType?: string
  Encoding?: string
  [name: string]: string | undefined
}

/** The options of `new SignedXml`. Each is also a property, except `idAttribute`, which joins `idAttributes`. */
export interface SignedXmlOptions {
  idMode?: 'wssecurity'
  idAttribute?: string
  privateKey?: KeyLike
  publicCert?: KeyLike
  signatureAlgorithm?: SignatureAlgorithmType
  canonicalizationAlgorithm?: CanonicalizationAlgorithmType
  inclusiveNamespacesPrefixList?: string | string[]
  implicitTransforms?: readonly CanonicalizationOrTransformAlgorithmType[]
  keyInfoAttributes?: Record<string, string>
  getKeyInfoContent?(args?: GetKeyInfoContentArgs): string | null
  getCertFromKeyInfo?(keyInfo?: Node | null): string | null
  objects?: { content: string; attributes?: ObjectAttributes }[]
}

/** A namespace declaration. The default namespace has the empty prefix. */
export interface NamespacePrefix {
  prefix: string
  namespaceURI: string
}

/** The result of xml-crypto's `renderNs`, which this package leaves out. */
export interface RenderedNamespace {
  rendered: string
  newDefaultNs: string
}

/** What a canonicalization or a transform is given beside its node. */
export interface CanonicalizationOrTransformationAlgorithmProcessOptions {
  /** The default namespace that counts as already written. */
  defaultNs?: string
  /** The namespaces of prefixes that the node's document does not declare. */
  defaultNsForPrefix?: Record<string, string>
  /** The declarations that the node inherits. */
  ancestorNamespaces?: NamespacePrefix[]
  /** The `xml:` attributes that the node inherits. By default they are read from its ancestors. */
  ancestorXmlAttributes?: { localName: string; value: string }[]
  /** The signature that is being made or checked. */
  signatureNode?: Node | null
  inclusiveNamespacesPrefixList?: string[]
}

/** Where the signature goes: an XPath expression, by default `/*`, and a place relative to what it selects. */
export interface ComputeSignatureOptionsLocation {
  reference?: string
  action?: 'append' | 'prepend' | 'before' | 'after'
}

/** The options of `computeSignature`. */
export interface ComputeSignatureOptions {
  /** The prefix of the signature's elements. By default they have none. */
  prefix?: string
  /** Attributes for the `Signature` element. */
  attrs?: Record<string, string>
  location?: ComputeSignatureOptionsLocation
  /** Prefixes that the document declares, and that the content of `KeyInfo` or of an `Object` uses. */
  existingPrefixes?: Record<string, string>
}

/** A reference that is to be signed, or one of a loaded signature. */
export interface Reference {
  xpath?: string
  transforms: readonly CanonicalizationOrTransformAlgorithmType[]
  digestAlgorithm: HashAlgorithmType
  uri: string
  digestValue?: unknown
  inclusiveNamespacesPrefixList: string[]
  isEmptyUri: boolean
  id?: string
  type?: string
  ancestorNamespaces?: NamespacePrefix[]
  /** Why `checkSignature` returned false. */
  validationError?: Error
  /** The root of `signedReference`, parsed again, or the first node that an XPath expression selects in it. */
  getValidatedNode(xpathSelector?: string): Node | null
  /** The canonical text that was signed. It is set only when the whole signature is valid. */
  signedReference?: string
}

/** An entry of `CanonicalizationAlgorithms`. */
export interface CanonicalizationOrTransformationAlgorithm {
  process(node: Node, options: CanonicalizationOrTransformationAlgorithmProcessOptions): Node | string
  getAlgorithmName(): CanonicalizationOrTransformAlgorithmType
}

/** An entry of `HashAlgorithms`. Only the built-in ones can be used. */
export interface HashAlgorithm {
  getAlgorithmName(): HashAlgorithmType
  getHash(xml: string): string
}

/** An entry of `SignatureAlgorithms`. Signature values are in base64. */
export interface SignatureAlgorithm {
  getSignature(signedInfo: BinaryLike, privateKey: KeyLike): string
  getSignature(signedInfo: BinaryLike, privateKey: KeyLike, callback?: ErrorFirstCallback<string>): void
  /** `computeSignatureAsync` calls this in place of `getSignature`. */
  getSignatureAsync?(signedInfo: BinaryLike, privateKey: KeyLike): Promise<string>
  verifySignature(material: string, key: KeyLike, signatureValue: string): boolean
  verifySignature(material: string, key: KeyLike, signatureValue: string, callback?: ErrorFirstCallback<boolean>): void
  /** `checkSignatureAsync` calls this in place of `verifySignature`. */
  verifySignatureAsync?(material: string, key: KeyLike, signatureValue: string): Promise<boolean>
  getAlgorithmName(): SignatureAlgorithmType
}

/** A transform that returns text. */
export interface TransformAlgorithm {
  getAlgorithmName(): CanonicalizationOrTransformAlgorithmType
  process(node: Node): string
}
