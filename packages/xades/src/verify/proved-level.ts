// The highest baseline level that the evidence proves (ETSI EN 319 132-1 section 6.3).
import { type CertificateInput, PathBudget, readCertificates, revocationStatus } from '@xmlseal/x509'
import { type Element, quote } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import type { XadesLevel } from '../options/levels.js'
import { listOf } from '../options/read.js'
import { statusIn } from '../syntax/embedded-data.js'
import type { TimestampKind } from '../syntax/names.js'
import { type Evidence, type Finding, isTrusted, type TrustedFinding } from './evidence.js'

/** Copies of a trusted token cost their sender nothing, so only this many tokens of a kind are tried. */
const MOST_TRIED = 4

export interface ProvedLevel {
  readonly level: XadesLevel
  /** Why the next level is not proved. */
  readonly obstacle?: string
}

/** The signer's validated path, and the time at which it was checked. */
export interface SignerPath {
  readonly chain: readonly Uint8Array[]
  readonly at: Date
}

function whyNoneTrusted(findings: readonly Finding[], kind: TimestampKind): string {
  const ofKind = findings.filter((finding) => finding.kind === kind)
  const problem = (ofKind.find(({ covers }) => covers) ?? ofKind[0])?.problem
  return problem ? `No ${kind} timestamp is trusted. ${problem}` : `The signature has no ${kind} timestamp.`
}

/** Why the embedded data, or the part of it in `holders`, does not give the status of the signer and of an authority. */
async function missingStatus(
  evidence: Evidence,
  signer: SignerPath,
  stamps: readonly TrustedFinding[],
  budget: PathBudget,
  holders?: ReadonlySet<Element>,
): Promise<string | undefined> {
  const { allow, trust, timestampTrust } = evidence.options
  const data = { ...statusIn(evidence.status, holders), certificates: evidence.allCertificates, retrospective: true }

  async function gapIn(path: readonly CertificateInput[], at: Date, own: readonly string[] = []) {
    try {
      const statuses = await revocationStatus(path, { ...data, at, budget, allow: [...listOf(allow), ...own] })
      const index = statuses.findIndex((status) => status !== 'good')
      if (index < 0) return undefined
      const [{ subject }] = readCertificates(path[index])
      return `No embedded CRL or OCSP response gives the status of ${quote(subject)} on ${at.toISOString()}.`
    } catch (error) {
      return coded(error).message
    }
  }

  let gap = await gapIn(signer.chain, signer.at, trust?.allow)
  if (gap) return gap
  for (const { path, token } of stamps.slice(0, MOST_TRIED)) {
    gap = await gapIn(path, token.time, timestampTrust?.allow)
    if (!gap) break
  }
  return gap
}

export async function provedLevel(
  evidence: Evidence,
  findings: readonly Finding[],
  signer: SignerPath | undefined,
): Promise<ProvedLevel> {
  const trusted = findings.filter(isTrusted)
  const stamps = trusted.filter(({ kind }) => kind === 'signature')
  if (stamps.length === 0) return { level: 'B', obstacle: whyNoneTrusted(findings, 'signature') }
  if (!signer) return { level: 'T', obstacle: "The signer's path was not validated, because trust was not given." }
  const budget = new PathBudget()
  const gap = await missingStatus(evidence, signer, stamps, budget)
  if (gap) return { level: 'T', obstacle: gap }

  // The last archive timestamp covers the most.
  const archives = trusted.filter(({ kind }) => kind === 'archive').reverse()
  if (archives.length === 0) return { level: 'LT', obstacle: whyNoneTrusted(findings, 'archive') }
  for (const { covers } of archives.slice(0, MOST_TRIED)) {
    const covered = stamps.filter(({ element }) => covers.has(element))
    if (covered.length > 0 && !(await missingStatus(evidence, signer, covered, budget, covers))) return { level: 'LTA' }
  }
  return {
    level: 'LT',
    obstacle: 'No trusted archive timestamp covers the signature timestamp and the validation data.',
  }
}
