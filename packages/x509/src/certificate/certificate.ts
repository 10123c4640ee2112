import { runAsync, type Steps, waitFor } from '@xmlseal/digest/internal'
import { importPublicKeys, type PublicKey, writePem } from '@xmlseal/keys'
import * as pkijs from 'pkijs'
import { decode } from '../encoding/asn1.js'
import { parsing } from '../errors.js'
import { nameKey } from '../names/name-match.js'
import { formatName } from '../names/name-text.js'
import { readSignature, type Signature } from '../signature/signature.js'
import { EXTENDED_KEY_USAGE, SUBJECT_KEY_IDENTIFIER } from './extension-types.js'
import { Extensions } from './extensions.js'
import { describe } from './refusal.js'
import { type CertificateSummary, MALFORMED_CERTIFICATE, scanCertificate } from './summary.js'

/**
 * An X.509 certificate, from {@link readCertificates}. Reading one does not make it trusted. It is immutable: its
 * bytes and dates are fresh copies, so that it can be shared and cached.
 */
export class Certificate implements CertificateSummary {
  /** As RFC 4514 text. Compare names with `sameName`. */
  readonly subject: string
  readonly issuer: string
  readonly serialNumber: bigint
  /** 1, 2 or 3. */
  readonly version: number
  readonly #der: Uint8Array
  readonly #fields: ReturnType<typeof scanCertificate>
  readonly #derived: { subjectKey: string; issuerKey: string; extensions: Extensions; signature: Signature }
  #publicKey: PublicKey | undefined

  /** @internal */
  constructor(der: Uint8Array) {
    this.#der = new Uint8Array(der)
    this.#fields = scanCertificate(this.#der)
    const { subject, issuer, serialNumber, algorithm } = this.#fields
    const structure = parsing('ERR_KEY', MALFORMED_CERTIFICATE, () => new pkijs.Certificate({ schema: decode(der) }))
    this.subject = formatName(subject)
    this.issuer = formatName(issuer)
    this.serialNumber = serialNumber
    this.version = structure.version + 1
    const owner = `The certificate ${describe(this)}`
    this.#derived = {
      subjectKey: nameKey(subject),
      issuerKey: nameKey(issuer),
      extensions: new Extensions(owner, structure.extensions),
      signature: parsing('ERR_KEY', MALFORMED_CERTIFICATE, () => readSignature(owner, this.#der, algorithm)),
    }
    Object.freeze(this)
  }

  get der(): Uint8Array {
    return this.#der.slice()
  }

  get pem(): string {
    return writePem('CERTIFICATE', this.#der)
  }

  get notBefore(): Date {
    return new Date(this.#fields.notBefore)
  }

  get notAfter(): Date {
    return new Date(this.#fields.notAfter)
  }

  get subjectKeyIdentifier(): Uint8Array | undefined {
    return this.extensions.hint(SUBJECT_KEY_IDENTIFIER)?.slice()
  }

  /** The object identifiers of the purposes that the certificate is limited to. `validatePath` demands none. */
  get extendedKeyUsage(): readonly string[] | undefined {
    return this.extensions.get(EXTENDED_KEY_USAGE)
  }

  /** In DER, as the certificate has it. */
  get subjectPublicKeyInfo(): Uint8Array {
    return this.#fields.subjectPublicKeyInfo.slice()
  }

  /** The subject's key. Rejects with `ERR_UNSUPPORTED` or `ERR_KEY` when it cannot be used. */
  publicKey(): Promise<PublicKey> {
    return runAsync(this.publicKeySteps())
  }

  /** @internal */
  *publicKeySteps(): Steps<PublicKey> {
    this.#publicKey ??= (yield* waitFor('importPublicKeys', importPublicKeys(this.#der)))[0]
    return this.#publicKey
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
