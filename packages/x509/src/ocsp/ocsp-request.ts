// OCSP requests: RFC 6960 section 4.1, in the lightweight profile of RFC 5019, which every responder answers.
import { SHA1 } from '@xmlseal/digest'
import { encode, OCTET_STRING, SEQUENCE } from '@xmlseal/keys/der'
import { type CertificateInput, readCertificates } from '../certificate/read-certificates.js'
import { checkArgument } from '../errors.js'
import { encodeDigestAlgorithm } from '../signature/algorithms.js'
import { certIdOf } from './cert-id.js'

/**
 * Makes the DER of an OCSP request for one certificate, to post as `application/ocsp-request` to one of its `ocspUrls`.
 * The request is unsigned and has no nonce: the times in a response decide whether it counts.
 *
 * @throws `ERR_KEY` for a malformed certificate; `ERR_INVALID_ARGUMENT` when `issuer` has another name than its issuer
 */
export async function createOcspRequest(certificate: CertificateInput, issuer: CertificateInput): Promise<Uint8Array> {
  const [[subject], [ca]] = [readCertificates(certificate), readCertificates(issuer)]
  checkArgument(
    subject && subject.issuerKey === ca?.subjectKey,
    'An OCSP request needs a certificate and the certificate of its issuer.',
  )
  const { hash, issuerNameHash, issuerKeyHash } = certIdOf(subject, ca, SHA1)
  const hashes = [issuerNameHash, issuerKeyHash].map((value) => encode(OCTET_STRING, value))
  const certId = encode(SEQUENCE, encodeDigestAlgorithm(hash), ...hashes, subject.encoded.serialNumber)
  const requestList = encode(SEQUENCE, encode(SEQUENCE, certId))
  return encode(SEQUENCE, encode(SEQUENCE, requestList))
}
