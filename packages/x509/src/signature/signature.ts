// A signature as certificates, CRLs, OCSP responses and timestamps carry it.

import { BIT_STRING } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { equalBytes } from '../encoding/bytes.js'

export interface Signature {
  /** What is signed, to start the sentence of an error. */
  readonly owner: string
  readonly data: Uint8Array
  readonly algorithm: Uint8Array
  /** Absent where no key could have made it. */
  readonly value: Uint8Array | undefined
  /** In CMS, the signer's digest method. The algorithm may then name no more than the type of key. */
  readonly cmsHash?: string
}

/** `algorithm` is the identifier inside the signed part, which the one outside must repeat. */
export function readSignature(owner: string, der: Uint8Array, algorithm: Uint8Array): Signature {
  const reader = BerReader.open(der)
  const [data, repeated, bits] = [reader.element(), reader.element(), reader.contents(BIT_STRING)]
  reader.end()
  return {
    owner,
    data,
    algorithm,
    value: bits[0] === 0 && isSameAlgorithm(repeated, algorithm) ? bits.subarray(1) : undefined,
  }
}

/** In BER, the same identifier can be written with different lengths. */
function isSameAlgorithm(a: Uint8Array, b: Uint8Array): boolean {
  if (equalBytes(a, b)) return true
  if (a[0] !== b[0]) return false
  const [first, second] = [BerReader.open(a), BerReader.open(b)]
  while (first.peek() !== undefined) {
    if (first.peek() !== second.peek() || !equalBytes(first.contents(), second.contents())) return false
  }
  return second.peek() === undefined
}
