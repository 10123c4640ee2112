// The SignerInfo of a timestamp token: RFC 5652 sections 5.3 and 5.4.
import { SHA1, SHA256 } from '@xmlseal/digest'
import { encode, encodeOid, OCTET_STRING, SEQUENCE } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import type { AsnType } from 'asn1js'
import { type Attribute, IssuerAndSerialNumber, SignerInfo } from 'pkijs'
import type { Certificate } from '../certificate/certificate.js'
import { SUBJECT_KEY_IDENTIFIER } from '../certificate/extension-types.js'
import { decode, octetsOf, oidOf, serialNumberOf } from '../encoding/asn1.js'
import { compareBytes, equalBytes } from '../encoding/bytes.js'
import { readEach, SET } from '../encoding/values.js'
import { X509Error } from '../errors.js'
import { digestOfOid, KEY_ALGORITHMS, SIGNATURE_ALGORITHMS } from '../signature/algorithms.js'
import type { EssCertId, TokenSigner } from './timestamp.js'

export const TST_INFO = '1.2.840.113549.1.9.16.1.4'
const CONTENT_TYPE = '1.2.840.113549.1.9.3'
const MESSAGE_DIGEST = '1.2.840.113549.1.9.4'
/** The two ESS attributes, each with the hash that it uses unless it names one. */
const SIGNING_CERTIFICATE = [
  ['1.2.840.113549.1.9.16.2.12', SHA1],
  ['1.2.840.113549.1.9.16.2.47', SHA256],
]

export function knownDigest(oid: string): string {
  const method = digestOfOid(oid)
  if (method) return method
  throw new X509Error('ERR_UNSUPPORTED', `The timestamp uses the digest algorithm ${oid}, which is not supported.`)
}

/** `owner` starts the sentence of an error. */
export function parseSigner(der: Uint8Array, content: Uint8Array, owner: string): TokenSigner {
  // The unsigned attributes after these six fields say nothing about the token, and may be large.
  const reader = BerReader.open(der)
  const fields = Array.from({ length: 6 }, () => reader.element())
  const [, , , signedAttributes, signatureAlgorithm] = fields
  const { sid, digestAlgorithm, signedAttrs, signature } = new SignerInfo({
    schema: decode(encode(SEQUENCE, ...fields)),
  })
  const attributes = signedAttrs?.attributes ?? []
  if (oidOf(onlyValue(attributes, CONTENT_TYPE)) !== TST_INFO)
    throw new Error('The signed content type is not TSTInfo.')

  const hash = knownDigest(digestAlgorithm.algorithmId)
  const value = octetsOf(signature)
  return {
    content,
    contentHash: hash,
    contentDigest: octetsOf(onlyValue(attributes, MESSAGE_DIGEST)),
    signatures: signedEncodings(signedAttributes).flatMap((data) =>
      possibleAlgorithms(signatureAlgorithm, hash).map((algorithm) => ({
        owner,
        data,
        algorithm,
        value,
        cmsHash: hash,
      })),
    ),
    essIds: SIGNING_CERTIFICATE.flatMap(([type, defaultHash]) => {
      const attribute = onlyValue(attributes, type)
      return attribute ? readEssId(attribute.valueBeforeDecodeView, defaultHash) : []
    }),
    isNamed: signerTest(sid),
  }
}

function onlyValue(attributes: readonly Attribute[], wanted: string): AsnType | undefined {
  const values = attributes.flatMap(({ type, values }) => (type === wanted ? values : []))
  if (values.length > 1) throw new Error(`The signed attribute ${wanted} has several values.`)
  return values[0]
}

/** CMS signs the attributes in DER order. Of the authorities that write another order, some sign that one. */
function signedEncodings(signedAttributes: Uint8Array): Uint8Array[] {
  const members = readEach(new BerReader(signedAttributes).enter(0xa0), (list) => list.element())
  const [asWritten, sorted] = [members, members.toSorted(compareBytes)].map((order) => encode(SET, ...order))
  return equalBytes(asWritten, sorted) ? [asWritten] : [asWritten, sorted]
}

/** Where the signature algorithm names another hash than the signer's digest method, either may have been used. */
function possibleAlgorithms(stated: Uint8Array, hash: string): Uint8Array[] {
  const oid = BerReader.open(stated).oid()
  const [, keyType, statedHash] = SIGNATURE_ALGORITHMS.find(([known]) => known === oid) ?? []
  const [keyOid] = [...KEY_ALGORITHMS].find(([, type]) => type === keyType) ?? []
  return keyOid && statedHash !== hash ? [stated, encode(SEQUENCE, encodeOid(keyOid))] : [stated]
}

/** The first identifier of the list is the signer's. Its issuer and serial number add nothing to its digest. */
function readEssId(signingCertificate: Uint8Array, defaultHash: string): EssCertId {
  const id = BerReader.open(signingCertificate).enter().enter()
  const algorithm = id.optional(SEQUENCE)
  return { hash: algorithm ? knownDigest(algorithm.oid()) : defaultHash, digest: id.contents(OCTET_STRING) }
}

/** It only narrows down the keys to try, so the serial number does without the issuer's name. */
function signerTest(sid: IssuerAndSerialNumber | AsnType): (certificate: Certificate) => boolean {
  if (sid instanceof IssuerAndSerialNumber) {
    const wanted = serialNumberOf(sid.serialNumber)
    return ({ serialNumber }) => serialNumber === wanted
  }
  const wanted = octetsOf(sid)
  return ({ extensions }) => equalBytes(extensions.hint(SUBJECT_KEY_IDENTIFIER) ?? new Uint8Array(), wanted)
}
