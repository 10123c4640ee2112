// Private keys from every form that people hold them in, matched with their certificate.
import { lazyModule, runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy, isBytes, utf8 } from './bytes.js'
import { cacheId, ImportCache } from './cache.js'
import { holdCryptoKey } from './crypto-key.js'
import { badKey } from './errors.js'
import { type ExternalSigner, holdSigner, isExternalSigner } from './external-signer.js'
import { importPublicKeysSteps, keyOfCertificate, type PublicKeyInput } from './import-public.js'
import { type Jwk, type JwkMembers, jwksOf, jwkToPkcs8, parseJwks } from './jwk.js'
import { type CryptoKeyLike, exportKeyObject, isCryptoKey, isKeyObject, type KeyObjectLike } from './key-objects.js'
import { asEncoded, type Block, type Encoded, notFound, readBlocks } from './pem.js'
import { decodePrivateKey, isPrivate, type KeyPair } from './pkcs8.js'
import { type KeyHolder, PrivateKey } from './private-key.js'
import { type PublicKey, sameKey } from './public-key.js'
import { snapshotKeyInput } from './snapshot.js'

export type PrivateKeyInput = Encoded | Jwk | KeyObjectLike | CryptoKeyLike | ExternalSigner | PrivateKey

export interface PrivateKeyOptions {
  /** For an encrypted key. Text is taken as UTF-8. */
  readonly passphrase?: string | Uint8Array
  /** The key's certificate, chain or public key. For a key that is held elsewhere, its own must come first. */
  readonly certificate?: PublicKeyInput | readonly PublicKeyInput[]
}

interface Found {
  readonly holder: KeyHolder
  /** The keys of the certificates that came with it. */
  readonly beside: readonly PublicKey[]
}

const loadDecryption = lazyModule(() => import('./encrypted-key.js'))

const byContent = new ImportCache<Found>(32)
const byIdentity = new WeakMap<object, Found>()
const latestMatch = new WeakMap<KeyHolder, { readonly candidates: readonly PublicKey[]; readonly key: PrivateKey }>()

const inMemory = (pair: KeyPair, beside: readonly PublicKey[] = []): Found => ({
  holder: {
    ...pair,
    type: pair.publicKey.type,
    sign: (scheme, data) => waitFor('WebCrypto', platform.sign(scheme, pair, data)),
  },
  beside,
})

function onlyOne<T>(keys: T[]): T {
  if (keys.length > 1) throw badKey(`The input holds ${keys.length} keys. Pass only the one to sign with.`)
  return keys[0]
}

const pkcs8OfJwks = (jwks: JwkMembers[]): Uint8Array => jwkToPkcs8(onlyOne(jwks))

function* decodeBlock(block: Block, passphrase: Uint8Array | undefined): Steps<KeyPair> {
  if (block.form !== 'encrypted private key') return yield* decodePrivateKey(block.der, block.form)
  if (!passphrase) throw badKey('The private key is encrypted. Give its passphrase.')
  const { decryptPrivateKey } = yield* loadDecryption()
  const { der, form } = yield* decryptPrivateKey(block, passphrase)
  return yield* decodePrivateKey(der, form)
}

function* fromEncoded(input: string | Uint8Array, passphrase?: Uint8Array): Steps<Found> {
  const jwks = parseJwks(input)
  if (jwks) return inMemory(yield* decodePrivateKey(pkcs8OfJwks(jwks)))
  const blocks = readBlocks(input, 'ERR_KEY')
  const block = onlyOne(blocks.filter(({ form }) => isPrivate(form)))
  if (!block) throw notFound('a private key', blocks, 'ERR_KEY')
  const certificates = blocks.filter(({ form }) => form === 'certificate')
  const beside: PublicKey[] = []
  for (const { der } of certificates) beside.push(yield* keyOfCertificate(der))
  return inMemory(yield* decodeBlock(block, passphrase), beside)
}

function* fromObject(key: KeyObjectLike | CryptoKey): Steps<Found> {
  if (key.type !== 'private') throw badKey(`Expected a private key, but this is a ${key.type} key.`)
  const found =
    byIdentity.get(key) ??
    (isCryptoKey(key) ? { holder: yield* holdCryptoKey(key), beside: [] } : yield* fromEncoded(exportKeyObject(key)))
  byIdentity.set(key, found)
  return found
}

function passphraseBytes(passphrase: unknown): Uint8Array | undefined {
  if (typeof passphrase === 'string') return utf8(passphrase)
  if (isBytes(passphrase)) return copy(passphrase)
  if (passphrase === undefined) return undefined
  throw badKey('A passphrase must be a string or a Uint8Array.')
}

function* find(input: unknown, passphrase: Uint8Array | undefined): Steps<Found> {
  if (input instanceof PrivateKey) return { holder: input.holder, beside: [] }
  if (isCryptoKey(input) || isKeyObject(input)) return yield* fromObject(input)
  if (isExternalSigner(input)) return { holder: holdSigner(input), beside: [] }
  const jwks = jwksOf(input)
  const encoded = jwks ? pkcs8OfJwks(jwks) : asEncoded(input)
  if (encoded === undefined) {
    throw badKey('A private key must be PEM or base64 text, bytes, a JWK, a KeyObject, a CryptoKey or a signer.')
  }
  // The passphrase is part of the entry's name, so a wrong one never finds what the right one opened.
  return yield* byContent.get(encoded, (own) => fromEncoded(own, passphrase), passphrase && `p${cacheId(passphrase)}`)
}

function withCertificates(holder: KeyHolder, candidates: readonly PublicKey[]): PrivateKey {
  if (candidates.length === 0) return new PrivateKey(holder)
  const { publicKey, type } = holder
  // Where the public half is unknown, the first signature shows whether it is the certificate's.
  const own = publicKey ? candidates.find((key) => sameKey(key, publicKey)) : candidates[0]
  if (!own || (type && own.type !== type)) {
    throw badKey('The private key and the certificate do not belong together. Pass the certificate of this key.')
  }
  const ordered = [own, ...candidates.filter((key) => key !== own)]
  return new PrivateKey(
    holder,
    own,
    ordered.flatMap((key) => key.certificate ?? []),
  )
}

/**
 * A key to sign with: PKCS#8, PKCS#1, SEC 1 or OpenSSL's DSA form, encrypted or not, as PEM, base64 or DER; a JWK; a
 * `KeyObject`; a `CryptoKey`, extractable or not; or an {@link ExternalSigner}.
 *
 * @example
 * const key = yield* importPrivateKey(keyPem, { passphrase, certificate: certificatePem })
 * const value = yield* defaultSignatureMethod(key).sign(key, data)
 */
export async function importPrivateKey(input: PrivateKeyInput, options?: PrivateKeyOptions): Promise<PrivateKey> {
  return runAsync(importPrivateKeySteps(input, options))
}

export function* importPrivateKeySteps(input: PrivateKeyInput, options?: PrivateKeyOptions): Steps<PrivateKey> {
  const certificate = snapshotKeyInput(options?.certificate ?? [])
  const hasCertificate = !Array.isArray(certificate) || certificate.length > 0
  if (input instanceof PrivateKey && !hasCertificate) return input
  const { holder, beside } = yield* find(input, passphraseBytes(options?.passphrase))
  const candidates = hasCertificate ? yield* importPublicKeysSteps(certificate) : beside
  const known = latestMatch.get(holder)
  if (known?.candidates.length === candidates.length && candidates.every((key, i) => key === known.candidates[i]))
    return known.key
  const key = withCertificates(holder, candidates)
  latestMatch.set(holder, { candidates, key })
  return key
}
