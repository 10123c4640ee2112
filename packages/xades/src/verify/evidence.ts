// Judging the timestamps of one signature, and the time that they prove.
import type { TrustOptions } from '@xmlseal/dsig-core'
import {
  type Certificate,
  PathBudget,
  sameName,
  type Timestamp,
  validateTimestamp,
  verifyTimestamp,
} from '@xmlseal/x509'
import { type Element, quote } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import { type DocumentOptions, listOf } from '../options/read.js'
import { certificatesAtHand, type EmbeddedStatus, embeddedStatus, statusIn } from '../syntax/embedded-data.js'
import type { SignatureParts } from '../syntax/signature-parts.js'
import { Coverage } from '../timestamps/coverage.js'
import { isReference } from '../timestamps/inputs.js'
import { readStamps, type Stamp, unsignedTimestamps } from '../timestamps/read-stamps.js'
import { passesTest } from './signer.js'

export interface EvidenceOptions extends DocumentOptions {
  readonly trust: TrustOptions | undefined
  readonly timestampTrust: TrustOptions | undefined
}

/** What was found out about one token. */
export interface Finding extends Stamp {
  /** The elements that it covers. It is present when the token is valid. */
  readonly covers?: ReadonlySet<Element>
  /** The validated path of its authority. It is present when the token is trusted. */
  readonly path?: readonly Certificate[]
}

export type TrustedFinding = Finding & Required<Pick<Finding, 'covers' | 'path'>> & { readonly token: Timestamp }

export const isTrusted = (finding: Finding): finding is TrustedFinding => finding.path !== undefined

export const earliest = (times: readonly Date[]): Date | undefined => times.toSorted((a, b) => +a - +b)[0]

function isRequiredAuthority(authority: Certificate, { signer }: TrustOptions): boolean {
  if (signer === undefined) return true
  return typeof signer === 'string'
    ? sameName(authority.subject, signer)
    : passesTest(authority, signer, 'timestampTrust.signer')
}

export class Evidence {
  /** The time for whatever no timestamp protects. */
  readonly present: Date
  readonly coverage: Coverage
  readonly certificates: readonly Certificate[]
  /** Archive timestamps have their own bound on work, so that a long series of them leaves enough for the others. */
  private readonly budgets = { archive: new PathBudget(), other: new PathBudget() }
  private readonly paths = new Map<Timestamp, { readonly at: Date; readonly path: Certificate[] }>()

  private constructor(
    readonly parts: SignatureParts,
    readonly options: EvidenceOptions,
    private readonly stamps: readonly Stamp[],
    readonly status: EmbeddedStatus,
  ) {
    this.present = options.trust?.at ?? options.timestampTrust?.at ?? new Date()
    this.coverage = new Coverage(parts, options)
    this.certificates = certificatesAtHand(parts, stamps, status)
  }

  static async read(parts: SignatureParts, options: EvidenceOptions): Promise<Evidence> {
    const stamps = await readStamps(unsignedTimestamps(parts.unsigned))
    const needsStatus = options.trust ?? options.timestampTrust
    const status = needsStatus ? await embeddedStatus(parts, stamps) : { crls: [], ocspResponses: [] }
    return new Evidence(parts, options, stamps, status)
  }

  /** All the certificates at hand, the caller's and the signature's. None is trusted for being in this list. */
  get allCertificates() {
    const { trust, timestampTrust } = this.options
    return [...listOf(trust?.certificates), ...listOf(timestampTrust?.certificates), ...this.certificates]
  }

  /** The options for checking a path under `anchored` at a time, with all the data at hand. */
  pathOptions(anchored: TrustOptions, at: Date): TrustOptions {
    const { trust, timestampTrust, allow = [] } = this.options
    const { crls, ocspResponses } = statusIn(this.status)
    return {
      ...anchored,
      at,
      retrospective: true,
      allow: [...allow, ...listOf(anchored.allow)],
      certificates: this.allCertificates,
      crls: [...listOf(trust?.crls), ...listOf(timestampTrust?.crls), ...crls],
      ocspResponses: [...listOf(trust?.ocspResponses), ...listOf(timestampTrust?.ocspResponses), ...ocspResponses],
    }
  }

  private budgetFor({ kind }: Stamp): PathBudget {
    return kind === 'archive' ? this.budgets.archive : this.budgets.other
  }

