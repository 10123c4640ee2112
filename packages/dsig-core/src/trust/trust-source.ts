// Where keys come from. A key in the document is never trusted for being there.
import { lazyModule, type Steps, waitFor } from '@xmlseal/digest/internal'
import type { KeyInfo } from '@xmlseal/keyinfo'
import { importPublicKeys, importSecret, type PublicKey, type SecretKey } from '@xmlseal/keys'
import { XmlError } from '@xmlseal/xml-nodeset'
import { waitForCaller } from '../errors.js'
import type { Keys, ResolvedKey, Secret, TrustSources } from '../options/options.js'
import type { Policy } from '../options/policy.js'
import { invalid } from '../options/shape.js'
import { loadKeyInfo } from './key-info.js'

export type Key = PublicKey | SecretKey

export interface Candidates {
  readonly keys: readonly Key[]
  /** For keys that are not trusted yet: gives the validated certificate path, or rejects. */
  vouch?(key: Key): Steps<Uint8Array[]>
}

/** Calls `readKeyInfo` only if it needs what that says. */
export type TrustSource = (readKeyInfo: () => Steps<KeyInfo | undefined>) => Steps<Candidates>

const SOURCES = ['key', 'secret', 'trust', 'resolveKey', 'insecureEmbeddedKey'] as const
/** Beside `trust` they would be passed over, and the caller would count on a check that is not made. */
const ONLY_IN_TRUST = ['anchors', 'crls', 'at', 'requireRevocationStatus', 'signer']

/** It is loaded on demand, since it brings pkijs. */
const loadCertifiedSigners = lazyModule(() => import('./certified-signers.js'))

export const secretKey = (secret: Secret): SecretKey =>
  importSecret(typeof secret === 'string' ? new TextEncoder().encode(secret) : secret)

function pinned(keys: readonly Key[]): TrustSource {
  // biome-ignore lint/correctness/useYield: pinned keys need no wait.
  return function* () {
    return { keys }
  }
}

function* resolvedKeys(resolved: ResolvedKey): Steps<Key[]> {
  if (resolved === undefined || resolved === null)
    throw new XmlError('ERR_KEY', 'resolveKey gave no key for this signature')
  // Bare bytes are a public key: to be an HMAC secret they must be marked as one.
  if (typeof resolved === 'object' && 'secret' in resolved) return [secretKey(resolved.secret as Secret)]
  if (typeof resolved === 'object' && 'type' in resolved && resolved.type === 'secret')
    return [secretKey(resolved as SecretKey)]
  return yield* waitFor('importPublicKeys', importPublicKeys(resolved as Keys))
}

export const embeddedKey: TrustSource = function* (readKeyInfo) {
  const keyInfo = yield* readKeyInfo()
  const keys = keyInfo ? yield* waitFor('findSigners', (yield* loadKeyInfo()).findSigners(keyInfo)) : []
  if (keys.length === 0)
    throw new XmlError('ERR_KEY', "the signature carries no key; pass the signer's certificate as key")
  return { keys }
}

export function* trustSource(options: TrustSources, policy: Policy): Steps<TrustSource> {
  const { key, secret, trust, resolveKey, insecureEmbeddedKey } = options
  const given = SOURCES.filter(
    (name) => options[name] !== undefined && options[name] !== null && options[name] !== false,
  )
  if (given.length !== 1)
    throw new XmlError(
      given.length === 0 ? 'ERR_KEY' : 'ERR_INVALID_ARGUMENT',
      `say whom to trust with exactly one of ${SOURCES.join(', ')}; ${given.length === 0 ? 'none was' : `${given.join(' and ')} were`} given`,
    )
  const stray = ONLY_IN_TRUST.find((name) => (options as Record<string, unknown>)[name] !== undefined)
  if (stray) throw invalid(`${stray} belongs inside trust`)
  const [name] = given
  if (name === 'key') return pinned(yield* waitFor('importPublicKeys', importPublicKeys(key as Keys)))
  if (name === 'secret') return pinned([secretKey(secret as Secret)])
  if (typeof trust === 'object' && trust) return (yield* loadCertifiedSigners()).certifiedSigners(trust, policy)
  if (typeof resolveKey === 'function')
    return function* (readKeyInfo) {
      const keyInfo = yield* readKeyInfo()
      return {
        keys: yield* resolvedKeys(yield* waitForCaller('resolveKey', 'ERR_KEY', undefined, resolveKey, keyInfo)),
      }
    }
  if (insecureEmbeddedKey === true) return embeddedKey
  throw invalid('trust must be an object, resolveKey a function, and insecureEmbeddedKey true')
}
