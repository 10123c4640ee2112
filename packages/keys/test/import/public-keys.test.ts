import { createHash, createPrivateKey, createPublicKey, createSecretKey, X509Certificate } from 'node:crypto'
import {
  importPublicKeys,
  isPkcs12,
  publicKeyComponents,
  publicKeyFromComponents,
  readDer,
  sameKey,
  signatureMethodFor,
  writePem,
} from '@xmlseal/keys'
import { DerReader } from '@xmlseal/keys/der'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  CERT_PEM,
  CURVES,
  certificateOf,
  DATA,
  file,
  hex,
  KEY_PEM,
  onCurve,
  openssl,
  privatePem,
  spkiOf,
  whereAvailable,
} from '../openssl.js'

const withOpenssl = needs(test, 'openssl')
const CERT_DER = new X509Certificate(CERT_PEM).raw
const BASE64 = CERT_DER.toString('base64')
const SPKI = createPublicKey(CERT_PEM).export({ format: 'der', type: 'spki' })
const one = async (input) => {
  const found = await importPublicKeys(input)
  assert.is(found.length, 1)
  return found[0]
}
const utf16 = (text) => Buffer.from(text, 'utf16le')

const PASTED = {
  'as written': CERT_PEM,
  'without armour': CERT_PEM.replace(/-----.*-----/g, ''),
  'as bare base64 in quotes, unpadded': `"${BASE64.replaceAll('=', '')}"`,
  'on one line': CERT_PEM.replaceAll('\n', ''),
  'with spaces for line ends': CERT_PEM.replaceAll('\n', ' '),
  'with line ends for spaces': CERT_PEM.replaceAll(' ', '\n'),
  indented: CERT_PEM.replace(/^/gm, '\t  '),
  'with no-break spaces': CERT_PEM.replace(/^/gm, '\u00a0'),
  'with CRLF': CERT_PEM.replaceAll('\n', '\r\n'),
  'with literal \\n': CERT_PEM.replaceAll('\n', '\\n'),
  'escaped twice, slashes too': JSON.stringify(CERT_PEM.replaceAll('\n', '\\r\\n')).replaceAll('/', '\\/'),
  'copied from XML': BASE64.replace(/.{76}/g, '$&&#13;\n'),
  'amid other text': `0 s:CN=Zoë\nBag Attributes\n-----\n${CERT_PEM}the end`,
  'with a byte order mark': `\ufeff${CERT_PEM}`,
  'under the wrong label': CERT_PEM.replaceAll('CERTIFICATE', 'PUBLIC KEY'),
  'as base64 of the whole file': Buffer.from(CERT_PEM).toString('base64'),
}

for (const [name, text] of Object.entries(PASTED)) {
  test(`a certificate ${name}`, async () => {
    for (const input of [
      text,
      Buffer.from(text),
      utf16(text),
      utf16(`\ufeff${text}`),
      utf16(`\ufeff${text}`).swap16(),
    ]) {
      const key = await one(input)
      assert.equal([hex(key.spki), hex(key.certificate)], [hex(SPKI), hex(CERT_DER)])
      assert.equal(readDer(input, 'CERTIFICATE').map(hex), [hex(CERT_DER)])
    }
  })
}

for (const kind of ['rsa', 'dsa', 'ec', 'ed25519', 'ed448']) {
  withOpenssl(`every form of a public ${kind} key`, async () => {
    const pem = privatePem(kind)
    const spki = spkiOf(pem)
    const object = createPublicKey(pem)
    const forms = [spki, new Uint8Array(spki).buffer, spki.toString('base64'), openssl('pkey -pubout', pem), object]
    const version1 = openssl(`x509 -new -subj /CN=old -set_serial -5 -key ${file(pem)}`)
    forms.push(certificateOf(pem), version1, openssl('x509 -outform DER', version1))
    forms.push(openssl('x509 -addtrust clientAuth', version1))
    if (kind === 'rsa')
      forms.push(openssl('rsa -RSAPublicKey_out', pem), openssl('rsa -RSAPublicKey_out -outform DER', pem))
    if (kind !== 'dsa') {
      const jwk = object.export({ format: 'jwk' })
      forms.push(
        jwk,
        JSON.stringify(jwk),
        Buffer.from(`\ufeff${JSON.stringify(jwk)}`),
        { keys: [jwk] },
        pem,
        createPrivateKey(pem),
      )
    }
    for (const form of forms) assert.is(hex((await one(form)).spki), hex(spki))

    const key = await one(spki)
    assert.is(key.type, kind)
    assert.is(await one(key), key)
    assert.ok(sameKey(await publicKeyFromComponents(publicKeyComponents(key)), key))
  })
}

