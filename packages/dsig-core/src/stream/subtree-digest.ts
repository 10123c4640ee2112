// The digest of the document, or of one element, taken as its events go by.
import {
  C14N,
  type CanonicalWriter,
  createCanonicalWriter,
  findCanonicalizationMethod,
  type OutputLimit,
} from '@xmlseal/c14n'
import { createDigest, digestMethod } from '@xmlseal/digest'
import type { Canonicalization, PlainReference } from '@xmlseal/transforms'
import { OMITTED, type SourceSpan, type StartTag, type XmlHandler } from '@xmlseal/xml-nodeset'

/** What to digest. Two jobs with one `key` give the same digest, provided that they leave out the same signatures. */
export interface Job {
  readonly key: string
  /** Undefined for the whole document. */
  readonly id: string | undefined
  readonly canonicalization: Canonicalization
  readonly digestMethod: string
  /** The index of the Signature to leave out. `unknown` leaves out those that seem to be the target's own. */
  readonly without: number | 'unknown' | undefined
}

export function jobFor({ subtree, canonicalization }: PlainReference, digestUri: string, without: Job['without']): Job {
  const { algorithm: written = C14N, inclusivePrefixes = [] } = canonicalization ?? {}
  // A URI that selects no comments leaves none for the algorithm to write (XML Signature 1.1 section 4.4.3.3).
  const algorithm = subtree?.comments
    ? written
    : written.replace('#WithComments', written.includes('exc-c14n') ? '#' : '')
  const { family, comments } = findCanonicalizationMethod(algorithm) ?? {}
  const { uri } = digestMethod(digestUri)
  const key = JSON.stringify([subtree?.id, family, comments, inclusivePrefixes, uri])
  return { key, id: subtree?.id, canonicalization: { algorithm, inclusivePrefixes }, digestMethod: uri, without }
}

/** What entering an ancestor costs, in octets of output that take as long. A tree is charged the same. */
const ancestorCost = ({ qname, attributes, declarations }: StartTag): number =>
  128 + 4 * qname.name.length + 64 * (attributes.length + declarations.length)

export interface DigestContext {
  readonly ancestors: readonly StartTag[]
  readonly outputLimit: OutputLimit
  readonly relativeNamespaces: boolean | undefined
  /** Is told why there will be no digest. It may throw that error, or keep it until the digest is asked for. */
  readonly onFailure: (error: unknown) => void
}

export class SubtreeDigest implements XmlHandler {
  readonly #hash: ReturnType<typeof createDigest>
  readonly #context: DigestContext
  /** Undefined after a failure. */
  #writer: CanonicalWriter | undefined
  /** Nodes since the last flush. Each takes time, even if nothing is written for it. */
  #nodes = 0

  constructor(job: Job, context: DigestContext) {
    const { ancestors, outputLimit, relativeNamespaces } = context
    this.#context = context
    this.#hash = createDigest(job.digestMethod)
    const sink = (chunk: Uint8Array): void => {
      outputLimit.addOutput(chunk.length)
      this.#hash.update(chunk)
    }
    try {
      this.#writer = createCanonicalWriter(sink, { ...job.canonicalization, relativeNamespaces })
      for (const tag of ancestors) {
        outputLimit.addOutput(ancestorCost(tag))
        this.#writer.startPartialElement(tag, OMITTED)
      }
    } catch (error) {
      this.#fail(error)
    }
  }

  get hasFailed(): boolean {
    return this.#writer === undefined
  }

  startElement(tag: StartTag, span?: SourceSpan): void {
    this.#nodes += 1 + tag.attributes.length + tag.declarations.length
    try {
      this.#writer?.startElement(tag, span)
    } catch (error) {
      this.#fail(error)
    }
  }

  endElement(span?: SourceSpan): void {
    try {
      this.#writer?.endElement(span)
    } catch (error) {
      this.#fail(error)
    }
  }

  text(value: string, span?: SourceSpan): void {
    try {
      this.#writer?.text(value, span)
    } catch (error) {
      this.#fail(error)
    }
  }

  comment(value: string): void {
    this.#nodes++
    this.#attempt((writer) => writer.comment(value))
  }

  processingInstruction(target: string, data: string): void {
    this.#nodes++
    this.#attempt((writer) => writer.processingInstruction(target, data))
  }

  /** Takes an element that is left out with all of its content. */
  omit(tag: StartTag): void {
    this.#attempt((writer) => {
      writer.startPartialElement(tag, OMITTED)
      writer.endElement()
    })
  }

  /** Hashes what has been written, which lets go of the chunks that it came from. */
  flush(): void {
    this.#attempt((writer) => {
      this.#context.outputLimit.addOutput(this.#nodes)
      this.#nodes = 0
      writer.flush()
    })
  }

  /** Undefined after a failure: part of a canonical form must never pass for the whole. */
  finish(): Uint8Array | undefined {
    this.flush()
    return this.hasFailed ? undefined : this.#hash.digest()
  }

  #attempt(write: (writer: CanonicalWriter) => void): void {
    try {
      if (this.#writer) write(this.#writer)
    } catch (error) {
      this.#fail(error)
    }
  }

  #fail(error: unknown): void {
    this.#writer = undefined
    this.#context.onFailure(error)
  }
}
