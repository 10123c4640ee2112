import type { KeyInfo } from '@xmlseal/keyinfo'
import type { PublicKeyInput, SecretKey } from '@xmlseal/keys'
import type { ProcessorOptions, Resolver, SignatureElement, Transform } from '@xmlseal/transforms'
import type { Certificate, PathOptions } from '@xmlseal/x509'
import { type Element, isNCName } from '@xmlseal/xml-nodeset'
import { ALLOWANCES, type Allowance, type Policy, type PolicyOptions } from './policy.js'
import {
  callback,
  checkFields,
  count,
  flag,
  invalid,
  isRecord,
  listOf,
  mapOf,
  oneOf,
  only,
  type Shape,
  shape,
  text,
} from './shape.js'

/** What signing, verifying and explaining share. */
export interface DocumentOptions extends PolicyOptions {
  /** Supplies the data that a URI outside the document names. Without it, nothing outside the document is read. */
  readonly resolve?: Resolver
  /** Further id attributes, each as written or as `{namespace}name`. `Id`, `ID`, `id`, `xml:id` and `wsu:Id` are built in. */
  readonly idAttributes?: readonly string[]
  /** Transforms of your own. Each wins over a built-in one with the same URI. */
  readonly transforms?: readonly Transform[]
  /** An element of `ds:SignatureType` under another name, as EBICS has. It is looked for in place of `ds:Signature`. */
  readonly signatureElement?: SignatureElement
}

export type Keys = PublicKeyInput | readonly PublicKeyInput[]

/** HMAC key bytes. A string stands for its UTF-8. */
export type Secret = Uint8Array | string | SecretKey

/** Whose certificates to trust, and what to check in their paths. */
export interface TrustOptions extends Omit<PathOptions, 'allow'> {
  /** What is allowed in the certificate path, in addition to what the outer `allow` names. */
  readonly allow?: readonly Allowance[]
  /** Who must have signed: a subject name in the order of RFC 4514, or a test of the certificate. */
  readonly signer?: string | ((certificate: Certificate) => boolean)
}

/**
 * What the calls take as `trust`: the options, or a function that chooses them for each signature. The function gets the
 * `Signature` element before anything is checked, so it must believe nothing in it that it does not check itself.
 */
export type TrustChoice = TrustOptions | ((signature: Element) => TrustOptions | Promise<TrustOptions>)

/** Exactly one of these says whom to trust. */
export interface TrustSources<Trust = TrustChoice> {
  /** Public keys or certificates, pinned: no dates or chains are checked. */
  readonly key?: Keys
  /** The key of an HMAC. */
  readonly secret?: Secret
  /** Trusts the signers that these anchors certify. */
  readonly trust?: Trust
  /** Chooses keys by what `KeyInfo` says. Nothing in it is vouched for, and whatever is returned is trusted. */
  readonly resolveKey?: (keyInfo: KeyInfo | undefined) => ResolvedKey | Promise<ResolvedKey>
  /** Use the key that the document carries. This shows that it is intact, not who signed it. */
  readonly insecureEmbeddedKey?: boolean
}

/** What `resolveKey` returns: public keys or certificates, an HMAC secret, or `undefined` to refuse. */
export type ResolvedKey = Keys | SecretKey | { readonly secret: Secret } | undefined

/** The options of `verifyAll`. */
export interface VerifyAllOptions<Trust = TrustOptions> extends DocumentOptions, TrustSources<Trust> {
  /** Also check the references of signed manifests, into `manifestReferences`. They never fail the signature. */
  readonly checkManifests?: boolean
}

/** The options of `verify`. */
export interface VerifyOptions<Trust = TrustOptions> extends VerifyAllOptions<Trust> {
  /** Which signature, when there are several: its index in document order, or a test that exactly one passes. */
  readonly signature?: number | ((signature: Element, index: number) => boolean)
}

const implementation = (...methods: string[]): Shape =>
  shape(
    `an object with a uri, and ${methods.join(' or ')}`,
    (value) =>
      isRecord(value) && typeof value.uri === 'string' && methods.some((name) => typeof value[name] === 'function'),
  )

export const SIGNATURE_METHOD: Shape = (value, name) => {
  implementation('sign', 'verify')(value, name)
  checkFields(value, { keyType: text, weakness: oneOf('legacy', 'broken') }, `${name}.`)
}

export const ALLOW: Shape = listOf(oneOf(...ALLOWANCES))

const SIGNATURE_ELEMENT: Shape = (value, name) => {
  only({ name: text, namespace: text })(value, name)
  const element = value as Partial<SignatureElement>
  if (element.namespace === undefined || element.namespace === '*' || !isNCName(element.name ?? ''))
    throw invalid(`The option ${name} needs a name without a prefix, and a namespace.`)
}

const OPTIONS = {
  signatureElement: SIGNATURE_ELEMENT,
  allow: ALLOW,
  algorithms: listOf(text),
  signatureMethods: listOf(SIGNATURE_METHOD),
  limits: mapOf(count),
  resolve: callback,
  idAttributes: listOf(text),
  transforms: listOf(implementation('apply')),
  checkManifests: flag,
}

export const checkOptions = (options: unknown): void => checkFields(options, OPTIONS)

export function processorOptions(
  { resolve, idAttributes, transforms, limits, signatureElement }: DocumentOptions,
  policy: Policy,
): ProcessorOptions {
  return {
    resolve,
    idAttributes,
    transforms,
    limits,
    signatureElement,
    dtd: policy.allows('dtd'),
    relativeNamespaces: policy.allows('relative-namespaces'),
  }
}
