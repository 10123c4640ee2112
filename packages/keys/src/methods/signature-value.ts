// DSA and ECDSA values: r and s at fixed width, as XML Signature writes them, or in DER, as X.509 does.
import { atWidth, concat, equalBytes } from '../bytes.js'
import { DerReader, encode, encodeInteger, SEQUENCE } from '../der.js'
import { malformedSignature } from '../errors.js'
import { readIntegers } from '../formats/key-algorithm.js'
import type { PublicKey } from '../key/public-key.js'

const encodePair = (r: Uint8Array, s: Uint8Array): Uint8Array => encode(SEQUENCE, encodeInteger(r), encodeInteger(s))

/** r and s, when `value` is exactly their DER. */
export function decodePair(value: Uint8Array): Uint8Array[] | undefined {
  try {
    const [r, s] = readIntegers(DerReader.open(value), 2)
    return equalBytes(encodePair(r, s), value) ? [r, s] : undefined
  } catch {
    return undefined
  }
}

export function fixedFromDer(der: Uint8Array, width: number): Uint8Array | undefined {
  const [r, s] = decodePair(der)?.map((integer) => atWidth(integer, width)) ?? []
  return r && s && concat(r, s)
}

/** Converts a DSA or ECDSA value from DER to r and s at the width of `key`, or throws `ERR_SIGNATURE_MALFORMED`. */
export function signatureFromDer(der: Uint8Array, key: PublicKey): Uint8Array {
  const value = fixedFromDer(der, key.width)
  if (value) return value
  throw malformedSignature(`The signature is not the DER of two integers r and s of up to ${key.width} octets.`)
}

/** Converts a DSA or ECDSA value from r and s at fixed width to DER. */
export function signatureToDer(value: Uint8Array): Uint8Array {
  const width = value.length / 2
  if (width < 1 || width % 1)
    throw malformedSignature(`A value of ${value.length} octets cannot be r and s at fixed width.`)
  return encodePair(value.subarray(0, width), value.subarray(width))
}

/** @internal */
export function checkWidth(algorithm: string, value: Uint8Array, { width }: PublicKey): void {
  if (value.length === 2 * width) return
  const found = decodePair(value) ? 'is in DER' : `has ${value.length} octets`
  throw malformedSignature(
    `The ${algorithm} value ${found}, but XML Signature wants r and s at fixed width: ${width} octets each for this key.`,
  )
}
