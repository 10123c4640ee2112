// The short names of attribute types: RFC 4514 section 3, RFC 4519, and what .NET, Java and OpenSSL write.

export const EMAIL_ADDRESS = '1.2.840.113549.1.9.1'
const DOMAIN_COMPONENT = '0.9.2342.19200300.100.1.25'

/** The types whose values are not UTF8String: serialNumber, C and dnQualifier; then the addresses. */
export const PRINTABLE_TYPES: readonly string[] = ['2.5.4.5', '2.5.4.6', '2.5.4.46']
export const IA5_TYPES: readonly string[] = [EMAIL_ADDRESS, DOMAIN_COMPONENT]

/** The first name is the one printed. Java and OpenSSL both read it. */
const PRINTED: Record<string, string[]> = {
  '2.5.4.3': ['CN', 'commonName'],
  '2.5.4.4': ['surname', 'SN'],
  '2.5.4.5': ['serialNumber'],
  '2.5.4.6': ['C', 'countryName'],
  '2.5.4.7': ['L', 'localityName'],
  '2.5.4.8': ['ST', 'S', 'SP', 'stateOrProvinceName'],
  '2.5.4.9': ['STREET', 'streetAddress'],
  '2.5.4.10': ['O', 'organizationName'],
  '2.5.4.11': ['OU', 'organizationalUnitName'],
  '2.5.4.42': ['givenName', 'G', 'GN'],
  '2.5.4.43': ['initials', 'I'],
  '2.5.4.46': ['dnQualifier', 'DNQ'],
  '0.9.2342.19200300.100.1.1': ['UID', 'userId'],
  [DOMAIN_COMPONENT]: ['DC', 'domainComponent'],
  [EMAIL_ADDRESS]: ['emailAddress', 'E', 'EMAIL'],
}

/** The types that have a keyword in RFC 4514 section 3: CN, L, ST, O, OU, C, STREET, DC and UID. */
export const RFC_4514_TYPES: readonly string[] = [
  ...[3, 7, 8, 10, 11, 6, 9].map((number) => `2.5.4.${number}`),
  DOMAIN_COMPONENT,
  '0.9.2342.19200300.100.1.1',
]

/** Names that only some peers know. They are read, and printed as numbers. */
const READ_ONLY: Record<string, string[]> = {
  '2.5.4.12': ['title', 'T'],
  '2.5.4.13': ['description'],
  '2.5.4.15': ['businessCategory'],
  '2.5.4.16': ['postalAddress'],
  '2.5.4.17': ['postalCode'],
  '2.5.4.18': ['postOfficeBox', 'POBox'],
  '2.5.4.19': ['physicalDeliveryOfficeName'],
  '2.5.4.20': ['telephoneNumber', 'Phone'],
  '2.5.4.23': ['facsimileTelephoneNumber'],
  '2.5.4.26': ['registeredAddress'],
  '2.5.4.41': ['name'],
  '2.5.4.44': ['generationQualifier', 'GENERATION'],
  '2.5.4.45': ['x500UniqueIdentifier'],
  '2.5.4.51': ['houseIdentifier'],
  '2.5.4.54': ['dmdName'],
  '2.5.4.65': ['pseudonym'],
  '2.5.4.72': ['role'],
  '2.5.4.97': ['organizationIdentifier'],
  '1.2.643.3.131.1.1': ['INN'],
  '1.2.643.100.1': ['OGRN'],
  '1.2.643.100.3': ['SNILS'],
  '1.2.643.100.5': ['OGRNIP'],
  '0.9.2342.19200300.100.1.3': ['mail'],
  '1.2.840.113549.1.9.2': ['unstructuredName'],
  '1.2.840.113549.1.9.8': ['unstructuredAddress'],
  '1.3.6.1.4.1.311.60.2.1.1': ['jurisdictionL', 'jurisdictionLocalityName'],
  '1.3.6.1.4.1.311.60.2.1.2': ['jurisdictionST', 'jurisdictionStateOrProvinceName'],
  '1.3.6.1.4.1.311.60.2.1.3': ['jurisdictionC', 'jurisdictionCountryName'],
}

const TYPES = new Map(
  Object.entries({ ...PRINTED, ...READ_ONLY }).flatMap(([oid, names]) =>
    names.map((name) => [name.toLowerCase(), oid] as const),
  ),
)

export function shortName(oid: string): string {
  return (Object.hasOwn(PRINTED, oid) && PRINTED[oid][0]) || oid
}

/** The object identifier that `CN`, `2.5.4.3` or `OID.2.5.4.3` stands for. */
export function attributeType(name: string): string | undefined {
  return /^(?:oid\.)?(\d+\.[\d.]*\d)$/i.exec(name)?.[1] ?? TYPES.get(name.toLowerCase())
}
