// Hostile documents that work through KeyInfo: slow keys, many certificates, and certificates that are slow to read.
import { createHash, generateKeyPairSync, type KeyObject, sign } from 'node:crypto'
import { canonicalize } from '@xmlseal/c14n'
import { parse } from '@xmlseal/xml-nodeset'
import {
  base64,
  DSIG11,
  EXCLUSIVE,
  fill,
  holding,
  type Inputs,
  longNamespace,
  MORE,
  root,
  type SignatureParts,
  signature,
  times,
} from './parts.js'

function der(tag: number, ...parts: readonly (Uint8Array | readonly Uint8Array[])[]): Buffer {
  const content = Buffer.concat(parts.flat())
  const digits = content.length.toString(16)
  const length = Buffer.from(digits.padStart(digits.length + (digits.length % 2), '0'), 'hex')
  return Buffer.concat([Buffer.from(content.length < 128 ? [tag] : [tag, 0x80 + length.length]), length, content])
}
const hex = (digits: string): Buffer => Buffer.from(digits, 'hex')
const sequence = der.bind(undefined, 0x30)
const bitString = (bytes: Uint8Array): Buffer => der(3, hex('00'), bytes)
const unsigned = (bytes: Uint8Array): Buffer => der(2, hex(bytes[0] < 0x80 ? '' : '00'), bytes)
const list = <Item>(count: number, item: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => item(index))

/** An odd number of this many bytes that starts with `first`, and is the same for the same seed. */
function number(length: number, seed: unknown, first = 0xc1): Buffer {
  const bytes = createHash('shake256', { outputLength: length }).update(String(seed)).digest()
  bytes[0] = first
  bytes[length - 1] |= 1
  return bytes
}

const RSA_SHA256 = sequence(hex('06092a864886f70d01010b0500'))
const ECDSA_SHA256 = sequence(hex('06082a8648ce3d040302'))
const TIME = (year: string): Buffer => der(0x17, Buffer.from(`${year}0101000000Z`))
const IS_CA = sequence(hex('0603551d130101ff040530030101ff'))

const commonName = (text: string): Buffer => sequence(hex('0603550403'), der(0x0c, Buffer.from(text)))
const name = (...texts: string[]): Buffer => sequence(texts.map((text) => der(0x31, commonName(text))))
/** The subject of the benchmark's trust anchor. */
const ANCHOR = name('bench.example.org')

/** OpenSSL takes an exponent as long as the modulus up to 3,072 bits, which makes a check as slow as signing. */
const slowRsa = (seed: unknown): Buffer =>
  sequence(
    sequence(hex('06092a864886f70d0101010500')),
    bitString(sequence(unsigned(number(384, seed)), unsigned(number(384, 'e', 0x7f)))),
  )
const SLOW_VALUE = number(384, 'value', 0x01)

const newKey = (namedCurve: string) => generateKeyPairSync('ec', { namedCurve })
const spkiOf = (key: KeyObject): Buffer => key.export({ type: 'spki', format: 'der' })
const OWN = newKey('P-256')

interface Fields {
  readonly subject?: Buffer
  readonly issuer?: Buffer
  readonly serial?: Buffer
  readonly key?: Buffer
  readonly extensions?: readonly Buffer[]
  /** Without it the signature is one that a slow RSA key takes long to refuse. */
  readonly signer?: KeyObject
}

function certificate(fields: Fields): string {
  const { subject = name('leaf'), issuer = ANCHOR, serial = hex('01'), extensions = [], signer } = fields
  const algorithm = signer ? ECDSA_SHA256 : RSA_SHA256
  const body = sequence(
    [hex('a003020102'), unsigned(serial), algorithm, issuer, sequence(TIME('20'), TIME('49')), subject],
    fields.key ?? spkiOf(OWN.publicKey),
    extensions.length > 0 ? der(0xa3, sequence(extensions)) : [],
  )
  const value = signer ? sign('sha256', body, signer) : SLOW_VALUE
  return `<X509Certificate>${base64(sequence(body, algorithm, bitString(value)))}</X509Certificate>`
}

