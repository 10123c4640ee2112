// OpenPGP public key packets: RFC 9580 sections 4.2, 5.5.2, 5.5.4 and 5.5.5.
import { createDigest, SHA1, SHA256 } from '@xmlseal/digest'
import { curves, type KeyComponents } from '@xmlseal/keys'
import { encode, encodeOid, OID } from '@xmlseal/keys/der'
import { XmlError } from '@xmlseal/xml-nodeset'
import { equalBytes } from '../bytes.js'

const PUBLIC_KEY_TAGS = [6, 14]
const SECRET_KEY_TAGS = [5, 7]
const ED25519_LEGACY = '1.3.6.1.4.1.11591.15.1'

export interface PgpKey {
  /** Undefined for an algorithm or a curve that cannot sign XML. */
  readonly components: KeyComponents | undefined
  /** Its names: its key ID, the short form of that, and its fingerprint. */
  readonly ids: readonly Uint8Array[]
}

const badPacket = (problem: string): XmlError => new XmlError('ERR_KEY', `The PGPKeyPacket ${problem}.`)

class Cursor {
  private at = 0

  constructor(private readonly octets: Uint8Array) {}

  get left(): number {
    return this.octets.length - this.at
  }

  take(length: number): Uint8Array {
    if (length > this.left) throw badPacket('is cut short')
    this.at += length
    return this.octets.subarray(this.at - length, this.at)
  }

  number(length = 1): number {
    return this.take(length).reduce((value, octet) => value * 256 + octet, 0)
  }

  multiprecisionInteger(): Uint8Array {
    return this.take(Math.ceil(this.number(2) / 8))
  }
}

function readHeader(cursor: Cursor): [tag: number, length: number] {
  const first = cursor.number()
  if (first < 0x80) throw badPacket('is not a binary OpenPGP packet')
  if (first < 0xc0) return [(first >> 2) & 15, (first & 3) === 3 ? cursor.left : cursor.number(1 << (first & 3))]
  const length = cursor.number()
  if (length < 192) return [first & 63, length]
  if (length < 224) return [first & 63, (length - 192) * 256 + cursor.number() + 192]
  if (length < 255) throw badPacket('has a partial length, which only data packets may have')
  return [first & 63, cursor.number(4)]
}

/** The bodies of the primary key and the subkeys. User IDs and signatures are passed over. */
export function* publicKeyPackets(packets: Uint8Array): Generator<Uint8Array> {
  for (const cursor = new Cursor(packets); cursor.left > 0; ) {
    const [tag, length] = readHeader(cursor)
    if (SECRET_KEY_TAGS.includes(tag)) throw badPacket('holds a secret key. Export the public key alone')
    const body = cursor.take(length)
    if (PUBLIC_KEY_TAGS.includes(tag)) yield body
  }
}

function readMaterial(algorithm: number, cursor: Cursor): KeyComponents | undefined {
  const next = () => cursor.multiprecisionInteger()
  if (algorithm === 1 || algorithm === 3) return { type: 'rsa', n: next(), e: next() }
  if (algorithm === 17) return { type: 'dsa', p: next(), q: next(), g: next(), y: next() }
  if (algorithm === 27) return { type: 'ed25519', raw: cursor.take(32) }
  if (algorithm === 28) return { type: 'ed448', raw: cursor.take(57) }
  if (algorithm !== 19 && algorithm !== 22) return undefined

  const encodedOid = encode(OID, cursor.take(cursor.number()))
  const isCurve = (oid: string) => equalBytes(encodedOid, encodeOid(oid))
  if (algorithm === 22) return isCurve(ED25519_LEGACY) ? { type: 'ed25519', raw: next().subarray(1) } : undefined
  const curve = curves.find(({ oid }) => isCurve(oid))
  return curve && { type: 'ec', curve: curve.oid, point: next() }
}

/** Undefined for a version that is not known. */
export function readPgpKey(body: Uint8Array): PgpKey | undefined {
  const cursor = new Cursor(body)
  const version = cursor.number()
  if (version < 2 || version > 6) return undefined
  // The time of creation and, before version 4, the days of validity.
  cursor.take(version < 4 ? 6 : 4)
  const algorithm = cursor.number()
  if (version > 4) cursor.take(4)
  const components = readMaterial(algorithm, cursor)
  if (version < 4)
    return components?.type === 'rsa' ? { components, ids: [-8, -4].map((at) => components.n.subarray(at)) } : undefined

  const length = [24, 16, 8, 0].slice(version === 4 ? 2 : 0).map((shift) => body.length >> shift)
  const hash = createDigest(version === 4 ? SHA1 : SHA256)
  hash.update(Uint8Array.of(0x95 + version, ...length))
  hash.update(body)
  const fingerprint = hash.digest()
  const keyId = version === 4 ? fingerprint.subarray(-8) : fingerprint.subarray(0, 8)
  return { components, ids: [keyId, keyId.subarray(4), fingerprint] }
}
