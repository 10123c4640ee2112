// Public keys from every form that people hold them in.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { ImportCache } from './cache.js'
import { badKey } from './errors.js'
import { decodePublicJwk, type Jwk, type JwkMembers, jwksOf, parseJwks } from './jwk.js'
import { type CryptoKeyLike, exportKeyObject, isCryptoKey, isKeyObject, type KeyObjectLike } from './key-objects.js'
import { asEncoded, type Block, type Encoded, notFound, readBlocks } from './pem.js'
import { decodePrivateKey, isPrivate } from './pkcs8.js'
import { PrivateKey } from './private-key.js'
import { createPublicKey, PublicKey, sameKey } from './public-key.js'
import { snapshotKeyInput } from './snapshot.js'
import { decodeRsaPublicKey, decodeSpki, spkiOfCertificate } from './spki.js'

export type PublicKeyInput = Encoded | Jwk | KeyObjectLike | CryptoKeyLike | PublicKey | PrivateKey

const byContent = new ImportCache<readonly PublicKey[]>(256)
const byIdentity = new WeakMap<object, readonly PublicKey[]>()

export const keyOfCertificate = (der: Uint8Array): Steps<PublicKey> =>
  createPublicKey(decodeSpki(spkiOfCertificate(der)), der)

function* fromJwks(jwks: JwkMembers[]): Steps<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const key of jwks.map(decodePublicJwk)) keys.push(yield* createPublicKey(key))
  return keys
}

function* fromBlocks(blocks: Block[]): Steps<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const { form, der } of blocks) {
    if (form === 'certificate') keys.push(yield* keyOfCertificate(der))
    if (form === 'public key') keys.push(yield* createPublicKey(decodeSpki(der)))
    if (form === 'PKCS#1 public key') keys.push(yield* createPublicKey(decodeRsaPublicKey(der)))
  }
  // A private key beside its certificate adds nothing.
  for (const { form, der } of blocks) {
    if (!isPrivate(form) || form === 'encrypted private key') continue
    const { publicKey } = yield* decodePrivateKey(der, form)
    if (!keys.some((key) => sameKey(key, publicKey))) keys.push(publicKey)
  }
  if (keys.length === 0) throw notFound('a public key or a certificate', blocks, 'ERR_KEY')
  return keys
}

function fromEncoded(input: string | Uint8Array): Steps<PublicKey[]> {
  const jwks = parseJwks(input)
  return jwks ? fromJwks(jwks) : fromBlocks(readBlocks(input, 'ERR_KEY'))
}

function* fromObject(key: KeyObjectLike | CryptoKey): Steps<readonly PublicKey[]> {
  if (key.type === 'secret') throw badKey('Expected a public key, but this is a secret. Pass it as the HMAC secret.')
  const keys =
    byIdentity.get(key) ?? (yield* fromEncoded(isCryptoKey(key) ? yield* platform.export(key) : exportKeyObject(key)))
  byIdentity.set(key, keys)
  return keys
}

function* fromInput(input: unknown): Steps<readonly PublicKey[]> {
  const encoded = asEncoded(input)
  if (encoded !== undefined) return yield* byContent.get(encoded, fromEncoded)
  if (input instanceof PublicKey) return [input]
  if (input instanceof PrivateKey) {
    if (input.publicKey) return [input.publicKey]
    throw badKey('The public half of this private key is not known. Pass its certificate.')
  }
  if (isCryptoKey(input) || isKeyObject(input)) return yield* fromObject(input)
  const jwks = jwksOf(input)
  if (jwks) return yield* fromJwks(jwks)
  throw badKey('A public key or certificate must be PEM or base64 text, bytes, a JWK, a KeyObject or a CryptoKey.')
}

/**
 * Every public key in the input: certificates, bundles, SubjectPublicKeyInfo or PKCS#1, as PEM, base64 or DER; a JWK
 * or JWK set; a `KeyObject` or `CryptoKey`. A private key gives its public half. An input without a key is
 * `ERR_KEY`, and so is an empty list. Certificates are not validated.
 *
 * @example
 * const [key] = yield* importPublicKeys(certificatePem)
 * console.log(key.type, key.bits)
 */
export async function importPublicKeys(input: PublicKeyInput | readonly PublicKeyInput[]): Promise<PublicKey[]> {
  return runAsync(importPublicKeysSteps(input))
}

export function* importPublicKeysSteps(input: PublicKeyInput | readonly PublicKeyInput[]): Steps<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const item of Array.isArray(input) ? snapshotKeyInput(input) : [input]) {
    for (const key of yield* fromInput(item)) keys.push(key)
  }
  if (keys.length === 0) throw badKey('The list of keys is empty. Pass at least one public key or certificate.')
  return keys
}
