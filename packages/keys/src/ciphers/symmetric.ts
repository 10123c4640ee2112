// Key derivation and block ciphers, with their inputs checked the same way on every platform.

import { digestMethod } from '@xmlseal/digest'
import { runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { ciphers } from '#ciphers'
import { copy } from '../bytes.js'
import { badKey, KeyError } from '../errors.js'
import type { Pbkdf2Hash } from '../platform/platform.js'

/** This is several times what current guidance asks for, and takes a few seconds. */
const MAX_ITERATIONS = 10_000_000
const MAX_DERIVED_OCTETS = 1024

/** The error never says which check failed, since that would help an attacker to decrypt. */
export function decrypted(algorithm: string, result: Uint8Array | undefined): Uint8Array {
  if (result) return result
  throw new KeyError('ERR_DECRYPTION', `${algorithm} decryption failed: the key is wrong or the data is damaged.`)
}

export function checkCount(what: string, count: number, limit: number): void {
  if (count > limit) throw new KeyError('ERR_LIMIT', `The ${what} is ${count}; the limit is ${limit}.`)
  if (!Number.isInteger(count) || count < 1) throw badKey(`The ${what} must be a positive whole number.`)
}

export const checkIterations = (count: number): void => checkCount('iteration count', count, MAX_ITERATIONS)

function checkKey(cipher: 'AES' | '3DES', key: Uint8Array): void {
  const sizes = cipher === 'AES' ? [16, 24, 32] : [16, 24]
  if (!sizes.includes(key.length))
    throw badKey(`A key for ${cipher} has ${sizes.join(' or ')} octets, not ${key.length}.`)
}

/** Up to 65,536 octets from the platform's secure random generator. */
export function randomBytes(length: number): Uint8Array {
  checkCount('number of random octets', length, 65_536)
  return crypto.getRandomValues(new Uint8Array(length))
}

export interface Pbkdf2Options {
  /** The digest method URI for the HMAC. */
  readonly hash: string
  readonly salt: Uint8Array
  readonly iterations: number
  /** The length of the derived key, in octets. */
  readonly length: number
}

/** Derives a key from a password with PBKDF2 (RFC 8018). */
export async function pbkdf2(password: Uint8Array, options: Pbkdf2Options): Promise<Uint8Array> {
  return runAsync(pbkdf2Steps(password, options))
}

export function pbkdf2Steps(password: Uint8Array, options: Pbkdf2Options): Steps<Uint8Array> {
  return deriveKey(password, digestMethod(options.hash), options)
}

export function deriveKey(
  password: Uint8Array,
  method: Pbkdf2Hash,
  { salt, iterations, length }: Omit<Pbkdf2Options, 'hash'>,
): Steps<Uint8Array> {
  checkCount('length of the derived key', length, MAX_DERIVED_OCTETS)
  checkIterations(iterations)
  // Each further block of output costs all the iterations again.
  checkCount('iteration count over all blocks', iterations * Math.ceil(length / method.length), 2 * MAX_ITERATIONS)
  return ciphers.pbkdf2(method, copy(password), copy(salt), iterations, length)
}

/** Decrypts CBC and removes PKCS#7 padding. The key's length chooses the variant. Fails with `ERR_DECRYPTION`. */
export async function decryptCbc(
  cipher: 'AES' | '3DES',
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array> {
  return runAsync(decryptCbcSteps(cipher, key, iv, data))
}

export function* decryptCbcSteps(
  cipher: 'AES' | '3DES',
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Steps<Uint8Array> {
  checkKey(cipher, key)
  const block = cipher === 'AES' ? 16 : 8
  if (iv.length !== block) throw badKey(`The IV for ${cipher} has ${block} octets, not ${iv.length}.`)
  return decrypted(`${cipher}-CBC`, yield* waitFor('WebCrypto', ciphers.decryptCbc(cipher, key, copy(iv), copy(data))))
}

const isWrappable = (octets: number): boolean => octets >= 16 && octets % 8 === 0

/** Encrypts `key` under the key-encryption key `kek` with AES key wrap (RFC 3394). */
export async function wrapKey(kek: Uint8Array, key: Uint8Array): Promise<Uint8Array> {
  return runAsync(wrapKeySteps(kek, key))
}

export function wrapKeySteps(kek: Uint8Array, key: Uint8Array): Steps<Uint8Array> {
  checkKey('AES', kek)
  if (!isWrappable(key.length)) throw badKey('AES key wrap takes a key of at least 16 octets, in multiples of 8.')
  return ciphers.wrapKey(copy(kek), copy(key))
}

/** Undoes {@link wrapKey}. Fails with `ERR_DECRYPTION`. */
export async function unwrapKey(kek: Uint8Array, wrapped: Uint8Array): Promise<Uint8Array> {
  return runAsync(unwrapKeySteps(kek, wrapped))
}

export function* unwrapKeySteps(kek: Uint8Array, wrapped: Uint8Array): Steps<Uint8Array> {
  checkKey('AES', kek)
  const key = isWrappable(wrapped.length - 8) ? yield* ciphers.unwrapKey(copy(kek), copy(wrapped)) : undefined
  return decrypted('AES key wrap', key)
}
