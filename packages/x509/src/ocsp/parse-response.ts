// The structure of an OCSP response: RFC 6960 section 4.2.1. pkijs reads the signed data. The envelope is opened here,
// because its signature covers the octets as they were written, and one odd certificate must not spoil the rest.
import { BIT_STRING, encode, encodeOid, OCTET_STRING, SEQUENCE } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { type Extension, ResponseData, type SingleResponse } from 'pkijs'
import { readUsableCertificates } from '../certificate/read-certificates.js'
import { childrenOf, contentOf, decode, serialNumberOf, tagged } from '../encoding/asn1.js'
import { ENUMERATED, readEach, readTime } from '../encoding/values.js'
import { checkLimit } from '../errors.js'
import { digestOfOid } from '../signature/algorithms.js'
import { type OcspAnswer, type OcspFailure, OcspResponse } from './ocsp-response.js'

const LARGEST_RESPONSE = 2 ** 20
const MOST_CERTIFICATES = 100
const BASIC_RESPONSE = '1.3.6.1.5.5.7.48.1.1'
const STATUS_NAMES = ['successful', 'malformedRequest', 'internalError', 'tryLater', '4', 'sigRequired', 'unauthorized']
/** Nonce, CRL references, archive cutoff and the extended meaning of revoked: none of them weakens an answer. */
const KNOWN_EXTENSIONS = [2, 3, 6, 9].map((number) => `1.3.6.1.5.5.7.48.1.${number}`)

export function parseResponse(bytes: Uint8Array): OcspResponse | OcspFailure {
  checkLimit('An OCSP response', bytes.length, LARGEST_RESPONSE, 'bytes')
  const der = new BerReader(bytes).element(SEQUENCE)
  const fields = BerReader.open(der)
  if (fields.peek() !== ENUMERATED) {
    const responseBytes = encode(SEQUENCE, encodeOid(BASIC_RESPONSE), encode(OCTET_STRING, der))
    return parseBasic(der, encode(SEQUENCE, encode(ENUMERATED, [0]), encode(0xa0, responseBytes)))
  }
  const status = fields.contents()
  if (status.length !== 1) fields.fail('the status is not a small number')
  if (status[0] !== 0) return { failure: STATUS_NAMES[status[0]] ?? `${status[0]}` }
  const responseBytes = fields.enter(0xa0).enter()
  if (responseBytes.oid() !== BASIC_RESPONSE) fields.fail('it is not a basic response')
  return parseBasic(responseBytes.contents(OCTET_STRING), der)
}

function parseBasic(basic: Uint8Array, der: Uint8Array): OcspResponse {
  const fields = BerReader.open(basic)
  const [data, algorithm, bits] = [fields.element(SEQUENCE), fields.element(SEQUENCE), fields.contents(BIT_STRING)]
  const carried = readEach(fields.optional(0xa0)?.enter(), (list) => list.element())
  checkLimit('An OCSP response', carried.length, MOST_CERTIFICATES, 'certificates')

  const { producedAt, responses, responseExtensions } = new ResponseData({ schema: decode(data) })
  const owner = `The OCSP response dated ${producedAt.toISOString()}`
  return new OcspResponse({
    der,
    producedAt,
    certificates: readUsableCertificates(carried),
    answers: responses.flatMap((single) => answerOf(single, unknownCritical(responseExtensions)) ?? []),
    signature: { owner, data, algorithm, value: bits[0] === 0 ? bits.subarray(1) : undefined },
  })
}

function unknownCritical(extensions: readonly Extension[] = []): string | undefined {
  return extensions.find(({ critical, extnID }) => critical && !KNOWN_EXTENSIONS.includes(extnID))?.extnID
}

/** An answer whose CertID uses an unknown hash can be matched with no certificate, and is left out. */
function answerOf(single: SingleResponse, unknownInResponse: string | undefined): OcspAnswer | undefined {
  const { certID, thisUpdate, nextUpdate, singleExtensions } = single
  const hash = digestOfOid(certID.hashAlgorithm.algorithmId)
  if (!hash) return undefined
  const [issuerNameHash, issuerKeyHash] = [certID.issuerNameHash, certID.issuerKeyHash].map(contentOf)
  return {
    id: { hash, issuerNameHash, issuerKeyHash, serialNumber: serialNumberOf(certID.serialNumber) },
    status: statusOf(single),
    thisUpdate,
    nextUpdate,
    unknownCritical: unknownInResponse ?? unknownCritical(singleExtensions),
  }
}

function statusOf({ certStatus }: SingleResponse): OcspAnswer['status'] {
  if (certStatus.idBlock.tagNumber !== 1) return certStatus.idBlock.tagNumber === 0 ? 'good' : 'unknown'
  const reason = tagged(certStatus, 0)
  return {
    date: readTime(new BerReader(childrenOf(certStatus)[0].valueBeforeDecodeView)),
    reason: reason ? contentOf(childrenOf(reason)[0])[0] : 0,
  }
}
