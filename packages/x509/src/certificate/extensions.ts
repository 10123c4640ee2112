import type { AsnType } from 'asn1js'
import type { Extension } from 'pkijs'
import { decode } from '../encoding/asn1.js'
import { parsing, X509Error } from '../errors.js'

export interface ExtensionType<T> {
  readonly oid: string
  readonly name: string
  read(schema: AsnType): T
}

/**
 * The extensions of a certificate or a CRL. Each is decoded when first asked for, so that a fault in one that
 * nothing depends on does no harm.
 */
export class Extensions {
  readonly #owner: string
  readonly #encoded: readonly { oid: string; critical: boolean; der: Uint8Array }[]
  readonly #decoded = new Map<string, unknown>()
  readonly #faulty = new Set<string>()

  /** `owner` starts the sentence of an error. */
  constructor(owner: string, extensions: readonly Extension[] = []) {
    this.#owner = owner
    this.#encoded = extensions.map(({ extnID, critical, extnValue }) => ({
      oid: extnID,
      critical,
      der: new Uint8Array(extnValue.getValue()),
    }))
  }

  /** @throws `ERR_UNTRUSTED` when the extension is malformed or is there twice */
  get<T>(type: ExtensionType<T>): T | undefined {
    if (!this.#decoded.has(type.oid)) this.#decoded.set(type.oid, this.#decode(type))
    return this.#decoded.get(type.oid) as T | undefined
  }

  /** For hints, which decide nothing: a faulty extension counts as absent. */
  hint<T>(type: ExtensionType<T>): T | undefined {
    try {
      return this.#faulty.has(type.oid) ? undefined : this.get(type)
    } catch {
      this.#faulty.add(type.oid)
      return undefined
    }
  }

  /** The identifier of a critical extension that is none of these. */
  unknownCritical(known: readonly { oid: string }[]): string | undefined {
    return this.#encoded.find(({ oid, critical }) => critical && !known.some((type) => type.oid === oid))?.oid
  }

  #decode<T>({ oid, name, read }: ExtensionType<T>): T | undefined {
    const [extension, second] = this.#encoded.filter((candidate) => candidate.oid === oid)
    if (second) throw new X509Error('ERR_UNTRUSTED', `${this.#owner} has two ${name} extensions.`)
    const fault = `${this.#owner} has a malformed ${name} extension.`
    return extension && parsing('ERR_UNTRUSTED', fault, () => read(decode(extension.der)))
  }
}
