// The digests of data outside the document. Each URI is resolved once, so all references to it speak of the same octets.
import { createDigest } from '@xmlseal/digest'
import { type PlainReference, type ProcessorOptions, readExternal } from '@xmlseal/transforms'
import { parseStream } from '@xmlseal/xml-nodeset'
import type { ReferenceSyntax } from '../syntax/signature.js'
import { distinct, findOutcome } from './references.js'
import { Scan } from './scan.js'
import type { StreamOptions } from './source.js'
import { type Job, jobFor } from './subtree-digest.js'

export interface StreamedReference {
  readonly syntax: ReferenceSyntax
  readonly plain: PlainReference
}

/** Octets that are parsed keep their comments (XML Signature 1.1 section 4.4.3.2). */
const jobOf = ({ syntax, plain }: StreamedReference): Job =>
  jobFor({ ...plain, subtree: { id: undefined, comments: true } }, syntax.digestMethod, undefined)

/** Reads the one resource that these references name, and gives the digest for each of them. */
export async function digestResource(
  references: readonly StreamedReference[],
  options: ProcessorOptions & StreamOptions,
): Promise<Map<ReferenceSyntax, Uint8Array>> {
  const asOctets = references.filter(({ plain }) => !plain.canonicalization)
  const asXml = references.filter(({ plain }) => plain.canonicalization)
  const methods = new Set(asOctets.map(({ syntax }) => syntax.digestMethod))
  const hashes = new Map([...methods].map((method) => [method, createDigest(method)]))
  async function* hashed(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of readExternal(references[0].syntax.uri, options)) {
      for (const hash of hashes.values()) hash.update(chunk)
      yield chunk
    }
  }

  const limits = { ...options.limits, signatures: Number.POSITIVE_INFINITY }
  const scan = new Scan({ jobs: distinct(asXml.map(jobOf)), limits, relativeNamespaces: options.relativeNamespaces })
  if (asXml.length === 0) for await (const _ of hashed());
  else for await (const { text } of parseStream(hashed(), scan, options)) scan.endChunk(text.length)
  scan.finish()

  const byMethod = new Map([...hashes].map(([method, hash]) => [method, hash.digest()]))
  return new Map(
    references.map((reference) => {
      const { syntax, plain } = reference
      const value = plain.canonicalization
        ? findOutcome(scan, jobOf(reference))?.value
        : byMethod.get(syntax.digestMethod)
      return [syntax, value as Uint8Array]
    }),
  )
}
