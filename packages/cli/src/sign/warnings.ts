// What a signer would want to know about the signatures that a document had already.
import { explain, type SignatureReport } from '@xmlseal/dsig-core'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { type ByteSource, type Element, parse } from '@xmlseal/xml-nodeset'
import { describeFailure } from '../failure.js'
import type { DocumentOptions } from '../flags/document-flags.js'

/** A stream is compared in memory only up to this size, since --stream promises to use little. */
const MOST_KEPT = 4 * 2 ** 20

/** A quick test on bytes in UTF-8 or UTF-16, which spares unsigned documents a second parse. */
function mentions(bytes: Uint8Array, word: string): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  return buffer.includes(word) || buffer.includes([...word].join('\0'))
}

const isEmpty = ({ children }: Element): boolean =>
  !children.some(({ localName, textContent }) => localName === 'SignatureValue' && textContent.trim() !== '')

/** The digests that match and the canonical SignedInfo, which is all that another signature can disturb. */
function intactParts({ canonicalSignedInfo = new Uint8Array(), digests }: SignatureReport): string | undefined {
  if (digests.length === 0 || digests.some(({ status }) => status === 'differs')) return undefined
  return [Buffer.from(canonicalSignedInfo).toString('base64'), ...digests.map(({ status }) => status)].join()
}

async function brokenSignatures(input: Uint8Array, output: Uint8Array, options: DocumentOptions): Promise<string[]> {
  // External data cannot have changed, so it is not read again.
  const examine = async (xml: Uint8Array) => (await explain(xml, { ...options, resolve: undefined })).signatures
  const intact = (await examine(input)).filter(intactParts)
  if (intact.length === 0) return []
  const stillIntact = new Set((await examine(output)).map(intactParts))
  return intact.filter((signature) => !stillIntact.has(intactParts(signature))).map(({ path }) => path)
}

/** One line for each thing to say about signing `input` into `output`. */
export async function signingWarnings(
  input: Uint8Array,
  output: Uint8Array,
  options: DocumentOptions,
  isTemplate: boolean,
): Promise<string[]> {
  if (!mentions(input, 'Signature')) return []
  const { allow = [], signatureElement: { name, namespace } = { name: 'Signature', namespace: DSIG_NAMESPACE } } =
    options
  try {
    const document = parse(input, { dtd: allow.includes('dtd'), limits: options.limits })
    const signatures = document.getElementsByTagNameNS(namespace, name)
    const empty = signatures.filter(isEmpty).map(({ path }) => path)
    const broken = empty.length < signatures.length ? await brokenSignatures(input, output, options) : []
    return [
      ...(isTemplate ? [] : empty.slice(0, 1)).map(
        (path) =>
          `warning: The document has an empty Signature at ${path}, which was left as it is. To fill it, give --template.`,
      ),
      ...broken
        .filter((path) => !empty.includes(path))
        .map(
          (path) => `warning: The new signature breaks the one at ${path}, because it changes what that one covers.`,
        ),
    ]
  } catch (error) {
    return [`warning: The signatures that the document had could not be checked. ${describeFailure(error).message}`]
  }
}

/** Keeps a stream that goes by if it is short, and otherwise notes whether it has a signature. */
export class StreamCopy {
  #chunks: Uint8Array[] | undefined
  #hasSignature = false

  /** The bytes of the last whole reading, unless there were too many. */
  get bytes(): Uint8Array | undefined {
    return this.#chunks && Buffer.concat(this.#chunks)
  }

  get hasSignature(): boolean {
    return this.#hasSignature
  }

  async *of(source: ByteSource): AsyncGenerator<Uint8Array, void> {
    const chunks: Uint8Array[] = []
    let length = 0
    let tail = new Uint8Array()
    for await (const chunk of source) {
      length += chunk.length
      if (length <= MOST_KEPT) chunks.push(new Uint8Array(chunk))
      const seam = Buffer.concat([tail, chunk.subarray(0, 32)])
      this.#hasSignature ||= mentions(seam, 'SignatureValue') || mentions(chunk, 'SignatureValue')
      tail = new Uint8Array((chunk.length < 32 ? seam : chunk).subarray(-32))
      yield chunk
    }
    this.#chunks = length <= MOST_KEPT ? chunks : undefined
  }
}

export async function streamWarnings(
  input: StreamCopy,
  output: StreamCopy,
  options: DocumentOptions,
): Promise<string[]> {
  const [before, after] = [input.bytes, output.bytes]
  if (before && after) return signingWarnings(before, after, options, false)
  if (!input.hasSignature) return []
  return [
    'warning: The document has a signature already, and is too large for --stream to check whether the new one breaks it. Verify it again.',
  ]
}
