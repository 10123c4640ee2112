// What CRLs say of a certificate: RFC 5280 section 6.3.
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { ALL_REASONS, CRL_NUMBER, DELTA_CRL_INDICATOR, KNOWN_IN_CRLS, USAGE } from '../certificate/extension-types.js'
import { isRefusal } from '../certificate/refusal.js'
import type { X509Error } from '../errors.js'
import { mayBeUsedFor } from '../path/path-rules.js'
import { checkStrength } from '../signature/check-signature.js'
import type { Crl } from './crl.js'
import { concerns, reasonsCovered } from './crl-scope.js'
import { CERTIFICATE_HOLD, REMOVE_FROM_CRL, type Revocation } from './reasons.js'
import { checkSpeaksFor, type StatusSources, sourceFault } from './sources.js'

/** The CRL's entry that revokes the certificate by the time in question, if the CRL is authentic. */
export function* revocationInCrl(
  certificate: Certificate,
  crl: Crl,
  { at, signerOf }: StatusSources,
): Steps<Revocation | undefined> {
  if (!concerns(crl, certificate)) return undefined
  let entry: Revocation | undefined
  try {
    entry = crl.entries.find(certificate).find(({ date, reason }) => date <= at && reason !== REMOVE_FROM_CRL)
  } catch (malformed) {
    if (yield* signerOf(crl)) throw malformed
  }
  // The signature is checked last, since most CRLs say nothing of the certificate.
  return entry && (yield* signerOf(crl)) ? entry : undefined
}

/** The reasons for revocation, as a mask, that reliable and complete CRLs cover. The others are told to `note`. */
export function* coveredByCrls(
  certificate: Certificate,
  sources: StatusSources,
  note: (fault: X509Error) => void,
): Steps<number> {
  let covered = 0
  for (const crl of sources.crls) {
    if (!concerns(crl, certificate)) continue
    try {
      const reasons = reasonsCovered(crl, certificate)
      if ((reasons & ~covered) === 0) continue
      if (crl.extensions.get(DELTA_CRL_INDICATOR) !== undefined)
        throw sourceFault(crl, 'is a delta CRL, which needs its base')
      yield* checkReliable(crl, certificate, sources)
      covered |= reasons
      if (covered === ALL_REASONS) break
    } catch (error) {
      if (!isRefusal(error)) throw error
      note(error)
    }
  }
  return covered
}

/**
 * A hold ends when a later complete CRL leaves it out, or when a delta CRL that builds on the `holding` CRL removes it.
 * A hold that an OCSP response reported has no such CRL.
 */
export function* isHoldLiftedByCrl(
  certificate: Certificate,
  since: Date,
  holding: Crl | undefined,
  sources: StatusSources,
): Steps<boolean> {
  for (const crl of sources.crls) {
    if (holding ? crl.issuerKey !== holding.issuerKey : !concerns(crl, certificate)) continue
    try {
      const base = crl.extensions.get(DELTA_CRL_INDICATOR)
      const [number = -1n, heldNumber = -1n] = [crl, holding].map((list) => list?.extensions.get(CRL_NUMBER))
      const isLater =
        crl.thisUpdate > since || (holding !== undefined && crl.thisUpdate >= since && number > heldNumber)
      if (!isLater || !(reasonsCovered(crl, certificate) & (1 << CERTIFICATE_HOLD))) continue
      const entries = crl.entries.find(certificate)
      const removes = entries.some(({ reason }) => reason === REMOVE_FROM_CRL)
      if (base === undefined ? entries.length > 0 : !removes || base > heldNumber) continue
      yield* checkReliable(crl, certificate, sources)
      return true
    } catch (error) {
      if (!isRefusal(error)) throw error
    }
  }
  return false
}

/** Refuses a CRL whose silence about a certificate proves nothing. */
function* checkReliable(crl: Crl, certificate: Certificate, sources: StatusSources): Steps<void> {
  checkSpeaksFor(crl, crl, certificate, sources)
  const unknown = crl.extensions.unknownCritical(KNOWN_IN_CRLS) ?? crl.entries.unknownCritical
  if (unknown) throw sourceFault(crl, `has the critical extension ${unknown}, which is not understood`)

  const signer = yield* sources.signerOf(crl)
  if (!signer) throw sourceFault(crl, 'is not signed by a trusted key of that name')
  if (!mayBeUsedFor(signer, USAGE.cRLSign)) throw sourceFault(crl, 'is signed by a key whose key usage lacks cRLSign')
  yield* checkStrength(crl.signature, signer, sources.allow)
}
