import type { DigestMethod } from './methods.js'

const IN_WEBCRYPTO = ['SHA-1', 'SHA-256', 'SHA-384', 'SHA-512']

/** Gives undefined where WebCrypto cannot hash these bytes with this method. */
export function hashInWebCrypto({ name }: DigestMethod, bytes: Uint8Array): Promise<Uint8Array> | undefined {
  // A page that is not a secure context has no `subtle`, and `subtle` refuses shared memory.
  const subtle = globalThis.crypto?.subtle
  const isShared = Object.prototype.toString.call(bytes.buffer) !== '[object ArrayBuffer]'
  if (!subtle || !IN_WEBCRYPTO.includes(name) || isShared) return undefined
  return subtle.digest(name, bytes as BufferSource).then((value) => new Uint8Array(value))
}
