// Public keys from their numbers, which is where every encoded form ends up, and back.
import { runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { bitLength, copy, isBytes, withoutLeadingZeros } from '../bytes.js'
import { type DecodedKey, decodeSpki, encodeSpki } from '../formats/spki.js'
import {
  checkDsa,
  checkEdwards,
  checkPoint,
  checkRsa,
  checkShape,
  EDWARDS_BITS,
  type KeyComponents,
} from '../key/components.js'
import { type Curve, findCurve } from '../key/curves.js'
import { PublicKey, type PublicKeyFacts } from '../key/public-key.js'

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

function factsOf(key: KeyComponents<Curve>): PublicKeyFacts {
  const { type } = key
  const spki = encodeSpki(key)
  if (key.type === 'rsa') return { type, spki, bits: bitLength(key.n) }
  if (key.type === 'dsa') return { type, spki, bits: bitLength(key.p), orderBits: bitLength(key.q) }
  if (key.type === 'ec') return { type, spki, bits: key.curve.bits, curve: key.curve }
  return { type, spki, bits: EDWARDS_BITS[key.type] }
}

export function* createPublicKey(key: DecodedKey, certificate?: Uint8Array): Steps<PublicKey> {
  const facts = factsOf(yield* normalize(key))
  return new PublicKey({ ...facts, pss: key.pss, certificate: certificate && copy(certificate) })
}

/** The key with these numbers, as a `KeyValue` gives them. Leading zeros and compressed points are accepted. */
export async function publicKeyFromComponents(components: KeyComponents): Promise<PublicKey> {
  return runAsync(publicKeyFromComponentsSteps(components))
}

export function* publicKeyFromComponentsSteps(components: KeyComponents): Steps<PublicKey> {
  checkShape(components)
  return new PublicKey(factsOf(yield* normalize(components)))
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
