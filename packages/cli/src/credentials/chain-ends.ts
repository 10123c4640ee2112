import { identifyCertificate, sameName } from '@xmlseal/x509/names'

/** Leaves out the authorities that come with a signer's certificate, since naming a signer does not trust their keys. */
export function withoutIssuers(certificates: readonly Uint8Array[]): Uint8Array[] {
  if (certificates.length < 2) return [...certificates]
  const names = certificates.map(identifyCertificate)
  return certificates.filter((_, index) => {
    const own = names[index].subject
    return !names.some(({ subject, issuer }) => sameName(issuer, own) && !sameName(subject, own))
  })
}
