// Reads unencrypted private keys in DER or BER. Each is written again as PKCS#8 in DER, and given its public half.
import { type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { BerReader } from '../ber.js'
import { atWidth, bitLength } from '../bytes.js'
import { BIT_STRING, encode, encodeInteger, INTEGER, OCTET_STRING, SEQUENCE } from '../der.js'
import { badKey, KeyError } from '../errors.js'
import type { DerForm } from '../formats/der-forms.js'
import { type KeyAlgorithm, readCurve, readIntegers, readKeyAlgorithm } from '../formats/key-algorithm.js'
import { encodePkcs8 } from '../formats/pkcs8.js'
import { decodeSpki } from '../formats/spki.js'
import { checkDsa, checkEdwards, checkRsa } from '../key/components.js'
import type { Curve } from '../key/curves.js'
import type { KeyPair } from '../key/private-key.js'
import { createPublicKey } from './from-components.js'

/** Room for the largest RSA key, with attributes. */
const MAX_OCTETS = 16_384

const open = (der: Uint8Array): BerReader => BerReader.open(der, 'private key', 'ERR_KEY')

function* derivePair(algorithm: KeyAlgorithm, key: Uint8Array): Steps<KeyPair> {
  const pkcs8 = encodePkcs8(algorithm, key)
  return {
    pkcs8,
    publicKey: yield* createPublicKey(decodeSpki(yield* waitFor('WebCrypto', platform.publicHalf(pkcs8, algorithm)))),
  }
}

/** RSAPrivateKey of RFC 8017. */
function* fromPkcs1(der: Uint8Array, algorithm: KeyAlgorithm & { type: 'rsa' }): Steps<KeyPair> {
  const reader = open(der)
  const integers = readIntegers(reader, 9)
  const [, n, e] = integers
  checkRsa(n, e)
  const fields = integers.map(encodeInteger)
  const otherPrimes = reader.optional(SEQUENCE)
  if (otherPrimes) {
    const primes: Uint8Array[] = []
    while (otherPrimes.peek() !== undefined) {
      primes.push(encode(SEQUENCE, ...readIntegers(otherPrimes.enter(), 3).map(encodeInteger)))
    }
    fields.push(encode(SEQUENCE, ...primes))
  }
  return {
    pkcs8: encodePkcs8(algorithm, encode(SEQUENCE, ...fields)),
    publicKey: yield* createPublicKey({ ...algorithm, n, e }),
  }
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
  const point = reader.peek() === 0xa1 ? encode(0xa1, encode(BIT_STRING, reader.enter(0xa1).contents(BIT_STRING))) : []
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
  const inner = new BerReader(key, 'private key', 'ERR_KEY')
  switch (algorithm.type) {
    case 'rsa':
      return fromPkcs1(key, algorithm)
    case 'ec':
      return fromSec1(key, algorithm.curve)
    case 'dsa':
      return fromDsa(algorithm.p, algorithm.q, algorithm.g, inner.contents(INTEGER))
    default: {
      const seed = inner.contents(OCTET_STRING)
      checkEdwards(algorithm.type, seed)
      return derivePair(algorithm, encode(OCTET_STRING, seed))
    }
  }
}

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
