// What OCSP responses say of a certificate: RFC 6960 sections 3.2 and 4.2.2.
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { EXTENDED_KEY_USAGE, KNOWN_IN_CERTIFICATES } from '../certificate/extension-types.js'
import { describe, isRefusal, refusal } from '../certificate/refusal.js'
import type { X509Error } from '../errors.js'
import { identifies } from '../ocsp/cert-id.js'
import type { OcspAnswer, OcspResponse } from '../ocsp/ocsp-response.js'
import { checkValidity, maySign } from '../path/path-rules.js'
import { checkStrength } from '../signature/check-signature.js'
import { revocationInCrl } from './crl-status.js'
import type { Revocation } from './reasons.js'
import { checkSpeaksFor, type StatusSources, sourceFault } from './sources.js'

const OCSP_SIGNING = '1.3.6.1.5.5.7.3.9'
/** An answer without a `nextUpdate` says that newer information is always available, so it is current only briefly. */
const LIFETIME_WITHOUT_NEXT_UPDATE = 15 * 60_000

function answersIn(response: OcspResponse, certificate: Certificate, { issuer }: StatusSources): OcspAnswer[] {
  return response.answers.filter(({ id }) => identifies(id, certificate, issuer))
}

/** The issuer if it signed the response, or else each certificate for the signing key that it issued for OCSPSigning. */
function* respondersOf(
  response: OcspResponse,
  { issuer, certificates, isSignedBy }: StatusSources,
): Steps<Certificate[]> {
  if (yield* isSignedBy(response.signature, issuer)) return [issuer]
  const responders: Certificate[] = []
  for (const candidate of new Set([...response.certificates, ...certificates])) {
    if (candidate.issuerKey !== issuer.subjectKey) continue
    if (!candidate.extensions.hint(EXTENDED_KEY_USAGE)?.includes(OCSP_SIGNING)) continue
    try {
      const isCertified = yield* isSignedBy(candidate.signature, issuer)
      if (isCertified && (yield* isSignedBy(response.signature, candidate))) responders.push(candidate)
    } catch (error) {
      if (!isRefusal(error)) throw error
    }
  }
  return responders
}

/** The response's answer that revokes the certificate by the time in question, if the response is authentic. */
export function* revocationInResponse(
  certificate: Certificate,
  response: OcspResponse,
  sources: StatusSources,
): Steps<(Revocation & { readonly thisUpdate: Date }) | undefined> {
  for (const { status, thisUpdate } of answersIn(response, certificate, sources)) {
    if (typeof status === 'string' || status.date > sources.at) continue
    return (yield* respondersOf(response, sources)).length > 0 ? { ...status, thisUpdate } : undefined
  }
  return undefined
}

/** Whether a reliable answer, later than `since` if that is given, vouches for the certificate. Faults go to `note`. */
export function* isCoveredByOcsp(
  certificate: Certificate,
  sources: StatusSources,
  note: (fault: X509Error) => void,
  since?: Date,
): Steps<boolean> {
  for (const response of sources.ocspResponses) {
    for (const answer of answersIn(response, certificate, sources)) {
      if (since && (answer.thisUpdate <= since || answer.status !== 'good')) continue
      try {
        yield* checkReliable(response, answer, certificate, sources)
        return true
      } catch (error) {
        if (!isRefusal(error)) throw error
        note(error)
      }
    }
  }
  return false
}

/** An answer that reports a later revocation also shows that there was none before. */
function* checkReliable(
  response: OcspResponse,
  answer: OcspAnswer,
  certificate: Certificate,
  sources: StatusSources,
): Steps<void> {
  if (answer.status === 'unknown') throw sourceFault(response, 'says that the responder does not know the certificate')
  checkSpeaksFor(response, periodOf(response, answer, certificate, sources), certificate, sources)
  const unknown = answer.unknownCritical
  if (unknown) throw sourceFault(response, `has the critical extension ${unknown}, which is not understood`)

  let fault = sourceFault(
    response,
    'is signed neither by the issuer nor by a responder that it certified for OCSPSigning',
  )
  for (const responder of yield* respondersOf(response, sources)) {
    try {
      if (responder !== sources.issuer) yield* checkDelegate(responder, response, sources)
      return yield* checkStrength(response.signature, responder, sources.allow)
    } catch (error) {
      if (!isRefusal(error)) throw error
      fault = error
    }
  }
  throw fault
}

function periodOf(
  { producedAt }: OcspResponse,
  answer: OcspAnswer,
  { notAfter }: Certificate,
  { retrospective }: StatusSources,
) {
  const { thisUpdate, nextUpdate } = answer
  if (nextUpdate) return { thisUpdate, nextUpdate }
  const briefly = new Date(thisUpdate.getTime() + LIFETIME_WITHOUT_NEXT_UPDATE)
  // In retrospect, the answer was still the responder's latest when the response was produced.
  const isLater = retrospective && producedAt > briefly && producedAt <= notAfter
  return { thisUpdate, nextUpdate: isLater ? producedAt : briefly }
}

/** A delegated responder needs no status of its own, but the data at hand must not show that it was revoked. */
function* checkDelegate(responder: Certificate, response: OcspResponse, sources: StatusSources): Steps<void> {
  // The responder itself writes `producedAt`, so that alone could hide that its certificate has expired.
  const at = new Date(Math.max(response.producedAt.getTime(), sources.at.getTime()))
  checkValidity(responder, response.producedAt)
  checkValidity(responder, at)
  const unknown = responder.extensions.unknownCritical(KNOWN_IN_CERTIFICATES)
  if (unknown) throw refusal(responder, `has the critical extension ${unknown}, which is not understood`)
  if (!maySign(responder)) throw refusal(responder, 'signed an OCSP response, but its key usage is not for signing')
  yield* checkStrength(responder.signature, sources.issuer, sources.allow)

  const then = { ...sources, at }
  const revoked = () => sourceFault(response, `is signed by the responder ${describe(responder)}, which was revoked`)
  for (const crl of sources.crls) if (yield* revocationInCrl(responder, crl, then)) throw revoked()
  for (const other of sources.ocspResponses) if (yield* revocationInResponse(responder, other, then)) throw revoked()
}
