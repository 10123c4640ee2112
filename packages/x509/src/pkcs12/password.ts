// What a password does in a PKCS#12 file: the MAC (RFC 7292 section 5.1) and the encryption (appendix C, and PBES2).

import { digestMethod, digestMethods, hmac, SHA1 } from '@xmlseal/digest'
import { lazyModule, type Steps, waitFor } from '@xmlseal/digest/internal'
import { decryptCbc, decryptPbes2 } from '@xmlseal/keys/ciphers'
import { type AsnType, Integer } from 'asn1js'
import { as, childrenOf, decode, octetsOf, oidOf } from '../encoding/asn1.js'
import { equalBytes, toLatin1 } from '../encoding/bytes.js'
import { isCoded, X509Error } from '../errors.js'
import { type Derivation, deriveBytes, PURPOSE } from './key-derivation.js'

/** Over the whole file. Bouncy Castle, the most demanding writer, needs about four million. */
const MAX_ITERATIONS = 5_000_000
const PBES2 = '1.2.840.113549.1.5.13'
const PBKDF2 = '1.2.840.113549.1.5.12'

const loadRc2 = lazyModule(() => import('./rc2.js'))

const LEGACY_SCHEMES = new Map([
  ['1.2.840.113549.1.12.1.3', { cipher: '3DES', keyLength: 24 }],
  ['1.2.840.113549.1.12.1.4', { cipher: '3DES', keyLength: 16 }],
  ['1.2.840.113549.1.12.1.5', { cipher: 'RC2', keyLength: 16 }],
  ['1.2.840.113549.1.12.1.6', { cipher: 'RC2', keyLength: 5 }],
])

function toBmpString(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length + 2))
  for (let index = 0; index < text.length; index++) view.setUint16(2 * index, text.charCodeAt(index))
  return new Uint8Array(view.buffer)
}

function unsupported(what: string): X509Error {
  const remedy = 'Export it again with the defaults of "openssl pkcs12 -export".'
  return new X509Error('ERR_UNSUPPORTED', `The PKCS#12 file uses ${what}, which is not supported. ${remedy}`)
}

export class Password {
  readonly #utf8: Uint8Array
  /** The BMPStrings that writers make of it, the likeliest first. */
  readonly #spellings: Uint8Array[]
  readonly #wasGiven: boolean
  #isProven = false
  #iterationsLeft = MAX_ITERATIONS

  constructor(passphrase: string | Uint8Array | undefined) {
    this.#wasGiven = passphrase !== undefined
    this.#utf8 = typeof passphrase === 'object' ? new Uint8Array(passphrase) : new TextEncoder().encode(passphrase)
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(this.#utf8)
    // OpenSSL before 1.1 widened each octet, and no password at all is written with or without the terminator.
    this.#spellings = [...new Set([text, toLatin1(this.#utf8)])].map(toBmpString)
    if (text === '') this.#spellings.push(new Uint8Array())
  }

  checkMac(macData: AsnType, content: Uint8Array): void {
    const [digestInfo, salt, iterations] = childrenOf(macData)
    const [algorithm, expected] = childrenOf(digestInfo)
    const oid = oidOf(childrenOf(algorithm)[0])
    const hash = digestMethods.find((method) => method.oid === oid)
    if (!hash) throw unsupported(`the MAC algorithm ${oid}`)
    const index = this.#spellings.findIndex((password) => {
      const derivation = { hash, password, salt: octetsOf(salt), iterations: iterations ? countOf(iterations) : 1 }
      return equalBytes(hmac(hash.uri, this.#derive(derivation, PURPOSE.mac, hash.length), content), octetsOf(expected))
    })
    if (index < 0) throw this.#wrong()
    this.#spellings.unshift(...this.#spellings.splice(index, 1))
    this.#isProven = true
  }

  /** The structure that `data` holds. One wrong password in 256 leaves valid padding, and shows only in that. */
  *decrypt(algorithm: AsnType, data: Uint8Array): Steps<AsnType> {
    const [identifier, parameters] = childrenOf(algorithm)
    const oid = oidOf(identifier)
    for (const password of oid === PBES2 ? [this.#utf8] : this.#spellings) {
      try {
        return decode(yield* this.#decryptWith(password, oid, parameters, data))
      } catch (error) {
        if (isCoded(error)) throw error
      }
    }
    throw this.#wrong()
  }

  *#decryptWith(password: Uint8Array, oid: string, parameters: AsnType, data: Uint8Array): Steps<Uint8Array> {
    if (oid === PBES2) {
      const [kdf, kdfParameters] = childrenOf(childrenOf(parameters)[0])
      if (oidOf(kdf) === PBKDF2) this.#spend(countOf(childrenOf(kdfParameters)[1]))
      return yield* waitFor('decryptPbes2', decryptPbes2(parameters.valueBeforeDecodeView, password, data))
    }
    const scheme = LEGACY_SCHEMES.get(oid)
    if (!scheme) throw unsupported(`the encryption ${oid}`)
    const [salt, iterations] = childrenOf(parameters)
    const derivation = { hash: digestMethod(SHA1), password, salt: octetsOf(salt), iterations: countOf(iterations) }
    const key = this.#derive(derivation, PURPOSE.key, scheme.keyLength)
    const iv = this.#derive(derivation, PURPOSE.iv, 8)
    if (scheme.cipher === '3DES') return yield* waitFor('decryptCbc', decryptCbc('3DES', key, iv, data))
    const { decryptRc2 } = yield* loadRc2()
    return decryptRc2(key, iv, data)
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
