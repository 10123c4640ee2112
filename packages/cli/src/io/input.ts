// Reading files and standard input.
import { closeSync, createReadStream, openSync, readFileSync, readSync, statSync } from 'node:fs'
import { type ByteSource, PARSE_LIMITS, XmlError } from '@xmlseal/xml-nodeset'
import { UsageError } from '../failure.js'
import { fileError } from './file-error.js'
import type { Progress } from './terminal.js'

const CHUNK_SIZE = 256 * 1024
let isInputTaken = false

function standardInput(): AsyncIterable<Uint8Array> {
  if (isInputTaken) throw new UsageError('Standard input (-) can stand for only one file.')
  isInputTaken = true
  return process.stdin
}

/** Reads into one buffer again and again, since the libraries never keep a chunk. */
function* fileChunks(path: string): Generator<Uint8Array, void> {
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const buffer = new Uint8Array(CHUNK_SIZE)
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer))
      yield buffer.subarray(0, length)
  } catch (error) {
    throw fileError('read', path, error)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}

/** The size of a regular file. A pipe has none, and cannot be read twice. */
export function sizeOf(path: string): number | undefined {
  try {
    const stats = path === '-' ? undefined : statSync(path)
    return stats?.isFile() ? stats.size : undefined
  } catch (error) {
    throw fileError('read', path, error)
  }
}

/** A read from a pipe can last for ever, so it must not block the thread that hears signals. */
async function* pipeChunks(path: string): AsyncGenerator<Uint8Array, void> {
  const source = path === '-' ? standardInput() : createReadStream(path)
  try {
    yield* source
  } catch (error) {
    throw fileError('read', path === '-' ? 'standard input' : path, error)
  }
}

export const chunksOf = (path: string): ByteSource => (sizeOf(path) === undefined ? pipeChunks(path) : fileChunks(path))

export async function readWhole(path: string, limit = PARSE_LIMITS.inputSize): Promise<Uint8Array> {
  const tooLarge = (): XmlError =>
    new XmlError(
      'ERR_LIMIT',
      `${path} is over ${limit} bytes, which is too large to hold in memory. Use --stream, or raise the limit with --limit inputSize=N.`,
    )
  const size = sizeOf(path)
  if (size !== undefined && size > limit) throw tooLarge()
  try {
    if (size !== undefined) return readFileSync(path)
  } catch (error) {
    throw fileError('read', path, error)
  }
  const chunks: Uint8Array[] = []
  let length = 0
  for await (const chunk of chunksOf(path)) {
    length += chunk.length
    if (length > limit) throw tooLarge()
    chunks.push(new Uint8Array(chunk))
  }
  return Buffer.concat(chunks)
}

const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`

export async function* withProgress(path: string, progress: Progress | undefined): AsyncGenerator<Uint8Array, void> {
  const size = sizeOf(path)
  let read = 0
  try {
    for await (const chunk of chunksOf(path)) {
      read += chunk.length
      progress?.show(() =>
        size ? `${Math.floor((100 * read) / size)}% of ${megabytes(size)}` : `${megabytes(read)} read`,
      )
      yield chunk
      // Reading does not wait, so without this a signal would not be heard before the end.
      await new Promise(setImmediate)
    }
  } finally {
    progress?.clear()
  }
}

type Filter = (source: ByteSource) => ByteSource

/** Gives a function where the file can be read twice. Each reading passes through `filter`. */
export function streamOf(
  path: string,
  progress: Progress | undefined,
  filter: Filter,
): ByteSource | (() => ByteSource) {
  const open = (): ByteSource => filter(withProgress(path, progress))
  return sizeOf(path) === undefined ? open() : open
}
