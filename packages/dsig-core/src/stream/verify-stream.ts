// Core validation of a stream. The syntax, the policy and the keys are judged by the same code as for a tree.

import { EXCLUSIVE_C14N, MINIMAL_C14N } from '@xmlseal/c14n'
import { SHA256 } from '@xmlseal/digest'
import { runAsync, waitFor } from '@xmlseal/digest/internal'
import { readKeyInfo } from '@xmlseal/keyinfo'
import { type PlainReference, type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import { type ByteSource, type Element, parseStream } from '@xmlseal/xml-nodeset'
import { checkOptions, processorOptions, type VerifyOptions } from '../options/options.js'
import { Policy } from '../options/policy.js'
import { chooseSignature, matchingSignatures, noSignature } from '../syntax/choose-signature.js'
import { algorithmOf, type ReferenceSyntax, readSignature } from '../syntax/signature.js'
import { type TrustSource, trustSource } from '../trust/trust-source.js'
import { type Authenticated, authenticate } from '../verify/authenticate.js'
import { compareDigest } from '../verify/digest-value.js'
import { type CheckedReference, checkedReference, type Verified, verified } from '../verify/verified.js'
import { digestExternal, distinct, outcomesOf, streamable } from './references.js'
import { Scan, type ScanOptions } from './scan.js'
import {
  cannotStream,
  checkStreamOptions,
  needsSecondPass,
  openSource,
  type StreamOptions,
  type StreamSource,
  sourceChanged,
} from './source.js'
import { type Job, jobFor, type Outcome } from './subtree-digest.js'

export interface VerifyStreamOptions extends Omit<VerifyOptions, 'checkManifests'>, StreamOptions {}

/** A signature that ends within this many bytes is checked before anything is digested. */
const HEAD_SIZE = 2 ** 20

interface Context {
  readonly options: VerifyStreamOptions
  readonly parseOptions: ProcessorOptions & StreamOptions
  readonly policy: Policy
  readonly trustSource: TrustSource
}

/** A signature whose SignatureValue holds, and what its references ask for. */
interface Plan extends Authenticated {
  readonly index: number
  /** Whether the Signature is the root element, and so holds every target. */
  readonly isRoot: boolean
  readonly references: readonly { syntax: ReferenceSyntax; plain: PlainReference; job: Job | undefined }[]
  readonly jobs: readonly Job[]
}

async function planFor(
  element: Element,
  index: number,
  { options, parseOptions, policy, trustSource }: Context,
): Promise<Plan> {
  const signature = readSignature(element, policy.limits)
  if (algorithmOf(signature.canonicalizationMethod) === MINIMAL_C14N) throw cannotStream('minimal canonicalization')
  const dereference = ({ localName }: Element): never => {
    throw cannotStream(`a KeyInfo with a ${localName}`)
  }
  const authenticated = await runAsync(
    authenticate(signature, {
      policy,
      trustSource,
      processor: new ReferenceProcessor(element.document, parseOptions),
      readKeyInfo: (keyInfo) => waitFor('readKeyInfo', readKeyInfo(keyInfo, { dereference, limits: options.limits })),
    }),
  )
  const references = signature.references.map((syntax) => {
    const plain = streamable(syntax)
    const job = plain.subtree && jobFor(plain, syntax.digestMethod, plain.enveloped ? index : undefined)
    return { syntax, plain, job }
  })
  const isRoot = element === element.document.documentElement
  return { ...authenticated, index, isRoot, references, jobs: distinct(references.flatMap(({ job }) => job ?? [])) }
}

/** What `sign` does by default. Until a signature is trusted, nothing in the document chooses the work. */
function guess(id?: string): Job {
  const subtree = { id, comments: false }
  return jobFor({ subtree, enveloped: true, canonicalization: { algorithm: EXCLUSIVE_C14N } }, SHA256, 'guess')
}

async function scan(
  bytes: ByteSource,
  what: Omit<ScanOptions, 'limits'>,
  { options, parseOptions }: Context,
): Promise<Scan> {
  const pass = new Scan({ ...what, captures: true, limits: options.limits })
  for await (const chunk of parseStream(bytes, pass, parseOptions)) pass.endChunk(chunk.bytes.length)
  pass.finish()
  return pass
}

/** Reads into `head` until the chosen signature has ended, the head is full, or the source is spent. */
async function peek(bytes: AsyncIterator<Uint8Array>, head: Uint8Array[], { options, parseOptions }: Context) {
  const pass = new Scan({ jobs: [], captures: true, limits: options.limits })
  let size = 0
  async function* recorded(): AsyncGenerator<Uint8Array, void> {
    for (let next = await bytes.next(); !next.done; next = await bytes.next()) {
      size += next.value.length
      head.push(new Uint8Array(next.value))
      yield next.value
    }
  }
  for await (const _ of parseStream(recorded(), pass, parseOptions)) {
    // An outer signature that is still open leaves a gap, and the indexes are read only when there is none.
    const isWhole = pass.signatures.length > 0 && !(pass.signatures as unknown[]).includes(undefined)
    const [element, rival] = isWhole ? matchingSignatures(pass.signatures, options.signature) : []
    // That the choice is ambiguous matters more than whatever is wrong with the first.
    if (rival) break
    if (element) return { element, index: pass.signatures.indexOf(element) }
    if (size >= HEAD_SIZE) break
  }
  return undefined
}

async function checkReferences(plan: Plan, outcomeOf: (job: Job) => Outcome | undefined, context: Context) {
  const checked: CheckedReference[] = []
  for (const { syntax, plain, job } of plan.references) {
    const outcome = job && (outcomeOf(job) as Outcome)
    if (plain.enveloped && (outcome?.holders.includes(plan.index) || (outcome && plan.isRoot)))
      throw cannotStream('an enveloped transform that removes all of its input')
    compareDigest(
      syntax,
      outcome ? (outcome.value as Uint8Array) : await digestExternal(syntax, plain, context.parseOptions),
    )
    checked.push(checkedReference(syntax, outcome?.path(), true))
  }
  return checked
}

/**
 * Verifies a document of any size, in memory that does not grow with it. It resolves only once the whole stream has
 * been read and every check has passed. The result says what is signed, but does not hold it.
 *
 * One pass serves when the signature is in the first mebibyte, or uses `sign`'s default algorithms on the document, its
 * root or a child of the root. For anything else, pass a function.
 *
 * @example
 * const { coversDocument } = await verifyStream(() => createReadStream('batch.xml'), { key: certificatePem })
 */
export async function verifyStream(
  source: StreamSource,
  options: VerifyStreamOptions,
): Promise<Verified<CheckedReference>> {
  checkOptions(options)
  checkStreamOptions(options)
  if ((options as VerifyOptions).checkManifests) throw cannotStream('checkManifests')
  const policy = new Policy(options)
  const parseOptions = { ...processorOptions(options, policy), signal: options.signal }
  const context = { options, parseOptions, policy, trustSource: await runAsync(trustSource(options, policy)) }

  const bytes = openSource(source, options.signal)
  const head: Uint8Array[] = []
  async function* fromStart(): AsyncGenerator<Uint8Array, void> {
    yield* head
    yield* bytes
  }
  try {
    const early = await peek(bytes, head, context)
    let plan = early && (await planFor(early.element, early.index, context))
    let pass = await scan(fromStart(), plan ? { jobs: plan.jobs } : { jobs: [guess()], guess }, context)

    const { signatures } = pass
    if (signatures.length === 0) throw noSignature(pass.lookalike)
    const element = chooseSignature(signatures, options.signature)
    const index = signatures.indexOf(element)
    if (plan?.index !== index) plan = await planFor(element, index, context)

    let outcomeOf = outcomesOf(pass)
    if (!plan.jobs.every(outcomeOf)) {
      if (typeof source !== 'function')
        throw needsSecondPass("the stream's signature comes late, and asks for more than was digested")
      // Every digest is taken again, so that all of them speak of the same bytes.
      pass = await scan(openSource(source, options.signal), { jobs: plan.jobs }, context)
      outcomeOf = outcomesOf(pass)
      if (pass.signatures.length !== signatures.length || !plan.jobs.every(outcomeOf)) throw sourceChanged()
    }
    return verified(plan.signer, plan.methods, await checkReferences(plan, outcomeOf, context))
  } finally {
    // Not awaited: a source that stalls would not answer.
    bytes.return().catch(() => undefined)
  }
}
