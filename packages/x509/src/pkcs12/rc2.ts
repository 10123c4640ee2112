// RC2-CBC (RFC 2268), which no platform offers any more. This file is loaded only for a PKCS#12 file that uses it.
import rc2 from 'node-forge/lib/rc2.js'
import util from 'node-forge/lib/util.js'
import { fromLatin1, toLatin1 } from '../encoding/bytes.js'

/** Throws where the padding is wrong. */
export function decryptRc2(key: Uint8Array, iv: Uint8Array, data: Uint8Array): Uint8Array {
  const cipher = rc2.createDecryptionCipher(toLatin1(key), 8 * key.length)
  cipher.start(toLatin1(iv))
  cipher.update(util.createBuffer(toLatin1(data)))
  if (!cipher.finish()) throw new Error('RC2 decryption failed.')
  return fromLatin1(cipher.output.getBytes())
}
