// What a certificate is looked up by.
import type { DistinguishedName } from '../names/name-der.js'
import { AUTHORITY_KEY_IDENTIFIER, BASIC_CONSTRAINTS, SUBJECT_KEY_IDENTIFIER } from './extension-types.js'
import { Extensions } from './extensions.js'
import { scanCertificate } from './summary.js'

/** The fields that serve to find a certificate and to order a chain. Only `validatePath` can say that any of it is true. */
export interface CertificateIdentity {
  readonly subject: DistinguishedName
  readonly issuer: DistinguishedName
  readonly serialNumber: bigint
  readonly subjectKeyIdentifier?: Uint8Array
  readonly authorityKeyIdentifier?: Uint8Array
  readonly isCa?: boolean
}

/**
 * Reads the names and identifiers of a certificate in DER. An identifier that is malformed counts as absent.
 *
 * @throws `ERR_KEY`
 */
export function identifyCertificate(der: Uint8Array): CertificateIdentity {
  const { subject, issuer, serialNumber, extensions } = scanCertificate(der)
  return { subject, issuer, serialNumber, ...readHints(extensions) }
}

function readHints(list: Uint8Array | undefined): Partial<CertificateIdentity> {
  let extensions: Extensions
  try {
    extensions = new Extensions('The certificate', list)
  } catch {
    return {}
  }
  const [own, issuers] = [extensions.hint(SUBJECT_KEY_IDENTIFIER), extensions.hint(AUTHORITY_KEY_IDENTIFIER)]
  const constraints = extensions.hint(BASIC_CONSTRAINTS)
  return {
    ...(own && { subjectKeyIdentifier: new Uint8Array(own) }),
    ...(issuers && { authorityKeyIdentifier: new Uint8Array(issuers) }),
    ...(constraints && { isCa: constraints.isCa }),
  }
}
