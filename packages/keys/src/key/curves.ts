// The named curves of FIPS 186, SEC 2, ANSI X9.62 and RFC 5639.
import { sha256 } from '@xmlseal/digest/internal'
import { bitLength, toBigInt, toHex, utf8 } from '../bytes.js'
import { badKey, unsupported } from '../errors.js'

/** A named elliptic curve. */
export interface Curve {
  /** Such as `P-256`, `secp256k1`, `brainpoolP256r1` or `sect283k1`. */
  readonly name: string
  readonly oid: string
  /** The size of the field, and so of a coordinate. */
  readonly bits: number
  /** The size of the base point's order, and so of r and s. */
  readonly orderBits: number
  /** The number of points on the curve, divided by the base point's order. */
  readonly cofactor: number
  /** @internal Hashes that identify the explicit parameters. Only the platform holds and computes with the numbers. */
  readonly fingerprints: readonly string[]
}

/** Explicit domain parameters over a prime field, as unsigned big-endian integers and an encoded point. */
export interface CurveParameters {
  readonly prime: Uint8Array
  readonly a: Uint8Array
  readonly b: Uint8Array
  readonly base: Uint8Array
  readonly order: Uint8Array
  readonly cofactor?: Uint8Array
}

/** Explicit domain parameters over a binary field in a polynomial basis. */
export interface BinaryCurveParameters extends Omit<CurveParameters, 'prime'> {
  /** The exponents of the field's polynomial: `[m, k]` for a trinomial, or `[m, k1, k2, k3]` for a pentanomial. */
  readonly polynomial: readonly number[]
}

const prime = (name: string, oid: string, bits: number, fingerprint: string, orderBits = bits): Curve =>
  Object.freeze({ name, oid, bits, orderBits, cofactor: 1, fingerprints: Object.freeze([fingerprint]) })

/** There is a fingerprint for each encoding of the base point, since compressing one takes arithmetic in the field. */
const binary = (
  name: string,
  oid: string,
  bits: number,
  orderBits: number,
  cofactor: number,
  ...fingerprints: string[]
): Curve => Object.freeze({ name, oid, bits, orderBits, cofactor, fingerprints: Object.freeze(fingerprints) })

