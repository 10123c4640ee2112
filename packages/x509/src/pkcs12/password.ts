// What a password does in a PKCS#12 file: the MAC (RFC 7292 section 5.1, or PBMAC1 of RFC 9579) and the encryption
// (RFC 7292 appendix C, or PBES2).
import { digestMethod, digestMethods, hmac, SHA1, SHA224, SHA256, SHA384, SHA512 } from '@xmlseal/digest'
import { lazyModule, type Steps } from '@xmlseal/digest/internal'
import { decryptCbcSteps, decryptPbes2Steps, pbkdf2Steps } from '@xmlseal/keys/internal'
import { type AsnType, Integer, Sequence } from 'asn1js'
import { as, childrenOf, decode, octetsOf, oidOf } from '../encoding/asn1.js'
import { decodeStrictly, equalBytes, fromLatin1, toLatin1 } from '../encoding/bytes.js'
import { isCoded, X509Error } from '../errors.js'
import { type Derivation, deriveBytes, PURPOSE } from './key-derivation.js'

/** Over the whole file. Bouncy Castle, the most demanding writer, needs about four million. */
const MAX_ITERATIONS = 5_000_000
const PBKDF2 = '1.2.840.113549.1.5.12'
const PBES2 = '1.2.840.113549.1.5.13'
const PBMAC1 = '1.2.840.113549.1.5.14'
/** RFC 9579 section 9: with a shorter key, the MAC could be forged without the password. */
const SHORTEST_MAC_KEY = 20

const HMACS = new Map(
  [SHA1, SHA224, SHA256, SHA384, SHA512].map((hash, index) => [`1.2.840.113549.2.${7 + index}`, hash]),
)

const loadRc2 = lazyModule(() => import('./rc2.js'))

const LEGACY_SCHEMES = new Map([
  ['1.2.840.113549.1.12.1.3', { cipher: '3DES', keyLength: 24 }],
  ['1.2.840.113549.1.12.1.4', { cipher: '3DES', keyLength: 16 }],
  ['1.2.840.113549.1.12.1.5', { cipher: 'RC2', keyLength: 16 }],
  ['1.2.840.113549.1.12.1.6', { cipher: 'RC2', keyLength: 5 }],
])

function unsupported(what: string): X509Error {
  const remedy = 'Export it again with the defaults of "openssl pkcs12 -export".'
  return new X509Error('ERR_UNSUPPORTED', `The PKCS#12 file uses ${what}, which is not supported. ${remedy}`)
}

function hashOfHmac(algorithm: AsnType): string {
  const oid = oidOf(childrenOf(algorithm)[0])
  const hash = HMACS.get(oid)
  if (!hash) throw unsupported(`the MAC algorithm ${oid}`)
  return hash
}

/** Writers disagree on how to encode a password that is not ASCII, so each way is tried, the likeliest first. */
export class Password {
  /** For the derivation of RFC 7292, which takes text. */
  readonly #texts: (string | null)[]
  /** For PBKDF2, which takes octets. */
  readonly #encodings: Uint8Array[]
  readonly #wasGiven: boolean
  #isProven = false
  #iterationsLeft = MAX_ITERATIONS

  constructor(passphrase: string | Uint8Array | undefined) {
    this.#wasGiven = passphrase !== undefined
    const given = typeof passphrase === 'object' ? passphrase : new TextEncoder().encode(passphrase)
    // OpenSSL widens each octet of a password that is not UTF-8, and before 1.1 it did so with every password.
    const widened = toLatin1(given)
    const text = decodeStrictly('utf-8', given) ?? widened
    // An empty password is written with or without the terminator.
    this.#texts = text === '' ? ['', null] : [...new Set([text, widened])]
    const other = text === widened ? new TextEncoder().encode(text) : fromLatin1(text)
    this.#encodings = equalBytes(other, given) || /[\u0100-\uffff]/.test(text) ? [given] : [given, other]
  }

  *checkMac(macData: AsnType, content: Uint8Array): Steps<void> {
    const [digestInfo, salt, iterations] = childrenOf(macData)
    const [algorithm, value] = childrenOf(digestInfo)
    const [identifier, parameters] = childrenOf(algorithm)
    const [oid, expected] = [oidOf(identifier), octetsOf(value)]
    this.#isProven =
      oid === PBMAC1
        ? yield* this.#matchesPbmac1(parameters, content, expected)
        : this.#matchesMac(
            oid,
            { salt: octetsOf(salt), iterations: iterations ? countOf(iterations) : 1 },
            content,
            expected,
          )
    if (!this.#isProven) throw this.#wrong()
  }

