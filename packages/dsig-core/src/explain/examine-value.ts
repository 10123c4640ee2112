// SignatureValue: whose key it matches, and why it may match none.
import { runAsync } from '@xmlseal/digest/internal'
import { findCandidatesSteps } from '@xmlseal/keyinfo/internal'
import { type PublicKey, sameKey, signatureFromDer } from '@xmlseal/keys'
import { summarizeCertificate } from '@xmlseal/x509/names'
import { type Element, quote } from '@xmlseal/xml-nodeset'
import { checkLimit } from '../options/limits.js'
import type { Policy, SigningMethods } from '../options/policy.js'
import { readSignature, type SignatureSyntax } from '../syntax/signature.js'
import { anyFault, type Key, keyFault } from '../trust/candidates.js'
import { costOfCheck } from '../trust/key-budget.js'
import { canonicalSignedInfo } from '../verify/signature-value.js'
import { attempt, type Context, depthOf, problemOf, usualCauses } from './context.js'
import { firstDifference } from './difference.js'
import type { Finding, Problem, SignatureReport } from './report.js'

/** The search for a cause uses this many of the likeliest keys. */
const MOST_KEYS = 8

/** Trials count their work in characters, of which this many take as long as one unit of `costOfCheck`. */
const CHARACTERS_PER_MICROSECOND = 30

interface Claim {
  /** Undefined when there is no KeyInfo. */
  readonly keyNames?: readonly string[]
  /** The keys that `verify` would try, in its order. */
  readonly candidates: readonly PublicKey[]
  readonly problem?: Problem
}

