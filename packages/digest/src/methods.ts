// The digest methods of XML Signature 1.1 section 6.2 and RFC 9231 section 2.1.
import { DigestError } from './errors.js'

/** The URI of MD5, which is `broken`. */
export const MD5 = 'http://www.w3.org/2001/04/xmldsig-more#md5'
/** The URI of RIPEMD-160, which is `legacy`. */
export const RIPEMD160 = 'http://www.w3.org/2001/04/xmlenc#ripemd160'
/** The URI of SHA-1, which is `legacy`. */
export const SHA1 = 'http://www.w3.org/2000/09/xmldsig#sha1'
/** The URI of SHA-224. */
export const SHA224 = 'http://www.w3.org/2001/04/xmldsig-more#sha224'
/** The URI of SHA-256. */
export const SHA256 = 'http://www.w3.org/2001/04/xmlenc#sha256'
/** The URI of SHA-384. */
export const SHA384 = 'http://www.w3.org/2001/04/xmldsig-more#sha384'
/** The URI of SHA-512. */
export const SHA512 = 'http://www.w3.org/2001/04/xmlenc#sha512'
/** The URI of SHA3-224. */
export const SHA3_224 = 'http://www.w3.org/2007/05/xmldsig-more#sha3-224'
/** The URI of SHA3-256. */
export const SHA3_256 = 'http://www.w3.org/2007/05/xmldsig-more#sha3-256'
/** The URI of SHA3-384. */
export const SHA3_384 = 'http://www.w3.org/2007/05/xmldsig-more#sha3-384'
/** The URI of SHA3-512. */
export const SHA3_512 = 'http://www.w3.org/2007/05/xmldsig-more#sha3-512'

/** The word that a policy must allow before an algorithm or a key is accepted. */
export type Weakness = 'legacy' | 'broken'

/** What is known of one hash. */
export interface DigestMethod {
  /** The standard identifier, also when the method was looked up by an alias. */
  readonly uri: string
  /** The name as WebCrypto and most documents spell it: `SHA-256`, `SHA3-256`, `RIPEMD-160`. */
  readonly name: string
  /** The length of a hash value, in octets. */
  readonly length: number
  /** The hash's object identifier, in dotted form. */
  readonly oid: string
  /** Set when the hash is too weak to be accepted by default. */
  readonly weakness?: Weakness
}

const TABLE: DigestMethod[] = [
  { uri: SHA256, name: 'SHA-256', length: 32, oid: '2.16.840.1.101.3.4.2.1' },
  { uri: SHA384, name: 'SHA-384', length: 48, oid: '2.16.840.1.101.3.4.2.2' },
  { uri: SHA512, name: 'SHA-512', length: 64, oid: '2.16.840.1.101.3.4.2.3' },
  { uri: SHA224, name: 'SHA-224', length: 28, oid: '2.16.840.1.101.3.4.2.4' },
  { uri: SHA3_224, name: 'SHA3-224', length: 28, oid: '2.16.840.1.101.3.4.2.7' },
  { uri: SHA3_256, name: 'SHA3-256', length: 32, oid: '2.16.840.1.101.3.4.2.8' },
  { uri: SHA3_384, name: 'SHA3-384', length: 48, oid: '2.16.840.1.101.3.4.2.9' },
  { uri: SHA3_512, name: 'SHA3-512', length: 64, oid: '2.16.840.1.101.3.4.2.10' },
  { uri: SHA1, name: 'SHA-1', length: 20, oid: '1.3.14.3.2.26', weakness: 'legacy' },
  { uri: RIPEMD160, name: 'RIPEMD-160', length: 20, oid: '1.3.36.3.2.1', weakness: 'legacy' },
  { uri: MD5, name: 'MD5', length: 16, oid: '1.2.840.113549.2.5', weakness: 'broken' },
]

/** Every digest method, to search by name or OID. */
export const digestMethods: readonly DigestMethod[] = Object.freeze(TABLE.map((method) => Object.freeze(method)))

const ALIASES = new Map([
  ['http://www.w3.org/2000/09/xmldsig#sha256', SHA256], // written by Microsoft products
  ['http://www.w3.org/2001/04/xmlenc#sha384', SHA384], // XML Encryption 1.1
])

/** The method that a `DigestMethod` URI names. Throws `ERR_UNSUPPORTED` for any other. */
export function digestMethod(uri: string): DigestMethod {
  const standard = ALIASES.get(uri) ?? uri
  const method = TABLE.find((row) => row.uri === standard)
  if (method) return method
  throw new DigestError(
    'ERR_UNSUPPORTED',
    `The digest method "${String(uri).slice(0, 200)}" is not supported. The usual one is ${SHA256}.`,
  )
}
