// Signatures from node:crypto. They are computed in place: the thread pool costs more than a verification does.

import {
  constants,
  createPrivateKey,
  createPublicKey,
  ECDH,
  generateKeyPair,
  getCurves,
  KeyObject,
  type SignKeyObjectInput,
  sign,
  verify,
} from 'node:crypto'
import { promisify } from 'node:util'
import { eitherWay } from '@xmlseal/digest/internal'
import { copy } from './bytes.js'
import { TYPE_NAMES } from './components.js'
import { type Curve, fieldOctets, opensslName } from './curves.js'
import { DerReader, encode, SEQUENCE } from './der.js'
import type { KeyError } from './errors.js'
import { encodePssAlgorithm, type KeyAlgorithm } from './key-algorithm.js'
import { exportKeyObject } from './key-objects.js'
import { asBuffer, hashName, lacking, natively } from './node-crypto.js'
import type { KeyPair } from './pkcs8.js'
import { offCurve, type Platform } from './platform.js'
import type { PublicKey } from './public-key.js'
import { describe, hasOwnMaskHash, hasPairValue, type Scheme } from './scheme.js'
import { signatureFromDer, signatureToDer } from './signature-value.js'
import { checkExtractable, exportCryptoKey } from './webcrypto.js'

const keyObjects = new WeakMap<PublicKey | KeyPair, KeyObject>()

const fromSpki = (der: Uint8Array): KeyObject => createPublicKey({ key: asBuffer(der), format: 'der', type: 'spki' })
const fromPkcs8 = (der: Uint8Array): KeyObject => createPrivateKey({ key: asBuffer(der), format: 'der', type: 'pkcs8' })
const toSpki = (key: KeyObject): Uint8Array => key.export({ format: 'der', type: 'spki' })

function importFailure({ type, curve }: Pick<PublicKey, 'type'> & { curve?: Curve }, cause: unknown): KeyError {
  if (!curve) return lacking(`This ${TYPE_NAMES[type]} key`, cause)
  return getCurves().includes(opensslName(curve)) ? offCurve(curve, cause) : lacking(`The curve ${curve.name}`, cause)
}

function importing<T>(algorithm: PublicKey | KeyAlgorithm, operation: () => T): T {
  try {
    return operation()
  } catch (cause) {
    throw importFailure(algorithm, cause)
  }
}

function loadPublic({ type, spki }: PublicKey): KeyObject {
  if (type !== 'rsa') return fromSpki(spki)
  // OpenSSL 3 reads PKCS#1 many times faster than SubjectPublicKeyInfo.
  const reader = DerReader.open(spki)
  reader.skip()
  return createPublicKey({ key: asBuffer(reader.bitString()), format: 'der', type: 'pkcs1' })
}

function keyObjectOf(key: PublicKey | KeyPair): KeyObject {
  let object = keyObjects.get(key)
  if (!object) {
    object = 'pkcs8' in key ? fromPkcs8(key.pkcs8) : importing(key, () => loadPublic(key))
    keyObjects.set(key, object)
  }
  return object
}

/** node:crypto takes the hash of MGF1 only from the parameters of an RSA-PSS key, so one is made. */
function boundToPss(key: PublicKey | KeyPair, scheme: Scheme): KeyObject | undefined {
  if (!scheme.pss || !hasOwnMaskHash(scheme)) return undefined
  const isPair = 'pkcs8' in key
  const reader = DerReader.open(isPair ? key.pkcs8 : key.spki)
  const version = isPair ? reader.element() : []
  reader.skip()
  const der = encode(SEQUENCE, version, encodePssAlgorithm(scheme.pss), reader.element())
  return isPair ? fromPkcs8(der) : fromSpki(der)
}

/** Refuses what Bun or Deno might answer wrongly rather than throw on, which would pass for a mismatch. */
function checkRuntime(scheme: Scheme, { curve }: PublicKey): void {
  const { bun, deno } = process.versions
  if ((bun || deno) && hasOwnMaskHash(scheme)) throw lacking(describe(scheme))
  if (!deno || !curve || !scheme.hash) return
  // Deno rejects valid values on secp256k1, and where the hash is under half as long as the field.
  if (curve.name === 'secp256k1' || 2 * scheme.hash.length < fieldOctets(curve)) {
    throw lacking(`${describe(scheme)} on ${curve.name}`)
  }
}

function keyInput(key: PublicKey | KeyPair, scheme: Scheme): KeyObject | SignKeyObjectInput {
  checkRuntime(scheme, 'pkcs8' in key ? key.publicKey : key)
  const object = boundToPss(key, scheme) ?? keyObjectOf(key)
  if (!scheme.pss) return object
  return { key: object, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: scheme.pss.saltLength }
}

const hashOf = ({ hash }: Scheme): string | null => (hash ? hashName(hash) : null)

export const platform: Platform = {
  isSynchronous: true,

  verify(scheme, key, data, value) {
    const signature = hasPairValue(scheme) ? signatureToDer(value) : value
    return natively(describe(scheme), () => verify(hashOf(scheme), data, keyInput(key, scheme), signature))
  },

  sign(scheme, pair, data) {
    const value = natively(describe(scheme), () => sign(hashOf(scheme), data, keyInput(pair, scheme)))
    return hasPairValue(scheme) ? signatureFromDer(value, pair.publicKey) : copy(value)
  },

  decompress: (curve, point) =>
    importing({ type: 'ec', curve }, () => ECDH.convertKey(point, opensslName(curve)) as Uint8Array),

  publicHalf: (pkcs8, algorithm) => importing(algorithm, () => toSpki(createPublicKey(fromPkcs8(pkcs8)))),

  *export(key) {
    // A public key is no secret, whatever its `extractable` says.
    if (key.type === 'public' && !key.extractable) return toSpki(KeyObject.from(key))
    checkExtractable(key)
    const now = () => natively(`Exporting ${key.algorithm.name}`, () => exportKeyObject(KeyObject.from(key)))
    return yield* eitherWay('a CryptoKey', now, () => exportCryptoKey(key))
  },

  async generate(algorithm, modulusLength) {
    const namedCurve = algorithm.type === 'ec' ? opensslName(algorithm.curve) : undefined
    const generate = promisify(generateKeyPair) as (type: string, options: object) => Promise<{ privateKey: KeyObject }>
    try {
      const { privateKey } = await generate(algorithm.type, { modulusLength, namedCurve })
      return privateKey.export({ format: 'der', type: 'pkcs8' })
    } catch (cause) {
      throw lacking(`Generating a key of type ${namedCurve ?? algorithm.type}`, cause)
    }
  },
}
