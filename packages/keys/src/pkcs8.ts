// Private keys in DER, each brought to the one form that every platform reads: PKCS#8 (RFC 5208).
import { type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { atWidth, bitLength } from './bytes.js'
import { checkDsa, checkEdwards, checkRsa } from './components.js'
import type { Curve } from './curves.js'
import { DerReader, encode, encodeInteger, INTEGER, OCTET_STRING, SEQUENCE } from './der.js'
import type { DerForm } from './der-forms.js'
import { badKey, KeyError } from './errors.js'
import { encodeKeyAlgorithm, type KeyAlgorithm, readCurve, readIntegers, readKeyAlgorithm } from './key-algorithm.js'
import { createPublicKey, type PublicKey } from './public-key.js'
import { decodeSpki } from './spki.js'

export interface KeyPair {
  readonly pkcs8: Uint8Array
  readonly publicKey: PublicKey
}

/** Room for the largest RSA key, with attributes. */
const MAX_OCTETS = 16_384

const open = (der: Uint8Array): DerReader => DerReader.open(der, 'private key', 'ERR_KEY')

export const encodePkcs8 = (algorithm: KeyAlgorithm, key: Uint8Array): Uint8Array =>
  encode(SEQUENCE, encodeInteger([0]), encodeKeyAlgorithm(algorithm), encode(OCTET_STRING, key))

function* derivePair(algorithm: KeyAlgorithm, key: Uint8Array): Steps<KeyPair> {
  const pkcs8 = encodePkcs8(algorithm, key)
  return {
    pkcs8,
    publicKey: yield* createPublicKey(decodeSpki(yield* waitFor('WebCrypto', platform.publicHalf(pkcs8, algorithm)))),
  }
}

/** RSAPrivateKey of RFC 8017. */
function* fromPkcs1(der: Uint8Array, algorithm: KeyAlgorithm & { type: 'rsa' }): Steps<KeyPair> {
  const [, n, e] = readIntegers(open(der), 9)
  checkRsa(n, e)
  return { pkcs8: encodePkcs8(algorithm, der), publicKey: yield* createPublicKey({ ...algorithm, n, e }) }
}

/** ECPrivateKey of RFC 5915. Inside PKCS#8 the curve is named outside it. */
function fromSec1(der: Uint8Array, outerCurve?: Curve): Steps<KeyPair> {
  const reader = open(der)
  reader.skip(INTEGER)
  const scalar = reader.contents(OCTET_STRING)
  const parameters = reader.optional(0xa0)
  const curve = outerCurve ?? (parameters && readCurve(parameters))
  if (!curve) throw badKey('The EC private key does not name its curve.')
  const d = atWidth(scalar, Math.ceil(curve.orderBits / 8))
  if (!d?.some(Boolean)) throw badKey(`The EC private key is out of range for ${curve.name}.`)
  const point = reader.peek() === 0xa1 ? reader.element() : []
  return derivePair({ type: 'ec', curve }, encode(SEQUENCE, encodeInteger([1]), encode(OCTET_STRING, d), point))
}

function fromDsa(p: Uint8Array, q: Uint8Array, g: Uint8Array, x: Uint8Array): Steps<KeyPair> {
  checkDsa(p, q, g)
  if (bitLength(x) === 0 || bitLength(x) > bitLength(q)) throw badKey('The DSA private key is out of range.')
  return derivePair({ type: 'dsa', p, q, g }, encodeInteger(x))
}

function fromPkcs8(der: Uint8Array): Steps<KeyPair> {
  const reader = open(der)
  reader.skip(INTEGER)
  const algorithm = readKeyAlgorithm(reader)
  const key = reader.contents(OCTET_STRING)
  const inner = new DerReader(key, 'private key', 'ERR_KEY')
  switch (algorithm.type) {
    case 'rsa':
      return fromPkcs1(key, algorithm)
    case 'ec':
      return fromSec1(key, algorithm.curve)
    case 'dsa':
      return fromDsa(algorithm.p, algorithm.q, algorithm.g, inner.contents(INTEGER))
    default:
      checkEdwards(algorithm.type, inner.contents(OCTET_STRING))
      return derivePair(algorithm, key)
  }
}

export const isPrivate = (form: DerForm): boolean => form.endsWith('private key')

/** Reads an unencrypted private key. */
export function decodePrivateKey(der: Uint8Array, form: DerForm = 'private key'): Steps<KeyPair> {
  if (der.length > MAX_OCTETS) {
    throw new KeyError('ERR_LIMIT', `The private key has ${der.length} octets; the key size limit is ${MAX_OCTETS}.`)
  }
  if (form === 'PKCS#1 private key') return fromPkcs1(der, { type: 'rsa' })
  if (form === 'SEC 1 private key') return fromSec1(der)
  if (form !== 'DSA private key') return fromPkcs8(der)
  const [, p, q, g, , x] = readIntegers(open(der), 6)
  return fromDsa(p, q, g, x)
}
