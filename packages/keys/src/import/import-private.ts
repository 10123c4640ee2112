// Private keys from every form that people hold them in, matched with their certificate.
import { lazyModule, runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy, equalBytes, isBytes, utf8 } from '../bytes.js'
import { badKey } from '../errors.js'
import { indexOfLeaf } from '../formats/certificate.js'
import { isPrivate } from '../formats/der-forms.js'
import {
  isEncryptionJwk,
  type Jwk,
  type JwkMembers,
  jwksOf,
  jwkToPkcs8,
  parseJwks,
  privateJwks,
} from '../formats/jwk.js'
import { asEncoded, type Block, type Encoded, notFound, readBlocks } from '../formats/pem.js'
import {
  type CryptoKeyLike,
  exportKeyObject,
  isCryptoKey,
  isKeyObject,
  type KeyObjectLike,
} from '../key/key-objects.js'
import { type KeyHolder, type KeyPair, PrivateKey } from '../key/private-key.js'
import { forEncryption } from '../key/public-key.js'
import { cacheId, ImportCache } from './cache.js'
import { type ExternalSigner, holdSigner, isExternalSigner } from './external-signer.js'
import { type Entry, entryOfBlock, keyOf, type PublicKeyInput, readEntries } from './import-public.js'
import { decodePrivateKey } from './key-pair.js'
import { holdCryptoKey } from './private-crypto-key.js'
import { snapshotKeyInput } from './snapshot.js'

/** Anything that can sign. {@link importPrivateKey} lists the forms. */
export type PrivateKeyInput = Encoded | Jwk | KeyObjectLike | CryptoKeyLike | ExternalSigner | PrivateKey

/** What {@link importPrivateKey} may need beside the key. */
export interface PrivateKeyOptions {
  /** For an encrypted key. Text is tried as UTF-8 and then as ISO-8859-1. Pass bytes for any other encoding. */
  readonly passphrase?: string | Uint8Array
  /**
   * The key's certificate, chain or public key. For a key that is held elsewhere, its own certificate must come first,
   * except in a PKCS#7 bundle, where it is the one that issued no other.
   */
  readonly certificate?: PublicKeyInput | readonly PublicKeyInput[]
}

interface Found {
  readonly holder: KeyHolder
  /** The certificates that came with it. */
  readonly beside: readonly Entry[]
}

const loadDecryption = lazyModule(() => import('./encrypted-key.js'))

const byContent = new ImportCache<Found>(32)
const byIdentity = new WeakMap<object, Found>()
const latestMatch = new WeakMap<KeyHolder, { readonly candidates: readonly Entry[]; readonly key: PrivateKey }>()

