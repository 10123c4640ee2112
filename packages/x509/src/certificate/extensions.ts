// The list of extensions of a certificate or a CRL: RFC 5280 section 4.1.
import { OCTET_STRING } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { BOOLEAN, readBoolean, readEach } from '../encoding/values.js'
import { checkLimit, parsing, X509Error } from '../errors.js'

/** Real certificates have up to about twenty. */
const MOST_EXTENSIONS = 100

export interface ExtensionType<T> {
  readonly oid: string
  readonly name: string
  read(value: BerReader): T
}

/** Each extension is decoded when it is first asked for, so that a fault in one that nothing depends on does no harm. */
export class Extensions {
  readonly #owner: string
  readonly #encoded: readonly { oid: string; critical: boolean; der: Uint8Array }[]
  readonly #decoded = new Map<string, unknown>()
  readonly #faulty = new Set<string>()

  /** `owner` starts the sentence of an error, and `list` is the encoded SEQUENCE of extensions. */
  constructor(owner: string, list: Uint8Array | undefined) {
    this.#owner = owner
    let count = 0
    this.#encoded = readEach(list && BerReader.open(list), (extensions) => {
      checkLimit(owner, ++count, MOST_EXTENSIONS, 'extensions')
      const fields = extensions.enter()
      const oid = fields.oid()
      return { oid, critical: readBoolean(fields, BOOLEAN), der: fields.contents(OCTET_STRING) }
    })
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
    if (!extension) return undefined
    if (second) throw new X509Error('ERR_UNTRUSTED', `${this.#owner} has two ${name} extensions.`)
    return parsing('ERR_UNTRUSTED', `${this.#owner} has a malformed ${name} extension.`, () => {
      const reader = new BerReader(extension.der)
      const value = read(reader)
      reader.end()
      return value
    })
  }
}
