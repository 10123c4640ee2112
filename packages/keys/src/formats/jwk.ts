// JSON Web Keys (RFC 7517, RFC 7518 section 6, RFC 8037).
import { atWidth, concat, fromBase64 } from '../bytes.js'
import { BIT_STRING, encode, encodeInteger, OCTET_STRING, SEQUENCE } from '../der.js'
import { badKey, unsupported } from '../errors.js'
import { type Curve, fieldOctets, findCurve } from '../key/curves.js'
import { textOf } from './pem.js'
import { encodePkcs8 } from './pkcs8.js'
import type { DecodedKey } from './spki.js'

/** A JSON Web Key, or a set of them. */
export type Jwk = { readonly kty?: string } | { readonly keys: readonly object[] } | Readonly<Record<string, unknown>>

export type JwkMembers = Readonly<Record<string, unknown>>

const isObject = (value: unknown): value is JwkMembers => typeof value === 'object' && value !== null

/** The keys of a JWK or a JWK set, or `undefined` when `value` is neither. */
export function jwksOf(value: unknown): JwkMembers[] | undefined {
  if (!isObject(value)) return undefined
  const keys: unknown[] = Array.isArray(value.keys) ? value.keys : [value]
  const isJwk = (key: unknown): key is JwkMembers => isObject(key) && typeof key.kty === 'string'
  return keys.some(isJwk) ? keys.filter(isJwk) : undefined
}

/** The same, from JSON text. */
export function parseJwks(input: string | Uint8Array): JwkMembers[] | undefined {
  const text = textOf(input)?.trim()
  if (!text?.startsWith('{')) return undefined
  try {
    return jwksOf(JSON.parse(text))
  } catch {
    // The parser's own message would quote the key.
    throw badKey('The key starts like a JWK, but it is not valid JSON.')
  }
}

/** The key management and content encryption algorithms of JWE (RFC 7518 sections 4.1 and 5.1), and HPKE. */
const ENCRYPTION_ALGORITHM = /^(RSA1_5|RSA-OAEP|ECDH-|HPKE|PBES2-|A\d{3}(KW|GCM|CBC)|dir$)/

/** Whether `use`, `key_ops` or `alg` (RFC 7517 sections 4.2 to 4.4) says that the key is not for signatures. */
export function isEncryptionJwk({ use, key_ops: operations, alg }: JwkMembers): boolean {
  if (typeof use === 'string' && use !== 'sig' && use !== '') return true
  // WebCrypto exports an empty list for a key without usages, which says nothing about its purpose.
  const listed: unknown[] = [operations ?? []].flat()
  if (listed.length > 0 && !listed.includes('verify') && !listed.includes('sign')) return true
  return typeof alg === 'string' && ENCRYPTION_ALGORITHM.test(alg)
}

function member(jwk: JwkMembers, name: string): Uint8Array {
  const value = jwk[name]
  const bytes = typeof value === 'string' ? fromBase64(value.replaceAll('-', '+').replaceAll('_', '/')) : undefined
  if (!bytes?.length) throw badKey(`The JWK's member "${name}" is missing or not base64url.`)
  return bytes
}

function curveName({ crv }: JwkMembers): string {
  if (typeof crv !== 'string') throw badKey('The JWK\'s member "crv" is missing.')
  return crv
}

function pointOf(jwk: JwkMembers, curve: Curve): Uint8Array {
  const [x, y] = ['x', 'y'].map((name) => atWidth(member(jwk, name), fieldOctets(curve)))
  if (!x || !y) throw badKey(`The JWK's coordinates are too long for ${curve.name}.`)
  return concat([4], x, y)
}

export function decodePublicJwk(jwk: JwkMembers): DecodedKey {
  switch (jwk.kty) {
    case 'RSA':
      return { type: 'rsa', n: member(jwk, 'n'), e: member(jwk, 'e') }
    case 'EC': {
      const curve = findCurve(curveName(jwk))
      return { type: 'ec', curve: curve.oid, point: pointOf(jwk, curve) }
    }
    case 'OKP': {
      const type = curveName(jwk).toLowerCase()
      if (type === 'ed25519' || type === 'ed448') return { type, raw: member(jwk, 'x') }
      throw unsupported('A JWK of type OKP signs only on the curves Ed25519 and Ed448.')
    }
    case 'oct':
      throw badKey('The JWK is a shared secret, not half of a key pair. Pass its bytes as the HMAC secret.')
    default:
      throw unsupported('The JWK has a type that is not supported. Only the types RSA, EC and OKP are.')
  }
}

export function jwkToPkcs8(jwk: JwkMembers): Uint8Array {
  const key = decodePublicJwk(jwk)
  if (jwk.d === undefined) throw badKey('Expected a private key, but the JWK is a public key: it has no "d".')
  if (key.type === 'rsa') {
    const integers = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'].map((name) => encodeInteger(member(jwk, name)))
    return encodePkcs8(key, encode(SEQUENCE, encodeInteger([0]), ...integers))
  }
  const d = encode(OCTET_STRING, member(jwk, 'd'))
  if (key.type !== 'ec') return encodePkcs8(key, d)
  const sec1 = encode(SEQUENCE, encodeInteger([1]), d, encode(0xa1, encode(BIT_STRING, [0], key.point)))
  return encodePkcs8({ type: 'ec', curve: findCurve(key.curve) }, sec1)
}

/** The members of a set that could be the key to sign with. When none could, the first is kept for its error. */
export function privateJwks(jwks: JwkMembers[]): JwkMembers[] {
  const usable = jwks.filter((jwk) => {
    try {
      return jwkToPkcs8(jwk).length > 0
    } catch {
      return false
    }
  })
  const signing = usable.filter((jwk) => !isEncryptionJwk(jwk))
  return [signing, usable].find((list) => list.length > 0) ?? jwks.slice(0, 1)
}
