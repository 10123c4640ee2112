import { readDer } from '@xmlseal/keys'
import { listOf, ParseCache, type Source } from '../cache.js'
import { nameKey } from '../names/name-match.js'
import { Certificate } from './certificate.js'
import { scanCertificate } from './summary.js'

/** PEM text with any number of certificates, bare base64, DER, or a certificate that was read before. */
export type CertificateInput = Source | Certificate

/** @internal A certificate whose subject is known, and that is read whole only if a path may need it. */
export interface Listed {
  readonly subjectKey: string
  read(): Certificate
}

const byDer = new ParseCache<Certificate>(2048, 4 * 2 ** 20)
const bySource = new ParseCache<readonly Listed[]>(4096, 8 * 2 ** 20)

/** @internal */
export function listCertificates(input: CertificateInput): readonly Listed[] {
  if (input instanceof Certificate) return [{ subjectKey: input.subjectKey, read: () => input }]
  return bySource.get(input, () =>
    readDer(input, 'CERTIFICATE').map((view) => {
      const der = new Uint8Array(view)
      return {
        subjectKey: nameKey(scanCertificate(der).subject),
        read: () => byDer.get(der, () => new Certificate(der)),
      }
    }),
  )
}

/**
 * Every certificate in the input, in order. What was read lately is not parsed again.
 *
 * @throws `ERR_KEY` when an item holds no certificate, or a malformed one
 * @example
 * const [certificate] = readCertificates(pem)
 * console.log(certificate.subject, certificate.notAfter)
 */
export function readCertificates(input: CertificateInput | readonly CertificateInput[]): Certificate[] {
  return listOf(input).flatMap((item) => listCertificates(item).map(({ read }) => read()))
}
