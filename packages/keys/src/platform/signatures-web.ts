// Signatures from WebCrypto.
import { waitFor } from '@xmlseal/digest/internal'
import { copy } from '../bytes.js'
import type { KeyAlgorithm } from '../formats/key-algorithm.js'
import { TYPE_NAMES } from '../key/components.js'
import type { Curve } from '../key/curves.js'
import type { KeyPair } from '../key/private-key.js'
import type { PublicKey } from '../key/public-key.js'
import { describe, type Scheme } from '../key/scheme.js'
import { offCurve, type Platform } from './platform.js'
import { openRsa, signsDigestInfo } from './portable.js'
import { exportCryptoKey, signingParameters, withSubtle } from './webcrypto.js'

const WEB_CURVES = ['P-256', 'P-384', 'P-521']

/** An RSA `CryptoKey` is bound to one scheme and one hash, so a key may have several. */
const cryptoKeys = new WeakMap<PublicKey | KeyPair, Map<string, CryptoKey>>()

const onCurve = (algorithm: string, curve: Curve | undefined): string =>
  curve ? `${algorithm} on ${curve.name}` : algorithm

/** Tells a bad point from a curve that the runtime lacks. */
const blameCurve =
  (curve: Curve | undefined) =>
  (cause: Error): never => {
    throw curve && WEB_CURVES.includes(curve.name) && cause.name === 'DataError' ? offCurve(curve, cause) : cause
  }

async function cryptoKeyOf(subtle: SubtleCrypto, key: PublicKey | KeyPair, scheme: Scheme): Promise<CryptoKey> {
  const known = cryptoKeys.get(key) ?? new Map<string, CryptoKey>()
  const id = describe(scheme)
  let cryptoKey = known.get(id)
  if (!cryptoKey) {
    const { curve } = 'pkcs8' in key ? key.publicKey : key
    const algorithm = { name: scheme.name, hash: scheme.hash?.name, namedCurve: curve?.name }
    const imported =
      'pkcs8' in key
        ? subtle.importKey('pkcs8', copy(key.pkcs8), algorithm, false, ['sign'])
        : subtle.importKey('spki', copy(key.spki), algorithm, false, ['verify'])
    cryptoKey = await imported.catch(blameCurve(curve))
    cryptoKeys.set(key, known.set(id, cryptoKey))
  }
  return cryptoKey
}

function webAlgorithm(algorithm: KeyAlgorithm): { name: string; namedCurve?: string; curve?: Curve } {
  if (algorithm.type === 'ec') return { name: 'ECDSA', namedCurve: algorithm.curve.name, curve: algorithm.curve }
  return { name: algorithm.type === 'rsa' ? 'RSASSA-PKCS1-v1_5' : TYPE_NAMES[algorithm.type] }
}

export const platform: Platform = {
  isSynchronous: false,

  verify: (scheme, key, data, value) =>
    withSubtle(onCurve(describe(scheme), key.curve), async (subtle) =>
      subtle.verify(signingParameters(scheme), await cryptoKeyOf(subtle, key, scheme), copy(value), copy(data)),
    ),

  signsDigestInfo,
  openRsa,

  sign: (scheme, pair, data) =>
    withSubtle(onCurve(describe(scheme), pair.publicKey.curve), async (subtle) => {
      const parameters = signingParameters(scheme)
      return new Uint8Array(await subtle.sign(parameters, await cryptoKeyOf(subtle, pair, scheme), copy(data)))
    }),

  decompress: (curve, point) =>
    withSubtle(`A compressed point on ${curve.name}`, async (subtle) => {
      const algorithm = { name: 'ECDSA', namedCurve: curve.name }
      const key = await subtle.importKey('raw', copy(point), algorithm, true, ['verify']).catch(blameCurve(curve))
      const { x, y } = await subtle.exportKey('jwk', key)
      const whole = await subtle.importKey('jwk', { kty: 'EC', crv: curve.name, x, y }, algorithm, true, ['verify'])
      return new Uint8Array(await subtle.exportKey('raw', whole))
    }),

  publicHalf(pkcs8, keyAlgorithm) {
    const { curve, ...algorithm } = webAlgorithm(keyAlgorithm)
    return withSubtle(onCurve(algorithm.name, curve), async (subtle) => {
      const key = await subtle.importKey('pkcs8', copy(pkcs8), algorithm, true, ['sign']).catch(blameCurve(curve))
      const { kty, crv, x, y } = await subtle.exportKey('jwk', key)
      return exportCryptoKey(await subtle.importKey('jwk', { kty, crv, x, y }, algorithm, true, ['verify']))
    })
  },

  export: (key) => waitFor('WebCrypto', exportCryptoKey(key)),

  generate(keyAlgorithm, modulusLength) {
    const { curve, ...algorithm } = webAlgorithm(keyAlgorithm)
    const parameters = { ...algorithm, modulusLength, publicExponent: Uint8Array.of(1, 0, 1), hash: 'SHA-256' }
    return withSubtle(onCurve(algorithm.name, curve), async (subtle) => {
      const pair = (await subtle.generateKey(parameters, true, ['sign', 'verify'])) as CryptoKeyPair
      return exportCryptoKey(pair.privateKey)
    })
  },
}
