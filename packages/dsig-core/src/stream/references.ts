// The references that can be streamed, and their digests.
import { canonicalizeStream, findCanonicalizationMethod } from '@xmlseal/c14n'
import { createDigest } from '@xmlseal/digest'
import {
  asPlainReference,
  BASE64,
  ENVELOPED_SIGNATURE,
  type PlainReference,
  type ProcessorOptions,
  readExternal,
} from '@xmlseal/transforms'
import { quote } from '@xmlseal/xml-nodeset'
import { algorithmOf, type ReferenceSyntax } from '../syntax/signature.js'
import { describeReference } from '../verify/digest-value.js'
import type { Outcome, Scan } from './scan.js'
import { cannotStream, type StreamOptions } from './source.js'
import type { Job } from './subtree-digest.js'

/** Describes a reference that a stream can digest, and refuses any other by name. */
export function streamable(reference: ReferenceSyntax, options?: Pick<ProcessorOptions, 'transforms'>): PlainReference {
  const plain = asPlainReference(reference, options)
  if (plain) return plain
  const { uri } = reference
  if (!asPlainReference({ uri, transforms: [] })) throw cannotStream(`the XPointer ${describeReference(reference)}`)
  const algorithms = reference.transforms.map(algorithmOf)
  const own = algorithms.find((algorithm) => options?.transforms?.some((transform) => transform.uri === algorithm))
  if (own !== undefined) throw cannotStream(`the transform ${quote(own)} from the transforms option`)
  throw cannotStream(`a reference with the transforms ${algorithms.map(quote).join(', ')}`)
}

/**
 * A part of a new signature is digested without the rest of the document. So this refuses a transform that can look
 * beyond its input, as an XPath expression or a caller's function can.
 */
export function refuseLookingOutside(reference: ReferenceSyntax, options: Pick<ProcessorOptions, 'transforms'>): void {
  const readsOnlyInput = (algorithm: string): boolean =>
    !options.transforms?.some(({ uri }) => uri === algorithm) &&
    (algorithm === BASE64 || algorithm === ENVELOPED_SIGNATURE || findCanonicalizationMethod(algorithm) !== undefined)
  const other = reference.transforms.map(algorithmOf).find((algorithm) => !readsOnlyInput(algorithm))
  if (other !== undefined) throw cannotStream(`the transform ${quote(other)} on a part of an enveloped signature`)
}

export function distinct(jobs: readonly Job[]): Job[] {
  return [...new Map(jobs.map((job) => [`${job.without} ${job.key}`, job])).values()]
}

/** The outcome of a job in a finished scan. There is none unless the scan did just what the job asks. */
export function findOutcome(scan: Scan, { key, without }: Job): Outcome | undefined {
  return scan.outcomes.get(key)?.find(({ omitted, firstSignature, endOfSignatures }) => {
    const isInside = typeof without === 'number' && without >= firstSignature && without < endOfSignatures
    return isInside ? omitted.length === 1 && omitted[0] === without : omitted.length === 0
  })
}

/** As `findOutcome`, but it throws where the job's id is missing from the document or is there twice. */
export function outcomesOf(scan: Scan): (job: Job) => Outcome | undefined {
  return (job) => {
    if (job.id !== undefined && scan.countOf(job.id) !== undefined) scan.requireOneWithId(job.id)
    return findOutcome(scan, job)
  }
}

export async function digestExternal(
  { uri, digestMethod }: ReferenceSyntax,
  { canonicalization }: PlainReference,
  options: ProcessorOptions & StreamOptions,
): Promise<Uint8Array> {
  const hash = createDigest(digestMethod)
  const octets = readExternal(uri, options)
  for await (const chunk of canonicalization ? canonicalizeStream(octets, { ...options, ...canonicalization }) : octets)
    hash.update(chunk)
  return hash.digest()
}
