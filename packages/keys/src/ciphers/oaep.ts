// RSAES-OAEP (RFC 8017 section 7.1).

import { digestMethod } from '@xmlseal/digest'
import { runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { ciphers } from '#ciphers'
import { copy } from '../bytes.js'
import { badKey, unavailable } from '../errors.js'
import { useCryptoKey } from '../import/private-crypto-key.js'
import type { PrivateKey } from '../key/private-key.js'
import type { PublicKey } from '../key/public-key.js'
import { decryptWithCryptoKey, encryptWithCryptoKey } from '../platform/ciphers-web.js'
import type { Oaep } from '../platform/platform.js'
import { runtime } from '../platform/runtime.js'
import { decrypted } from './symmetric.js'

/** The parameters of RSAES-OAEP. */
export interface OaepParameters {
  /** A digest method URI. */
  readonly hash: string
  /** The digest method URI for MGF1. No platform offers one other than `hash`: that is `ERR_UNSUPPORTED`. */
  readonly mgfHash?: string
  readonly label?: Uint8Array
}

function settle(key: PublicKey | PrivateKey, parameters: OaepParameters): Oaep {
  if (key?.type !== 'rsa') throw badKey('RSA-OAEP needs an RSA key.')
  const hash = digestMethod(parameters.hash)
  const mask = digestMethod(parameters.mgfHash ?? hash.uri)
  if (mask !== hash) throw unavailable(`RSA-OAEP with ${hash.name} and MGF1 with ${mask.name}`, runtime())
  return { hash, label: parameters.label ? copy(parameters.label) : new Uint8Array() }
}

function checkUsage(key: CryptoKey, usage: 'encrypt' | 'decrypt', oaep: Oaep): void {
  if (key.usages.includes(usage) && (key.algorithm as RsaHashedKeyAlgorithm).hash.name === oaep.hash.name) return
  throw badKey(`The CryptoKey was not made to ${usage} RSA-OAEP with ${oaep.hash.name}.`)
}

/** Encrypts `data` for the holder of an RSA key with RSAES-OAEP. */
export async function encryptOaep(key: PublicKey, data: Uint8Array, parameters: OaepParameters): Promise<Uint8Array> {
  return runAsync(encryptOaepSteps(key, data, parameters))
}

export function* encryptOaepSteps(key: PublicKey, data: Uint8Array, parameters: OaepParameters): Steps<Uint8Array> {
  const oaep = settle(key, parameters)
  if (key.pss) throw badKey('The key is for RSA-PSS only, not for RSA-OAEP.')
  if (data.length > Math.ceil(key.bits / 8) - 2 * oaep.hash.length - 2) {
    throw badKey(`An RSA key of ${key.bits} bits is too small to encrypt ${data.length} octets with ${oaep.hash.name}.`)
  }
  const { cryptoKey } = key.facts
  if (!cryptoKey) return yield* waitFor('WebCrypto', ciphers.encryptOaep(oaep, key.spki, copy(data)))
  checkUsage(cryptoKey, 'encrypt', oaep)
  return yield* useCryptoKey(() => encryptWithCryptoKey(oaep, cryptoKey, data))
}

/** Undoes {@link encryptOaep}. Fails with `ERR_DECRYPTION`. */
export async function decryptOaep(key: PrivateKey, data: Uint8Array, parameters: OaepParameters): Promise<Uint8Array> {
  return runAsync(decryptOaepSteps(key, data, parameters))
}

export function* decryptOaepSteps(key: PrivateKey, data: Uint8Array, parameters: OaepParameters): Steps<Uint8Array> {
  const oaep = settle(key, parameters)
  const { cryptoKey, pkcs8 } = key.holder
  const inMemory = () => ciphers.decryptOaep(oaep, key.export(), copy(data))
  if (!cryptoKey) return decrypted('RSA-OAEP', yield* waitFor('WebCrypto', inMemory()))
  checkUsage(cryptoKey, 'decrypt', oaep)
  return decrypted(
    'RSA-OAEP',
    yield* useCryptoKey(() => decryptWithCryptoKey(oaep, cryptoKey, data), pkcs8 && inMemory),
  )
}
