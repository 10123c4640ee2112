import type { BinaryCurveParameters, CurveParameters } from '@xmlseal/keys'
import type { PgpData } from '../key-info.js'

/** A `RetrievalMethod`, which tells the recipient where to find the key. */
export interface RetrievalMethod {
  readonly uri: string
  /** Such as `http://www.w3.org/2000/09/xmldsig#rawX509Certificate`. */
  readonly type?: string
  /** Each is an algorithm's URI, or that with its parameters as XML. */
  readonly transforms?: readonly (string | { readonly algorithm: string; readonly xml?: string })[]
}

/**
 * What a `KeyInfo` is to say. Each field adds a declaration. The signer's certificates, if there are any, are written
 * whatever else is asked for, unless `certificates` is false.
 *
 * @example
 * { keyName: 'billing-2025' }             // a name, and the certificates
 * { digest: true, certificates: false }   // only a pointer to a certificate that the recipient has
 */
export interface KeyInfoContent {
  /** The `Id` of `KeyInfo`, by which a reference can sign it. */
  readonly id?: string
  /**
   * Whether to write `X509Certificate`s. By default they are written if there are any, and with true there must be.
   * `'leaf'` writes only the signer's certificate, without the rest of its chain.
   */
  readonly certificates?: boolean | 'leaf'
  /**
   * How the issuer's and the subject's names are spelled. The default, `'rfc4514'`, writes an attribute that has no
   * RFC 4514 keyword as an OID and a hex value, which Java needs. `'text'` writes its value as text, for xmlsec1 1.2.
   */
  readonly names?: 'rfc4514' | 'text'
  /** One `KeyName`, or several. */
  readonly keyName?: string | readonly string[]
  /** `KeyValue`. An EC key can also be written as RFC 4050 has it, or with its curve's explicit parameters. */
  readonly keyValue?: boolean | 'rfc4050' | CurveParameters | BinaryCurveParameters
  /** `DEREncodedKeyValue`, which EdDSA keys can use too. */
  readonly derEncodedKeyValue?: boolean
  /** `X509IssuerSerial` of the signer's certificate. */
  readonly issuerSerial?: boolean
  /** `X509SKI`. */
  readonly ski?: boolean
  /** `X509SubjectName`. */
  readonly subjectName?: boolean
  /** `X509Digest`, with SHA-256 or the digest method that has this URI. */
  readonly digest?: boolean | string
  /** `X509CRL`s, from PEM or DER. */
  readonly crls?: string | Uint8Array | readonly (string | Uint8Array)[]
  /** A `RetrievalMethod`. */
  readonly retrievalMethod?: RetrievalMethod
  /** The URI of another `KeyInfo`. */
  readonly keyInfoReference?: string
  /** `PGPData`. */
  readonly pgp?: PgpData
  /** `SPKIData`, as canonical S-expressions. */
  readonly spki?: Uint8Array | readonly Uint8Array[]
  /** `MgmtData`, as text. */
  readonly mgmtData?: string
  /** Further children, as well-formed XML. It can use the signature's prefix without declaring it. */
  readonly xml?: string
}
