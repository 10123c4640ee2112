// Deriving keys from a password: RFC 7292 appendix B, as a loop over the platform's hashes. No platform exposes this
// function. node-forge has it, but in a module that also loads its own RSA, AES and random generator and requires Node's
// "crypto", which breaks bundles for other platforms.
import { createDigest, type DigestMethod } from '@xmlseal/digest'

export const PURPOSE = { key: 1, iv: 2, mac: 3 }

export interface Derivation {
  readonly hash: DigestMethod
  /** It is hashed as a BMPString with a terminator. `null` stands for no octets at all. */
  readonly password: string | null
  readonly salt: Uint8Array
  readonly iterations: number
}

export function deriveBytes(
  { hash, password, salt, iterations }: Derivation,
  purpose: number,
  length: number,
): Uint8Array {
  const blockSize = hash.name.startsWith('SHA3') ? 200 - 2 * hash.length : hash.length > 32 ? 128 : 64
  const toBlocks = (bytes: Uint8Array) =>
    new Uint8Array(blockSize * Math.ceil(bytes.length / blockSize)).map((_, index) => bytes[index % bytes.length])
  const hashOf = (...parts: Uint8Array[]) => {
    const state = createDigest(hash.uri)
    for (const part of parts) state.update(part)
    return state.digest()
  }

  const input = [toBlocks(salt), toBlocks(password === null ? new Uint8Array() : toBmpString(password))]
  const output = new Uint8Array(length)
  for (let offset = 0; offset < length; offset += hash.length) {
    let value = hashOf(new Uint8Array(blockSize).fill(purpose), ...input)
    for (let round = 1; round < iterations; round++) value = hashOf(value)
    output.set(value.subarray(0, length - offset), offset)
    for (const blocks of input) addToEachBlock(blocks, toBlocks(value))
  }
  return output
}

function toBmpString(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length + 2))
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index))
  return new Uint8Array(view.buffer)
}

/** Step 6 C: each block becomes block + addend + 1, as big-endian numbers that wrap. */
function addToEachBlock(blocks: Uint8Array, addend: Uint8Array): void {
  for (let start = 0; start < blocks.length; start += addend.length) {
    for (let index = addend.length - 1, carry = 1; index >= 0; index--, carry >>= 8) {
      carry += blocks[start + index] + addend[index]
      blocks[start + index] = carry
    }
  }
}
