// Certificate revocation lists: RFC 5280 section 5.1.

import { readDer } from '@xmlseal/keys'
import { INTEGER, SEQUENCE } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { ParseCache } from '../cache.js'
import { ISSUING_DISTRIBUTION_POINT } from '../certificate/extension-types.js'
import { Extensions } from '../certificate/extensions.js'
import { quote } from '../certificate/refusal.js'
import { isTime, readTime } from '../encoding/values.js'
import { checkLimit, parsing } from '../errors.js'
import { listOf, type Source } from '../input.js'
import { readName } from '../names/name-der.js'
import { nameKey } from '../names/name-match.js'
import { formatName } from '../names/name-text.js'
import { readSignature, type Signature } from '../signature/signature.js'
import { CrlEntries } from './crl-entries.js'

const LARGEST_CRL = 128 * 2 ** 20
const LONGEST_ISSUER = 65_536
const MALFORMED = 'The CRL is malformed. Check that it is complete and unaltered.'

/** PEM text with any number of CRLs, a PKCS#7 bundle, bare base64, DER, or a CRL that was read before. */
export type CrlInput = Source | Crl

/** A CRL, from {@link readCrls}. Reading one does not check its signature. */
export class Crl {
  /** The name of its issuer, as `formatName` writes it. */
  readonly issuer: string
  /** @internal */
  readonly issuerKey: string
  /** @internal */
  readonly signature: Signature
  readonly #der: Uint8Array
  readonly #thisUpdate: Date
  readonly #nextUpdate: Date | undefined
  readonly #extensions: () => Extensions
  readonly #entries: () => CrlEntries

  /** @internal */
  constructor(der: Uint8Array) {
    checkLimit('A CRL', der.length, LARGEST_CRL, 'bytes')
    const own = new Uint8Array(der)
    this.#der = own
    const fields = BerReader.open(own, 'CRL', 'ERR_UNTRUSTED').enter()
    fields.optional(INTEGER)
    const algorithm = fields.element(SEQUENCE)
    const issuerDer = fields.element()
    if (issuerDer.length > LONGEST_ISSUER) fields.fail('the name of its issuer is too long')
    const issuer = readName(issuerDer)
    this.issuer = formatName(issuer)
    this.issuerKey = nameKey(issuer)
    this.#thisUpdate = readTime(fields)
    this.#nextUpdate = isTime(fields.peek()) ? readTime(fields) : undefined
    const entries = fields.peek() === SEQUENCE ? fields.contents() : new Uint8Array()
    const extensions = fields.optional(0xa0)?.element()
    fields.end()

    const owner = `The CRL of ${quote(this.issuer)} dated ${this.#thisUpdate.toISOString()}`
    this.signature = readSignature(owner, own, algorithm)
    this.#extensions = lazily(() => new Extensions(owner, extensions))
    this.#entries = lazily(() => {
      const isIndirect = this.extensions.hint(ISSUING_DISTRIBUTION_POINT)?.indirect ?? false
      return new CrlEntries(entries, this.issuerKey, isIndirect)
    })
    Object.freeze(this)
  }

  /** The CRL as its issuer encoded it. */
  get der(): Uint8Array {
    return this.#der.slice()
  }

  /** When the CRL was issued. */
  get thisUpdate(): Date {
    return new Date(this.#thisUpdate)
  }

  /** When the next CRL is due, if the CRL says so. */
  get nextUpdate(): Date | undefined {
    return this.#nextUpdate && new Date(this.#nextUpdate)
  }

  /** @internal */
  get extensions(): Extensions {
    return this.#extensions()
  }

  /** @internal */
  get entries(): CrlEntries {
    return this.#entries()
  }
}

/** Decodes on first use, which is when the CRL concerns a path, and keeps the result or the fault. */
function lazily<T>(decodePart: () => T): () => T {
  let outcome: { value: T } | { fault: unknown } | undefined
  return () => {
    try {
      outcome ??= { value: parsing('ERR_UNTRUSTED', MALFORMED, decodePart) }
    } catch (fault) {
      outcome = { fault }
    }
    if ('fault' in outcome) throw outcome.fault
    return outcome.value
  }
}

const cache = new ParseCache<readonly Crl[]>(1024, 16 * 2 ** 20)

/**
 * Reads every CRL in the input. `validatePath` takes text and bytes too; reading a large CRL once saves comparing its
 * bytes on each call.
 *
 * @throws `ERR_UNTRUSTED` when an item holds no CRL, or a malformed one
 */
export function readCrls(input: CrlInput | readonly CrlInput[]): Crl[] {
  const read = (source: Source) => readDer(source, 'X509 CRL', 'ERR_UNTRUSTED').map((der) => new Crl(der))
  return listOf(input).flatMap((item) =>
    item instanceof Crl ? item : cache.get(item, () => parsing('ERR_UNTRUSTED', MALFORMED, () => read(item))),
  )
}
