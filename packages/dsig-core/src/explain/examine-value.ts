// SignatureValue: whose key it matches, and why it may match none.
import { runAsync } from '@xmlseal/digest/internal'
import { findSigners } from '@xmlseal/keyinfo'
import { importPublicKeys, type PublicKey, sameKey, signatureFromDer } from '@xmlseal/keys'
import { summarizeCertificate } from '@xmlseal/x509/names'
import { type Element, quote } from '@xmlseal/xml-nodeset'
import { checkLimit } from '../options/limits.js'
import type { Policy, SigningMethods } from '../options/policy.js'
import { readSignature, type SignatureSyntax } from '../syntax/signature.js'
import type { Key } from '../trust/trust-source.js'
import { canonicalSignedInfo } from '../verify/signature-value.js'
import { attempt, type Context, depthOf, problemOf, usualCauses } from './context.js'
import { firstDifference } from './difference.js'
import type { Finding, Problem, SignatureReport } from './report.js'

/** Of the keys in one KeyInfo, this many are tried. */
const MOST_KEYS = 8

interface Claim {
  readonly claimedSigner?: SignatureReport['claimedSigner']
  readonly signers: readonly PublicKey[]
  /** The keys of its other certificates. */
  readonly others: readonly PublicKey[]
}

async function readClaim({ keyInfo: element }: SignatureSyntax, { readKeyInfo }: Context): Promise<Claim> {
  if (!element) return { signers: [], others: [] }
  try {
    const keyInfo = await runAsync(readKeyInfo(element))
    const signers = (await findSigners(keyInfo)).slice(0, MOST_KEYS)
    const certified = await attempt(() => importPublicKeys(keyInfo.certificates.slice(0, MOST_KEYS)))
    const others = (certified ?? []).filter((key) => !signers.some((signer) => sameKey(key, signer)))
    const [key] = signers
    const der = key?.certificate
    const claimedSigner = {
      keyNames: keyInfo.keyNames,
      keyType: key && `${key.type.toUpperCase()} ${key.curve?.name ?? key.bits}`,
      certificate: der && { ...summarizeCertificate(der), der },
    }
    return { claimedSigner, signers, others }
  } catch (error) {
    return { claimedSigner: { keyNames: [], problem: problemOf(error) }, signers: [], others: [] }
  }
}

/** In the units of a trial's work: characters. */
const costOfChecking = (key: Key): number =>
  key.type === 'secret'
    ? 2_000
    : key.type === 'rsa'
      ? key.bits ** 2 / 400
      : key.type === 'dsa'
        ? key.bits ** 2 / 50
        : key.bits ** 2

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

  async findCause(keys: readonly Key[], { signers, others }: Claim): Promise<Finding | undefined> {
    const { signature, octets, context } = this
    const { trials, givenKeys, limits, trialProcessor } = context
    const untried = givenKeys.length > 0 ? [...signers, ...others] : others
    const cost = keys.reduce((sum, key) => sum + costOfChecking(key), octets.length)
    if (!trials.afford(untried.reduce((sum, key) => sum + costOfChecking(key), cost))) return undefined

    const other = await this.signerAmong(untried)
    if (other) {
      const expected = givenKeys.length > 0 ? 'the key that you gave' : 'that of the first certificate in the chain'
      return {
        cause: 'other-key',
        message: `it was signed with ${describeKey(other)} in KeyInfo, not with ${expected}`,
      }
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
  const { claimedSigner } = claim
  try {
    const methods = policy.admitSigningMethods(signature)
    const octets = canonicalSignedInfo(signature.signedInfo, methods.canonicalization, processor)
    const keys = givenKeys.length > 0 ? givenKeys : claim.signers
    const read = { claimedSigner, canonicalSignedInfo: octets }
    if (keys.length === 0) return { ...read, status: 'unchecked' }
    const smallest = keys.reduce((bits, key) => Math.min(bits, key.type === 'secret' ? 0 : key.bits), Infinity)
    checkLimit(limits, 'keySize', smallest)

    const check = new ValueCheck(signature, methods, octets, context)
    const checked = { ...read, checkedWith: givenKeys.length > 0 ? ('given key' as const) : ('KeyInfo' as const) }
    const signer = await check.signerAmong(keys)
    policy.admitKey(signer ?? keys[0])
    if (signer) {
      const isClaimed = signer.type === 'secret' || claim.signers.every((key) => sameKey(key, signer))
      const message = 'it was signed with the key that you gave, which is not the one in KeyInfo'
      return { ...checked, status: 'matches', finding: isClaimed ? undefined : { cause: 'other-key', message } }
    }

    const { problem } = check
    const signed = original?.signatures[index]
    const originalOctets = await attempt(
      () =>
        signed &&
        canonicalSignedInfo(readSignature(signed, limits).signedInfo, methods.canonicalization, original.processor),
    )
    const difference = originalOctets && firstDifference(originalOctets, octets)
    return { ...checked, status: 'differs', problem, difference, finding: await check.findCause(keys, claim) }
  } catch (error) {
    return { claimedSigner, status: 'unchecked', problem: problemOf(error) }
  }
}
