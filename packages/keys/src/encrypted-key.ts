// Encrypted private keys: EncryptedPrivateKeyInfo (RFC 5208), and OpenSSL's traditional PEM encryption.

import { MD5 } from '@xmlseal/digest'
import { digestSteps, type Steps, waitFor } from '@xmlseal/digest/internal'
import { ciphers } from '#ciphers'
import { concat } from './bytes.js'
import { DerReader, OCTET_STRING } from './der.js'
import { type DerForm, formOf } from './der-forms.js'
import { badKey, KeyError } from './errors.js'
import { CBC_CIPHERS, decryptPbes2Steps, unknownEncryption } from './pbes2.js'
import type { Block } from './pem.js'
import { isPrivate } from './pkcs8.js'
import { checkIterations, decryptCbcSteps } from './symmetric.js'

const PBES2 = '1.2.840.113549.1.5.13'
const PKCS12_SHA1_3DES = '1.2.840.113549.1.12.1.3'

/** The key is OpenSSL's EVP_BytesToKey: MD5, one round, salted with the start of the IV. */
function* decryptTraditional(name: string, iv: Uint8Array, data: Uint8Array, passphrase: Uint8Array) {
  const row = CBC_CIPHERS.find((known) => known.name === name)
  if (!row) throw unknownEncryption(name)
  const salted = concat(passphrase, iv.subarray(0, 8))
  const first = yield* digestSteps(MD5, salted)
  const key = concat(first, yield* digestSteps(MD5, concat(first, salted)))
  return yield* decryptCbcSteps(row.cipher, key.subarray(0, row.length), iv, data)
}

function decryptPkcs8(der: Uint8Array, passphrase: Uint8Array): Steps<Uint8Array | undefined> {
  const reader = DerReader.open(der, 'encrypted private key', 'ERR_KEY')
  const algorithm = reader.enter()
  const oid = algorithm.oid()
  if (oid === PBES2) return decryptPbes2Steps(algorithm.element(), passphrase, reader.contents(OCTET_STRING))
  if (oid !== PKCS12_SHA1_3DES) throw unknownEncryption(oid)
  const parameters = algorithm.enter()
  parameters.skip(OCTET_STRING)
  checkIterations(parameters.count())
  return waitFor('WebCrypto', ciphers.decryptPkcs8('PBE-SHA1-3DES', der, passphrase))
}

export function* decryptPrivateKey(
  { der, encryption }: Block,
  passphrase: Uint8Array,
): Steps<{ der: Uint8Array; form: DerForm }> {
  try {
    const plain = yield* encryption
      ? decryptTraditional(encryption.cipher, encryption.iv, der, passphrase)
      : decryptPkcs8(der, passphrase)
    // One wrong passphrase in 256 leaves valid padding, and shows only in what it decrypts to.
    const form = plain && formOf(plain, 'private key', 'ERR_DECRYPTION')
    if (form && isPrivate(form)) return { der: plain, form }
  } catch (error) {
    if (!(error instanceof KeyError) || error.code !== 'ERR_DECRYPTION') throw error
  }
  throw badKey('The passphrase is wrong: it does not decrypt the private key.')
}
