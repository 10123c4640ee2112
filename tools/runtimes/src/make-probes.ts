// One probe for each algorithm, curve, key file and encoding. The values are those of the host's OpenSSL.
import * as crypto from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { digestMethod, digestMethods, SHA1, SHA224, SHA256, SHA384, SHA512 } from '@xmlseal/digest'
import { sign } from '@xmlseal/dsig-core'
import { curves, ECDSA_SHA256, ED448, ED25519, RSA_PSS, signatureMethods } from '@xmlseal/keys'
import { run, temporaryFolder } from '@xmlseal/test-support'
import { template, xmlsecSign } from '@xmlseal/test-support/peers'
import { type KeyPair, type Probe, SECRET, type SignatureOptions } from './fixtures.js'

const base64 = (data: string | Uint8Array): string => Buffer.from(data).toString('base64')
const pemOf = ({ privateKey }: crypto.KeyPairKeyObjectResult): string =>
  privateKey.export({ type: 'pkcs8', format: 'pem' }) as string
const ecKey = (namedCurve: string): string => pemOf(crypto.generateKeyPairSync('ec', { namedCurve }))
const nameOf = (hash: string | undefined): string => digestMethod(hash as string).name

async function signature(family: string, variant: string, options: SignatureOptions, names = [variant]) {
  const signed = await sign('<a>text</a>', { ...options, allow: ['legacy', 'broken'] })
  return { kind: 'signature', family, variant, names, options, signed } as const
}

const WEB_CURVES = ['P-256', 'P-384', 'P-521']
/** These stand for the many curves over binary fields. */
const BINARY_CURVES = ['sect163k1', 'sect283r1', 'sect571k1']
const isProbed = (curve: string): boolean => !/^(sect|c2)/.test(curve) || BINARY_CURVES.includes(curve)

