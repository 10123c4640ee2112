// A bound on trying keys that the document chose. One check can take 0.05 ms or 50 ms, so counting them would not do.
import { type PublicKey, publicKeyComponents, type SecretKey } from '@xmlseal/keys'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'

/** Costs are estimates, in microseconds of a current processor. This admits about 2,000 ordinary RSA keys. */
const BUDGET = 300_000
/** Each signature that is accepted adds this, so that a long batch with a stray certificate in each never runs out. */
const FOR_EACH_SIGNATURE = 2_000

const OVERHEAD = 100
const OCTETS_PER_MICROSECOND = 250

function arithmeticOf(key: PublicKey): number {
  const components = publicKeyComponents(key)
  const multiplication = (key.bits / 1024) ** 2 / 2
  if (components.type === 'rsa') return multiplication * 8 * components.e.length
  if (components.type === 'dsa') return 2 * multiplication * 8 * components.q.length
  if (key.curve?.name === 'P-256' || key.type === 'ed25519') return 200
  return key.bits ** 3 / 30_000
}

/** What it takes to check a signature over this many octets with this key. */
export const costOfCheck = (key: PublicKey | SecretKey, octets: number): number =>
  OVERHEAD + octets / OCTETS_PER_MICROSECOND + (key.type === 'secret' ? 0 : arithmeticOf(key))

/** One for each document. `verify` charges only the tries that fail. */
export class KeyBudget {
  private left: number

  constructor(private readonly size = BUDGET) {
    this.left = size
  }

  /** Call it before each try. */
  check(signature: Element): void {
    if (this.left >= 0) return
    throw new XmlError(
      'ERR_LIMIT',
      "KeyInfo suggests too many keys that are not the signer's, or keys that take too long to try. If the document is genuine, pass the signer's certificate as key.",
      signature.position,
    )
  }

  charge(key: PublicKey | SecretKey, octets: number): void {
    this.left -= costOfCheck(key, octets)
  }

  reward(): void {
    this.left = Math.min(this.size, this.left + FOR_EACH_SIGNATURE)
  }
}
