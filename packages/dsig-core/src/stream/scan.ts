// One pass over a stream: it hands each event to the digests that are open at that point.
import { OutputLimit } from '@xmlseal/c14n'
import { DSIG_NAMESPACE, onlyWithId, type ProcessorOptions } from '@xmlseal/transforms'
import {
  PARSE_LIMITS,
  type QName,
  resolveLimits,
  type SourceSpan,
  type StartTag,
  trimSpace,
  type XmlHandler,
} from '@xmlseal/xml-nodeset'
import { detached } from '@xmlseal/xml-nodeset/internal'
import { checkLimit, type Limits, type SignatureLimits, signatureLimits } from '../options/limits.js'
import { likelierLookalike } from '../syntax/choose-signature.js'
import { SignatureCapture, type Wanted } from './capture.js'
import type { Guesses } from './guess.js'
import { OpenTags } from './open-tags.js'
import { type PathStep, Paths } from './paths.js'
import { type Job, SubtreeDigest } from './subtree-digest.js'

export interface ScanOptions extends Pick<ProcessorOptions, 'relativeNamespaces' | 'signatureElement'> {
  readonly jobs: readonly Job[]
  readonly limits?: Partial<Limits>
  /** The signature to keep as a tree. */
  readonly wanted?: Wanted
  /** Further ids to count. */
  readonly ids?: Iterable<string>
  /** Further digests to take, in case a signature that is still to come asks for them. */
  readonly guesses?: Guesses
  /** A digest that fails leaves its error in its outcome, and the scan goes on. */
  readonly keepsFailures?: boolean
  /** The document's length, if an earlier pass found it. Otherwise output is bounded by the input so far. */
  readonly length?: number
  /** Is given every event. */
  readonly observer?: XmlHandler
}

/** What came of a job. */
export interface Outcome {
  /** The indexes of the signatures that were left out. */
  readonly omitted: number[]
  /** The signatures inside the target have the indexes from `firstSignature` up to `endOfSignatures`. */
  readonly firstSignature: number
  endOfSignatures: number
  /** The innermost signature that holds the target, or is it. */
  readonly holder: OpenSignature | undefined
  /** Undefined for the whole document. */
  readonly path: PathStep | undefined
  value: Uint8Array | undefined
  /** Why there is no value. */
  failure: unknown
}

export interface OpenSignature {
  readonly index: number
  readonly outer: OpenSignature | undefined
}

/** A job whose target is open. */
interface Running {
  readonly job: Job
  readonly depth: number
  readonly digest: SubtreeDigest
  readonly outcome: Outcome
}

/** An open element at which digests started or were paused, or which is a signature. */
interface Frame {
  readonly depth: number
  readonly outer: readonly Running[]
  readonly started: readonly Running[]
  readonly isSignature: boolean
}

/** Unless a predicate may read them, the attributes of open elements are kept up to this many characters. */
const KEPT_ATTRIBUTES = 2 ** 20

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}

export class Scan implements XmlHandler {
  readonly capture: SignatureCapture | undefined
  /** By the key of their job. */
  readonly outcomes = new Map<string, Outcome[]>()
  /** How many elements have each id that is counted. */
  readonly idCounts = new Map<string, number>()
  /** The namespace of an element that is named like a signature, but is not one. */
  lookalike: string | undefined
  signatureCount = 0
  /** Of the input so far. */
  length = 0

  readonly #options: ScanOptions
  readonly #observer: XmlHandler | undefined
  readonly #limits: SignatureLimits
  readonly #outputLimit: OutputLimit
  readonly #signatureName: string
  readonly #signatureNamespace: string
  readonly #jobsById = new Map<string | undefined, Job[]>()
  readonly #open: OpenTags
  readonly #paths: Paths
  readonly #frames: Frame[] = []
  #running: readonly Running[] = []
  #digests: readonly SubtreeDigest[] = []
  #signature: OpenSignature | undefined
  #depth = 0
  #frameDepth = 0
  /** By depth: whether the open element has an id. */
  readonly #hasId: boolean[] = [false]

