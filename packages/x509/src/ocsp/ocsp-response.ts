import type { Certificate } from '../certificate/certificate.js'
import type { Revocation } from '../revocation/reasons.js'
import type { Signature } from '../signature/signature.js'
import type { CertId } from './cert-id.js'

/** A SingleResponse: what the responder says of one certificate. */
export interface OcspAnswer {
  readonly id: CertId
  readonly status: 'good' | 'unknown' | Revocation
  readonly thisUpdate: Date
  readonly nextUpdate: Date | undefined
  /** The identifier of a critical extension, of the answer or of the whole response, that is not understood. */
  readonly unknownCritical: string | undefined
}

/** A well-formed reply without answers, and the name of its status, such as `tryLater`. */
export interface OcspFailure {
  readonly failure: string
}

interface Parts {
  readonly der: Uint8Array
  readonly producedAt: Date
  readonly certificates: readonly Certificate[]
  readonly answers: readonly OcspAnswer[]
  readonly signature: Signature
}

/** An OCSP response, from {@link readOcspResponse}. Reading one does not check its signature. It is immutable. */
export class OcspResponse {
  readonly #parts: Parts

  /** @internal */
  constructor(parts: Parts) {
    this.#parts = parts
    Object.freeze(this)
  }

  /** A whole OCSPResponse, also when a bare BasicOCSPResponse was read. */
  get der(): Uint8Array {
    return this.#parts.der.slice()
  }

  /** When the responder signed it. */
  get producedAt(): Date {
    return new Date(this.#parts.producedAt)
  }

  /** The certificates that it carries, which usually include the responder's. */
  get certificates(): Certificate[] {
    return [...this.#parts.certificates]
  }

  /** @internal */
  get answers(): readonly OcspAnswer[] {
    return this.#parts.answers
  }

  /** @internal */
  get signature(): Signature {
    return this.#parts.signature
  }
}
