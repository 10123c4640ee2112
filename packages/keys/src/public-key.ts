// A checked public key in one encoding, whatever form it came in.

import type { Weakness } from '@xmlseal/digest'
import { runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { bitLength, copy, equalBytes, isBytes, withoutLeadingZeros } from './bytes.js'
import {
  checkDsa,
  checkEdwards,
  checkPoint,
  checkRsa,
  checkShape,
  type KeyComponents,
  type KeyType,
} from './components.js'
import { type Curve, findCurve } from './curves.js'
import type { PssParameters } from './pss.js'
import { type DecodedKey, decodeSpki, encodeSpki } from './spki.js'

function sizeOf(key: KeyComponents<Curve>): number {
  if (key.type === 'rsa') return bitLength(key.n)
  if (key.type === 'dsa') return bitLength(key.p)
  if (key.type === 'ec') return key.curve.bits
  return key.type === 'ed25519' ? 256 : 456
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
  readonly curve: Curve | undefined
  readonly weakness: Weakness | undefined
  /** Set when an RSA key is for PSS only, with the parameters that it is bound to, if any. */
  readonly pss: Partial<PssParameters> | undefined
  /** @internal The octets that each of r and s takes in a DSA or ECDSA value. */
  readonly width: number
  readonly #spki: Uint8Array
  readonly #certificate: Uint8Array | undefined

  /** @internal */
  constructor(key: KeyComponents<Curve>, pss?: Partial<PssParameters>, certificate?: Uint8Array) {
    this.type = key.type
    this.bits = sizeOf(key)
    this.curve = key.type === 'ec' ? key.curve : undefined
    this.weakness = weaknessOf(this.type, this.bits)
    this.pss = pss && Object.freeze({ ...pss })
    this.width = Math.ceil((key.type === 'dsa' ? bitLength(key.q) : (this.curve?.orderBits ?? 0)) / 8)
    this.#spki = encodeSpki(key)
    this.#certificate = certificate && copy(certificate)
    Object.freeze(this)
  }

  /** SubjectPublicKeyInfo in DER, normalized: `rsaEncryption`, a named curve, an uncompressed point. */
  get spki(): Uint8Array {
    return copy(this.#spki)
  }

  /** The certificate that the key came from, in DER. */
  get certificate(): Uint8Array | undefined {
    return this.#certificate && copy(this.#certificate)
  }
}

function* normalize(key: KeyComponents): Steps<KeyComponents<Curve>> {
  switch (key.type) {
    case 'rsa':
      checkRsa(key.n, key.e)
      return key
    case 'dsa':
      checkDsa(key.p, key.q, key.g, key.y)
      return key
    case 'ec': {
      const curve = findCurve(key.curve)
      const point = withoutLeadingZeros(key.point)
      checkPoint(curve, point)
      return {
        type: 'ec',
        curve,
        point: point[0] === 4 ? point : yield* waitFor('WebCrypto', platform.decompress(curve, point)),
      }
    }
    default:
      checkEdwards(key.type, key.raw)
      return key
  }
}

export function* createPublicKey(key: DecodedKey, certificate?: Uint8Array): Steps<PublicKey> {
  return new PublicKey(yield* normalize(key), key.pss, certificate)
}

/** The key with these numbers, as a `KeyValue` gives them. Leading zeros and compressed points are accepted. */
export async function publicKeyFromComponents(components: KeyComponents): Promise<PublicKey> {
  return runAsync(publicKeyFromComponentsSteps(components))
}

export function* publicKeyFromComponentsSteps(components: KeyComponents): Steps<PublicKey> {
  checkShape(components)
  return new PublicKey(yield* normalize(components))
}

/** A key's numbers: integers without leading zeros, the curve's OID, and an uncompressed point. */
export function publicKeyComponents(key: PublicKey): KeyComponents<string> {
  const { pss: _, ...components } = decodeSpki(key.spki)
  if (components.type !== 'rsa' && components.type !== 'dsa') return components
  const trimmed = Object.entries(components).map(([name, value]) => [
    name,
    isBytes(value) ? withoutLeadingZeros(value) : value,
  ])
  return Object.fromEntries(trimmed)
}

/** Whether two keys have the same numbers, however each was encoded. */
export function sameKey(a: PublicKey, b: PublicKey): boolean {
  return a === b || equalBytes(a.spki, b.spki)
}
