// Taking a signature to a level, by adding only what it lacks (ETSI EN 319 132-1 section 6.3).
import { type Certificate, PathBudget, verifyTimestamp } from '@xmlseal/x509'
import { coded, xadesError } from '../errors.js'
import { type Goal, reaches } from '../options/levels.js'
import { listOf } from '../options/read.js'
import { embeddedCertificates } from '../syntax/embedded-data.js'
import { kindOf } from '../syntax/names.js'
import { Coverage } from '../timestamps/coverage.js'
import { readStamps } from '../timestamps/read-stamps.js'
import { addArchiveTimestamp, addSignatureTimestamp, authorityOf, signedOctets } from './add-timestamp.js'
import { addValidationData } from './add-validation-data.js'
import { refuseIfArchived, refuseIfBroken } from './nothing-broken.js'
import type { SignedDocument, Xml } from './signed-document.js'

async function hasValidTimestamp({ parts, options }: SignedDocument, { validationData }: Goal): Promise<boolean> {
  const stamps = await readStamps(parts.unsigned.filter((property) => kindOf(property) === 'signature'))
  const coverage = new Coverage(parts, options)
  const given = typeof validationData === 'object' ? validationData.certificates : undefined
  const certificates = [...embeddedCertificates(parts, stamps), ...listOf(given)]
  const budget = new PathBudget()
  for (const { element, token } of stamps) {
    try {
      if (!token || !(await coverage.inputCoveredBy(element, token))) continue
      await verifyTimestamp(token, { digest: token.digest, certificates, budget })
      return true
    } catch (error) {
      coded(error)
    }
  }
  return false
}

/** `chain` starts with the signer's certificate. Level T does without it. */
export async function raiseLevel(original: SignedDocument, chain: readonly Certificate[], goal: Goal): Promise<Xml> {
  const { level } = goal
  if (level === 'B') return original.xml
  refuseIfArchived(original)
  if (reaches(level, 'LT') && chain.length === 0)
    throw xadesError(
      `Level ${level} needs the certificate that the signed properties name, and the signature does not carry it. Pass it in validationData.certificates.`,
    )
  // What can fail without the network comes first.
  if (level === 'LTA') authorityOf(goal)
  const referenceOctets = level === 'LTA' ? await signedOctets(original) : undefined

  let signed = original
  // Whoever asks for level T with an authority wants that authority's timestamp, whichever others are there.
  const wantsTimestamp = level === 'T' && goal.timestamp !== undefined
  if (wantsTimestamp || !(await hasValidTimestamp(signed, goal))) signed = await addSignatureTimestamp(signed, goal)
  if (reaches(level, 'LT')) signed = await addValidationData(signed, chain, goal)
  if (referenceOctets) signed = await addArchiveTimestamp(signed, referenceOctets, goal)
  if (signed !== original) await refuseIfBroken(original, signed, [original.parts.qualifyingProperties])
  return signed.xml
}
