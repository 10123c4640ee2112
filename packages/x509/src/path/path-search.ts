// Path building: depth first from the leaf, with backtracking (RFC 4158).
import type { Steps } from '@xmlseal/digest/internal'
import type { Certificate } from '../certificate/certificate.js'
import { AUTHORITY_KEY_IDENTIFIER, KEY_USAGE, USAGE } from '../certificate/extension-types.js'
import { describe, isRefusal, quote, refusal } from '../certificate/refusal.js'
import { equalBytes } from '../encoding/bytes.js'
import { type ErrorCode, X509Error } from '../errors.js'
import type { Crl } from '../revocation/crl.js'
import { checkNotRevoked, checkStatusKnown, type RevocationSources } from '../revocation/crl-status.js'
import { checkKeyStrength, checkStrength, isSignedBy } from '../signature/check-signature.js'
import type { Signature } from '../signature/signature.js'
import { Budget, type PathBudget } from './budget.js'
import { checkPathRules } from './path-rules.js'
import type { Pool } from './pool.js'

const LONGEST_PATH = 16

export interface SearchInputs {
  readonly anchors: Pool
  readonly intermediates: Pool
  readonly crls: readonly Crl[]
  readonly at: Date
  readonly requireRevocationStatus: boolean
  readonly allow: readonly string[]
}

/** Notes a dead end, and the length of the path that led to it. */
type Report = (error: X509Error, reached: number) => void

/** The error of the attempt that came furthest is the one that helps. These reached an anchor, and rank higher. */
const RANKS: Partial<Record<ErrorCode, number>> = { ERR_NOT_ALLOWED: 1, ERR_REVOKED: 2 }

/** The state of one call of `validatePath`. */
export class PathSearch {
  readonly #inputs: SearchInputs
  readonly #budget: Budget
  readonly #checked = new Map<Signature, Map<Certificate, boolean>>()
  /** CRL signers whose own paths are being validated. */
  readonly #pendingSigners: Certificate[] = []

  constructor(inputs: SearchInputs, shared: PathBudget) {
    this.#budget = new Budget(shared)
    this.#inputs = inputs
  }

  /** The first valid path from the certificate to an anchor, or to `onlyAnchor`. */
  *validate(certificate: Certificate, onlyAnchor?: Certificate): Steps<Certificate[]> {
    let best = { error: refusal(certificate, 'leads to no trust anchor'), reached: 0 }
    const report: Report = (error, reached) => {
      if (reached > best.reached) best = { error, reached }
    }
    const path = yield* this.#extend([certificate], onlyAnchor, report)
    if (path) return path
    throw best.error
  }

  /** The first valid way to go on from `path` to an anchor. */
  *#extend(path: Certificate[], onlyAnchor: Certificate | undefined, report: Report): Steps<Certificate[] | undefined> {
    const { anchors, intermediates } = this.#inputs
    const last = path[path.length - 1]
    if (anchors.has(last)) {
      if (onlyAnchor && !isSameCa(onlyAnchor, last)) return undefined
      try {
        yield* this.#check(path)
        return path
      } catch (error) {
        if (!isRefusal(error)) throw error
        report(error, LONGEST_PATH + (RANKS[error.code] ?? 0))
        return undefined
      }
    }
    if (path.length === LONGEST_PATH) {
      throw new X509Error('ERR_LIMIT', `A path is longer than the limit of ${LONGEST_PATH} certificates.`)
    }

    // Key identifiers only order the candidates: CAs get them wrong.
    const wanted = last.extensions.hint(AUTHORITY_KEY_IDENTIFIER)
    const isUnlikely = ({ subjectKeyIdentifier: id }: Certificate) =>
      Number(!!wanted && !!id && !equalBytes(id, wanted))
    const candidates = new Set([anchors, intermediates].flatMap((pool) => pool.named(last.issuerKey, this.#budget)))
    for (const issuer of [...candidates].sort((a, b) => isUnlikely(a) - isUnlikely(b))) {
      if (!anchors.has(issuer) && path.some((lower) => isSameCa(lower, issuer))) continue
      try {
        if (!(yield* this.#isSignedBy(last.signature, issuer))) {
          throw refusal(last, `is not signed by the key of ${describe(issuer)}, whose name it gives as its issuer`)
        }
      } catch (error) {
        if (!isRefusal(error)) throw error
        report(error, path.length)
        continue
      }
      const found = yield* this.#extend([...path, issuer], onlyAnchor, report)
      if (found) return found
    }
    const why = last.selfIssued
      ? 'is self-issued and is not a trust anchor. Add it to the anchors only if you trust it'
      : `was issued by ${quote(last.issuer)}, which leads to no trust anchor. Add that CA's certificate`
    report(refusal(last, why), path.length)
    return undefined
  }

  *#check(path: Certificate[]): Steps<void> {
    const { at, allow, requireRevocationStatus } = this.#inputs
    checkPathRules(path, at, this.#budget)
    const issued = path.slice(0, -1)
    for (const [index, certificate] of issued.entries()) {
      yield* checkStrength(certificate.signature, path[index + 1], allow)
    }
    yield* checkKeyStrength(path[0], allow)
    for (const [index, certificate] of issued.entries())
      yield* checkNotRevoked(certificate, this.#sources(path.slice(index)))
    if (!requireRevocationStatus) return
    for (const [index, certificate] of issued.entries())
      yield* checkStatusKnown(certificate, this.#sources(path.slice(index)))
  }

  #sources(path: Certificate[]): RevocationSources {
    return { ...this.#inputs, signerOf: (crl) => this.#signerOf(crl, path) }
  }

  /** RFC 5280 section 6.3.3 (f): a CA of the path, or a key certified for CRLs under the same anchor. */
  *#signerOf(crl: Crl, [subject, ...issuers]: Certificate[]): Steps<Certificate | undefined> {
    for (const issuer of issuers) {
      if (issuer.subjectKey === crl.issuerKey && (yield* this.#isSignedBy(crl.signature, issuer))) return issuer
    }
    for (const signer of this.#inputs.intermediates.named(crl.issuerKey, this.#budget)) {
      if (!((signer.extensions.hint(KEY_USAGE) ?? 0) & USAGE.cRLSign)) continue
      // A signer speaks for its own status only where its CA named it for that.
      const isPending = this.#pendingSigners.includes(signer)
      if (isPending && (signer !== subject || signer.selfIssued)) continue
      this.#pendingSigners.push(signer)
      try {
        if (!(yield* this.#isSignedBy(crl.signature, signer))) continue
        if (!isPending) yield* this.validate(signer, issuers.at(-1))
        return signer
      } catch (error) {
        if (!isRefusal(error)) throw error
      } finally {
        this.#pendingSigners.pop()
      }
    }
    return undefined
  }

  *#isSignedBy(signature: Signature, signer: Certificate): Steps<boolean> {
    const bySigner = this.#checked.get(signature) ?? new Map<Certificate, boolean>()
    this.#checked.set(signature, bySigner)
    if (!bySigner.has(signer)) {
      this.#budget.spend('signature checks')
      bySigner.set(signer, yield* isSignedBy(signature, signer))
    }
    return bySigner.get(signer) === true
  }
}

/** A path that meets the same name and key twice has a loop. */
function isSameCa(a: Certificate, b: Certificate): boolean {
  return a.subjectKey === b.subjectKey && equalBytes(a.subjectPublicKeyInfo, b.subjectPublicKeyInfo)
}
