import type { ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import type { Document, Element } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import type { Limits, SignatureLimits } from '../options/limits.js'
import type { Key } from '../trust/candidates.js'
import type { KeyBudget } from '../trust/key-budget.js'
import type { KeyInfoReader } from '../trust/key-info.js'
import type { Digests } from '../verify/digest-value.js'
import type { OwnBytes } from '../verify/own-bytes.js'
import { envelopeTrials } from './envelope-trials.js'
import type { Problem } from './report.js'
import { type Layout, layoutOfOriginal, textTrials } from './text-trials.js'
import { type Subject, treeTrials } from './tree-trials.js'
import { byTurns, type Trial, type Trials } from './trials.js'

/** What the examinations of one document's signatures share. */
export interface Context {
  readonly options: ProcessorOptions & { readonly limits?: Partial<Limits> }
  readonly limits: SignatureLimits
  readonly processor: ReferenceProcessor
  /** For all trials together, so that they share one bound on XPath work and one on canonical output. */
  readonly trialProcessor: ReferenceProcessor
  readonly digests: Digests
  readonly trials: Trials
  /** For checking values with the keys in KeyInfo. */
  readonly keyBudget: KeyBudget
  readonly ownBytes: OwnBytes
  readonly givenKeys: readonly Key[]
  readonly readKeyInfo: KeyInfoReader
  readonly original: { readonly signatures: readonly Element[]; readonly processor: ReferenceProcessor } | undefined
}

export function problemOf(error: unknown): Problem {
  const { code, message } = coded(error)
  return { code, message }
}

/** For what is a help if it can be had. */
export async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action()
  } catch (error) {
    coded(error)
    return undefined
  }
}

export function depthOf(node: Document | Element): number {
  let depth = 0
  for (let ancestor = node.parent; ancestor?.type === 'element'; ancestor = ancestor.parent) depth++
  return depth
}

interface Suspect extends Layout {
  readonly octets: Uint8Array
  readonly original?: Uint8Array
  readonly signature: Element
  readonly subject: Subject | undefined
  /** The same octets, for the signature in another document. */
  readonly octetsOf: ((signature: Element) => Uint8Array | Promise<Uint8Array>) | undefined
}

/**
 * The usual causes, likelier and cheaper ones first. The envelope comes before the algorithm, since exclusive
 * canonicalization hides an envelope too.
 */
export function* usualCauses(suspect: Suspect, { options, trialProcessor }: Context): Generator<Trial> {
  const { octets, original, depth, signature, subject, octetsOf } = suspect
  const [text, moreText] = textTrials(octets, suspect)
  const [tree, moreTree] = subject ? treeTrials(subject, trialProcessor) : [[], []]
  yield* text
  if (original && depth !== undefined) yield layoutOfOriginal(octets, original)
  if (octetsOf) yield* envelopeTrials(signature, options, octetsOf)
  yield* tree
  yield* byTurns(moreText, moreTree)
}
