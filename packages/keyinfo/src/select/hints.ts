// Which certificates a hint or a KeyName points at.
import { digestMethod } from '@xmlseal/digest'
import { nameKey, parseName } from '@xmlseal/x509/names'
import { equalBytes } from '../bytes.js'
import type { CertificateHint } from '../key-info.js'
import type { KnownCertificate } from './known-certificate.js'

export type Test = (candidate: KnownCertificate) => boolean

const COMMON_NAME = '2.5.4.3'

/** Many signers write a name's parts in the certificate's order, which RFC 4514 reverses. Either will do for a hint. */
function spellings(text: string): string[] | undefined {
  try {
    const name = parseName(text)
    return [nameKey(name), nameKey([...name].reverse())]
  } catch {
    // XML Signature only recommends RFC 4514 for these names, so other text is no error.
    return undefined
  }
}

function isKnownDigest(algorithm: string): boolean {
  try {
    return digestMethod(algorithm) !== undefined
  } catch {
    return false
  }
}

/** Undefined when the hint cannot be understood. It then neither selects a certificate nor rules one out. */
export function hintTest(hint: CertificateHint): Test | undefined {
  switch (hint.type) {
    case 'ski':
      return ({ identity }) => equalBytes(hint.ski, identity.subjectKeyIdentifier)
    case 'digest':
      if (!isKnownDigest(hint.algorithm)) return undefined
      return (candidate) => equalBytes(hint.digest, candidate.digest(hint.algorithm))
    case 'subjectName': {
      const subject = spellings(hint.subject)
      return subject && (({ identity }) => subject.includes(identity.subjectKey))
    }
    case 'issuerSerial': {
      const issuer = spellings(hint.issuer)
      return ({ identity }) =>
        sameSerial(hint.serialNumber, identity.serialNumber) && (issuer?.includes(identity.issuerKey) ?? true)
    }
  }
}

/** Some signers read the octets of a negative serial number as unsigned. */
function sameSerial(written: bigint, actual: bigint): boolean {
  if (actual >= 0n || written < 0n) return written === actual
  return BigInt.asIntN(8 * Math.ceil(written.toString(16).length / 2), written) === actual
}

export const serialNumberTest =
  (written: bigint): Test =>
  ({ identity }) =>
    sameSerial(written, identity.serialNumber)

/** A KeyName selects the certificates that have it as their subject or their common name. */
export function keyNameTest(keyName: string): Test {
  const subject = keyName.includes('=') ? spellings(keyName) : undefined
  const commonName = keyName.trim()
  return ({ identity }) =>
    subject?.includes(identity.subjectKey) ||
    identity.subject.some((part) => part.some(({ type, value }) => type === COMMON_NAME && value === commonName))
}
