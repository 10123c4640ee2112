import type { KeyInfoContent } from '@xmlseal/keyinfo'
import type { PrivateKeyInput, PssParameters, SignatureMethod } from '@xmlseal/keys'
import type { TransformStep } from '@xmlseal/transforms'
import type { Document, Element } from '@xmlseal/xml-nodeset'
import type { DocumentOptions, Keys, Secret, VerifyOptions } from '../options/options.js'

/**
 * Names one element: `#id`, an XPath expression, or a function. An expression can use the prefixes in `namespaces`,
 * those that the root element declares, and any other prefix that has one meaning in the document.
 */
export type Selector = string | ((document: Document) => Element | undefined)

/** One thing to sign. With neither `uri` nor `target`, it is external data whose URI is omitted. */
export interface SignReference {
  /** The URI as it is written: `""`, `#id`, an XPointer, or something external. */
  readonly uri?: string
  /** An element, which is referenced by its id. It is given one if it has none. */
  readonly target?: Selector
  /** The octets of external data. Without them or `digest`, `resolve` is asked. */
  readonly data?: Uint8Array
  /** The digest of external data after its transforms, computed elsewhere with `digestMethod`. The data is not read. */
  readonly digest?: Uint8Array
  /**
   * By default external data gets no transform. A reference into the document gets the enveloped transform if its
   * target holds the signature, and then `canonicalizationMethod`.
   */
  readonly transforms?: readonly TransformStep[]
  /** The digest method for this reference alone. */
  readonly digestMethod?: string
  /** The PrefixList of the default canonicalization transform. */
  readonly inclusivePrefixes?: readonly string[]
  /** The `Id` of the `Reference` element. */
  readonly id?: string
  /** The `Type` of the `Reference` element. */
  readonly type?: string
}

/** A `SignatureProperty`: XML, or one element that holds `value` as text. */
export type SignatureProperty = { readonly id?: string } & (
  | { readonly xml: string }
  | { readonly name: string; readonly namespace: string; readonly value: string }
)

/** An `Object` in the signature. It has one kind of content, or else both `manifest` and `properties`. */
export interface SignObject {
  /**
   * The id of the `Object`, or of its `Manifest` or `SignatureProperties` when that is all that it holds. One is
   * generated where it is needed.
   */
  readonly id?: string
  /** The `MimeType` of the `Object`. */
  readonly mimeType?: string
  /** Whether a reference to it is added. Default true. */
  readonly signed?: boolean
  /** Well-formed content, which can use the signature's prefix without declaring it. */
  readonly xml?: string
  /** Text, which is escaped. */
  readonly text?: string
  /** Bytes, which are written in base64. The bytes themselves are what is signed. */
  readonly data?: Uint8Array
  /** The references of a `Manifest`. */
  readonly manifest?: readonly SignReference[]
  /** The content of `SignatureProperties`. */
  readonly properties?: readonly SignatureProperty[]
}

/** Where the signature stands among its parent's children. `after` and `before` name the first child with that local name. */
export type Placement = 'first' | 'last' | { readonly after: string } | { readonly before: string }

/** What the `additions` function is told about the signature that is being made. */
export interface SignatureOutline {
  /** The id of the `Signature` element. */
  readonly id: string
  /** The references in `SignedInfo` so far, in order. Each has an id. */
  readonly references: { readonly id: string; readonly uri: string | undefined; readonly type: string | undefined }[]
  /** The signer's certificate and then the rest of its chain, in DER, whatever form the key came in. */
  readonly certificates: Uint8Array[]
}

/** What the `additions` function adds after the signature's other objects and references. */
export interface SignatureAdditions {
  readonly objects?: readonly SignObject[]
  /** These name what they sign by `uri`, not by `target`. */
  readonly references?: readonly SignReference[]
}

/** The key that signs. */
export interface SigningKeyOptions {
  /** A private key, a PKCS#12 file, or an external signer. */
  readonly key?: PrivateKeyInput
  /** Opens an encrypted key or a PKCS#12 file. */
  readonly passphrase?: string | Uint8Array
  /** The key of an HMAC, in place of `key`. */
  readonly secret?: Secret
  /** The key's certificate or chain. Default: those that came with the key. */
  readonly certificates?: Keys
}

/** The options of `sign`. Only `key` or `secret` is required. */
export interface SignOptions extends SigningKeyOptions, Omit<DocumentOptions, 'algorithms'> {
  /**
   * - `enveloped` (default): the signature goes inside the document.
   * - `enveloping`: the document's root element goes inside the signature, in an `Object`.
   * - `detached`: the input is any data, which `uri` names, and the result is the signature alone.
   * - `standalone`: the input is empty, and the result is a signature over `references` and `objects` alone.
   */
  readonly form?: 'enveloped' | 'enveloping' | 'detached' | 'standalone'
  /** For `detached`: the URI of the input. By default it is omitted. */
  readonly uri?: string
  /** For `enveloping`: the input is any data, and is enveloped in base64. */
  readonly base64?: boolean

