import type { Steps } from '@xmlseal/digest/internal'
import type { PublicKey } from '@xmlseal/keys'
import type { Certificate } from '../certificate/certificate.js'
import { isSignedBy, keyOf } from '../signature/check-signature.js'
import type { Signature } from '../signature/signature.js'
import type { Budget } from './budget.js'

// Costs are in the microseconds of the budget.
const KEY_IMPORT = 400
const HASHING_AN_OCTET = 0.004
/** A larger CRL can only be the caller's own, and has to be checked whatever it costs. */
const MOST_OCTETS_CHARGED = 2 ** 20

export const costOfHashing = ({ length }: Uint8Array): number =>
  HASHING_AN_OCTET * Math.min(length, MOST_OCTETS_CHARGED)

/** A sender chooses the keys, and one check with the slowest of them takes as long as hundreds of ordinary ones. */
function costOfCheck({ type, bits }: PublicKey): number {
  if (type === 'rsa') return (bits > 3072 ? 250 : 800) * (bits / 2048) ** 2
  if (type === 'dsa') return 1200 * (bits / 2048) ** 2
  return 800 * (bits / 256) ** 3
}

/** The signatures that one search has checked. Each is checked once with each key, and paid for from the budget. */
export class SignatureChecks {
  readonly #budget: Budget
  readonly #results = new Map<Signature, Map<Certificate, boolean>>()

  constructor(budget: Budget) {
    this.#budget = budget
  }

  *isSignedBy(signature: Signature, signer: Certificate): Steps<boolean> {
    const bySigner = this.#results.get(signature) ?? new Map<Certificate, boolean>()
    this.#results.set(signature, bySigner)
    if (!bySigner.has(signer)) {
      this.#budget.spend('signature checks')
      bySigner.set(signer, yield* this.#verdict(signature, signer))
    }
    return bySigner.get(signer) === true
  }

  /** An earlier search on the same budget may have paid for it. */
  *#verdict(signature: Signature, signer: Certificate): Steps<boolean> {
    const { verdicts } = this.#budget.shared
    const bySigner = verdicts.get(signature) ?? new Map<Certificate, boolean>()
    verdicts.set(signature, bySigner)
    if (!bySigner.has(signer)) {
      this.#budget.charge(KEY_IMPORT + costOfHashing(signature.data))
      this.#budget.charge(costOfCheck(yield* keyOf(signer)))
      bySigner.set(signer, yield* isSignedBy(signature, signer))
    }
    return bySigner.get(signer) === true
  }
}
