import { readOcspResponse, revocationStatus } from '@xmlseal/x509'
import { opensslWith, privateKeys } from '../openssl-seeds.js'

export const sources = /x509\/src\/(ocsp\/|encoding\/|revocation\/(ocsp-status|sources|status))|keys\/src\/ber\.ts/

/** The certificate is its own issuer and responder, and has the revoked serial number 7. */
export function seeds(): Uint8Array[] {
  const openssl = opensslWith(privateKeys()[0])
  const responder = 'ocsp -index index.txt -CA cert.pem -rsigner cert.pem -rkey key.pem -issuer cert.pem -respout -'
  return ['-serial 7', '-sha256 -serial 7 -serial 8 -ndays 9 -resp_key_id'].map((request) =>
    openssl(`${responder} ${request}`),
  )
}

export async function run(input: Uint8Array): Promise<void> {
  const response = await readOcspResponse(input)
  const path = response.certificates.slice(0, 1).flatMap((certificate) => [certificate, certificate])
  await revocationStatus(path, { ocspResponses: response, retrospective: true })
}
