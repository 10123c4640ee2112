// The references that can be streamed, and their digests.
import { canonicalizeStream } from '@xmlseal/c14n'
import { createDigest } from '@xmlseal/digest'
import { asPlainReference, type PlainReference, type ProcessorOptions, readExternal } from '@xmlseal/transforms'
import { quote } from '@xmlseal/xml-nodeset'
import { algorithmOf, type ReferenceSyntax } from '../syntax/signature.js'
import { describeReference } from '../verify/digest-value.js'
import type { Scan } from './scan.js'
import { cannotStream, type StreamOptions } from './source.js'
import type { Job, Outcome } from './subtree-digest.js'

export function streamable(reference: ReferenceSyntax): PlainReference {
  const plain = asPlainReference(reference)
  if (plain) return plain
  const { uri, transforms } = reference
  if (!asPlainReference({ uri, transforms: [] })) throw cannotStream(`the XPointer ${describeReference(reference)}`)
  throw cannotStream(`a reference with the transforms ${transforms.map(algorithmOf).map(quote).join(', ')}`)
}

export function distinct(jobs: readonly Job[]): Job[] {
  return [...new Map(jobs.map((job) => [`${job.without} ${job.key}`, job])).values()]
}

/** Looks up the outcome of a job in a finished scan. There is none if the scan did not do just what the job asks. */
export function outcomesOf(scan: Scan): (job: Job) => Outcome | undefined {
  const byKey = new Map<string, Outcome[]>()
  for (const outcome of scan.outcomes) byKey.set(outcome.job.key, [...(byKey.get(outcome.job.key) ?? []), outcome])
  return ({ id, key, without }) => {
    if (id !== undefined && scan.idCounts.has(id)) scan.requireOneWithId(id)
    return byKey.get(key)?.find(({ omitted, firstSignature, endOfSignatures }) => {
      const isInside = typeof without === 'number' && without >= firstSignature && without < endOfSignatures
      return isInside ? omitted.length === 1 && omitted[0] === without : omitted.length === 0
    })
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
