import { SHA256 } from '@xmlseal/digest'
import { runAsync } from '@xmlseal/digest/internal'
import { HMAC_SHA256, importSecret, type PublicKeyInput, type SecretKey } from '@xmlseal/keys'
import { encryptOaep, randomBytes, wrapKey } from '@xmlseal/keys/ciphers'
import { importPublicKeysSteps } from '@xmlseal/keys/internal'
import { concatBytes, type Markup } from '@xmlseal/xml-nodeset'
import { checkedBytes, checkedText, invalid, writerOf } from '../syntax.js'
import { CONCAT_KDF, deriveByConcatKdf, writeConcatKdf } from './concat-kdf.js'
import { writeDerivedKey } from './derived-key.js'
import { keyWrapOf, writeEncryptedKey } from './encrypted-key.js'
import { deriveByPbkdf2, PBKDF2, writePbkdf2 } from './pbkdf2.js'
import { writeOaep } from './rsa-oaep.js'
import { checkSecretLength, hashOfHmac, ownCopy } from './syntax.js'

/** Options for `sign`: spread it among the others. */
export interface SigningSecret {
  readonly secret: SecretKey
  readonly keyInfo: { readonly xml: string }
  /** The HMAC that a derived secret was made for. */
  readonly signatureMethod?: string
}

/** The options of {@link deriveSecret}. Give exactly one of `password` and `masterKey`. */
export interface DeriveSecretOptions {
  /** Derive by PBKDF2. A string stands for its UTF-8. */
  readonly password?: string | Uint8Array
  /** Default 600,000. */
  readonly iterations?: number
  /** Default: 16 random octets. */
  readonly salt?: Uint8Array
  /** Derive by ConcatKDF. */
  readonly masterKey?: Uint8Array
  readonly algorithmId?: Uint8Array
  /** Default: 16 random octets, so that each secret is new. */
  readonly partyUInfo?: Uint8Array
  readonly partyVInfo?: Uint8Array
  /** The HMAC that will sign. Its hash derives the secret and gives its length. Default HMAC-SHA256. */
  readonly signatureMethod?: string
  /** Written as `MasterKeyName`. */
  readonly name?: string
}

/** The options of {@link encryptSecret}. Give exactly one of `wrappingKey` and `recipient`. */
export interface EncryptSecretOptions {
  /** Encrypt by AES key wrap, with 16, 24 or 32 octets. */
  readonly wrappingKey?: Uint8Array
  /** Encrypt by RSA-OAEP, to this key or the first certificate of a chain. That authenticates nobody. */
  readonly recipient?: PublicKeyInput
  /** The digest method for RSA-OAEP and its mask. Default SHA-256. */
  readonly hash?: string
  /** Default: 32 random octets. Give one to encrypt it for several recipients. */
  readonly secret?: Uint8Array | SecretKey
  /** Written as the `KeyName` of the key that encrypts. */
  readonly name?: string
}

const signingSecret = (secret: Uint8Array, { xml }: Markup): SigningSecret => ({
  secret: importSecret(secret),
  keyInfo: { xml },
})

const optionalName = (name: string | undefined) => (name === undefined ? name : checkedText(name, 'name'))

/**
 * A new HMAC secret, and the `DerivedKey` from which the recipient derives it too.
 *
 * @example
 * const signed = await sign(xml, await deriveSecret({ password }))
 */
export async function deriveSecret(given: DeriveSecretOptions): Promise<SigningSecret> {
  const options = ownCopy(given)
  const { password, masterKey, signatureMethod = HMAC_SHA256, name } = options
  const { uri: hash, length } = hashOfHmac(signatureMethod)
  const result = (secret: Uint8Array, algorithm: string, parameters: Markup): SigningSecret => ({
    ...signingSecret(secret, writeDerivedKey(algorithm, parameters, optionalName(name))),
    signatureMethod,
  })

  if (password !== undefined && masterKey === undefined) {
    const { iterations = 600_000, salt = randomBytes(16) } = options
    const parameters = { salt: checkedBytes(salt, 'salt'), iterations, length, prf: signatureMethod }
    return result(await deriveByPbkdf2(password, parameters), PBKDF2, writePbkdf2(parameters))
  }
  if (masterKey === undefined || password !== undefined)
    throw invalid('The function deriveSecret needs exactly one of password and masterKey.')
  const { algorithmId, partyUInfo = randomBytes(16), partyVInfo } = options
  const fields = Object.entries({ algorithmId, partyUInfo, partyVInfo }).map(([option, value]) =>
    value === undefined ? new Uint8Array() : checkedBytes(value, option),
  )
  const secret = await deriveByConcatKdf(masterKey, { hash, otherInfo: concatBytes(fields) }, length)
  return result(secret, CONCAT_KDF, writeConcatKdf(hash, fields))
}

/**
 * An HMAC secret, and the `EncryptedKey` that carries it to the recipient.
 *
 * @example
 * const signed = await sign(xml, await encryptSecret({ wrappingKey, name: 'billing' }))
 */
export async function encryptSecret(options: EncryptSecretOptions): Promise<SigningSecret> {
  const { wrappingKey, recipient, hash = SHA256, secret: chosen = randomBytes(32), name } = ownCopy(options)
  const secret = importSecret(chosen).export()
  checkSecretLength(secret.length)
  const result = (method: Markup, value: Uint8Array) =>
    signingSecret(secret, writeEncryptedKey(method, value, optionalName(name)))

  if (wrappingKey !== undefined && recipient === undefined) {
    const Algorithm = keyWrapOf(checkedBytes(wrappingKey, 'wrappingKey').length)
    return result(writerOf('xenc')('EncryptionMethod', [], { Algorithm }), await wrapKey(wrappingKey, secret))
  }
  if (recipient === undefined || wrappingKey !== undefined)
    throw invalid('The function encryptSecret needs exactly one of wrappingKey and recipient.')
  const [key] = await runAsync(importPublicKeysSteps(recipient, 'encrypt'))
  return result(writeOaep(hash), await encryptOaep(key, secret, { hash }))
}
