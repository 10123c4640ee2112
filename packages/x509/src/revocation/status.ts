// Revocation, from CRLs and OCSP responses together. Anyone may have supplied them, so two questions are kept apart:
// every authentic source can revoke, whatever else is given, and only a faultless one can vouch.
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { ALL_REASONS } from '../certificate/extension-types.js'
import { quote, refusal } from '../certificate/refusal.js'
import type { X509Error } from '../errors.js'
import type { Crl } from './crl.js'
import { coveredByCrls, isHoldLiftedByCrl, revocationInCrl } from './crl-status.js'
import { isCoveredByOcsp, revocationInResponse } from './ocsp-status.js'
import { CERTIFICATE_HOLD, REASON_NAMES, type Revocation } from './reasons.js'
import type { StatusSources } from './sources.js'

/** @throws `ERR_REVOKED` when an authentic source, however old or new, shows a revocation by the time in question */
export function* checkNotRevoked(certificate: Certificate, sources: StatusSources): Steps<void> {
  function* refuseUnlessLifted({ date, reason }: Revocation, reportedAt: Date, crl?: Crl): Steps<void> {
    if (reason === CERTIFICATE_HOLD) {
      // A source from after the time in question cannot show that the hold had ended by then.
      const then = { ...sources, retrospective: false }
      if (yield* isHoldLiftedByCrl(certificate, reportedAt, crl, then)) return
      if (yield* isCoveredByOcsp(certificate, then, () => {}, reportedAt)) return
    }
    const source = crl ? `the CRL of ${quote(crl.issuer)}` : `an OCSP response for ${quote(certificate.issuer)}`
    const why = REASON_NAMES[reason] ?? `reason ${reason}`
    throw refusal(certificate, `was revoked on ${date.toISOString()} (${why}), according to ${source}`, 'ERR_REVOKED')
  }

  for (const crl of sources.crls) {
    const revocation = yield* revocationInCrl(certificate, crl, sources)
    if (revocation) yield* refuseUnlessLifted(revocation, crl.thisUpdate, crl)
  }
  for (const response of sources.ocspResponses) {
    const revocation = yield* revocationInResponse(certificate, response, sources)
    if (revocation) yield* refuseUnlessLifted(revocation, revocation.thisUpdate)
  }
}

/** Refuses the certificate unless an OCSP response covers it, or CRLs do for every reason of revocation. */
export function* checkStatusKnown(certificate: Certificate, sources: StatusSources): Steps<void> {
  let fault: X509Error | undefined
  const note = (error: X509Error): void => {
    if (fault?.code !== 'ERR_NOT_ALLOWED') fault = error
  }
  if (yield* isCoveredByOcsp(certificate, sources, note)) return
  const covered = yield* coveredByCrls(certificate, sources, note)
  if (covered === ALL_REASONS) return
  const missing = covered ? 'The CRLs that were given cover only some reasons' : 'No CRL or OCSP response covers it'
  const why = fault?.message.replace(/\.$/, '') ?? `${missing}. Add a current one from ${quote(certificate.issuer)}`
  throw refusal(certificate, `has an unknown revocation status. ${why}`, fault?.code)
}