  /** The path of a token's authority at a time, or else why the token is not trusted. Its input is not checked here. */
  private async authorityOf(token: Timestamp, time: Date, budget: PathBudget): Promise<Certificate[] | string> {
    const { trust, timestampTrust } = this.options
    if (!timestampTrust) return 'No authority is trusted, because timestampTrust was not given.'
    if ((trust?.at ?? timestampTrust.at) && token.time > this.present)
      return `The timestamp is later than the time of validation, ${this.present.toISOString()}.`
    // Two clocks can disagree, but a token cannot have been protected before it was made.
    const at = time < token.time ? token.time : time
    const known = this.paths.get(token)
    if (known && +known.at === +at) return known.path
    try {
      const path = await validateTimestamp(token, {
        ...this.pathOptions(timestampTrust, at),
        digest: token.digest,
        budget,
      })
      if (!isRequiredAuthority(path[0], timestampTrust))
        return `The authority ${quote(path[0].subject)} is valid, but it is not the one that timestampTrust.signer requires.`
      this.paths.set(token, { at, path })
      return path
    } catch (error) {
      return coded(error).message
    }
  }

  /**
   * The time at which to check the signer's path before the signature is known to be good. An archive timestamp covers
   * the references, which must not be touched until then. So here its authority is checked and its input is not, and
   * {@link judge} has the last word.
   */
  async provisionalTime(): Promise<Date> {
    if (!this.options.timestampTrust) return this.present
    const archiveTimes: Date[] = []
    const signatureTimes: Date[] = []
    for (const stamp of this.stamps.toReversed()) {
      const { kind, token } = stamp
      if (!token || kind === 'references') continue
      if (kind === 'signature' && typeof (await this.coveredBy(stamp, token)) === 'string') continue
      // The nearest archive timestamp may turn out to be a stray one, so the next few are tried too.
      for (const time of [...archiveTimes.slice(0, 3), this.present]) {
        if (typeof (await this.authorityOf(token, time, this.budgetFor(stamp))) === 'string') continue
        ;(kind === 'archive' ? archiveTimes : signatureTimes).unshift(token.time)
        break
      }
    }
    return earliest(signatureTimes) ?? this.present
  }

  /** The elements that a token covers, or else why it does not cover what it should. */
  private async coveredBy({ element }: Stamp, token: Timestamp): Promise<Set<Element> | string> {
    try {
      const input = await this.coverage.inputCoveredBy(element, token)
      if (input) return new Set(input.filter((part): part is Element => !isReference(part)))
      return `The timestamp dated ${token.time.toISOString()} covers other data.`
    } catch (error) {
      return coded(error).message
    }
  }

  private async checkValidity(stamp: Stamp): Promise<Finding> {
    const { token } = stamp
    if (!token) return stamp
    const covers = await this.coveredBy(stamp, token)
    if (typeof covers === 'string') return { ...stamp, problem: covers }
    try {
      const certificates = [...this.allCertificates, ...listOf(this.options.timestampTrust?.anchors)]
      const budget = this.budgetFor(stamp)
      if (!this.paths.has(token)) await verifyTimestamp(token, { digest: token.digest, certificates, budget })
      return { ...stamp, covers }
    } catch (error) {
      return { ...stamp, problem: coded(error).message }
    }
  }

  /** Judges every token, the last one first, since an authority is checked at the next trusted archive timestamp. */
  async judge(contentStamps: readonly Stamp[]): Promise<Finding[]> {
    const findings: Finding[] = []
    for (const stamp of [...contentStamps, ...this.stamps].reverse()) {
      let finding = await this.checkValidity(stamp)
      if (finding.covers && finding.token) {
        const protectedAt = findings
          .filter(isTrusted)
          .filter(({ kind, covers }) => kind === 'archive' && (stamp.kind === 'content' || covers.has(stamp.element)))
          .map(({ token }) => token.time)
        const outcome = await this.authorityOf(
          finding.token,
          earliest(protectedAt) ?? this.present,
          this.budgetFor(stamp),
        )
        finding = typeof outcome === 'string' ? { ...finding, problem: outcome } : { ...finding, path: outcome }
      }
      findings.push(finding)
    }
    return findings.reverse()
  }
}
