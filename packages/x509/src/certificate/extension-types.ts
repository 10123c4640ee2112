// The extensions that are read, as plain values: RFC 5280 sections 4.2 and 5.2. A tag such as 0x80 or 0xa0 is the
// field [0] of the definition there, primitive or constructed.
import { BIT_STRING, INTEGER, OCTET_STRING } from '@xmlseal/keys/der'
import type { BerReader } from '@xmlseal/keys/internal'
import { BOOLEAN, readBoolean, readCount, readEach, readNamedBits, readSerialNumber } from '../encoding/values.js'
import { type GeneralName, readGeneralName } from '../names/general-name.js'
import { type DistinguishedName, readAttribute } from '../names/name-der.js'
import type { ExtensionType } from './extensions.js'

function extension<T>(number: number, name: string, read: (value: BerReader) => T): ExtensionType<T> {
  return { oid: `2.5.29.${number}`, name, read }
}

/** For a SEQUENCE of optional fields, where one that is out of place must not pass for an absent one. */
function fieldsOf<T>(reader: BerReader, read: (fields: BerReader) => T): T {
  const fields = reader.enter()
  const value = read(fields)
  fields.end()
  return value
}

export const SUBJECT_KEY_IDENTIFIER = extension(14, 'subjectKeyIdentifier', (value) => value.contents(OCTET_STRING))

export const AUTHORITY_KEY_IDENTIFIER = extension(35, 'authorityKeyIdentifier', (value) => {
  const fields = value.enter()
  return fields.peek() === 0x80 ? fields.contents() : undefined
})

export const USAGE = { digitalSignature: 1 << 0, nonRepudiation: 1 << 1, keyCertSign: 1 << 5, cRLSign: 1 << 6 }

/** A mask of `USAGE`. */
export const KEY_USAGE = extension(15, 'keyUsage', (value) => readNamedBits(value, BIT_STRING))

export const EXTENDED_KEY_USAGE = extension(37, 'extendedKeyUsage', (value): readonly string[] =>
  Object.freeze(readEach(value.enter(), (purposes) => purposes.oid())),
)

export const SUBJECT_ALT_NAME = extension(17, 'subjectAltName', (value) => readEach(value.enter(), readGeneralName))

export const BASIC_CONSTRAINTS = extension(19, 'basicConstraints', (value) =>
  fieldsOf(value, (fields) => ({
    isCa: readBoolean(fields, BOOLEAN),
    pathLength: readCount(fields, INTEGER) ?? Infinity,
  })),
)

const readSubtree = (subtrees: BerReader): GeneralName =>
  fieldsOf(subtrees, (fields) => {
    const base = readGeneralName(fields)
    if (readCount(fields, 0x80)) fields.fail('RFC 5280 forbids a minimum')
    return base
  })

export const NAME_CONSTRAINTS = extension(30, 'nameConstraints', (value) =>
  fieldsOf(value, (fields) => ({
    permitted: readEach(fields.optional(0xa0), readSubtree),
    excluded: readEach(fields.optional(0xa1), readSubtree),
  })),
)

/** Qualifiers are not read: they decide nothing, and CAs often get them wrong. */
export const CERTIFICATE_POLICIES = extension(32, 'certificatePolicies', (value) =>
  readEach(value.enter(), (policies) => policies.enter().oid()),
)

export const POLICY_MAPPINGS = extension(33, 'policyMappings', (value) =>
  readEach(value.enter(), (mappings) => fieldsOf(mappings, (pair) => ({ from: pair.oid(), to: pair.oid() }))),
)

export const POLICY_CONSTRAINTS = extension(36, 'policyConstraints', (value) =>
  fieldsOf(value, (fields) => ({
    requireExplicitPolicy: readCount(fields, 0x80),
    inhibitPolicyMapping: readCount(fields, 0x81),
  })),
)

export const INHIBIT_ANY_POLICY = extension(
  54,
  'inhibitAnyPolicy',
  (value) => readCount(value, INTEGER) ?? value.fail('the count is missing'),
)

/** ReasonFlags 1 to 8. */
export const ALL_REASONS = 0x1fe

