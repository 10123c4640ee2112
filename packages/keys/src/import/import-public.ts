// Public keys from every form that people hold them in.
import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { badKey, KeyError, notForSignatures } from '../errors.js'
import { certificateFields } from '../formats/certificate.js'
import { isPrivate } from '../formats/der-forms.js'
import { decodePublicJwk, isEncryptionJwk, type Jwk, type JwkMembers, jwksOf, parseJwks } from '../formats/jwk.js'
import { asEncoded, type Block, type Encoded, notFound, readBlocks } from '../formats/pem.js'
import { decodeRsaPublicKey, decodeSpki } from '../formats/spki.js'
import {
  type CryptoKeyLike,
  exportKeyObject,
  isCryptoKey,
  isKeyObject,
  type KeyObjectLike,
} from '../key/key-objects.js'
import { PrivateKey } from '../key/private-key.js'
import { forEncryption, PublicKey, sameKey } from '../key/public-key.js'
import { ImportCache } from './cache.js'
import { isEncryptionCryptoKey, nonExtractablePublicKey } from './crypto-key.js'
import { createPublicKey } from './from-components.js'
import { decodePrivateKey } from './key-pair.js'
import { snapshotKeyInput } from './snapshot.js'

/** Anything that holds a public key. {@link importPublicKeys} lists the forms. */
export type PublicKeyInput = Encoded | Jwk | KeyObjectLike | CryptoKeyLike | PublicKey | PrivateKey

/** One key or certificate of an input. One that we cannot use has a `fault` in place of its key. */
export interface Entry {
  readonly key?: PublicKey
  readonly fault?: { readonly code: string; readonly message: string }
  readonly certificate?: Uint8Array
  /** The entry came from a PKCS#7 bundle, in which the order means nothing. */
  readonly isUnordered?: boolean
}

const byContent = new ImportCache<readonly Entry[]>(256)
const byIdentity = new WeakMap<object, readonly Entry[]>()

const entryOf = (key: PublicKey): Entry => ({ key, certificate: key.facts.certificate })

/** Throws the fault of an entry that has no key. */
export function keyOf({ key, fault }: Entry): PublicKey {
  if (key) return key
  throw new KeyError(fault?.code ?? 'ERR_KEY', fault?.message ?? 'The input holds no key.')
}

/** A damaged block is an error. A sound one of a kind that we lack must not hide the others in its file. */
export function* entryOfBlock({ form, der, isUnordered }: Block): Steps<Entry> {
  const certificate = form === 'certificate' ? der : undefined
  try {
    if (isPrivate(form)) return entryOf((yield* decodePrivateKey(der, form)).publicKey)
    const spki = certificate ? certificateFields(der).spki : der
    const decoded = form === 'PKCS#1 public key' ? decodeRsaPublicKey(der) : decodeSpki(spki)
    return { ...entryOf(yield* createPublicKey(decoded, certificate)), isUnordered }
  } catch (error) {
    const { code, message } = error as KeyError
    if (code !== 'ERR_UNSUPPORTED') throw error
    return { fault: { code, message }, certificate, isUnordered }
  }
}

function* fromBlocks(blocks: Block[]): Steps<Entry[]> {
  const entries: Entry[] = []
  for (const block of blocks) {
    if (block.form === 'certificate' || block.form.endsWith('public key')) entries.push(yield* entryOfBlock(block))
  }
  for (const block of blocks) {
    if (!isPrivate(block.form) || block.form === 'encrypted private key') continue
    const entry = yield* entryOfBlock(block)
    // A private key beside its certificate adds nothing.
    if (!entries.some(({ key }) => key && entry.key && sameKey(key, entry.key))) entries.push(entry)
  }
  if (entries.length === 0) throw notFound('a public key or a certificate', blocks, 'ERR_KEY')
  return entries
}

/** RFC 7517 section 5: a set's members of an unknown type, or with missing or unusable values, are passed over. */
function* fromJwks(jwks: JwkMembers[]): Steps<Entry[]> {
  const entries: Entry[] = []
  for (const jwk of jwks) {
    try {
      const key = yield* createPublicKey(decodePublicJwk(jwk))
      entries.push({ key: isEncryptionJwk(jwk) ? forEncryption(key) : key })
    } catch (error) {
      if (!(error instanceof KeyError)) throw error
      entries.push({ fault: { code: error.code, message: error.message } })
    }
  }
  return entries
}

