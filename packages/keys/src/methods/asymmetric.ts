// RSA, DSA, ECDSA and EdDSA as signature methods (XML Signature 1.1 section 6.4, RFC 9231 section 2.3).

import { digestMethod, SHA256 } from '@xmlseal/digest'
import { asAsync, type Steps } from '@xmlseal/digest/internal'
import { platform } from '#platform'
import { copy } from '../bytes.js'
import { badKey, malformedSignature, notForSignatures } from '../errors.js'
import { type KeyType, TYPE_NAMES } from '../key/components.js'
import { PrivateKey } from '../key/private-key.js'
import { PublicKey } from '../key/public-key.js'
import { describe, hasPairValue, type PssParameters, type Scheme, type SchemeName } from '../key/scheme.js'
import { encodeDigestInfo, verifyWithoutNull } from './digest-info.js'
import { checkBytes, type SignatureMethod, type SignatureParameters, wrongKey } from './signature-method.js'
import { checkWidth } from './signature-value.js'
import { requestOf, type SigningRequest } from './signing-request.js'
import { verifyValue } from './verify-value.js'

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

function checkCanSign(scheme: Scheme, key: PublicKey): void {
  checkPssRestriction(scheme, key)
  if (fits(scheme, key)) return
  throw badKey(`An RSA key of ${key.bits} bits is too small for ${describe(scheme)} with these parameters.`)
}

const schemesByMethod = new WeakMap<SignatureMethod, (parameters?: SignatureParameters) => Scheme>()

/** What an external signer would be given to sign `data`. A method of the caller's own gives only its URI and hash. */
export function signingRequestSteps(
  method: SignatureMethod,
  publicKey: PublicKey | undefined,
  data: Uint8Array,
  parameters?: SignatureParameters,
): Steps<SigningRequest> {
  const { uri, keyType, hash } = method
  const scheme = schemesByMethod.get(method)?.(parameters)
  if (!scheme) return requestOf({ uri, hash: hash ? digestMethod(hash) : undefined }, data)
  if (publicKey && publicKey.type !== keyType) throw wrongKey(uri, `a key for ${TYPE_NAMES[keyType]}`, publicKey)
  if (publicKey) checkCanSign(scheme, publicKey)
  return requestOf(scheme, data)
}

export function asymmetricMethod(uri: string, name: SchemeName, hash?: string): SignatureMethod {
  const keyType = KEY_TYPES[name]
  const digestRow = hash ? digestMethod(hash) : undefined
  const plain: Scheme = { uri, name, hash: digestRow }
  const schemeOf = (parameters?: SignatureParameters): Scheme =>
    name === 'RSA-PSS' ? pssScheme(uri, hash ? { hash } : parameters?.pss) : plain

  const method: SignatureMethod = {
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
      if (key.publicKey) checkCanSign(scheme, key.publicKey)
      return yield* key.holder.sign(scheme, copy(data), key.publicKey)
    }),

    verify: asAsync(function* (key, data, value, parameters) {
      if (!(key instanceof PublicKey) || key.type !== keyType) {
        throw wrongKey(uri, `a public ${TYPE_NAMES[keyType]} key`, key)
      }
      if (key.facts.isForEncryption) throw notForSignatures()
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
      if (yield* verifyValue(scheme, key, signed, signature)) return true
      return mayLackNull ? yield* verifyWithoutNull(hash, key, signed, signature) : false
    }),
  }
  schemesByMethod.set(method, schemeOf)
  return method
}
