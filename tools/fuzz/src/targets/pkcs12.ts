import { readPkcs12 } from '@xmlseal/x509'
import { opensslWith, PASSPHRASE, privateKeys } from '../openssl-seeds.js'

export const sources = /x509\/src\/(pkcs12\/|encoding\/asn1)|keys\/src\/ciphers\/pbes2\.ts/

/** A file may ask for five million rounds of its key derivation. */
export const patience = 60

/** Most have no MAC, which would refuse every change before the contents are read. */
export function seeds(): Uint8Array[] {
  const openssl = opensslWith(privateKeys()[0])
  return [
    '-nomaciter -keypbe NONE -certpbe NONE',
    '-nomac -keypbe NONE -certpbe NONE',
    '-nomac -keypbe NONE -nocerts',
    '-nomac -nocerts',
    '-nomac -legacy -nocerts',
    '-nomac -legacy -certpbe PBE-SHA1-RC2-40',
    '-nomac -keypbe DES-EDE3-CBC -certpbe AES-128-CBC',
  ].map((options) =>
    openssl(`pkcs12 -export -inkey key.pem -in cert.pem -name a -passout pass:${PASSPHRASE} -noiter ${options}`),
  )
}

export const run = (input: Uint8Array): Promise<unknown> => readPkcs12(input, { passphrase: PASSPHRASE })
