// Whom KeyInfo names, and which keys it offers.
import { digest, SHA256 } from '@xmlseal/digest'
import { runAsync } from '@xmlseal/digest/internal'
import { findCandidatesSteps } from '@xmlseal/keyinfo/internal'
import type { PublicKey } from '@xmlseal/keys'
import { summarizeCertificate } from '@xmlseal/x509/names'
import type { SignatureSyntax } from '../../syntax/signature.js'
import { anyFault, keyFault } from '../../trust/candidates.js'
import { type Context, problemOf } from '../context.js'
import type { Problem, SignatureReport } from '../report.js'

export interface Claim {
  /** Undefined when there is no KeyInfo. */
  readonly keyNames?: readonly string[]
  /** The keys that `verify` would try, in its order. */
  readonly candidates: readonly PublicKey[]
  readonly problem?: Problem
}

export async function readClaim(
  { keyInfo: element }: SignatureSyntax,
  { readKeyInfo, keyBudget }: Context,
): Promise<Claim> {
  if (!element) return { candidates: [] }
  try {
    keyBudget.check(element)
    const keyInfo = await runAsync(readKeyInfo(element))
    keyBudget.chargeReading(keyInfo)
    const { keys, fault } = await runAsync(findCandidatesSteps(keyInfo))
    const error = keyFault(keyInfo) ?? fault ?? (keys.length === 0 ? anyFault(keyInfo) : undefined)
    return { keyNames: keyInfo.keyNames, candidates: keys, problem: error ? problemOf(error) : undefined }
  } catch (error) {
    return { keyNames: [], candidates: [], problem: problemOf(error) }
  }
}

async function fingerprintOf(der: Uint8Array): Promise<string> {
  const digits = Array.from(await digest(SHA256, der), (byte) => byte.toString(16).padStart(2, '0'))
  return digits.join(':').toUpperCase()
}

/** Describes the candidate that made the signature, where that is known, and otherwise the likeliest one. */
export async function claimedSignerOf(
  { keyNames, candidates, problem }: Claim,
  signer?: PublicKey,
): Promise<SignatureReport['claimedSigner']> {
  if (!keyNames) return undefined
  const key = signer ?? candidates.at(0)
  const der = key?.certificate
  try {
    return {
      keyNames,
      keyType: key && `${key.type.toUpperCase()} ${key.curve?.name ?? key.bits}`,
      certificate: der && { ...summarizeCertificate(der), fingerprint256: await fingerprintOf(der), der },
      ...(problem && !signer ? { problem } : undefined),
    }
  } catch (error) {
    return { keyNames, problem: problemOf(error) }
  }
}
