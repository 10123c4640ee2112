// RSASSA-PSS-params (RFC 4055 section 3.1).
import { digestMethod, digestMethods, SHA1 } from '@xmlseal/digest'
import { BerReader } from '../ber.js'
import { type DerReader, encode, encodeInteger, encodeOid, NULL, SEQUENCE } from '../der.js'
import { unsupported } from '../errors.js'
import type { PssParameters } from '../key/scheme.js'

const MGF1 = '1.2.840.113549.1.1.8'

function readHash(field: DerReader): string {
  const oid = field.enter().oid()
  const method = digestMethods.find((row) => row.oid === oid)
  if (!method) throw unsupported(`RSA-PSS with the hash ${oid} is not supported.`)
  return method.uri
}

function readMaskHash(field: DerReader): string {
  const mask = field.enter()
  if (mask.oid() !== MGF1) throw unsupported('RSA-PSS is supported with the mask generation function MGF1 only.')
  return readHash(mask)
}

/** Reads the parameters of an `id-RSASSA-PSS` algorithm identifier, as keys and certificates carry them. */
export function decodePssParameters(der: Uint8Array): PssParameters {
  const fields = BerReader.open(der, 'RSA-PSS parameter list', 'ERR_KEY')
  const [hash, mask, salt, trailer] = [0xa0, 0xa1, 0xa2, 0xa3].map((tag) => fields.optional(tag))
  fields.end()
  if (trailer && trailer.count() !== 1) throw unsupported('RSA-PSS is supported with the trailer field 1 only.')
  return {
    hash: hash ? readHash(hash) : SHA1,
    mgfHash: mask ? readMaskHash(mask) : SHA1,
    saltLength: salt ? salt.count() : 20,
  }
}

export const encodeHashIdentifier = (uri: string, withNull = true): Uint8Array =>
  encode(SEQUENCE, encodeOid(digestMethod(uri).oid), withNull ? encode(NULL) : [])

export const encodePssParameters = ({ hash, mgfHash, saltLength }: PssParameters): Uint8Array =>
  encode(
    SEQUENCE,
    encode(0xa0, encodeHashIdentifier(hash)),
    encode(0xa1, encode(SEQUENCE, encodeOid(MGF1), encodeHashIdentifier(mgfHash))),
    encode(0xa2, encodeInteger([saltLength >> 8, saltLength])),
  )
