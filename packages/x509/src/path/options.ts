// The options of path validation, and reading them.

import type { Steps } from '@xmlseal/digest/internal'
import type { CertificateInput } from '../certificate/read-certificates.js'
import { isRefusal } from '../certificate/refusal.js'
import { checkArgument, isDate, X509Error } from '../errors.js'
import { listOf } from '../input.js'
import type { OcspResponse } from '../ocsp/ocsp-response.js'
import { copyOcspInput, type OcspResponseInput, readOcspResponseSteps } from '../ocsp/read-ocsp-response.js'
import { type Crl, type CrlInput, readCrls } from '../revocation/crl.js'
import type { StatusData } from '../revocation/sources.js'
import { checkSpelling } from './misspelt.js'

/** The options of {@link validatePath}. */
export interface PathOptions {
  /** The certificates that you trust: roots, intermediate CAs or signers. There must be at least one. */
  readonly anchors: CertificateInput | readonly CertificateInput[]
  /** Other certificates that the path may need, in any order. They are not trusted, and may come from anyone. */
  readonly certificates?: CertificateInput | readonly CertificateInput[]
  /** Revocation lists. They may come from anyone. Nothing is fetched. */
  readonly crls?: CrlInput | readonly CrlInput[]
  /** OCSP responses, which are used beside `crls`. They may come from anyone. */
  readonly ocspResponses?: OcspResponseInput | readonly OcspResponseInput[]
  /** The time at which the path must hold. The default is now. */
  readonly at?: Date
  /**
   * Set this when `at` is a time in the past that a timestamp proves. A CRL or an OCSP response then also gives the
   * status if it was issued after `at`, while the certificate had not expired.
   */
  readonly retrospective?: boolean
  /** Refuse a path unless current CRLs or OCSP responses cover every certificate below the anchor. */
  readonly requireRevocationStatus?: boolean
  /** `'legacy'` and `'broken'` admit weak hashes and keys. Other words are ignored. */
  readonly allow?: readonly string[]
}

/** The options of {@link revocationStatus}, which mean what they mean for {@link validatePath}. */
export type RevocationOptions = Omit<PathOptions, 'anchors' | 'requireRevocationStatus'>

/**
 * Reads or copies everything before it first waits. `unreadable` is for the caller to throw if nothing else is wrong:
 * a download that was cut short must not pass for a clean answer.
 */
export function* readStatusData(
  options: RevocationOptions | undefined,
): Steps<StatusData & { unreadable?: X509Error }> {
  const { at = new Date(), retrospective = false, allow = [] } = options ?? {}
  checkSpelling(Object(options))
  checkArgument(isDate(at), 'The option "at" must be a valid Date.')
  checkArgument(Array.isArray(allow), 'The option "allow" must be a list of words.')
  checkArgument(typeof retrospective === 'boolean', 'The option "retrospective" must be a boolean.')
  const settings = { at: new Date(at.getTime()), retrospective, allow: [...allow] }

  let unreadable: X509Error | undefined
  const note = (what: string, error: unknown): void => {
    if (!isRefusal(error)) throw error
    unreadable ??= new X509Error('ERR_UNTRUSTED', `${what} that might revoke the path cannot be read. ${error.message}`)
  }
  const crls = new Set<Crl>()
  for (const input of listOf(options?.crls ?? [])) {
    try {
      for (const crl of readCrls(input)) crls.add(crl)
    } catch (error) {
      note('A CRL', error)
    }
  }
  const responses = new Set<OcspResponse>()
  for (const input of listOf(options?.ocspResponses ?? []).map(copyOcspInput)) {
    try {
      const response = yield* readOcspResponseSteps(input)
      if (!('failure' in response)) responses.add(response)
    } catch (error) {
      note('An OCSP response', error)
    }
  }
  return { ...settings, crls: [...crls], ocspResponses: [...responses], unreadable }
}