/** A distribution point is named in full, or relative to the issuer of its CRLs. */
export type PointName = { readonly full: readonly GeneralName[] } | { readonly relative: DistinguishedName }

function readPointName(fields: BerReader): PointName | undefined {
  const choice = fields.optional(0xa0)
  if (!choice) return undefined
  if (choice.peek() === 0xa0) return { full: readEach(choice.enter(0xa0), readGeneralName) }
  return { relative: [readEach(choice.enter(0xa1), (attributes) => readAttribute(attributes))] }
}

const readReasons = (fields: BerReader, tag: number): number =>
  fields.peek() === tag ? readNamedBits(fields, tag) & ALL_REASONS : ALL_REASONS

export const CRL_DISTRIBUTION_POINTS = extension(31, 'cRLDistributionPoints', (value) =>
  readEach(value.enter(), (points) =>
    fieldsOf(points, (fields) => {
      const [name, reasons, crlIssuer] = [readPointName(fields), readReasons(fields, 0x81), fields.optional(0xa2)]
      return { name, reasons, crlIssuer: crlIssuer && readEach(crlIssuer, readGeneralName) }
    }),
  ),
)

export const ISSUING_DISTRIBUTION_POINT = extension(28, 'issuingDistributionPoint', (value) =>
  fieldsOf(value, (fields) => {
    const name = readPointName(fields)
    const [onlyUsers, onlyCas] = [readBoolean(fields, 0x81), readBoolean(fields, 0x82)]
    const reasons = readReasons(fields, 0x83)
    const [indirect, onlyAttributes] = [readBoolean(fields, 0x84), readBoolean(fields, 0x85)]
    const [coversCas, coversEndEntities] = [!onlyUsers && !onlyAttributes, !onlyCas && !onlyAttributes]
    return { name, reasons, indirect, coversCas, coversEndEntities }
  }),
)

export const CRL_NUMBER = extension(20, 'cRLNumber', readSerialNumber)

/** The number of the CRL that a delta CRL builds on. */
export const DELTA_CRL_INDICATOR = extension(27, 'deltaCRLIndicator', readSerialNumber)

export const ACCESS_METHOD = { ocsp: '1.3.6.1.5.5.7.48.1', caIssuers: '1.3.6.1.5.5.7.48.2' }

export const AUTHORITY_INFO_ACCESS: ExtensionType<{ method: string; location: GeneralName }[]> = {
  oid: '1.3.6.1.5.5.7.1.1',
  name: 'authorityInfoAccess',
  read: (value) =>
    readEach(value.enter(), (list) =>
      fieldsOf(list, (pair) => ({ method: pair.oid(), location: readGeneralName(pair) })),
    ),
}

// The next three put no condition on a path, so they may be critical without being read.
const ISSUER_ALT_NAME = { oid: '2.5.29.18' }
/** RFC 3739 section 3.2.6: declarations about the legal standing of a qualified certificate. */
export const QC_STATEMENTS = { oid: '1.3.6.1.5.5.7.1.3' }
/** RFC 6960 section 4.2.2.2.1: the certificate of an OCSP responder needs no status of its own. */
const OCSP_NO_CHECK = { oid: '1.3.6.1.5.5.7.48.1.5' }

export const KNOWN_IN_CERTIFICATES: readonly { oid: string }[] = [
  AUTHORITY_KEY_IDENTIFIER,
  BASIC_CONSTRAINTS,
  CERTIFICATE_POLICIES,
  CRL_DISTRIBUTION_POINTS,
  EXTENDED_KEY_USAGE,
  INHIBIT_ANY_POLICY,
  ISSUER_ALT_NAME,
  KEY_USAGE,
  NAME_CONSTRAINTS,
  OCSP_NO_CHECK,
  POLICY_CONSTRAINTS,
  POLICY_MAPPINGS,
  QC_STATEMENTS,
  SUBJECT_ALT_NAME,
  SUBJECT_KEY_IDENTIFIER,
]

export const KNOWN_IN_CRLS: readonly { oid: string }[] = [
  AUTHORITY_KEY_IDENTIFIER,
  CRL_NUMBER,
  DELTA_CRL_INDICATOR,
  ISSUER_ALT_NAME,
  ISSUING_DISTRIBUTION_POINT,
]
