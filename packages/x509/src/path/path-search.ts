// Path building: depth first from the leaf, with backtracking (RFC 4158).
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { AUTHORITY_KEY_IDENTIFIER, KEY_USAGE, SUBJECT_KEY_IDENTIFIER, USAGE } from '../certificate/extension-types.js'
import { describe, isRefusal, quote, refusal } from '../certificate/refusal.js'
import { equalBytes } from '../encoding/bytes.js'
import { type ErrorCode, X509Error } from '../errors.js'
import type { Crl } from '../revocation/crl.js'
import type { StatusData, StatusSources } from '../revocation/sources.js'
import { checkNotRevoked, checkStatusKnown } from '../revocation/status.js'
import { checkKeyStrength, checkStrength } from '../signature/check-signature.js'
import { Budget, type PathBudget } from './budget.js'
import { checkPathRules } from './path-rules.js'
import type { Pool } from './pool.js'
import { SignatureChecks } from './signature-checks.js'

export const LONGEST_PATH = 16
/** What it costs to see whether one CRL or OCSP response concerns one certificate. */
const CONSULTING_A_SOURCE = 2

export interface SearchInputs extends StatusData {
  readonly anchors: Pool
  readonly intermediates: Pool
  readonly requireRevocationStatus: boolean
}

/** The search for the path of one certificate: a signer's, or that of a key that signs CRLs. */
interface Goal {
  readonly at: Date
  readonly onlyAnchor: Certificate | undefined
  /** Notes a dead end, and the length of the path that led to it. */
  report(error: X509Error, reached: number): void
}

/** The error of the attempt that came furthest is the one that helps. These reached an anchor, and rank higher. */
const RANKS: Partial<Record<ErrorCode, number>> = { ERR_NOT_ALLOWED: 1, ERR_REVOKED: 2 }

/** The state of one call of `validatePath`. */
export class PathSearch {
  readonly #inputs: SearchInputs
  readonly #budget: Budget
  readonly #signatures: SignatureChecks
  /** CRL signers whose own paths are being validated. */
  readonly #pendingSigners: Certificate[] = []

  constructor(inputs: SearchInputs, shared: PathBudget) {
    this.#inputs = inputs
    this.#budget = new Budget(shared)
    this.#signatures = new SignatureChecks(this.#budget)
  }

  /** The first valid path from the certificate to an anchor, or to `onlyAnchor`. */
  *validate(certificate: Certificate, at: Date = this.#inputs.at, onlyAnchor?: Certificate): Steps<Certificate[]> {
    let best: { error: X509Error; reached: number } | undefined
    const report: Goal['report'] = (error, reached) => {
      if (reached > (best?.reached ?? 0)) best = { error, reached }
    }
    const path = yield* this.#extend([certificate], { at, onlyAnchor, report })
    if (path) return path
    throw best?.error ?? refusal(certificate, 'leads to no trust anchor')
  }

  /** What can tell the status of the first certificate of `path`, which runs from it to the anchor. */
  sourcesFor(path: readonly Certificate[], at: Date = this.#inputs.at): StatusSources {
    const { crls, ocspResponses, retrospective, allow, intermediates } = this.#inputs
    this.#budget.charge(CONSULTING_A_SOURCE * (crls.length + ocspResponses.length))
    return {
      crls,
      ocspResponses,
      at,
      retrospective,
      allow,
      issuer: path[1],
      certificates: intermediates.all,
      isSignedBy: (signature, signer) => this.#signatures.isSignedBy(signature, signer),
      signerOf: (crl) => this.#signerOf(crl, path, at),
    }
  }