function* fromEncoded(input: string | Uint8Array): Steps<Entry[]> {
  const jwks = parseJwks(input)
  return usable(yield* jwks ? fromJwks(jwks) : fromBlocks(readBlocks(input, 'ERR_KEY')))
}

/** Requires that an input gave at least one key. */
function usable(entries: Entry[]): Entry[] {
  keyOf(entries.find(({ key }) => key) ?? entries[0])
  return entries
}

function* fromCryptoKey(cryptoKey: CryptoKey): Steps<Entry[]> {
  const isClosed = cryptoKey.type === 'public' && !cryptoKey.extractable
  const der = isClosed ? platform.exportPublic?.(cryptoKey) : yield* platform.export(cryptoKey)
  if (!der) return [{ key: nonExtractablePublicKey(cryptoKey) }]
  const key = keyOf((yield* fromEncoded(der))[0])
  return [{ key: isEncryptionCryptoKey(cryptoKey) ? forEncryption(key) : key }]
}

function* fromObject(key: KeyObjectLike | CryptoKey): Steps<readonly Entry[]> {
  if (key.type === 'secret') throw badKey('Expected a public key, but this is a secret. Pass it as the HMAC secret.')
  const entries =
    byIdentity.get(key) ?? (yield* isCryptoKey(key) ? fromCryptoKey(key) : fromEncoded(exportKeyObject(key)))
  byIdentity.set(key, entries)
  return entries
}

/** The entries of one input, which the caller can no longer change. At least one of them has a key. */
export function* readEntries(input: unknown): Steps<readonly Entry[]> {
  const encoded = asEncoded(input)
  if (encoded !== undefined) return yield* byContent.get(encoded, fromEncoded)
  if (input instanceof PublicKey) return [entryOf(input)]
  if (input instanceof PrivateKey) {
    if (input.publicKey) return [entryOf(input.publicKey)]
    throw badKey('The public half of this private key is not known. Pass its certificate.')
  }
  if (isCryptoKey(input) || isKeyObject(input)) return yield* fromObject(input)
  const jwks = jwksOf(input)
  if (jwks) return usable(yield* fromJwks(jwks))
  throw badKey('A public key or certificate must be PEM or base64 text, bytes, a JWK, a KeyObject or a CryptoKey.')
}

/**
 * Every public key in the input, which may be a list. It takes certificates, PKCS#7 bundles, SubjectPublicKeyInfo and
 * PKCS#1, as PEM, base64, DER or BER; a JWK or JWK set; a `KeyObject`; and a `CryptoKey`. A private key gives its
 * public half. Certificates are not validated.
 *
 * In a bundle or a set, a key of an unsupported kind is passed over. A key that is marked for encryption never
 * verifies, and is left out when there are others. An input without a key is `ERR_KEY`, and so is an empty list.
 *
 * @example
 * const [key] = await importPublicKeys(certificatePem)
 * console.log(key.type, key.bits)
 */
export async function importPublicKeys(input: PublicKeyInput | readonly PublicKeyInput[]): Promise<PublicKey[]> {
  return runAsync(importPublicKeysSteps(input))
}

/** To `verify`, a key that is marked for encryption is never returned. To `encrypt`, it is never left out. */
export function* importPublicKeysSteps(
  input: PublicKeyInput | readonly PublicKeyInput[],
  purpose?: 'verify' | 'encrypt',
): Steps<PublicKey[]> {
  const keys: PublicKey[] = []
  for (const item of snapshotKeyInput(Array.isArray(input) ? input : [input])) {
    for (const { key } of yield* readEntries(item)) if (key) keys.push(key)
  }
  if (keys.length === 0) throw badKey('The list of keys is empty. Pass at least one public key or certificate.')
  if (purpose === 'encrypt') return keys
  const signing = keys.filter((key) => !key.facts.isForEncryption)
  if (signing.length > 0) return signing
  if (purpose === 'verify') throw notForSignatures()
  return keys
}
