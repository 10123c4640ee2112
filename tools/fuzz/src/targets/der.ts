import { createPublicKey } from 'node:crypto'
import {
  decodePssParameters,
  importPrivateKey,
  importPublicKeys,
  type PublicKey,
  readDer,
  signatureFromDer,
} from '@xmlseal/keys'
import { readCertificates, readCrls, summarizeCertificate, validatePath } from '@xmlseal/x509'
import { MAKE_CRL, opensslWith, privateKeys } from '../openssl-seeds.js'
import { eachOf } from '../target.js'

export const sources =
  /keys\/src\/([bd]er\.ts|formats\/(?!pem|jwk)|methods\/signature-value)|x509\/src\/(certificate|encoding|names\/(name-der|general-name)|revocation\/crl(-entries)?\.ts)/

export function seeds(): Uint8Array[] {
  const keys = privateKeys()
  const [ec, , rsa, pss] = keys
  return [
    ...keys.flatMap((key) => [
      key.export({ type: 'pkcs8', format: 'der' }),
      createPublicKey(key).export({ type: 'spki', format: 'der' }),
    ]),
    ...keys.slice(0, 5).flatMap((key) => (key === pss ? [] : opensslWith(key)('pkey -in key.pem -outform DER'))),
    createPublicKey(rsa).export({ type: 'pkcs1', format: 'der' }),
    ...[ec, pss]
      .map(opensslWith)
      .flatMap((openssl) => [
        openssl('x509 -in cert.pem -outform DER'),
        ...readDer(openssl(MAKE_CRL), 'X509 CRL'),
        openssl('crl2pkcs7 -nocrl -certfile cert.pem -outform DER'),
        openssl('dgst -sign key.pem cert.pem'),
      ]),
  ]
}

// A CRL's entries are scanned only once its signature holds, which a changed one's never does. So they are asked for.
const revoked = { serialNumber: 7n, issuerKey: '' }

export const run = (input: Uint8Array): Promise<void> =>
  eachOf(
    () => importPublicKeys(input),
    () => importPrivateKey(input),
    () => signatureFromDer(input, { width: 32 } as PublicKey),
    () => decodePssParameters(input),
    () => summarizeCertificate(input),
    () =>
      readCertificates(input).map((certificate) => [
        certificate.subjectKeyIdentifier,
        certificate.extendedKeyUsage,
        certificate.ocspUrls,
        certificate.crlUrls,
      ]),
    () => validatePath(input, { anchors: input }),
    () => readCrls(input).map(({ entries, issuerKey }) => entries.find({ ...revoked, issuerKey } as never)),
  )
