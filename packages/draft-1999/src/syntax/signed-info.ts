// How SignedInfo is signed: its canonicalization and its signature method (sections 3.3.1, 3.3.2 and 5.3 to 5.5).

import { SHA1 } from '@xmlseal/digest'
import { type SignatureMethod, signatureMethodFor } from '@xmlseal/keys'
import type { ProcessorOptions } from '@xmlseal/transforms'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import { type Policy, unsupported } from '../policy.js'
import { isCanonicalization } from '../references/processor.js'
import { minimal, resourceOf } from '../references/resource.js'
import { dependsOnDtd, type Source } from '../source.js'
import { DSA_SHA1, ECDSA_SHA1, HMAC_SHA1, NULL_C14N, RSA_SHA1, standardSpelling } from './identifiers.js'
import {
  algorithmOf,
  parameterHolder,
  parameterText,
  readerOf,
  refuseParameters,
  type SignatureSyntax,
} from './signature.js'

/** The draft leaves ECDSA's details open. They are DSA's, as in every later edition: r and s at fixed width. */
export const METHODS: readonly { readonly uri: string; readonly keyType: SignatureMethod['keyType'] }[] = [
  { uri: HMAC_SHA1, keyType: 'secret' },
  { uri: DSA_SHA1, keyType: 'dsa' },
  { uri: RSA_SHA1, keyType: 'rsa' },
  { uri: ECDSA_SHA1, keyType: 'ec' },
]

export interface SignedInfo {
  /** What `SignatureValue` is computed over. */
  readonly octets: Uint8Array
  readonly canonicalization: string
  readonly method: SignatureMethod
  readonly hmacOutputLength: number | undefined
}

function readOutputLength(method: Element): number | undefined {
  let holder = parameterHolder(method)
  const [child] = holder.children
  if (child && standardSpelling(child.namespaceURI) === HMAC_SHA1) {
    const reader = readerOf(holder)
    holder = reader.required('hmac-outputlength', child.namespaceURI)
    reader.end()
  }
  if (holder === method) return void refuseParameters(method)
  const digits = parameterText(holder)
  return /^\d{1,9}$/.test(digits) ? Number(digits) : readerOf(holder).refuse('must be a whole number')
}

export function readSignedInfo(signature: SignatureSyntax, source: Source, policy: Policy): SignedInfo {
  const { signedInfo, canonicalizationMethod: named, signatureMethod } = signature
  const canonicalization = named ? algorithmOf(named) : NULL_C14N
  if (named && !isCanonicalization(named)) throw unsupported(canonicalization, named)
  if (named) refuseParameters(named)
  policy.admit(canonicalization, named ?? signedInfo)

  const uri = algorithmOf(signatureMethod)
  const keyType = METHODS.find((row) => row.uri === uri)?.keyType
  if (!keyType) throw unsupported(uri, signatureMethod)
  policy.admit(uri, signatureMethod)
  if (keyType !== 'secret') refuseParameters(signatureMethod)

  const written = resourceOf(signedInfo, source)
  return {
    octets: canonicalization === NULL_C14N ? written.octets : minimal(written, signedInfo),
    canonicalization,
    method: { ...signatureMethodFor(keyType, SHA1), uri },
    hmacOutputLength: readOutputLength(signatureMethod),
  }
}

export function refuseDtdDependence(element: Element, options: ProcessorOptions): void {
  if (dependsOnDtd(element, options))
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The element ${element.localName} takes an entity or an attribute default from the DTD, which is not signed; only &dsig; is safe.`,
      element.position,
    )
}
