// The two static functions of SignedXml that write and read KeyInfo.
import { elementsIn } from './dom/nodes.js'
import { certificatesIn, toPem } from './pem.js'
import type { GetKeyInfoContentArgs } from './types.js'

export const noop = (): null => null

export function getKeyInfoContent({ publicCert, prefix }: GetKeyInfoContentArgs = {}): string | null {
  const text = Buffer.isBuffer(publicCert) ? publicCert.toString('latin1') : publicCert
  const certificates = typeof text === 'string' ? certificatesIn(text) : []
  if (certificates.length === 0) return null
  const ds = prefix ? `${prefix}:` : ''
  const content = certificates.map((base64) => `<${ds}X509Certificate>${base64}</${ds}X509Certificate>`)
  return `<${ds}X509Data>${content.join('')}</${ds}X509Data>`
}

export function getCertFromKeyInfo(keyInfo?: Node | null): string | null {
  const certificate = keyInfo && elementsIn(keyInfo).find(({ localName }) => localName === 'X509Certificate')
  return certificate ? toPem(certificate.textContent ?? '', 'CERTIFICATE') : null
}