const crl = (issuer: Buffer, entries: readonly Buffer[]): string => {
  const body = sequence(hex('020101'), RSA_SHA256, issuer, TIME('20'), TIME('49'), sequence(entries))
  return `<X509CRL>${base64(sequence(body, RSA_SHA256, bitString(SLOW_VALUE)))}</X509CRL>`
}

const x509Data = (content: string): string => `<X509Data>${content}</X509Data>`
const derKey = (spki: Buffer): string => `<DEREncodedKeyValue xmlns="${DSIG11}">${base64(spki)}</DEREncodedKeyValue>`
const slowLeaves = (count: number, seed = ''): string =>
  x509Data(times(count, (id) => certificate({ subject: name(id), key: slowRsa(seed + id) })))
const withSlowValue = (keyInfo: string, parts?: SignatureParts): string =>
  signature({ keyInfo, value: SLOW_VALUE, ...parts })

/** The SignatureValue is right for the sender's own key, so that the verifier goes on to seek a path. */
function selfSigned(content: string): string {
  const parts = { method: `${MORE}ecdsa-sha256`, keyInfo: x509Data(content) }
  const [signedInfo] = parse(root(signature(parts))).getElementsByTagNameNS('*', 'SignedInfo')
  const octets = canonicalize(signedInfo, { algorithm: EXCLUSIVE })
  return root(
    signature({ ...parts, value: sign('sha256', octets, { key: OWN.privateKey, dsaEncoding: 'ieee-p1363' }) }),
  )
}

/** Three fit into a document. Two are candidates for the signer, and one for their issuer. */
const threeLarge = (fields: (index: number) => Fields): string =>
  selfSigned(
    times(3, (_, n) => certificate({ issuer: name('ca'), ...(n === 2 && { subject: name('ca') }), ...fields(n) })),
  )

function onCurve(curve: string, size: number, keyInfo: (keys: Buffer[]) => string): string {
  const keys = list(100, () => spkiOf(newKey(curve).publicKey))
  const value = Buffer.concat([number(size, 'r', 0), number(size, 's', 0)])
  return root(signature({ method: `${MORE}ecdsa-sha512`, value, keyInfo: keyInfo(keys) }))
}

const COMBINING = `a${'\u0315'.repeat(510)}${'\u0316'.repeat(510)}`