const inMemory = (pair: KeyPair, beside: readonly Entry[] = []): Found => ({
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

function fromJwks(jwks: JwkMembers[]): Steps<Found> {
  const jwk = onlyOne(jwks.length > 1 ? privateJwks(jwks) : jwks)
  const isForEncryption = isEncryptionJwk(jwk)
  function* load(pkcs8: string | Uint8Array): Steps<Found> {
    const pair = yield* decodePrivateKey(pkcs8 as Uint8Array)
    return inMemory(isForEncryption ? { ...pair, publicKey: forEncryption(pair.publicKey) } : pair)
  }
  return byContent.get(jwkToPkcs8(jwk), load, isForEncryption ? 'e' : '')
}

function* decodeBlock(block: Block, passphrase: readonly Uint8Array[]): Steps<KeyPair> {
  if (block.form !== 'encrypted private key') return yield* decodePrivateKey(block.der, block.form)
  if (passphrase.length === 0) throw badKey('The private key is encrypted. Give its passphrase.')
  const { decryptPrivateKey } = yield* loadDecryption()
  const { der, form } = yield* decryptPrivateKey(block, passphrase)
  return yield* decodePrivateKey(der, form)
}

function* fromEncoded(input: string | Uint8Array, passphrase: readonly Uint8Array[] = []): Steps<Found> {
  const jwks = parseJwks(input)
  if (jwks) return yield* fromJwks(jwks)
  const blocks = readBlocks(input, 'ERR_KEY')
  const block = onlyOne(blocks.filter(({ form }) => isPrivate(form)))
  if (!block) throw notFound('a private key', blocks, 'ERR_KEY')
  const certificates = blocks.filter(({ form }) => form === 'certificate')
  const beside: Entry[] = []
  for (const certificate of certificates) beside.push(yield* entryOfBlock(certificate))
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

/** The bytes that a passphrase may stand for. OpenSSL takes whatever bytes the terminal gave it. */
function encodingsOf(passphrase: unknown): Uint8Array[] {
  if (passphrase === undefined) return []
  if (isBytes(passphrase)) return [copy(passphrase)]
  if (typeof passphrase !== 'string') throw badKey('A passphrase must be a string or a Uint8Array.')
  const differsInLatin1 = /[\x80-\xff]/.test(passphrase) && !/[\u0100-\uffff]/.test(passphrase)
  if (!differsInLatin1) return [utf8(passphrase)]
  return [utf8(passphrase), Uint8Array.from(passphrase, (character) => character.charCodeAt(0))]
}

function* find(input: unknown, passphrase: readonly Uint8Array[]): Steps<Found> {
  if (input instanceof PrivateKey) return { holder: input.holder, beside: [] }
  if (isCryptoKey(input) || isKeyObject(input)) return yield* fromObject(input)
  if (isExternalSigner(input)) return { holder: holdSigner(input), beside: [] }
  const jwks = jwksOf(input)
  if (jwks) return yield* fromJwks(jwks)
  const encoded = asEncoded(snapshotKeyInput(input))
  if (encoded === undefined) {
    throw badKey('A private key must be PEM or base64 text, bytes, a JWK, a KeyObject, a CryptoKey or a signer.')
  }
  // The passphrase is part of the entry's name, so a wrong one never finds what the right one opened.
  return yield* byContent.get(
    encoded,
    (own) => fromEncoded(own, passphrase),
    passphrase.map((bytes) => `p${cacheId(bytes)}`).join(''),
  )
}

const isSameEntry = (a: Entry, b: Entry): boolean =>
  a.key === b.key && a.certificate === b.certificate && a.isUnordered === b.isUnordered

/** Where the public half is unknown, the first signature shows whether the certificate chosen here is the key's. */
function ownEntry({ publicKey }: KeyHolder, candidates: readonly Entry[]): Entry | undefined {
  // A CryptoKey that is not extractable cannot be compared, and reading its `spki` says so.
  if (publicKey) return candidates.find(({ key }) => key && equalBytes(key.spki, publicKey.spki))
  if (!candidates[0].isUnordered) return candidates[0]
  const bundle = candidates.filter(({ isUnordered }) => isUnordered)
  return bundle[indexOfLeaf(bundle.flatMap(({ certificate }) => certificate ?? []))]
}

function withCertificates(holder: KeyHolder, candidates: readonly Entry[]): PrivateKey {
  if (candidates.length === 0) return new PrivateKey(holder)
  const own = ownEntry(holder, candidates)
  if (!own || (holder.type && keyOf(own).type !== holder.type)) {
    throw badKey('The private key and the certificate do not belong together. Pass the certificate of this key.')
  }
  // The chain keeps a certificate whose key is of a kind that we lack, since its receiver may know that kind.
  const ordered = [own, ...candidates.filter((entry) => entry !== own && (!entry.key || entry.key !== own.key))]
  return new PrivateKey(
    holder,
    keyOf(own),
    ordered.flatMap(({ certificate }) => certificate ?? []),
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
  const { holder, beside } = yield* find(input, encodingsOf(options?.passphrase))
  const candidates = hasCertificate ? [] : [...beside]
  for (const item of Array.isArray(certificate) ? certificate : [certificate]) {
    for (const entry of yield* readEntries(item)) candidates.push(entry)
  }
  const known = latestMatch.get(holder)
  if (
    known?.candidates.length === candidates.length &&
    candidates.every((entry, i) => isSameEntry(entry, known.candidates[i]))
  )
    return known.key
  const key = withCertificates(holder, candidates)
  latestMatch.set(holder, { candidates, key })
  return key
}
