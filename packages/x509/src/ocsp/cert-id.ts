// How OCSP names a certificate: RFC 6960 section 4.1.1.
import { createDigest } from '@xmlseal/digest'
import { BIT_STRING } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import type { Certificate } from '../certificate/certificate.js'
import { equalBytes } from '../encoding/bytes.js'

export interface CertId {
  /** A digest method. The hashes only name the issuer, who must also vouch for the answer, so SHA-1 is no weakness. */
  readonly hash: string
  readonly issuerNameHash: Uint8Array
  readonly issuerKeyHash: Uint8Array
  readonly serialNumber: bigint
}

function hashOf(method: string, bytes: Uint8Array): Uint8Array {
  const state = createDigest(method)
  state.update(bytes)
  return state.digest()
}

export function certIdOf(certificate: Certificate, issuer: Certificate, hash: string): CertId {
  const keyInfo = BerReader.open(issuer.encoded.subjectPublicKeyInfo, 'public key of the issuer', 'ERR_KEY')
  keyInfo.skip()
  return {
    hash,
    issuerNameHash: hashOf(hash, certificate.encoded.issuer),
    issuerKeyHash: hashOf(hash, keyInfo.contents(BIT_STRING).subarray(1)),
    serialNumber: certificate.serialNumber,
  }
}

export function identifies(id: CertId, certificate: Certificate, issuer: Certificate): boolean {
  if (id.serialNumber !== certificate.serialNumber) return false
  const { issuerNameHash, issuerKeyHash } = certIdOf(certificate, issuer, id.hash)
  // Some clients hash the name as the issuer's own certificate encodes it.
  const isName =
    equalBytes(id.issuerNameHash, issuerNameHash) ||
    equalBytes(id.issuerNameHash, hashOf(id.hash, issuer.encoded.subject))
  return isName && equalBytes(id.issuerKeyHash, issuerKeyHash)
}
