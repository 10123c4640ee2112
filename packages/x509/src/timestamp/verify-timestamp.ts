// Checking a timestamp token, and the authority that signed it: RFC 3161 sections 2.2 and 2.3.
import { createDigest } from '@xmlseal/digest'
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { readUsableCertificates } from '../certificate/read-certificates.js'
import { refusal } from '../certificate/refusal.js'
import { equalBytes, isBytes } from '../encoding/bytes.js'
import { checkArgument } from '../errors.js'
import { budgetOf, type PathBudget } from '../path/budget.js'
import { type PathOptions, readStatusData } from '../path/options.js'
import { checkValidity } from '../path/path-rules.js'
import { readAnchors, readPathInputs, validateSigner } from '../path/validate-path.js'
import { checkHashStrength, checkStrength } from '../signature/check-signature.js'
import { Timestamp } from './timestamp.js'
import { findAuthority, matchesEssIds, timestampFault } from './token-signature.js'

const TIME_STAMPING = '1.3.6.1.5.5.7.3.8'

/** What a timestamp should cover: the data itself, or its digest by the timestamp's `digestMethod`. */
export type TimestampedData = { readonly data: Uint8Array } | { readonly digest: Uint8Array }

/**
 * Checks that a timestamp is intact and covers the data, and returns the certificate whose key signed it. That
 * certificate is in the token or in `certificates`. It is not trusted, so anyone could have made the token: use
 * {@link validateTimestamp} before you rely on the time.
 *
 * @throws `ERR_TIMESTAMP`; `ERR_UNSUPPORTED` or `ERR_UNTRUSTED` for an algorithm or a key that cannot be used; `ERR_LIMIT`
 */
export async function verifyTimestamp(
  timestamp: Timestamp,
  options: TimestampedData & Pick<PathOptions, 'certificates'> & { readonly budget?: PathBudget },
): Promise<Certificate> {
  checkCovers(timestamp, options)
  return runAsync(authorityOf(timestamp, readUsableCertificates(options.certificates), budgetOf(options)))
}

/**
 * Checks a timestamp as {@link verifyTimestamp} does, and then its authority, whose path it returns. The authority's
 * certificate must match the token's ESS identifier, have `timeStamping` as its only purpose, and be valid at the
 * token's time. Its path must hold at `at`, as for `validatePath`, with the help of whatever the token carries.
 *
 * @throws `ERR_TIMESTAMP`, and the errors of `validatePath`
 * @example
 * const timestamp = await readTimestamp(token)
 * await validateTimestamp(timestamp, { data, anchors: authorityRootPem })
 * console.log('The data existed on', timestamp.time)
 */
export async function validateTimestamp(
  timestamp: Timestamp,
  options: TimestampedData & PathOptions & { readonly budget?: PathBudget },
): Promise<Certificate[]> {
  checkCovers(timestamp, options)
  return runAsync(validateAuthority(timestamp, options, budgetOf(options)))
}

function checkCovers(timestamp: Timestamp, covered: TimestampedData): void {
  checkArgument(timestamp instanceof Timestamp, 'The timestamp must be a result of readTimestamp or requestTimestamp.')
  const { data, digest } = (covered ?? {}) as { data?: Uint8Array; digest?: Uint8Array }
  const given = data ?? digest
  checkArgument(isBytes(given) && !(data && digest), 'Pass either "data" or "digest", as a Uint8Array.')
  const hash = data && createDigest(timestamp.digestMethod)
  hash?.update(given)
  if (!equalBytes(hash?.digest() ?? given, timestamp.digest)) throw timestampFault(timestamp, 'covers other data')
}

function* authorityOf(timestamp: Timestamp, others: readonly Certificate[], budget: PathBudget): Steps<Certificate> {
  const authority = yield* findAuthority(timestamp, others, budget)
  if (authority) return authority
  throw timestampFault(timestamp, `does not carry the authority's certificate. Pass that in "certificates"`)
}

function* validateAuthority(timestamp: Timestamp, options: PathOptions, budget: PathBudget): Steps<Certificate[]> {
  const inputs = yield* readPathInputs(options, readAnchors(options), timestamp.certificates)
  const { anchors, intermediates, allow } = inputs
  const authority = yield* authorityOf(timestamp, [...intermediates.all, ...anchors.all], budget)
  if (!(yield* matchesEssIds(timestamp, authority))) {
    throw refusal(authority, 'is not the one that the ESS identifier of the timestamp names')
  }
  const purposes = authority.extendedKeyUsage ?? []
  if (purposes.length === 0 || purposes.some((purpose) => purpose !== TIME_STAMPING)) {
    throw refusal(authority, 'signed a timestamp, but does not have timeStamping as its only extended key usage')
  }
  checkValidity(authority, timestamp.time, 'the timestamp is dated')

  const { signer, unknownCritical, digestMethod } = timestamp.parts
  if (unknownCritical)
    throw timestampFault(timestamp, `has the critical extension ${unknownCritical}, which is not understood`)
  const [signature] = signer.signatures
  checkHashStrength(`${signature.owner} has an imprint made with`, digestMethod, allow)
  yield* checkStrength(signature, authority, allow)

  // Anyone can change what a token carries, so an item that cannot be read counts as absent.
  const carried = yield* readStatusData({ crls: timestamp.parts.crls, ocspResponses: timestamp.parts.ocspResponses })
  const crls = [...new Set([...inputs.crls, ...carried.crls])]
  const ocspResponses = [...new Set([...inputs.ocspResponses, ...carried.ocspResponses])]
  return yield* validateSigner(authority, { ...inputs, crls, ocspResponses }, budget)
}
