// What `explain` found, signature by signature.
import type { DigestReport, Problem, Report, SignatureReport, Verified } from '@xmlseal/dsig-core'
import type { XadesDescription } from '@xmlseal/xades'
import { encodeBase64 } from '@xmlseal/xml-nodeset'
import { timeText, xadesClaims } from '../../../packages/cli/src/text/xades-claims.js'
import { type Content, element, scrolling } from './dom.js'
import { type Inspection, isVerified, MOST_SIGNATURES } from './inspect.js'
import { count, forPage } from './text.js'

const MOST_REFERENCES = 100
const MOST_OCTETS = 100_000
const STATUS = { matches: 'matches', differs: 'differs', unchecked: 'not checked' }

const definitions = (entries: readonly (readonly [string, Content])[]): HTMLElement =>
  element('dl', ...entries.flatMap(([name, value]) => (value ? [element('dt', name), element('dd', value)] : [])))

const fields = (entries: Record<string, Content>): HTMLElement => definitions(Object.entries(entries))

function octetsView(label: string, octets: Uint8Array | undefined): Content {
  if (!octets) return undefined
  const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(octets.subarray(0, MOST_OCTETS))
  const cut = octets.length > MOST_OCTETS ? `, of which the first ${MOST_OCTETS.toLocaleString('en')} are shown` : ''
  const caption = element('p.note', `${label}: ${count(octets.length, 'byte')}${cut}`)
  return element('div', caption, scrolling(label, element('pre.octets', text)))
}

/** One line that opens onto its details, and below it the cause. */
function row(chip: HTMLElement, title: Content[], details: Content[], ...notes: Content[]): HTMLElement {
  const summary = element('summary', element('span.title', ...title), chip)
  return element('li', element('details', summary, ...details), ...notes)
}

function comparisonRow(report: DigestReport | SignatureReport, title: Content[], details: Content[]): HTMLElement {
  const { status, finding, problem } = report
  const remark = 'remark' in report ? report.remark : undefined
  const isWrongKey = 'fault' in report && report.fault === 'key'
  const unknown = remark ?? (status === 'differs' && !isWrongKey && 'None of the causes that were tried gives a match.')
  const cause = finding ? element('span', element('strong', 'Cause: '), forPage(finding.message)) : unknown
  const notes = [cause, problem && forPage(problem.message)].map((note) => note && element('p.cause', note))
  return row(element(`span.chip.${status}`, STATUS[status]), title, details, ...notes)
}

function referenceRow(digest: DigestReport): HTMLElement {
  const { uri, target, coversTarget, stated, computed } = digest
  const name = target === '/' ? 'the document' : element('code', target ?? uri ?? 'data without a URI')
  return comparisonRow(
    digest,
    ['Digest of ', coversTarget === false && 'some of ', name],
    [
      fields({
        URI: uri === undefined ? 'omitted' : `"${uri}"`,
        Type: digest.type,
        Transforms: digest.transforms.join('\n'),
        Method: digest.digestMethod,
        Stated: encodeBase64(stated),
        Computed: computed && encodeBase64(computed),
      }),
      octetsView('Digested octets', digest.octets),
    ],
  )
}

function valueRow(signature: SignatureReport): HTMLElement {
  const { checkedWith, signatureMethod, canonicalizationMethod, canonicalSignedInfo } = signature
  const against = checkedWith && (checkedWith === 'KeyInfo' ? ", with the document's own key" : ', with your key')
  return comparisonRow(
    signature,
    ['Signature value', against],
    [
      fields({ Method: signatureMethod, Canonicalization: canonicalizationMethod }),
      octetsView('Canonical SignedInfo', canonicalSignedInfo),
    ],
  )
}

function claimRow({ claimedSigner }: SignatureReport): Content {
  if (!claimedSigner) return undefined
  const { certificate, keyNames, keyType, problem } = claimedSigner
  const details = fields({
    Issuer: certificate?.issuer,
    Serial: certificate?.serialNumber.toString(),
    Dates: certificate && `${timeText(certificate.notBefore)} to ${timeText(certificate.notAfter)}`,
    'SHA-256 fingerprint': certificate?.fingerprint256,
    Key: keyType,
    KeyName: keyNames.join('\n'),
  })
  const name = certificate?.subject ?? keyNames[0]
  const title = name === undefined ? ['KeyInfo names nobody'] : ['KeyInfo names ', element('code', name)]
  const note = problem && element('p.cause', forPage(problem.message))
  return row(element('span.chip', 'only a claim'), title, [details], note)
}

const MOST_CLAIMS = 200

function xadesRow(xades: XadesDescription | undefined): Content {
  if (!xades) return undefined
  const { signingTime, timestamps } = xades
  const title = `XAdES properties${signingTime ? `, signed at ${timeText(signingTime)}` : ''}, with ${count(timestamps.length, 'timestamp')}`
  const note = element(
    'div',
    element('p.note', 'This page does not check these. The command xmlseal verify --xades does.'),
  )
  return row(
    element('span.chip', 'only a claim'),
    [title],
    [definitions(xadesClaims(xades).slice(0, MOST_CLAIMS)), note],
  )
}

function signatureView(
  signature: SignatureReport,
  outcome: Verified | Problem | undefined,
  xades: XadesDescription | undefined,
  isOneOfMany: boolean,
): HTMLElement {
  const { path, objections } = signature
  // Those that fail come first when there are too many to show.
  const digests =
    signature.digests.length > MOST_REFERENCES
      ? signature.digests.toSorted((a, b) => Number(a.status === 'matches') - Number(b.status === 'matches'))
      : signature.digests
  const hidden = digests.length - MOST_REFERENCES
  const refusal = outcome && !isVerified(outcome) && element('code.refusal', outcome.code)
  return element(
    'article',
    element('h3', 'Signature ', element('code', path), refusal),
    isOneOfMany && element('p.summary', signature.summary),
    element(
      'ul',
      valueRow(signature),
      ...digests.slice(0, MOST_REFERENCES).map(referenceRow),
      hidden > 0 && element('li.note', `Not shown: ${count(hidden, 'more reference')}.`),
      claimRow(signature),
      xadesRow(xades),
      ...objections.map(({ message }) =>
        element('li', element('p.cause', element('strong', 'Policy: '), forPage(message))),
      ),
    ),
  )
}

export function diagnosisView({ signatures, gaveUp }: Report, { outcomes, xades }: Inspection): HTMLElement {
  const xadesOf = ({ index }: SignatureReport) =>
    'code' in xades ? undefined : xades.find(({ signature }) => signature === index)
  const hidden = signatures.length - MOST_SIGNATURES
  return element(
    'section.card.diagnosis',
    element('h2', 'Diagnosis'),
    ...signatures
      .slice(0, MOST_SIGNATURES)
      .map((signature) =>
        signatureView(signature, outcomes[signature.index], xadesOf(signature), signatures.length > 1),
      ),
    'code' in xades && element('p.note', `The XAdES properties are not shown. ${forPage(xades.message)}`),
    hidden > 0 && element('p.note', `Not shown: ${count(hidden, 'more signature')}. Use xmlseal explain.`),
    gaveUp && element('p.note', 'The bound on work was reached, so some causes were not tried.'),
  )
}
