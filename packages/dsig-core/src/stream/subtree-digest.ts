// The digest of the document, or of one element, taken as its events go by.
import { C14N, createCanonicalWriter, findCanonicalizationMethod, type OutputLimit } from '@xmlseal/c14n'
import { createDigest, digestMethod } from '@xmlseal/digest'
import type { Canonicalization, PlainReference } from '@xmlseal/transforms'
import { OMITTED, type StartTag, type XmlHandler } from '@xmlseal/xml-nodeset'

/** What to digest. Two jobs with one `key` give the same digest, provided that they leave out the same signatures. */
export interface Job {
  readonly key: string
  /** Undefined for the whole document. */
  readonly id: string | undefined
  readonly canonicalization: Canonicalization
  readonly digestMethod: string
  /** The index of the Signature to leave out. `guess` leaves out those that seem to be the target's own. */
  readonly without: number | 'guess' | undefined
}

export function jobFor({ subtree, canonicalization }: PlainReference, digestUri: string, without: Job['without']): Job {
  const { algorithm: written = C14N, inclusivePrefixes = [] } = canonicalization ?? {}
  const algorithm = subtree?.comments
    ? written
    : written.replace('#WithComments', written.includes('exc-c14n') ? '#' : '')
  const { family, comments } = findCanonicalizationMethod(algorithm) ?? {}
  const { uri } = digestMethod(digestUri)
  const key = JSON.stringify([subtree?.id, family, comments, inclusivePrefixes, uri])
  return { key, id: subtree?.id, canonicalization: { algorithm, inclusivePrefixes }, digestMethod: uri, without }
}

export interface Outcome {
  readonly job: Job
  /** The indexes of the signatures that were left out. */
  readonly omitted: number[]
  /** The signatures inside the target have the indexes from `firstSignature` up to `endOfSignatures`. */
  readonly firstSignature: number
  endOfSignatures: number
  /** The indexes of the signatures that hold the target, or are it. */
  readonly holders: readonly number[]
  readonly path: () => string
  value: Uint8Array | undefined
}

export interface Receiver {
  readonly handler: XmlHandler
  /** Whether to keep this element's subtree from the handler. It is asked of signatures and their objects only. */
  skips(tag: StartTag, depth: number, signature: number | undefined): boolean
  /** Lets go of the chunks that it has been given. */
  flush?(): void
  finish(): void
}

export function digesting(job: Job, ancestors: readonly StartTag[], limit: OutputLimit) {
  const hash = createDigest(job.digestMethod)
  const writer = createCanonicalWriter((chunk) => {
    limit.addOutput(chunk.length)
    hash.update(chunk)
  }, job.canonicalization)
  for (const tag of ancestors) {
    limit.addOutput(1 + 4 * (tag.attributes.length + tag.declarations.length))
    writer.startPartialElement(tag, OMITTED)
  }
  return {
    handler: writer as XmlHandler,
    omit(tag: StartTag): void {
      writer.startPartialElement(tag, OMITTED)
      writer.endElement()
    },
    flush: (): void => writer.flush(),
    digest(): Uint8Array {
      writer.flush()
      return hash.digest()
    },
  }
}
