// X509Data: XML Signature 1.1 section 4.5.4.
import { readDer } from '@xmlseal/keys'
import { BerReader } from '@xmlseal/keys/internal'
import type { Element } from '@xmlseal/xml-nodeset'
import type { CertificateHint } from '../key-info.js'
import { DSIG, DSIG11, isEmpty, isNamed, keyOctets, readerOf, readInteger } from '../syntax.js'
import type { Declarations } from './declarations.js'

type Label = 'CERTIFICATE' | 'X509 CRL'

/** The specification asks for one encoded structure, although `readDer` also takes text and bundles. */
function checkedDer(der: Uint8Array, label: Label): Uint8Array {
  BerReader.open(der, label === 'CERTIFICATE' ? 'certificate' : 'CRL', 'ERR_KEY')
  return readDer(der, label)[0]
}

/** Some signers encode a whole certificate file: PEM, BER, a PKCS#7 bundle, or DER with bytes after it. Java reads these. */
const readAll = (bytes: Uint8Array, label: Label, { unreadable }: Declarations): Uint8Array[] =>
  unreadable ? readDer(bytes, label) : [checkedDer(bytes, label)]

export function addCertificate(bytes: Uint8Array, element: Element, found: Declarations): void {
  for (const der of readAll(bytes, 'CERTIFICATE', found)) {
    found.spend('certificates', element)
    found.certificates.push(der)
  }
}

function addCrl(element: Element, found: Declarations): void {
  for (const [index, der] of readAll(readerOf(element).base64(), 'X509 CRL', found).entries()) {
    if (index > 0) found.spend('keyInfoItems', element)
    found.crls.push(der)
  }
}

function readHint(element: Element): CertificateHint | undefined {
  const reader = readerOf(element)
  if (isNamed(element, DSIG, 'X509SubjectName')) return { element, type: 'subjectName', subject: reader.text() }
  if (isNamed(element, DSIG, 'X509SKI')) return { element, type: 'ski', ski: reader.base64() }
  if (isNamed(element, DSIG11, 'X509Digest'))
    return { element, type: 'digest', algorithm: reader.attribute('Algorithm'), digest: reader.base64() }
  if (!isNamed(element, DSIG, 'X509IssuerSerial')) return undefined
  const issuer = reader.enter(reader.required('X509IssuerName')).text()
  const serialNumber = readInteger(reader.enter(reader.required('X509SerialNumber')))
  reader.end()
  return { element, type: 'issuerSerial', issuer, serialNumber }
}

function readChild(child: Element, found: Declarations): void {
  if (isNamed(child, DSIG, 'X509Certificate')) addCertificate(keyOctets(readerOf(child)), child, found)
  else if (isNamed(child, DSIG, 'X509CRL')) addCrl(child, found)
  else {
    const hint = readHint(child)
    if (hint) found.hints.push(hint)
    else found.unknown.push(child)
  }
}

export function readX509Data(element: Element, found: Declarations): void {
  for (const child of element.children) {
    found.spend('keyInfoItems', child)
    if (child.namespaceURI === DSIG && isEmpty(child)) continue
    try {
      readChild(child, found)
    } catch (error) {
      found.fail(child, error)
    }
  }
}
