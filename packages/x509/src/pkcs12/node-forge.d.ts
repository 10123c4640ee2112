// The files of node-forge that PKCS#12 needs. The package has no declarations of its own.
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

declare module 'node-forge/lib/pbe.js' {
  import type { ByteBuffer } from 'node-forge/lib/util.js'

  export interface MessageDigest {
    readonly digestLength: number
    readonly blockLength: number
    start(): void
    update(octets: string): void
    digest(): ByteBuffer
  }
  const pbe: {
    generatePkcs12Key(
      password: string | null,
      salt: ByteBuffer,
      purpose: number,
      iterations: number,
      length: number,
      hash: MessageDigest,
    ): ByteBuffer
  }
  export default pbe
}