  /** Short for one reference with this `target`. Default: the whole document. */
  readonly target?: Selector
  /**
   * What to sign. For `enveloping` and `detached` these are signed beside the input. For `detached`, one that has the
   * input's `uri` is the input's own reference, and can give it transforms, an id, a type or its digest.
   */
  readonly references?: readonly SignReference[]
  /**
   * The element that the signature goes into. By default that is the signed element if there is only one, and otherwise
   * the root. In another `Signature`, it goes into a new `Object` at the end.
   */
  readonly parent?: Selector
  /** Where in its parent the signature goes. Default `last`. SAML wants `{ after: 'Issuer' }`. */
  readonly placement?: Placement
  /** Prefixes for XPath selectors. */
  readonly namespaces?: Readonly<Record<string, string>>
  /** The attribute that a target without an id is given: a name, `xml:id` or `wsu:Id`. Default `Id`. */
  readonly idAttribute?: string

  /** A URI, or a method of your own. Default: the one that suits the key. */
  readonly signatureMethod?: string | SignatureMethod
  /** Truncates an HMAC to this many bits. */
  readonly hmacOutputLength?: number
  /** Chooses RSA-PSS with these parameters. */
  readonly pss?: Partial<PssParameters>
  /** The digest method of the references. Default SHA-256. */
  readonly digestMethod?: string
  /** The method for `SignedInfo` and, by default, for the references. Default: exclusive canonicalization. */
  readonly canonicalizationMethod?: string
  /** The PrefixList for `SignedInfo` and, by default, for the references. */
  readonly inclusivePrefixes?: readonly string[]

  /** The prefix of the signature's elements. Default `ds`. An empty one gives the default namespace. */
  readonly prefix?: string
  /** The `Signature` element's id. */
  readonly id?: string
  /** The `SignatureValue` element's id, for a counter-signature to reference. */
  readonly signatureValueId?: string
  /** Wraps base64 values into lines of this length, such as 64 or 76. By default each is one line. */
  readonly base64LineLength?: number
  /** What `KeyInfo` says, or false for none. Default: the certificates, if there are any. */
  readonly keyInfo?: KeyInfoContent | false
  /** Adds a reference to `KeyInfo`, unless `references` has one already. */
  readonly signKeyInfo?: boolean
  /** The signature's `Object` elements. */
  readonly objects?: readonly SignObject[]
  /**
   * Adds objects and references that describe the signature itself, as XAdES does. It is called once, before anything is
   * digested. The signature and each of its references are then given an id if they have none.
   */
  readonly additions?: (outline: SignatureOutline) => SignatureAdditions | Promise<SignatureAdditions>
}

/** The options of `prepareSignature`: those of `sign`, with `certificates` in place of the key. */
export interface PrepareOptions extends Omit<SignOptions, keyof SigningKeyOptions> {
  /** The signer's certificate or public key, and after it any others of its chain. */
  readonly certificates: Keys
}

/** The options of `finishSignature`. */
export interface FinishOptions
  extends Pick<DocumentOptions, 'signatureElement' | 'signatureMethods' | 'allow' | 'limits'> {
  /** The signer's certificate or public key, to check the value against. Default: the certificate in the draft. */
  readonly key?: Keys
  /** Which signature to finish, as for `verify`. Default: the one that has no value. */
  readonly signature?: VerifyOptions['signature']
  /** Wraps the value into lines of this length. Default: as the draft's certificates or digests are wrapped. */
  readonly base64LineLength?: number
}

/** How the empty elements of a template's `KeyInfo` are filled. */
export type TemplateKeyInfo = Pick<KeyInfoContent, 'keyName' | 'names' | 'certificates'>

/** The options of `signTemplate`. The template decides the algorithms and the references. */
export interface SignTemplateOptions extends SigningKeyOptions, Omit<DocumentOptions, 'algorithms'> {
  /** Which signature to fill in, as for `verify`. Default: the one that has no value. */
  readonly signature?: VerifyOptions['signature']
  /**
   * The text for an empty `KeyName`, the spelling of `names`, and which `certificates` to write, as for `sign`. With
   * false, `KeyInfo` is left as it is.
   */
  readonly keyInfo?: TemplateKeyInfo | false
  /** The length of base64 lines. Default 64, as xmlsec1 writes them. `Infinity` adds no line break at all. */
  readonly base64LineLength?: number
}
