// Writing X509Data: XML Signature 1.1 section 4.5.4.
import { digest, SHA256 } from '@xmlseal/digest'
import { readDer } from '@xmlseal/keys'
import { formatName, identifyCertificate } from '@xmlseal/x509/names'
import { type Markup, XmlError } from '@xmlseal/xml-nodeset'
import { DSIG11, listOf, type Writer, writerOf } from '../syntax.js'
import type { KeyInfoContent } from './content.js'

async function writeHints(content: KeyInfoContent, certificate: Uint8Array, ds: Writer): Promise<Markup[]> {
  const { subject, issuer, serialNumber, subjectKeyIdentifier } = identifyCertificate(certificate)
  const hints: Markup[] = []
  if (content.issuerSerial) {
    const pair = [ds('X509IssuerName', formatName(issuer)), ds('X509SerialNumber', `${serialNumber}`)]
    hints.push(ds('X509IssuerSerial', pair))
  }
  if (content.ski) {
    if (!subjectKeyIdentifier)
      throw new XmlError('ERR_KEY', 'the certificate has no subject key identifier; use keyInfo.digest in place of ski')
    hints.push(ds('X509SKI', subjectKeyIdentifier))
  }
  if (content.subjectName) hints.push(ds('X509SubjectName', formatName(subject)))
  if (content.digest) {
    const Algorithm = content.digest === true ? SHA256 : content.digest
    hints.push(writerOf('dsig11', DSIG11)('X509Digest', await digest(Algorithm, certificate), { Algorithm }))
  }
  return hints
}

/** The signer's certificate is the first. */
export async function writeX509Data(
  content: KeyInfoContent,
  certificates: readonly Uint8Array[],
  ds: Writer,
): Promise<Markup | undefined> {
  const hint = (['issuerSerial', 'ski', 'subjectName', 'digest'] as const).find((name) => content[name])
  if ((hint || content.certificates) && certificates.length === 0)
    throw new XmlError('ERR_KEY', `keyInfo.${hint ?? 'certificates'} needs the signer's certificate; pass certificates`)
  const children = [
    ...(hint ? await writeHints(content, certificates[0], ds) : []),
    ...(content.certificates === false ? [] : certificates).map((der) => ds('X509Certificate', der)),
    ...listOf(content.crls).flatMap((crl) => readDer(crl, 'X509 CRL').map((der) => ds('X509CRL', der))),
  ]
  return children.length > 0 ? ds('X509Data', children) : undefined
}
