import type { Certificate } from '../certificate/certificate.js'
import type { Signature } from '../signature/signature.js'

/** How the signed attributes name the authority's certificate: RFC 2634 section 5.4, and RFC 5035. */
export interface EssCertId {
  readonly hash: string
  readonly digest: Uint8Array
}

/** The one SignerInfo of a token, and what it signs. */
export interface TokenSigner {
  /** The encoded TSTInfo. */
  readonly content: Uint8Array
  readonly contentHash: string
  readonly contentDigest: Uint8Array
  /** The signature with each encoding of the signed attributes, and each algorithm, that the authority may have used. */
  readonly signatures: readonly Signature[]
  /** One for each of the two ESS attributes that is there. */
  readonly essIds: readonly EssCertId[]
  /** Whether the unsigned SignerIdentifier points at this certificate. */
  isNamed(certificate: Certificate): boolean
}

export interface TimestampParts {
  readonly der: Uint8Array
  readonly time: Date
  readonly digestMethod: string
  readonly digest: Uint8Array
  readonly policy: string
  readonly serialNumber: bigint
  readonly nonce: bigint | undefined
  /** The identifier of a critical extension that is not understood. */
  readonly unknownCritical: string | undefined
  readonly certificates: readonly Certificate[]
  readonly crls: readonly Uint8Array[]
  readonly ocspResponses: readonly Uint8Array[]
  readonly signer: TokenSigner
}

/**
 * An RFC 3161 timestamp token, from {@link readTimestamp} or {@link requestTimestamp}. Its fields are only claims until
 * {@link validateTimestamp} has accepted it. It is immutable: its bytes, dates and lists are fresh copies.
 */
export class Timestamp {
  /** The URI of the digest method that made `digest`. */
  readonly digestMethod: string
  /** The object identifier of the authority's policy. */
  readonly policy: string
  /** The number that the authority gave to the token. */
  readonly serialNumber: bigint
  readonly #parts: TimestampParts

  /** @internal */
  constructor(parts: TimestampParts) {
    this.digestMethod = parts.digestMethod
    this.policy = parts.policy
    this.serialNumber = parts.serialNumber
    this.#parts = parts
    Object.freeze(this)
  }

  /** The token as the authority encoded it, without the reply around it. */
  get der(): Uint8Array {
    return this.#parts.der.slice()
  }

  /** The time that the authority states, cut to whole milliseconds. */
  get time(): Date {
    return new Date(this.#parts.time)
  }

  /** The digest of the data that was stamped, which RFC 3161 calls the message imprint. */
  get digest(): Uint8Array {
    return this.#parts.digest.slice()
  }

  /** The certificates that the token carries. Anyone can change these, and the next two lists. */
  get certificates(): Certificate[] {
    return [...this.#parts.certificates]
  }

  /** The CRLs that the token carries, in DER. */
  get crls(): Uint8Array[] {
    return this.#parts.crls.map((der) => der.slice())
  }

  /** The OCSP responses that the token carries, in DER. */
  get ocspResponses(): Uint8Array[] {
    return this.#parts.ocspResponses.map((der) => der.slice())
  }

  /** @internal */
  get parts(): TimestampParts {
    return this.#parts
  }
}
