import { runAsync, type Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { type CertificateInput, readCertificates, readUsableCertificates } from '../certificate/read-certificates.js'
import { isRefusal } from '../certificate/refusal.js'
import { checkArgument } from '../errors.js'
import { Budget, PathBudget } from './budget.js'
import type { PathOptions } from './options.js'
import { isSameCa, LONGEST_PATH, possibleIssuers } from './path-search.js'
import { Pool } from './pool.js'
import { SignatureChecks } from './signature-checks.js'

/**
 * Puts the issuers of `leaf` in order, as far as they are among `certificates` and their signatures hold. The chain
 * starts with the leaf, and ends with a root if one is there. Nothing about it is trusted: use it to find out which
 * certificates and which revocation data a signature should carry.
 *
 * @throws `ERR_KEY` when `leaf` is no certificate; `ERR_LIMIT`
 */
export async function buildChain(
  leaf: CertificateInput,
  options?: Pick<PathOptions, 'certificates'>,
): Promise<Certificate[]> {
  const [first, ...beside] = readCertificates(leaf)
  checkArgument(first !== undefined, 'There is no certificate to start the chain with.')
  return runAsync(chainFrom(first, new Pool([...beside, ...readUsableCertificates(options?.certificates)])))
}

function* chainFrom(leaf: Certificate, pool: Pool): Steps<Certificate[]> {
  const budget = new Budget(new PathBudget())
  const signatures = new SignatureChecks(budget)
  const chain = [leaf]

  function* issuerOf(certificate: Certificate): Steps<Certificate | undefined> {
    // A root ends the chain, so it is preferred to another CA's certificate for the same key. Then the newest is.
    const candidates = possibleIssuers(certificate, [pool], budget).sort(
      (a, b) => Number(b.selfIssued) - Number(a.selfIssued) || b.notAfter.getTime() - a.notAfter.getTime(),
    )
    for (const issuer of candidates) {
      if (chain.some((lower) => isSameCa(lower, issuer))) continue
      try {
        if (yield* signatures.isSignedBy(certificate.signature, issuer)) return issuer
      } catch (error) {
        if (!isRefusal(error)) throw error
      }
    }
    return undefined
  }

  while (chain.length < LONGEST_PATH) {
    const issuer = yield* issuerOf(chain[chain.length - 1])
    if (!issuer) break
    chain.push(issuer)
  }
  return chain
}