async function readClaim({ keyInfo: element }: SignatureSyntax, { readKeyInfo, keyBudget }: Context): Promise<Claim> {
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

/** The candidate that made the signature, where that is known, and otherwise the likeliest one. */
function claimedSignerOf(
  { keyNames, candidates, problem }: Claim,
  signer?: PublicKey,
): SignatureReport['claimedSigner'] {
  if (!keyNames) return undefined
  const key = signer ?? candidates.at(0)
  const der = key?.certificate
  try {
    return {
      keyNames,
      keyType: key && `${key.type.toUpperCase()} ${key.curve?.name ?? key.bits}`,
      certificate: der && { ...summarizeCertificate(der), der },
      ...(problem && !signer ? { problem } : undefined),
    }
  } catch (error) {
    return { keyNames, problem: problemOf(error) }
  }
}

const describeKey = ({ certificate }: PublicKey): string =>
  certificate ? `the key of ${quote(summarizeCertificate(certificate).subject)}` : 'the key'

class ValueCheck {
  problem: Problem | undefined

  constructor(
    private readonly signature: SignatureSyntax,
    private readonly methods: SigningMethods,
    private readonly octets: Uint8Array,
    private readonly context: Context,
  ) {}

  async signerAmong<Candidate extends Key>(
    keys: readonly Candidate[],
    octets = this.octets,
  ): Promise<Candidate | undefined> {
    for (const key of keys) if (await this.matches(key, octets, this.signature.value)) return key
    return undefined
  }

  private async matches(key: Key, octets: Uint8Array, value: Uint8Array): Promise<boolean> {
    const { method, parameters } = this.methods
    try {
      if (key.type !== 'secret') checkLimit(this.context.limits, 'keySize', key.bits)
      return (await method.verify(key, octets, value, parameters)) === true
    } catch (error) {
      this.problem ??= problemOf(error)
      return false
    }
  }

  /** The candidate from KeyInfo that made the signature. The document chose these keys, so each try is charged. */
  async claimedAmong(candidates: readonly PublicKey[]): Promise<PublicKey | undefined> {
    const { keyBudget } = this.context
    for (const key of candidates) {
      keyBudget.check(this.signature.element)
      keyBudget.charge(key, this.octets.length)
      if (await this.matches(key, this.octets, this.signature.value)) return key
    }
    return undefined
  }

  /** `untried` are the keys in KeyInfo, when the caller gave others. */
  async findCause(keys: readonly Key[], untried: readonly PublicKey[]): Promise<Finding | undefined> {
    const { signature, octets, context } = this
    const { trials, limits, trialProcessor } = context
    const cost = keys.reduce(
      (sum, key) => sum + CHARACTERS_PER_MICROSECOND * costOfCheck(key, octets.length),
      octets.length,
    )
    if (!trials.afford(cost)) return undefined

    const other = await attempt(() => this.claimedAmong(untried))
    if (other)
      return {
        cause: 'other-key',
        message: `it was signed with ${describeKey(other)} in KeyInfo, not with the key that you gave`,
      }
    for (const key of keys) {
      const value =
        key.type === 'ec' || key.type === 'dsa'
          ? await attempt(() => signatureFromDer(signature.value, key))
          : undefined
      if (value && (await this.matches(key, octets, value)))
        return {
          cause: 'der-signature',
          message: 'the value is right, but it is in DER; XML Signature wants r and s at fixed width',
        }
    }

    const { signedInfo: root, element } = signature
    const { canonicalization: method } = this.methods
    const subject = { root, signature: element, isEnveloped: false, comments: true, method }
    const octetsOf = (moved: Element): Uint8Array =>
      canonicalSignedInfo(readSignature(moved, limits).signedInfo, method, trialProcessor)
    const suspect = { octets, signature: element, subject, depth: depthOf(root), isEnveloped: false, octetsOf }
    return trials.run(
      usualCauses(suspect, context),
      cost,
      async (tried) => (await this.signerAmong(keys, tried)) !== undefined,
    )
  }
}

export async function examineValue(
  signature: SignatureSyntax,
  index: number,
  policy: Policy,
  context: Context,
): Promise<Partial<SignatureReport> & Pick<SignatureReport, 'status'>> {
  const { givenKeys, original, limits, processor } = context
  const claim = await readClaim(signature, context)
  const claimedSigner = claimedSignerOf(claim)
  try {
    const methods = policy.admitSigningMethods(signature)
    const octets = canonicalSignedInfo(signature.signedInfo, methods.canonicalization, processor)
    const suitable = claim.candidates.filter(({ type }) => type === methods.method.keyType)
    // With no key of the right type, trying another gives the problem to report.
    const candidates = suitable.length > 0 ? suitable : claim.candidates.slice(0, 1)
    const isGiven = givenKeys.length > 0
    const keys = isGiven ? givenKeys : candidates
    const read = { claimedSigner, canonicalSignedInfo: octets }
    if (keys.length === 0) return { ...read, status: 'unchecked' }
    const smallest = keys.reduce((bits, key) => Math.min(bits, key.type === 'secret' ? 0 : key.bits), Infinity)
    checkLimit(limits, 'keySize', smallest)

    const check = new ValueCheck(signature, methods, octets, context)
    const checked = { ...read, checkedWith: isGiven ? ('given key' as const) : ('KeyInfo' as const) }
    const signer = await (isGiven ? check.signerAmong(keys) : check.claimedAmong(candidates))
    policy.admitKey(signer ?? keys[0])
    if (signer) {
      const claimed = signer.type === 'secret' ? undefined : candidates.find((key) => sameKey(key, signer))
      const isClaimed = claimed || signer.type === 'secret' || candidates.length === 0
      const message = 'it was signed with the key that you gave, which is not the one in KeyInfo'
      return {
        ...checked,
        claimedSigner: claimedSignerOf(claim, claimed),
        status: 'matches',
        finding: isClaimed ? undefined : { cause: 'other-key', message },
      }
    }

    const { problem } = check
    const signed = original?.signatures[index]
    const originalOctets = await attempt(
      () =>
        signed &&
        canonicalSignedInfo(readSignature(signed, limits).signedInfo, methods.canonicalization, original.processor),
    )
    const difference = originalOctets && firstDifference(originalOctets, octets)
    const finding = await (isGiven ? check.findCause(keys, suitable) : check.findCause(keys.slice(0, MOST_KEYS), []))
    return { ...checked, status: 'differs', problem, difference, finding }
  } catch (error) {
    return { claimedSigner, status: 'unchecked', problem: problemOf(error) }
  }
}
