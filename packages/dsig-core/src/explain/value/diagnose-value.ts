// Why a SignatureValue does not match: the key, the spelling of the value, the method, or SignedInfo.
import { SHA256 } from '@xmlseal/digest'
import {
  type PublicKey,
  RSA_PSS,
  type SignatureMethod,
  type SignatureParameters,
  signatureMethod,
  signatureMethods,
} from '@xmlseal/keys'
import type { SigningMethods } from '../../options/policy.js'
import type { SignatureSyntax } from '../../syntax/signature.js'
import type { Key } from '../../trust/candidates.js'
import { costOfCheck } from '../../trust/key-budget.js'
import { equalBytes } from '../../verify/digest-value.js'
import { costOfSetUp } from '../bounds.js'
import { editorsFor } from '../causes/editors.js'
import { attempt, type Context } from '../context.js'
import type { Goal } from '../search/search.js'
import type { Change } from '../search/trial.js'
import { type DigestForm, type RsaMessage, readRsaMessage } from './rsa-message.js'
import { OTHER_DATA, signedInfoTrials } from './signed-info-trials.js'
import { type ValueReading, valueReadings } from './value-readings.js'

/** What is known of one key. */
export interface Diagnosis {
  /** Whether the key made the value, over whatever data. Undefined when that cannot be told. */
  readonly isSigner?: boolean
  /** The changes after which the value matches. */
  readonly changes?: readonly Change[]
}

const FORMS: Record<DigestForm, Change[]> = {
  standard: [],
  'without NULL': [
    {
      cause: 'signature-method',
      how: 'when its DigestInfo may lack the NULL parameter',
      note: "Some old signers leave it out. To accept it, add 'legacy' to allow.",
    },
  ],
  bare: [
    {
      cause: 'signature-method',
      how: 'as a bare digest',
      note: 'The signer must put the digest into a DigestInfo before it pads it.',
    },
  ],
}

/** Where the platform lacks the RSA operation, it is done with BigInt, which is this much slower. */
const SLOWER_OPENING = 4

const nameOf = (uri: string): string => uri.slice(uri.indexOf('#') + 1)

export class ValueDiagnosis {
  constructor(
    private readonly signature: SignatureSyntax,
    private readonly methods: SigningMethods,
    private readonly octets: Uint8Array,
    private readonly context: Context,
  ) {}

  async of(key: Key): Promise<Diagnosis> {
    if (key.type !== this.methods.method.keyType) return { isSigner: false }
    if (key.type !== 'secret' && key.bits > this.context.limits.keySize) return {}
    const readings = [...valueReadings(this.signature.value, key)]
    const isBuiltIn = signatureMethods.includes(this.methods.method)
    if (key.type === 'rsa' && isBuiltIn && (await attempt(() => key.spki))) {
      const diagnosis = await this.ofRsa(key, readings)
      // The padding of PSS is not recognized with every hash, nor with the longest salts.
      const mayBeUnrecognized = this.statesPss() && !/#sha\d+-rsa-MGF1$/.test(this.methods.method.uri)
      if (diagnosis.isSigner || !mayBeUnrecognized) return diagnosis
    }
    for (const reading of readings) {
      const changes =
        (await this.withOtherHash(key, reading.value)) ?? (await this.search(this.verifying(key, reading.value)))
      if (changes) return { isSigner: true, changes: [...reading.changes, ...changes] }
    }
    return readings.length === 0 && isBuiltIn ? { isSigner: false } : {}
  }

  private async ofRsa(key: PublicKey, readings: readonly ValueReading[]): Promise<Diagnosis> {
    for (const { value, changes: spelling } of readings) {
      if (!this.context.searcher.budget.afford(SLOWER_OPENING * costOfCheck(key, 0))) return {}
      const message = await attempt(() => readRsaMessage(key, value))
      if (!message) continue
      const changes = await this.explainMessage(key, value, message)
      return { isSigner: true, changes: changes && [...spelling, ...changes] }
    }
    return { isSigner: false }
  }

  private statesPss(): boolean {
    return /rsa-pss$|MGF1$/.test(this.methods.method.uri)
  }

  private otherMethod(name: string): Change {
    return {
      cause: 'signature-method',
      how: `as a signature with ${name}`,
      note: `SignatureMethod says ${nameOf(this.methods.method.uri)}.`,
    }
  }

  private async explainMessage(key: PublicKey, value: Uint8Array, message: RsaMessage): Promise<Change[] | undefined> {
    if (message.padding === 'PSS') {
      const { maskHash, saltLength } = message
      const asStated = this.statesPss() ? await this.search(this.verifying(key, value)) : undefined
      if (asStated) return asStated
      const goal = this.verifying(key, value, signatureMethod(RSA_PSS), { pss: { hash: maskHash.uri, saltLength } })
      const changes = await this.search(goal)
      return changes && [this.otherMethod(`RSA-PSS, ${maskHash.name} and a salt of ${saltLength} bytes`), ...changes]
    }
    if (!message.signed) return undefined
    const { hash, digest, form } = message.signed
    const isStated = hash.uri === this.methods.method.hash && !this.statesPss()
    const ofMethod = [
      ...(isStated ? [] : [this.otherMethod(`RSA PKCS#1 v1.5 and ${hash.name}`)]),
      ...(form === 'without NULL' && this.methods.parameters.legacy ? [] : FORMS[form]),
    ]
    const at = this.signature.references.findIndex(({ digestValue }) => equalBytes(digestValue, digest))
    if (at >= 0) return [{ cause: 'signed-data', how: `the data of reference ${at}`, note: OTHER_DATA }, ...ofMethod]
    // The value gives the signed digest away, so a trial needs no further work with the key.
    const changes = await this.search({ digestMethod: hash.uri, cost: 0, isMet: (tried) => equalBytes(tried, digest) })
    return changes && [...ofMethod, ...changes]
  }

  private verifying(
    key: Key,
    value: Uint8Array,
    method: SignatureMethod = this.methods.method,
    parameters: SignatureParameters = this.methods.parameters,
  ): Goal {
    return {
      digestMethod: SHA256,
      cost: costOfCheck(key, this.octets.length),
      isMet: async (_, octets) => (await attempt(() => method.verify(key, octets.slice(), value, parameters))) === true,
    }
  }

  /** The stated method comes first, since the spelling of the value may be all that is wrong. */
  private async withOtherHash(key: Key, value: Uint8Array): Promise<Change[] | undefined> {
    const { method: stated } = this.methods
    const others = signatureMethods.filter(
      (method) => method !== stated && method.keyType === key.type && /-sha(1|256|384|512)$/.test(method.uri),
    )
    for (const method of [stated, ...others]) {
      const { cost, isMet } = this.verifying(key, value, method)
      if (!this.context.searcher.budget.afford(cost)) return undefined
      if (await isMet(value, this.octets)) return method === stated ? [] : [this.otherMethod(nameOf(method.uri))]
    }
    return undefined
  }

  private search(goal: Goal): Promise<Change[] | undefined> {
    const { signature, methods, octets, context } = this
    return context.searcher.find(goal, octets, costOfSetUp(signature.signedInfo), () => ({
      isXml: true,
      fromTree: signedInfoTrials(signature, methods, octets, context),
      editors: editorsFor(signature.signedInfo, signature.element),
    }))
  }
}
