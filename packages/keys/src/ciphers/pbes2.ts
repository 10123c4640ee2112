// PBES2 with PBKDF2 (RFC 8018 section 6.2), which encrypts modern PKCS#8 keys and PKCS#12 files.

import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { BerReader } from '../ber.js'
import { copy } from '../bytes.js'
import { INTEGER, OCTET_STRING } from '../der.js'
import { unsupported } from '../errors.js'
import type { Pbkdf2Hash } from '../platform/platform.js'
import { decryptCbcSteps, deriveKey } from './symmetric.js'

const PBKDF2 = '1.2.840.113549.1.5.12'

const HMAC_WITH_SHA1 = '1.2.840.113549.2.7'

const HMACS = new Map<string, Pbkdf2Hash>([
  [HMAC_WITH_SHA1, { name: 'SHA-1', length: 20 }],
  ['1.2.840.113549.2.8', { name: 'SHA-224', length: 28 }],
  ['1.2.840.113549.2.9', { name: 'SHA-256', length: 32 }],
  ['1.2.840.113549.2.10', { name: 'SHA-384', length: 48 }],
  ['1.2.840.113549.2.11', { name: 'SHA-512', length: 64 }],
  ['1.2.840.113549.2.12', { name: 'SHA-512/224', length: 28 }],
  ['1.2.840.113549.2.13', { name: 'SHA-512/256', length: 32 }],
])

export const CBC_CIPHERS = [
  { name: 'AES-128-CBC', oid: '2.16.840.1.101.3.4.1.2', cipher: 'AES', length: 16 },
  { name: 'AES-192-CBC', oid: '2.16.840.1.101.3.4.1.22', cipher: 'AES', length: 24 },
  { name: 'AES-256-CBC', oid: '2.16.840.1.101.3.4.1.42', cipher: 'AES', length: 32 },
  { name: 'DES-EDE3-CBC', oid: '1.2.840.113549.3.7', cipher: '3DES', length: 24 },
] as const

export const unknownEncryption = (id: string): Error =>
  unsupported(`Encryption by ${id} is not supported. Encrypt the key again with AES, as "openssl pkey -aes256" does.`)

/** Decrypts `data` under the DER of its PBES2-params. A wrong password mostly fails with `ERR_DECRYPTION`. */
export async function decryptPbes2(
  parameters: Uint8Array,
  password: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array> {
  return runAsync(decryptPbes2Steps(parameters, password, data))
}

export function* decryptPbes2Steps(parameters: Uint8Array, password: Uint8Array, data: Uint8Array): Steps<Uint8Array> {
  const reader = BerReader.open(parameters, 'PBES2 parameter list', 'ERR_KEY')
  const [derivation, encryption] = [reader.enter(), reader.enter()]
  const [derivationOid, cipherOid] = [derivation.oid(), encryption.oid()]
  if (derivationOid !== PBKDF2) throw unknownEncryption(derivationOid)
  const row = CBC_CIPHERS.find(({ oid }) => oid === cipherOid)
  if (!row) throw unknownEncryption(cipherOid)

  const fields = derivation.enter()
  const salt = fields.contents(OCTET_STRING)
  const iterations = fields.count()
  fields.optional(INTEGER) // keyLength, which the cipher fixes
  const hmacOid = fields.peek() === undefined ? HMAC_WITH_SHA1 : fields.enter().oid()
  const hash = HMACS.get(hmacOid)
  if (!hash) throw unknownEncryption(`PBKDF2 with ${hmacOid}`)

  const [iv, encrypted] = [encryption.contents(OCTET_STRING), data].map(copy)
  const key = yield* deriveKey(password, hash, { salt, iterations, length: row.length })
  return yield* decryptCbcSteps(row.cipher, key, iv, encrypted)
}
