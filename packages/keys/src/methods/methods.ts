// The signature methods of XML Signature 1.1 and RFC 9231, by URI.
import {
  digestMethod,
  MD5,
  RIPEMD160,
  SHA1,
  SHA3_224,
  SHA3_256,
  SHA3_384,
  SHA3_512,
  SHA224,
  SHA256,
  SHA384,
  SHA512,
} from '@xmlseal/digest'
import { badKey, unsupported } from '../errors.js'
import { type KeyType, TYPE_NAMES } from '../key/components.js'
import { PrivateKey, type SecretKey } from '../key/private-key.js'
import { PublicKey } from '../key/public-key.js'
import type { SchemeName } from '../key/scheme.js'
import { asymmetricMethod } from './asymmetric.js'
import { hmacMethod } from './hmac.js'
import type { SignatureMethod } from './signature-method.js'

const DSIG = 'http://www.w3.org/2000/09/xmldsig#'
const DSIG11 = 'http://www.w3.org/2009/xmldsig11#'
const MORE = 'http://www.w3.org/2001/04/xmldsig-more#'
const MORE_2007 = 'http://www.w3.org/2007/05/xmldsig-more#'
const MORE_2021 = 'http://www.w3.org/2021/04/xmldsig-more#'

/** The URI of RSA PKCS#1 v1.5 with SHA-1, which is `legacy`. */
export const RSA_SHA1 = `${DSIG}rsa-sha1`
/** The URI of RSA PKCS#1 v1.5 with SHA-256. */
export const RSA_SHA256 = `${MORE}rsa-sha256`
/** The URI of RSA PKCS#1 v1.5 with SHA-384. */
export const RSA_SHA384 = `${MORE}rsa-sha384`
/** The URI of RSA PKCS#1 v1.5 with SHA-512. */
export const RSA_SHA512 = `${MORE}rsa-sha512`
/** The URI of RSA-PSS whose hashes and salt length are parameters. */
export const RSA_PSS = `${MORE_2007}rsa-pss`
/** The URI of RSA-PSS with SHA-256. */
export const RSA_PSS_SHA256 = `${MORE_2007}sha256-rsa-MGF1`
/** The URI of RSA-PSS with SHA-384. */
export const RSA_PSS_SHA384 = `${MORE_2007}sha384-rsa-MGF1`
/** The URI of RSA-PSS with SHA-512. */
export const RSA_PSS_SHA512 = `${MORE_2007}sha512-rsa-MGF1`
/** The URI of ECDSA with SHA-256. */
export const ECDSA_SHA256 = `${MORE}ecdsa-sha256`
/** The URI of ECDSA with SHA-384. */
export const ECDSA_SHA384 = `${MORE}ecdsa-sha384`
/** The URI of ECDSA with SHA-512. */
export const ECDSA_SHA512 = `${MORE}ecdsa-sha512`
/** The URI of Ed25519. */
export const ED25519 = `${MORE_2021}eddsa-ed25519`
/** The URI of Ed448. */
export const ED448 = `${MORE_2021}eddsa-ed448`
/** The URI of DSA with SHA-1, which is `legacy`. */
export const DSA_SHA1 = `${DSIG}dsa-sha1`
/** The URI of DSA with SHA-256, which is `legacy`. */
export const DSA_SHA256 = `${DSIG11}dsa-sha256`
/** The URI of HMAC with SHA-1, which is `legacy`. */
export const HMAC_SHA1 = `${DSIG}hmac-sha1`
/** The URI of HMAC with SHA-256. */
export const HMAC_SHA256 = `${MORE}hmac-sha256`
/** The URI of HMAC with SHA-384. */
export const HMAC_SHA384 = `${MORE}hmac-sha384`
/** The URI of HMAC with SHA-512. */
export const HMAC_SHA512 = `${MORE}hmac-sha512`

const PKCS1 = 'RSASSA-PKCS1-v1_5'

const TABLE: [uri: string, scheme: SchemeName | 'HMAC', hash?: string][] = [
  [`${MORE}rsa-md5`, PKCS1, MD5],
  [`${MORE}rsa-ripemd160`, PKCS1, RIPEMD160],
  [RSA_SHA1, PKCS1, SHA1],
  [`${MORE}rsa-sha224`, PKCS1, SHA224],
  [RSA_SHA256, PKCS1, SHA256],
  [RSA_SHA384, PKCS1, SHA384],
  [RSA_SHA512, PKCS1, SHA512],

  [RSA_PSS, 'RSA-PSS'],
  [`${MORE_2007}md5-rsa-MGF1`, 'RSA-PSS', MD5],
  [`${MORE_2007}ripemd160-rsa-MGF1`, 'RSA-PSS', RIPEMD160],
  [`${MORE_2007}sha1-rsa-MGF1`, 'RSA-PSS', SHA1],
  [`${MORE_2007}sha224-rsa-MGF1`, 'RSA-PSS', SHA224],
  [RSA_PSS_SHA256, 'RSA-PSS', SHA256],
  [RSA_PSS_SHA384, 'RSA-PSS', SHA384],
  [RSA_PSS_SHA512, 'RSA-PSS', SHA512],
  [`${MORE_2007}sha3-224-rsa-MGF1`, 'RSA-PSS', SHA3_224],
  [`${MORE_2007}sha3-256-rsa-MGF1`, 'RSA-PSS', SHA3_256],
  [`${MORE_2007}sha3-384-rsa-MGF1`, 'RSA-PSS', SHA3_384],
  [`${MORE_2007}sha3-512-rsa-MGF1`, 'RSA-PSS', SHA3_512],

  [`${MORE_2007}ecdsa-ripemd160`, 'ECDSA', RIPEMD160],
  [`${MORE}ecdsa-sha1`, 'ECDSA', SHA1],
  [`${MORE}ecdsa-sha224`, 'ECDSA', SHA224],
  [ECDSA_SHA256, 'ECDSA', SHA256],
  [ECDSA_SHA384, 'ECDSA', SHA384],
  [ECDSA_SHA512, 'ECDSA', SHA512],
  [`${MORE_2021}ecdsa-sha3-224`, 'ECDSA', SHA3_224],
  [`${MORE_2021}ecdsa-sha3-256`, 'ECDSA', SHA3_256],
  [`${MORE_2021}ecdsa-sha3-384`, 'ECDSA', SHA3_384],
  [`${MORE_2021}ecdsa-sha3-512`, 'ECDSA', SHA3_512],

  [ED25519, 'Ed25519'],
  [ED448, 'Ed448'],

  [DSA_SHA1, 'DSA', SHA1],
  [DSA_SHA256, 'DSA', SHA256],

  [`${MORE}hmac-md5`, 'HMAC', MD5],
  [`${MORE}hmac-ripemd160`, 'HMAC', RIPEMD160],
  [HMAC_SHA1, 'HMAC', SHA1],
  [`${MORE}hmac-sha224`, 'HMAC', SHA224],
  [HMAC_SHA256, 'HMAC', SHA256],
  [HMAC_SHA384, 'HMAC', SHA384],
  [HMAC_SHA512, 'HMAC', SHA512],
]

