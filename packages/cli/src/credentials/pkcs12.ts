// This is a module of its own, so that only a PKCS#12 file loads pkijs.
import { readPkcs12 } from '@xmlseal/x509'
import type { Passphrase } from './passphrase.js'

export { readPkcs12 }

export async function signerCertificates(file: Uint8Array, passphrase: Passphrase | undefined): Promise<Uint8Array[]> {
  return [(await readPkcs12(file, { passphrase })).certificates[0].der]
}
