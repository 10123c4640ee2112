// A checked public key in one encoding, whatever form it came in.
import type { Weakness } from '@xmlseal/digest'
import { copy, equalBytes } from '../bytes.js'
import { badKey } from '../errors.js'
import type { KeyType } from './components.js'
import type { Curve } from './curves.js'
import type { PssParameters } from './scheme.js'

/** @internal What is known of a public key. Its bytes belong to it alone. */
export interface PublicKeyFacts {
  readonly type: KeyType
  readonly bits: number
  readonly curve?: Curve
  readonly pss?: Partial<PssParameters>
  /** The size of the order of a DSA key's group. */
  readonly orderBits?: number
  /** A key has either its SubjectPublicKeyInfo, or a `CryptoKey` that is not extractable. */
  readonly spki?: Uint8Array
  readonly cryptoKey?: CryptoKey
  readonly certificate?: Uint8Array
  /** The JWK or `CryptoKey` that the key came from says that it is not for signatures. */
  readonly isForEncryption?: boolean
}

export function weaknessOf(type: KeyType | undefined, bits: number): Weakness | undefined {
  if (type === 'ec') return bits < 224 ? 'legacy' : undefined
  if (type !== 'rsa' && type !== 'dsa') return undefined
  if (bits < 1024) return 'broken'
  return type === 'dsa' || bits < 2048 ? 'legacy' : undefined
}

/** An immutable public key. Its byte arrays are fresh copies, so keys can be shared and cached. */
export class PublicKey {
  readonly type: KeyType
  /** The size of the modulus, of the curve's field, or of an EdDSA key. */
  readonly bits: number
  /** The curve of an EC key. */
  readonly curve: Curve | undefined
  /** Set when the key is too small, or of a type too old, to be accepted by default. */
  readonly weakness: Weakness | undefined
  /** Set when an RSA key is for PSS only, with the parameters that it is bound to, if any. */
  readonly pss: Partial<PssParameters> | undefined
  /** @internal The number of octets that each of r and s takes in a DSA or ECDSA value. */
  readonly width: number
  readonly #facts: PublicKeyFacts

  /** @internal */
  constructor(facts: PublicKeyFacts) {
    this.type = facts.type
    this.bits = facts.bits
    this.curve = facts.curve
    this.weakness = weaknessOf(facts.type, facts.bits)
    this.pss = facts.pss && Object.freeze({ ...facts.pss })
    this.width = Math.ceil((facts.curve?.orderBits ?? facts.orderBits ?? 0) / 8)
    this.#facts = facts
    Object.freeze(this)
  }

  /**
   * SubjectPublicKeyInfo in DER, normalized to `rsaEncryption`, a named curve and an uncompressed point. It throws
   * `ERR_KEY` when the key is a `CryptoKey` that is not extractable.
   */
  get spki(): Uint8Array {
    if (this.#facts.spki) return copy(this.#facts.spki)
    throw badKey('The CryptoKey is not extractable. Pass its certificate or extractable public key.')
  }

  /** The certificate that the key came from, in the encoding in which it was given. */
  get certificate(): Uint8Array | undefined {
    return this.#facts.certificate && copy(this.#facts.certificate)
  }

  /** @internal */
  get facts(): PublicKeyFacts {
    return this.#facts
  }
}

/** The same key, marked so that it never verifies a signature. */
export const forEncryption = (key: PublicKey): PublicKey => new PublicKey({ ...key.facts, isForEncryption: true })

/** Whether two keys have the same numbers, however each was encoded. A non-extractable key equals only itself. */
export function sameKey(a: PublicKey, b: PublicKey): boolean {
  if (a === b) return true
  return !a.facts?.cryptoKey && !b.facts?.cryptoKey && equalBytes(a.facts?.spki ?? a.spki, b.facts?.spki ?? b.spki)
}
