import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { type CertificateInput, readCertificates, readUsableCertificates } from '../certificate/read-certificates.js'
import { refusal } from '../certificate/refusal.js'
import { checkArgument, X509Error } from '../errors.js'
import { listOf } from '../input.js'
import { PathBudget } from './budget.js'
import { type PathOptions, readStatusData } from './options.js'
import { maySign } from './path-rules.js'
import { PathSearch, type SearchInputs } from './path-search.js'
import { Pool } from './pool.js'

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
  budget: PathBudget = new PathBudget(),
): Steps<Certificate[]> {
  const anchors = readAnchors(options)
  const [signer, ...beside] = readCertificates(leaf)
  checkArgument(signer !== undefined, 'There is no certificate to validate.')
  return yield* validateSigner(signer, yield* readPathInputs(options, anchors, beside), budget)
}

type PathInputs = SearchInputs & { readonly unreadable?: X509Error }

export function readAnchors(options: PathOptions): Pool {
  const anchors = listOf(options?.anchors ?? [])
  if (anchors.length > 0) return new Pool(readCertificates(anchors))
  throw new X509Error('ERR_UNTRUSTED', 'There is no trust anchor. Pass the certificates that you trust as "anchors".')
}

/** `beside` are the certificates that came with the leaf. */
export function* readPathInputs(
  options: PathOptions,
  anchors: Pool,
  beside: readonly Certificate[],
): Steps<PathInputs> {
  const { certificates, requireRevocationStatus = false } = options
  checkArgument(typeof requireRevocationStatus === 'boolean', 'The option "requireRevocationStatus" must be a boolean.')
  const intermediates = new Pool([...beside, ...readUsableCertificates(certificates)])
  return { ...(yield* readStatusData(options)), anchors, intermediates, requireRevocationStatus }
}

export function* validateSigner(signer: Certificate, inputs: PathInputs, budget: PathBudget): Steps<Certificate[]> {
  const path = yield* new PathSearch(inputs, budget).validate(signer)
  if (!maySign(signer)) {
    throw refusal(signer, 'is not for signing: its key usage has neither digitalSignature nor nonRepudiation')
  }
  if (inputs.unreadable) throw inputs.unreadable
  return path
}
