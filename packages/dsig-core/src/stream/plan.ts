// A stream's signature, authenticated by the same code as a tree's, and the digests that its references ask for.
import { MINIMAL_C14N } from '@xmlseal/c14n'
import { runAsync } from '@xmlseal/digest/internal'
import { type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import type { Element, XmlError } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import type { Policy } from '../options/policy.js'
import { algorithmOf, readSignature, type SignatureSyntax } from '../syntax/signature.js'
import type { TrustSource } from '../trust/candidates.js'
import { lenientReader } from '../trust/key-info.js'
import { type Authenticated, authenticate } from '../verify/authenticate.js'
import { compareDigest } from '../verify/digest-value.js'
import { type CheckedReference, checkedReference } from '../verify/verified.js'
import { digestResource, type StreamedReference } from './external-digests.js'
import { spellPath } from './paths.js'
import { distinct, outcomesOf, streamable } from './references.js'
import type { Outcome, Scan } from './scan.js'
import { cannotStream, needsSecondPass, type StreamOptions } from './source.js'
import { type Job, jobFor } from './subtree-digest.js'

export interface PlanContext {
  readonly parseOptions: ProcessorOptions & StreamOptions
  readonly policy: Policy
  readonly trustSource: TrustSource
}

/** A signature whose SignatureValue holds, and what its references ask for. */
export interface Plan extends Authenticated {
  readonly index: number
  /** Whether the Signature is the root element, and so holds every target. */
  readonly isRoot: boolean
  /** A reference to data outside the document has no job. */
  readonly references: readonly (StreamedReference & { readonly job: Job | undefined })[]
  readonly jobs: readonly Job[]
}

const FOR_WANT_OF_A_KEY = ['ERR_KEY', 'ERR_UNTRUSTED', 'ERR_SIGNATURE_MISMATCH']

/** What a KeyInfo points to is not in memory. That is passed over, and is reported if no other key serves. */
async function authenticateAlone(signature: SignatureSyntax, context: PlanContext): Promise<Authenticated> {
  const { parseOptions, policy, trustSource } = context
  if (algorithmOf(signature.canonicalizationMethod) === MINIMAL_C14N) {
    policy.admitSigningMethods(signature)
    throw cannotStream('a SignedInfo with minimal canonicalization')
  }
  let unfollowed: XmlError | undefined
  const dereference = (pointer: Element): never => {
    if (pointer.localName === 'RetrievalMethod') policy.require('retrieval-method', 'A RetrievalMethod', pointer)
    unfollowed = cannotStream(`a KeyInfo with a ${pointer.localName}`)
    throw unfollowed
  }
  const processor = new ReferenceProcessor(signature.element.document, parseOptions)
  const readKeyInfo = lenientReader(dereference, parseOptions.limits)
  try {
    return await runAsync(authenticate(signature, { policy, trustSource, processor, readKeyInfo }))
  } catch (error) {
    throw unfollowed && FOR_WANT_OF_A_KEY.includes(coded(error).code) ? unfollowed : error
  }
}

export async function planFor(element: Element, index: number, context: PlanContext): Promise<Plan> {
  const { parseOptions, policy } = context
  const signature = readSignature(element, policy.limits)
  const authenticated = await authenticateAlone(signature, context)
  const references = signature.references.map((syntax) => {
    const plain = streamable(syntax, parseOptions)
    const job = plain.subtree && jobFor(plain, syntax.digestMethod, plain.enveloped ? index : undefined)
    return { syntax, plain, job }
  })
  const isRoot = element === element.document.documentElement
  return { ...authenticated, index, isRoot, references, jobs: distinct(references.flatMap(({ job }) => job ?? [])) }
}

function isInOwnSignature({ holder }: Outcome, { index, isRoot }: Plan): boolean {
  let signature = holder
  while (signature && signature.index !== index) signature = signature.outer
  return isRoot || signature !== undefined
}

/** Reference validation (XML Signature 1.1 section 3.2.1), in the order of SignedInfo, as for a tree. */
export async function checkReferences(plan: Plan, scan: Scan, context: PlanContext): Promise<CheckedReference[]> {
  const outcomeOf = outcomesOf(scan)
  const external = new Map<StreamedReference['syntax'], Uint8Array>()
  const checked: CheckedReference[] = []
  for (const { syntax, plain, job } of plan.references) {
    if (!job) {
      if (!external.has(syntax)) {
        const alike = plan.references.filter((other) => other.syntax.uri === syntax.uri)
        for (const [each, value] of await digestResource(alike, context.parseOptions)) external.set(each, value)
      }
      compareDigest(syntax, external.get(syntax) as Uint8Array)
      checked.push(checkedReference(syntax, undefined, true))
      continue
    }
    const outcome = outcomeOf(job)
    if (!outcome) throw needsSecondPass("the stream's signature comes late and asks for a digest that was not taken")
    if (plain.enveloped && isInOwnSignature(outcome, plan))
      throw cannotStream('an enveloped transform that removes all of its input')
    if (!outcome.value) throw outcome.failure
    compareDigest(syntax, outcome.value)
    checked.push(checkedReference(syntax, spellPath(outcome.path), true))
  }
  return checked
}