  constructor(options: ScanOptions) {
    const { jobs, limits, ids = [], guesses, wanted, signatureElement } = options
    this.#options = options
    this.#observer = options.observer
    this.#limits = signatureLimits(limits)
    this.#outputLimit = new OutputLimit(limits)
    this.#outputLimit.addInput(options.length ?? 0)
    this.#signatureName = signatureElement?.name ?? 'Signature'
    this.#signatureNamespace = signatureElement?.namespace ?? DSIG_NAMESPACE
    this.#paths = new Paths(resolveLimits(PARSE_LIMITS, limits).names)
    this.#open = new OpenTags(wanted === 'unknown' ? this.#limits.streamedSignatures : KEPT_ATTRIBUTES)
    if (wanted !== undefined)
      this.capture = new SignatureCapture(wanted, this.#open, (name) => this.#isSignature(name), this.#limits)
    for (const job of jobs) append(this.#jobsById, job.id, job)
    for (const id of [...this.#jobsById.keys(), ...ids]) if (id !== undefined) this.idCounts.set(id, 0)
    const ofDocument = guesses ? [guesses.job(undefined)] : (this.#jobsById.get(undefined) ?? [])
    this.#run(ofDocument.map((job) => this.#start([job])))
  }

  startElement(tag: StartTag, span?: SourceSpan): void {
    const depth = ++this.#depth
    const { qname, attributes } = tag
    this.#paths.enter(qname)
    let hasId = false
    for (let i = 0; i < attributes.length; i++) hasId ||= attributes[i].isId
    this.#hasId[depth] = hasId
    const signature = qname.localName === this.#signatureName ? this.#countSignature(qname) : undefined
    if (signature === undefined) this.capture?.startElement(tag, depth)
    else this.capture?.startSignature(tag, depth, this.#paths.current())
    if (hasId || signature !== undefined) this.#enterFrame(tag, signature)

    const digests = this.#digests
    for (let i = 0; i < digests.length; i++) digests[i].startElement(tag, span)
    this.#observer?.startElement(tag, span)
    this.#open.push(tag)
  }

  endElement(span?: SourceSpan): void {
    const digests = this.#digests
    for (let i = 0; i < digests.length; i++) digests[i].endElement(span)
    this.#observer?.endElement(span)
    this.capture?.endElement(this.#depth)
    if (this.#depth-- === this.#frameDepth) this.#leaveFrame()
    this.#paths.leave()
    this.#open.pop()
  }

  text(value: string, span?: SourceSpan): void {
    const digests = this.#digests
    for (let i = 0; i < digests.length; i++) digests[i].text(value, span)
    this.#observer?.text(value, span)
    this.capture?.text(value)
  }

  comment(value: string): void {
    for (const digest of this.#digests) digest.comment(value)
    this.#observer?.comment(value)
    this.capture?.comment(value)
  }

  processingInstruction(target: string, data: string): void {
    for (const digest of this.#digests) digest.processingInstruction(target, data)
    this.#observer?.processingInstruction(target, data)
    this.capture?.processingInstruction(target, data)
  }

  /** Call it after each chunk, with its length. */
  endChunk(length: number): void {
    this.length += length
    if (this.#options.length === undefined) this.#outputLimit.addInput(length)
    for (const digest of this.#digests) digest.flush()
    this.#run(this.#running)
    this.#open.endChunk()
  }

  /** Call it when the document has ended, and has proved well-formed. */
  finish(): void {
    for (const running of this.#running) this.#finish(running)
  }

  /** How many elements have this id. Undefined when they were not counted. */
  countOf(id: string): number | undefined {
    return this.idCounts.get(id) ?? (this.#options.guesses?.countsAllIds ? 0 : undefined)
  }

  requireOneWithId(id: string): void {
    onlyWithId(id, new Array(Math.min(this.idCounts.get(id) ?? 0, 2)))
  }

  #isSignature({ localName, namespaceURI }: QName): boolean {
    return localName === this.#signatureName && namespaceURI === this.#signatureNamespace
  }

  /** Gives the element's index among the signatures, if it is one. */
  #countSignature(qname: QName): number | undefined {
    if (!this.#isSignature(qname)) {
      this.lookalike = likelierLookalike(this.lookalike, qname.namespaceURI)
      return undefined
    }
    checkLimit(this.#limits, 'signatures', this.signatureCount + 1)
    this.#signature = { index: this.signatureCount, outer: this.#signature }
    this.#options.guesses?.startSignature(this.signatureCount, this.#depth)
    return this.signatureCount++
  }

  #enterFrame(tag: StartTag, signature: number | undefined): void {
    const started = this.#startAt(tag)
    if (signature === undefined && started.length === 0) return
    const outer = this.#running
    const inner = signature === undefined ? outer : outer.filter((running) => !this.#omits(running, tag, signature))
    this.#frames.push({ depth: this.#depth, outer, started, isSignature: signature !== undefined })
    this.#frameDepth = this.#depth
    this.#run([...inner, ...started])
  }

  #leaveFrame(): void {
    const { depth, outer, started, isSignature } = this.#frames.pop() as Frame
    for (const running of started) this.#finish(running)
    if (isSignature) {
      this.#signature = this.#signature?.outer
      this.#options.guesses?.endSignature(depth)
    }
    this.#frameDepth = this.#frames.at(-1)?.depth ?? 0
    this.#run(outer)
  }

  #run(running: readonly Running[]): void {
    this.#running = running
    const digests: SubtreeDigest[] = []
    for (const { digest } of running) if (!digest.hasFailed) digests.push(digest)
    this.#digests = digests
  }

  /** The enveloped signature transform. Leaves the signature that starts here out of a digest, if the job says so. */
  #omits({ job, depth, digest, outcome }: Running, tag: StartTag, index: number): boolean {
    // A signature in a deeper element that has an id is taken to be that element's, and not the target's.
    const seemsOwn = this.#depth <= Math.max(depth, 1) + 1 || !this.#hasId[this.#depth - 1]
    if (job.without === 'unknown' ? !seemsOwn : job.without !== index) return false
    outcome.omitted.push(index)
    digest.omit(tag)
    return true
  }

  /** Counts an element's ids, and starts the jobs for those that occur here for the first time. */
  #startAt({ attributes }: StartTag): Running[] {
    const { guesses } = this.#options
    const fresh: string[] = []
    let ids: Set<string> | undefined
    for (const { isId, value } of attributes) {
      if (!isId) continue
      const id = trimSpace(value)
      const count = this.idCounts.get(id)
      if (ids?.has(id) || (count === undefined && !guesses?.admits(id))) continue
      ids = (ids ?? new Set<string>()).add(id)
      const own = detached(id)
      this.idCounts.set(own, (count ?? 0) + 1)
      if (!count) fresh.push(own)
    }
    if (!guesses) return fresh.flatMap((id) => this.#jobsById.get(id) ?? []).map((job) => this.#start([job]))
    return fresh.length > 0 && guesses.covers(this.#depth) ? [this.#start(fresh.map((id) => guesses.job(id)))] : []
  }

  /** Starts one digest of the current element, for jobs that differ only in which of its ids they name. */
  #start(jobs: readonly Job[]): Running {
    const { relativeNamespaces, keepsFailures } = this.#options
    const outcome: Outcome = {
      omitted: [],
      firstSignature: this.signatureCount,
      endOfSignatures: this.signatureCount,
      holder: this.#signature,
      path: this.#paths.current(),
      value: undefined,
      failure: undefined,
    }
    for (const { key } of jobs) append(this.outcomes, key, outcome)
    const onFailure = (error: unknown): void => {
      if (!keepsFailures) throw error
      outcome.failure = error
    }
    const context = { ancestors: this.#open.tags, outputLimit: this.#outputLimit, relativeNamespaces, onFailure }
    return { job: jobs[0], depth: this.#depth, digest: new SubtreeDigest(jobs[0], context), outcome }
  }

  #finish({ digest, outcome }: Running): void {
    outcome.endOfSignatures = this.signatureCount
    outcome.value = digest.finish()
  }
}