  /** The first valid way to go on from `path` to an anchor. */
  *#extend(path: Certificate[], goal: Goal): Steps<Certificate[] | undefined> {
    const { anchors, intermediates } = this.#inputs
    const last = path[path.length - 1]
    if (anchors.has(last)) return (yield* this.#meets(path, goal)) ? path : undefined
    if (path.length === LONGEST_PATH) {
      throw new X509Error('ERR_LIMIT', `A path is longer than the limit of ${LONGEST_PATH} certificates.`)
    }

    for (const issuer of possibleIssuers(last, [anchors, intermediates], this.#budget)) {
      if (!anchors.has(issuer) && path.some((lower) => isSameCa(lower, issuer))) continue
      try {
        if (!(yield* this.#signatures.isSignedBy(last.signature, issuer))) {
          throw refusal(last, `is not signed by the key of ${describe(issuer)}, whose name it gives as its issuer`)
        }
      } catch (error) {
        if (!isRefusal(error)) throw error
        goal.report(error, path.length)
        continue
      }
      const found = yield* this.#extend([...path, issuer], goal)
      if (found) return found
    }
    const why = last.selfIssued
      ? 'is self-issued and is not a trust anchor. Add it to the anchors only if you trust it'
      : `was issued by ${quote(last.issuer)}, which leads to no trust anchor. Add that CA's certificate`
    goal.report(refusal(last, why), path.length)
    return undefined
  }

  /** Whether a path that has reached an anchor is valid. */
  *#meets(path: Certificate[], { at, onlyAnchor, report }: Goal): Steps<boolean> {
    if (onlyAnchor && !isSameCa(onlyAnchor, path[path.length - 1])) return false
    try {
      yield* this.#check(path, at)
      return true
    } catch (error) {
      if (!isRefusal(error)) throw error
      report(error, LONGEST_PATH + (RANKS[error.code] ?? 0))
      return false
    }
  }

  *#check(path: Certificate[], at: Date): Steps<void> {
    const { allow, requireRevocationStatus } = this.#inputs
    checkPathRules(path, at, this.#budget)
    const issued = path.slice(0, -1)
    for (const [index, { signature }] of issued.entries()) yield* checkStrength(signature, path[index + 1], allow)
    yield* checkKeyStrength(path[0], allow)
    const sources = issued.map((_, index) => this.sourcesFor(path.slice(index), at))
    for (const [index, certificate] of issued.entries()) yield* checkNotRevoked(certificate, sources[index])
    if (!requireRevocationStatus) return
    for (const [index, certificate] of issued.entries()) yield* checkStatusKnown(certificate, sources[index])
  }

  /** RFC 5280 section 6.3.3 (f): a CA of the path, or a key certified for CRLs under the same anchor. */
  *#signerOf(crl: Crl, [subject, ...issuers]: readonly Certificate[], at: Date): Steps<Certificate | undefined> {
    for (const issuer of issuers) {
      if (issuer.subjectKey === crl.issuerKey && (yield* this.#signatures.isSignedBy(crl.signature, issuer)))
        return issuer
    }
    // The key that signed a later CRL may not have been certified yet at the time in question.
    const signedAt = this.#inputs.retrospective && crl.thisUpdate > at ? crl.thisUpdate : at
    for (const signer of this.#inputs.intermediates.named(crl.issuerKey, this.#budget)) {
      if (!((signer.extensions.hint(KEY_USAGE) ?? 0) & USAGE.cRLSign)) continue
      // A signer speaks for its own status only where its CA named it for that.
      const isPending = this.#pendingSigners.includes(signer)
      if (isPending && (signer !== subject || signer.selfIssued)) continue
      this.#pendingSigners.push(signer)
      try {
        if (!(yield* this.#signatures.isSignedBy(crl.signature, signer))) continue
        if (!isPending) yield* this.validate(signer, signedAt, issuers.at(-1))
        return signer
      } catch (error) {
        if (!isRefusal(error)) throw error
      } finally {
        this.#pendingSigners.pop()
      }
    }
    return undefined
  }
}

/** Those with the issuer's name, the likeliest first. Key identifiers only order them, since CAs get those wrong. */
export function possibleIssuers(certificate: Certificate, pools: readonly Pool[], budget: Budget): Certificate[] {
  const wanted = certificate.extensions.hint(AUTHORITY_KEY_IDENTIFIER)
  const named = [...new Set(pools.flatMap((pool) => pool.named(certificate.issuerKey, budget)))]
  const likely = named.filter(({ extensions }) => {
    const id = extensions.hint(SUBJECT_KEY_IDENTIFIER)
    return !wanted || !id || equalBytes(id, wanted)
  })
  return [...new Set([...likely, ...named])]
}

/** A path that meets the same name and key twice has a loop. */
export function isSameCa(a: Certificate, b: Certificate): boolean {
  return a.subjectKey === b.subjectKey && equalBytes(a.encoded.subjectPublicKeyInfo, b.encoded.subjectPublicKeyInfo)
}