test('a CryptoKey', async () => {
  const key = await crypto.subtle.importKey('spki', SPKI, { name: 'RSA-PSS', hash: 'SHA-256' }, true, ['verify'])
  assert.is(hex((await one(key)).spki), hex(SPKI))
})

withOpenssl('bundles and lists keep their order', async () => {
  const other = certificateOf(privatePem('ec'))
  for (const input of [other + CERT_PEM, [other, CERT_DER], KEY_PEM + other + CERT_PEM]) {
    const found = await importPublicKeys(input)
    assert.equal(
      found.map(({ type }) => type),
      ['ec', 'rsa'],
    )
    assert.not.ok(sameKey(...found))
  }
})

for (const { name, oid, bits } of CURVES) {
  withOpenssl(`${name}: named, explicit and compressed are one key`, async () => {
    const spki = spkiOf(onCurve(name))
    const key = await one(spki)
    assert.equal([key.curve.name, key.bits, key.weakness], [name, bits, bits < 224 ? 'legacy' : undefined])
    assert.is(publicKeyComponents(key).curve, oid)
    const respelled = async (options) =>
      assert.is(hex((await one(openssl(`ec -pubout ${options}`, onCurve(name)))).spki), hex(spki))
    await respelled('-param_enc explicit')
    await whereAvailable(/P-(256|384|521)/.test(name), () => respelled('-param_enc explicit -conv_form compressed'))
  })
}

withOpenssl('explicit parameters that differ from a known curve in any number are refused', async () => {
  const domain = DerReader.open(openssl('ecparam -name prime256v1 -param_enc explicit -outform DER'))
  domain.skip()
  const [field, equation] = [domain.enter(), domain.enter()]
  field.skip()
  const [prime, a, b] = [field.contents(), equation.contents(), equation.contents()]
  const curve = { prime, a, b, base: domain.contents(), order: domain.contents(), cofactor: domain.contents() }
  const { point } = publicKeyComponents(await one(spkiOf(privatePem('ec'))))
  assert.is((await publicKeyFromComponents({ type: 'ec', curve, point })).curve.name, 'P-256')
  for (const [name, value] of Object.entries(curve)) {
    const changed = { ...curve, [name]: value.map((octet, i) => (i === value.length - 1 ? octet ^ 1 : octet)) }
    await refuses(() => publicKeyFromComponents({ type: 'ec', curve: changed, point }), 'ERR_UNSUPPORTED')
  }
})

test('a point off its curve is a bad key, not a mismatch', async () => {
  const point = Uint8Array.from({ length: 65 }, () => 4)
  const key = await publicKeyFromComponents({ type: 'ec', curve: 'P-256', point })
  await refuses(() => signatureMethodFor('ec').verify(key, DATA, point.subarray(1)), 'ERR_KEY', /not lie on P-256/)
  for (const other of [point.subarray(1), Uint8Array.of(0)]) {
    await refuses(() => publicKeyFromComponents({ type: 'ec', curve: 'P-256', point: other }), 'ERR_KEY')
  }
})

const odd = (bits) =>
  Buffer.from(((1n << BigInt(bits)) - 1n).toString(16).padStart(Math.ceil(bits / 8) * 2, '0'), 'hex')
const rsa = (n, e = Uint8Array.of(3)) => publicKeyFromComponents({ type: 'rsa', n, e })

test('leading zeros change nothing', async () => {
  const key = await one(CERT_PEM)
  const { n, e } = publicKeyComponents(key)
  assert.is(Buffer.from(n).toString('base64url'), createPublicKey(CERT_PEM).export({ format: 'jwk' }).n)
  assert.ok(sameKey(await rsa(Uint8Array.of(0, 0, ...n), Uint8Array.of(0, ...e)), key))
})

test('size decides weakness, and has bounds', async () => {
  const weaknesses = await Promise.all(
    [1023, 1024, 2047, 2048, 16_384].map(async (bits) => (await rsa(odd(bits))).weakness),
  )
  assert.equal(weaknesses, ['broken', 'legacy', 'legacy', undefined, undefined])
  await refuses(() => rsa(odd(16_385)), 'ERR_LIMIT', /key size limit is 16384/)
  await refuses(() => rsa(odd(2048), odd(257)), 'ERR_LIMIT', /exponent/)
  await refuses(() => rsa(odd(4096), odd(65)), 'ERR_LIMIT', /exponent/)
  for (const e of [[], [0], [1], [0, 1], [2], [1, 0]])
    await refuses(() => rsa(odd(2048), Uint8Array.from(e)), 'ERR_KEY', /exponent/)
  await refuses(() => rsa(new Uint8Array(256).fill(2)), 'ERR_KEY', /modulus/)

  const sound = { type: 'dsa', p: odd(2048), q: odd(160), g: odd(2), y: odd(3) }
  const dsa = (changes) => publicKeyFromComponents({ ...sound, ...changes })
  assert.is((await dsa({})).weakness, 'legacy')
  await refuses(() => dsa({ p: odd(16_385) }), 'ERR_LIMIT')
  for (const changes of [{ g: odd(1) }, { y: odd(1) }, { y: odd(2048) }, { q: odd(8) }, { y: 'text' }, { type: 'x' }]) {
    await refuses(() => dsa(changes), 'ERR_KEY')
  }
})