function signatures(rsa: string): Promise<Probe[]> {
  const each = (family: string, pattern: RegExp, options: SignatureOptions, names: string[] = []) =>
    signatureMethods
      .filter(({ uri }) => pattern.test(uri))
      .map(({ uri, hash }) =>
        signature(family, nameOf(hash), { ...options, signatureMethod: uri }, [nameOf(hash), ...names]),
      )
  const dsa = pemOf(crypto.generateKeyPairSync('dsa', { modulusLength: 2048, divisorLength: 256 }))
  const pss = (hash: string, mgfHash: string): SignatureOptions => ({
    key: rsa,
    signatureMethod: RSA_PSS,
    pss: { hash, mgfHash },
  })
  const rsaKey = (variant: string, pair: crypto.KeyPairKeyObjectResult) =>
    signature('RSA key', variant, { key: pemOf(pair) }, ['RSA'])
  return Promise.all([
    ...digestMethods.map(({ uri, name }) => signature('Digest', name, { secret: SECRET, digestMethod: uri })),
    ...each('HMAC', /#hmac-/, { secret: SECRET }),
    ...each('RSA PKCS#1 v1.5', /#rsa-(?!pss)/, { key: rsa }),
    ...each('RSA-PSS', /-MGF1$/, { key: rsa }),
    signature('RSA-PSS with parameters', 'one hash', pss(SHA256, SHA256)),
    signature('RSA-PSS with parameters', 'another hash for MGF1', pss(SHA256, SHA512), ['MGF1']),
    signature('RSA-PSS with parameters', 'no salt', { key: rsa, pss: { saltLength: 0 } }, ['RSA-PSS']),
    rsaKey('1024 bits', crypto.generateKeyPairSync('rsa', { modulusLength: 1024 })),
    rsaKey('2032 bits', crypto.generateKeyPairSync('rsa', { modulusLength: 2032 })),
    rsaKey('2047 bits', crypto.generateKeyPairSync('rsa', { modulusLength: 2047 })),
    rsaKey('exponent 3', crypto.generateKeyPairSync('rsa', { modulusLength: 2048, publicExponent: 3 })),
    rsaKey('for PSS only', crypto.generateKeyPairSync('rsa-pss', { modulusLength: 2048 })),
    ...WEB_CURVES.flatMap((curve) => each(`ECDSA on ${curve}`, /#ecdsa-/, { key: ecKey(curve) })),
    ...curves
      .filter(({ name }) => !WEB_CURVES.includes(name) && isProbed(name))
      .map(({ name }) => signature('ECDSA with SHA-256', name, { key: ecKey(name), signatureMethod: ECDSA_SHA256 })),
    signature('EdDSA', 'Ed25519', { key: pemOf(crypto.generateKeyPairSync('ed25519')), signatureMethod: ED25519 }),
    signature('EdDSA', 'Ed448', { key: pemOf(crypto.generateKeyPairSync('ed448')), signatureMethod: ED448 }),
    ...each('DSA', /#dsa-/, { key: dsa }, ['DSA']),
  ])
}

async function keys(rsa: KeyPair, ec: KeyPair): Promise<Probe[]> {
  const cwd = temporaryFolder()
  writeFileSync(join(cwd, 'rsa'), rsa.key + rsa.certificate)
  writeFileSync(join(cwd, 'ec'), ec.key)
  const openssl = (command: string, ...rest: string[]) =>
    base64(run('openssl', [...command.split(' '), ...rest], { cwd }))
  const spki = openssl('pkey -in rsa -pubout -outform DER')
  const file = (variant: string, command: string, ...names: string[]): Probe => {
    const encrypted = openssl(`${command} -in rsa -passout`, `pass:${SECRET}`)
    return { kind: 'private key', family: 'Encrypted key', variant, names, spki, file: encrypted }
  }
  return [
    file('PKCS#8 with AES', 'pkcs8 -topk8 -v2 aes-256-cbc', 'AES'),
    file('PKCS#8 with 3DES', 'pkcs8 -topk8 -v2 des3', '3DES'),
    file('traditional PEM with AES', 'rsa -traditional -aes128', 'AES'),
    file('traditional PEM with 3DES', 'rsa -traditional -des3', '3DES'),
    file('PKCS#12 with AES', 'pkcs12 -export', 'AES'),
    file('PKCS#12 with 3DES and RC2', 'pkcs12 -export -legacy', '3DES'),
    {
      kind: 'public key',
      family: 'Compressed point',
      variant: 'P-256',
      names: ['compressed point'],
      spki: openssl('ec -in ec -pubout -conv_form compressed -outform DER'),
      signed: await sign('<a/>', { key: ec.key }),
    },
    ...Object.entries({ rsa: 'RSA', ec: 'P-256', ed25519: 'Ed25519', ed448: 'Ed448' }).map(
      ([type, variant]) => ({ kind: 'generation', family: 'New key', variant, names: [variant], type }) as Probe,
    ),
  ]
}

function ciphers(rsa: string): Probe[] {
  const plain = crypto.randomBytes(32)
  const wraps = [128, 192, 256].map((bits): Probe => {
    const [kek, variant] = [crypto.randomBytes(bits / 8), `AES-${bits}`]
    const cipher = crypto.createCipheriv(`id-aes${bits}-wrap`, kek, Buffer.alloc(8, 0xa6))
    const values = { kek: base64(kek), plain: base64(plain), wrapped: base64(cipher.update(plain)) }
    return { kind: 'key wrap', family: 'Key wrap', variant, names: [variant], ...values }
  })
  const withHashes = [SHA1, SHA224, SHA256, SHA384, SHA512].flatMap((hash): Probe[] => {
    const variant = nameOf(hash)
    const row = { variant, names: [variant], hash }
    const encrypted = crypto.publicEncrypt({ key: rsa, oaepHash: variant, oaepLabel: Buffer.from('label') }, plain)
    const derived = crypto.pbkdf2Sync(SECRET, 'saltsalt', 1000, 32, variant)
    return [
      { kind: 'oaep', family: 'RSA-OAEP', ...row, plain: base64(plain), encrypted: base64(encrypted) },
      { kind: 'pbkdf2', family: 'PBKDF2', ...row, derived: base64(derived) },
    ]
  })
  return [...wraps, ...withHashes]
}

const TEXTS = {
  'UTF-16': 'Zürich 𝄞',
  'ISO-8859-1': 'Zürich \u0080',
  'ISO-8859-2': 'Łódź',
  'ISO-8859-9': 'İğdır',
  'ISO-8859-15': '5 €',
  'windows-1251': 'Київ',
  'windows-1252': '“5 €”',
  Shift_JIS: '東京の表',
  'EUC-KR': '서울',
  GB18030: '北京 𝄞',
  Big5: '臺北',
}

function encodings(key: string): Probe[] {
  return Object.entries(TEXTS).map(([variant, text]) => {
    const encoded = (content: string): Buffer =>
      run('xmllint', ['--nonet', '--encode', variant, '-'], { input: `<a>${content}</a>` })
    const signed = base64(xmlsecSign(encoded(text + template()), { key }))
    const unsigned = base64(encoded(text))
    return { kind: 'encoding', family: 'Encoding', variant, names: [variant], text, signed, unsigned }
  })
}

export async function makeProbes(rsa: KeyPair, ec: KeyPair): Promise<Probe[]> {
  return [...(await signatures(rsa.key)), ...(await keys(rsa, ec)), ...ciphers(rsa.key), ...encodings(rsa.key)]
}
