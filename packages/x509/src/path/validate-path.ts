import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { listOf } from '../cache.js'
import type { Certificate } from '../certificate/certificate.js'
import { type CertificateInput, readCertificates } from '../certificate/read-certificates.js'
import { isRefusal, refusal } from '../certificate/refusal.js'
import { checkArgument, isDate, X509Error } from '../errors.js'
import { type CrlInput, readCrls } from '../revocation/crl.js'
import { PathBudget } from './budget.js'
import { maySign } from './path-rules.js'
import { PathSearch } from './path-search.js'
import { Pool } from './pool.js'

export interface PathOptions {
  /** The certificates that you trust: roots, intermediate CAs or signers. At least one. */
  readonly anchors: CertificateInput | readonly CertificateInput[]
  /** Others that the path may need, in any order. They are not trusted, and may come from anyone. */
  readonly certificates?: CertificateInput | readonly CertificateInput[]
  /** Revocation lists. They may come from anyone. Nothing is fetched. */
  readonly crls?: CrlInput | readonly CrlInput[]
  /** The time at which the path must hold. By default, now. */
  readonly at?: Date
  /** Refuse a path unless current CRLs cover every certificate below the anchor. */
  readonly requireRevocationStatus?: boolean
  /** `'legacy'` and `'broken'` admit weak hashes and keys. Other words are passed over. */
  readonly allow?: readonly string[]
}

/**
 * Builds and validates a path from a signer's certificate to a trust anchor, by RFC 5280 section 6, and returns it:
 * leaf first, anchor last. If `leaf` is a bundle, its first certificate is the leaf and the rest may serve the path.
 *
 * @throws `ERR_UNTRUSTED`, `ERR_REVOKED`, `ERR_NOT_ALLOWED`, `ERR_UNSUPPORTED` or `ERR_LIMIT`
 * @example
 * const [signer] = await validatePath(signerPem, { anchors: rootPem, certificates: caPem, crls: crlBytes })
 * if (!sameName(signer.subject, 'CN=Billing,O=Example,C=CH')) throw new Error('another signer')
 */
export async function validatePath(leaf: CertificateInput, options: PathOptions): Promise<Certificate[]> {
  return runAsync(validatePathSteps(leaf, options))
}

/** Calls that are given the same `budget` share one bound on their work. */
export function* validatePathSteps(
  leaf: CertificateInput,
  options: PathOptions,
  budget = new PathBudget(),
): Steps<Certificate[]> {
  const { anchors, certificates, crls, at = new Date(), requireRevocationStatus = false, allow = [] } = options ?? {}
  checkArgument(isDate(at), 'The option "at" must be a valid Date.')
  checkArgument(Array.isArray(allow), 'The option "allow" must be a list of words.')
  checkArgument(typeof requireRevocationStatus === 'boolean', 'The option "requireRevocationStatus" must be a boolean.')
  if (listOf(anchors ?? []).length === 0) {
    throw new X509Error('ERR_UNTRUSTED', 'There is no trust anchor. Pass the certificates that you trust as "anchors".')
  }
  const [signer, ...beside] = readCertificates(leaf)
  checkArgument(signer !== undefined, 'There is no certificate to validate.')

  const unreadable: Error[] = []
  const readable = listOf(crls ?? []).flatMap((input) => {
    try {
      return readCrls(input)
    } catch (error) {
      if (!isRefusal(error)) throw error
      unreadable.push(error)
      return []
    }
  })
  const path = yield* new PathSearch(
    {
      anchors: new Pool(listOf(anchors), false),
      intermediates: new Pool([...beside, ...listOf(certificates ?? [])], true),
      crls: [...new Set(readable)],
      at: new Date(at),
      requireRevocationStatus,
      allow: [...allow],
    },
    budget,
  ).validate(signer)

  if (!maySign(signer)) {
    throw refusal(signer, 'is not for signing: its key usage has neither digitalSignature nor nonRepudiation')
  }
  // A download that was cut short must not pass for a clean CRL.
  const [cause] = unreadable
  if (cause) throw new X509Error('ERR_UNTRUSTED', `A CRL that might revoke the path cannot be read. ${cause.message}`)
  return path
}
