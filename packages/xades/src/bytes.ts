import { createDigest } from '@xmlseal/digest'

/** It does not take constant time, so use it only for values that are public. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false
  return true
}

/** The digest of the parts, joined in order. */
export function digestOf(method: string, parts: readonly Uint8Array[]): Uint8Array {
  const hash = createDigest(method)
  for (const part of parts) hash.update(part)
  return hash.digest()
}
