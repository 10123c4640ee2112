// One Reference: what it digests, and why that may not be what was signed.

import { C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import { digest, digestMethod } from '@xmlseal/digest'
import { runAsync } from '@xmlseal/digest/internal'
import { asPlainReference, BASE64, type ProcessedReference } from '@xmlseal/transforms'
import { processSteps } from '@xmlseal/transforms/internal'
import type { Element } from '@xmlseal/xml-nodeset'
import { algorithmOf, type ReferenceSyntax, readSignature } from '../syntax/signature.js'
import { digestInHex, equalBytes } from '../verify/digest-value.js'
import { pathOf } from '../verify/verified.js'
import { attempt, type Context, depthOf, problemOf, usualCauses } from './context.js'
import { firstDifference } from './difference.js'
import type { Comparison, DigestReport, Finding } from './report.js'

/** What a trial costs beside its octets. */
const TRIAL_COST = 2_000

export interface Located {
  readonly signature: Element
  readonly signatureIndex: number
  readonly reference: ReferenceSyntax
  readonly index: number
}

async function findCause(
  { signature, reference, index }: Located,
  { octets, target }: ProcessedReference,
  original: Uint8Array | undefined,
  context: Context,
): Promise<Finding | undefined> {
  const { limits, trials, trialProcessor } = context
  const method = digestMethod(reference.digestMethod)
  const inHex = digestInHex(reference, method)
  const matches = async (tried: Uint8Array): Promise<boolean> =>
    equalBytes(await digest(method.uri, tried), inHex ?? reference.digestValue)
  if (inHex) {
    const message =
      "the digest is right, but it is written in hex; DigestValue must be base64 of the digest's own bytes"
    return trials.run([{ cause: 'hex-digest', message, undo: () => octets }], octets.length, matches)
  }

  const plain = asPlainReference(reference, context.options)
  const last = reference.transforms.at(-1)
  const endsCanonical = last !== undefined && findCanonicalizationMethod(algorithmOf(last)) !== undefined
  const isEnveloped = plain?.enveloped ?? true
  const subject = plain?.subtree &&
    target && {
      root: target,
      signature,
      isEnveloped,
      comments: plain.subtree.comments,
      method: plain.canonicalization ?? { algorithm: C14N },
    }
  const octetsOf = async (moved: Element): Promise<Uint8Array> => {
    const again = readSignature(moved, limits).references[index]
    return (await runAsync(processSteps(trialProcessor, again, moved.document))).octets
  }
  const isXml = endsCanonical || (target !== undefined && (last === undefined || algorithmOf(last) !== BASE64))
  const depth = isXml ? (target ? depthOf(target) : 0) : undefined
  const suspect = { octets, original, signature, subject, depth, isEnveloped, octetsOf: target && octetsOf }
  return trials.run(usualCauses(suspect, context), TRIAL_COST + octets.length, matches)
}

/** The original may be the signed document, or the one that was given to the signer. */
async function originalOctets({ signatureIndex, reference, index }: Located, { original, limits }: Context) {
  if (!original) return undefined
  const signed = original.signatures[signatureIndex]
  const own = signed && (await attempt(() => readSignature(signed, limits).references[index]))
  return (await attempt(() => runAsync(processSteps(original.processor, own ?? reference))))?.octets
}

export async function examineReference(located: Located, context: Context): Promise<DigestReport> {
  const { reference } = located
  const { uri, type, digestValue: stated } = reference
  const transforms = reference.transforms.map(algorithmOf)
  const written = { uri, type, transforms, digestMethod: reference.digestMethod, stated }
  try {
    const processed = await runAsync(processSteps(context.processor, reference))
    const { octets, coversTarget } = processed
    const computed = await runAsync(context.digests.of(octets, reference.digestMethod))
    const report = { ...written, target: pathOf(processed), coversTarget, computed: new Uint8Array(computed) }
    const withOctets = (outcome: Comparison): DigestReport =>
      context.ownBytes.give({ ...report, ...outcome }, 'octets', octets)
    if (equalBytes(computed, stated)) return withOctets({ status: 'matches' })
    const original = await originalOctets(located, context)
    const difference = original && context.trials.afford(octets.length) ? firstDifference(original, octets) : undefined
    return withOctets({
      status: 'differs',
      finding: await findCause(located, processed, original, context),
      difference,
    })
  } catch (error) {
    return { ...written, status: 'unchecked', problem: problemOf(error) }
  }
}
