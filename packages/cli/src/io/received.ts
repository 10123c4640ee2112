// Reading a document that is to be checked, which may still be in the form in which a browser posted it.
import type { ByteSource } from '@xmlseal/xml-nodeset'
import { readWhole } from './input.js'
import { HEAD_LENGTH, mayBeWrapped, unwrap } from './unwrap.js'

/** Is told what was undone, outermost first. */
export type OnDecoded = (layers: readonly string[]) => void

/** No browser posts more than this, and a stream must not be gathered without end. */
const MOST_WRAPPED = 32 * 2 ** 20

function unwrapped(bytes: Uint8Array, onDecoded: OnDecoded): Uint8Array {
  if (bytes.length > MOST_WRAPPED) return bytes
  const { xml, layers } = unwrap(bytes)
  if (layers.length > 0) onDecoded(layers)
  return xml
}

export async function readReceived(path: string, limit: number | undefined, onDecoded: OnDecoded): Promise<Uint8Array> {
  return unwrapped(await readWhole(path, limit), onDecoded)
}

/** Passes XML on as it comes, and gathers anything else so that it can be decoded. */
export async function* receivedChunks(source: ByteSource, onDecoded: OnDecoded): AsyncGenerator<Uint8Array, void> {
  let gathered: Uint8Array[] | undefined = []
  let length = 0
  for await (const chunk of source) {
    if (!gathered) {
      yield chunk
      continue
    }
    gathered.push(new Uint8Array(chunk))
    const completesHead = length < HEAD_LENGTH && length + chunk.length >= HEAD_LENGTH
    length += chunk.length
    if (length > MOST_WRAPPED || (completesHead && !mayBeWrapped(Buffer.concat(gathered, HEAD_LENGTH)))) {
      yield* gathered
      gathered = undefined
    }
  }
  if (gathered) yield unwrapped(Buffer.concat(gathered), onDecoded)
}

export const decodedNote = (file: string, layers: readonly string[]): string =>
  `note: ${file === '-' ? 'The input' : file} is not plain XML, so xmlseal decoded it (${layers.join(', then ')}).`
