import { type ByteSource, parseStream } from '@xmlseal/xml-nodeset'
import { copyOptions } from '@xmlseal/xml-nodeset/internal'
import { createCanonicalWriter } from './canonical-writer.js'
import type { CanonicalizeOptions } from './canonicalize.js'
import { OutputLimit } from './output/output-limit.js'

/**
 * Yields the canonical form of a whole document of any size, and reads only as fast as the output is taken. A fault
 * late in the document throws after earlier chunks were yielded, so use the output only once the iteration has ended.
 *
 * @example
 * await pipeline(canonicalizeStream(createReadStream('in.xml')), createWriteStream('out.xml'))
 */
export function canonicalizeStream(
  source: ByteSource,
  options: CanonicalizeOptions & { readonly signal?: AbortSignal } = {},
): AsyncGenerator<Uint8Array, void> {
  const { algorithm, inclusivePrefixes, relativeNamespaces } = Object(options) as CanonicalizeOptions
  return canonicalChunks(source, {
    ...copyOptions(options),
    algorithm,
    inclusivePrefixes: Array.isArray(inclusivePrefixes) ? [...inclusivePrefixes] : inclusivePrefixes,
    relativeNamespaces,
  })
}

async function* canonicalChunks(source: ByteSource, options: CanonicalizeOptions): AsyncGenerator<Uint8Array, void> {
  const overall = new OutputLimit(options.limits)
  // The output for one chunk of input is held in memory, so it has a limit of its own that earlier input does not raise.
  let held = new OutputLimit(options.limits)
  const chunks: Uint8Array[] = []
  const writer = createCanonicalWriter((chunk) => {
    overall.addOutput(chunk.length)
    held.addOutput(chunk.length)
    chunks.push(chunk.slice())
  }, options)
  let read = 0
  for await (const { text, settled } of parseStream(source, writer, options)) {
    read += text.length
    overall.addInput(text.length)
    writer.flush()
    held = new OutputLimit(options.limits)
    held.addInput(read - settled)
    yield* chunks.splice(0)
  }
  writer.flush()
  yield* chunks
}
