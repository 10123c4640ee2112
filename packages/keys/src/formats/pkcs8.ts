// PKCS#8 (RFC 5208), the one form of private key that every platform reads.
import { encode, encodeInteger, OCTET_STRING, SEQUENCE } from '../der.js'
import { encodeKeyAlgorithm, type KeyAlgorithm } from './key-algorithm.js'

export const encodePkcs8 = (algorithm: KeyAlgorithm, key: Uint8Array): Uint8Array =>
  encode(SEQUENCE, encodeInteger([0]), encodeKeyAlgorithm(algorithm), encode(OCTET_STRING, key))