/** Every known curve. A runtime may lack some. */
export const curves: readonly Curve[] = Object.freeze([
  prime('P-192', '1.2.840.10045.3.1.1', 192, 'e8d6974c927e1a958affe457067ec7f3'),
  prime('P-224', '1.3.132.0.33', 224, '27cb4fbe7461d862a971c1c67ce9a2e2'),
  prime('P-256', '1.2.840.10045.3.1.7', 256, '54da44e03aafe60ca7d66f3e0838bd52'),
  prime('P-384', '1.3.132.0.34', 384, 'f5b10ba079b98efd4bb25d86bc62da39'),
  prime('P-521', '1.3.132.0.35', 521, 'aa3b188723630da25cab3cc49cd4c55b'),
  prime('secp160r1', '1.3.132.0.8', 160, '4a4286f107a5e8293da0c9e09461df59', 161),
  prime('secp192k1', '1.3.132.0.31', 192, 'a6830a33e0a6026431fbfca2f16a07e0'),
  prime('secp224k1', '1.3.132.0.32', 224, 'cc1d27bc666d3fc5895e2c8c48d30faa', 225),
  prime('secp256k1', '1.3.132.0.10', 256, '3b2b56eb979ace7bea7a6ba3188de8c6'),
  prime('prime239v1', '1.2.840.10045.3.1.4', 239, '97e95565002bf8eb95b68d7787ab7c61'),
  prime('brainpoolP160r1', '1.3.36.3.3.2.8.1.1.1', 160, '8c9269d22e8f79ee16dd46852133126e'),
  prime('brainpoolP192r1', '1.3.36.3.3.2.8.1.1.3', 192, '1763ead2bf2886f46c5872eb0b932ac8'),
  prime('brainpoolP224r1', '1.3.36.3.3.2.8.1.1.5', 224, '0bc39216be704156820995520879055e'),
  prime('brainpoolP256r1', '1.3.36.3.3.2.8.1.1.7', 256, '8b0b7ce9944ac37a0b9efc182a12aa02'),
  prime('brainpoolP320r1', '1.3.36.3.3.2.8.1.1.9', 320, 'c5a31ef8624e58c15ab8810ca65c4141'),
  prime('brainpoolP384r1', '1.3.36.3.3.2.8.1.1.11', 384, 'fffaa3d5fc0bbffff3a27aacc0360052'),
  prime('brainpoolP512r1', '1.3.36.3.3.2.8.1.1.13', 512, '2cedde6113d7068854a7afda493cacbc'),
  prime('brainpoolP256t1', '1.3.36.3.3.2.8.1.1.8', 256, '904ae6b7229b96435d853e584d6e108d'),
  prime('brainpoolP384t1', '1.3.36.3.3.2.8.1.1.12', 384, '1bc620896d4b0b2b2913102f322bc480'),
  prime('brainpoolP512t1', '1.3.36.3.3.2.8.1.1.14', 512, '5443d7ce16eea4dd872aecc968c4d792'),
  binary('sect163k1', '1.3.132.0.1', 163, 163, 2, 'e5c6e204b33a0d90abff', 'c46374d1520a3c51272c'),
  binary('sect163r1', '1.3.132.0.2', 163, 162, 2, 'f485d6c4ce9522d8efcf', 'cacd83e689a5d04ad8da'),
  binary('sect163r2', '1.3.132.0.15', 163, 163, 2, '93200fb2ad922893d953', '62af5cbc515fd5068a07'),
  binary('sect193r1', '1.3.132.0.24', 193, 193, 2, '1ea5d4764e5b30f4e751', 'c96b99cf493db521845a'),
  binary('sect193r2', '1.3.132.0.25', 193, 193, 2, '51140046c4fd77045e54', '8538c7eac75c7db32c93'),
  binary('sect233k1', '1.3.132.0.26', 233, 232, 4, '864f07f2d1c8a9beef21', 'b6f83f64db2ccc8f008c'),
  binary('sect233r1', '1.3.132.0.27', 233, 233, 2, '8c26323770c70893d460', 'e0eaadc2d75be268625e'),
  binary('sect239k1', '1.3.132.0.3', 239, 238, 4, '6a1561353b5b66b161cc', 'ce4d7f79c8e454b6bea7'),
  binary('sect283k1', '1.3.132.0.16', 283, 281, 4, 'db5846ba6170f7c614a9', '58afa1102853f3dc84eb'),
  binary('sect283r1', '1.3.132.0.17', 283, 282, 2, 'f947b05148be77c50529', '53dfa454d1f38578368f'),
  binary('sect409k1', '1.3.132.0.36', 409, 407, 4, 'b5567dccbe629a0dca7b', 'a7f8f015979c9aca61e1'),
  binary('sect409r1', '1.3.132.0.37', 409, 409, 2, '12f2cedb84e50660206f', 'bb7844082d8e5e9f116e'),
  binary('sect571k1', '1.3.132.0.38', 571, 570, 4, '043d848727ba6a0a29ce', '0047254238498e5e499c'),
  binary('sect571r1', '1.3.132.0.39', 571, 570, 2, 'c91c55f150ab7cba16f3', '86d61c14313f81c0028b'),
  binary('c2pnb163v1', '1.2.840.10045.3.0.1', 163, 163, 2, '46be1714f9c8ea519052', '11565486d7587f5d9336'),
  binary('c2pnb163v2', '1.2.840.10045.3.0.2', 163, 162, 2, 'a4844f8cb4ccce846e88', 'ca383712bbbcef66c085'),
  binary('c2pnb163v3', '1.2.840.10045.3.0.3', 163, 162, 2, '0c0bed089a7ed46ee4df', '7d8f3b32e3078be5ac81'),
  binary('c2pnb176v1', '1.2.840.10045.3.0.4', 176, 161, 65390, '6aa9dc1a70b2fcf1fd3f', 'de07611eb6879a682a56'),
  binary('c2pnb208w1', '1.2.840.10045.3.0.10', 208, 193, 65096, '97b025d9e0de99bddb30', 'b107f94f39029e54279f'),
  binary('c2pnb272w1', '1.2.840.10045.3.0.16', 272, 257, 65286, '518adbc8a4ac87629078', 'cdbbb66f3aa58860c4ce'),
  binary('c2pnb304w1', '1.2.840.10045.3.0.17', 304, 289, 65070, '341fb2a67a588c43d38a', '56174491b6ac52af23f0'),
  binary('c2pnb368w1', '1.2.840.10045.3.0.19', 368, 353, 65392, '1e566cfd12b7365040b1', 'd26178d2690e6a0b1f1a'),
  binary('c2tnb191v1', '1.2.840.10045.3.0.5', 191, 191, 2, '64ba645fdc5ba75d288c', '1201017c3a21a27390d9'),
  binary('c2tnb191v2', '1.2.840.10045.3.0.6', 191, 190, 4, '1fa04c3e0d5b29fad584', '19bee47cf9b2771f62cf'),
  binary('c2tnb191v3', '1.2.840.10045.3.0.7', 191, 189, 6, '786eeb6ef2e46c77fc94', '3b0b1a0aaeee2c73f318'),
  binary('c2tnb239v1', '1.2.840.10045.3.0.11', 239, 238, 4, '55ac2c8388fcc4d82ae0', '6eefaf202e62f7c6c281'),
  binary('c2tnb239v2', '1.2.840.10045.3.0.12', 239, 237, 6, '8e72707b8b8a0eb136b7', 'bb833384268830bf761a'),
  binary('c2tnb239v3', '1.2.840.10045.3.0.13', 239, 236, 10, '134c37cb087451e8f01e', 'a26cb0686866642ebd05'),
  binary('c2tnb359v1', '1.2.840.10045.3.0.18', 359, 353, 76, 'db9f70b38110714b0fa8', 'e90d7aefe9457ad9572a'),
  binary('c2tnb431r1', '1.2.840.10045.3.0.20', 431, 418, 10080, 'ad2ce83c4e042f209156', '52e2278c0e0683d3a01e'),
])

