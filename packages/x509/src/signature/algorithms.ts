// Signature algorithm identifiers: RFC 3279, RFC 4055, RFC 5758, RFC 8410, and NIST's registry for SHA-3.
import {
  digestMethod,
  digestMethods,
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
import type { KeyType } from '@xmlseal/keys'
import { encode, encodeOid, NULL, SEQUENCE } from '@xmlseal/keys/der'

const PKCS1 = '1.2.840.113549.1.1'
const X962 = '1.2.840.10045.4'
const NIST = '2.16.840.1.101.3.4.3'

/** Its hash is among its parameters. */
export const RSASSA_PSS = `${PKCS1}.10`

export const SIGNATURE_ALGORITHMS: readonly (readonly [oid: string, keyType: KeyType, hash?: string])[] = [
  [`${PKCS1}.4`, 'rsa', MD5],
  [`${PKCS1}.5`, 'rsa', SHA1],
  [`${PKCS1}.11`, 'rsa', SHA256],
  [`${PKCS1}.12`, 'rsa', SHA384],
  [`${PKCS1}.13`, 'rsa', SHA512],
  [`${PKCS1}.14`, 'rsa', SHA224],
  [`${NIST}.13`, 'rsa', SHA3_224],
  [`${NIST}.14`, 'rsa', SHA3_256],
  [`${NIST}.15`, 'rsa', SHA3_384],
  [`${NIST}.16`, 'rsa', SHA3_512],
  ['1.3.14.3.2.29', 'rsa', SHA1], // OIW's, from Microsoft's makecert
  ['1.3.36.3.3.1.2', 'rsa', RIPEMD160],

  [`${X962}.1`, 'ec', SHA1],
  [`${X962}.3.1`, 'ec', SHA224],
  [`${X962}.3.2`, 'ec', SHA256],
  [`${X962}.3.3`, 'ec', SHA384],
  [`${X962}.3.4`, 'ec', SHA512],
  [`${NIST}.9`, 'ec', SHA3_224],
  [`${NIST}.10`, 'ec', SHA3_256],
  [`${NIST}.11`, 'ec', SHA3_384],
  [`${NIST}.12`, 'ec', SHA3_512],

  ['1.2.840.10040.4.3', 'dsa', SHA1],
  [`${NIST}.1`, 'dsa', SHA224],
  [`${NIST}.2`, 'dsa', SHA256],
  [`${NIST}.3`, 'dsa', SHA384],
  [`${NIST}.4`, 'dsa', SHA512],

  ['1.3.101.112', 'ed25519'],
  ['1.3.101.113', 'ed448'],
]

/** CMS may give the identifier of the key in place of the algorithm's: RFC 3370 section 3.2. */
export const KEY_ALGORITHMS: ReadonlyMap<string, KeyType> = new Map([
  [`${PKCS1}.1`, 'rsa'],
  ['1.2.840.10045.2.1', 'ec'],
  ['1.2.840.10040.4.1', 'dsa'],
])

/** The digest method with this identifier. Some writers give that of a signature algorithm with the hash instead. */
export function digestOfOid(oid: string): string | undefined {
  return (
    digestMethods.find((method) => method.oid === oid)?.uri ??
    SIGNATURE_ALGORITHMS.find(([known]) => known === oid)?.[2]
  )
}

export function encodeDigestAlgorithm(uri: string): Uint8Array {
  return encode(SEQUENCE, encodeOid(digestMethod(uri).oid), encode(NULL))
}
