// Node's KeyObject and WebCrypto's CryptoKey, known by their shape so that neither runtime's types are needed.

/** A `KeyObject` of node:crypto. */
export interface KeyObjectLike {
  readonly type: string
  export(options: never): unknown
}

/** A `CryptoKey` of WebCrypto. */
export interface CryptoKeyLike {
  readonly type: string
  readonly extractable: boolean
  readonly algorithm: { readonly name: string }
  readonly usages: readonly string[]
}

export const hasMethod = (value: unknown, name: string): boolean =>
  typeof value === 'object' && value !== null && typeof Reflect.get(value, name) === 'function'

export const isKeyObject = (value: unknown): value is KeyObjectLike =>
  hasMethod(value, 'export') && ['public', 'private', 'secret'].includes((value as KeyObjectLike).type)

/** @internal Its declaration would need the DOM's types. */
export const isCryptoKey = (value: unknown): value is CryptoKey =>
  Object.prototype.toString.call(value) === '[object CryptoKey]'

/** SubjectPublicKeyInfo or PKCS#8. */
export const exportKeyObject = (key: KeyObjectLike): Uint8Array =>
  key.export({ type: key.type === 'public' ? 'spki' : 'pkcs8', format: 'der' } as never) as Uint8Array

export const exportSecretObject = (key: KeyObjectLike): unknown => key.export(undefined as never)
