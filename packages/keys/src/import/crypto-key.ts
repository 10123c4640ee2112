// What a CryptoKey says about itself, and a public key that is held in one.
import { badKey } from '../errors.js'
import { EDWARDS_BITS, type KeyType } from '../key/components.js'
import { findCurve } from '../key/curves.js'
import { PublicKey } from '../key/public-key.js'

export const TYPES: Record<string, KeyType | undefined> = {
  'RSASSA-PKCS1-v1_5': 'rsa',
  'RSA-PSS': 'rsa',
  'RSA-OAEP': 'rsa',
  ECDSA: 'ec',
  Ed25519: 'ed25519',
  Ed448: 'ed448',
}

/** @internal */
export const algorithmOf = (key: CryptoKey): KeyAlgorithm & Partial<RsaHashedKeyAlgorithm & EcKeyAlgorithm> =>
  key.algorithm

/** @internal */
export const isEncryptionCryptoKey = (key: CryptoKey): boolean => ['RSA-OAEP', 'ECDH'].includes(key.algorithm.name)

/** @internal The numbers of such a key stay in WebCrypto, which then does all the work with it. */
export function nonExtractablePublicKey(cryptoKey: CryptoKey): PublicKey {
  const { name, modulusLength, namedCurve } = algorithmOf(cryptoKey)
  const type = TYPES[name]
  if (!type) throw badKey(`A CryptoKey for ${name} cannot verify.`)
  const curve = namedCurve ? findCurve(namedCurve) : undefined
  const bits = modulusLength ?? curve?.bits ?? EDWARDS_BITS[type === 'ed448' ? type : 'ed25519']
  return new PublicKey({ type, bits, curve, cryptoKey, isForEncryption: isEncryptionCryptoKey(cryptoKey) })
}
