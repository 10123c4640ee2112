// Reading SignedProperties (ETSI EN 319 132-1 section 5.2). A property that is unknown or unreadable is passed over.
import type { Element } from '@xmlseal/xml-nodeset'
import { type DataFormat, PLACE_ELEMENTS, type SigningPlace, type XadesProperties } from '../options/properties.js'
import { attributeOf, bytesOf, sharedChild, textOf, xadesChild, xadesChildren } from './names.js'
import { idInUri } from './signature-parts.js'

export interface StatedDigest {
  readonly method: string | undefined
  readonly value: Uint8Array | undefined
}

const DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)[T ]([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)? ?(?:Z|([+-])([01]\d):?([0-5]\d)?)?$/i

/** An xsd:dateTime, with the small liberties that producers take. Without a time zone it is read as UTC. */
export function readDateTime(text: string | undefined): Date | undefined {
  const match = DATE_TIME.exec(text ?? '')
  if (!match) return undefined
  const [, year, month, day, hours, minutes, seconds = 0, fraction = '', sign, zoneHours = 0, zoneMinutes = 0] = match
  const date = new Date(0)
  date.setUTCFullYear(+year, +month - 1, +day)
  // A day that does not exist, such as 30 February, runs over into another month.
  if (date.getUTCMonth() !== +month - 1) return undefined
  const offset = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes)
  date.setUTCHours(+hours, +minutes - offset, +seconds, +fraction.padEnd(3, '0').slice(0, 3))
  return date
}

function withoutAbsent<Fields extends object>(fields: Fields): Fields {
  const present = {} as Fields
  for (const name in fields) if (fields[name] !== undefined) present[name] = fields[name]
  return present
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined)

export const statedDigest = (parent: Element | undefined): StatedDigest => ({
  method: attributeOf(sharedChild(parent, 'DigestMethod'), 'Algorithm'),
  value: bytesOf(sharedChild(parent, 'DigestValue')),
})

/** The digests by which the properties name the signer's certificate, or undefined when there is no such property. */
export function certificateDigests(signedProperties: Element): StatedDigest[] | undefined {
  const properties = xadesChild(signedProperties, 'SignedSignatureProperties')
  const lists = xadesChildren(properties, 'SigningCertificateV2', 'SigningCertificate')
  if (lists.length === 0) return undefined
  return lists
    .flatMap((list) => xadesChildren(list, 'Cert'))
    .map((cert) => statedDigest(xadesChild(cert, 'CertDigest')))
}

function readPolicy(identifier: Element | undefined): XadesProperties['policy'] {
  const policy = xadesChild(identifier, 'SignaturePolicyId')
  if (!policy) return xadesChild(identifier, 'SignaturePolicyImplied') && 'implied'
  const { method, value } = statedDigest(xadesChild(policy, 'SigPolicyHash'))
  const qualifiers = xadesChildren(xadesChild(policy, 'SigPolicyQualifiers'), 'SigPolicyQualifier')
  return withoutAbsent({
    id: textOf(xadesChild(policy, 'SigPolicyId', 'Identifier')) ?? '',
    digest: value ?? new Uint8Array(),
    digestMethod: method,
    url: textOf(qualifiers.flatMap((qualifier) => xadesChildren(qualifier, 'SPURI'))[0]),
  })
}

function readPlace(place: Element): SigningPlace {
  const fields = Object.entries(PLACE_ELEMENTS).map(([field, name]) => [field, textOf(xadesChild(place, name))])
  return withoutAbsent(Object.fromEntries(fields))
}

const readDataFormat = (format: Element): DataFormat =>
  withoutAbsent({
    reference: idInUri(attributeOf(format, 'ObjectReference')) ?? '',
    mimeType: textOf(xadesChild(format, 'MimeType')) ?? '',
    description: textOf(xadesChild(format, 'Description')),
  })

export function readProperties(signedProperties: Element): XadesProperties {
  const ofSignature = xadesChild(signedProperties, 'SignedSignatureProperties')
  const ofData = xadesChild(signedProperties, 'SignedDataObjectProperties')
  const [certificate] = xadesChildren(ofSignature, 'SigningCertificateV2', 'SigningCertificate')
  const [place] = xadesChildren(ofSignature, 'SignatureProductionPlaceV2', 'SignatureProductionPlace')
  const roles = xadesChildren(ofSignature, 'SignerRoleV2', 'SignerRole')
    .flatMap((role) => xadesChildren(xadesChild(role, 'ClaimedRoles'), 'ClaimedRole'))
    .flatMap((role) => textOf(role) ?? [])
  const commitments = xadesChildren(ofData, 'CommitmentTypeIndication').flatMap(
    (commitment) => textOf(xadesChild(commitment, 'CommitmentTypeId', 'Identifier')) ?? [],
  )
  return withoutAbsent<XadesProperties>({
    signingTime: readDateTime(textOf(xadesChild(ofSignature, 'SigningTime'))),
    signingCertificate: certificate && (certificate.localName.endsWith('V2') ? 'v2' : 'v1'),
    policy: readPolicy(xadesChild(ofSignature, 'SignaturePolicyIdentifier')),
    roles: unlessEmpty(roles),
    place: place && readPlace(place),
    commitments: unlessEmpty(commitments),
    dataFormats: unlessEmpty(xadesChildren(ofData, 'DataObjectFormat').map(readDataFormat)),
  })
}
