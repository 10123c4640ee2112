// Where a stream's bytes come from, and the errors that signing and verifying a stream share.
import { type ByteSource, isBytes, readBytes, XmlError } from '@xmlseal/xml-nodeset'
import { checkFields, isRecord, shape } from '../options/shape.js'

/** Bytes to read once, or a function that opens them anew each time, which allows a second pass. */
export type StreamSource = ByteSource | (() => ByteSource | Promise<ByteSource>)

export interface StreamOptions {
  /** Stops the work, even while the source stalls. The call then rejects with the signal's reason. */
  readonly signal?: AbortSignal
}

const signal = shape(
  'an AbortSignal',
  (value) =>
    isRecord(value) &&
    ['throwIfAborted', 'addEventListener', 'removeEventListener'].every((name) => typeof value[name] === 'function'),
)

export const checkStreamOptions = (options: unknown): void => checkFields(options, { signal })

export async function* openSource(source: StreamSource, signal?: AbortSignal): AsyncGenerator<Uint8Array, void> {
  signal?.throwIfAborted()
  yield* readBytes(typeof source === 'function' ? await source() : source, signal)
}

/** Bytes that are in memory at the call are copied, since the caller may reuse them. Any other source is read later. */
export function snapshotSource(source: StreamSource): StreamSource {
  if (isBytes(source)) return [new Uint8Array(source)]
  if (!Array.isArray(source)) return source
  // A list may hold one chunk many times. Whatever is no chunk is refused when it is read.
  const copies = new Map([...new Set(source)].map((chunk) => [chunk, isBytes(chunk) ? new Uint8Array(chunk) : chunk]))
  return source.map((chunk) => copies.get(chunk))
}

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1)

export const needsSecondPass = (why: string): XmlError =>
  new XmlError(
    'ERR_UNSUPPORTED',
    `${capitalized(why)}, so the source must be read twice. Pass a function that opens it, or give the command a file.`,
  )

export const cannotStream = (what: string): XmlError =>
  new XmlError('ERR_UNSUPPORTED', `${capitalized(what)} cannot be streamed. Hold the document in memory instead.`)

export const sourceChanged = (): XmlError =>
  new XmlError(
    'ERR_SOURCE_CHANGED',
    'The source changed between two passes. Keep it unchanged until the call has ended.',
  )