export const KEY_INFO: Inputs = {
  'certificates with slow RSA keys': () => root(withSlowValue(slowLeaves(100))),
  'bare slow RSA keys': () => root(withSlowValue(fill(990_000, (id) => derKey(slowRsa(id))))),
  'bare slow DSA keys': () => {
    const dsa = (id: string): string => {
      const [p, q, g, y] = [number(1_250, id), number(32, 'q'), number(1_249, 'g'), number(1_249, 'y')].map(base64)
      return `<KeyValue><DSAKeyValue><P>${p}</P><Q>${q}</Q><G>${g}</G><Y>${y}</Y></DSAKeyValue></KeyValue>`
    }
    return root(
      signature({ method: `${DSIG11}dsa-sha256`, value: number(64, 'rs', 1).fill(1), keyInfo: fill(990_000, dsa) }),
    )
  },
  'bare keys on P-521': () => onCurve('P-521', 66, (keys) => times(999, (_, n) => derKey(keys[n % 100]))),
  'bare keys on sect571r1': () => onCurve('sect571r1', 72, (keys) => times(999, (_, n) => derKey(keys[n % 100]))),
  'certificates on sect571r1': () =>
    onCurve('sect571r1', 72, (keys) =>
      x509Data(times(100, (id, n) => certificate({ subject: name(id), key: keys[n] }))),
    ),
  'many keys and a SignedInfo that swells': () =>
    root(withSlowValue(slowLeaves(100), { references: holding(times(3_200, '<p:a/>')) }), longNamespace()),
  'many signatures with slow keys': () => root(fill(990_000, (id) => withSlowValue(derKey(slowRsa(id))))),
  'many signatures that point at one KeyInfo': () =>
    root(
      `<KeyInfo Id="k">${slowLeaves(8)}</KeyInfo>` +
        fill(970_000, withSlowValue(`<KeyInfoReference xmlns="${DSIG11}" URI="#k"/>`)),
    ),
  'KeyInfoReferences to data that swells': () =>
    root(
      withSlowValue(times(10, `<KeyInfoReference xmlns="${DSIG11}" URI="#k"/>`)) +
        `<KeyInfo Id="k"><a>${fill(980_000, '<a/>x')}</a></KeyInfo>`,
    ),
  'issuers with slow keys': () =>
    selfSigned(
      times(4, (id) => certificate({ subject: name(id), issuer: name('ca') })) +
        times(96, (id) => certificate({ subject: name('ca'), key: slowRsa(id), extensions: [IS_CA] })),
    ),
  'a mesh of issuers on P-521': () => {
    const keys = list(14, () => newKey('P-521'))
    const issuer = (_: string, n: number): string => {
      const level = n % 14
      const issued = level < 13 ? { issuer: name(`ca${level + 1}`), signer: keys[level + 1].privateKey } : {}
      const own = { subject: name(`ca${level}`), key: spkiOf(keys[level].publicKey), serial: number(4, n) }
      return certificate({ ...own, ...issued, extensions: [IS_CA] })
    }
    return selfSigned(certificate({ issuer: name('ca0'), signer: keys[0].privateKey }) + times(98, issuer))
  },
  'names of many parts': () => threeLarge((n) => ({ [n < 2 ? 'subject' : 'issuer']: name(...list(16_000, String)) })),
  'names of combining marks': () =>
    selfSigned(times(100, (id) => certificate({ subject: name(id, COMBINING, COMBINING), issuer: name(COMBINING) }))),
  'many extensions': () =>
    threeLarge((n) => ({
      serial: number(4, n),
      extensions: list(22_000, (at) =>
        sequence(der(6, Buffer.from([42, 0x81 + (at >> 14), 0x80 | (at >> 7), at & 127])), hex('0400')),
      ),
    })),
  'many alternative names': () =>
    threeLarge((n) => ({
      serial: number(4, n),
      extensions: [sequence(hex('0603551d11'), der(4, sequence(list(80_000, () => hex('820161')))))],
    })),
  'long serial numbers': () => threeLarge((n) => ({ serial: number(240_000, n) })),
  'long object identifiers': () =>
    threeLarge((n) => ({
      serial: number(4, n),
      extensions: [sequence(der(6, hex('2a'), Buffer.alloc(240_000, 0xff), hex('01')), hex('0400'))],
    })),
  'a long serial number in a hint': () =>
    selfSigned(
      `${certificate({})}<X509IssuerSerial><X509IssuerName>CN=a</X509IssuerName>` +
        `<X509SerialNumber>${'9'.repeat(990_000)}</X509SerialNumber></X509IssuerSerial>`,
    ),
  'many hints and certificates': () =>
    selfSigned(
      times(100, (id) => certificate({ subject: name(id) })) +
        fill(880_000, (id) => `<X509SubjectName>${'CN=a,'.repeat(190)}CN=${id}</X509SubjectName>`, 890),
    ),
  'a large CRL': () =>
    selfSigned(
      certificate({}) +
        crl(
          ANCHOR,
          list(33_000, (n) => sequence(unsigned(number(3, n, 1)), TIME('21'))),
        ),
    ),
  'many CRLs': () =>
    selfSigned(certificate({}) + times(990, (id) => crl(ANCHOR, [sequence(unsigned(number(9, id)), TIME('21'))]))),
  'unknown children of KeyInfo': () => root(withSlowValue(x509Data(fill(990_000, '<a/>')))),
}
