// Signature validation (XML Signature 1.1 section 3.2.2): SignatureValue over the canonical SignedInfo.

import { canonicalize, MINIMAL_C14N } from '@xmlseal/c14n'
import type { Steps } from '@xmlseal/digest/internal'
import type { Canonicalization, ReferenceProcessor } from '@xmlseal/transforms'
import { type Element, NodeSet, XmlError } from '@xmlseal/xml-nodeset'
import { coded, waitForCaller } from '../errors.js'
import { checkLimit } from '../options/limits.js'
import type { Policy, SigningMethods } from '../options/policy.js'
import type { SignatureSyntax } from '../syntax/signature.js'
import type { Candidates, Key } from '../trust/candidates.js'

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
  // Minimal canonicalization signs the source text, so an entity or an attribute default could change what that text means.
  if (signedInfo.document.source?.hasDoctype)
    throw new XmlError(
      'ERR_UNSUPPORTED',
      'A minimally canonicalized SignedInfo is not safe in a document with a DOCTYPE.',
      signedInfo.position,
    )
  return canonicalize(signedInfo, method)
}

const keyTypes = (keys: readonly Key[]): string =>
  [
    ...new Set(keys.map(({ type }) => (type === 'secret' ? 'an HMAC secret' : `a public ${type.toUpperCase()} key`))),
  ].join(' and ')

/** How far a key got. The error that is reported is that of the key that got furthest. */
const enum Stage {
  UNUSABLE,
  MISMATCH,
  UNTRUSTED,
  /** Its certificate is revoked, or the policy or a limit refuses it. That says more than a missing path does. */
  REFUSED,
}

/** The first candidate that made the signature, passes the policy, and is vouched for. */
export function* findSigner(
  signature: SignatureSyntax,
  signedInfo: Uint8Array,
  { method, parameters }: SigningMethods,
  { keys, vouch, fault, budget }: Candidates,
  policy: Policy,
): Steps<Signer> {
  // The key's type fixes the family of algorithms: above all, a public key is never an HMAC secret.
  const suitable = keys.filter(({ type }) => type === method.keyType)
  if (suitable.length === 0) throw fault ?? wrongKeyType(signature, method.uri, keys)

  // One key's fault must not stop a rollover to the next.
  let failure: { stage: Stage; error: unknown } | undefined
  const note = (stage: Stage, error?: unknown): void => {
    if (!failure || stage > failure.stage) failure = { stage, error }
  }
  for (const key of suitable) {
    budget?.check(signature.element)
    let isSigner = false
    try {
      if (key.type !== 'secret') checkLimit(policy.limits, 'keySize', key.bits)
      const inputs = [key, signedInfo, signature.value, parameters] as const
      isSigner = (yield* waitForCaller(method.uri, 'ERR_SIGNATURE_MISMATCH', method, method.verify, ...inputs)) === true
      if (isSigner) {
        policy.admitKey(key)
        const chain = vouch && (yield* vouch(key))
        budget?.reward()
        return { key, chain }
      }
      note(Stage.MISMATCH)
    } catch (error) {
      const { code } = coded(error)
      note(!isSigner ? Stage.UNUSABLE : code === 'ERR_UNTRUSTED' ? Stage.UNTRUSTED : Stage.REFUSED, error)
    }
    budget?.charge(key, signedInfo.length)
  }
  const { stage, error } = failure as NonNullable<typeof failure>
  throw stage >= Stage.UNTRUSTED ? error : (fault ?? error ?? mismatch(signature, suitable.length))
}

function wrongKeyType({ signatureMethod }: SignatureSyntax, uri: string, keys: readonly Key[]): XmlError {
  const message = `The signature is made with ${uri}, which cannot be checked with ${keyTypes(keys)}.`
  return new XmlError('ERR_KEY', message, signatureMethod.position)
}

function mismatch({ element }: SignatureSyntax, tried: number): XmlError {
  return new XmlError(
    'ERR_SIGNATURE_MISMATCH',
    `The signature was not made with ${tried === 1 ? 'this key' : `any of these ${tried} keys`}, or SignedInfo has changed since it was signed. Use explain to find out which.`,
    element.position,
  )
}
