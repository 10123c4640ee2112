// A bound on trying keys that the document chose. One check can take 0.05 ms or 50 ms, so counting them would not do.
import type { KeyInfo } from '@xmlseal/keyinfo'
import { type PublicKey, publicKeyComponents, type SecretKey } from '@xmlseal/keys'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'

/** Costs are estimates, in microseconds of a current processor. This admits about 2,000 ordinary RSA keys. */
const BUDGET = 300_000
/** Each signature that is accepted adds this, so that a long batch with a stray certificate in each never runs out. */
const FOR_EACH_SIGNATURE = 4_000

const OVERHEAD = 100
const OCTETS_PER_MICROSECOND = 250

function exponentBits(key: PublicKey): number {
  try {
    const components = publicKeyComponents(key)
    return components.type === 'rsa' ? 8 * components.e.length : 0
  } catch (error) {
    // Only the caller can give a CryptoKey whose numbers cannot be read. It is taken to have the usual exponent.
    coded(error)
    return 24
  }
}

function arithmeticOf(key: PublicKey): number {
  const multiplication = (key.bits / 1024) ** 2 / 2
  if (key.type === 'rsa') return multiplication * exponentBits(key)
  // DSA raises two numbers to powers of up to 256 bits.
  if (key.type === 'dsa') return multiplication * 512
  if (key.curve?.name === 'P-256' || key.type === 'ed25519') return 200
  return key.bits ** 3 / 30_000
}

/** What it takes to check a signature over this many octets with this key. */
export const costOfCheck = (key: PublicKey | SecretKey, octets: number): number =>
  OVERHEAD + octets / OCTETS_PER_MICROSECOND + (key.type === 'secret' ? 0 : arithmeticOf(key))

/** One for each document. `verify` charges the reading of each KeyInfo, and the tries that fail. */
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

  /** Reading is bounded for each KeyInfo, but a document can have thousands of them, or point at one again and again. */
  chargeReading({ certificates, hints, keys, unreadable = [] }: KeyInfo): void {
    // An EC key may have been a compressed point, and so may a key that could not be read.
    const points = keys.slice(1).filter(({ type }) => type === 'ec').length + unreadable.length
    this.left -= Math.min(BUDGET / 2, 200 * certificates.length + 20 * hints.length + 600 * points)
  }

  reward(): void {
    this.left = Math.min(this.size, this.left + FOR_EACH_SIGNATURE)
  }
}
