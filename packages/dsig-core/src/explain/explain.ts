// Says what a document's signatures consist of, and why one fails. It grants nothing.
import { runAsync } from '@xmlseal/digest/internal'
import { type ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import { type Document, type Element, XmlError } from '@xmlseal/xml-nodeset'
import { sourceLength } from '@xmlseal/xml-nodeset/internal'
import { parseInput, textOrBytes, type XmlInput } from '../input.js'
import { VERIFYING } from '../options/names.js'
import { type DocumentOptions, processorOptions, type TrustSources } from '../options/options.js'
import { Policy } from '../options/policy.js'
import { readOptions } from '../options/read-options.js'
import { findSignatures } from '../syntax/choose-signature.js'
import { DS_SIGNATURE } from '../syntax/identifiers.js'
import { algorithmOf, readSignature } from '../syntax/signature.js'
import { KeyBudget } from '../trust/key-budget.js'
import { keyInfoReader } from '../trust/key-info.js'
import { secretKey, verifyingKeys } from '../trust/trust-source.js'
import { Digests } from '../verify/digest-value.js'
import { OwnBytes } from '../verify/own-bytes.js'
import { checkPaths, keyWork, SearchBudget, withFewerEntities, withTighterLimits } from './bounds.js'
import { attempt, type Context, problemOf } from './context.js'
import { examineReference } from './examine-reference.js'
import type { DigestReport, Problem, Report, SignatureReport } from './report.js'
import { Searcher } from './search/search.js'
import { summarize } from './summary.js'
import { examineValue } from './value/examine-value.js'

/** Without `key` or `secret`, `SignatureValue` is compared with the key in `KeyInfo`. */
export interface ExplainOptions extends DocumentOptions, Pick<TrustSources, 'key' | 'secret'> {
  /** The document as the signer had it, signed or not. The report then shows the first difference. */
  readonly original?: XmlInput
}

async function examine(
  element: Element,
  index: number,
  options: ExplainOptions,
  context: Context,
): Promise<Omit<SignatureReport, 'summary' | 'nextStep'>> {
  const objections = new Map<string, Problem>()
  // The same objection can be raised at thousands of places.
  const object = (objection: XmlError): void => {
    const key = objection.message.replace(/ \(line \d+, column \d+\)$/, '')
    if (!objections.has(key)) objections.set(key, problemOf(objection))
  }
  const policy = new Policy(options, object)
  if (element.document.source?.hasDoctype) policy.require('dtd', 'A DOCTYPE')
  const place = { index, path: element.path, id: element.getAttribute('Id') }
  try {
    const signature = readSignature(element, context.limits)
    const canonicalizationMethod = algorithmOf(signature.canonicalizationMethod)
    const signatureMethod = algorithmOf(signature.signatureMethod)
    // The value comes first: its trials are small, and it decides which limits the references get.
    const value = await examineValue(signature, index, policy, context)
    const isTrusted = value.status === 'matches' && value.checkedWith === 'given key'
    const processor = isTrusted ? context.trustedProcessor : context.processor
    const digests: DigestReport[] = []
    for (const [at, reference] of signature.references.entries()) {
      await attempt(() => policy.admitReference(reference))
      digests.push(
        await examineReference({ signature: element, signatureIndex: index, reference, index: at, processor }, context),
      )
    }
    return {
      ...place,
      canonicalizationMethod,
      signatureMethod,
      ...value,
      ...(!value.fault && digests.some(({ status }) => status === 'differs') && { fault: 'content' }),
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

/** An error says that it is about the original, so that it is not taken for a fault of the document. */
function parseOriginal(xml: XmlInput, options: ProcessorOptions): Document {
  try {
    return parseInput(xml, options)
  } catch (cause) {
    if (!(cause instanceof XmlError)) throw cause
    throw new XmlError(cause.code, `The fault is in the original: ${cause.message}`, undefined, { cause })
  }
}

function readOriginal(xml: XmlInput, options: ProcessorOptions): Context['original'] {
  const document = parseOriginal(xml, options)
  const { name, namespace } = options.signatureElement ?? DS_SIGNATURE
  const signatures = document.getElementsByTagNameNS(namespace, name)
  const limited = withTighterLimits(options, document)
  return { signatures, processor: new ReferenceProcessor(document, limited) }
}

/**
 * Diagnoses each signature, and needs no key. Where a digest or a signature differs, it tries the usual causes, alone
 * and in pairs, and names one only if undoing it gives a match. It rejects a document only when that is not
 * well-formed, not signed, or over a limit.
 *
 * A report is never a reason to trust a document: only `verify` is.
 *
 * @example
 * const { signatures } = await explain(xml)
 * console.log(signatures[0].summary, signatures[0].nextStep)
 * for (const { uri, status, finding } of signatures[0].digests) console.log(uri, status, finding?.message)
 */
export async function explain(xml: XmlInput, given: ExplainOptions = {}): Promise<Report> {
  const options = readOptions(given, VERIFYING)
  const { key, secret, original } = options
  const policy = new Policy(options)
  const withDtd = { ...processorOptions(options, policy), dtd: true }
  const input = textOrBytes(xml, withDtd)
  const parseOptions = withFewerEntities(withDtd, input.length)
  const document = parseInput(input, parseOptions)
  const length = sourceLength(document) ?? 0
  // Both documents are read before anything waits (rule 12).
  const signed = original === undefined ? undefined : readOriginal(original, parseOptions)
  const givenKeys = [
    ...(key === undefined ? [] : await runAsync(verifyingKeys(key))),
    ...(secret === undefined ? [] : [secretKey(secret)]),
  ]
  const elements = findSignatures(document, policy.limits, options.signatureElement)
  checkPaths(elements, length)
  const context: Context = {
    options: parseOptions,
    limits: policy.limits,
    signatures: elements,
    processor: new ReferenceProcessor(document, withTighterLimits(parseOptions, document)),
    trustedProcessor: new ReferenceProcessor(document, parseOptions),
    digests: new Digests(),
    searcher: new Searcher(new SearchBudget(length)),
    searched: new WeakMap(),
    keyBudget: new KeyBudget(keyWork(length)),
    ownBytes: new OwnBytes(),
    givenKeys,
    readKeyInfo: keyInfoReader(policy, parseOptions),
    original: signed,
  }
  const signatures: SignatureReport[] = []
  for (const [index, element] of elements.entries()) {
    const facts = await examine(element, index, options, context)
    signatures.push({ ...summarize(facts), ...facts })
  }
  return { signatures, gaveUp: context.searcher.budget.gaveUp }
}
