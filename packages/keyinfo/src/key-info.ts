import type { PublicKey } from '@xmlseal/keys'
import type { Element } from '@xmlseal/xml-nodeset'

/** An `X509Data` child that points at a certificate. Names are the document's text: compare them with `sameName`. */
export type CertificateHint = { readonly element: Element } & (
  | { readonly type: 'issuerSerial'; readonly issuer: string; readonly serialNumber: bigint }
  | { readonly type: 'subjectName'; readonly subject: string }
  | { readonly type: 'ski'; readonly ski: Uint8Array }
  | { readonly type: 'digest'; readonly algorithm: string; readonly digest: Uint8Array }
)

/** A `PGPData`. It has at least one of the two. */
export interface PgpData {
  readonly keyId?: Uint8Array
  /** An OpenPGP public key packet, with its header. */
  readonly keyPacket?: Uint8Array
}

/** A child of `KeyInfo` or of `X509Data` that was passed over, and the reason. */
export interface UnreadableDeclaration {
  readonly element: Element
  readonly error: Error & { readonly code: string }
}

/** What a `KeyInfo` says, with all that it refers to. None of it is vouched for. */
export interface KeyInfo {
  readonly element: Element
  /** As written: white space is significant. */
  readonly keyNames: readonly string[]
  /** Those of `KeyValue`, `DEREncodedKeyValue`, `PGPData` and `SPKIData`. Certificates' keys are not among them. */
  readonly keys: readonly PublicKey[]
  /** In DER, in document order. */
  readonly certificates: readonly Uint8Array[]
  /** In DER. */
  readonly crls: readonly Uint8Array[]
  readonly hints: readonly CertificateHint[]
  readonly pgp: readonly PgpData[]
  /** Canonical S-expressions. */
  readonly spki: readonly Uint8Array[]
  readonly mgmtData: readonly string[]
  /** The elements that were not understood, `EncryptedKey` and `DerivedKey` among them. */
  readonly unknown: readonly Element[]
  /** The declarations that were passed over. It is present with `skipUnreadable`, which `verify` uses. */
  readonly unreadable?: readonly UnreadableDeclaration[]
}
