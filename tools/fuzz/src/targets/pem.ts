import { createPublicKey } from 'node:crypto'
import { importPrivateKey, importPublicKeys, isPkcs12, readDer } from '@xmlseal/keys'
import { opensslWith, PASSPHRASE, privateKeys } from '../openssl-seeds.js'
import { bytesOf, eachOf, textOf } from '../target.js'

export const sources = /keys\/src\/(formats\/(pem|der-forms|jwk)|bytes|import\/encrypted-key)\.ts/

export const words = [
  '-----BEGIN ',
  '-----END ',
  '-----',
  'X509 CRL',
  'OPENSSH ',
  'DEK-Info: ',
  '\\n',
  '&#13;',
  '==',
  '.pem',
]

export function seeds(): Uint8Array[] {
  const [ec, , rsa, , , edwards] = privateKeys()
  const openssl = opensslWith(ec)
  const spki = createPublicKey(edwards).export({ type: 'spki', format: 'pem' }).toString()
  const texts = [
    spki,
    JSON.stringify(spki),
    btoa(spki),
    spki.replace(/-.*-/g, ''),
    `Bag Attributes\r\n${openssl('x509 -in cert.pem -trustout')}${openssl('pkey -in key.pem')}`,
    ...['aes-128-cbc', 'des-ede3-cbc'].map((cipher) =>
      ec.export({ type: 'sec1', format: 'pem', cipher, passphrase: PASSPHRASE }).toString(),
    ),
    ...[ec, rsa, edwards].map((key) => JSON.stringify(key.export({ format: 'jwk' }))),
    JSON.stringify({ keys: [createPublicKey(ec).export({ format: 'jwk' })] }),
  ]
  return [...texts.map(bytesOf), Buffer.from(`\uFEFF${spki}`, 'utf16le')]
}

export const run = (input: Uint8Array): Promise<void> =>
  eachOf(
    () => isPkcs12(input),
    () => readDer(textOf(input), 'CERTIFICATE'),
    () => importPublicKeys(input),
    () => importPrivateKey(input, { passphrase: PASSPHRASE }),
  )
