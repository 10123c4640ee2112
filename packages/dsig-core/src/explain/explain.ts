// Says what a document's signatures consist of, and why one fails. It grants nothing.
import { importPublicKeys } from '@xmlseal/keys'
import { DSIG_NAMESPACE, type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import { type Document, type Element, parse, XmlError } from '@xmlseal/xml-nodeset'
import { checkOptions, type DocumentOptions, processorOptions, type TrustSources } from '../options/options.js'
import { Policy } from '../options/policy.js'
import { findSignatures } from '../syntax/choose-signature.js'
import { algorithmOf, readSignature } from '../syntax/signature.js'
import { keyInfoReader } from '../trust/key-info.js'
import { secretKey } from '../trust/trust-source.js'
import { Digests } from '../verify/digest-value.js'
import { attempt, type Context, depthOf, problemOf } from './context.js'
import { examineReference } from './examine-reference.js'
import { examineValue } from './examine-value.js'
import type { DigestReport, Problem, Report, SignatureReport } from './report.js'
import { Trials } from './trials.js'

/** Without `key` or `secret`, `SignatureValue` is compared with the key in `KeyInfo`. */
export interface ExplainOptions extends DocumentOptions, Pick<TrustSources, 'key' | 'secret'> {
  /** The document as the signer had it, signed or not. The report then shows the first difference. */
  readonly original?: string | Uint8Array
}

async function examine(
  element: Element,
  index: number,
  options: ExplainOptions,
  context: Context,
): Promise<SignatureReport> {
  const objections = new Map<string, Problem>()
  // The same objection can be raised at thousands of places.
  const object = (objection: XmlError): void => {
    const key = objection.message.replace(/ \(line \d+, column \d+\)$/, '')
    if (!objections.has(key)) objections.set(key, problemOf(objection))
  }
  const policy = new Policy(options, object)
  if (element.document.source?.hasDoctype) policy.require('dtd', 'a DOCTYPE')
  const place = { index, path: element.path, id: element.getAttribute('Id') }
  try {
    const signature = readSignature(element, context.limits)
    const canonicalizationMethod = algorithmOf(signature.canonicalizationMethod)
    const signatureMethod = algorithmOf(signature.signatureMethod)
    // First, since its trials are small, and a large reference can use up the work.
    const value = await examineValue(signature, index, policy, context)
    const digests: DigestReport[] = []
    for (const [at, reference] of signature.references.entries()) {
      await attempt(() => policy.admitReference(reference))
      digests.push(await examineReference({ signature: element, signatureIndex: index, reference, index: at }, context))
    }
    return {
      ...place,
      canonicalizationMethod,
      signatureMethod,
      ...value,
      objections: [...objections.values()],
      digests,
    }
  } catch (error) {
    return {
      ...place,
      status: 'unchecked',
      problem: problemOf(error),
      objections: [...objections.values()],
      digests: [],
    }
  }
}

/** So that its faults are not taken for the document's. */
function parseOriginal(xml: string | Uint8Array, options: ProcessorOptions): Document {
  try {
    return parse(xml, options)
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause
    throw new XmlError(cause.code, `in the original: ${cause.message}`, undefined, { cause })
  }
}

/** What one step of a path costs beside its characters, and what all paths may cost for each character of input. */
const STEP_COST = 32
const PATH_RATIO = 32

/** Each signature's report spells its path, and thousands of them can share a thousand long-named ancestors. */
function checkPaths(signatures: readonly Element[], documentLength: number): void {
  let left = PATH_RATIO * Math.max(documentLength, 2 ** 20)
  for (const signature of signatures) {
    left -= signature.path.length + STEP_COST * depthOf(signature)
    if (left < 0) throw new XmlError('ERR_LIMIT', 'too many signatures are nested too deeply for a report to list them')
  }
}

function readOriginal(xml: string | Uint8Array, options: ProcessorOptions): Context['original'] {
  const document = parseOriginal(xml, options)
  const signatures = document.getElementsByTagNameNS(DSIG_NAMESPACE, 'Signature')
  return { signatures, processor: new ReferenceProcessor(document, options) }
}

/**
 * Diagnoses each signature, and needs no key. Where a digest or a signature differs, it tries the usual causes, and
 * names one only if undoing it gives a match. It rejects a document only when that is not well-formed, not signed, or
 * over a limit.
 *
 * A report is never a reason to trust a document: only `verify` is.
 *
 * @example
 * const { signatures } = await explain(xml)
 * for (const { uri, status, finding } of signatures[0].digests) console.log(uri, status, finding?.message)
 */
export async function explain(xml: string | Uint8Array, options: ExplainOptions = {}): Promise<Report> {
  checkOptions(options)
  const { key, secret, original } = options
  const policy = new Policy(options)
  const parseOptions = { ...processorOptions(options, policy), dtd: true }
  const document = parse(xml, parseOptions)
  const context: Context = {
    options: parseOptions,
    limits: policy.limits,
    processor: new ReferenceProcessor(document, parseOptions),
    trialProcessor: new ReferenceProcessor(document, parseOptions),
    digests: new Digests(),
    trials: new Trials(xml.length),
    givenKeys: [
      ...(key === undefined ? [] : await importPublicKeys(key)),
      ...(secret === undefined ? [] : [secretKey(secret)]),
    ],
    readKeyInfo: keyInfoReader(policy, parseOptions),
    original: original === undefined ? undefined : readOriginal(original, parseOptions),
  }
  const elements = findSignatures(document, policy.limits)
  checkPaths(elements, xml.length)
  const signatures: SignatureReport[] = []
  for (const [index, element] of elements.entries()) signatures.push(await examine(element, index, options, context))
  return { signatures, gaveUp: context.trials.gaveUp }
}
