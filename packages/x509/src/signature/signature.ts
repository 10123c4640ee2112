// A signature as certificates, CRLs, OCSP responses and timestamps carry it.
import { BIT_STRING, DerReader } from '@xmlseal/keys/der'
import { equalBytes } from '../encoding/bytes.js'

export interface Signature {
  /** What is signed, to start the sentence of an error. */
  readonly owner: string
  readonly data: Uint8Array
  readonly algorithm: Uint8Array
  /** Absent where no key could have made it. */
  readonly value: Uint8Array | undefined
}

/** `algorithm` is the identifier inside the signed part, which the one outside must repeat. */
export function readSignature(owner: string, der: Uint8Array, algorithm: Uint8Array): Signature {
  const reader = DerReader.open(der)
  const [data, repeated, bits] = [reader.element(), reader.element(), reader.contents(BIT_STRING)]
  reader.end()
  return {
    owner,
    data,
    algorithm,
    value: bits[0] === 0 && equalBytes(repeated, algorithm) ? bits.subarray(1) : undefined,
  }
}