/** Room for an uncompressed point of the largest curve. */
const MAX_NUMBER_OCTETS = 160

const OPENSSL_NAMES = new Map([
  ['P-192', 'prime192v1'],
  ['P-224', 'secp224r1'],
  ['P-256', 'prime256v1'],
  ['P-384', 'secp384r1'],
  ['P-521', 'secp521r1'],
])

/** FIPS 186 has its own names for ten of the binary curves, such as K-283 for sect283k1 and B-283 for sect283r1. */
function fromNistName(name: string): string {
  if (name === 'B-163') return 'sect163r2'
  return name.replace(/^([KB])-(163|233|283|409|571)$/, (_, kind, bits) => `sect${bits}${kind === 'K' ? 'k1' : 'r1'}`)
}

export const opensslName = (curve: Curve): string => OPENSSL_NAMES.get(curve.name) ?? curve.name

export const fieldOctets = (curve: Curve): number => Math.ceil(curve.bits / 8)

/** The curve with this name, OID or explicit parameters. Throws `ERR_UNSUPPORTED` when none is known. */
export function findCurve(id: string | CurveParameters | BinaryCurveParameters): Curve {
  if (typeof id !== 'string') return curveWithParameters(id)
  const name = fromNistName(id)
  const curve = curves.find((known) => id === known.oid || name === known.name || id === opensslName(known))
  if (curve) return curve
  throw unsupported(`The elliptic curve "${id.slice(0, 64)}" is not supported. P-256 is the usual one.`)
}

/** The x coordinate and the parity of y, which fix a point however it is encoded (SEC 1 section 2.3.3). */
function compress(point: Uint8Array): [x: Uint8Array, parity: Uint8Array] {
  if (point[0] === 2 || point[0] === 3) return [point.subarray(1), Uint8Array.of(point[0] & 1)]
  if (point[0] !== 4) throw badKey('The base point of the explicit curve parameters is malformed.')
  return [point.subarray(1, (point.length + 1) / 2), Uint8Array.of(point[point.length - 1] & 1)]
}

/** The text whose hash is the fingerprint, unless a number is too large to be that of any curve. */
function describeParameters(parameters: CurveParameters | BinaryCurveParameters): string | undefined {
  const { a, b, base, order } = parameters
  const isPrime = 'prime' in parameters
  const numbers = isPrime ? [parameters.prime, a, b, order, ...compress(base)] : [a, b, order, base]
  if (numbers.some((number) => number.length > MAX_NUMBER_OCTETS)) return undefined
  const [m, ...terms] = isPrime ? [] : parameters.polynomial
  return [...(isPrime ? [] : [m, ...terms.sort((x, y) => x - y)]), ...numbers.map(toBigInt)].join()
}

/** Only the named curve is ever computed with, so parameters that merely resemble it gain nothing. */
function curveWithParameters(parameters: CurveParameters | BinaryCurveParameters): Curve {
  const fingerprint = toHex(sha256(utf8(describeParameters(parameters) ?? '')))
  const curve = curves.find(({ fingerprints }) => fingerprints.some((known) => fingerprint.startsWith(known)))
  const { cofactor } = parameters
  if (curve && (!cofactor || (bitLength(cofactor) < 32 && toBigInt(cofactor) === BigInt(curve.cofactor)))) return curve
  throw unsupported('The explicit curve parameters are not those of a known curve. Use a key on a named curve.')
}
