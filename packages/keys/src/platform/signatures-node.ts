// Signatures from node:crypto. They are computed in place: the thread pool costs more than a verification does.

import {
  constants,
  createPrivateKey,
  createPublicKey,
  ECDH,
  generateKeyPair,
  getCurves,
  KeyObject,
  publicDecrypt,
  type SignKeyObjectInput,
  sign,
  verify,
} from 'node:crypto'
import { eitherWay } from '@xmlseal/digest/internal'
import { copy, equalBytes } from '../bytes.js'
import { DerReader, encode, SEQUENCE } from '../der.js'
import type { KeyError } from '../errors.js'
import { encodePssAlgorithm, type KeyAlgorithm } from '../formats/key-algorithm.js'
import { TYPE_NAMES } from '../key/components.js'
import { type Curve, fieldOctets, opensslName } from '../key/curves.js'
import { exportKeyObject } from '../key/key-objects.js'
import type { KeyPair } from '../key/private-key.js'
import type { PublicKey } from '../key/public-key.js'
import { describe, hasOwnMaskHash, hasPairValue, type Scheme } from '../key/scheme.js'
import { signatureFromDer, signatureToDer } from '../methods/signature-value.js'
import { asBuffer, attempt, hashName, isOpenSsl, lacking, natively } from './node-crypto.js'
import { offCurve, type Platform } from './platform.js'
import { openRsa, signsDigestInfo } from './portable.js'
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
  if (isOpenSsl) return
  if (hasOwnMaskHash(scheme)) throw lacking(describe(scheme))
  if (!process.versions.deno || !curve || !scheme.hash) return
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
    try {
      return verify(hashOf(scheme), data, keyInput(key, scheme), signature)
    } catch (cause) {
      throw lacking(describe(scheme), cause)
    }
  },

  signsDigestInfo(key, digestInfo, value) {
    if (!isOpenSsl) return signsDigestInfo(key, digestInfo, value)
    const signed = attempt(() => publicDecrypt({ key: keyObjectOf(key), padding: constants.RSA_PKCS1_PADDING }, value))
    return signed !== undefined && equalBytes(signed, digestInfo)
  },

  openRsa(key, value) {
    if (!isOpenSsl) return openRsa(key, value)
    const message = attempt(() => publicDecrypt({ key: keyObjectOf(key), padding: constants.RSA_NO_PADDING }, value))
    return message && copy(message)
  },

  sign(scheme, pair, data) {
    const value = natively(describe(scheme), () => sign(hashOf(scheme), data, keyInput(pair, scheme)))
    return hasPairValue(scheme) ? signatureFromDer(value, pair.publicKey) : copy(value)
  },

  decompress: (curve, point) =>
    importing({ type: 'ec', curve }, () => ECDH.convertKey(point, opensslName(curve)) as Uint8Array),

  publicHalf: (pkcs8, algorithm) => importing(algorithm, () => toSpki(createPublicKey(fromPkcs8(pkcs8)))),

  export(key) {
    checkExtractable(key)
    const now = () => natively(`Exporting ${key.algorithm.name}`, () => exportKeyObject(KeyObject.from(key)))
    return eitherWay('a CryptoKey', now, () => exportCryptoKey(key))
  },

  exportPublic(key) {
    // A public key is no secret, but Node 24 deprecates reading one that is not extractable (DEP0204).
    if (Number.parseInt(process.versions.node, 10) >= 24) return undefined
    return attempt(() => toSpki(KeyObject.from(key)))
  },

  async generate(algorithm, modulusLength) {
    const namedCurve = algorithm.type === 'ec' ? opensslName(algorithm.curve) : undefined
    const generate = generateKeyPair as (
      type: string,
      options: object,
      done: (error: unknown, publicKey: KeyObject, privateKey: KeyObject) => void,
    ) => void
    try {
      const key = await new Promise<KeyObject>((resolve, reject) => {
        generate(algorithm.type, { modulusLength, namedCurve }, (error, _, made) =>
          error ? reject(error) : resolve(made),
        )
      })
      return key.export({ format: 'der', type: 'pkcs8' })
    } catch (cause) {
      throw lacking(`Generating a key of type ${namedCurve ?? algorithm.type}`, cause)
    }
  },
}
