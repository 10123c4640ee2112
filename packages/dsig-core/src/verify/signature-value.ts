// Signature validation (XML Signature 1.1 section 3.2.2): SignatureValue over the canonical SignedInfo.

import { canonicalize, MINIMAL_C14N } from '@xmlseal/c14n'
import type { Steps } from '@xmlseal/digest/internal'
import type { Canonicalization, ReferenceProcessor } from '@xmlseal/transforms'
import { type Element, NodeSet, XmlError } from '@xmlseal/xml-nodeset'
import { waitForCaller } from '../errors.js'
import { checkLimit } from '../options/limits.js'
import type { Policy, SigningMethods } from '../options/policy.js'
import type { SignatureSyntax } from '../syntax/signature.js'
import type { Candidates, Key } from '../trust/trust-source.js'

export interface Signer {
  readonly key: Key
  readonly chain: Uint8Array[] | undefined
}

export function canonicalSignedInfo(
  signedInfo: Element,
  method: Canonicalization,
  processor: ReferenceProcessor,
): Uint8Array {
  if (method.algorithm !== MINIMAL_C14N) return processor.canonicalize(NodeSet.subtree(signedInfo), method)
  // It signs the source text, so an entity or an attribute default could change what that text means.
  if (signedInfo.document.source?.hasDoctype)
    throw new XmlError(
      'ERR_UNSUPPORTED',
      'a minimally canonicalized SignedInfo is not safe in a document with a DOCTYPE',
      signedInfo.position,
    )
  return canonicalize(signedInfo, method)
}

const keyTypes = (keys: readonly Key[]): string =>
  [
    ...new Set(keys.map(({ type }) => (type === 'secret' ? 'an HMAC secret' : `a public ${type.toUpperCase()} key`))),
  ].join(' and ')

/** The first candidate that made the signature, passes the policy, and is vouched for. */
export function* findSigner(
  signature: SignatureSyntax,
  signedInfo: Uint8Array,
  { method, parameters }: SigningMethods,
  { keys, vouch }: Candidates,
  policy: Policy,
): Steps<Signer> {
  // The key's type fixes the family of algorithms: above all, a public key is never an HMAC secret.
  const suitable = keys.filter(({ type }) => type === method.keyType)
  if (suitable.length === 0)
    throw new XmlError(
      'ERR_KEY',
      `the signature is made with ${method.uri}, which cannot be checked with ${keyTypes(keys)}`,
      signature.signatureMethod.position,
    )

  // One key's fault must not stop a rollover to the next. The error reported is that of the key that got furthest.
  let failure: { stage: number; error: unknown } | undefined
  for (const key of suitable) {
    let stage = 0
    try {
      if (key.type !== 'secret') checkLimit(policy.limits, 'keySize', key.bits)
      const answer = yield* waitForCaller(
        method.uri,
        'ERR_SIGNATURE_MISMATCH',
        method,
        method.verify,
        key,
        signedInfo,
        signature.value,
        parameters,
      )
      stage = 1
      if (answer !== true) throw mismatch(signature, suitable.length)
      stage = 2
      policy.admitKey(key)
      return { key, chain: vouch && (yield* vouch(key)) }
    } catch (error) {
      if (!failure || stage > failure.stage) failure = { stage, error }
    }
  }
  throw failure?.error
}

function mismatch({ element }: SignatureSyntax, tried: number): XmlError {
  return new XmlError(
    'ERR_SIGNATURE_MISMATCH',
    `the signature was not made with ${tried === 1 ? 'this key' : `any of these ${tried} keys`}, or SignedInfo has changed since; explain can tell which`,
    element.position,
  )
}
