// The keys that sign. Their material is in private fields, out of reach of logging and JSON.

import type { Weakness } from '@xmlseal/digest'
import type { Steps } from '@xmlseal/digest/internal'
import { copy, isBytes } from '../bytes.js'
import { badKey } from '../errors.js'
import type { KeyType } from './components.js'
import type { Curve } from './curves.js'
import { exportSecretObject, isKeyObject, type KeyObjectLike } from './key-objects.js'
import type { PublicKey } from './public-key.js'
import type { Scheme, SchemeName } from './scheme.js'

/** A private key in memory. */
export interface KeyPair {
  readonly pkcs8: Uint8Array
  readonly publicKey: PublicKey
}

/** @internal Where a private key lives: in memory, in WebCrypto, or in a device. */
export interface KeyHolder {
  readonly type?: KeyType
  readonly weakness?: Weakness
  readonly curve?: Curve
  readonly publicKey?: PublicKey
  /** The one algorithm that an RSA `CryptoKey` was made for. */
  readonly only?: { readonly name: SchemeName; readonly hash: string }
  readonly pkcs8?: Uint8Array
  readonly cryptoKey?: CryptoKey
  /** `publicKey` is the holder's own, or else the certificate's. */
  sign(scheme: Scheme, data: Uint8Array, publicKey: PublicKey | undefined): Steps<Uint8Array>
}

/** An immutable private key, or a handle on one that is held elsewhere. */
export class PrivateKey {
  /** Unknown only for an external signer that was given no certificate. */
  readonly type: KeyType | undefined
  /** Unknown for a non-extractable `CryptoKey` or an external signer that was given no certificate. */
  readonly publicKey: PublicKey | undefined
  readonly weakness: Weakness | undefined
  readonly #holder: KeyHolder
  readonly #certificates: readonly Uint8Array[]

  /** @internal */
  constructor(holder: KeyHolder, publicKey = holder.publicKey, certificates: readonly Uint8Array[] = []) {
    this.type = holder.type ?? publicKey?.type
    this.publicKey = publicKey
    this.weakness = holder.weakness ?? publicKey?.weakness
    this.#holder = holder
    this.#certificates = certificates
    Object.freeze(this)
  }

  /** In DER, the key's own first: those given on import, or else those found beside it in the PEM. */
  get certificates(): Uint8Array[] {
    return this.#certificates.map(copy)
  }

  /** @internal */
  get holder(): KeyHolder {
    return this.#holder
  }

  /** PKCS#8 in DER, for a signature method of your own. `ERR_KEY` when the key is held elsewhere. */
  export(): Uint8Array {
    if (this.#holder.pkcs8) return copy(this.#holder.pkcs8)
    throw badKey('This private key is held by WebCrypto or an external signer, and cannot be exported.')
  }
}

/** An immutable HMAC key. */
export class SecretKey {
  readonly type = 'secret'
  readonly bits: number
  readonly #bytes: Uint8Array

  /** @internal */
  constructor(bytes: Uint8Array) {
    this.bits = bytes.length * 8
    this.#bytes = copy(bytes)
    Object.freeze(this)
  }

  /** The secret's bytes, for a signature method of your own. */
  export(): Uint8Array {
    return copy(this.#bytes)
  }
}

/** An HMAC key from its bytes, or from a secret `KeyObject`. An empty one is `ERR_KEY`. */
export function importSecret(secret: Uint8Array | KeyObjectLike | SecretKey): SecretKey {
  if (secret instanceof SecretKey) return secret
  const bytes = isKeyObject(secret) && secret.type === 'secret' ? exportSecretObject(secret) : secret
  if (!isBytes(bytes)) throw badKey('An HMAC secret must be a Uint8Array. Encode text with TextEncoder first.')
  if (bytes.length === 0) throw badKey('The HMAC secret is empty, so anyone could sign with it.')
  return new SecretKey(bytes)
}
