// What the verified references say about the signature itself. All of it is read from the bytes that were digested.
import { digestMethod } from '@xmlseal/digest'
import type { VerifiedReference } from '@xmlseal/dsig-core'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import type { Element } from '@xmlseal/xml-nodeset'
import { digestOf, equalBytes } from '../bytes.js'
import { ifReadable, xadesError } from '../errors.js'
import { bytesOf, isXades, xadesChild } from '../syntax/names.js'
import { certificateDigests, type StatedDigest } from '../syntax/read-properties.js'
import type { SignatureParts } from '../syntax/signature-parts.js'

/** Whether the signature names this certificate, in DER, as its signer's. */
export type CertificateTest = (certificate: Uint8Array) => boolean

function signedPropertiesIn(element: Element | undefined): Element | undefined {
  if (element?.localName === 'SignedProperties' && isXades(element)) return element
  return xadesChild(element, 'SignedProperties') ?? xadesChild(element, 'QualifyingProperties', 'SignedProperties')
}

const isForProperties = ({ type }: VerifiedReference): boolean => type?.endsWith('#SignedProperties') === true

/** The signature's own `SignedProperties`, parsed from the signed bytes. */
export function signedPropertiesOf(parts: SignatureParts, references: readonly VerifiedReference[]): Element {
  const { signedProperties, qualifyingProperties } = parts
  // A signature may sign the properties of another as data. So a reference with the type has the say, if there is one.
  const typed = references.filter(
    (one) => isForProperties(one) && one.path && ifReadable(() => signedPropertiesIn(one.element)),
  )
  const paths = [signedProperties, qualifyingProperties, qualifyingProperties.parent as Element].map(({ path }) => path)
  for (const reference of typed.length > 0 ? typed : references) {
    // A reference names the element, or what holds it, or else picks it out of the document with a filter.
    const { path, coversTarget } = reference
    if (!path || !(paths.includes(path) || (isForProperties(reference) && !coversTarget))) continue
    const signed = signedPropertiesIn(reference.element)
    if (signed && signed.getAttribute('Id') === signedProperties.getAttribute('Id')) return signed
  }
  throw xadesError('The SignedProperties of this signature are not signed: no reference covers them.', signedProperties)
}

/**
 * Only `CertDigest` decides, in any position of its list. Like the ESS identifier of a timestamp it may use SHA-1, since
 * the certificate must also hold the key that verified the signature.
 */
export function namedByDigests(stated: readonly StatedDigest[], allow: readonly string[] = []): CertificateTest {
  return (certificate) => {
    const digests = new Map<string, Uint8Array>()
    function matches({ method, value }: StatedDigest): boolean {
      const known = ifReadable(() => digestMethod(method ?? ''))
      if (!known || !value || (known.weakness === 'broken' && !allow.includes('broken'))) return false
      const digest = digests.get(known.uri) ?? digestOf(known.uri, [certificate])
      digests.set(known.uri, digest)
      return equalBytes(digest, value)
    }
    return stated.some(matches)
  }
}

/** Without a property that names it, the certificate must be in a signed part of `KeyInfo`. */
function namedByKeyInfo(
  { keyInfo, signature }: SignatureParts,
  references: readonly VerifiedReference[],
): CertificateTest {
  const signed = references
    .filter(({ path }) => keyInfo && `${path}/`.startsWith(`${keyInfo.path}/`))
    .flatMap(({ element, bytes }) => {
      const inside = element?.document.getElementsByTagNameNS(DSIG_NAMESPACE, 'X509Certificate')
      return inside ? inside.flatMap((certificate) => bytesOf(certificate) ?? []) : [bytes]
    })
  if (signed.length > 0) return (certificate) => signed.some((der) => equalBytes(der, certificate))
  throw xadesError(
    "The signature does not protect the signer's certificate: it has no SigningCertificate property, and no certificate in a signed KeyInfo.",
    signature,
  )
}

export function signerTest(
  signedProperties: Element,
  parts: SignatureParts,
  references: readonly VerifiedReference[],
  allow: readonly string[] | undefined,
): CertificateTest {
  const stated = certificateDigests(signedProperties)
  return stated ? namedByDigests(stated, allow) : namedByKeyInfo(parts, references)
}
