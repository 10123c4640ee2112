// The two files of node-forge that RC2 needs. The package has no declarations of its own.
declare module 'node-forge/lib/util.js' {
  export interface ByteBuffer {
    getBytes(): string
  }
  const util: { createBuffer(octets: string): ByteBuffer }
  export default util
}

declare module 'node-forge/lib/rc2.js' {
  import type { ByteBuffer } from 'node-forge/lib/util.js'

  interface Cipher {
    readonly output: ByteBuffer
    start(iv: string): void
    update(input: ByteBuffer): void
    finish(): boolean
  }
  const rc2: { createDecryptionCipher(key: string, effectiveBits: number): Cipher }
  export default rc2
}
