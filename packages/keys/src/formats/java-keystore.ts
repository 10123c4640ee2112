// Java's own keystores, which are not read here but recognized, so that the error can say how to convert them.
import { KeyError } from '../errors.js'

const MAGIC_NUMBERS = { JKS: [0xfe, 0xed, 0xfe, 0xed], JCEKS: [0xce, 0xce, 0xce, 0xce] }

/** Throws an error with this `code` when `bytes` start like a JKS or JCEKS file. */
export function refuseJavaKeystore(bytes: Uint8Array, code: string): void {
  for (const [type, magic] of Object.entries(MAGIC_NUMBERS)) {
    if (!magic.every((octet, i) => bytes[i] === octet)) continue
    const command = `keytool -importkeystore -srckeystore FILE -srcstoretype ${type} -destkeystore new.p12 -deststoretype PKCS12`
    throw new KeyError(
      code,
      `The input is a Java keystore (${type}), which is not supported. Convert it to PKCS#12 with "${command}".`,
    )
  }
}