  #matchesMac(
    oid: string,
    parameters: Pick<Derivation, 'salt' | 'iterations'>,
    content: Uint8Array,
    expected: Uint8Array,
  ): boolean {
    const hash = digestMethods.find((method) => method.oid === oid)
    if (!hash) throw unsupported(`the MAC algorithm ${oid}`)
    const index = this.#texts.findIndex((password) => {
      const key = this.#derive({ ...parameters, hash, password }, PURPOSE.mac, hash.length)
      return equalBytes(hmac(hash.uri, key, content), expected)
    })
    if (index > 0) this.#texts.unshift(...this.#texts.splice(index, 1))
    return index >= 0
  }

  *#matchesPbmac1(parameters: AsnType, content: Uint8Array, expected: Uint8Array): Steps<boolean> {
    const [derivation, scheme] = childrenOf(parameters)
    const [kdf, kdfParameters] = childrenOf(derivation)
    if (oidOf(kdf) !== PBKDF2) throw unsupported(`the key derivation ${oidOf(kdf)}`)
    const [salt, count, keyLength, prf] = childrenOf(kdfParameters)
    const [iterations, length] = [countOf(count), countOf(keyLength)]
    if (length < SHORTEST_MAC_KEY) throw unsupported(`a MAC key of ${length} octets`)
    const hash = prf instanceof Sequence ? hashOfHmac(prf) : SHA1
    for (const password of this.#encodings) {
      this.#spend(iterations * Math.ceil(length / digestMethod(hash).length))
      const key = yield* pbkdf2Steps(password, { hash, salt: octetsOf(salt), iterations, length })
      if (equalBytes(hmac(hashOfHmac(scheme), key, content), expected)) return true
    }
    return false
  }

  /** The structure that `data` holds. One wrong password in 256 leaves valid padding, and shows only in that. */
  *decrypt(algorithm: AsnType, data: Uint8Array): Steps<AsnType> {
    const [identifier, parameters] = childrenOf(algorithm)
    const oid = oidOf(identifier)
    const attempts =
      oid === PBES2
        ? this.#encodings.map((password) => this.#decryptPbes2(password, parameters, data))
        : this.#texts.map((password) => this.#decryptLegacy(password, oid, parameters, data))
    for (const attempt of attempts) {
      try {
        return as(Sequence, decode(yield* attempt))
      } catch (error) {
        if (isCoded(error)) throw error
      }
    }
    throw this.#wrong()
  }

  *#decryptPbes2(password: Uint8Array, parameters: AsnType, data: Uint8Array): Steps<Uint8Array> {
    const [kdf, kdfParameters] = childrenOf(childrenOf(parameters)[0])
    if (oidOf(kdf) === PBKDF2) this.#spend(countOf(childrenOf(kdfParameters)[1]))
    return yield* decryptPbes2Steps(parameters.valueBeforeDecodeView, password, data)
  }

  *#decryptLegacy(password: string | null, oid: string, parameters: AsnType, data: Uint8Array): Steps<Uint8Array> {
    const scheme = LEGACY_SCHEMES.get(oid)
    if (!scheme) throw unsupported(`the encryption ${oid}`)
    const [salt, iterations] = childrenOf(parameters)
    const derivation = { hash: digestMethod(SHA1), password, salt: octetsOf(salt), iterations: countOf(iterations) }
    const key = this.#derive(derivation, PURPOSE.key, scheme.keyLength)
    const iv = this.#derive(derivation, PURPOSE.iv, 8)
    if (scheme.cipher === '3DES') return yield* decryptCbcSteps('3DES', key, iv, data)
    return (yield* loadRc2()).decryptRc2(key, iv, data)
  }

  #derive(derivation: Derivation, purpose: number, length: number): Uint8Array {
    this.#spend(derivation.iterations * Math.ceil(length / derivation.hash.length))
    return deriveBytes(derivation, purpose, length)
  }

  #spend(iterations: number): void {
    this.#iterationsLeft -= iterations
    if (this.#iterationsLeft >= 0) return
    const message = `The PKCS#12 file needs more than the limit of ${MAX_ITERATIONS} iterations. Export it again with fewer.`
    throw new X509Error('ERR_LIMIT', message)
  }

  #wrong(): X509Error {
    if (this.#isProven) {
      const message =
        'The passphrase opens the PKCS#12 file but not all that is in it. Export it again with one password.'
      return new X509Error('ERR_KEY', message)
    }
    if (!this.#wasGiven) return new X509Error('ERR_KEY', 'The PKCS#12 file has a password. Give its passphrase.')
    return new X509Error(
      'ERR_KEY',
      'The passphrase is wrong: it does not open the PKCS#12 file, or the file is damaged.',
    )
  }
}

function countOf(element: AsnType): number {
  return Math.max(1, Number(as(Integer, element).toBigInt()))
}
