// The words with which a signature's report begins: what is known, with a cause or without one, and what to do next.
import { quote } from '@xmlseal/xml-nodeset'
import type { Cause, DigestReport, SignatureReport } from './report.js'

type Facts = Omit<SignatureReport, 'summary' | 'nextStep'>
type Words = Pick<SignatureReport, 'summary' | 'nextStep'>

const UNTOUCHED = 'Get the document exactly as the signer sent it; if that fails too, send the signer this report.'
const TELL_SIGNER = 'Send the signer this report, since only a new signature can correct it.'
const COMPARE = 'Get the document as the signer had it, and pass it as original to see the first difference.'

/** What differs, as the end of a sentence, and whether that can happen to a document on its way. */
const CAUSES: Record<Cause, readonly [difference: string, canHappenLater: boolean]> = {
  indentation: ['white space', true],
  'line-ends': ['line ends', true],
  encoding: ['character encoding', true],
  'namespace-context': ['namespace context', true],
  comments: ['comments', true],
  'processing-instruction': ['a processing instruction', true],
  'added-signature': ['the presence of another signature', true],
  'canonicalization-method': ['the canonicalization method', false],
  'prefix-list': ['the PrefixList', false],
  'enveloped-transform': ['how the Signature is taken out', false],
  'id-attribute': ['the id attribute', false],
  'not-canonical': ['how the XML is spelled', false],
  'signed-data': ['which data is covered', false],
  'hex-digest': ['the spelling of the digest', false],
  'digest-method': ['the digest method', false],
  'der-signature': ['the DER encoding of the value', false],
  'value-encoding': ['the spelling of the value', false],
  'signature-method': ['the signature method', false],
  'other-key': ['the key', false],
}

const causesOf = (parts: readonly Pick<Facts, 'finding'>[]): Cause[] => [
  ...new Set(parts.flatMap(({ finding }) => (finding ? [finding.cause, ...(finding.also ?? [])] : []))),
]

function nameOf({ target, uri }: DigestReport): string {
  if (target === '/') return 'the document'
  const name = target ?? uri
  return name === undefined ? 'the data without a URI' : quote(name)
}

function valueClause({ status, fault, checkedWith }: Facts): string {
  const key = checkedWith === 'KeyInfo' ? 'the key in KeyInfo' : 'the key that you gave'
  if (status === 'matches') return `the signature value matches ${key}`
  if (status === 'unchecked') return 'the signature value could not be checked'
  if (fault === 'key') return `the signature value was not made with ${key}`
  if (fault === 'signed-info') return `${key} made the signature value, but not over SignedInfo as it stands`
  if (fault === 'signature-value')
    return `${key} made the signature value, but not in the way that the signature states`
  return `the signature value does not match ${key}, so either that is the wrong key or SignedInfo is not what was signed`
}

function contentClause(digests: readonly DigestReport[]): string {
  const [differing, unchecked, intact] = ['differs', 'unchecked', 'matches'].map((wanted) =>
    digests.filter(({ status }) => status === wanted),
  )
  if (intact.length === digests.length)
    return digests.length === 1 ? `${nameOf(intact[0])} matches its digest` : `all ${digests.length} digests match`
  const [failing, one, many] =
    differing.length > 0
      ? [differing, 'does not match its digest', 'do not match their digests']
      : [unchecked, 'could not be checked', 'could not be checked']
  const clause = failing.length === 1 ? `${nameOf(failing[0])} ${one}` : `${failing.length} references ${many}`
  if (intact.length === 0) return clause
  return `${clause} (${intact.length === 1 ? `${nameOf(intact[0])} is` : `${intact.length} other references are`} intact)`
}

function stepAfterMismatch(facts: Facts, failing: readonly Pick<Facts, 'finding' | 'difference'>[]): string {
  if (facts.fault === 'key')
    return facts.checkedWith === 'KeyInfo'
      ? "Get the signer's certificate from a source that you trust, and pass it as key. If that is the one in KeyInfo, the signer used another private key, or the value is damaged."
      : 'Ask the signer which certificate it uses, and compare its fingerprint with yours. If they are the same, the signer used another private key, or the value is damaged.'
  if (failing.every(({ finding }) => finding))
    return causesOf(failing).every((cause) => CAUSES[cause][1]) ? UNTOUCHED : TELL_SIGNER
  if (failing.some(({ difference }) => difference))
    return 'Look at the first difference from the original, and find the step that makes it.'
  if (facts.fault === 'key-or-signed-info')
    return `Check that the key is the signer's. If it is, ${COMPARE.replace('Get', 'get')}`
  return COMPARE
}

export function summarize(facts: Facts): Words {
  const { status, problem, digests, objections, checkedWith } = facts
  if (digests.length === 0)
    return {
      summary: 'The signature cannot be read, so nothing in it was checked.',
      nextStep: problem?.message ?? TELL_SIGNER,
    }
  const parts = [facts, ...digests]
  const failing = parts.filter((part) => part.status === 'differs')
  const [value, content] = [valueClause(facts), contentClause(digests)]
  const isContentIntact = digests.every((digest) => digest.status === 'matches')
  const known = `${value}${(status === 'matches') === isContentIntact ? ', and' : status === 'matches' ? ', but' : '; however,'} ${content}`

  if (failing.length > 0) {
    const differences = causesOf(failing).map((cause) => CAUSES[cause][0])
    const isExplained = failing.every(({ finding }) => finding)
    const reason = isExplained ? ` because of a difference in ${differences.join(' and in ')}` : ''
    return { summary: `The signature fails${reason}: ${known}.`, nextStep: stepAfterMismatch(facts, failing) }
  }
  const unchecked = parts.find((part) => part.status === 'unchecked')
  if (unchecked)
    return {
      summary: `The signature could be checked only in part: ${known}.`,
      nextStep: unchecked.problem?.message ?? "Pass the signer's certificate as key, or the HMAC secret as secret.",
    }
  if (objections.length > 0)
    return { summary: `The signature is intact, but the policy refuses it: ${known}.`, nextStep: objections[0].message }
  return {
    summary: `The signature is intact: ${known}.`,
    nextStep:
      checkedWith === 'KeyInfo'
        ? "Anyone can sign with a key of their own, so verify the document with the signer's certificate from a source that you trust."
        : 'Verify the document with the same key, since a report is no reason to trust it.',
  }
}
