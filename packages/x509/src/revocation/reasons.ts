// The reasons for revoking a certificate, which CRLs and OCSP share: RFC 5280 section 5.3.1.

export const CERTIFICATE_HOLD = 6
export const REMOVE_FROM_CRL = 8
export const REASON_NAMES: readonly (string | undefined)[] = [
  'unspecified',
  'keyCompromise',
  'cACompromise',
  'affiliationChanged',
  'superseded',
  'cessationOfOperation',
  'certificateHold',
  undefined,
  'removeFromCRL',
  'privilegeWithdrawn',
  'aACompromise',
]

export interface Revocation {
  readonly date: Date
  readonly reason: number
}
