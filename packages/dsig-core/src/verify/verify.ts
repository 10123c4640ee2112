// Core validation (XML Signature 1.1 section 3.2), with the signature checked before the references.

import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { ReferenceProcessor } from '@xmlseal/transforms'
import type { Document, Element } from '@xmlseal/xml-nodeset'
import { parseInput, type XmlInput } from '../input.js'
import { processorOptions, type TrustChoice, type VerifyAllOptions, type VerifyOptions } from '../options/options.js'
import { Policy } from '../options/policy.js'
import { readVerifyOptions } from '../options/read-options.js'
import { chooseSignature, findSignatures } from '../syntax/choose-signature.js'
import { readSignature } from '../syntax/signature.js'
import { keyInfoReader } from '../trust/key-info.js'
import { trustSource } from '../trust/trust-source.js'
import { authenticate, type Verifier } from './authenticate.js'
import { checkReference, type MatchedReference, type ReferenceChecker } from './check-reference.js'
import { Digests } from './digest-value.js'
import { checkManifests } from './manifest.js'
import { OwnBytes } from './own-bytes.js'
import { type Verified, verified } from './verified.js'

type Context = Verifier & ReferenceChecker & { readonly signatures: readonly Element[] }

function* open(xml: XmlInput, options: VerifyAllOptions<TrustChoice>): Steps<Context> {
  const policy = new Policy(options)
  const parseOptions = processorOptions(options, policy)
  // The document is read before anything waits (rule 12), but a fault in the caller's keys is still reported first.
  let document: Document
  try {
    document = parseInput(xml, parseOptions)
  } catch (error) {
    yield* trustSource(options, policy)
    throw error
  }
  return {
    policy,
    parseOptions,
    trustSource: yield* trustSource(options, policy),
    signatures: findSignatures(document, policy.limits, options.signatureElement),
    readKeyInfo: keyInfoReader(policy, parseOptions),
    processor: new ReferenceProcessor(document, parseOptions),
    digests: new Digests(),
    ownBytes: new OwnBytes(),
  }
}

function* validate(element: Element, context: Context, options: VerifyAllOptions<TrustChoice>): Steps<Verified> {
  const signature = readSignature(element, context.policy.limits)
  const { signer, methods } = yield* authenticate(signature, context)
  const matched: MatchedReference[] = []
  for (const reference of signature.references) matched.push(yield* checkReference(reference, context))

  const result = verified(
    signer,
    methods,
    matched.map(({ result }) => result),
  )
  return options.checkManifests
    ? { ...result, manifestReferences: yield* checkManifests(matched, context, context.policy) }
    : result
}

export function* verifySteps(xml: XmlInput, given: VerifyOptions<TrustChoice>): Steps<Verified> {
  const options = readVerifyOptions(given)
  const context = yield* open(xml, options)
  return yield* validate(chooseSignature(context.signatures, options.signature), context, options)
}

export function* verifyAllSteps(xml: XmlInput, given: VerifyAllOptions<TrustChoice>): Steps<Verified[]> {
  const options = readVerifyOptions(given)
  const context = yield* open(xml, options)
  const results: Verified[] = []
  for (const signature of context.signatures) results.push(yield* validate(signature, context, options))
  return results
}

/**
 * Verifies one signature, and returns what it signs. Rejects with a coded error unless every check passes.
 * Read the content from the result, not from `xml`, which may hold more than was signed.
 *
 * @example
 * const { references } = await verify(xml, { key: certificatePem })
 * references[0].element // parsed from the very bytes that were digested
 */
export async function verify(xml: XmlInput, options: VerifyOptions<TrustChoice>): Promise<Verified> {
  return runAsync(verifySteps(xml, options))
}

/** Verifies every signature, and returns the results in document order. Rejects if one fails, or if there is none. */
export async function verifyAll(xml: XmlInput, options: VerifyAllOptions<TrustChoice>): Promise<Verified[]> {
  return runAsync(verifyAllSteps(xml, options))
}
