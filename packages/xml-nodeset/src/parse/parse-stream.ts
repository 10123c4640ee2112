import { CHUNK_SIZE, ChunkDecoder } from '../decode/decode.js'
import { HEAD_SIZE } from '../decode/encoding.js'
import { XmlError } from '../errors.js'
import type { XmlHandler } from '../events.js'
import { allFields } from '../options.js'
import { concatBytes, isBytes } from '../text/bytes.js'
import { type ParseOptions, Parser } from './parser.js'

/** The chunks of a stream, such as a Node stream, a web stream or a list of arrays. */
export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>

/** A piece of the source, whose events have been delivered. */
export interface ParsedChunk {
  /** Valid until the next chunk is asked for, since a source may reuse its buffer. */
  readonly bytes: Uint8Array
  readonly text: string
  readonly encoding: string
  /** The text offset before which every tag has been reported. */
  readonly settled: number
  readonly hasDoctype: boolean
}

/** Yields the chunks of `source`, and stops with the signal's reason as soon as it aborts, even if the source stalls. */
export async function* readBytes(source: ByteSource, signal?: AbortSignal): AsyncGenerator<Uint8Array, void> {
  const chunks = Object(isBytes(source) ? [source] : typeof source === 'object' && source)
  const iterator: Iterator<Uint8Array> | AsyncIterator<Uint8Array> | undefined =
    chunks[Symbol.asyncIterator]?.() ?? chunks[Symbol.iterator]?.()
  if (!iterator) throw new XmlError('ERR_INVALID_ARGUMENT', 'A stream must be an async iterable of Uint8Array.')
  let interrupt: ((reason: unknown) => void) | undefined
  const onAbort = (): void => interrupt?.(signal?.reason)
  signal?.addEventListener('abort', onAbort)
  try {
    for (;;) {
      signal?.throwIfAborted()
      const next = await new Promise<IteratorResult<Uint8Array>>((resolve, reject) => {
        interrupt = reject
        Promise.resolve(iterator.next()).then(resolve, reject)
      })
      if (next.done) return
      if (!isBytes(next.value))
        throw new XmlError(
          'ERR_INVALID_ARGUMENT',
          'A stream must yield Uint8Array chunks, so do not set an encoding on it.',
        )
      for (let at = 0; at < next.value.length; at += CHUNK_SIZE) {
        signal?.throwIfAborted()
        yield next.value.subarray(at, at + CHUNK_SIZE)
      }
    }
  } finally {
    signal?.removeEventListener('abort', onAbort)
    // This is not awaited, since a stalled source would not answer.
    Promise.resolve(iterator.return?.()).catch(() => undefined)
  }
}

/** The same bytes, with the first chunk long enough to tell the encoding. */
async function* withWholeHead(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  let head: Uint8Array | undefined = new Uint8Array()
  for await (const chunk of chunks) {
    if (!head) {
      yield chunk
      continue
    }
    head = concatBytes([head, chunk])
    if (head.length < HEAD_SIZE && !(head.length >= 4 && head.subarray(0, -1).includes(0x3e))) continue
    yield head
    head = undefined
  }
  if (head) yield head
}

/**
 * Parses a stream of bytes into `handler`, in memory that does not grow with the document. It reads one chunk for each
 * that is taken from it. The document is known to be well-formed only when the iteration ends.
 */
export function parseStream(
  source: ByteSource,
  handler: XmlHandler,
  options: ParseOptions & { readonly signal?: AbortSignal } = {},
): AsyncGenerator<ParsedChunk, void> {
  return parseChunks(source, handler, copyOptions(options))
}

type StreamOptions = ParseOptions & { readonly signal?: AbortSignal }

/**
 * The options as they are now. A generator runs nothing until its first value is taken, and the caller may change
 * them before that. They are checked only then, so that a wrong one rejects and does not throw.
 */
export function copyOptions(options: StreamOptions): StreamOptions {
  const { dtd, resolveEntity, idAttributes, limits, signal } = Object(options) as StreamOptions
  const copiedIds = Array.isArray(idAttributes) ? [...idAttributes] : idAttributes
  // The other names are kept, so that a misspelt one is still noticed.
  return {
    ...options,
    dtd,
    resolveEntity,
    idAttributes: copiedIds,
    limits: limits && allFields(Object(limits)),
    signal,
  }
}

async function* parseChunks(
  source: ByteSource,
  handler: XmlHandler,
  options: StreamOptions,
): AsyncGenerator<ParsedChunk, void> {
  let decoder: ChunkDecoder | undefined
  const parser = new Parser(handler, options, (offset) => (decoder as ChunkDecoder).locate(offset))
  let undecoded: Uint8Array = new Uint8Array()
  for await (let bytes of withWholeHead(readBytes(source, options.signal))) {
    decoder ??= new ChunkDecoder(bytes)
    const text = decoder.decode(bytes, false)
    parser.write(text, decoder.encoding === 'utf-8' ? bytes : undefined)
    // In UTF-16 a chunk's bytes are exactly those of its text, so that offsets carry over.
    if (decoder.encoding.startsWith('utf-16')) {
      const all = concatBytes([undecoded, bytes])
      bytes = all.subarray(0, text.length * 2)
      undecoded = all.subarray(text.length * 2)
    }
    yield { bytes, text, encoding: decoder.encoding, settled: parser.settled, hasDoctype: parser.hasDoctype }
  }
  parser.write(decoder?.decode(new Uint8Array(), true) ?? '')
  parser.end()
}
