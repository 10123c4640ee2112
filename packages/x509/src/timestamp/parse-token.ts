// The structure of a timestamp reply and its token: RFC 3161 section 2.4.2, and RFC 5652 section 5. pkijs reads the
// status, the TSTInfo and the SignerInfo. The envelope is opened here, because pkijs's SignedData refuses a whole token
// for one odd certificate or one long CRL.
import { INTEGER, OCTET_STRING, OID, SEQUENCE } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { PKIStatusInfo, TSTInfo } from 'pkijs'
import { QC_STATEMENTS } from '../certificate/extension-types.js'
import { readUsableCertificates } from '../certificate/read-certificates.js'
import { quote } from '../certificate/refusal.js'
import { childrenOf, decode, octetsOf, serialNumberOf } from '../encoding/asn1.js'
import { BOOLEAN, readEach, readNamedBits, readPreciseTime, SET } from '../encoding/values.js'
import { checkLimit, X509Error } from '../errors.js'
import { knownDigest, parseSigner, TST_INFO } from './parse-signer.js'
import { Timestamp } from './timestamp.js'

const LARGEST_TOKEN = 16 * 2 ** 20
const MOST_CARRIED = 100
/** The fields of a TSTInfo up to its time. */
const REQUIRED_FIELDS = 5
const SIGNED_DATA = '1.2.840.113549.1.7.2'
/** A whole response (RFC 5940), and a basic one as ETSI's CAdES has it. */
const OCSP_FORMATS = ['1.3.6.1.5.5.7.16.2', '1.3.6.1.5.5.7.48.1.1']

const STATUS_NAMES = [
  'granted',
  'grantedWithMods',
  'rejection',
  'waiting',
  'revocationWarning',
  'revocationNotification',
]
const FAILURE_BITS = {
  badAlg: 0,
  badRequest: 2,
  badDataFormat: 5,
  timeNotAvailable: 14,
  unacceptedPolicy: 15,
  unacceptedExtension: 16,
  addInfoNotAvailable: 17,
  systemFailure: 25,
}

/** Reads a token, or a TimeStampResp that holds one. The result keeps `bytes`. */
export function parseTimestamp(bytes: Uint8Array): Timestamp {
  checkLimit('A timestamp', bytes.length, LARGEST_TOKEN, 'bytes')
  const der = new BerReader(bytes).element(SEQUENCE)
  const fields = BerReader.open(der)
  if (fields.peek() === OID) return parseToken(der)
  checkGranted(fields.element(SEQUENCE))
  return parseToken(fields.element(SEQUENCE))
}

function checkGranted(statusInfo: Uint8Array): void {
  const { status, statusStrings = [], failInfo } = new PKIStatusInfo({ schema: decode(statusInfo) })
  if (status === 0 || status === 1) return
  const bits = failInfo ? readNamedBits(new BerReader(failInfo.valueBeforeDecodeView)) : 0
  const failures = Object.entries(FAILURE_BITS).flatMap(([name, bit]) => (bits & (1 << bit) ? name : []))
  const words = [STATUS_NAMES[status] ?? `status ${status}`, ...failures].join(', ')
  const text =
    statusStrings.length > 0 ? ` It says: ${quote(statusStrings.map((line) => line.getValue()).join(' '))}.` : ''
  throw new X509Error('ERR_TIMESTAMP', `The timestamp authority did not grant the request (${words}).${text}`)
}

function parseToken(der: Uint8Array): Timestamp {
  const contentInfo = BerReader.open(der)
  if (contentInfo.oid() !== SIGNED_DATA) contentInfo.fail('it is not signed data')
  const fields = contentInfo.enter(0xa0).enter()
  fields.skip(INTEGER)
  fields.skip(SET)
  const encapsulated = fields.enter()
  if (encapsulated.oid() !== TST_INFO) fields.fail('its content is not a TSTInfo')
  const content = encapsulated.enter(0xa0).contents(OCTET_STRING)
  const certificates = readCarried(fields.optional(0xa0), 'certificates')
  const statuses = readCarried(fields.optional(0xa1), 'CRLs and OCSP responses')
  const signers = fields.enter(SET)
  const signerInfo = signers.element(SEQUENCE)
  signers.end()

  const info = parseInfo(content)
  return new Timestamp({
    ...info,
    der,
    certificates: readUsableCertificates(certificates.filter(([tag]) => tag === SEQUENCE)),
    crls: statuses.filter(([tag]) => tag === SEQUENCE),
    ocspResponses: statuses.filter(([tag]) => tag === 0xa1).flatMap(ocspResponseIn),
    signer: parseSigner(signerInfo, content, `The timestamp dated ${info.time.toISOString()}`),
  })
}

function readCarried(list: BerReader | undefined, what: string): Uint8Array[] {
  let count = 0
  return readEach(list, (items) => {
    checkLimit('A timestamp', ++count, MOST_CARRIED, what)
    return items.element()
  })
}

function ocspResponseIn(otherRevocationInfo: Uint8Array): Uint8Array[] {
  const fields = new BerReader(otherRevocationInfo).enter(0xa1)
  return OCSP_FORMATS.includes(fields.oid()) ? [fields.element()] : []
}

function parseInfo(content: Uint8Array) {
  const schema = decode(content)
  const fields = childrenOf(schema)
  // The accuracy, the ordering and the authority's name are not used, and pkijs refuses some forms of them.
  const optional = fields.splice(REQUIRED_FIELDS)
  fields.push(...optional.filter(({ valueBeforeDecodeView: [tag] }) => ![SEQUENCE, BOOLEAN, 0xa0].includes(tag)))
  const { version, policy, messageImprint, serialNumber, nonce, extensions = [] } = new TSTInfo({ schema })
  if (version !== 1) throw new Error('The version of the TSTInfo is not 1.')
  return {
    // asn1js loses a millisecond of some fractions, and misreads offsets.
    time: readPreciseTime(new BerReader(fields[4].valueBeforeDecodeView)),
    digestMethod: knownDigest(messageImprint.hashAlgorithm.algorithmId),
    digest: octetsOf(messageImprint.hashedMessage),
    policy,
    serialNumber: serialNumberOf(serialNumber),
    nonce: nonce && serialNumberOf(nonce),
    unknownCritical: extensions.find(({ critical, extnID }) => critical && extnID !== QC_STATEMENTS.oid)?.extnID,
  }
}
