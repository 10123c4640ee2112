// Whether a token is intact, and which certificates hold the key that signed it: RFC 5652 section 5.6.
import { digestSteps, type Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { equalBytes } from '../encoding/bytes.js'
import { X509Error } from '../errors.js'
import { Budget, type PathBudget } from '../path/budget.js'
import { costOfHashing, SignatureChecks } from '../path/signature-checks.js'
import type { Timestamp } from './timestamp.js'

/** In the microseconds of the budget. */
const STARTING_A_DIGEST = 10

export function timestampFault({ time }: Timestamp, reason: string): X509Error {
  return new X509Error('ERR_TIMESTAMP', `The timestamp dated ${time.toISOString()} ${reason}.`)
}

/** Whether the token has an ESS identifier, and each that it has is the digest of this certificate. */
export function* matchesEssIds({ parts }: Timestamp, certificate: Certificate): Steps<boolean> {
  for (const { hash, digest } of parts.signer.essIds) {
    if (!equalBytes(yield* digestSteps(hash, certificate.encoded.der), digest)) return false
  }
  return parts.signer.essIds.length > 0
}

function* identifiedAmong(
  certificates: readonly Certificate[],
  timestamp: Timestamp,
  budget: PathBudget,
): Steps<Certificate | undefined> {
  for (const certificate of certificates) {
    budget.charge(STARTING_A_DIGEST + costOfHashing(certificate.encoded.der))
    if (yield* matchesEssIds(timestamp, certificate)) return certificate
  }
  return undefined
}

/**
 * The certificate, among the token's own and the `others`, whose key verifies the token. One that matches the ESS
 * identifier is preferred. The result is `undefined` when the token points at none of them.
 *
 * @throws `ERR_TIMESTAMP` when the token was altered
 */
export function* findAuthority(
  timestamp: Timestamp,
  others: readonly Certificate[],
  budget: PathBudget,
): Steps<Certificate | undefined> {
  const { content, contentHash, contentDigest, signatures, isNamed } = timestamp.parts.signer
  if (!equalBytes(yield* digestSteps(contentHash, content), contentDigest)) {
    throw timestampFault(timestamp, 'was altered: its content does not match the digest that the authority signed')
  }
  const all = [...new Set([...timestamp.certificates, ...others])]
  const identified = yield* identifiedAmong(all, timestamp, budget)
  const candidates = [...(identified ? [identified] : []), ...all.filter(isNamed)]
  if (candidates.length === 0) return undefined

  const checks = new SignatureChecks(new Budget(budget))
  for (const candidate of candidates) {
    for (const signature of signatures) if (yield* checks.isSignedBy(signature, candidate)) return candidate
  }
  throw timestampFault(timestamp, "has a signature that does not verify with the authority's certificate")
}
