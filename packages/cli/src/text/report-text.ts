// A diagnosis in plain words.
import { createHash } from 'node:crypto'
import type { DigestReport, Problem, Report, SignatureReport } from '@xmlseal/dsig-core'
import { summarizeCertificate } from '@xmlseal/x509/names'
import type { XadesDescription } from '@xmlseal/xades'
import { canonicalizationName, shortName } from '../flags/algorithm-names.js'
import { inTermsOfFlags } from './flag-wording.js'
import { timeText, xadesClaims } from './xades-claims.js'

/** The library's report, with what the XAdES signatures in it claim. */
export interface FullReport extends Report {
  readonly signatures: readonly (SignatureReport & { readonly xades?: XadesDescription })[]
  /** Why the XAdES properties could not be listed. */
  readonly xadesProblem?: Problem
}

const PREVIEW = 200
const STATUS = { matches: 'matches', differs: 'DOES NOT MATCH', unchecked: 'not checked' }

const field = (label: string, value: string | undefined | false): string[] =>
  value ? [`${`${label}:`.padEnd(12)}${value}`] : []
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`)
const base64 = (bytes: Uint8Array | undefined): string | undefined => bytes && Buffer.from(bytes).toString('base64')

const withFlags = (message: string): string =>
  inTermsOfFlags(message).replace(
    /(pass it|HMAC secret) as (key|original|secret)\b/g,
    (_, what, option) => `${what} with --${option === 'secret' ? 'secret-file' : option}`,
  )

function octetLines(octets: Uint8Array | undefined, whole: boolean): string[] {
  if (!octets) return []
  const isCut = !whole && octets.length > PREVIEW
  const text = new TextDecoder().decode(isCut ? octets.subarray(0, PREVIEW) : octets, { stream: isCut })
  return field('Octets', `(${octets.length}) ${text}${isCut ? '...' : ''}`)
}

function outcomeLines(part: DigestReport | SignatureReport): string[] {
  const { status, problem, finding, difference } = part
  const remark = 'remark' in part ? part.remark : undefined
  const isWrongKey = 'fault' in part && part.fault === 'key'
  const unknown = isWrongKey
    ? 'The key is another one than the signer used, or the value is damaged.'
    : 'None of the causes that were tried gives a match.'
  return [
    ...field('Cause', finding ? withFlags(finding.message) : (remark ?? (status === 'differs' && unknown))),
    ...field('Problem', problem && withFlags(problem.message)),
    ...(difference
      ? [
          ...field('Differs at', `line ${difference.line}, column ${difference.column} of the canonical form`),
          ...field('  original', `${difference.before}[HERE]${difference.original}`),
          ...field('  received', `${difference.before}[HERE]${difference.received}`),
        ]
      : []),
  ]
}

function digestLines(digest: DigestReport, index: number, whole: boolean): string[] {
  const { uri, target, coversTarget, transforms } = digest
  return [
    `Reference ${index} (${uri === undefined ? 'no URI' : `URI="${uri}"`}): ${STATUS[digest.status]}`,
    ...indented([
      ...outcomeLines(digest),
      ...field(
        'Target',
        target && `${target === '/' ? 'the document' : target}${coversTarget ? '' : ', not all of it as it stands'}`,
      ),
      ...field('Transforms', transforms.map(canonicalizationName).join(', ')),
      ...field('Digest', shortName(digest.digestMethod)),
      ...field('  stated', base64(digest.stated)),
      ...field('  computed', base64(digest.computed)),
      ...octetLines(digest.octets, whole),
    ]),
  ]
}

function certificateLines(der: Uint8Array): string[] {
  const { subject, issuer, serialNumber, notBefore, notAfter } = summarizeCertificate(der)
  const now = new Date()
  const state = now > notAfter ? ' (it has expired)' : now < notBefore ? ' (it is not valid yet)' : ''
  const fingerprint = createHash('sha256').update(der).digest('hex').toUpperCase()
  return [
    ...field('Subject', subject),
    ...field('Issuer', issuer),
    ...field('Serial', serialNumber.toString()),
    ...field('Dates', `${timeText(notBefore)} to ${timeText(notAfter)}${state}`),
    ...field('SHA-256', fingerprint.replace(/..(?!$)/g, '$&:')),
  ]
}

function givenLines(der: Uint8Array): string[] {
  try {
    return ['The certificate that you gave', ...indented(certificateLines(der)), '']
  } catch {
    // A pinned certificate is only a holder for its key, and the rest of it need not be readable.
    return []
  }
}

function xadesLines(xades: XadesDescription | undefined): string[] {
  if (!xades) return []
  return [
    "XAdES (the document's own claims, which xmlseal verify --xades checks)",
    ...indented(xadesClaims(xades).flatMap(([label, value]) => field(label, value))),
  ]
}

function claimLines({ claimedSigner }: SignatureReport): string[] {
  if (!claimedSigner) return []
  const { certificate, keyType, keyNames, problem } = claimedSigner
  return [
    "KeyInfo (the document's own claim)",
    ...indented([
      ...(certificate ? certificateLines(certificate.der) : []),
      ...field('Key', keyType),
      ...field('KeyName', keyNames.join(', ')),
      ...field('Problem', problem && withFlags(problem.message)),
    ]),
  ]
}

function signatureLines(signature: FullReport['signatures'][number], whole: boolean, isOneOfMany: boolean): string[] {
  const { index, path, signatureMethod, canonicalizationMethod, checkedWith, objections, status, problem } = signature
  const against =
    checkedWith === 'KeyInfo'
      ? ' the key in KeyInfo'
      : checkedWith
        ? ' the key that you gave'
        : problem
          ? ''
          : '; give --key'
  return [
    `Signature ${index} at ${path}`,
    ...indented([
      ...(isOneOfMany ? [signature.summary] : []),
      `SignatureValue: ${STATUS[status]}${against}`,
      ...indented([
        ...outcomeLines(signature),
        ...field(
          'Method',
          signatureMethod &&
            `${shortName(signatureMethod)}, over ${canonicalizationName(canonicalizationMethod ?? '')}`,
        ),
        ...octetLines(signature.canonicalSignedInfo, whole),
      ]),
      ...signature.digests.flatMap((digest, at) => digestLines(digest, at, whole)),
      ...claimLines(signature),
      ...xadesLines(signature.xades),
      `Policy: ${objections.length > 0 ? 'verify would refuse this' : 'no objection'}`,
      ...indented(objections.map((objection) => withFlags(objection.message))),
    ]),
    '',
  ]
}

/** The verdict is that of the signature that most needs attention. */
function verdictLines({ signatures }: Report): string[] {
  const isUnchecked = (signature: SignatureReport): boolean =>
    [signature, ...signature.digests].some(({ status }) => status === 'unchecked')
  const failing = signatures.filter(({ fault }) => fault)
  const worst =
    failing.at(0) ?? signatures.find(isUnchecked) ?? signatures.find(({ objections }) => objections.length > 0)
  const { summary, nextStep, index } = worst ?? signatures[0]
  const among = failing.length > 1 ? `one of ${failing.length} that fail` : `one of ${signatures.length}`
  const amongMany = worst
    ? summary.replace('The signature', `Signature ${index}, ${among},`)
    : `All ${signatures.length} signatures are intact.`
  return [signatures.length > 1 ? amongMany : summary, `Next step: ${withFlags(nextStep)}`, '']
}

/** More given certificates than this, as in metadata, would drown the report. */
const MOST_GIVEN = 4

/** `given` are the certificates that the user named. They are shown when they are not the ones in KeyInfo. */
export function reportLines(report: FullReport, wholeOctets: boolean, given: readonly Uint8Array[]): string[] {
  const { signatures, gaveUp, xadesProblem } = report
  const isShown = (der: Uint8Array): boolean =>
    signatures.some(
      ({ claimedSigner }) => claimedSigner?.certificate && Buffer.compare(claimedSigner.certificate.der, der) === 0,
    )
  return [
    ...verdictLines(report),
    ...signatures.flatMap((signature) => signatureLines(signature, wholeOctets, signatures.length > 1)),
    ...given.slice(0, MOST_GIVEN).flatMap((der) => (isShown(der) ? [] : givenLines(der))),
    ...(xadesProblem ? [`The XAdES properties are not shown. ${withFlags(xadesProblem.message)}`] : []),
    ...(gaveUp ? ['The bound on work was reached, so some causes were not tried.'] : []),
    'This is a diagnosis. Only xmlseal verify shows that a document can be trusted.',
  ]
}
