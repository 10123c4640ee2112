// What every use of node:crypto shares.
import type { DigestMethod } from '@xmlseal/digest'
import { KeyError, unavailable } from '../errors.js'
import { runtime } from './runtime.js'

const hashNames = new Map<string, string>()

/** OpenSSL's name for a hash, such as `sha256`, `sha3-256` or `sha512-256`. */
export function hashName({ name }: Pick<DigestMethod, 'name'>): string {
  if (!hashNames.has(name))
    hashNames.set(
      name,
      name
        .replace(/(?<!3)-/, '')
        .replace('/', '-')
        .toLowerCase(),
    )
  return hashNames.get(name) as string
}

/** Bun and Deno have a node:crypto of their own, which lacks some of what OpenSSL does. */
export const isOpenSsl = !process.versions.bun && !process.versions.deno

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)

/** The error for an operation on inputs that are known to be valid, whose failure is therefore the runtime's lack. */
export const lacking = (algorithm: string, cause?: unknown): KeyError =>
  cause instanceof KeyError ? cause : unavailable(algorithm, runtime(), cause)

export function natively<T>(algorithm: string, operation: () => T): T {
  try {
    return operation()
  } catch (cause) {
    throw lacking(algorithm, cause)
  }
}

/** For an operation that fails when its input is wrong. */
export function attempt(operation: () => Uint8Array): Uint8Array | undefined {
  try {
    return new Uint8Array(operation())
  } catch {
    return undefined
  }
}
