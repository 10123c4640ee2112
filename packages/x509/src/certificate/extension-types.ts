// The extensions that path validation reads, as plain values: RFC 5280 sections 4.2.1 and 5.2.
import { type AsnType, BitString, Integer, OctetString } from 'asn1js'
import * as pkijs from 'pkijs'
import { as, childrenOf, contentOf, namedBits, oidOf, tagged } from '../encoding/asn1.js'
import { type GeneralName, generalName, generalNames } from '../names/general-name.js'
import { type DistinguishedName, readAttribute } from '../names/name-der.js'
import type { ExtensionType } from './extensions.js'

function extension<T>(number: number, name: string, read: (schema: AsnType) => T): ExtensionType<T> {
  return { oid: `2.5.29.${number}`, name, read }
}

const count = (value: number | Integer) => (typeof value === 'number' ? value : Number(value.toBigInt()))

export const SUBJECT_KEY_IDENTIFIER = extension(14, 'subjectKeyIdentifier', (schema) =>
  contentOf(as(OctetString, schema)),
)

export const AUTHORITY_KEY_IDENTIFIER = extension(
  35,
  'authorityKeyIdentifier',
  (schema): Uint8Array | undefined =>
    new pkijs.AuthorityKeyIdentifier({ schema }).keyIdentifier?.valueBlock.valueHexView,
)

export const USAGE = { digitalSignature: 1 << 0, nonRepudiation: 1 << 1, keyCertSign: 1 << 5, cRLSign: 1 << 6 }

/** A mask of `USAGE`. */
export const KEY_USAGE = extension(15, 'keyUsage', (schema) => namedBits(as(BitString, schema)))

export const EXTENDED_KEY_USAGE = extension(37, 'extendedKeyUsage', (schema): readonly string[] =>
  Object.freeze(childrenOf(schema).map(oidOf)),
)

export const SUBJECT_ALT_NAME = extension(17, 'subjectAltName', generalNames)

export const BASIC_CONSTRAINTS = extension(19, 'basicConstraints', (schema) => {
  const { cA, pathLenConstraint } = new pkijs.BasicConstraints({ schema })
  return { isCa: cA, pathLength: count(pathLenConstraint ?? Infinity) }
})

export const NAME_CONSTRAINTS = extension(30, 'nameConstraints', (schema) => {
  const subtrees = (field: AsnType | undefined) =>
    (field ? childrenOf(field) : []).map((subtree) => {
      const { base, minimum, maximum } = new pkijs.GeneralSubtree({ schema: subtree })
      if (minimum !== 0 || maximum !== undefined) throw new Error('RFC 5280 forbids minimum and maximum')
      return generalName(base)
    })
  return { permitted: subtrees(tagged(schema, 0)), excluded: subtrees(tagged(schema, 1)) }
})

export const CERTIFICATE_POLICIES = extension(32, 'certificatePolicies', (schema) =>
  // Qualifiers decide nothing, and CAs often get them wrong.
  childrenOf(schema).map((policy) => oidOf(childrenOf(policy)[0])),
)

export const POLICY_MAPPINGS = extension(33, 'policyMappings', (schema) =>
  new pkijs.PolicyMappings({ schema }).mappings.map((m) => ({ from: m.issuerDomainPolicy, to: m.subjectDomainPolicy })),
)

export const POLICY_CONSTRAINTS = extension(36, 'policyConstraints', (schema) => {
  const { requireExplicitPolicy, inhibitPolicyMapping } = new pkijs.PolicyConstraints({ schema })
  return { requireExplicitPolicy, inhibitPolicyMapping }
})

export const INHIBIT_ANY_POLICY = extension(54, 'inhibitAnyPolicy', (schema) => count(as(Integer, schema)))

/** ReasonFlags 1 to 8. */
export const ALL_REASONS = 0x1fe

/** A distribution point is named in full, or relative to the issuer of its CRLs. */
export type PointName = { readonly full: readonly GeneralName[] } | { readonly relative: DistinguishedName }

// Distribution points are read field by field: pkijs refuses relative names, and takes the count of unused bits for
// onlySomeReasons.
function pointName(field: AsnType | undefined): PointName | undefined {
  if (!field) return undefined
  const full = tagged(field, 0)
  if (full) return { full: generalNames(full) }
  const attributes = childrenOf(tagged(field, 1)).map((attribute) => attribute.valueBeforeDecodeView)
  return { relative: [attributes.map((der) => readAttribute(der))] }
}

const reasons = (field: AsnType | undefined) => (field ? namedBits(field) & ALL_REASONS : ALL_REASONS)
const flag = (field: AsnType | undefined) => field !== undefined && contentOf(field)[0] !== 0

export const CRL_DISTRIBUTION_POINTS = extension(31, 'cRLDistributionPoints', (schema) =>
  childrenOf(schema).map((point) => {
    const [name, someReasons, crlIssuer] = [0, 1, 2].map((number) => tagged(point, number))
    return { name: pointName(name), reasons: reasons(someReasons), crlIssuer: crlIssuer && generalNames(crlIssuer) }
  }),
)

export const ISSUING_DISTRIBUTION_POINT = extension(28, 'issuingDistributionPoint', (schema) => {
  const [onlyUsers, onlyCas, indirect, onlyAttributes] = [1, 2, 4, 5].map((number) => flag(tagged(schema, number)))
  return {
    name: pointName(tagged(schema, 0)),
    reasons: reasons(tagged(schema, 3)),
    indirect,
    coversCas: !onlyUsers && !onlyAttributes,
    coversEndEntities: !onlyCas && !onlyAttributes,
  }
})

export const CRL_NUMBER = extension(20, 'cRLNumber', (schema) => as(Integer, schema).toBigInt())

/** The number of the CRL that a delta CRL builds on. */
export const DELTA_CRL_INDICATOR = extension(27, 'deltaCRLIndicator', (schema) => as(Integer, schema).toBigInt())

/** It takes no part in validation, so that it may be critical without being read. */
const ISSUER_ALT_NAME = { oid: '2.5.29.18' }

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
  POLICY_CONSTRAINTS,
  POLICY_MAPPINGS,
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
