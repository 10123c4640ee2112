import { runAsync, type Steps } from '@xmlseal/digest/internal'
import { type PublicKey, writePem } from '@xmlseal/keys'
import { importPublicKeysSteps } from '@xmlseal/keys/internal'
import { equalBytes } from '../encoding/bytes.js'
import { parsing } from '../errors.js'
import type { GeneralName } from '../names/general-name.js'
import { nameKey } from '../names/name-match.js'
import { formatName } from '../names/name-text.js'
import { readSignature, type Signature } from '../signature/signature.js'
import {
  ACCESS_METHOD,
  AUTHORITY_INFO_ACCESS,
  CRL_DISTRIBUTION_POINTS,
  EXTENDED_KEY_USAGE,
  SUBJECT_KEY_IDENTIFIER,
} from './extension-types.js'
import { Extensions } from './extensions.js'
import { describe } from './refusal.js'
import { type CertificateSummary, MALFORMED_CERTIFICATE, scanCertificate } from './summary.js'

/** @internal The certificate's own octets, not copies of them. */
interface EncodedFields {
  readonly der: Uint8Array
  readonly subject: Uint8Array
  readonly issuer: Uint8Array
  readonly serialNumber: Uint8Array
  readonly subjectPublicKeyInfo: Uint8Array
}

const urlsIn = (names: readonly GeneralName[]): string[] =>
  names.flatMap(({ form, value }) => (form === 'uniformResourceIdentifier' ? value : []))

/**
 * An X.509 certificate, from {@link readCertificates}. Reading one does not make it trusted. It is immutable: its
 * bytes and dates are fresh copies, so that it can be shared and cached.
 */
export class Certificate implements CertificateSummary {
  /** As `formatName` writes it. Compare names with `sameName`. */
  readonly subject: string
  /** The subject of the CA that issued it. */
  readonly issuer: string
  /** It may be negative or zero, as some CAs write it. */
  readonly serialNumber: bigint
  /** The X.509 version: 1, 2 or 3. */
  readonly version: number
  readonly #encoded: EncodedFields
  readonly #validity: { readonly notBefore: Date; readonly notAfter: Date }
  readonly #derived: { subjectKey: string; issuerKey: string; extensions: Extensions; signature: Signature }
  #publicKey: PublicKey | undefined

  /** @internal */
  constructor(input: Uint8Array) {
    const der = new Uint8Array(input)
    const fields = scanCertificate(der)
    const { subject, issuer, notBefore, notAfter, subjectPublicKeyInfo } = fields
    this.subject = formatName(subject)
    this.issuer = formatName(issuer)
    this.serialNumber = fields.serialNumber
    this.version = fields.version
    this.#validity = { notBefore, notAfter }
    this.#encoded = {
      der,
      subject: fields.subjectDer,
      issuer: fields.issuerDer,
      serialNumber: fields.serialNumberDer,
      subjectPublicKeyInfo,
    }
    const owner = `The certificate ${describe(this)}`
    this.#derived = parsing('ERR_KEY', MALFORMED_CERTIFICATE, () => ({
      subjectKey: nameKey(subject),
      issuerKey: nameKey(issuer),
      extensions: new Extensions(owner, fields.extensions),
      signature: readSignature(owner, der, fields.algorithm),
    }))
    Object.freeze(this)
  }

  /** The certificate as its issuer encoded it. */
  get der(): Uint8Array {
    return this.#encoded.der.slice()
  }

  /** The same in PEM. */
  get pem(): string {
    return writePem('CERTIFICATE', this.#encoded.der)
  }

  /** The first second in which it is valid. */
  get notBefore(): Date {
    return new Date(this.#validity.notBefore)
  }

  /** The last second in which it is valid. */
  get notAfter(): Date {
    return new Date(this.#validity.notAfter)
  }

  /** The value of the extension of this name, if it is there and well-formed. */
  get subjectKeyIdentifier(): Uint8Array | undefined {
    return this.extensions.hint(SUBJECT_KEY_IDENTIFIER)?.slice()
  }

  /** The object identifiers of the purposes that the certificate is limited to. `validatePath` demands none. */
  get extendedKeyUsage(): readonly string[] | undefined {
    return this.extensions.get(EXTENDED_KEY_USAGE)
  }

  /** Where its issuer's certificate is published. Nothing is fetched, and the certificate's author chose the addresses. */
  get issuerUrls(): string[] {
    return this.#accessUrls(ACCESS_METHOD.caIssuers)
  }

  /** The addresses of the OCSP responders that know its status. */
  get ocspUrls(): string[] {
    return this.#accessUrls(ACCESS_METHOD.ocsp)
  }

  /** Where the CRLs that would list it are published. */
  get crlUrls(): string[] {
    const points = this.extensions.hint(CRL_DISTRIBUTION_POINTS) ?? []
    return urlsIn(points.flatMap(({ name }) => (name && 'full' in name ? name.full : [])))
  }

  #accessUrls(wanted: string): string[] {
    const descriptions = this.extensions.hint(AUTHORITY_INFO_ACCESS) ?? []
    return urlsIn(descriptions.flatMap(({ method, location }) => (method === wanted ? location : [])))
  }

  /** The subject's key, encoded as the certificate has it. */
  get subjectPublicKeyInfo(): Uint8Array {
    return this.#encoded.subjectPublicKeyInfo.slice()
  }

  /** The subject's key. Rejects with `ERR_UNSUPPORTED` or `ERR_KEY` when it cannot be used. */
  publicKey(): Promise<PublicKey> {
    return runAsync(this.publicKeySteps())
  }

  /** @internal */
  *publicKeySteps(): Steps<PublicKey> {
    this.#publicKey ??= (yield* importPublicKeysSteps(this.#encoded.der))[0]
    return this.#publicKey
  }

  /** @internal */
  equals(other: Certificate): boolean {
    return this === other || equalBytes(this.#encoded.der, other.#encoded.der)
  }

  /** @internal */
  get encoded(): EncodedFields {
    return this.#encoded
  }

  /** @internal The `nameKey` of the subject. */
  get subjectKey(): string {
    return this.#derived.subjectKey
  }

  /** @internal */
  get issuerKey(): string {
    return this.#derived.issuerKey
  }

  /** @internal */
  get selfIssued(): boolean {
    return this.subjectKey === this.issuerKey
  }

  /** @internal */
  get extensions(): Extensions {
    return this.#derived.extensions
  }

  /** @internal */
  get signature(): Signature {
    return this.#derived.signature
  }
}
