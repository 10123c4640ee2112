// The names of all options. A name that no call takes is passed over, since programs pass their own settings along.
// But a near miss of a real name would silently drop what it asks for, so that is refused.
import { findCanonicalizationMethod } from '@xmlseal/c14n'
import { nearMisses, refuseInPlaceOf, refuseNearMisses } from '@xmlseal/xml-nodeset/internal'
import { isRecord } from './shape.js'

/** What one kind of call takes. */
export interface OptionNames {
  /** The options that the call reads. */
  readonly read: readonly string[]
  /** Options that `@xmlseal/xades` adds to the call, and that no other setting is likely to resemble. */
  readonly ofXades: readonly string[]
  /** By xml-crypto's name for it: the option to use, and then any others that make it needless. */
  readonly ofXmlCrypto: Readonly<Record<string, readonly string[]>>
}

const words = (list: string): string[] => list.trim().split(/\s+/)

const SHARED = words('allow algorithms signatureMethods limits resolve idAttributes transforms signatureElement')

/** For `verify`, `verifyAll`, `verifyStream` and `explain`. */
export const VERIFYING: OptionNames = {
  read: [
    ...SHARED,
    ...words('key secret trust resolveKey insecureEmbeddedKey signature checkManifests signal original'),
  ],
  ofXades: words('timestampTrust requireLevel'),
  ofXmlCrypto: {
    publicCert: ['key'],
    signingCert: ['key'],
    getCertFromKeyInfo: ['resolveKey'],
    keyInfoProvider: ['resolveKey'],
    implicitTransforms: ['transforms'],
    signatureAlgorithm: ['algorithms', 'signatureMethod'],
    digestAlgorithm: ['algorithms', 'digestMethod'],
    canonicalizationAlgorithm: ['algorithms', 'canonicalizationMethod'],
  },
}

// These stand apart from the rest of SIGNING, which a bundle that only verifies can then leave out.
const READ_TO_SIGN = [
  ...SHARED,
  ...words(`key passphrase secret certificates form uri base64 target references parent placement namespaces
    idAttribute signatureMethod hmacOutputLength pss digestMethod canonicalizationMethod inclusivePrefixes prefix id
    signatureValueId keyInfo signKeyInfo objects base64LineLength additions signature signal checkManifests`),
]
const ADDED_TO_SIGN_XADES = words('signingTime signingCertificate validationData dataFormats')

/** For `sign` and the other calls that make a signature. */
export const SIGNING: OptionNames = {
  read: READ_TO_SIGN,
  ofXades: ADDED_TO_SIGN_XADES,
  ofXmlCrypto: {
    privateKey: ['key', 'secret'],
    signingKey: ['key', 'secret'],
    publicCert: ['certificates'],
    signingCert: ['certificates'],
    signatureAlgorithm: ['signatureMethod'],
    algorithm: ['signatureMethod', 'algorithms'],
    digestAlgorithm: ['digestMethod'],
    canonicalizationAlgorithm: ['canonicalizationMethod'],
    inclusiveNamespacesPrefixList: ['inclusivePrefixes'],
    implicitTransforms: ['transforms'],
    getKeyInfoContent: ['keyInfo'],
    keyInfoProvider: ['keyInfo'],
    keyInfoAttributes: ['keyInfo'],
    idMode: ['idAttribute'],
    location: ['placement', 'parent'],
    existingPrefixes: ['namespaces'],
    attrs: ['id'],
    xpath: ['target', 'references'],
    isEmptyUri: ['references'],
    digestValue: ['references'],
  },
}

/** Programs share one object among several calls, so a name that any xmlseal call takes is never a misspelling. */
const TAKEN = new Set([
  ...[VERIFYING.read, VERIFYING.ofXades, READ_TO_SIGN, ADDED_TO_SIGN_XADES].flat(),
  ...words('level timestamp policy roles place commitments counterSign'),
  ...words('dtd resolveEntity relativeNamespaces functions variables position size budget origins maxBytes timeout'),
  ...words('anchors crls ocspResponses at requireRevocationStatus retrospective subject notBefore days data digest'),
  ...words('dereference skipUnreadable publicKey password masterKey wrappingKey maxIterations iterations salt'),
  ...words('algorithmId partyUInfo partyVInfo name recipient hash type bits curve'),
])

/**
 * `canonicalize` takes `algorithm`, and `importPrivateKey` takes `certificate`. These are also the two commonest
 * misspellings, so they count as another call's only where that call can have used them.
 */
function servesAnotherCall(name: string, options: Record<string, unknown>): boolean {
  if (name === 'algorithm')
    return typeof options.algorithm === 'string' && findCanonicalizationMethod(options.algorithm) !== undefined
  if (name !== 'certificate') return TAKEN.has(name)
  const { key } = options
  return isRecord(key) && Array.isArray(key.certificates) && key.certificates.length > 0
}

const LIMITS = words(`inputSize depth attributes namespaces names markupSize entityExpansion entityDepth outputRatio
  xpathWork signatures references transforms keySize certificates signerCertificates keyInfoItems keyInfoDereferences
  keyInfoRatio streamedSignatures`)

export function refuseMisspelt(options: Record<string, unknown>, { read, ofXades, ofXmlCrypto }: OptionNames): void {
  for (const written of Object.keys(options)) {
    if (servesAnotherCall(written, options)) continue
    const meant = Object.hasOwn(ofXmlCrypto, written)
      ? ofXmlCrypto[written]
      : nearMisses(written, [...read, ...ofXades])
    refuseInPlaceOf(options, written, meant)
  }
  refuseNearMisses(options.limits, LIMITS, 'limits.')
}
