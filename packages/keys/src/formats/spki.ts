// Public keys in DER: SubjectPublicKeyInfo (RFC 5280) and RSAPublicKey (RFC 8017).

import { BerReader } from '../ber.js'
import { BIT_STRING, encode, encodeInteger, INTEGER, SEQUENCE } from '../der.js'
import type { KeyComponents } from '../key/components.js'
import type { Curve } from '../key/curves.js'
import type { PssParameters } from '../key/scheme.js'
import { encodeKeyAlgorithm, readIntegers, readKeyAlgorithm } from './key-algorithm.js'

export type DecodedKey = KeyComponents<string> & { readonly pss?: Partial<PssParameters> }

export function decodeRsaPublicKey(der: Uint8Array): DecodedKey {
  const reader = BerReader.open(der, 'RSA public key', 'ERR_KEY')
  const [n, e] = readIntegers(reader, 2)
  reader.end()
  return { type: 'rsa', n, e }
}

export function decodeSpki(der: Uint8Array): DecodedKey {
  const reader = BerReader.open(der, 'public key', 'ERR_KEY')
  const algorithm = readKeyAlgorithm(reader)
  const key = reader.bitString()
  reader.end()
  switch (algorithm.type) {
    case 'rsa':
      return { ...decodeRsaPublicKey(key), pss: algorithm.pss }
    case 'dsa':
      return { ...algorithm, y: new BerReader(key, 'DSA public key', 'ERR_KEY').contents(INTEGER) }
    case 'ec':
      return { type: 'ec', curve: algorithm.curve.oid, point: key }
    default:
      return { type: algorithm.type, raw: key }
  }
}

function encodeKey(key: KeyComponents<Curve>): Uint8Array {
  if (key.type === 'rsa') return encode(SEQUENCE, encodeInteger(key.n), encodeInteger(key.e))
  if (key.type === 'dsa') return encodeInteger(key.y)
  return key.type === 'ec' ? key.point : key.raw
}

export const encodeSpki = (key: KeyComponents<Curve>): Uint8Array =>
  encode(SEQUENCE, encodeKeyAlgorithm(key), encode(BIT_STRING, [0], encodeKey(key)))
