// Certificate policies, by RFC 5280 section 6.1 with its default inputs: any policy will do, none is inhibited.
import type { Certificate } from '../certificate/certificate.js'
import {
  CERTIFICATE_POLICIES,
  INHIBIT_ANY_POLICY,
  POLICY_CONSTRAINTS,
  POLICY_MAPPINGS,
} from '../certificate/extension-types.js'
import { refusal } from '../certificate/refusal.js'

const ANY_POLICY = '2.5.29.32.0'

/**
 * `path` runs from the certificate below the anchor down to the leaf. With the default inputs it matters only
 * whether the valid_policy_tree is empty, so its deepest level stands for it, as a set that cannot grow exponentially.
 */
export function checkPolicies(path: readonly Certificate[]): void {
  let expected = new Set([ANY_POLICY])
  let explicitPolicy = Infinity
  let policyMapping = Infinity
  let inhibitAnyPolicy = Infinity

  for (const certificate of path) {
    const { extensions } = certificate
    const isLeaf = certificate === path.at(-1)
    const counts = isLeaf || !certificate.selfIssued
    const constraints = extensions.get(POLICY_CONSTRAINTS)

    // 6.1.3 (d) and (e)
    const asserted = extensions.get(CERTIFICATE_POLICIES) ?? []
    const valid = new Set(asserted.filter((id) => id !== ANY_POLICY && (expected.has(id) || expected.has(ANY_POLICY))))
    if (asserted.includes(ANY_POLICY) && (inhibitAnyPolicy > 0 || !counts)) for (const id of expected) valid.add(id)

    // 6.1.3 (f), and for the leaf 6.1.5 (a), (b) and (g)
    const required = isLeaf ? explicitPolicy <= 1 || constraints?.requireExplicitPolicy === 0 : explicitPolicy <= 0
    if (required && valid.size === 0) {
      throw refusal(certificate, 'has no certificate policy that holds for the whole path, and the path requires one')
    }
    if (isLeaf) return

    // 6.1.4 (a) and (b)
    const mappings = extensions.get(POLICY_MAPPINGS) ?? []
    if (mappings.some(({ from, to }) => from === ANY_POLICY || to === ANY_POLICY)) {
      throw refusal(certificate, 'maps a policy to or from anyPolicy')
    }
    expected = new Set(valid)
    for (const { from } of mappings) expected.delete(from)
    for (const { from, to } of mappings) if (policyMapping > 0 && valid.has(from)) expected.add(to)

    // 6.1.4 (h) to (j)
    const step = counts ? 1 : 0
    explicitPolicy = Math.min(explicitPolicy - step, constraints?.requireExplicitPolicy ?? Infinity)
    policyMapping = Math.min(policyMapping - step, constraints?.inhibitPolicyMapping ?? Infinity)
    inhibitAnyPolicy = Math.min(inhibitAnyPolicy - step, extensions.get(INHIBIT_ANY_POLICY) ?? Infinity)
  }
}
