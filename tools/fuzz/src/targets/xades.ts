import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { temporaryFolder } from '@xmlseal/test-support'
import { describeXades, extendXades, signXades, verifyXades } from '@xmlseal/xades'
import { MAKE_CRL, opensslWith, privateKeys } from '../openssl-seeds.js'
import { bytesOf, eachOf, textOf } from '../target.js'

export const sources = /xades\/src\/(syntax|timestamps|verify|extend|describe)/

const PROPERTIES = 'SignatureTimeStamp ArchiveTimeStamp SigAndRefsTimeStamp CompleteCertificateRefs CounterSignature'

export const words = [
  ...PROPERTIES.split(' ').map((name) => `<xades:${name}/>`),
  ...['<xades:Include URI="#value" referencedData="true"/>', '<xades:HashDataInfo uri=""/>', '<ds:Object/>'],
  ...['v1.1.1#', 'v1.2.2#'],
]

export async function seeds(): Promise<Uint8Array[]> {
  const [key] = privateKeys()
  const openssl = opensslWith(key)
  openssl('req -x509 -config openssl.cnf -extensions authority -key key.pem -subj /CN=t -out authority.pem')
  const query = join(temporaryFolder(), 'query.der')
  async function timestamp(request: Uint8Array): Promise<Uint8Array> {
    writeFileSync(query, request)
    return openssl(`ts -reply -config openssl.cnf -queryfile ${query}`)
  }
  const signing = { key, certificates: openssl('x509 -in cert.pem'), signatureValueId: 'value' }
  const claims = { roles: ['a'], place: { city: 'b' }, policy: { id: 'urn:c', digest: new Uint8Array(32) } }
  const plain = await signXades('<a/>', { ...signing, ...claims, commitments: ['urn:d'], signingCertificate: 'v1' })
  const validationData = { crls: openssl(MAKE_CRL) }
  const archived = await signXades('<a/>', { ...signing, level: 'LTA', timestamp, validationData, form: 'enveloping' })
  const olderForms = ['ArchiveTimeStamp', 'SigAndRefsTimeStamp', 'RefsOnlyTimeStamp'].map((name) =>
    archived
      .replaceAll('xades141:ArchiveTimeStamp', `xades:${name}`)
      .replace('<xades:CertificateValues>', '<xades:CompleteCertificateRefs/>$&'),
  )
  return [plain, archived, ...olderForms].map(bytesOf)
}

/** The document's own certificates serve as anchors, so that the code behind the trust checks is reached. */
export function run(input: Uint8Array): Promise<void> {
  const anchors = textOf(input).match(/(?<=X509Certificate>)[^<]+/g) ?? []
  return eachOf(
    () => describeXades(input),
    () => verifyXades(input, { insecureEmbeddedKey: true }),
    () => verifyXades(input, { trust: { anchors }, timestampTrust: { anchors }, requireLevel: 'LTA' }),
    () => extendXades(input, { level: 'LT' }),
  )
}
