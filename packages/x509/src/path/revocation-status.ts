import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { type CertificateInput, readCertificates, readUsableCertificates } from '../certificate/read-certificates.js'
import { isRefusal } from '../certificate/refusal.js'
import type { StatusSources } from '../revocation/sources.js'
import { checkNotRevoked, checkStatusKnown } from '../revocation/status.js'
import { budgetOf, type PathBudget } from './budget.js'
import { type RevocationOptions, readStatusData } from './options.js'
import { PathSearch } from './path-search.js'
import { Pool } from './pool.js'

/** What revocation data says of a certificate. It is `'unknown'` when no data that counts covers the certificate. */
export type RevocationStatus = 'good' | 'revoked' | 'unknown'

/**
 * Tells what the given CRLs and OCSP responses say of each certificate of a path but the last, by the rules of
 * {@link validatePath}. The path is leaf first, as `validatePath` and `buildChain` return it. It is not validated here,
 * and its last certificate stands for the anchor.
 *
 * @throws `ERR_UNTRUSTED` when a CRL or a response cannot be read; `ERR_LIMIT`
 */
export async function revocationStatus(
  path: readonly CertificateInput[],
  options?: RevocationOptions & { readonly budget?: PathBudget },
): Promise<RevocationStatus[]> {
  return runAsync(statusesOf(readCertificates(path), options, budgetOf(options ?? {})))
}

function* statusesOf(
  path: Certificate[],
  options: RevocationOptions | undefined,
  budget: PathBudget,
): Steps<RevocationStatus[]> {
  const anchors = new Pool(path.slice(-1))
  const intermediates = new Pool([...path, ...readUsableCertificates(options?.certificates)])
  const data = yield* readStatusData(options)
  if (data.unreadable) throw data.unreadable
  const search = new PathSearch({ ...data, anchors, intermediates, requireRevocationStatus: false }, budget)
  const statuses: RevocationStatus[] = []
  for (const [index, certificate] of path.slice(0, -1).entries()) {
    statuses.push(yield* statusOf(certificate, search.sourcesFor(path.slice(index))))
  }
  return statuses
}

function* statusOf(certificate: Certificate, sources: StatusSources): Steps<RevocationStatus> {
  try {
    yield* checkNotRevoked(certificate, sources)
    yield* checkStatusKnown(certificate, sources)
    return 'good'
  } catch (error) {
    if (!isRefusal(error)) throw error
    return error.code === 'ERR_REVOKED' ? 'revoked' : 'unknown'
  }
}
