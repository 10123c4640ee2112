// What every use of WebCrypto shares: on the web, and wherever the caller brings a CryptoKey.
import { badKey, unavailable } from './errors.js'
import { runtime } from './runtime.js'
import { describe, hasOwnMaskHash, type Scheme } from './scheme.js'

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
