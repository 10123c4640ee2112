// One pass over a stream: it hands each event to the digests and captures that are open at that point.
import { OutputLimit } from '@xmlseal/c14n'
import { DSIG_NAMESPACE, onlyWithId } from '@xmlseal/transforms'
import {
  type Element,
  PARSE_LIMITS,
  resolveLimits,
  type SourceSpan,
  type StartTag,
  trimSpace,
  type XmlHandler,
} from '@xmlseal/xml-nodeset'
import { checkLimit, type Limits, type SignatureLimits, signatureLimits } from '../options/limits.js'
import { likelierLookalike } from '../syntax/choose-signature.js'
import { capturing } from './capture.js'
import { Paths } from './paths.js'
import { digesting, type Job, type Outcome, type Receiver } from './subtree-digest.js'

export interface ScanOptions {
  readonly jobs: readonly Job[]
  readonly limits: Partial<Limits> | undefined
  readonly captures?: boolean
  /** Further ids to count. */
  readonly ids?: Iterable<string>
  /** Makes a job for an id near the top of the document, in case a signature further on asks for it. */
  readonly guess?: (id: string) => Job
  /** Is given every event. */
  readonly observer?: XmlHandler
}

const GUESS_DEPTH = 2
/** A guess is of use only if every element with that id was counted, so all ids are, up to these bounds. */
const GUESSED_IDS = 1_000
const GUESSED_ID_LENGTH = 256

/** What changed at an element that is still open. */
interface Frame {
  readonly depth: number
  readonly outer: readonly Receiver[]
  readonly started: readonly Receiver[]
  readonly signature: number | undefined
}

/** A substring can keep the whole chunk that it was cut from in memory. */
const detached = (text: string): string => JSON.parse(JSON.stringify(text))

export class Scan implements XmlHandler {
  /** The open elements. */
  readonly open: StartTag[] = []
  /** By index in document order; there is a gap for one that has not ended. */
  readonly signatures: Element[] = []
  readonly outcomes: Outcome[] = []
  /** How many elements have each id that is counted. */
  readonly idCounts = new Map<string, number>()
  /** The namespace of an element named Signature that is not one. */
  lookalike: string | undefined

  private readonly outputLimit: OutputLimit
  private readonly limits: SignatureLimits
  private readonly jobsById = new Map<string | undefined, Job[]>()
  private readonly paths: Paths
  private readonly frames: Frame[] = []
  private receivers: readonly Receiver[] = []
  private handlers: readonly XmlHandler[] = []
  private frameDepth = 0
  private signatureCount = 0
  private captured = 0
  private deepestTarget = 0

  constructor(private readonly options: ScanOptions) {
    const { jobs, limits, ids = [], guess } = options
    this.limits = signatureLimits(limits)
    this.outputLimit = new OutputLimit(limits)
    this.paths = new Paths(resolveLimits(PARSE_LIMITS, limits).names)
    for (const job of jobs) this.jobsById.set(job.id, [...(this.jobsById.get(job.id) ?? []), job])
    for (const id of [...this.jobsById.keys(), ...ids]) if (id !== undefined) this.idCounts.set(id, 0)
    this.deepestTarget = guess ? GUESS_DEPTH : 0
    this.receive(this.takeJobs(undefined).map((job) => this.start(job, undefined)))
  }

  startElement(tag: StartTag, span?: SourceSpan): void {
    const depth = this.open.length + 1
    const { qname } = tag
    if (depth <= this.paths.depth) this.paths.enter(qname, depth)
    if (qname.localName === 'Signature' || qname.localName === 'Object' || this.hasCountedId(tag)) this.turn(tag, depth)
    const { handlers } = this
    for (let i = 0; i < handlers.length; i++) handlers[i].startElement(tag, span)
    this.open.push(tag)
  }

  endElement(span?: SourceSpan): void {
    const { handlers } = this
    for (let i = 0; i < handlers.length; i++) handlers[i].endElement(span)
    if (this.open.length === this.frameDepth) this.leaveFrame()
    this.open.pop()
  }

  text(value: string, span?: SourceSpan): void {
    const { handlers } = this
    for (let i = 0; i < handlers.length; i++) handlers[i].text(value, span)
  }

  comment(value: string): void {
    for (const handler of this.handlers) handler.comment(value)
  }

  processingInstruction(target: string, data: string): void {
    for (const handler of this.handlers) handler.processingInstruction(target, data)
  }

  /** Call it after each chunk, with its length in bytes. */
  endChunk(length: number): void {
    this.outputLimit.addInput(length)
    for (const receiver of this.receivers) receiver.flush?.()
  }

