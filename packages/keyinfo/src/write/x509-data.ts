// Writing X509Data: XML Signature 1.1 section 4.5.4.
import { createDigest, SHA256 } from '@xmlseal/digest'
import { readDer } from '@xmlseal/keys'
import { formatCertificateNames, identifyCertificate } from '@xmlseal/x509/names'
import { type Markup, XmlError } from '@xmlseal/xml-nodeset'
import { DSIG11, listOf, type Writer, writerOf } from '../syntax.js'
import type { KeyInfoContent } from './content.js'

function writeHints(content: KeyInfoContent, certificate: Uint8Array, ds: Writer): Markup[] {
  const { subject, issuer } = formatCertificateNames(certificate, content.names ?? 'rfc4514')
  const { serialNumber, subjectKeyIdentifier } = identifyCertificate(certificate)
  const hints: Markup[] = []
  if (content.issuerSerial) {
    const pair = [ds('X509IssuerName', issuer), ds('X509SerialNumber', `${serialNumber}`)]
    hints.push(ds('X509IssuerSerial', pair))
  }
  if (content.ski) {
    if (!subjectKeyIdentifier)
      throw new XmlError(
        'ERR_KEY',
        'The certificate has no subject key identifier to write as X509SKI. Use keyInfo.digest in place of ski.',
      )
    hints.push(ds('X509SKI', subjectKeyIdentifier))
  }
  if (content.subjectName) hints.push(ds('X509SubjectName', subject))
  if (content.digest) {
    const Algorithm = content.digest === true ? SHA256 : content.digest
    const hash = createDigest(Algorithm)
    hash.update(certificate)
    hints.push(writerOf('dsig11', DSIG11)('X509Digest', hash.digest(), { Algorithm }))
  }
  return hints
}

/** The signer's certificate is the first. */
export function writeX509Data(
  content: KeyInfoContent,
  certificates: readonly Uint8Array[],
  ds: Writer,
): Markup | undefined {
  const hint = (['issuerSerial', 'ski', 'subjectName', 'digest'] as const).find((name) => content[name])
  if ((hint || content.certificates) && certificates.length === 0)
    throw new XmlError(
      'ERR_KEY',
      `The option keyInfo.${hint ?? 'certificates'} needs the signer's certificate. Pass it in certificates.`,
    )
  const written = content.certificates === 'leaf' ? certificates.slice(0, 1) : certificates
  const children = [
    ...(hint ? writeHints(content, certificates[0], ds) : []),
    ...(content.certificates === false ? [] : written).map((der) => ds('X509Certificate', der)),
    ...listOf(content.crls).flatMap((crl) => readDer(crl, 'X509 CRL').map((der) => ds('X509CRL', der))),
  ]
  return children.length > 0 ? ds('X509Data', children) : undefined
}
