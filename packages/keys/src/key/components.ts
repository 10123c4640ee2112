// A public key as numbers, and the bounds that they must keep before any work is done with them.
import { bitLength, isBytes, toBigInt } from '../bytes.js'
import { badKey, KeyError } from '../errors.js'
import { type BinaryCurveParameters, type Curve, type CurveParameters, fieldOctets } from './curves.js'

/** The families of public and private keys. */
export type KeyType = 'rsa' | 'dsa' | 'ec' | 'ed25519' | 'ed448'

/** A public key as numbers. Integers are unsigned and big-endian. `curve` is an OID, a name or explicit parameters. */
export type KeyComponents<CurveId = string | CurveParameters | BinaryCurveParameters> =
  | { readonly type: 'rsa'; readonly n: Uint8Array; readonly e: Uint8Array }
  | {
      readonly type: 'dsa'
      readonly p: Uint8Array
      readonly q: Uint8Array
      readonly g: Uint8Array
      readonly y: Uint8Array
    }
  | { readonly type: 'ec'; readonly curve: CurveId; readonly point: Uint8Array }
  | { readonly type: 'ed25519' | 'ed448'; readonly raw: Uint8Array }

export const TYPE_NAMES = { rsa: 'RSA', dsa: 'DSA', ec: 'EC', ed25519: 'Ed25519', ed448: 'Ed448', secret: 'HMAC' }

export const EDWARDS_BITS = { ed25519: 256, ed448: 456 }

const MEMBERS = { rsa: ['n', 'e'], dsa: ['p', 'q', 'g', 'y'], ec: ['point'], ed25519: ['raw'], ed448: ['raw'] }

// OpenSSL has the same bounds, but beyond them it only reports that a signature does not match.
const MAX_RSA_BITS = 16_384
const MAX_DSA_BITS = 10_000
const maxExponentBits = (modulusBits: number): number => (modulusBits > 3072 ? 64 : 256)

function checkSize(what: string, integer: Uint8Array, limit: number): void {
  const bits = bitLength(integer)
  if (bits > limit) throw new KeyError('ERR_LIMIT', `The ${what} has ${bits} bits; the key size limit is ${limit}.`)
}

const isOdd = (integer: Uint8Array): boolean => (integer[integer.length - 1] & 1) === 1

export function checkRsa(n: Uint8Array, e: Uint8Array): void {
  checkSize('RSA modulus', n, MAX_RSA_BITS)
  checkSize('RSA exponent', e, maxExponentBits(bitLength(n)))
  if (!isOdd(e) || bitLength(e) < 2) throw badKey('The RSA key is invalid: its exponent must be odd and at least 3.')
  if (!isOdd(n) || bitLength(n) <= bitLength(e)) {
    throw badKey('The RSA key is invalid: its modulus must be odd and larger than its exponent.')
  }
}

/** `elements` are those that must lie in the group: g, and y where it is known. */
export function checkDsa(p: Uint8Array, q: Uint8Array, ...elements: Uint8Array[]): void {
  for (const integer of [p, ...elements]) checkSize('DSA key', integer, MAX_DSA_BITS)
  if (![160, 224, 256].includes(bitLength(q)) || !isOdd(q) || !isOdd(p)) {
    throw badKey('The DSA key is invalid: P must be odd, and Q odd and of 160, 224 or 256 bits.')
  }
  const last = toBigInt(p) - 1n
  if (elements.map(toBigInt).some((element) => element <= 1n || element >= last)) {
    throw badKey('The DSA key is invalid: G and Y must lie between 1 and P - 1.')
  }
}

export function checkPoint(curve: Curve, point: Uint8Array): void {
  const coordinates = point[0] === 4 ? 2 : 1
  if (![2, 3, 4].includes(point[0]) || point.length !== 1 + coordinates * fieldOctets(curve)) {
    throw badKey(`The EC key is invalid: its ${point.length} octets do not encode a point of ${curve.name}.`)
  }
}

export function checkEdwards(type: 'ed25519' | 'ed448', raw: Uint8Array): void {
  const octets = EDWARDS_BITS[type] / 8
  if (raw.length !== octets) throw badKey(`An ${TYPE_NAMES[type]} key has ${octets} octets, not ${raw.length}.`)
}

/** Checks what TypeScript would have checked, for callers in JavaScript. */
export function checkShape(components: KeyComponents): void {
  const members = Object.hasOwn(MEMBERS, components?.type) ? MEMBERS[components.type] : undefined
  if (!members) throw badKey(`The type of a key's components is one of ${Object.keys(MEMBERS).join(', ')}.`)
  const missing = members.find((name) => !isBytes(Reflect.get(components, name)))
  if (missing) throw badKey(`The key component "${missing}" must be a Uint8Array.`)
  if (components.type !== 'ec' || typeof components.curve === 'string') return
  const { prime, polynomial, a, b, base, order, cofactor }: Partial<CurveParameters & BinaryCurveParameters> =
    components.curve ?? {}
  const isPolynomial = Array.isArray(polynomial) && polynomial.length <= 4 && polynomial.every(Number.isInteger)
  const hasField = 'prime' in Object(components.curve) ? isBytes(prime) : isPolynomial
  if (hasField && [a, b, base, order, cofactor ?? order].every(isBytes)) return
  throw badKey('An EC key needs a curve: a name, an OID or parameters.')
}
