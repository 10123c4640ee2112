// The AlgorithmIdentifier that public and private keys share (RFC 3279, RFC 4055, RFC 5480, RFC 8410).

import { type DerReader, encode, encodeInteger, encodeOid, INTEGER, NULL, OCTET_STRING, OID, SEQUENCE } from '../der.js'
import { unsupported } from '../errors.js'
import { type Curve, findCurve } from '../key/curves.js'
import type { PssParameters } from '../key/scheme.js'
import { decodePssParameters, encodePssParameters } from './pss.js'

export type KeyAlgorithm =
  | { readonly type: 'rsa'; readonly pss?: Partial<PssParameters> }
  | { readonly type: 'dsa'; readonly p: Uint8Array; readonly q: Uint8Array; readonly g: Uint8Array }
  | { readonly type: 'ec'; readonly curve: Curve }
  | { readonly type: 'ed25519' | 'ed448' }

const OIDS = {
  rsa: '1.2.840.113549.1.1.1',
  pss: '1.2.840.113549.1.1.10',
  dsa: '1.2.840.10040.4.1',
  ec: '1.2.840.10045.2.1',
  ed25519: '1.3.101.112',
  ed448: '1.3.101.113',
}
const PRIME_FIELD = '1.2.840.10045.1.1'
const BINARY_FIELD = '1.2.840.10045.1.2'
const TRINOMIAL_BASIS = `${BINARY_FIELD}.3.2`
const PENTANOMIAL_BASIS = `${BINARY_FIELD}.3.3`

export const readIntegers = (reader: DerReader, count: number): Uint8Array[] =>
  Array.from({ length: count }, () => reader.contents(INTEGER))

/** FieldID of RFC 3279 section 2.3.5. */
function readField(field: DerReader): { prime: Uint8Array } | { polynomial: number[] } {
  const type = field.oid()
  if (type === PRIME_FIELD) return { prime: field.contents(INTEGER) }
  if (type === BINARY_FIELD) {
    const binary = field.enter()
    const [m, basis] = [binary.count(), binary.oid()]
    if (basis === TRINOMIAL_BASIS) return { polynomial: [m, binary.count()] }
    if (basis === PENTANOMIAL_BASIS) {
      const terms = binary.enter()
      return { polynomial: [m, terms.count(), terms.count(), terms.count()] }
    }
  }
  throw unsupported(
    'Elliptic curves are supported only over prime fields, and over binary fields in a polynomial basis.',
  )
}

/** ECParameters: a name, or the numbers of SEC 1 appendix C.2. */
export function readCurve(reader: DerReader): Curve {
  if (reader.peek() === OID) return findCurve(reader.oid())
  const domain = reader.enter()
  domain.skip(INTEGER)
  const field = readField(domain.enter())
  const equation = domain.enter()
  return findCurve({
    ...field,
    a: equation.contents(OCTET_STRING),
    b: equation.contents(OCTET_STRING),
    base: domain.contents(OCTET_STRING),
    order: domain.contents(INTEGER),
    cofactor: domain.peek() === INTEGER ? domain.contents() : undefined,
  })
}

export function readKeyAlgorithm(reader: DerReader): KeyAlgorithm {
  const identifier = reader.enter()
  const oid = identifier.oid()
  const hasParameters = identifier.peek() === SEQUENCE
  switch (oid) {
    case OIDS.rsa:
      return { type: 'rsa' }
    case OIDS.pss:
      return { type: 'rsa', pss: hasParameters ? decodePssParameters(identifier.element()) : {} }
    case OIDS.dsa: {
      if (!hasParameters) throw unsupported("A DSA key that inherits its issuer's parameters is not supported.")
      const [p, q, g] = readIntegers(identifier.enter(), 3)
      return { type: 'dsa', p, q, g }
    }
    case OIDS.ec:
      return { type: 'ec', curve: readCurve(identifier) }
    case OIDS.ed25519:
      return { type: 'ed25519' }
    case OIDS.ed448:
      return { type: 'ed448' }
    default:
      throw unsupported(`Keys of the algorithm ${oid} are not supported. Use an RSA, EC, Ed25519, Ed448 or DSA key.`)
  }
}

function encodeParameters(algorithm: KeyAlgorithm): ArrayLike<number> {
  if (algorithm.type === 'rsa') return encode(NULL)
  if (algorithm.type === 'dsa') return encode(SEQUENCE, ...[algorithm.p, algorithm.q, algorithm.g].map(encodeInteger))
  return algorithm.type === 'ec' ? encodeOid(algorithm.curve.oid) : []
}

/** The form that every platform reads: a curve by name, and RSA without a restriction to PSS. */
export const encodeKeyAlgorithm = (algorithm: KeyAlgorithm): Uint8Array =>
  encode(SEQUENCE, encodeOid(OIDS[algorithm.type]), encodeParameters(algorithm))

export const encodePssAlgorithm = (parameters: PssParameters): Uint8Array =>
  encode(SEQUENCE, encodeOid(OIDS.pss), encodePssParameters(parameters))
