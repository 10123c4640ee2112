// The structure of a PKCS#12 file: RFC 7292 section 4. pkijs's classes for it refuse a file over one bag of a kind
// that they do not know, so the tree is walked here.
import type { Steps } from '@xmlseal/digest/internal'
import { BerReader } from '@xmlseal/keys/internal'
import { type AsnType, BmpString } from 'asn1js'
import { isRefusal } from '../certificate/refusal.js'
import { childrenOf, decode, octetsOf, oidOf, tagged } from '../encoding/asn1.js'
import { X509Error } from '../errors.js'
import { Password } from './password.js'

const DATA = '1.2.840.113549.1.7.1'
const ENCRYPTED_DATA = '1.2.840.113549.1.7.6'
const KEY_BAG = '1.2.840.113549.1.12.10.1.1'
const SHROUDED_KEY_BAG = '1.2.840.113549.1.12.10.1.2'
const CERT_BAG = '1.2.840.113549.1.12.10.1.3'
const SAFE_CONTENTS_BAG = '1.2.840.113549.1.12.10.1.6'
const X509_CERTIFICATE = '1.2.840.113549.1.9.22.1'
const FRIENDLY_NAME = '1.2.840.113549.1.9.20'

/** A key that is still encrypted: only the keys that are asked for need to open. */
export interface KeyBag {
  readonly name: string | undefined
  pkcs8(): Steps<Uint8Array>
}

export interface Bags {
  readonly keys: KeyBag[]
  readonly certificates: Uint8Array[]
  /** Why parts of the file could not be opened. They matter only if what is wanted is not in the other parts. */
  readonly faults: X509Error[]
}

export function* openBags(pfx: Uint8Array, passphrase: string | Uint8Array | undefined): Steps<Bags> {
  const password = new Password(passphrase)
  const [, authSafe, macData] = childrenOf(decode(new BerReader(pfx).element()))
  const { type, value } = typed(authSafe)
  if (type !== DATA) throw withoutPassword()
  const content = octetsOf(value)
  if (macData) yield* password.checkMac(macData, content)

  const bags: Bags = { keys: [], certificates: [], faults: [] }
  for (const contentInfo of childrenOf(decode(content))) {
    try {
      collect(yield* openSafe(contentInfo, password), password, bags)
    } catch (error) {
      if (!isRefusal(error)) throw error
      bags.faults.push(error)
    }
  }
  return bags
}

/** A ContentInfo, a SafeBag or a CertBag: an identifier, and a value under `[0]`. */
function typed(element: AsnType): { type: string; value: AsnType } {
  const [type, value] = childrenOf(element)
  return { type: oidOf(type), value: childrenOf(value)[0] }
}

function* openSafe(contentInfo: AsnType, password: Password): Steps<AsnType> {
  const { type, value } = typed(contentInfo)
  if (type === DATA) return decode(octetsOf(value))
  if (type !== ENCRYPTED_DATA) throw withoutPassword()
  const encrypted = childrenOf(value)[1]
  return yield* password.decrypt(childrenOf(encrypted)[1], octetsOf(tagged(encrypted, 0)))
}

function collect(safeContents: AsnType, password: Password, bags: Bags): void {
  for (const bag of childrenOf(safeContents)) {
    const { type, value } = typed(bag)
    if (type === KEY_BAG || type === SHROUDED_KEY_BAG) {
      bags.keys.push({ name: friendlyName(bag), pkcs8: () => openKey(type, value, password) })
    }
    if (type === CERT_BAG && typed(value).type === X509_CERTIFICATE)
      bags.certificates.push(octetsOf(typed(value).value))
    if (type === SAFE_CONTENTS_BAG) collect(value, password, bags)
  }
}

function* openKey(type: string, value: AsnType, password: Password): Steps<Uint8Array> {
  if (type === KEY_BAG) return value.valueBeforeDecodeView
  const [algorithm, data] = childrenOf(value)
  return (yield* password.decrypt(algorithm, octetsOf(data))).valueBeforeDecodeView
}

function friendlyName(bag: AsnType): string | undefined {
  const [, , attributes] = childrenOf(bag)
  const attribute =
    attributes &&
    childrenOf(attributes)
      .map(childrenOf)
      .find(([type]) => oidOf(type) === FRIENDLY_NAME)
  const name = attribute && childrenOf(attribute[1])[0]
  return name instanceof BmpString ? name.getValue() : undefined
}

function withoutPassword(): X509Error {
  const message =
    'The PKCS#12 file is protected by a public key, which is not supported. Export it again with a password.'
  return new X509Error('ERR_UNSUPPORTED', message)
}
