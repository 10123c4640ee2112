// For findSigners: the certificates that fit all the hints of one X509Data together.
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import type { CertificateHint } from '../key-info.js'
import { DSIG, isEmpty, isNamed } from '../syntax.js'
import { hintTest } from './hints.js'
import type { KnownCertificate } from './known-certificate.js'

interface AtHand {
  /** The document's certificates and the caller's. */
  readonly pool: readonly KnownCertificate[]
  readonly embedded: ReadonlySet<KnownCertificate>
  /** The ends of the embedded chain. */
  readonly leaves: readonly KnownCertificate[]
}

interface Match {
  readonly hint: CertificateHint
  readonly fitting: ReadonlySet<KnownCertificate>
}

export const disagreement = (element: Element, problem: string): XmlError =>
  new XmlError('ERR_KEY', `The declarations in KeyInfo disagree about the key: ${problem}.`, element.position)

/** One list for each X509Data. */
export function groupsOf(hints: readonly CertificateHint[]): CertificateHint[][] {
  const groups: CertificateHint[][] = []
  for (const hint of hints) {
    const last = groups[groups.length - 1]
    if (last?.[0].element.parent?.contains(hint.element)) last.push(hint)
    else groups.push([hint])
  }
  return groups
}

/** xmlsec writes a hint for each certificate of the chain. This leaves out the hints for issuers. */
function aboutSigner(matches: readonly Match[], { embedded, leaves }: AtHand): readonly Match[] {
  const named = [...new Set(matches.flatMap(({ fitting }) => [...fitting]))]
  const given = named.filter((candidate) => !embedded.has(candidate))
  const isIssuer = (candidate: KnownCertificate) =>
    (embedded.has(candidate) && !leaves.includes(candidate)) || given.some((other) => candidate.issued(other))
  const issuers = new Set(named.filter(isIssuer))
  const fitsSigner = ({ fitting }: Match) => [...fitting].some((candidate) => !issuers.has(candidate))
  const answered = new Set(matches.filter(fitsSigner).map(({ hint }) => hint.type))
  const kept = matches.filter((match) => (match.fitting.size > 0 ? fitsSigner(match) : !answered.has(match.hint.type)))
  return kept.length > 0 ? kept : matches
}

/** The certificates that all the hints fit. None when they are of a certificate that is not at hand. */
export function select(group: readonly CertificateHint[], atHand: AtHand): KnownCertificate[] {
  const data = group[0].element.parent as Element
  const understood = group.flatMap((hint) => {
    const test = hintTest(hint)
    return test ? [{ hint, fitting: new Set(atHand.pool.filter(test)) }] : []
  })
  const matches = aboutSigner(understood, atHand)
  const stray = matches.find(({ fitting }) => fitting.size === 0)?.hint.element
  if (stray && data.children.some((child) => isNamed(child, DSIG, 'X509Certificate') && !isEmpty(child)))
    throw disagreement(stray, `${stray.localName} fits none of the certificates`)
  if (stray || matches.length === 0) return []
  const selected = atHand.pool.filter((candidate) => matches.every(({ fitting }) => fitting.has(candidate)))
  if (selected.length === 0) throw disagreement(data, 'one X509Data names different certificates')
  return selected
}
