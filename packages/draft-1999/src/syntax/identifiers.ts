// The draft's identifiers (sections 1.3, 5.1 and 11), and the other ways in which its own text spells them.
import type { QName } from '@xmlseal/xml-nodeset'

export const NAMESPACE = 'http://www.w3.org/1999/12/xmldsig-core'
const ALGORITHMS = 'http://www.w3.org/1999/12/dsig-core'
const TYPES = 'http://www.w3.org/1999/11/xmldsig-core'

/** The draft does not tell its namespace from the stem of its identifiers, so each of these serves as both. */
export const STEMS: readonly string[] = [
  NAMESPACE,
  ALGORITHMS,
  TYPES,
  'http://www.w3.org/1999/12/signature-core',
  'http://www.w3.org/1999/10/signature-core',
]

export const SHA1 = `${ALGORITHMS}/sha1`
/** The draft's URI for base64 decoding. */
export const BASE64 = `${ALGORITHMS}/base64`
/** The draft's URI for quoted-printable decoding. */
export const QUOTED_PRINTABLE = `${ALGORITHMS}/qp`
export const HMAC_SHA1 = `${ALGORITHMS}/hmac-sha1`
export const DSA_SHA1 = `${ALGORITHMS}/dsa`
export const RSA_SHA1 = `${ALGORITHMS}/rsa-sha1`
export const ECDSA_SHA1 = `${ALGORITHMS}/ecdsa`
/** The draft's URI for minimal canonicalization, which gives UTF-8 and line feeds. */
export const MINIMAL_C14N = `${ALGORITHMS}/minimal`
/** The draft's URI for null canonicalization, which changes nothing. It is written by leaving the canonicalization out. */
export const NULL_C14N = `${ALGORITHMS}/null`
export const JULY_C14N = 'http://www.w3.org/1999/07/WD-xml-c14n-19990729'
export const XPATH = 'http://www.w3.org/TR/1999/PR-xpath-19991008'
export const XPOINTER = 'http://www.w3.org/1999/07/WD-xptr-19990709'
export const XSLT = 'http://www.w3.org/TR/1999/PR-xslt-19991008'
export const JAVA = 'urn:ECMA-org:java'

export const MANIFEST_TYPE = `${TYPES}/Manifest`
export const PACKAGE_TYPE = `${TYPES}/Package`
export const PROPERTIES_TYPE = `${TYPES}/SignatureProperties`

/** Each identifier, with the other names that the draft's text gives it after a stem. */
const SPELLINGS: readonly (readonly [identifier: string, ...others: string[]])[] = [
  [SHA1, 'SHA1'],
  [BASE64, 'base-64', 'Base64'],
  [QUOTED_PRINTABLE],
  [HMAC_SHA1, 'hmac'],
  [DSA_SHA1, 'dsaWithSHA-1'],
  [RSA_SHA1],
  [ECDSA_SHA1],
  [MINIMAL_C14N],
  [NULL_C14N],
  [MANIFEST_TYPE],
  [PACKAGE_TYPE],
  [PROPERTIES_TYPE, 'SignatureProperty', 'SignatureAttributes', 'signatureattributes'],
]

/** The spelling of section 5.1 or 11. A URI that is not the draft's stays as it is. */
export function standardSpelling(uri: string): string {
  const slash = uri.lastIndexOf('/')
  if (!STEMS.includes(uri.slice(0, slash))) return uri
  const name = uri.slice(slash + 1)
  return (
    SPELLINGS.find(([identifier, ...others]) => identifier.endsWith(`/${name}`) || others.includes(name))?.[0] ?? uri
  )
}

export const isDraft = (name: QName, ...localNames: string[]): boolean =>
  localNames.includes(name.localName) && STEMS.includes(name.namespaceURI)