const ALIASES = new Map([
  [`${DSIG}rsa-sha256`, RSA_SHA256], // written by Microsoft products
  [`${MORE_2007}rsa-sha224`, `${MORE}rsa-sha224`], // a misprint in RFC 6931
  ['http://www.w3.org/2001/04/xmldsig-more/rsa-ripemd160', `${MORE}rsa-ripemd160`], // and one in RFC 4051
])

/** Every built-in signature method. */
export const signatureMethods: readonly SignatureMethod[] = Object.freeze(
  TABLE.map(([uri, scheme, hash]) =>
    Object.freeze(scheme === 'HMAC' ? hmacMethod(uri, hash as string) : asymmetricMethod(uri, scheme, hash)),
  ),
)

const BY_URI = new Map(signatureMethods.map((method) => [method.uri, method]))

/**
 * The method that a `SignatureMethod` URI names. Throws `ERR_UNSUPPORTED` for any other.
 *
 * @example
 * const valid = await signatureMethod(RSA_SHA256).verify(publicKey, data, value)
 */
export function signatureMethod(uri: string): SignatureMethod {
  const method = BY_URI.get(uri) ?? BY_URI.get(ALIASES.get(uri) ?? '')
  if (method) return method
  throw unsupported(`The signature method "${String(uri).slice(0, 200)}" is not supported.`)
}

const SCHEMES = { rsa: PKCS1, dsa: 'DSA', ec: 'ECDSA', ed25519: 'Ed25519', ed448: 'Ed448', secret: 'HMAC' } as const

function methodOfScheme(scheme: SchemeName | 'HMAC', hash: string | undefined): SignatureMethod | undefined {
  return signatureMethods[TABLE.findIndex((row) => row[1] === scheme && row[2] === hash)]
}

/**
 * The method for a type of key and a digest method URI; for RSA, PKCS#1 v1.5. Certificates use pairs that XML
 * Signature has no URI for, such as DSA with SHA-224: those get a method whose `uri` is only a description.
 */
export function signatureMethodFor(keyType: KeyType | 'secret', hash?: string): SignatureMethod {
  if (!Object.hasOwn(SCHEMES, keyType)) throw badKey(`A key's type is one of ${Object.keys(SCHEMES).join(', ')}.`)
  const scheme = SCHEMES[keyType]
  if (scheme === 'Ed25519' || scheme === 'Ed448') return signatureMethod(scheme === 'Ed448' ? ED448 : ED25519)
  const { uri, name } = digestMethod(hash ?? SHA256)
  const description = `${TYPE_NAMES[keyType]} with ${name}`
  return (
    methodOfScheme(scheme, uri) ??
    (scheme === 'HMAC' ? hmacMethod(description, uri) : asymmetricMethod(description, scheme, uri))
  )
}

/**
 * The method that suits a key: SHA-256, or a hash as strong as a larger curve, or what an RSA-PSS key or a
 * `CryptoKey` is bound to. {@link RSA_PSS} is the answer only when no fixed URI fits: sign with the key's `pss`.
 */
export function defaultSignatureMethod(key: PrivateKey | PublicKey | SecretKey): SignatureMethod {
  if (!key?.type) throw badKey("The signer's type of key is unknown. Pass its certificate or a signature method.")
  const only = key instanceof PrivateKey ? key.holder.only : undefined
  if (only) return methodOfScheme(only.name, only.hash) ?? signatureMethodFor('rsa', only.hash)

  const publicKey = key instanceof PrivateKey ? key.publicKey : key instanceof PublicKey ? key : undefined
  if (publicKey?.pss) {
    const { hash = SHA256, mgfHash = hash, saltLength = 0 } = publicKey.pss
    const hasFixedUri = mgfHash === hash && saltLength <= digestMethod(hash).length
    return (hasFixedUri && methodOfScheme('RSA-PSS', hash)) || signatureMethod(RSA_PSS)
  }
  const curveBits = (key instanceof PrivateKey ? key.holder.curve : undefined)?.bits ?? publicKey?.curve?.bits ?? 0
  return signatureMethodFor(key.type, curveBits > 384 ? SHA512 : curveBits > 256 ? SHA384 : SHA256)
}
