import { readDer } from '@xmlseal/keys'
import { ParseCache } from '../cache.js'
import { isCoded } from '../errors.js'
import { listOf, type Source } from '../input.js'
import { Certificate } from './certificate.js'

/** PEM text with any number of certificates, a PKCS#7 bundle, bare base64, DER, or a certificate that was read before. */
export type CertificateInput = Source | Certificate

const byDer = new ParseCache<Certificate>(2048, 4 * 2 ** 20)
const bySource = new ParseCache<readonly Certificate[]>(4096, 8 * 2 ** 20)

const fromDer = (der: Uint8Array): Certificate => byDer.get(der, () => new Certificate(der))

/**
 * Reads every certificate in the input, in order. A certificate that was read recently is not parsed again.
 *
 * @throws `ERR_KEY` when an item holds no certificate, or a malformed one
 * @example
 * const [certificate] = readCertificates(pem)
 * console.log(certificate.subject, certificate.notAfter)
 */
export function readCertificates(input: CertificateInput | readonly CertificateInput[]): Certificate[] {
  return listOf(input).flatMap((item) =>
    item instanceof Certificate ? item : bySource.get(item, () => readDer(item, 'CERTIFICATE').map(fromDer)),
  )
}

/** @internal For certificates that anyone may have supplied: an item that cannot be read is left out. */
export function readUsableCertificates(
  input: CertificateInput | readonly CertificateInput[] | undefined,
): Certificate[] {
  return listOf(input ?? []).flatMap((item) => {
    try {
      return readCertificates(item)
    } catch (error) {
      if (isCoded(error)) return []
      throw error
    }
  })
}
