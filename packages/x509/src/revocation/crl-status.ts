// Revocation by CRLs: RFC 5280 section 6.3. Anyone may have supplied them, so the two questions are kept apart:
// every authentic CRL can revoke, whatever else is given, and only a faultless one can vouch.
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { ALL_REASONS, CRL_NUMBER, DELTA_CRL_INDICATOR, KNOWN_IN_CRLS, USAGE } from '../certificate/extension-types.js'
import { isRefusal, quote, refusal } from '../certificate/refusal.js'
import { X509Error } from '../errors.js'
import { mayBeUsedFor } from '../path/path-rules.js'
import { checkStrength } from '../signature/check-signature.js'
import type { Crl } from './crl.js'
import { CERTIFICATE_HOLD, type CrlEntry, REASON_NAMES, REMOVE_FROM_CRL } from './crl-entries.js'
import { concerns, reasonsCovered } from './crl-scope.js'

export interface RevocationSources {
  readonly crls: readonly Crl[]
  readonly at: Date
  readonly allow: readonly string[]
  /** The trusted certificate whose key signed the CRL, if there is one. */
  signerOf(crl: Crl): Steps<Certificate | undefined>
}

/** @throws `ERR_REVOKED` when an authentic CRL, however old, lists the certificate as revoked by then */
export function* checkNotRevoked(certificate: Certificate, sources: RevocationSources): Steps<void> {
  for (const crl of sources.crls) {
    if (!concerns(crl, certificate)) continue
    const entry = yield* revokingEntry(certificate, crl, sources)
    if (!entry) continue
    if (entry.reason === CERTIFICATE_HOLD && (yield* isHoldLifted(certificate, crl, sources))) continue
    const reason = REASON_NAMES[entry.reason] ?? `reason ${entry.reason}`
    const what = `was revoked on ${entry.date.toISOString()} (${reason}), by the CRL of ${quote(crl.issuer)}`
    throw refusal(certificate, what, 'ERR_REVOKED')
  }
}

/** The signature is checked last: most CRLs say nothing of the certificate. */
function* revokingEntry(
  certificate: Certificate,
  crl: Crl,
  { at, signerOf }: RevocationSources,
): Steps<CrlEntry | undefined> {
  let entry: CrlEntry | undefined
  try {
    entry = crl.entries.find(certificate).find(({ date, reason }) => date <= at && reason !== REMOVE_FROM_CRL)
  } catch (malformed) {
    if (yield* signerOf(crl)) throw malformed
  }
  return entry && (yield* signerOf(crl)) ? entry : undefined
}

/** Refuses the certificate unless current, complete CRLs cover every reason for which it might have been revoked. */
export function* checkStatusKnown(certificate: Certificate, sources: RevocationSources): Steps<void> {
  let covered = 0
  let fault: X509Error | undefined
  for (const crl of sources.crls) {
    if (!concerns(crl, certificate)) continue
    try {
      const reasons = reasonsCovered(crl, certificate)
      if ((reasons & ~covered) === 0) continue
      if (crl.extensions.get(DELTA_CRL_INDICATOR) !== undefined)
        throw crlFault(crl, 'is a delta CRL, which needs its base')
      yield* checkReliable(crl, sources)
      covered |= reasons
      if (covered === ALL_REASONS) return
    } catch (error) {
      if (!isRefusal(error)) throw error
      if (fault?.code !== 'ERR_NOT_ALLOWED') fault = error
    }
  }
  const missing = covered ? 'The CRLs given cover only some reasons' : 'No CRL that was given covers it'
  const why = fault?.message.replace(/\.$/, '') ?? `${missing}: add the current one of ${quote(certificate.issuer)}`
  throw refusal(certificate, `has an unknown revocation status. ${why}`, fault?.code)
}

/** A hold ends when a later complete CRL leaves it out, or a delta CRL that builds on this one removes it. */
function* isHoldLifted(certificate: Certificate, holding: Crl, sources: RevocationSources): Steps<boolean> {
  for (const crl of sources.crls) {
    if (crl.issuerKey !== holding.issuerKey) continue
    try {
      const base = crl.extensions.get(DELTA_CRL_INDICATOR)
      const [number = -1n, heldNumber = -1n] = [crl, holding].map(({ extensions }) => extensions.get(CRL_NUMBER))
      const isLater =
        crl.thisUpdate > holding.thisUpdate || (crl.thisUpdate >= holding.thisUpdate && number > heldNumber)
      if (!isLater || !(reasonsCovered(crl, certificate) & (1 << CERTIFICATE_HOLD))) continue
      const entries = crl.entries.find(certificate)
      const removes = entries.some(({ reason }) => reason === REMOVE_FROM_CRL)
      if (base === undefined ? entries.length > 0 : !removes || base > heldNumber) continue
      yield* checkReliable(crl, sources)
      return true
    } catch (error) {
      if (!isRefusal(error)) throw error
    }
  }
  return false
}

/** Refuses a CRL whose silence about a certificate proves nothing. */
function* checkReliable(crl: Crl, { at, allow, signerOf }: RevocationSources): Steps<void> {
  if (crl.thisUpdate > at) throw crlFault(crl, `was issued after the time of validation, ${at.toISOString()}`)
  if (!crl.nextUpdate) throw crlFault(crl, 'does not say how long it holds')
  if (crl.nextUpdate < at) throw crlFault(crl, `is out of date since ${crl.nextUpdate.toISOString()}`)
  const unknown = crl.extensions.unknownCritical(KNOWN_IN_CRLS) ?? crl.entries.unknownCritical
  if (unknown) throw crlFault(crl, `has the critical extension ${unknown}, which is not understood`)

  const signer = yield* signerOf(crl)
  if (!signer) throw crlFault(crl, 'is not signed by a trusted key of that name')
  if (!mayBeUsedFor(signer, USAGE.cRLSign)) {
    throw crlFault(crl, 'is signed by a key whose key usage lacks cRLSign')
  }
  yield* checkStrength(crl.signature, signer, allow)
}

function crlFault(crl: Crl, reason: string): X509Error {
  return new X509Error('ERR_UNTRUSTED', `${crl.signature.owner} ${reason}.`)
}
