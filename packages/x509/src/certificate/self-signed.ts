import { digest, SHA256 } from '@xmlseal/digest'
import {
  defaultSignatureMethod,
  importPrivateKey,
  type PrivateKeyInput,
  signatureMethodFor,
  signatureToDer,
} from '@xmlseal/keys'
import { randomBytes } from '@xmlseal/keys/ciphers'
import { BIT_STRING, encode, encodeInteger, encodeOid, NULL, OCTET_STRING, SEQUENCE } from '@xmlseal/keys/der'
import { encodeTime } from '../encoding/values.js'
import { checkArgument, isDate, X509Error } from '../errors.js'
import { encodeName } from '../names/name-der.js'
import { parseName } from '../names/name-text.js'
import { SIGNATURE_ALGORITHMS } from '../signature/algorithms.js'
import { Certificate } from './certificate.js'
import { BASIC_CONSTRAINTS, KEY_USAGE, SUBJECT_KEY_IDENTIFIER } from './extension-types.js'

const DAY = 86_400_000
const CRITICAL = [0x01, 0x01, 0xff]
const SIGNATURE_AND_NON_REPUDIATION = [6, 0b1100_0000]

/** The options of {@link createSelfSignedCertificate}. */
export interface SelfSignedOptions {
  /** As RFC 4514 text: `CN=Billing,O=Example,C=CH`. */
  readonly subject: string
  /** When it becomes valid. The default is now. */
  readonly notBefore?: Date
  /** How long it is valid. The default is 365 days. */
  readonly days?: number
}

/**
 * Makes a self-signed certificate for signing documents. It can be pinned or be its own trust anchor; it is not a CA.
 *
 * @example
 * const key = await generatePrivateKey({ type: 'ec' })
 * const { pem } = await createSelfSignedCertificate(key, { subject: 'CN=Billing' })
 */
export async function createSelfSignedCertificate(
  key: PrivateKeyInput,
  options: SelfSignedOptions,
): Promise<Certificate> {
  const { subject, notBefore = new Date(), days = 365 } = options ?? {}
  const name = parseName(subject)
  checkArgument(name.length > 0, 'The subject is empty. Give a name such as CN=Billing.')
  checkArgument(isDate(notBefore) && notBefore.getTime() >= 0, 'The option "notBefore" must be a Date from 1970 on.')
  const notAfter = new Date(notBefore.getTime() + (typeof days === 'number' ? days * DAY : Number.NaN))
  checkArgument(
    days > 0 && notAfter.getUTCFullYear() <= 9999,
    'The option "days" must be a positive number, and the period must end by the year 9999.',
  )

  const validity = encode(SEQUENCE, encodeTime(notBefore), encodeTime(notAfter))

  const privateKey = await importPrivateKey(key)
  const { publicKey } = privateKey
  if (!publicKey) throw new X509Error('ERR_KEY', 'The public half of this key is not known, so it cannot be certified.')
  const { type, spki } = publicKey
  const { hash } = defaultSignatureMethod(privateKey)
  const row = SIGNATURE_ALGORITHMS.find(([, keyType, digestUri]) => keyType === type && digestUri === hash)
  if (!row || publicKey.pss)
    throw new X509Error(
      'ERR_UNSUPPORTED',
      'A key that is only for RSA-PSS cannot get a self-signed certificate here. Use an ordinary RSA key.',
    )
  const algorithm = encode(SEQUENCE, encodeOid(row[0]), type === 'rsa' ? encode(NULL) : [])

  const extensions = [
    extension(BASIC_CONSTRAINTS.oid, CRITICAL, encode(SEQUENCE)),
    extension(KEY_USAGE.oid, CRITICAL, encode(BIT_STRING, SIGNATURE_AND_NON_REPUDIATION)),
    extension(SUBJECT_KEY_IDENTIFIER.oid, [], encode(OCTET_STRING, (await digest(SHA256, spki)).subarray(0, 20))),
  ]
  const toBeSigned = encode(
    SEQUENCE,
    encode(0xa0, encodeInteger([2])),
    encodeInteger(randomBytes(16)),
    algorithm,
    encodeName(name),
    validity,
    encodeName(name),
    spki,
    encode(0xa3, encode(SEQUENCE, ...extensions)),
  )
  const value = await signatureMethodFor(type, hash).sign(privateKey, toBeSigned)
  const signature = type === 'ec' || type === 'dsa' ? signatureToDer(value) : value
  return new Certificate(encode(SEQUENCE, toBeSigned, algorithm, encode(BIT_STRING, [0], signature)))
}

function extension(oid: string, critical: number[], value: Uint8Array): Uint8Array {
  return encode(SEQUENCE, encodeOid(oid), critical, encode(OCTET_STRING, value))
}
