// What DerivedKey and EncryptedKey share.

import { type DigestMethod, digestMethod } from '@xmlseal/digest'
import { signatureMethod } from '@xmlseal/keys'
import { snapshotKeyInput } from '@xmlseal/keys/internal'
import { type Element, XmlError } from '@xmlseal/xml-nodeset'
import { checkedBytes } from '../syntax.js'

export const XENC = 'http://www.w3.org/2001/04/xmlenc#'
export const XENC11 = 'http://www.w3.org/2009/xmlenc11#'

/** The document chooses the length, and a forger would choose one that can be guessed. */
const SHORTEST_SECRET = 16

export function checkSecretLength(length: number, element?: Element): void {
  if (length >= SHORTEST_SECRET) return
  const message = `A secret of ${length} octets could be guessed. It must have at least ${SHORTEST_SECRET}.`
  throw new XmlError('ERR_KEY', message, element?.position)
}

export const unsupported = (element: Element, problem: string): XmlError =>
  new XmlError('ERR_UNSUPPORTED', problem, element.position)

/** Collisions do these constructions no harm, so SHA-1, which is their default, needs no allowance. */
export function hashOf(uri: string): DigestMethod {
  const hash = digestMethod(uri)
  if (hash.weakness !== 'broken') return hash
  throw new XmlError('ERR_UNSUPPORTED', `${hash.name} is not supported for deriving or encrypting keys. Use SHA-256.`)
}

export function hashOfHmac(uri: string): DigestMethod {
  const { keyType, hash } = signatureMethod(uri)
  if (keyType === 'secret' && hash) return hashOf(hash)
  throw new XmlError('ERR_KEY', `The method ${uri} is not an HMAC, so it takes no secret.`)
}

/** Copies the bytes among the options, which the caller may change while a call waits. */
export function ownCopy<Options extends object>(options: Options | undefined): Options {
  const copy: Record<string, unknown> = {}
  for (const name in options) copy[name] = snapshotKeyInput(options[name])
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(options ?? {}))
}

export const passwordBytes = (password: string | Uint8Array): Uint8Array =>
  checkedBytes(typeof password === 'string' ? new TextEncoder().encode(password) : password, 'a password as bytes')
