// The few fields of an X.509 certificate (RFC 5280 section 4.1) that keys need. @xmlseal/x509 reads the rest.
import { BerReader } from '../ber.js'
import { toHex } from '../bytes.js'
import { INTEGER, SEQUENCE } from '../der.js'

export function certificateFields(der: Uint8Array): Record<'issuer' | 'subject' | 'spki', Uint8Array> {
  const tbs = BerReader.open(der, 'certificate', 'ERR_KEY').enter()
  tbs.optional(0xa0) // A certificate of version 1 has no version field.
  tbs.skip(INTEGER) // serialNumber
  tbs.skip(SEQUENCE) // signature
  const issuer = tbs.contents(SEQUENCE)
  tbs.skip(SEQUENCE) // validity
  return { issuer, subject: tbs.contents(SEQUENCE), spki: tbs.element(SEQUENCE) }
}

/** The index of the first certificate that is not named as the issuer of another, or else 0. */
export function indexOfLeaf(certificates: readonly Uint8Array[]): number {
  const names = certificates.map(certificateFields).map(({ issuer, subject }) => [toHex(issuer), toHex(subject)])
  const issuers = new Set(names.filter(([issuer, subject]) => issuer !== subject).map(([issuer]) => issuer))
  return Math.max(
    0,
    names.findIndex(([, subject]) => !issuers.has(subject)),
  )
}
