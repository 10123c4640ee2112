import { createPublicKey } from 'node:crypto'
import { importPublicKeys } from '@xmlseal/keys'
import { needs, refuses, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { base64, hex, MORE, newKey, read, readDocument, rsa, written } from '../support.js'

const withOpenssl = needs(test, 'openssl')
const MALFORMED = 'ERR_SIGNATURE_MALFORMED'

const keyIn = async (xml) => hex((await read(`<KeyValue>${xml}</KeyValue>`)).keys[0].spki)
const numbersOf = ({ pem }) =>
  Object.fromEntries(
    Object.entries(createPublicKey(pem).export({ format: 'jwk' })).map(([name, text]) => [
      name,
      Buffer.from(text, 'base64url'),
    ]),
  )

/** A curve's numbers as OpenSSL prints them. */
function parametersOf(curve) {
  const text = run('openssl', ['ecparam', '-name', curve, '-param_enc', 'explicit', '-text', '-noout']).toString()
  const [prime, a, b, base, order] = [...text.matchAll(/(?:\n {4}[\da-f:]+)+/g)].map(([digits]) =>
    Buffer.from(digits.replace(/\W/g, ''), 'hex'),
  )
  return { prime, a, b, base, order }
}

const explicit = ({ prime, a, b, base, order }, { spki }, rest = '') =>
  `<n:ECKeyValue><n:ECParameters><n:FieldID><n:Prime><n:P>${base64(prime)}</n:P></n:Prime></n:FieldID>
  <n:Curve><n:A>${base64(a)}</n:A><n:B>${base64(b)}</n:B></n:Curve><n:Base>${base64(base)}</n:Base>
  <n:Order>${base64(order)}</n:Order>${rest}</n:ECParameters><n:PublicKey>${base64(spki.subarray(-65))}</n:PublicKey></n:ECKeyValue>`

const rfc4050 = (x, y, domain = '<NamedCurve URN="urn:oid:1.2.840.10045.3.1.7"/>') =>
  `<ECDSAKeyValue xmlns="${MORE}">${domain && `<DomainParameters>${domain}</DomainParameters>`}
  <PublicKey><X Value="${x}"/><Y Value="${y}"/></PublicKey></ECDSAKeyValue>`

test('an RSA modulus may have a leading zero, and its elements keep their order', async () => {
  const modulus = `<Modulus>${base64([0, ...numbersOf(rsa()).n])}</Modulus>`
  const exponent = '<Exponent>AQAB</Exponent>'
  assert.is(await keyIn(`<RSAKeyValue>${modulus}${exponent}</RSAKeyValue>`), hex(rsa().spki))
  for (const content of [exponent + modulus, modulus, modulus + exponent + exponent])
    await refuses(() => keyIn(`<RSAKeyValue>${content}</RSAKeyValue>`), MALFORMED)
  await refuses(() => keyIn(`<RSAKeyValue>${modulus}<Exponent>AQ==</Exponent></RSAKeyValue>`), 'ERR_KEY', /line 1/)
  const huge = `<Modulus>${base64(Buffer.alloc(4096, 255))}</Modulus>`
  await refuses(() => keyIn(`<RSAKeyValue>${huge}${exponent}</RSAKeyValue>`), 'ERR_LIMIT')
})

test('a DSA key may have its optional numbers, and is kept unread without its parameters', async () => {
  const key = newKey('dsa')
  const [publicKey] = await importPublicKeys(key.spki)
  const [xml] = /<DSAKeyValue>.*<\/DSAKeyValue>/.exec(await written({ keyValue: true }, { publicKey, prefix: '' }))
  const seed = '<J>AQ==</J><Seed>AQ==</Seed>'
  assert.is(await keyIn(xml.replace('</Y>', `</Y>${seed}<PgenCounter>AQ==</PgenCounter>`)), hex(key.spki))
  await refuses(() => keyIn(xml.replace('</Y>', `</Y>${seed}`)), MALFORMED, /PgenCounter/)
  await refuses(() => keyIn(xml.replace(/<Q>.*<\/Q>/, '')), MALFORMED, /Q/)
  const { keys, unknown } = await read(`<KeyValue>${xml.replace(/<P>.*<\/G>/, '')}</KeyValue>`)
  assert.equal([keys.length, unknown[0].localName], [0, 'DSAKeyValue'])
})

test('a named curve takes a compressed point, and must be known', async () => {
  const key = newKey()
  const { x, y } = numbersOf(key)
  const named = (uri) =>
    `<n:ECKeyValue><n:NamedCurve URI="${uri}"/><n:PublicKey>${base64([2 + (y[31] & 1), ...x])}</n:PublicKey></n:ECKeyValue>`
  assert.is(await keyIn(named('urn:oid:1.2.840.10045.3.1.7')), hex(key.spki))
  await refuses(() => keyIn(named('urn:oid:1.3.132.0.34')), 'ERR_KEY')
  for (const uri of ['urn:oid:1.2.3', 'P-256']) await refuses(() => keyIn(named(uri)), 'ERR_UNSUPPORTED')
})

withOpenssl('explicit parameters give a key only when they are those of a known curve', async () => {
  for (const namedCurve of ['prime256v1', 'brainpoolP256r1']) {
    const key = newKey('ec', { namedCurve })
    const parameters = parametersOf(namedCurve)
    const rest =
      '<n:CoFactor>1</n:CoFactor><n:ValidationData hashAlgorithm="a"><n:seed>AQ==</n:seed></n:ValidationData>'
    assert.is(await keyIn(explicit(parameters, key, rest)), hex(key.spki))
    for (const wrong of [
      explicit({ ...parameters, base: key.spki.subarray(-65) }, key),
      explicit({ ...parameters, a: parameters.b }, key),
      explicit(parameters, key, '<n:CoFactor>2</n:CoFactor>'),
      explicit(parameters, key).replace(/<n:Prime>.*<\/n:Prime>/, '<n:GnB><n:M>163</n:M></n:GnB>'),
    ])
      await refuses(() => keyIn(wrong), 'ERR_UNSUPPORTED')

    const [publicKey] = await importPublicKeys(key.spki)
    const xml = await written({ keyValue: parameters }, { publicKey })
    assert.match(xml, 'ECParameters')
    assert.is(hex((await readDocument(xml)).keys[0].spki), hex(key.spki))
    await refuses(() => written({ keyValue: parametersOf('secp384r1') }, { publicKey }), 'ERR_KEY')
  }
})

test('RFC 4050 coordinates regain their leading zeros', async () => {
  let key = newKey()
  while (numbersOf(key).x[0] !== 0) key = newKey()
  const [x, y] = ['x', 'y'].map((name) => BigInt(`0x${hex(numbersOf(key)[name])}`))
  assert.is(await keyIn(rfc4050(x, y)), hex(key.spki))
  const [publicKey] = await importPublicKeys(key.spki)
  assert.match(await written({ keyValue: 'rfc4050' }, { publicKey }), `<X Value="${x}"/><Y Value="${y}"/>`)

  for (const wrong of [-1n, 2n ** 256n, '1e5']) await refuses(() => keyIn(rfc4050(wrong, y)), MALFORMED)
  await refuses(() => keyIn(rfc4050(x, y, '<ExplicitParams/>')), 'ERR_UNSUPPORTED')
  assert.is((await read(`<KeyValue>${rfc4050(x, y, '')}</KeyValue>`)).unknown.length, 1)
})

test('EdDSA keys are written in DER only', async () => {
  for (const key of [newKey('ed25519'), newKey('ed448')]) {
    const [publicKey] = await importPublicKeys(key.spki)
    const xml = await written({ derEncodedKeyValue: true }, { publicKey })
    assert.match(xml, `>${base64(key.spki)}<`)
    assert.is(hex((await readDocument(xml)).keys[0].spki), hex(key.spki))
    await refuses(() => written({ keyValue: true }, { publicKey }), 'ERR_UNSUPPORTED', /derEncodedKeyValue/)
  }
})

test.run()
