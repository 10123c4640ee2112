// Writing QualifyingProperties (ETSI EN 319 132-1 sections 4.3 and 5.2), in the order of the schema.
import { digestMethod, SHA256 } from '@xmlseal/digest'
import type { SignOptions } from '@xmlseal/dsig-core'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { formatCertificateNames, summarizeCertificate } from '@xmlseal/x509'
import { encodeBase64, type Markup, writeElement } from '@xmlseal/xml-nodeset'
import { digestOf } from '../bytes.js'
import { type DataFormat, PLACE_ELEMENTS, type SigningPlace, type XadesProperties } from '../options/properties.js'
import { XADES_132 } from '../syntax/names.js'

/** What the properties say about the signature that is being made. */
export interface Subject extends Pick<SignOptions, 'digestMethod' | 'prefix'> {
  readonly signatureId: string
  readonly propertiesId: string
  readonly certificate: Uint8Array
  readonly names: 'rfc4514' | 'text' | undefined
}

type Content = string | Markup | undefined

const xades = (name: string, ...content: Content[]): Markup => writeElement(`xades:${name}`, {}, content)

/** The element, unless it would be empty. */
const optional = (name: string, ...content: Content[]): Markup | undefined =>
  content.some((part) => part !== undefined) ? xades(name, ...content) : undefined

const digestAndMethod = (method: string, value: Uint8Array): Markup[] => [
  writeElement('ds:DigestMethod', { Algorithm: digestMethod(method).uri }),
  writeElement('ds:DigestValue', {}, [encodeBase64(value)]),
]

const identifier = (id: string): Markup =>
  writeElement('xades:Identifier', { Qualifier: /^urn:oid:/i.test(id) ? 'OIDAsURN' : undefined }, [id])

/** The newer form leaves out the issuer and the serial number, as the baseline levels advise. */
function signingCertificate({ certificate, names, digestMethod = SHA256 }: Subject, isOld: boolean): Markup {
  const digest = xades('CertDigest', ...digestAndMethod(digestMethod, digestOf(digestMethod, [certificate])))
  if (!isOld) return xades('SigningCertificateV2', xades('Cert', digest))
  const issuerSerial = xades(
    'IssuerSerial',
    writeElement('ds:X509IssuerName', {}, [formatCertificateNames(certificate, names).issuer]),
    writeElement('ds:X509SerialNumber', {}, [String(summarizeCertificate(certificate).serialNumber)]),
  )
  return xades('SigningCertificate', xades('Cert', digest, issuerSerial))
}

function policyContent(policy: NonNullable<XadesProperties['policy']>): Markup {
  if (policy === 'implied') return xades('SignaturePolicyImplied')
  return xades(
    'SignaturePolicyId',
    xades('SigPolicyId', identifier(policy.id)),
    xades('SigPolicyHash', ...digestAndMethod(policy.digestMethod ?? SHA256, policy.digest)),
    optional('SigPolicyQualifiers', optional('SigPolicyQualifier', optional('SPURI', policy.url))),
  )
}

/** Only the newer element has a street. */
function productionPlace(place: SigningPlace, isOld: boolean): Markup | undefined {
  const fields = Object.entries(PLACE_ELEMENTS).map(([field, name]) =>
    optional(name, place[field as keyof SigningPlace]),
  )
  return optional(
    isOld && place.street === undefined ? 'SignatureProductionPlace' : 'SignatureProductionPlaceV2',
    ...fields,
  )
}

const dataObjectFormat = ({ reference, mimeType, description }: DataFormat): Markup =>
  writeElement('xades:DataObjectFormat', { ObjectReference: `#${reference}` }, [
    optional('Description', description),
    xades('MimeType', mimeType),
  ])

const commitment = (id: string): Markup =>
  xades('CommitmentTypeIndication', xades('CommitmentTypeId', identifier(id)), xades('AllSignedDataObjects'))

/** Each of the `dataFormats` names its reference by id here. */
export function writeProperties(properties: XadesProperties, subject: Subject): Markup {
  const { policy, roles = [], place = {}, commitments = [], dataFormats = [] } = properties
  const { signingTime = new Date(Math.floor(Date.now() / 1000) * 1000) } = properties
  // A receiver that demands the older SigningCertificate has the older schema, so the place and the roles follow suit.
  const isOld = properties.signingCertificate === 'v1'
  const signed = writeElement('xades:SignedProperties', { Id: subject.propertiesId }, [
    xades(
      'SignedSignatureProperties',
      xades('SigningTime', signingTime.toISOString().replace('.000Z', 'Z')),
      signingCertificate(subject, isOld),
      optional('SignaturePolicyIdentifier', policy && policyContent(policy)),
      productionPlace(place, isOld),
      optional(
        isOld ? 'SignerRole' : 'SignerRoleV2',
        optional('ClaimedRoles', ...roles.map((role) => xades('ClaimedRole', role))),
      ),
    ),
    optional('SignedDataObjectProperties', ...dataFormats.map(dataObjectFormat), ...commitments.map(commitment)),
  ])
  const declarations = {
    'xmlns:xades': XADES_132,
    'xmlns:ds': (subject.prefix ?? 'ds') === 'ds' ? undefined : DSIG_NAMESPACE,
  }
  return writeElement('xades:QualifyingProperties', { ...declarations, Target: `#${subject.signatureId}` }, [signed])
}