  /** Call it when the document has ended, and has proved well-formed. */
  finish(): void {
    for (const receiver of this.receivers) receiver.finish()
  }

  requireOneWithId(id: string): void {
    onlyWithId(id, new Array(Math.min(this.idCounts.get(id) ?? 0, 2)))
  }

  private hasCountedId({ attributes }: StartTag): boolean {
    for (let i = 0; i < attributes.length; i++)
      if (attributes[i].isId && this.isCounted(trimSpace(attributes[i].value))) return true
    return false
  }

  private isCounted(id: string): boolean {
    if (this.idCounts.has(id)) return true
    return this.options.guess !== undefined && this.idCounts.size < GUESSED_IDS && id.length <= GUESSED_ID_LENGTH
  }

  /** An element at which receivers may start, or be silenced. */
  private turn(tag: StartTag, depth: number): void {
    const signature = this.countSignature(tag)
    const started = this.jobsAt(tag, depth).map((job) => this.start(job, tag, signature))
    if (signature !== undefined && this.options.captures) started.push(this.capture(signature))
    const inner = this.receivers.filter((receiver) => !receiver.skips(tag, depth, signature))
    if (signature === undefined && started.length === 0 && inner.length === this.receivers.length) return
    this.frames.push({ depth, outer: this.receivers, started, signature })
    this.frameDepth = depth
    this.receive([...inner, ...started])
  }

  private leaveFrame(): void {
    const { outer, started } = this.frames.pop() as Frame
    for (const receiver of started) receiver.finish()
    this.frameDepth = this.frames.at(-1)?.depth ?? 0
    this.receive(outer)
  }

  private receive(receivers: readonly Receiver[]): void {
    const { observer } = this.options
    this.receivers = receivers
    this.handlers = receivers.map(({ handler }) => handler).concat(observer ?? [])
    this.paths.depth = this.jobsById.size > 0 ? Number.POSITIVE_INFINITY : this.deepestTarget
  }

  private countSignature({ qname }: StartTag): number | undefined {
    if (qname.localName !== 'Signature') return undefined
    if (qname.namespaceURI !== DSIG_NAMESPACE) {
      this.lookalike = likelierLookalike(this.lookalike, qname.namespaceURI)
      return undefined
    }
    checkLimit(this.limits, 'signatures', this.signatureCount + 1)
    return this.signatureCount++
  }

  private takeJobs(id: string | undefined): Job[] {
    const jobs = this.jobsById.get(id) ?? []
    this.jobsById.delete(id)
    return jobs
  }

  private jobsAt({ attributes }: StartTag, depth: number): Job[] {
    const { guess } = this.options
    const ids = new Set(attributes.filter(({ isId }) => isId).map(({ value }) => detached(trimSpace(value))))
    return [...ids].flatMap((id) => {
      if (!this.isCounted(id)) return []
      const earlier = this.idCounts.get(id) ?? 0
      this.idCounts.set(id, earlier + 1)
      return guess && earlier === 0 && depth <= GUESS_DEPTH && id === [...ids][0] ? [guess(id)] : this.takeJobs(id)
    })
  }

  private start(job: Job, target: StartTag | undefined, signature?: number): Receiver {
    const names = target ? [...this.open, target].map(({ qname }) => qname.name) : []
    const rootDepth = Math.max(names.length, 1)
    this.deepestTarget = Math.max(this.deepestTarget, names.length)
    const outcome: Outcome = {
      job,
      omitted: [],
      firstSignature: this.signatureCount,
      endOfSignatures: this.signatureCount,
      holders: [...this.frames.map((frame) => frame.signature), signature].filter((index) => index !== undefined),
      path: target ? this.paths.current(names) : () => '/',
      value: undefined,
    }
    this.outcomes.push(outcome)
    const { handler, omit, flush, digest } = digesting(job, this.open, this.outputLimit)
    // A signature in a deeper element that has an id of its own is taken to be that element's.
    const seemsOwn = (depth: number): boolean =>
      depth <= rootDepth + 1 || !this.open[depth - 2].attributes.some(({ isId }) => isId)
    return {
      handler,
      flush,
      skips(tag, depth, index) {
        if (index === undefined || (job.without === 'guess' ? !seemsOwn(depth) : job.without !== index)) return false
        outcome.omitted.push(index)
        omit(tag)
        return true
      },
      finish: () => {
        outcome.endOfSignatures = this.signatureCount
        outcome.value = digest()
      },
    }
  }

  private capture(index: number): Receiver {
    const keep = (characters: number): void => {
      this.captured += characters
      checkLimit(this.limits, 'streamedSignatures', this.captured)
    }
    return capturing(this.open, keep, (signature) => {
      this.signatures[index] = signature
    })
  }
}
