// HMAC as a signature method (XML Signature 1.1 sections 4.4.2 and 6.3.1).

import { digestMethod } from '@xmlseal/digest'
import { asAsync, hmacSteps, type Steps } from '@xmlseal/digest/internal'
import { copy, equalBytes } from '../bytes.js'
import { malformedSignature } from '../errors.js'
import { SecretKey } from '../key/private-key.js'
import { checkBytes, type SignatureMethod, type SignatureParameters, wrongKey } from './signature-method.js'

export function hmacMethod(uri: string, hash: string): SignatureMethod {
  const { length, name, weakness } = digestMethod(hash)
  const most = length * 8
  const least = Math.max(80, most / 2)

  function* mac(key: unknown, data: Uint8Array, parameters?: SignatureParameters): Steps<Uint8Array> {
    if (!(key instanceof SecretKey)) throw wrongKey(uri, 'a shared secret', key)
    const bits = parameters?.hmacOutputLength ?? most
    if (!(bits >= least && bits <= most && bits % 8 === 0)) {
      throw malformedSignature(
        `HMACOutputLength is ${bits}, but with ${name} it must be a multiple of 8 from ${least} to ${most}.`,
      )
    }
    checkBytes(data)
    return (yield* hmacSteps(hash, key.export(), data)).slice(0, bits / 8)
  }

  return {
    uri,
    keyType: 'secret',
    hash,
    weakness,
    sign: asAsync(mac),
    verify: asAsync(function* (key, data, value, parameters) {
      checkBytes(value)
      // The caller may change the value while a browser loads the hash.
      const given = copy(value)
      return equalBytes(yield* mac(key, data, parameters), given)
    }),
  }
}
