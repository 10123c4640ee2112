// What `explain` returns. It shares no top-level field with Verified, so it cannot stand in for one.
import type { CertificateSummary } from '@xmlseal/x509/names'

/** A diagnosis. Nothing in it is vouched for: a forger's signature matches the forger's key. */
export interface Report {
  /** In document order. */
  readonly signatures: readonly SignatureReport[]
  /** True when the bound on work was reached, so that some causes were not tried. */
  readonly gaveUp: boolean
}

/** An error that was met, and that `verify` would reject with. */
export interface Problem {
  readonly code: string
  readonly message: string
}

/** A kind of difference that `explain` can undo. Later releases may add more. */
export type Cause =
  | 'indentation'
  | 'line-ends'
  | 'encoding'
  | 'namespace-context'
  | 'canonicalization-method'
  | 'prefix-list'
  | 'comments'
  | 'enveloped-transform'
  | 'der-signature'
  | 'hex-digest'
  | 'other-key'
  | 'processing-instruction'
  | 'added-signature'
  | 'id-attribute'
  | 'not-canonical'
  | 'signed-data'
  | 'digest-method'
  | 'signature-method'
  | 'value-encoding'

/**
 * The first part of a signature that fails.
 *
 * - `key`: the value was not made with the key that it was checked with, or it is damaged.
 * - `signed-info`: that key made the value, but not over `SignedInfo` as it stands.
 * - `signature-value`: that key made the value, but in another form or by another method than is stated.
 * - `key-or-signed-info`: the value does not match, and the kind of key does not show why.
 * - `content`: the value does not differ, but the digest of a reference does.
 */
export type Fault = 'key' | 'signed-info' | 'signature-value' | 'key-or-signed-info' | 'content'

/** A cause whose undoing made the digest or the signature match. */
export interface Finding {
  readonly cause: Cause
  /** Further causes that had to be undone together with `cause`. It is absent when there are none. */
  readonly also?: readonly Cause[]
  /** Says what was proved. It does not say who made the difference, or when, since a match cannot show that. */
  readonly message: string
}

/** The first place at which two canonical forms differ. */
export interface Difference {
  /** In octets. The line and the column count in the canonical form too. */
  readonly offset: number
  readonly line: number
  readonly column: number
  /** A little of what comes before it in both. */
  readonly before: string
  /** A little of each, from there on. */
  readonly original: string
  readonly received: string
}

export interface Comparison {
  /** `unchecked` when there is no key or no data, or a problem stood in the way. */
  readonly status: 'matches' | 'differs' | 'unchecked'
  readonly problem?: Problem
  readonly finding?: Finding
  /** With the `original` option. */
  readonly difference?: Difference
}

/** The report on one `Reference`. */
export interface DigestReport extends Comparison {
  readonly uri: string | undefined
  readonly type: string | undefined
  readonly transforms: readonly string[]
  readonly digestMethod: string
  /** The path of what the URI names, or `/` for the document. */
  readonly target?: string
  /** Whether the octets hold all of the target, apart from comments and this `Signature`. */
  readonly coversTarget?: boolean
  /** Exactly what is digested. */
  readonly octets?: Uint8Array
  /** The `DigestValue`. */
  readonly stated: Uint8Array
  readonly computed?: Uint8Array
  /** What is known of a mismatch that has no cause, such as an element without which the digest matches. */
  readonly remark?: string
}

/** The report on one signature. `status` is that of `SignatureValue` over `canonicalSignedInfo`. What could not be read is left out. */
export interface SignatureReport extends Comparison {
  /** One sentence that says whether the signature holds, which parts are intact, and which are not. */
  readonly summary: string
  /** What to do about it. */
  readonly nextStep: string
  /** Absent when nothing differs. */
  readonly fault?: Fault
  readonly index: number
  readonly path: string
  readonly id: string | undefined
  readonly canonicalizationMethod?: string
  readonly signatureMethod?: string
  /** What the policy would refuse, under the given `allow` and `algorithms`. */
  readonly objections: readonly Problem[]
  /** Whom `KeyInfo` names. Anyone can write anything there. */
  readonly claimedSigner?: {
    readonly keyNames: readonly string[]
    /** Such as `RSA 2048`. */
    readonly keyType?: string
    readonly certificate?: CertificateSummary & {
      /** The SHA-256 digest of `der`, in upper-case hex with colons, as OpenSSL prints it. */
      readonly fingerprint256: string
      readonly der: Uint8Array
    }
    readonly problem?: Problem
  }
  /** Whose key `status` is about. */
  readonly checkedWith?: 'given key' | 'KeyInfo'
  readonly canonicalSignedInfo?: Uint8Array
  readonly digests: readonly DigestReport[]
}
