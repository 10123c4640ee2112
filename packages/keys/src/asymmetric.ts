// RSA, DSA, ECDSA and EdDSA as signature methods (XML Signature 1.1 section 6.4, RFC 9231 section 2.3).

import { digestMethod, SHA256 } from '@xmlseal/digest'
import { asAsync, waitFor } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy } from './bytes.js'
import { type KeyType, TYPE_NAMES } from './components.js'
import { encodeDigestInfo, verifyWithoutNull } from './digest-info.js'
import { badKey, malformedSignature } from './errors.js'
import { PrivateKey } from './private-key.js'
import type { PssParameters } from './pss.js'
import { PublicKey } from './public-key.js'
import { describe, hasPairValue, type Scheme, type SchemeName } from './scheme.js'
import { checkBytes, type SignatureMethod, type SignatureParameters, wrongKey } from './signature-method.js'
import { checkWidth } from './signature-value.js'

const KEY_TYPES: Record<SchemeName, KeyType> = {
  'RSASSA-PKCS1-v1_5': 'rsa',
  'RSA-PSS': 'rsa',
  ECDSA: 'ec',
  DSA: 'dsa',
  Ed25519: 'ed25519',
  Ed448: 'ed448',
}

/** No salt can be longer than the largest modulus. */
const MAX_SALT_LENGTH = 2048

/** RFC 9231 section 2.3.9: SHA-256, MGF1 with the same hash, and a salt as long as the hash. */
function pssScheme(uri: string, given: Partial<PssParameters> = {}): Scheme {
  const hash = digestMethod(given.hash ?? SHA256)
  const saltLength = given.saltLength ?? hash.length
  if (!Number.isInteger(saltLength) || saltLength < 0 || saltLength > MAX_SALT_LENGTH) {
    throw malformedSignature(`The RSA-PSS SaltLength must be a whole number from 0 to ${MAX_SALT_LENGTH}.`)
  }
  const pss = Object.freeze({ hash: hash.uri, mgfHash: digestMethod(given.mgfHash ?? hash.uri).uri, saltLength })
  return { uri, name: 'RSA-PSS', hash, pss }
}

/** RFC 4055 section 3.3. */
function checkPssRestriction(scheme: Scheme, { pss: bound }: PublicKey): void {
  if (!bound) return
  if (!scheme.pss) throw badKey(`The key is for RSA-PSS only, not for ${describe(scheme)}.`)
  const { hash, mgfHash, saltLength } = scheme.pss
  if (!bound.hash || (hash === bound.hash && mgfHash === bound.mgfHash && saltLength >= (bound.saltLength ?? 0))) return
  const wanted = describe(pssScheme(scheme.uri, { ...bound, saltLength: 0 }))
  throw badKey(`The key is only for ${wanted} and a salt of at least ${bound.saltLength} octets.`)
}

/** Whether an RSA modulus has room for the encoded message (RFC 8017 sections 9.1.1 and 9.2). */
function fits({ hash, pss }: Scheme, { type, bits }: PublicKey): boolean {
  if (type !== 'rsa' || !hash) return true
  if (pss) return Math.ceil((bits - 1) / 8) >= hash.length + pss.saltLength + 2
  // With its padding, no DigestInfo is longer than 94 octets.
  return bits >= 752 || Math.ceil(bits / 8) >= encodeDigestInfo(hash.uri, new Uint8Array(hash.length)).length + 11
}

export function asymmetricMethod(uri: string, name: SchemeName, hash?: string): SignatureMethod {
  const keyType = KEY_TYPES[name]
  const digestRow = hash ? digestMethod(hash) : undefined
  const plain: Scheme = { uri, name, hash: digestRow }
  const schemeOf = (parameters?: SignatureParameters): Scheme =>
    name === 'RSA-PSS' ? pssScheme(uri, hash ? { hash } : parameters?.pss) : plain

  return {
    uri,
    keyType,
    hash,
    weakness: digestRow?.weakness ?? (keyType === 'dsa' ? 'legacy' : undefined),

    sign: asAsync(function* (key, data, parameters) {
      if (!(key instanceof PrivateKey) || (key.type ?? keyType) !== keyType) {
        throw wrongKey(uri, `a private ${TYPE_NAMES[keyType]} key`, key)
      }
      checkBytes(data)
      const scheme = schemeOf(parameters)
      const { publicKey } = key
      if (publicKey) checkPssRestriction(scheme, publicKey)
      if (publicKey && !fits(scheme, publicKey)) {
        throw badKey(`An RSA key of ${publicKey.bits} bits is too small for ${describe(scheme)} with these parameters.`)
      }
      return yield* key.holder.sign(scheme, copy(data), publicKey)
    }),

    verify: asAsync(function* (key, data, value, parameters) {
      if (!(key instanceof PublicKey) || key.type !== keyType) {
        throw wrongKey(uri, `a public ${TYPE_NAMES[keyType]} key`, key)
      }
      checkBytes(data, value)
      const scheme = schemeOf(parameters)
      checkPssRestriction(scheme, key)
      // Some platforms throw on a value of the wrong length, and some pad it.
      if (hasPairValue(scheme)) checkWidth(name, value, key)
      else if (value.length !== Math.ceil(key.bits / 8) * (keyType === 'rsa' ? 1 : 2)) return false
      if (!fits(scheme, key)) return false
      const mayLackNull = parameters?.legacy && name === 'RSASSA-PKCS1-v1_5' && hash
      // WebCrypto reads its input after a wait, when the caller may have changed it.
      const [signed, signature] = platform.isSynchronous ? [data, value] : [copy(data), copy(value)]
      if (yield* waitFor('WebCrypto', platform.verify(scheme, key, signed, signature))) return true
      return mayLackNull ? yield* verifyWithoutNull(hash, key, signed, signature) : false
    }),
  }
}
