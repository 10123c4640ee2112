// Encrypted private keys: EncryptedPrivateKeyInfo (RFC 5208), and OpenSSL's traditional PEM encryption.
import { type Steps, waitFor } from '@xmlseal/digest/internal'
import { ciphers } from '#ciphers'
import { BerReader } from '../ber.js'
import { CBC_CIPHERS, decryptPbes2Steps, unknownEncryption } from '../ciphers/pbes2.js'
import { checkIterations } from '../ciphers/symmetric.js'
import { encode, encodeInteger, encodeOid, OCTET_STRING, SEQUENCE } from '../der.js'
import { badKey, KeyError } from '../errors.js'
import { type DerForm, formOf, isPrivate } from '../formats/der-forms.js'
import type { Block } from '../formats/pem.js'

const PBES2 = '1.2.840.113549.1.5.13'
const PKCS12_SCHEMES = new Map([
  ['1.2.840.113549.1.12.1.3', 'PBE-SHA1-3DES'],
  ['1.2.840.113549.1.12.1.4', 'PBE-SHA1-2DES'],
])

function decryptTraditional(
  name: string,
  iv: Uint8Array,
  data: Uint8Array,
  passphrase: Uint8Array,
): Steps<Uint8Array | undefined> {
  const cipher = CBC_CIPHERS.find((known) => known.name === name)
  if (!cipher) throw unknownEncryption(name)
  return waitFor('WebCrypto', ciphers.decryptPem(cipher, iv, data, passphrase))
}

function decryptPkcs8(der: Uint8Array, passphrase: Uint8Array): Steps<Uint8Array | undefined> {
  const reader = BerReader.open(der, 'encrypted private key', 'ERR_KEY')
  const algorithm = reader.enter()
  const oid = algorithm.oid()
  const data = reader.contents(OCTET_STRING)
  if (oid === PBES2) return decryptPbes2Steps(algorithm.element(), passphrase, data)
  const scheme = PKCS12_SCHEMES.get(oid)
  if (!scheme) throw unknownEncryption(oid)
  const fields = algorithm.enter()
  const [salt, count] = [fields.contents(OCTET_STRING), fields.count()]
  checkIterations(count)
  // The platform may not read BER, so it gets the same fields in DER.
  const parameters = encode(SEQUENCE, encode(OCTET_STRING, salt), encodeInteger([count >> 16, count >> 8, count]))
  const strict = encode(SEQUENCE, encode(SEQUENCE, encodeOid(oid), parameters), encode(OCTET_STRING, data))
  return waitFor('WebCrypto', ciphers.decryptPkcs8(scheme, strict, passphrase))
}

/** Decrypts a key with the first of the passphrase's `encodings` that opens it. */
export function* decryptPrivateKey(
  { der, encryption }: Block,
  encodings: readonly Uint8Array[],
): Steps<{ der: Uint8Array; form: DerForm }> {
  for (const passphrase of encodings) {
    try {
      const plain = yield* encryption
        ? decryptTraditional(encryption.cipher, encryption.iv, der, passphrase)
        : decryptPkcs8(der, passphrase)
      // One wrong passphrase in 256 leaves valid padding, and shows only in what it decrypts to.
      const key = plain && new BerReader(plain, 'private key', 'ERR_DECRYPTION').element(SEQUENCE)
      const form = key && formOf(key, 'private key', 'ERR_DECRYPTION')
      if (form && isPrivate(form)) return { der: key, form }
    } catch (error) {
      if (!(error instanceof KeyError) || error.code !== 'ERR_DECRYPTION') throw error
    }
  }
  throw badKey('The passphrase is wrong: it does not decrypt the private key.')
}
