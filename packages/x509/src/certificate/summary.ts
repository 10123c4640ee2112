// The first fields of a certificate (RFC 5280 section 4.1).
import { BerReader } from '@xmlseal/keys/internal'
import { readSerialNumber, readTime } from '../encoding/values.js'
import { checkArgument, checkLimit, parsing } from '../errors.js'
import { readName } from '../names/name-der.js'
import { formatByRfc4514, formatName } from '../names/name-text.js'

const LARGEST_CERTIFICATE = 256 * 1024
const EXTENSIONS = 0xa3

export const MALFORMED_CERTIFICATE = 'The certificate is malformed. Check that it is complete and unaltered.'

/** The fields by which people recognize a certificate. */
export interface CertificateSummary {
  /** As `formatName` writes it. Compare names with `sameName`. */
  readonly subject: string
  readonly issuer: string
  readonly serialNumber: bigint
  readonly notBefore: Date
  readonly notAfter: Date
}

/**
 * Reads whom a certificate in DER names, and for how long. It checks nothing but the encoding.
 *
 * @throws `ERR_KEY`
 */
export function summarizeCertificate(der: Uint8Array): CertificateSummary {
  const { subject, issuer, serialNumber, notBefore, notAfter } = scanCertificate(der)
  return { subject: formatName(subject), issuer: formatName(issuer), serialNumber, notBefore, notAfter }
}

/**
 * The subject and the issuer of a certificate in DER, spelled for an XML document. `'rfc4514'`, the default, writes an
 * attribute that has no keyword in RFC 4514 as `OID=#hex`, which Java needs. `'text'` writes every value as text, as
 * `formatName` does, which xmlsec1 1.2 needs.
 *
 * @throws `ERR_KEY`
 */
export function formatCertificateNames(
  der: Uint8Array,
  spelling: 'rfc4514' | 'text' = 'rfc4514',
): { readonly subject: string; readonly issuer: string } {
  checkArgument(spelling === 'rfc4514' || spelling === 'text', "The spelling of names must be 'rfc4514' or 'text'.")
  const { subject, issuer, subjectDer, issuerDer } = scanCertificate(der)
  if (spelling === 'text') return { subject: formatName(subject), issuer: formatName(issuer) }
  return { subject: formatByRfc4514(subjectDer), issuer: formatByRfc4514(issuerDer) }
}

/** @internal */
export function scanCertificate(der: Uint8Array) {
  return parsing('ERR_KEY', MALFORMED_CERTIFICATE, () => {
    checkLimit('A certificate', der.length, LARGEST_CERTIFICATE, 'bytes')
    const fields = BerReader.open(der, 'certificate', 'ERR_KEY').enter()
    const version = 1 + (fields.optional(0xa0)?.count() ?? 0)
    const serialNumberDer = fields.element()
    const serialNumber = readSerialNumber(new BerReader(serialNumberDer, 'certificate', 'ERR_KEY'))
    const algorithm = fields.element()
    const issuerDer = fields.element()
    const validity = fields.enter()
    const [notBefore, notAfter] = [readTime(validity), readTime(validity)]
    const subjectDer = fields.element()
    const [issuer, subject] = [readName(issuerDer), readName(subjectDer)]
    const subjectPublicKeyInfo = fields.element()
    while (fields.peek() !== undefined && fields.peek() !== EXTENSIONS) fields.skip()
    const extensions = fields.peek() === EXTENSIONS ? fields.contents() : undefined
    return {
      version,
      serialNumber,
      serialNumberDer,
      algorithm,
      issuer,
      issuerDer,
      notBefore,
      notAfter,
      subject,
      subjectDer,
      subjectPublicKeyInfo,
      extensions,
    }
  })
}
