// SignatureValue: whose key it matches, and why it may match none.
import { type PublicKey, sameKey } from '@xmlseal/keys'
import { summarizeCertificate } from '@xmlseal/x509/names'
import { quote, XmlError } from '@xmlseal/xml-nodeset'
import { checkLimit } from '../../options/limits.js'
import type { Policy, SigningMethods } from '../../options/policy.js'
import { readSignature, type SignatureSyntax } from '../../syntax/signature.js'
import type { Key } from '../../trust/candidates.js'
import { costOfCheck } from '../../trust/key-budget.js'
import { canonicalSignedInfo } from '../../verify/signature-value.js'
import { costOfWalk } from '../bounds.js'
import { attempt, type Context, problemOf } from '../context.js'
import { firstDifference } from '../difference.js'
import type { Comparison, Fault, Finding, Problem, SignatureReport } from '../report.js'
import { type Change, findingOf } from '../search/trial.js'
import { claimedSignerOf, readClaim } from './claimed-signer.js'
import { ValueDiagnosis } from './diagnose-value.js'

export type ValueReport = Comparison &
  Pick<SignatureReport, 'claimedSigner' | 'checkedWith' | 'canonicalSignedInfo' | 'fault'>

/** The search for a cause uses this many of the given keys, and this many of those in KeyInfo. */
const MOST_KEYS = 8

const NOT_IN_KEY_INFO: Finding = {
  cause: 'other-key',
  message: 'It matches the key that you gave, which is not the one in KeyInfo.',
}

function withKeyInKeyInfo({ certificate }: PublicKey): Change {
  const name = certificate ? `the key of ${quote(summarizeCertificate(certificate).subject)}` : 'the key'
  const note =
    'That is not the key that you gave. Anyone can put a key into KeyInfo, so ask the signer before you trust it.'
  return { cause: 'other-key', how: `${name} in KeyInfo`, note }
}

class ValueCheck {
  /** The first error that a key met. */
  problem: Problem | undefined

  constructor(
    private readonly signature: SignatureSyntax,
    private readonly methods: SigningMethods,
    private readonly octets: Uint8Array,
    private readonly context: Context,
  ) {}

  /** Every check is charged, except one that a given key passes: the document decides how many there are. */
  async signerAmong<Candidate extends Key>(
    keys: readonly Candidate[],
    isGiven: boolean,
  ): Promise<Candidate | undefined> {
    const { keyBudget, searcher } = this.context
    for (const key of keys) {
      this.checkBudget(isGiven)
      const matches = await this.matches(key)
      if (!matches || !isGiven) {
        keyBudget.charge(key, this.octets.length)
        searcher.budget.spend(costOfCheck(key, this.octets.length))
      }
      if (matches) return key
    }
    return undefined
  }

  private checkBudget(isGiven: boolean): void {
    const { element } = this.signature
    try {
      this.context.keyBudget.check(element)
    } catch (cause) {
      if (!isGiven) throw cause
      const message = 'This signature was not checked, because too much work was spent on those before it.'
      throw new XmlError('ERR_LIMIT', message, element.position, { cause })
    }
  }

  private async matches(key: Key): Promise<boolean> {
    const { method, parameters } = this.methods
    try {
      if (key.type !== 'secret') checkLimit(this.context.limits, 'keySize', key.bits)
      return (await method.verify(key, this.octets, this.signature.value, parameters)) === true
    } catch (error) {
      this.problem ??= problemOf(error)
      return false
    }
  }

