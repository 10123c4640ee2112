// What a runtime supplies. The `imports` of package.json choose the files that do. All inputs are already checked.

import type { DigestMethod } from '@xmlseal/digest'
import type { Steps } from '@xmlseal/digest/internal'
import { badKey, type KeyError } from '../errors.js'
import type { KeyAlgorithm } from '../formats/key-algorithm.js'
import type { Curve } from '../key/curves.js'
import type { KeyPair } from '../key/private-key.js'
import type { PublicKey } from '../key/public-key.js'
import type { Scheme } from '../key/scheme.js'

/** node:crypto answers at once, and WebCrypto with a promise. */
export type Answer<Value> = Value | Promise<Value>

/** @internal DSA and ECDSA values are r and s at fixed width. */
export interface Platform {
  /** Whether every `Answer` comes at once. */
  readonly isSynchronous: boolean
  verify(scheme: Scheme, key: PublicKey, data: Uint8Array, value: Uint8Array): Answer<boolean>
  /** Whether `value` is the RSA PKCS#1 v1.5 signature of exactly this DigestInfo. */
  signsDigestInfo(key: PublicKey, digestInfo: Uint8Array, value: Uint8Array): boolean
  /** The padded message in an RSA value as long as the modulus, or undefined when the value is too large. */
  openRsa(key: PublicKey, value: Uint8Array): Uint8Array | undefined
  sign(scheme: Scheme, pair: KeyPair, data: Uint8Array): Answer<Uint8Array>
  decompress(curve: Curve, point: Uint8Array): Answer<Uint8Array>
  /** The SubjectPublicKeyInfo of a private key. */
  publicHalf(pkcs8: Uint8Array, algorithm: KeyAlgorithm): Answer<Uint8Array>
  /** The SubjectPublicKeyInfo or PKCS#8 of an extractable key. */
  export(key: CryptoKey): Steps<Uint8Array>
  /** The SubjectPublicKeyInfo of a public key that is not extractable, where the runtime gives it out all the same. */
  exportPublic?(key: CryptoKey): Uint8Array | undefined
  /** A new key in PKCS#8. */
  generate(algorithm: KeyAlgorithm, modulusLength?: number): Promise<Uint8Array>
}

export interface Oaep {
  readonly hash: DigestMethod
  readonly label: Uint8Array
}

export interface CbcCipher {
  /** The name in a PEM header, such as `AES-128-CBC`. */
  readonly name: string
  readonly cipher: 'AES' | '3DES'
  /** The length of the key, in octets. */
  readonly length: number
}

/** A hash that PBKDF2 can use, which need not be a digest method of XML Signature. */
export type Pbkdf2Hash = Pick<DigestMethod, 'name' | 'length'>

/** Each decryption gives `undefined` when the key or the data is wrong. */
export interface Ciphers {
  pbkdf2(hash: Pbkdf2Hash, password: Uint8Array, salt: Uint8Array, rounds: number, length: number): Steps<Uint8Array>
  decryptCbc(cipher: 'AES' | '3DES', key: Uint8Array, iv: Uint8Array, data: Uint8Array): Answer<Uint8Array | undefined>
  wrapKey(kek: Uint8Array, key: Uint8Array): Steps<Uint8Array>
  unwrapKey(kek: Uint8Array, wrapped: Uint8Array): Steps<Uint8Array | undefined>
  encryptOaep(oaep: Oaep, spki: Uint8Array, data: Uint8Array): Answer<Uint8Array>
  decryptOaep(oaep: Oaep, pkcs8: Uint8Array, data: Uint8Array): Answer<Uint8Array | undefined>
  /** For a PEM block that OpenSSL encrypted in its traditional way. */
  decryptPem(
    cipher: CbcCipher,
    iv: Uint8Array,
    data: Uint8Array,
    passphrase: Uint8Array,
  ): Answer<Uint8Array | undefined>
  /** For an EncryptedPrivateKeyInfo under a scheme that only the platform knows. */
  decryptPkcs8(scheme: string, der: Uint8Array, passphrase: Uint8Array): Answer<Uint8Array | undefined>
}

export const offCurve = (curve: Curve, cause: unknown): KeyError =>
  badKey(`The EC key is invalid: it does not lie on ${curve.name}.`, cause)
