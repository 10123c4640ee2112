// A diagnosis in plain words.
import type { DigestReport, Report, SignatureReport } from '@xmlseal/dsig-core'
import { describeFailure } from '../failure.js'
import { canonicalizationName, shortName } from '../flags/algorithm-names.js'

const PREVIEW = 200
const STATUS = { matches: 'matches', differs: 'DOES NOT MATCH', unchecked: 'not checked' }

const field = (label: string, value: string | undefined | false): string[] =>
  value ? [`${`${label}:`.padEnd(12)}${value}`] : []
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`)
const base64 = (bytes: Uint8Array | undefined): string | undefined => bytes && Buffer.from(bytes).toString('base64')
const day = (date: Date): string => date.toISOString().slice(0, 10)

function octetLines(octets: Uint8Array | undefined, whole: boolean): string[] {
  if (!octets) return []
  const isCut = !whole && octets.length > PREVIEW
  const text = new TextDecoder().decode(isCut ? octets.subarray(0, PREVIEW) : octets, { stream: isCut })
  return field('Octets', `(${octets.length}) ${text}${isCut ? '...' : ''}`)
}

function outcomeLines({ status, problem, finding, difference }: DigestReport | SignatureReport): string[] {
  return [
    ...field('Problem', problem && describeFailure(problem).message),
    ...field(
      'Cause',
      finding?.message ??
        (status === 'differs' && !difference && 'none of the usual ones; --original shows what changed'),
    ),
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

function claimLines({ claimedSigner }: SignatureReport): string[] {
  if (!claimedSigner) return []
  const { certificate, keyType, keyNames, problem } = claimedSigner
  return [
    "KeyInfo (the document's own claim)",
    ...indented([
      ...field('Subject', certificate?.subject),
      ...field('Issuer', certificate?.issuer),
      ...field('Serial', certificate?.serialNumber.toString()),
      ...field('Dates', certificate && `${day(certificate.notBefore)} to ${day(certificate.notAfter)}`),
      ...field('Key', keyType),
      ...field('KeyName', keyNames.join(', ')),
      ...field('Problem', problem && describeFailure(problem).message),
    ]),
  ]
}

function signatureLines(signature: SignatureReport, whole: boolean): string[] {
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
      `Policy: ${objections.length > 0 ? 'verify would refuse this' : 'no objection'}`,
      ...indented(objections.map((objection) => describeFailure(objection).message)),
    ]),
    '',
  ]
}

export function reportLines({ signatures, gaveUp }: Report, wholeOctets: boolean): string[] {
  return [
    ...signatures.flatMap((signature) => signatureLines(signature, wholeOctets)),
    ...(gaveUp ? ['The bound on work was reached, so some causes were not tried.'] : []),
    'This is a diagnosis. Only xmlseal verify shows that a document can be trusted.',
  ]
}
