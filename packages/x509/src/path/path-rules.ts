// What RFC 5280 section 6.1 asks of a path whose names chain and whose signatures hold.

import type { Certificate } from '../certificate/certificate.js'
import { BASIC_CONSTRAINTS, KEY_USAGE, KNOWN_IN_CERTIFICATES, USAGE } from '../certificate/extension-types.js'
import { refusal } from '../certificate/refusal.js'
import type { Budget } from './budget.js'
import { checkNameConstraints } from './name-constraints.js'
import { checkPolicies } from './policies.js'

/** `path` is leaf first, anchor last. The anchor is held to its own dates and constraints, as RFC 5937 has it. */
export function checkPathRules(path: readonly Certificate[], at: Date, budget: Budget): void {
  for (const [index, certificate] of path.entries()) {
    checkValidity(certificate, at)
    const unknown = certificate.extensions.unknownCritical(KNOWN_IN_CERTIFICATES)
    if (unknown) throw refusal(certificate, `has the critical extension ${unknown}, which is not understood`)
    if (index === 0) continue

    // A CA's certificates for its own other keys neither count nor are constrained.
    const below = path.slice(0, index).filter((lower, depth) => depth === 0 || !lower.selfIssued)
    checkMayIssue(certificate, below.length - 1, index === path.length - 1)
    checkNameConstraints(certificate, below, budget)
  }
  checkPolicies(path.slice(0, -1).reverse())
}

/** Whether the key may be put to one of these uses. Without the extension it may be put to any. */
export function mayBeUsedFor(certificate: Certificate, usages: number): boolean {
  return ((certificate.extensions.get(KEY_USAGE) ?? usages) & usages) !== 0
}

export function maySign(certificate: Certificate): boolean {
  return mayBeUsedFor(certificate, USAGE.digitalSignature | USAGE.nonRepudiation)
}

/** `occasion` introduces the time in the message. */
export function checkValidity(certificate: Certificate, at: Date, occasion = 'the time of validation is'): void {
  const { notBefore, notAfter } = certificate
  const now = `${occasion} ${at.toISOString()}`
  if (at < notBefore) throw refusal(certificate, `is not valid before ${notBefore.toISOString()}, and ${now}`)
  // The period includes the whole of its last second.
  if (at.getTime() >= notAfter.getTime() + 1000)
    throw refusal(certificate, `expired on ${notAfter.toISOString()}, and ${now}`)
}

function checkMayIssue(ca: Certificate, casBelow: number, isAnchor: boolean): void {
  const constraints = ca.extensions.get(BASIC_CONSTRAINTS)
  // Old roots predate basicConstraints.
  const isOldRoot = isAnchor && ca.selfIssued && (ca.version === 1 || ca.extensions.get(KEY_USAGE) !== undefined)
  if (!(constraints?.isCa ?? isOldRoot)) {
    throw refusal(ca, 'has issued a certificate, but its basic constraints do not make it a CA')
  }
  if (!mayBeUsedFor(ca, USAGE.keyCertSign)) {
    throw refusal(ca, 'has issued a certificate, but its key usage lacks keyCertSign')
  }
  if (constraints && casBelow > constraints.pathLength) {
    throw refusal(ca, `has a path length constraint of ${constraints.pathLength}, but ${casBelow} CAs stand below it`)
  }
}
