// What a signature method is, and the checks that all built-in ones share.
import type { Weakness } from '@xmlseal/digest'
import { isBytes } from '../bytes.js'
import { badKey, KeyError } from '../errors.js'
import { type KeyType, TYPE_NAMES } from '../key/components.js'
import type { PrivateKey, SecretKey } from '../key/private-key.js'
import type { PublicKey } from '../key/public-key.js'
import type { PssParameters } from '../key/scheme.js'

/** What a signature method needs to know beyond the key and the data. */
export interface SignatureParameters {
  /** `HMACOutputLength`, in bits. */
  readonly hmacOutputLength?: number
  /** `RSAPSSParams`, for {@link RSA_PSS} only. What is left out has RFC 9231's default. */
  readonly pss?: Partial<PssParameters>
  /** Also accept an RSA PKCS#1 v1.5 value whose DigestInfo lacks the NULL parameter. */
  readonly legacy?: boolean
}

/** One signature algorithm. A method of your own is any object of this shape. */
export interface SignatureMethod {
  /** The standard identifier, also when the method was looked up by an alias. */
  readonly uri: string
  readonly keyType: KeyType | 'secret'
  /** A digest method URI. EdDSA has none, and parameterised RSA-PSS has it in its parameters. */
  readonly hash?: string
  readonly weakness?: Weakness
  sign(key: PrivateKey | SecretKey, data: Uint8Array, parameters?: SignatureParameters): Promise<Uint8Array>
  /** False on a mismatch. Rejects when the key, the parameters or the value's form do not suit the method. */
  verify(
    key: PublicKey | SecretKey,
    data: Uint8Array,
    value: Uint8Array,
    parameters?: SignatureParameters,
  ): Promise<boolean>
}

/** The key's type fixes the family of algorithms: above all, a public key is never an HMAC secret. */
export function wrongKey(uri: string, wanted: string, key: unknown): KeyError {
  const type = (key as PublicKey | undefined)?.type
  const found = type && Object.hasOwn(TYPE_NAMES, type) ? `a key for ${TYPE_NAMES[type]}` : 'not an imported key'
  return badKey(`The signature method ${uri} needs ${wanted}, but this is ${found}.`)
}

export function checkBytes(...inputs: unknown[]): void {
  if (!inputs.every(isBytes))
    throw new KeyError('ERR_INVALID_ARGUMENT', 'The data and the signature value must each be a Uint8Array.')
}
