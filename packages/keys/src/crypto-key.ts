// Signing with the caller's CryptoKey, through WebCrypto on every runtime, so that it need not be extractable.

import { digestMethods } from '@xmlseal/digest'
import { eitherWay, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy } from './bytes.js'
import type { KeyType } from './components.js'
import { findCurve } from './curves.js'
import { badKey } from './errors.js'
import { checkedValue } from './external-signer.js'
import { decodePrivateKey } from './pkcs8.js'
import type { Answer } from './platform.js'
import type { KeyHolder } from './private-key.js'
import { weaknessOf } from './public-key.js'
import { describe, type SchemeName } from './scheme.js'
import { signingParameters, withSubtle } from './webcrypto.js'

const TYPES: Record<string, KeyType | undefined> = {
  'RSASSA-PKCS1-v1_5': 'rsa',
  'RSA-PSS': 'rsa',
  'RSA-OAEP': 'rsa',
  ECDSA: 'ec',
  Ed25519: 'ed25519',
  Ed448: 'ed448',
}

/**
 * Does work with a `CryptoKey` whose usages have been checked. A synchronous call cannot wait for WebCrypto, so it
 * works with the exported key, which only an extractable key has.
 */
export function useCryptoKey<Value>(inWebCrypto: () => Promise<Value>, exported?: () => Answer<Value>): Steps<Value> {
  if (exported && platform.isSynchronous) return eitherWay('a CryptoKey', exported as () => Value, inWebCrypto)
  return waitFor('a CryptoKey that only WebCrypto can use', inWebCrypto())
}

/** @internal */
export function* holdCryptoKey(cryptoKey: CryptoKey): Steps<KeyHolder> {
  const { name, hash, modulusLength, namedCurve } = cryptoKey.algorithm as Partial<
    RsaHashedKeyAlgorithm & EcKeyAlgorithm
  > &
    KeyAlgorithm
  const type = TYPES[name]
  if (!type) throw badKey(`A CryptoKey for ${name} cannot sign.`)
  const hashUri = digestMethods.find((method) => method.name === hash?.name)?.uri
  const pair = cryptoKey.extractable ? yield* decodePrivateKey(yield* platform.export(cryptoKey)) : undefined
  return {
    ...pair,
    type,
    cryptoKey,
    curve: namedCurve ? findCurve(namedCurve) : undefined,
    weakness: modulusLength ? weaknessOf(type, modulusLength) : undefined,
    only: hashUri && name !== 'RSA-OAEP' ? { name: name as SchemeName, hash: hashUri } : undefined,
    *sign(scheme, data, publicKey) {
      if (!cryptoKey.usages.includes('sign')) throw badKey('The CryptoKey does not have "sign" among its usages.')
      if (scheme.name !== name || (hash && scheme.hash?.name !== hash.name)) {
        const made = hash ? `${name} with ${hash.name}` : name
        throw badKey(`The CryptoKey is for ${made} only, not ${describe(scheme)}. Choose that signature method.`)
      }
      const parameters = signingParameters(scheme)
      const value = yield* useCryptoKey(
        async () =>
          new Uint8Array(
            await withSubtle(describe(scheme), (subtle) => subtle.sign(parameters, cryptoKey, copy(data))),
          ),
        pair && (() => platform.sign(scheme, pair, data)),
      )
      return pair || !publicKey ? value : yield* checkedValue(scheme, data, value, publicKey)
    },
  }
}
