// What every use of WebCrypto shares: on the web, and wherever the caller brings a CryptoKey.
import { badKey, unavailable } from '../errors.js'
import { describe, hasOwnMaskHash, type Scheme } from '../key/scheme.js'
import { runtime } from './runtime.js'

/** Runs a WebCrypto operation on inputs that are known to be valid, so that its failure is the runtime's lack. */
export async function withSubtle<T>(algorithm: string, operation: (subtle: SubtleCrypto) => Promise<T>): Promise<T> {
  const subtle = globalThis.crypto?.subtle
  if (!subtle) throw unavailable(algorithm, `${runtime()} outside a secure context (HTTPS or localhost)`)
  try {
    return await operation(subtle)
  } catch (cause) {
    if ((cause as Error).name === 'KeyError') throw cause
    throw unavailable(algorithm, `the WebCrypto of ${runtime()}`, cause)
  }
}

export function signingParameters(scheme: Scheme): RsaPssParams | EcdsaParams | Algorithm {
  if (hasOwnMaskHash(scheme)) throw unavailable(describe(scheme), `the WebCrypto of ${runtime()}`)
  return { name: scheme.name, hash: scheme.hash?.name, saltLength: scheme.pss?.saltLength }
}

/** What a synchronous call says that it cannot wait for. */
export const ONLY_WEBCRYPTO = 'a CryptoKey that only WebCrypto can use'

/** Holds a `CryptoKey` to the use and the algorithm that it was made for. */
export function checkCryptoKey(key: CryptoKey, usage: 'sign' | 'verify', scheme: Scheme): void {
  const { name, hash } = key.algorithm as KeyAlgorithm & Partial<RsaHashedKeyAlgorithm>
  if (!key.usages.includes(usage)) throw badKey(`The CryptoKey does not have "${usage}" among its usages.`)
  if (scheme.name === name && (!hash || scheme.hash?.name === hash.name)) return
  const made = hash ? `${name} with ${hash.name}` : name
  const remedy = usage === 'sign' ? 'Choose that signature method.' : 'Pass its certificate, or an extractable key.'
  throw badKey(`The CryptoKey is for ${made} only, not ${describe(scheme)}. ${remedy}`)
}

export function checkExtractable(key: CryptoKey): void {
  if (key.extractable) return
  throw badKey('The CryptoKey is not extractable. Pass its certificate or extractable public key.')
}

/** SubjectPublicKeyInfo or PKCS#8. */
export async function exportCryptoKey(key: CryptoKey): Promise<Uint8Array> {
  checkExtractable(key)
  const format = key.type === 'public' ? 'spki' : 'pkcs8'
  return new Uint8Array(await withSubtle(`Exporting ${key.algorithm.name}`, (subtle) => subtle.exportKey(format, key)))
}
