// The forms in which callers pass encoded structures.
import { snapshotKeyInput } from '@xmlseal/keys/internal'
import { fromLatin1, isBytes } from './encoding/bytes.js'

export type Source = string | Uint8Array | ArrayBuffer

/** Certificates and CRLs are given singly or in a list. */
export const listOf = <T>(input: T | readonly T[]): readonly T[] => (Array.isArray(input) ? input : [input as T])

/** A copy that the caller cannot change while the call waits. */
export function copySource(source: Source): Source {
  const own = snapshotKeyInput(source)
  return Object.prototype.toString.call(own) === '[object ArrayBuffer]' ? new Uint8Array(own as ArrayBuffer) : own
}

/** The bytes of a copied source, which may be in base64, with or without a PEM armour. It throws plain errors. */
export function binaryOf(source: Source): Uint8Array {
  if (isBytes(source) && source[0] === 0x30) return source
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source)
  return fromLatin1(atob(text.replace(/-----[A-Z\d ]{1,40}-----|\s+/g, '')))
}
