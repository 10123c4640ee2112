// Bytes to text, whole or chunk by chunk, with the place of the first invalid byte.

import { type Position, XmlError } from '../errors.js'
import { advance, START } from '../source/position.js'
import { createDecoder, type Decoder, detectEncoding } from './encoding.js'

/** A chunk of this size stays in the processor's cache, and is collected quickly. Larger chunks are no faster. */
export const CHUNK_SIZE = 32 * 1024

const LONGEST_SEQUENCE = 4

function tryDecode(encoding: string, bytes: Uint8Array, stream: boolean): string | undefined {
  try {
    return createDecoder(encoding).decode(bytes, { stream })
  } catch {
    return undefined
  }
}

/** The length of the longest prefix of `bytes` that is whole, valid characters. */
function validLength(encoding: string, bytes: Uint8Array): number {
  let low = 0
  for (let high = bytes.length; low < high; ) {
    const middle = (low + high + 1) >> 1
    if (tryDecode(encoding, bytes.subarray(0, middle), true) === undefined) high = middle - 1
    else low = middle
  }
  while (low > 0 && tryDecode(encoding, bytes.subarray(0, low), false) === undefined) low--
  return low
}

export class ChunkDecoder {
  readonly encoding: string
  readonly #decoder: Decoder
  #offset = 0
  /** The last bytes before `offset`, where a character that the next chunk completes may begin. */
  #tail: number[] = []
  #latest = { offset: 0, position: START, previous: '', text: '' }

  constructor(head: Uint8Array) {
    this.encoding = detectEncoding(head)
    this.#decoder = createDecoder(this.encoding)
  }

  decode(bytes: Uint8Array, last: boolean): string {
    const { offset, previous, text } = this.#latest
    const end = offset + text.length
    this.#latest = { offset: end, position: this.locate(end), previous: text.at(-1) ?? previous, text: '' }
    try {
      this.#latest.text = this.#decoder.decode(bytes, { stream: !last })
    } catch {
      throw this.#invalid(bytes)
    }
    this.#offset += bytes.length
    this.#tail = [...this.#tail, ...bytes.subarray(-LONGEST_SEQUENCE)].slice(-LONGEST_SEQUENCE)
    return this.#latest.text
  }

  /** The position of a text offset in the latest chunk. */
  locate(offset: number): Position {
    const { position, text, previous } = this.#latest
    return advance(position, text.slice(0, Math.max(0, offset - this.#latest.offset)), previous)
  }

  /** A decoder loses its state when it fails. This finds how many earlier bytes a new one must read to have that state. */
  #resumption(): { back: number; repeated: string } {
    const { encoding } = this
    const tail = this.#tail
    const latest = this.#latest
    for (let back = tail.length; back > 0; back--) {
      if (encoding.startsWith('utf-16') && (this.#offset - back) % 2) continue
      const repeated = tryDecode(encoding, Uint8Array.from(tail.slice(-back)), true)
      if (repeated === '' || repeated?.endsWith(latest.previous)) return { back, repeated }
    }
    return { back: 0, repeated: '' }
  }

  #invalid(bytes: Uint8Array): XmlError {
    const { encoding } = this
    const tail = this.#tail
    const { back, repeated } = this.#resumption()
    const joined = Uint8Array.from([...tail.slice(tail.length - back), ...bytes])
    const length = validLength(encoding, joined)
    const text = (tryDecode(encoding, joined.subarray(0, length), false) ?? '').slice(repeated.length)
    const remedy = encoding === 'utf-8' ? ' If the file is in another encoding, its XML declaration must name it.' : ''
    return new XmlError(
      'ERR_XML_MALFORMED',
      `The bytes at offset ${this.#offset - back + length} are not valid ${encoding.toUpperCase()}.${remedy}`,
      advance(this.#latest.position, text, this.#latest.previous),
    )
  }
}

function* chunksOf(bytes: Uint8Array): Generator<[chunk: Uint8Array, last: boolean]> {
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE)
    yield [bytes.subarray(at, at + CHUNK_SIZE), at + CHUNK_SIZE >= bytes.length]
}

/** Decoding in chunks is several times quicker, and the engine joins them only if the whole text is read. */
export function decodeInChunks(bytes: Uint8Array): { text: string; chunks: string[]; encoding: string } {
  const encoding = detectEncoding(bytes)
  try {
    if (encoding === 'utf-8' && bytes.length <= CHUNK_SIZE) {
      const text = createDecoder(encoding).decode(bytes)
      return { text, chunks: [text], encoding }
    }
    const decoder = createDecoder(encoding)
    const chunks = Array.from(chunksOf(bytes), ([chunk, last]) => decoder.decode(chunk, { stream: !last }))
    return { text: chunks.reduce((text, chunk) => text + chunk, ''), chunks, encoding }
  } catch {
    const locating = new ChunkDecoder(bytes)
    for (const [chunk, last] of chunksOf(bytes)) locating.decode(chunk, last)
    throw new XmlError('ERR_LIMIT', 'The document is too large to hold in memory as a string; use streaming.')
  }
}

/** Decodes a document by its byte order mark and declaration. The mark stays in the text, as U+FEFF. */
export function decode(bytes: Uint8Array): { text: string; encoding: string } {
  const { text, encoding } = decodeInChunks(bytes)
  return { text, encoding }
}
