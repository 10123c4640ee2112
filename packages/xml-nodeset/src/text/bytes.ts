import { XmlError } from '../errors.js'

/** True for a Uint8Array from any realm, which `instanceof` is not. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]'
}

/** A new array, or `ERR_LIMIT` if there is no room for it. */
export function allocateBytes(length: number): Uint8Array {
  try {
    return new Uint8Array(length)
  } catch (cause) {
    const message = `The result is too large to hold in memory, at ${length} bytes; use streaming.`
    throw new XmlError('ERR_LIMIT', message, undefined, { cause })
  }
}

/** A new array that holds the chunks one after another. */
export function concatBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = allocateBytes(chunks.reduce((length, chunk) => length + chunk.length, 0))
  let at = 0
  for (const chunk of chunks) {
    whole.set(chunk, at)
    at += chunk.length
  }
  return whole
}
