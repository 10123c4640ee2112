import type { TrustChoice, TrustOptions, Verified, VerifyOptions } from '@xmlseal/dsig-core'
import type { XadesLevel } from '../options/levels.js'
import type { XadesProperties } from '../options/properties.js'
import type { TimestampKind } from '../syntax/names.js'

/** The options of `verifyXades`: those of `verify`, and two more. */
export interface VerifyXadesOptions extends VerifyOptions<TrustChoice> {
  /**
   * Whose timestamps count. There is no default, since an anchor for signers could otherwise let a signer backdate.
   * Without it, no timestamp is trusted. Its `signer` is the required authority.
   */
  readonly timestampTrust?: Omit<TrustOptions, 'retrospective'>
  /** Rejects with `ERR_LEVEL`, and the reason, unless at least this level is proved. */
  readonly requireLevel?: XadesLevel
}

/** One timestamp token of a signature. */
export interface XadesTimestamp {
  readonly kind: TimestampKind
  /** The time that the token states. Rely on it only if it is `trusted`. It is undefined for an unreadable token. */
  readonly time: Date | undefined
  /** Whether the token is intact and covers what it should. Anyone can make such a token. */
  readonly valid: boolean
  /** Whether it is valid, and its authority holds under `timestampTrust`. */
  readonly trusted: boolean
  /** Why it is not valid or not trusted, for people to read. This field is not enumerable. */
  readonly problem?: string
}

/** A XAdES signature that has passed every check, with its properties as they are in the signed bytes. */
export interface VerifiedXades extends Verified, XadesProperties {
  /** The signer's certificate in DER. Its key verified the signature, and the signature names it. */
  readonly certificate: Uint8Array
  /** The highest level that was proved. T needs `timestampTrust`, and LT and LTA need `trust` too. */
  readonly level: XadesLevel
  /** The content timestamps, and then the others in document order. */
  readonly timestamps: readonly XadesTimestamp[]
  /** With `trust`: the time at which the signer's path was checked. */
  readonly validatedAt: Date | undefined
}
