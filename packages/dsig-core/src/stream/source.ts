import { type ByteSource, readBytes, XmlError } from '@xmlseal/xml-nodeset'
import { checkFields, isRecord, shape } from '../options/shape.js'

/** Bytes to read once, or a function that opens them anew each time, which allows a second pass. */
export type StreamSource = ByteSource | (() => ByteSource | Promise<ByteSource>)

export interface StreamOptions {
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

export const needsSecondPass = (why: string): XmlError =>
  new XmlError('ERR_UNSUPPORTED', `${why}, so it must be read twice; pass a function that opens it, or a file`)

export const cannotStream = (what: string): XmlError =>
  new XmlError('ERR_UNSUPPORTED', `${what} cannot be streamed; hold the document in memory instead`)

export const sourceChanged = (): XmlError => new XmlError('ERR_SOURCE_CHANGED', 'the source changed between two passes')
