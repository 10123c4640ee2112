// Ciphers from node:crypto.

import {
  constants,
  createCipheriv,
  createDecipheriv,
  createPrivateKey,
  createPublicKey,
  type Decipher,
  type KeyObject,
  pbkdf2,
  pbkdf2Sync,
  privateDecrypt,
  publicEncrypt,
} from 'node:crypto'
import { promisify } from 'node:util'
import { eitherWay } from '@xmlseal/digest/internal'
import { concat, copy, toHex } from '../bytes.js'
import { writePem } from '../formats/pem.js'
import { unwrapWithSubtle, wrapWithSubtle } from './ciphers-web.js'
import { asBuffer, attempt, hashName, isOpenSsl, lacking, natively } from './node-crypto.js'
import type { Ciphers, Oaep } from './platform.js'
import { traditionalKey } from './traditional-key.js'

const run = (cipher: Pick<Decipher, 'update' | 'final'>, data: Uint8Array): Uint8Array =>
  concat(cipher.update(data), cipher.final())

/** The initial value of RFC 3394 section 2.2.3.1. */
const wrapIv = (): Uint8Array => new Uint8Array(8).fill(0xa6)

const oaepOptions = ({ hash, label }: Oaep, key: KeyObject) => ({
  key,
  padding: constants.RSA_PKCS1_OAEP_PADDING,
  oaepHash: hashName(hash),
  oaepLabel: label.length > 0 ? label : undefined,
})

export const ciphers: Ciphers = {
  *pbkdf2(hash, password, salt, rounds, length) {
    const inputs = [password, salt, rounds, length, hashName(hash)] as const
    try {
      return copy(
        yield* eitherWay(
          'PBKDF2',
          () => pbkdf2Sync(...inputs),
          () => promisify(pbkdf2)(...inputs),
        ),
      )
    } catch (cause) {
      throw lacking(`PBKDF2 with ${hash.name}`, cause)
    }
  },

  decryptCbc(cipher, key, iv, data) {
    const tripleDes = key.length === 16 ? 'des-ede-cbc' : 'des-ede3-cbc'
    const name = cipher === 'AES' ? `aes-${key.length * 8}-cbc` : tripleDes
    const decipher = natively(`${cipher}-CBC`, () => createDecipheriv(name, key, iv))
    return attempt(() => run(decipher, data))
  },

  // Bun and Deno have key wrap in their WebCrypto only, so an async call uses that everywhere.
  wrapKey(kek, key) {
    const bits = kek.length * 8
    const now = () =>
      natively(`AES-${bits} key wrap`, () => run(createCipheriv(`id-aes${bits}-wrap`, kek, wrapIv()), key))
    return eitherWay('AES key wrap', now, () => wrapWithSubtle(kek, key))
  },

  unwrapKey(kek, wrapped) {
    const bits = kek.length * 8
    const now = () => {
      const decipher = natively(`AES-${bits} key wrap`, () => createDecipheriv(`id-aes${bits}-wrap`, kek, wrapIv()))
      return attempt(() => run(decipher, wrapped))
    }
    return eitherWay('AES key wrap', now, () => unwrapWithSubtle(kek, wrapped))
  },

  encryptOaep: (oaep, spki, data) =>
    natively(`RSA-OAEP with ${oaep.hash.name}`, () => {
      const key = createPublicKey({ key: asBuffer(spki), format: 'der', type: 'spki' })
      return copy(publicEncrypt(oaepOptions(oaep, key), data))
    }),

  decryptOaep(oaep, pkcs8, data) {
    const key = natively('This RSA key', () => createPrivateKey({ key: asBuffer(pkcs8), format: 'der', type: 'pkcs8' }))
    return attempt(() => privateDecrypt(oaepOptions(oaep, key), data))
  },

  decryptPem({ name, cipher, length }, iv, data, passphrase) {
    if (!isOpenSsl) return ciphers.decryptCbc(cipher, traditionalKey(passphrase, iv, length), iv, data)
    const headers = `Proc-Type: 4,ENCRYPTED\nDEK-Info: ${name},${toHex(iv).toUpperCase()}\n\n`
    // OpenSSL goes by the label, which people get wrong, so each is tried.
    for (const label of ['RSA PRIVATE KEY', 'EC PRIVATE KEY', 'DSA PRIVATE KEY', 'PRIVATE KEY']) {
      const input = { key: writePem(label, data).replace('\n', `\n${headers}`), passphrase: asBuffer(passphrase) }
      const key = attempt(() => createPrivateKey(input).export({ format: 'der', type: 'pkcs8' }))
      if (key) return key
    }
    return undefined
  },

  decryptPkcs8(_scheme, der, passphrase) {
    const input = { key: asBuffer(der), format: 'der', type: 'pkcs8', passphrase: asBuffer(passphrase) } as const
    return attempt(() => createPrivateKey(input).export({ format: 'der', type: 'pkcs8' }))
  },
}