test('imports are cached, and no change to bytes reaches the cache', async () => {
  assert.is(await one(CERT_PEM), await one(CERT_PEM))
  const bytes = Buffer.from(CERT_DER)
  const pending = one(bytes)
  bytes.fill(0)
  const key = await pending
  key.spki.fill(0)
  key.certificate.fill(0)
  await refuses(() => one(bytes), 'ERR_KEY')
  assert.is(await one(CERT_DER), key)
  assert.equal([hex(key.spki), hex(key.certificate)], [hex(SPKI), hex(CERT_DER)])
  assert.ok(Object.isFrozen(key))
  const asCached = `\0b${createHash('sha256').update(CERT_DER).digest('latin1')}`
  await refuses(() => one(asCached), 'ERR_KEY')
  for (let i = 0; i < 300; i++) await one(`${i}\n${CERT_PEM}`)
  assert.is.not(await one(CERT_DER), key)
})

withOpenssl('what is not a key is named', async () => {
  const p12 = openssl(`pkcs12 -export -inkey ${file(KEY_PEM)} -in ${file(CERT_PEM)} -passout pass:x`)
  const cases = [
    [[], /list of keys is empty/],
    [' \n', /empty/],
    ['certs/idp.pem', /file name/],
    ['<xml/>', /not PEM, base64 or DER/],
    [CERT_PEM.slice(0, 300), /no END line/],
    [CERT_PEM.slice(30), /no BEGIN line/],
    [CERT_PEM.replace('MII', 'M*I'), /not valid base64/],
    [CERT_PEM.replace(/\n.*\n(.*\n-----END)/, '\n$1'), /cut short/],
    [openssl(`req -new -subj /CN=x -key ${file(KEY_PEM)}`), /certificate request/],
    [openssl(`crl2pkcs7 -nocrl`), /PKCS#7/],
    [p12, /PKCS#12/],
    [writePem('OPENSSH PRIVATE KEY', DATA), /ssh-keygen/],
    ['{"kty":', /not valid JSON/],
    [{ kty: 'RSA', n: 'AQAB' }, /"e"/],
    [{ kty: 'oct', k: 'AQAB' }, /shared secret/],
    [createSecretKey(DATA), /secret/],
    ...[undefined, null, 7, {}, [[]]].map((input) => [input, /must be PEM/]),
  ]
  for (const [input, message] of cases) await refuses(() => importPublicKeys(input), 'ERR_KEY', message)
  await refuses(() => importPublicKeys(spkiOf(privatePem('-algorithm X25519'))), 'ERR_UNSUPPORTED', /1\.3\.101\.110/)
  await refuses(() => importPublicKeys(spkiOf(onCurve('sect113r1'))), 'ERR_UNSUPPORTED', /curve/)

  const asText = p12.toString('base64')
  assert.equal([p12, asText, Buffer.from(asText), CERT_DER, BASE64, KEY_PEM, null].map(isPkcs12), [
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ])
  assert.is(hex(readDer(asText, 'PKCS12')[0]), hex(p12))
})

withOpenssl('CRLs are read apart from certificates', async () => {
  const config = file(`[ca]\ndefault_ca=x\n[x]\ndatabase=${file('')}\ndefault_md=sha256\ndefault_crl_days=1\n`)
  const crl = openssl(`ca -gencrl -config ${config} -keyfile ${file(KEY_PEM)} -cert ${file(CERT_PEM)}`)
  const der = openssl('crl -outform DER', crl)
  for (const input of [der, CERT_PEM + crl]) assert.equal(readDer(input, 'X509 CRL').map(hex), [hex(der)])
  assert.is(writePem('X509 CRL', der), crl.toString())
  await refuses(() => readDer(der, 'PRIVATE KEY'), 'ERR_INVALID_ARGUMENT', /CERTIFICATE, X509 CRL, PKCS12/)
  await refuses(() => readDer(der, 'CERTIFICATE', 'ERR_MINE'), 'ERR_MINE', /Expected a certificate.*a CRL/)
})

test.run()
