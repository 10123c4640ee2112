// The caller's private CryptoKey, which is used through WebCrypto on every runtime, so that it need not be extractable.
import { digestMethods } from '@xmlseal/digest'
import { eitherWay, type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy } from '../bytes.js'
import { badKey } from '../errors.js'
import { findCurve } from '../key/curves.js'
import type { KeyHolder } from '../key/private-key.js'
import { forEncryption, weaknessOf } from '../key/public-key.js'
import { describe, type SchemeName } from '../key/scheme.js'
import type { Answer } from '../platform/platform.js'
import { checkCryptoKey, ONLY_WEBCRYPTO, signingParameters, withSubtle } from '../platform/webcrypto.js'
import { algorithmOf, isEncryptionCryptoKey, TYPES } from './crypto-key.js'
import { checkedValue } from './external-signer.js'
import { decodePrivateKey } from './key-pair.js'

/**
 * Does work with a `CryptoKey` whose usages have been checked. A synchronous call cannot wait for WebCrypto, so it
 * works with the exported key, which only an extractable key has.
 */
export function useCryptoKey<Value>(inWebCrypto: () => Promise<Value>, exported?: () => Answer<Value>): Steps<Value> {
  if (exported && platform.isSynchronous) return eitherWay('a CryptoKey', exported as () => Value, inWebCrypto)
  return waitFor(ONLY_WEBCRYPTO, inWebCrypto())
}

/** @internal */
export function* holdCryptoKey(cryptoKey: CryptoKey): Steps<KeyHolder> {
  const { name, hash, modulusLength, namedCurve } = algorithmOf(cryptoKey)
  const type = TYPES[name]
  if (!type) throw badKey(`A CryptoKey for ${name} cannot sign.`)
  const hashUri = digestMethods.find((method) => method.name === hash?.name)?.uri
  const pair = cryptoKey.extractable ? yield* decodePrivateKey(yield* platform.export(cryptoKey)) : undefined
  return {
    pkcs8: pair?.pkcs8,
    publicKey: pair && (isEncryptionCryptoKey(cryptoKey) ? forEncryption(pair.publicKey) : pair.publicKey),
    type,
    cryptoKey,
    curve: namedCurve ? findCurve(namedCurve) : undefined,
    weakness: modulusLength ? weaknessOf(type, modulusLength) : undefined,
    only: hashUri && name !== 'RSA-OAEP' ? { name: name as SchemeName, hash: hashUri } : undefined,
    *sign(scheme, data, publicKey) {
      checkCryptoKey(cryptoKey, 'sign', scheme)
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