  /** None of `keys` matches. `untried` are the keys in KeyInfo, when the caller gave others. */
  async diagnose(
    keys: readonly Key[],
    untried: readonly PublicKey[],
  ): Promise<{ fault: Fault; finding?: Finding; signer?: Key }> {
    const others = untried.filter((other) => !keys.some((key) => key.type !== 'secret' && sameKey(key, other)))
    const plainly = await attempt(() => this.signerAmong(others, false))
    if (plainly) return { fault: 'key', finding: findingOf([withKeyInKeyInfo(plainly)]), signer: plainly }

    const diagnosis = new ValueDiagnosis(this.signature, this.methods, this.octets, this.context)
    let areAllWrong = keys.length <= MOST_KEYS
    for (const key of keys.slice(0, MOST_KEYS)) {
      const { isSigner, changes } = await diagnosis.of(key)
      if (isSigner) return { fault: faultOf(changes), finding: changes && findingOf(changes), signer: key }
      areAllWrong &&= isSigner === false
    }
    for (const key of others.slice(0, MOST_KEYS)) {
      const { isSigner, changes } = await diagnosis.of(key)
      if (isSigner)
        return { fault: 'key', finding: changes && findingOf([withKeyInKeyInfo(key), ...changes]), signer: key }
    }
    return { fault: areAllWrong ? 'key' : 'key-or-signed-info' }
  }
}

const OF_THE_VALUE: readonly Change['cause'][] = ['der-signature', 'value-encoding', 'signature-method', 'signed-data']

/** The key is the signer's. What is left to blame is how the value was made, or what it was made over. */
const faultOf = (changes: readonly Change[] | undefined): Fault =>
  changes?.every(({ cause }) => OF_THE_VALUE.includes(cause)) ? 'signature-value' : 'signed-info'

export async function examineValue(
  signature: SignatureSyntax,
  index: number,
  policy: Policy,
  context: Context,
): Promise<ValueReport> {
  const { givenKeys, original, limits, processor } = context
  const claim = await readClaim(signature, context)
  try {
    const methods = policy.admitSigningMethods(signature)
    const octets = canonicalSignedInfo(signature.signedInfo, methods.canonicalization, processor)
    context.searcher.budget.spend(costOfWalk(signature.signedInfo))
    const suitable = claim.candidates.filter(({ type }) => type === methods.method.keyType)
    // With no key of the right type, trying another gives the problem to report.
    const candidates = suitable.length > 0 ? suitable : claim.candidates.slice(0, 1)
    const inKeyInfo = (signer: Key | undefined): PublicKey | undefined =>
      signer && signer.type !== 'secret' ? candidates.find((key) => sameKey(key, signer)) : undefined
    const isGiven = givenKeys.length > 0
    const keys = isGiven ? givenKeys : candidates
    if (keys.length === 0)
      return { claimedSigner: await claimedSignerOf(claim), canonicalSignedInfo: octets, status: 'unchecked' }
    const smallest = keys.reduce((bits, key) => Math.min(bits, key.type === 'secret' ? 0 : key.bits), Infinity)
    checkLimit(limits, 'keySize', smallest)

    const check = new ValueCheck(signature, methods, octets, context)
    const checked = {
      canonicalSignedInfo: octets,
      checkedWith: isGiven ? ('given key' as const) : ('KeyInfo' as const),
    }
    const signer = await check.signerAmong(keys, isGiven)
    policy.admitKey(signer ?? keys[0])
    if (signer) {
      const claimed = inKeyInfo(signer)
      const isClaimed = claimed || signer.type === 'secret' || candidates.length === 0
      const finding = isClaimed ? undefined : { ...NOT_IN_KEY_INFO }
      return { claimedSigner: await claimedSignerOf(claim, claimed), ...checked, status: 'matches', finding }
    }

    const { problem } = check
    const signed = original?.signatures[index]
    const originalOctets = await attempt(
      () =>
        signed &&
        canonicalSignedInfo(readSignature(signed, limits).signedInfo, methods.canonicalization, original.processor),
    )
    const difference = originalOctets && firstDifference(originalOctets, octets)
    const { signer: found, ...diagnosis } = await check.diagnose(keys, isGiven ? suitable : [])
    const claimedSigner = await claimedSignerOf(claim, inKeyInfo(found))
    return { claimedSigner, ...checked, status: 'differs', problem, difference, ...diagnosis }
  } catch (error) {
    return { claimedSigner: await claimedSignerOf(claim), status: 'unchecked', problem: problemOf(error) }
  }
}
