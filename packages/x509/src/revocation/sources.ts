// What the revocation checks are given, and the rule on time that CRLs and OCSP responses share.
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { X509Error } from '../errors.js'
import type { OcspResponse } from '../ocsp/ocsp-response.js'
import type { Signature } from '../signature/signature.js'
import type { Crl } from './crl.js'

export interface StatusData {
  readonly crls: readonly Crl[]
  readonly ocspResponses: readonly OcspResponse[]
  readonly at: Date
  readonly retrospective: boolean
  readonly allow: readonly string[]
}

/** The data, and what the path search knows about the keys that may have signed it, for one certificate. */
export interface StatusSources extends StatusData {
  readonly issuer: Certificate
  /** Untrusted certificates, among which an OCSP responder's may be. */
  readonly certificates: readonly Certificate[]
  isSignedBy(signature: Signature, signer: Certificate): Steps<boolean>
  /** The trusted certificate whose key signed the CRL, if there is one. */
  signerOf(crl: Crl): Steps<Certificate | undefined>
}

/** A CRL or an OCSP response. */
type Source = { readonly signature: Signature }

export function sourceFault({ signature }: Source, reason: string): X509Error {
  return new X509Error('ERR_UNTRUSTED', `${signature.owner} ${reason}.`)
}

/**
 * Refuses a source that does not speak for the time `at`. In retrospect a later source does too, but only while the
 * certificate has not expired, because a CA may forget the revocations of expired certificates.
 */
export function checkSpeaksFor(
  source: Source,
  period: { readonly thisUpdate: Date; readonly nextUpdate: Date | undefined },
  certificate: Certificate,
  { at, retrospective }: StatusData,
): void {
  const { thisUpdate, nextUpdate } = period
  if (thisUpdate > at) {
    if (!retrospective) throw sourceFault(source, `was issued after the time of validation, ${at.toISOString()}`)
    if (thisUpdate > certificate.notAfter) throw sourceFault(source, 'was issued after the certificate had expired')
    return
  }
  if (!nextUpdate) throw sourceFault(source, 'does not say how long it holds')
  if (nextUpdate < at) throw sourceFault(source, `is out of date since ${nextUpdate.toISOString()}`)
}
