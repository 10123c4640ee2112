// What a caller is given once every check has passed.

import { digestMethod } from '@xmlseal/digest'
import type { PublicKey, SecretKey } from '@xmlseal/keys'
import type { ProcessedReference } from '@xmlseal/transforms'
import { type Element, type ParseOptions, parse, XmlError } from '@xmlseal/xml-nodeset'
import type { SigningMethods } from '../options/policy.js'
import { algorithmOf, type ReferenceSyntax } from '../syntax/signature.js'
import type { OwnBytes } from './own-bytes.js'
import type { Signer } from './signature-value.js'

/** A reference whose digest matched. */
export interface CheckedReference {
  /** The `URI` attribute, or undefined when it is omitted. */
  readonly uri: string | undefined
  readonly type: string | undefined
  readonly digestMethod: string
  /** The transforms' URIs. */
  readonly transforms: readonly string[]
  /** Where the target stands: `/` for the document, `/order/item[2]` for an element, undefined for anything else. */
  readonly path: string | undefined
  /** False when a transform left out more of the target than comments and this `Signature`, or rewrote it. */
  readonly coversTarget: boolean
}

/** A reference whose digest matched, with the content that it signs. */
export interface VerifiedReference extends CheckedReference {
  /** Exactly what was digested. */
  readonly bytes: Uint8Array
  /** Parsed from `bytes` on first use, so nothing unsigned is in it. Undefined when they are not an XML document. */
  readonly element: Element | undefined
}

/** One reference of a signed `Manifest`. `manifest` is that element's path. */
export type ManifestReference =
  | (VerifiedReference & { readonly manifest: string; readonly valid: true })
  | {
      readonly manifest: string
      readonly valid: false
      readonly uri: string | undefined
      readonly error: Error & { readonly code: string }
    }

/** A signature that has passed every check, and what it signs. */
export interface Verified<Reference = VerifiedReference> {
  /** One for each `Reference` in `SignedInfo`, in order. */
  readonly references: readonly Reference[]
  /** Whether the whole root element is signed, apart from comments and this `Signature`. */
  readonly coversDocument: boolean
  /** The key that verified the signature. */
  readonly key: PublicKey | SecretKey
  /** The certificate that `key` came from, in DER. With `trust`, it is the one whose path was validated. */
  readonly certificate: Uint8Array | undefined
  /** With `trust`: the validated path in DER, from the signer to the anchor. */
  readonly chain: readonly Uint8Array[] | undefined
  readonly signatureMethod: string
  readonly canonicalizationMethod: string
  /** The references of signed manifests. It is present with `checkManifests`. */
  readonly manifestReferences?: readonly ManifestReference[]
}

export function checkedReference(
  reference: ReferenceSyntax,
  path: string | undefined,
  coversTarget: boolean,
): CheckedReference {
  const { uri, type, transforms } = reference
  return {
    uri,
    type,
    digestMethod: digestMethod(reference.digestMethod).uri,
    transforms: transforms.map(algorithmOf),
    path,
    coversTarget,
  }
}

export const pathOf = ({ target }: ProcessedReference): string | undefined =>
  target?.type === 'document' ? '/' : target?.path

function parseIfXml(bytes: Uint8Array, options: ParseOptions): Element | undefined {
  try {
    return parse(bytes, options).documentElement
  } catch (error) {
    if (error instanceof XmlError && (error.code === 'ERR_XML_MALFORMED' || error.code === 'ERR_UNSUPPORTED'))
      return undefined
    throw error
  }
}

const READ_ELEMENT = Symbol('read element')

/** All results share this getter. It is not enumerable, so that logging or copying a result parses nothing. */
const ELEMENT: PropertyDescriptor = {
  get(this: { [READ_ELEMENT](): Element | undefined }) {
    return this[READ_ELEMENT]()
  },
}

export function verifiedReference(
  reference: ReferenceSyntax,
  processed: ProcessedReference,
  ownBytes: OwnBytes,
  options: ParseOptions,
): VerifiedReference {
  const { octets: bytes, coversTarget } = processed
  let parsed: { element: Element | undefined } | undefined
  const result = ownBytes.give(checkedReference(reference, pathOf(processed), coversTarget), 'bytes', bytes)
  const readElement = (): Element | undefined => {
    parsed ??= { element: parseIfXml(bytes, options) }
    return parsed.element
  }
  Object.defineProperty(result, READ_ELEMENT, { value: readElement })
  return Object.defineProperty(result as VerifiedReference, 'element', ELEMENT)
}

/** The path of the document, or of its root element. */
const isTopLevel = (path: string | undefined): boolean => path?.lastIndexOf('/') === 0

export function verified<Reference extends CheckedReference>(
  { key, chain }: Signer,
  { method, canonicalization }: SigningMethods,
  references: readonly Reference[],
): Verified<Reference> {
  return {
    references,
    coversDocument: references.some(({ path, coversTarget }) => coversTarget && isTopLevel(path)),
    key,
    certificate: key.type === 'secret' ? undefined : key.certificate,
    chain,
    signatureMethod: method.uri,
    canonicalizationMethod: canonicalization.algorithm,
  }
}
