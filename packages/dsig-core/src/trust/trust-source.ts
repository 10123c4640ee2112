// Where keys come from. A key in the document is never trusted for being there.
import { lazyModule, type Steps, waitFor } from '@xmlseal/digest/internal'
import { importSecret, type SecretKey } from '@xmlseal/keys'
import { importPublicKeysSteps } from '@xmlseal/keys/internal'
import { XmlError } from '@xmlseal/xml-nodeset'
import { coded, waitForCaller } from '../errors.js'
import type { Keys, ResolvedKey, Secret, TrustSources } from '../options/options.js'
import type { Policy } from '../options/policy.js'
import { invalid } from '../options/shape.js'
import { snapshot } from '../options/snapshot.js'
import { anyFault, type Key, type TrustSource } from './candidates.js'
import { loadKeyInfo } from './key-info.js'

export type { Key, TrustSource }

const SOURCES = ['key', 'secret', 'trust', 'resolveKey', 'insecureEmbeddedKey'] as const

/** It is loaded on demand, since path validation is large and a pinned key needs none of it. */
const loadCertifiedSigners = lazyModule(() => import('./certified-signers.js'))

export const secretKey = (secret: Secret): SecretKey =>
  importSecret(typeof secret === 'string' ? new TextEncoder().encode(secret) : secret)

/** Keys that are marked for encryption are left out. */
export const verifyingKeys = (keys: Keys): Steps<Key[]> => importPublicKeysSteps(keys, 'verify')

const pinned =
  (keys: readonly Key[]): TrustSource =>
  () =>
    waitFor('pinned keys', { keys })

function* resolvedKeys(resolved: ResolvedKey): Steps<Key[]> {
  if (resolved === undefined || resolved === null)
    throw new XmlError('ERR_KEY', 'The function resolveKey gave no key for this signature.')
  // Bare bytes are a public key: to be an HMAC secret they must be marked as one.
  if (typeof resolved === 'object' && 'secret' in resolved) return [secretKey(resolved.secret as Secret)]
  if (typeof resolved === 'object' && 'type' in resolved && resolved.type === 'secret')
    return [secretKey(resolved as SecretKey)]
  return yield* verifyingKeys(snapshot(resolved as Keys))
}

function resolvedBy(resolveKey: NonNullable<TrustSources['resolveKey']>): TrustSource {
  return function* (readKeyInfo) {
    const keyInfo = yield* readKeyInfo()
    try {
      const resolved = yield* waitForCaller('resolveKey', 'ERR_KEY', undefined, resolveKey, keyInfo)
      return { keys: yield* resolvedKeys(resolved) }
    } catch (error) {
      // What the function missed is probably what could not be read.
      throw (coded(error).code === 'ERR_KEY' && anyFault(keyInfo)) || error
    }
  }
}

/** One for each document, since it holds that document's bounds on work. */
export function* trustSource(options: TrustSources, policy: Policy): Steps<TrustSource> {
  const { key, secret, trust, resolveKey, insecureEmbeddedKey } = options
  const given = SOURCES.filter(
    (name) => options[name] !== undefined && options[name] !== null && options[name] !== false,
  )
  if (given.length !== 1)
    throw new XmlError(
      given.length === 0 ? 'ERR_KEY' : 'ERR_INVALID_ARGUMENT',
      `You must say whom to trust with exactly one of ${SOURCES.join(', ')}, but ${given.length === 0 ? 'none was' : `${given.join(' and ')} were`} given.`,
    )
  const [name] = given
  if (name === 'key') return pinned(yield* verifyingKeys(key as Keys))
  if (name === 'secret') return pinned([secretKey(secret as Secret)])
  if (trust && (typeof trust === 'object' || typeof trust === 'function'))
    return (yield* loadCertifiedSigners()).certifiedSigners(trust, policy)
  if (typeof resolveKey === 'function') return resolvedBy(resolveKey)
  if (insecureEmbeddedKey === true) return (yield* loadKeyInfo()).embeddedKeys()
  const wanted = name === 'trust' ? 'an object' : name === 'resolveKey' ? 'a function' : 'true or false'
  throw invalid(`The option ${name} must be ${wanted}.`)
}
