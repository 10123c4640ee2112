// Checks a signature value with a public key, wherever that key is held.
import { type Steps, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy } from '../bytes.js'
import type { PublicKey } from '../key/public-key.js'
import { describe, type Scheme } from '../key/scheme.js'
import { checkCryptoKey, ONLY_WEBCRYPTO, signingParameters, withSubtle } from '../platform/webcrypto.js'

export function verifyValue(scheme: Scheme, key: PublicKey, data: Uint8Array, value: Uint8Array): Steps<boolean> {
  const { cryptoKey } = key.facts
  if (!cryptoKey) return waitFor('WebCrypto', platform.verify(scheme, key, data, value))
  checkCryptoKey(cryptoKey, 'verify', scheme)
  const parameters = signingParameters(scheme)
  const verdict = withSubtle(describe(scheme), (subtle) =>
    subtle.verify(parameters, cryptoKey, copy(value), copy(data)),
  )
  return waitFor(ONLY_WEBCRYPTO, verdict)
}
