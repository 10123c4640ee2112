// Core validation of a stream. Its head is searched for the signature. If that is there, it is authenticated first, and
// then says what to digest. If not, the usual digests are taken on a guess, and a second pass makes up for a wrong one.

import { runAsync } from '@xmlseal/digest/internal'
import { type ByteSource, type Element, parseStream } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import { processorOptions, type TrustChoice, type TrustOptions, type VerifyOptions } from '../options/options.js'
import { Policy } from '../options/policy.js'
import { readVerifyOptions } from '../options/read-options.js'
import { chooseSignature, matchingSignatures, noSignature } from '../syntax/choose-signature.js'
import { readSignature } from '../syntax/signature.js'
import { trustSource } from '../trust/trust-source.js'
import { type CheckedReference, type Verified, verified } from '../verify/verified.js'
import type { Wanted } from './capture.js'
import { Guesses } from './guess.js'
import { Head } from './head.js'
import { checkReferences, type Plan, type PlanContext, planFor } from './plan.js'
import { findOutcome } from './references.js'
import { Scan, type ScanOptions } from './scan.js'
import {
  cannotStream,
  checkStreamOptions,
  openSource,
  type StreamOptions,
  type StreamSource,
  snapshotSource,
  sourceChanged,
} from './source.js'
import type { Job } from './subtree-digest.js'

/** The options of `verify` without `checkManifests`, and a `signal`. */
export interface VerifyStreamOptions<Trust = TrustOptions>
  extends Omit<VerifyOptions<Trust>, 'checkManifests'>,
    StreamOptions {}

/** Whether a pass can give the verdict on a job. A digest that outgrew the input so far may fit the whole input. */
function settles(scan: Scan, job: Job): boolean {
  if (job.id !== undefined && (scan.countOf(job.id) ?? 1) !== 1) return true
  const outcome = findOutcome(scan, job)
  return outcome !== undefined && (outcome.value !== undefined || coded(outcome.failure).code !== 'ERR_LIMIT')
}

class StreamVerifier {
  readonly #wanted: Wanted
  /** By the signature's index, so that the caller's functions are not asked about it twice. */
  readonly #plans = new Map<number, Promise<Plan>>()

  constructor(
    private readonly source: StreamSource,
    private readonly options: VerifyStreamOptions<TrustChoice>,
    private readonly context: PlanContext,
  ) {
    this.#wanted = typeof options.signature === 'function' ? 'unknown' : (options.signature ?? 0)
  }

  async verify(head: Head): Promise<Verified<CheckedReference>> {
    const peek = await this.#scan(head.record(), { jobs: [], wanted: this.#wanted }, () => head.isFull)
    const { plan, scan } = head.isWhole ? await this.#readShort(head, peek) : await this.#readLong(head, peek)
    return verified(plan.signer, plan.methods, await checkReferences(plan, scan, this.context))
  }

  /** All of the document is in the head, and `peek` has seen it. */
  async #readShort(head: Head, peek: Scan): Promise<{ plan: Plan; scan: Scan }> {
    const plan = await this.#choose(peek)
    return { plan, scan: await this.#scan(head.replay(), { jobs: plan.jobs, length: peek.length }) }
  }

  async #readLong(head: Head, peek: Scan): Promise<{ plan: Plan; scan: Scan }> {
    const { source, options } = this
    const wanted = this.#wanted
    const early = await this.#chooseEarly(peek)
    const work = early ? { jobs: early.jobs } : { jobs: [], guesses: new Guesses(wanted) }
    const first = await this.#scan(head.replay(), { ...work, wanted })
    const plan = await this.#choose(first)
    if (typeof source !== 'function' || plan.jobs.every((job) => settles(first, job))) return { plan, scan: first }

    // Every digest is taken again, so that all of them speak of the same bytes.
    const second = await this.#scan(openSource(source, options.signal), { jobs: plan.jobs, length: first.length })
    const isDone = (job: Job): boolean => settles(second, job) || findOutcome(second, job) !== undefined
    if (second.signatureCount !== first.signatureCount || !plan.jobs.every(isDone)) throw sourceChanged()
    return { plan, scan: second }
  }

  async #scan(bytes: ByteSource, work: ScanOptions, isEnough?: () => boolean): Promise<Scan> {
    const { parseOptions } = this.context
    const scan = new Scan({ ...parseOptions, ...work, keepsFailures: true })
    for await (const { text } of parseStream(bytes, scan, parseOptions)) {
      scan.endChunk(text.length)
      if (isEnough?.()) return scan
    }
    scan.finish()
    return scan
  }

  /** Chooses among all of the document's signatures. */
  async #choose(scan: Scan): Promise<Plan> {
    const signatures = scan.capture?.finish() ?? []
    if (signatures.length === 0) throw noSignature(scan.lookalike, this.options.signatureElement)
    const element = chooseSignature(signatures, this.options.signature)
    // A plan from the head has not seen what follows the signature's first Object.
    readSignature(element, this.context.policy.limits)
    return this.#plan(element, signatures.indexOf(element))
  }

  /** The plan, if the head holds just one signature that could be the chosen one. */
  async #chooseEarly({ capture }: Scan): Promise<Plan | undefined> {
    const signatures = capture?.finish().slice(0, this.#wanted === 'unknown' ? capture.readyCount : undefined) ?? []
    try {
      const [element, rival] = matchingSignatures(signatures, this.options.signature)
      const index = signatures.indexOf(element)
      return element && !rival && index < (capture?.readyCount ?? 0) ? await this.#plan(element, index) : undefined
    } catch (error) {
      // A predicate may choose otherwise at the end, when the paths are final.
      if (this.#wanted === 'unknown') return undefined
      throw error
    }
  }

  #plan(element: Element, index: number): Promise<Plan> {
    const plan = this.#plans.get(index) ?? planFor(element, index, this.context)
    this.#plans.set(index, plan)
    return plan
  }
}

/**
 * Verifies a document of any size, in memory that does not grow with it. It resolves only once the whole stream has
 * been read and every check has passed. The result says what is signed, but does not hold it.
 *
 * One pass is enough when the signature is in the first mebibyte, and usually when it was made with `sign`'s default
 * algorithms. Pass a function that opens the source, so that it can be read again in the other cases.
 *
 * @example
 * const { coversDocument } = await verifyStream(() => createReadStream('batch.xml'), { key: certificatePem })
 */
export async function verifyStream(
  source: StreamSource,
  given: VerifyStreamOptions<TrustChoice>,
): Promise<Verified<CheckedReference>> {
  const options = readVerifyOptions(given)
  checkStreamOptions(options)
  if ((options as VerifyOptions).checkManifests) throw cannotStream('the option checkManifests')
  const ownSource = snapshotSource(source)
  const policy = new Policy(options)
  const parseOptions = { ...processorOptions(options, policy), signal: options.signal }
  const context = { parseOptions, policy, trustSource: await runAsync(trustSource(options, policy)) }

  const bytes = openSource(ownSource, options.signal)
  try {
    return await new StreamVerifier(ownSource, options, context).verify(new Head(bytes))
  } finally {
    // It is not awaited, since a source that stalls would not answer.
    bytes.return().catch(() => undefined)
  }
}
