// Ciphers from WebCrypto.
import { waitFor } from '@xmlseal/digest/internal'
import { copy } from '../bytes.js'
import { unavailable } from '../errors.js'
import type { Ciphers, Oaep } from './platform.js'
import { runtime } from './runtime.js'
import { traditionalKey } from './traditional-key.js'
import { withSubtle } from './webcrypto.js'

/** AES-KW wraps only a `CryptoKey`, and an HMAC key may have any length. */
const CARRIER = { name: 'HMAC', hash: 'SHA-256' }

const bytesOf = (buffer: ArrayBuffer): Uint8Array => new Uint8Array(buffer)
const failed = (): undefined => undefined

const importRaw = (subtle: SubtleCrypto, name: string, key: Uint8Array, usage: KeyUsage): Promise<CryptoKey> =>
  subtle.importKey('raw', copy(key), name, false, [usage])

const oaepAlgorithm = ({ hash, label }: Oaep) => ({ name: 'RSA-OAEP', hash: hash.name, label: copy(label) })

export const encryptWithCryptoKey = (oaep: Oaep, key: CryptoKey, data: Uint8Array): Promise<Uint8Array> =>
  withSubtle('RSA-OAEP', (subtle) => subtle.encrypt(oaepAlgorithm(oaep), key, copy(data)).then(bytesOf))

export const decryptWithCryptoKey = (oaep: Oaep, key: CryptoKey, data: Uint8Array): Promise<Uint8Array | undefined> =>
  withSubtle('RSA-OAEP', (subtle) => subtle.decrypt(oaepAlgorithm(oaep), key, copy(data)).then(bytesOf, failed))

export const wrapWithSubtle = (kek: Uint8Array, key: Uint8Array): Promise<Uint8Array> =>
  withSubtle(`AES-${kek.length * 8} key wrap`, async (subtle) => {
    const carrier = await subtle.importKey('raw', copy(key), CARRIER, true, ['sign'])
    return bytesOf(await subtle.wrapKey('raw', carrier, await importRaw(subtle, 'AES-KW', kek, 'wrapKey'), 'AES-KW'))
  })

export const unwrapWithSubtle = (kek: Uint8Array, wrapped: Uint8Array): Promise<Uint8Array | undefined> =>
  withSubtle(`AES-${kek.length * 8} key wrap`, async (subtle) => {
    const key = await importRaw(subtle, 'AES-KW', kek, 'unwrapKey')
    const carrier = await subtle.unwrapKey('raw', copy(wrapped), key, 'AES-KW', CARRIER, true, ['sign']).catch(failed)
    return carrier && bytesOf(await subtle.exportKey('raw', carrier))
  })

export const ciphers: Ciphers = {
  pbkdf2(hash, password, salt, iterations, length) {
    const derived = withSubtle(`PBKDF2 with ${hash.name} and ${iterations} iterations`, async (subtle) => {
      const key = await importRaw(subtle, 'PBKDF2', password, 'deriveBits')
      const algorithm = { name: 'PBKDF2', hash: hash.name, salt: copy(salt), iterations }
      return bytesOf(await subtle.deriveBits(algorithm, key, length * 8))
    })
    return waitFor('WebCrypto', derived)
  },

  decryptCbc: (cipher, key, iv, data) =>
    withSubtle(`${cipher}-CBC with a key of ${key.length * 8} bits`, async (subtle) => {
      const name = `${cipher}-CBC`
      const cryptoKey = await importRaw(subtle, name, key, 'decrypt')
      return subtle.decrypt({ name, iv: copy(iv) }, cryptoKey, copy(data)).then(bytesOf, failed)
    }),

  wrapKey: (kek, key) => waitFor('WebCrypto', wrapWithSubtle(kek, key)),
  unwrapKey: (kek, wrapped) => waitFor('WebCrypto', unwrapWithSubtle(kek, wrapped)),

  encryptOaep: (oaep, spki, data) =>
    withSubtle(`RSA-OAEP with ${oaep.hash.name}`, async (subtle) => {
      const key = await subtle.importKey('spki', copy(spki), oaepAlgorithm(oaep), false, ['encrypt'])
      return bytesOf(await subtle.encrypt(oaepAlgorithm(oaep), key, copy(data)))
    }),

  decryptOaep: (oaep, pkcs8, data) =>
    withSubtle(`RSA-OAEP with ${oaep.hash.name}`, async (subtle) => {
      const key = await subtle.importKey('pkcs8', copy(pkcs8), oaepAlgorithm(oaep), false, ['decrypt'])
      return decryptWithCryptoKey(oaep, key, data)
    }),

  decryptPem: ({ cipher, length }, iv, data, passphrase) =>
    ciphers.decryptCbc(cipher, traditionalKey(passphrase, iv, length), iv, data),

  decryptPkcs8(scheme) {
    throw unavailable(`Key encryption by ${scheme}`, `the WebCrypto of ${runtime()}`)
  },
}
