import type { KeyInfoContent } from '@xmlseal/keyinfo'
import type { PrivateKeyInput, PssParameters, SignatureMethod } from '@xmlseal/keys'
import type { TransformStep } from '@xmlseal/transforms'
import type { Document, Element } from '@xmlseal/xml-nodeset'
import type { DocumentOptions, Keys, Secret } from '../options/options.js'

/**
 * One element: `#id`, an XPath expression, or a function. An expression can use the prefixes that the root element
 * declares, and those in `namespaces`.
 */
export type Selector = string | ((document: Document) => Element | undefined)

/** One thing to sign. With neither `uri` nor `target` it is external data whose URI is omitted. */
export interface SignReference {
  /** As it is written: `""`, `#id`, an XPointer, or something external. */
  readonly uri?: string
  /** An element, referenced by its id. It is given one if it has none. */
  readonly target?: Selector
  /** The octets of external data. Without them `resolve` is asked. */
  readonly data?: Uint8Array
  /**
   * Default: none for external data. In the document, the enveloped transform if the target holds the signature, then
   * `canonicalizationMethod`.
   */
  readonly transforms?: readonly TransformStep[]
  readonly digestMethod?: string
  /** The PrefixList of the default canonicalization transform. */
  readonly inclusivePrefixes?: readonly string[]
  readonly id?: string
  readonly type?: string
}

/** A `SignatureProperty`: XML, or one element that holds `value` as text. */
export type SignatureProperty = { readonly id?: string } & (
  | { readonly xml: string }
  | { readonly name: string; readonly namespace: string; readonly value: string }
)

/** An `Object` in the signature. It has one kind of content. */
export interface SignObject {
  /** The Object's, or that of its `Manifest` or `SignatureProperties`. Generated where it is needed. */
  readonly id?: string
  readonly mimeType?: string
  /** Whether a reference to it is added. Default true. */
  readonly signed?: boolean
  /** Well-formed content, which can use the signature's prefix without declaring it. */
  readonly xml?: string
  readonly text?: string
  /** Written in base64. The bytes themselves are what is signed. */
  readonly data?: Uint8Array
  readonly manifest?: readonly SignReference[]
  readonly properties?: readonly SignatureProperty[]
}

/** Where the signature stands among its parent's children. `after` and `before` name the first child with that local name. */
export type Placement = 'first' | 'last' | { readonly after: string } | { readonly before: string }

export interface SignOptions extends Omit<DocumentOptions, 'algorithms' | 'signatureMethods'> {
  /** A private key, a PKCS#12 file, or an external signer. */
  readonly key?: PrivateKeyInput
  readonly passphrase?: string | Uint8Array
  /** For an HMAC, in place of `key`. */
  readonly secret?: Secret
  /** The key's certificate or chain. Default: those that came with the key. */
  readonly certificates?: Keys

  /**
   * - `enveloped` (default): the signature goes inside the document.
   * - `enveloping`: the document's root element goes inside the signature, in an `Object`.
   * - `detached`: the input is any data, which `uri` names, and the result is the signature alone.
   */
  readonly form?: 'enveloped' | 'enveloping' | 'detached'
  /** For `detached`. Default: the URI is omitted. */
  readonly uri?: string
  /** For `enveloping`: the input is any data, and is enveloped in base64. */
  readonly base64?: boolean

  /** Short for one reference with this `target`. Default: the whole document. */
  readonly target?: Selector
  /**
   * What to sign. For `enveloping` and `detached` these are signed beside the input. For `detached`, one that has the
   * input's `uri` is the input's own reference, and can give it transforms, an id or a type.
   */
  readonly references?: readonly SignReference[]
  /**
   * The element that the signature goes into. Default: the one that is signed, if there is only one; or else the root.
   * In another `Signature`, it goes into a new `Object` at the end.
   */
  readonly parent?: Selector
  /** Default `last`. SAML wants `{ after: 'Issuer' }`. */
  readonly placement?: Placement
  /** Prefixes for XPath selectors. */
  readonly namespaces?: Readonly<Record<string, string>>
  /** The attribute that a target without an id is given: a name, or `wsu:Id`. Default `Id`. */
  readonly idAttribute?: string

  /** A URI, or a method of your own. Default: the one that suits the key. */
  readonly signatureMethod?: string | SignatureMethod
  readonly hmacOutputLength?: number
  /** Chooses parameterised RSA-PSS. */
  readonly pss?: Partial<PssParameters>
  /** Default SHA-256. */
  readonly digestMethod?: string
  /** For `SignedInfo` and, by default, the references. Default: exclusive canonicalization. */
  readonly canonicalizationMethod?: string
  /** The PrefixList for `SignedInfo` and, by default, the references. */
  readonly inclusivePrefixes?: readonly string[]

  /** The prefix of the signature's elements. Default `ds`; empty for the default namespace. */
  readonly prefix?: string
  /** The `Signature` element's id. */
  readonly id?: string
  /** The `SignatureValue` element's id, for a counter-signature to reference. */
  readonly signatureValueId?: string
  /** What `KeyInfo` says, or false for none. Default: the certificates, if there are any. */
  readonly keyInfo?: KeyInfoContent | false
  /** Adds a reference to `KeyInfo`. */
  readonly signKeyInfo?: boolean
  readonly objects?: readonly SignObject[]
}
