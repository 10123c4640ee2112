// The structure of a PKCS#12 file: RFC 7292 section 4. pkijs's classes for it refuse a file over one bag of a kind
// that they do not know, so the tree is walked here.
import type { Steps } from '@xmlseal/digest/internal'
import { type AsnType, BmpString } from 'asn1js'
import { childrenOf, decode, octetsOf, oidOf, tagged } from '../encoding/asn1.js'
import { X509Error } from '../errors.js'
import type { Password } from './password.js'

const DATA = '1.2.840.113549.1.7.1'
const ENCRYPTED_DATA = '1.2.840.113549.1.7.6'
const KEY_BAG = '1.2.840.113549.1.12.10.1.1'
const SHROUDED_KEY_BAG = '1.2.840.113549.1.12.10.1.2'
const CERT_BAG = '1.2.840.113549.1.12.10.1.3'
const SAFE_CONTENTS_BAG = '1.2.840.113549.1.12.10.1.6'
const X509_CERTIFICATE = '1.2.840.113549.1.9.22.1'
const FRIENDLY_NAME = '1.2.840.113549.1.9.20'

export interface Bags {
  readonly keys: { readonly pkcs8: Uint8Array; readonly name: string | undefined }[]
  readonly certificates: Uint8Array[]
}

export function* openBags(pfx: Uint8Array, password: Password): Steps<Bags> {
  const [, authSafe, macData] = childrenOf(decode(pfx))
  const { type, value } = typed(authSafe)
  if (type !== DATA) throw withoutPassword()
  const content = octetsOf(value)
  if (macData) password.checkMac(macData, content)

  const bags: Bags = { keys: [], certificates: [] }
  for (const contentInfo of childrenOf(decode(content)))
    yield* collect(yield* openSafe(contentInfo, password), password, bags)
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

function* collect(safeContents: AsnType, password: Password, bags: Bags): Steps<void> {
  for (const bag of childrenOf(safeContents)) {
    const { type, value } = typed(bag)
    if (type === KEY_BAG) bags.keys.push({ pkcs8: value.valueBeforeDecodeView, name: friendlyName(bag) })
    if (type === SHROUDED_KEY_BAG) {
      const [algorithm, data] = childrenOf(value)
      const key = yield* password.decrypt(algorithm, octetsOf(data))
      bags.keys.push({ pkcs8: key.valueBeforeDecodeView, name: friendlyName(bag) })
    }
    if (type === CERT_BAG && typed(value).type === X509_CERTIFICATE)
      bags.certificates.push(octetsOf(typed(value).value))
    if (type === SAFE_CONTENTS_BAG) yield* collect(value, password, bags)
  }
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
