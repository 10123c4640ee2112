// What a certificate is looked up by, read without an ASN.1 library.
import { DerReader, OCTET_STRING } from '@xmlseal/keys/der'
import type { DistinguishedName } from '../names/name-der.js'
import { scanCertificate } from './summary.js'

const BOOLEAN = 0x01
const KEY_IDENTIFIER = 0x80

/** For finding a certificate and ordering a chain. Only `validatePath` can say that any of it is true. */
export interface CertificateIdentity {
  readonly subject: DistinguishedName
  readonly issuer: DistinguishedName
  readonly serialNumber: bigint
  readonly subjectKeyIdentifier?: Uint8Array
  readonly authorityKeyIdentifier?: Uint8Array
  readonly isCa?: boolean
}

function readExtension(extension: DerReader): Partial<CertificateIdentity> | undefined {
  const oid = extension.oid()
  extension.optional(BOOLEAN)
  const value = extension.enter(OCTET_STRING)
  if (oid === '2.5.29.14') return { subjectKeyIdentifier: value.contents(OCTET_STRING) }
  if (oid !== '2.5.29.35' && oid !== '2.5.29.19') return undefined
  const fields = value.enter()
  if (oid === '2.5.29.19') return { isCa: fields.peek() === BOOLEAN && fields.contents()[0] !== 0 }
  return fields.peek() === KEY_IDENTIFIER ? { authorityKeyIdentifier: fields.contents() } : undefined
}

/** A fault in a hint decides nothing, so it counts as absent. */
function leniently<T>(read: () => T): T | undefined {
  try {
    return read()
  } catch {
    return undefined
  }
}

/**
 * The names and identifiers of a certificate in DER.
 *
 * @throws `ERR_KEY`
 */
export function identifyCertificate(der: Uint8Array): CertificateIdentity {
  const { subject, issuer, serialNumber, extensions } = scanCertificate(der)
  const identity = { subject, issuer, serialNumber }
  leniently(() => {
    for (const list = extensions && DerReader.open(extensions); list?.peek() !== undefined; ) {
      const extension = list.enter()
      const found = leniently(() => readExtension(extension))
      Object.assign(identity, found)
    }
  })
  return identity
}
