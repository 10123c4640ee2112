// The verdict. The diagnosis never decides it, and only adds a sentence to a refusal.
import type { Problem, Verified } from '@xmlseal/dsig-core'
import { summarizeCertificate } from '@xmlseal/x509/names'
import { type Content, element } from './dom.js'
import { type Inspection, isVerified } from './inspect.js'
import { count, forPage } from './text.js'

const TITLES: Record<string, string | undefined> = {
  ERR_DIGEST_MISMATCH: 'Not valid: the content is not what was signed',
  ERR_SIGNATURE_MISMATCH: 'Not valid: the signature does not match',
  ERR_SIGNATURE_MISSING: 'Not signed',
  ERR_XML_MALFORMED: 'Not well-formed XML',
  ERR_UNTRUSTED: 'Not trusted',
  ERR_REVOKED: 'Not trusted: a certificate is revoked',
  ERR_NOT_ALLOWED: 'Refused by policy',
}

const LISTED = 5

const banner = (kind: 'valid' | 'intact' | 'refused', title: string, ...content: Content[]): HTMLElement =>
  element(`div.verdict.${kind}`, element('h2', title), ...content)

function listOf(items: readonly string[]): string {
  const distinct = [...new Set(items)]
  const more = distinct.length - LISTED
  return `${distinct.slice(0, LISTED).join('; ')}${more > 0 ? `; and ${more} more` : ''}`
}

function coverage(results: readonly Verified[]): HTMLElement {
  if (results.some(({ coversDocument }) => coversDocument))
    return element('p', 'The whole root element is signed, apart from comments and the signature itself.')
  const parts = results.flatMap(({ references }) =>
    references.map(({ path, uri, coversTarget }) => {
      const target = path === '/' ? 'the document' : (path ?? uri ?? 'outside data')
      return coversTarget ? target : `some of ${target}`
    }),
  )
  return element('p', element('strong', 'Only a part is signed: '), `${listOf(parts)}. Anyone can change the rest.`)
}

function subjectOf({ certificate }: Verified): string {
  try {
    return certificate ? summarizeCertificate(certificate).subject : 'the key that you gave'
  } catch {
    // A pinned certificate is only a holder for its key.
    return 'the key that you gave'
  }
}

export function refusalView({ code, message }: Problem, ...more: Content[]): HTMLElement {
  const reason = element('p', element('code', code), ' ', forPage(message))
  return banner('refused', TITLES[code] ?? 'Not verified', reason, ...more)
}

function judgement({ refusal, outcomes, keySource, report }: Inspection): HTMLElement {
  const results = outcomes.filter(isVerified)
  if (refusal) {
    const others = `${results.length} of ${count(outcomes.length, 'signature')} passed, but every one must.`
    const failing = refusal.code.endsWith('_MISMATCH') && report?.signatures.find(({ fault }) => fault)
    return refusalView(
      failing ? { code: refusal.code, message: failing.summary } : refusal,
      failing && element('p', element('strong', 'Next step: '), forPage(failing.nextStep)),
      results.length > 0 && element('p', others),
    )
  }
  if (keySource === 'embedded') {
    const warning =
      "It matches the key that the document itself carries. Anyone can sign with a key of their own, under any name, so this shows no identity. Add the signer's certificate to find out who signed."
    return banner('intact', 'Intact, but the signer is unknown', element('p', warning), coverage(results))
  }
  const basis =
    keySource === 'pinned'
      ? "You gave this key; its certificate's dates and issuer were not checked."
      : 'Your authority certifies this signer, and perhaps many others.'
  const signer = element('p', 'Signed by ', element('strong', listOf(results.map(subjectOf))), `. ${basis}`)
  const title = results.length === 1 ? 'Valid signature' : `${results.length} valid signatures`
  return banner('valid', title, signer, coverage(results))
}

export function verdictView(inspection: Inspection): HTMLElement {
  const { layers } = inspection
  const view = judgement(inspection)
  if (layers.length > 0)
    view.append(
      element('p.decoded', `The input was not plain XML, so this page decoded it (${layers.join(', then ')}).`),
    )
  return view
}
