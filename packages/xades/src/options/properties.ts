import { digestMethod, SHA256 } from '@xmlseal/digest'
import { isBytes } from '@xmlseal/xml-nodeset'
import { copy, copySettings, expect, expectFields, isDate } from './read.js'

/** The policy under which a signature is made. xmlseal does not read the policy's document. */
export interface SignaturePolicy {
  /** A URI, or an object identifier as `urn:oid:1.2.3`. */
  readonly id: string
  /** The digest of the policy's document. */
  readonly digest: Uint8Array
  /** The method that made `digest`. Default SHA-256. */
  readonly digestMethod?: string
  /** Where the policy's document is published. */
  readonly url?: string
}

/** Where the signer claims to be. */
export interface SigningPlace {
  readonly street?: string
  readonly city?: string
  readonly region?: string
  readonly postalCode?: string
  readonly country?: string
}

/** The format of the data that one reference signs. */
export interface DataFormat {
  /** The `Id` of the `Reference`. When you sign, its index or its URI will do too. */
  readonly reference: string | number
  /** It is empty when a signature that was read states none. */
  readonly mimeType: string
  readonly description?: string
}

/** The signed properties. All of them are the signer's claims. */
export interface XadesProperties {
  /** When the signer claims to have signed. The default is now. It is never used to validate anything. */
  readonly signingTime?: Date
  /** Which element names the signer's certificate: `SigningCertificateV2`, the default, or the older `SigningCertificate`. */
  readonly signingCertificate?: 'v1' | 'v2'
  /** The signature policy, or `'implied'` when the signed data implies one. */
  readonly policy?: 'implied' | SignaturePolicy
  /** The roles that the signer claims. */
  readonly roles?: readonly string[]
  readonly place?: SigningPlace
  /** The URIs of commitment types, such as `http://uri.etsi.org/01903/v1.2.2#ProofOfOrigin`. */
  readonly commitments?: readonly string[]
  /** When you sign, data that is not listed gets `text/xml` or `application/octet-stream`. */
  readonly dataFormats?: readonly DataFormat[]
}

/** The fields of a place with their elements, in the order of the schema. */
export const PLACE_ELEMENTS: Readonly<Record<keyof SigningPlace, string>> = {
  street: 'StreetAddress',
  city: 'City',
  region: 'StateOrProvince',
  postalCode: 'PostalCode',
  country: 'CountryName',
}

export const PROPERTY_NAMES = [
  'signingTime',
  'signingCertificate',
  'policy',
  'roles',
  'place',
  'commitments',
  'dataFormats',
] as const

const isText = (value: unknown): boolean => typeof value === 'string' && value !== ''

const expectOptionalText = (value: unknown, name: string): void =>
  expect(value === undefined || typeof value === 'string', name, 'a string')

function checkPolicy(policy: SignaturePolicy): void {
  expect(typeof policy === 'object', 'policy', "'implied', or an object with an id and a digest")
  expectFields(policy, 'policy', ['id', 'digest', 'digestMethod', 'url'])
  expect(isText(policy.id), 'policy.id', 'a URI')
  expectOptionalText(policy.url, 'policy.url')
  expectOptionalText(policy.digestMethod, 'policy.digestMethod')
  const { name, length } = digestMethod(policy.digestMethod ?? SHA256)
  const wanted = `a Uint8Array with the ${length} bytes of a ${name} digest. Name another algorithm in policy.digestMethod`
  expect(isBytes(policy.digest) && policy.digest.length === length, 'policy.digest', wanted)
}

function checkDataFormat(format: DataFormat, index: number): void {
  const name = `dataFormats[${index}]`
  expectFields(format, name, ['reference', 'mimeType', 'description'])
  expect(['string', 'number'].includes(typeof format.reference), `${name}.reference`, "a reference's id, URI or index")
  expect(isText(format.mimeType), `${name}.mimeType`, 'a media type')
  expectOptionalText(format.description, `${name}.description`)
}

const FIELDS = [
  ...Object.keys(PLACE_ELEMENTS),
  ...'id digest digestMethod url reference mimeType description'.split(' '),
]

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return Array.from(value, (item) => copySettings(item, FIELDS))
  return copy(copySettings(value, FIELDS))
}

/** A checked copy of the properties among the options. */
export function readPropertyOptions(options: XadesProperties): XadesProperties {
  const properties: XadesProperties = Object.fromEntries(PROPERTY_NAMES.map((name) => [name, copyOf(options[name])]))
  const {
    signingTime,
    signingCertificate,
    policy,
    roles = [],
    place = {},
    commitments = [],
    dataFormats = [],
  } = properties
  const isWritable = isDate(signingTime) && signingTime.getUTCFullYear() >= 1 && signingTime.getUTCFullYear() <= 9999
  expect(signingTime === undefined || isWritable, 'signingTime', 'a valid Date')
  expect([undefined, 'v1', 'v2'].includes(signingCertificate), 'signingCertificate', "'v1' or 'v2'")
  if (policy !== undefined && policy !== 'implied') checkPolicy(policy)
  for (const [name, list] of Object.entries({ roles, commitments }))
    expect(Array.isArray(list) && [...list].every(isText), name, 'a list of strings that are not empty')
  expectFields(place, 'place', Object.keys(PLACE_ELEMENTS))
  for (const [name, value] of Object.entries(place)) expectOptionalText(value, `place.${name}`)
  expect(Array.isArray(dataFormats), 'dataFormats', 'a list')
  for (const [index, format] of dataFormats.entries()) checkDataFormat(format, index)
  return properties
}
