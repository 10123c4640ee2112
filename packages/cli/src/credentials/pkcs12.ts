// This is a module of its own, so that only a PKCS#12 file loads pkijs.
import { readPkcs12, readPkcs12Certificates } from '@xmlseal/x509'
import { withoutIssuers } from './chain-ends.js'
import type { Passphrase } from './passphrase.js'

export { readPkcs12 }

export async function signerCertificates(file: Uint8Array, passphrase: Passphrase | undefined): Promise<Uint8Array[]> {
  return withoutIssuers((await readPkcs12Certificates(file, { passphrase })).map(({ der }) => der))
}
