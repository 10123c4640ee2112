import { sign, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { defaultSignatureMethod, importPrivateKey, importPublicKeys, isPkcs12, readDer, writePem } from '@xmlseal/keys'
import { DerReader, encode } from '@xmlseal/keys/der'
import { BerReader } from '@xmlseal/keys/internal'
import { needs, refuses, run, temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  CERT_PEM,
  certificateOf,
  DATA,
  file,
  hex,
  KEY_PEM,
  openssl,
  privatePem,
  spkiOf,
  WEB,
  whereAvailable,
} from '../openssl.js'

const withOpenssl = needs(test, 'openssl')
const CERT_DER = new X509Certificate(CERT_PEM).raw
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const certificatesOf = async (input) => (await importPublicKeys(input)).map((key) => hex(key.certificate))

const padded = (tag, body) => bytesOf([tag, 0x83, 0, body.length >> 8, body.length & 0xff], body)
const indefinite = (tag, body) => bytesOf([tag, 0x80], body, [0, 0])
const STYLES = {
  'long lengths': padded,
  'indefinite lengths': (tag, body) => (tag & 0x20 ? indefinite(tag, body) : encode(tag, body)),
  'strings in pieces': (tag, body) =>
    tag === 4
      ? indefinite(0x24, bytesOf(encode(4, body.subarray(0, 3)), encode(0x24, encode(4, body.subarray(3)))))
      : encode(tag, body),
}

/** The same elements, each written by `write`. */
function rewritten(der, write) {
  const reader = new DerReader(der)
  const parts = []
  for (let tag = reader.peek(); tag !== undefined; tag = reader.peek()) {
    const body = reader.contents()
    parts.push(write(tag, tag & 0x20 ? rewritten(body, write) : body))
  }
  return bytesOf(...parts)
}

for (const [style, write] of Object.entries(STYLES)) {
  withOpenssl(`certificates and public keys with ${style}`, async () => {
    const ber = rewritten(CERT_DER, write)
    // OpenSSL 3.0 refuses a certificate in which every length is padded, although that is valid BER.
    if (write !== padded) assert.match(openssl('x509 -inform DER -noout -subject', ber).toString(), 'subject=')
    for (const input of [ber, writePem('CERTIFICATE', ber), ber.toString('base64')]) {
      const [key] = await importPublicKeys(input)
      assert.equal([hex(key.spki), hex(key.certificate)], [hex(spkiOf(KEY_PEM)), hex(ber)])
    }
    for (const kind of ['rsa', 'ec', 'ed25519']) {
      const spki = spkiOf(privatePem(kind))
      assert.is(hex((await importPublicKeys(rewritten(spki, write)))[0].spki), hex(spki))
    }
  })

  withOpenssl(`private keys with ${style}`, async () => {
    const commands = ['pkey', 'pkcs8 -topk8 -nocrypt', 'pkcs8 -topk8 -passout pass:x']
    if (!WEB) commands.push('pkcs8 -topk8 -passout pass:x -v1 PBE-SHA1-3DES')
    for (const kind of ['rsa', 'ec', 'ed25519']) {
      const expected = hex((await importPrivateKey(privatePem(kind))).export())
      for (const command of commands) {
        const ber = rewritten(openssl(`${command} -outform DER`, privatePem(kind)), write)
        assert.is(hex((await importPrivateKey(ber, { passphrase: 'x' })).export()), expected)
      }
    }
  })
}

withOpenssl('bytes after a structure are dropped, unless they are another certificate', async () => {
  const spki = spkiOf(privatePem('ec'))
  const pkcs8 = openssl('pkcs8 -topk8 -nocrypt -outform DER', privatePem('ed25519'))
  const p12 = openssl(`pkcs12 -export -inkey ${file(KEY_PEM)} -in ${file(CERT_PEM)} -passout pass:x`)
  for (const tail of ['\n', '\r\n', '\0'.repeat(9), '0 and text', spki]) {
    const bytes = bytesOf(CERT_DER, tail)
    for (const input of [bytes, writePem('CERTIFICATE', bytes)])
      assert.equal(await certificatesOf(input), [hex(CERT_DER)])
    assert.is(hex((await importPublicKeys(bytesOf(spki, tail)))[0].spki), hex(spki))
    assert.is(hex((await importPrivateKey(bytesOf(pkcs8, tail))).export()), hex(pkcs8))
    assert.equal(readDer(bytesOf(p12, tail), 'PKCS12').map(hex), [hex(p12)])
  }
  assert.ok(isPkcs12(rewritten(p12, padded)))
  assert.is((await certificatesOf(bytesOf(CERT_DER, CERT_DER, '\n'))).length, 2)
})

withOpenssl('a PKCS#7 bundle gives its certificates, and passes over a key of an unknown kind', async () => {
  const issue = (pem) =>
    openssl(
      `x509 -new -subj /CN=leaf -force_pubkey ${file(openssl('pkey -pubout', pem))} -CA ${file(CERT_PEM)} -CAkey ${file(KEY_PEM)}`,
    ).toString()
  const [leaf, unknown] = [issue(privatePem('ec')), issue(privatePem('-algorithm X25519'))]
  const [root, own, other] = [CERT_PEM, leaf, unknown].map((pem) => hex(new X509Certificate(pem).raw))
  const pem = openssl(`crl2pkcs7 -nocrl -certfile ${file(CERT_PEM + leaf + unknown)}`).toString()
  const der = openssl('pkcs7 -outform DER', pem)
  const netscape = openssl('nseq -toseq', CERT_PEM + leaf + unknown)
  const outerBer = indefinite(0x30, new DerReader(der).contents())
  for (const input of [
    pem,
    pem.replaceAll('PKCS7', 'CMS'),
    der,
    der.toString('base64'),
    bytesOf(outerBer, '\n'),
    netscape,
  ]) {
    assert.equal(readDer(input, 'CERTIFICATE').map(hex), [root, own, other])
    assert.equal(await certificatesOf(input), [root, own])
  }
  assert.is((await certificatesOf(rewritten(der, STYLES['indefinite lengths']))).length, 2)
  await refuses(() => importPublicKeys(unknown), 'ERR_UNSUPPORTED', /1\.3\.101\.110/)

  const signer = { sign: (data) => sign('sha256', data, privatePem('ec')) }
  for (const [input, certificate] of [[privatePem('ec'), der], [privatePem('ec') + pem], [signer, der]]) {
    assert.equal((await importPrivateKey(input, { certificate })).certificates.map(hex), [own, root, other])
  }
  await refuses(() => importPrivateKey(signer, { certificate: unknown + leaf }), 'ERR_UNSUPPORTED')
})

withOpenssl('a passphrase need not be UTF-8', async () => {
  const bytes = Buffer.from('sésame', 'latin1')
  const commands = {
    'pkcs8 -topk8': true,
    'pkey -traditional -aes128': true,
    'pkcs8 -topk8 -v1 PBE-SHA1-3DES': false,
    'pkcs8 -topk8 -v1 PBE-SHA1-2DES': false,
    'pkcs8 -topk8 -v2prf hmacWithSHA512-256': false,
  }
  const spki = hex(spkiOf(privatePem('ec')))
  for (const [command, inWebCrypto] of Object.entries(commands)) {
    const encrypted = openssl(`${command} -passout file:${file(bytes)}`, privatePem('ec')).toString()
    await whereAvailable(inWebCrypto, async () => {
      for (const passphrase of [bytes, 'sésame']) {
        const mislabelled = encrypted.replaceAll('EC PRIVATE', 'RSA PRIVATE')
        assert.is(hex((await importPrivateKey(mislabelled, { passphrase })).publicKey.spki), spki)
      }
    })
  }
})

if (!WEB) {
  needs(test, 'keytool')('a Java keystore is named, with the command that converts it', async () => {
    const cwd = temporaryFolder()
    for (const type of ['JKS', 'JCEKS']) {
      const options = `-genkeypair -keyalg EC -dname CN=a -storepass secret1 -keypass secret1 -storetype ${type} -keystore ${type}`
      run('keytool', options.split(' '), { cwd })
      const store = readFileSync(join(cwd, type))
      const message = new RegExp(`Java keystore \\(${type}\\).*keytool -importkeystore.*-srcstoretype ${type}`)
      for (const input of [store, store.toString('base64')]) {
        await refuses(() => importPrivateKey(input, { passphrase: 'secret1' }), 'ERR_KEY', message)
        await refuses(() => importPublicKeys(input), 'ERR_KEY', message)
        await refuses(() => readDer(input, 'PKCS12'), 'ERR_KEY', message)
      }
    }
  })
}

test('what is not even BER is refused, at any depth', async () => {
  const reader = (digits) => new BerReader(Buffer.from(digits, 'hex'))
  const cases = [
    ['3080', /cut short/],
    ['308030800000', /cut short/],
    ['3080'.repeat(100_000), /cut short/],
    ['04800000', /primitive/],
    ['1f8181', /cut short/],
    ['24023000', /not a string/],
    ['2308030201fe030200ff', /whole octets/],
  ]
  for (const [digits, message] of cases) await refuses(() => reader(digits).contents(), 'ERR_DER_MALFORMED', message)
  assert.is(hex(reader('2380030200ab030200cd0000').bitString()), 'abcd')
  assert.is(hex(reader('a0060401ab0401cd').contents(0x80)), 'abcd')
  assert.is(hex(reader(`${'2480'.repeat(50_000)}0401ab${'0000'.repeat(50_000)}`).contents(4)), 'ab')
})

withOpenssl('arguments are read at the call, and results share nothing with them', async () => {
  const other = Buffer.from(certificateOf(privatePem('ec')))
  const list = [openssl('ec -pubout -conv_form compressed', privatePem('ec')), other]
  const pendingKeys = importPublicKeys(list)
  list.pop().fill(0)
  assert.is((await pendingKeys).length, 2)

  const [encrypted, passphrase, certificate] = [
    openssl('pkcs8 -topk8 -passout pass:x', KEY_PEM),
    Buffer.from('x'),
    Buffer.from(CERT_DER),
  ]
  const pendingKey = importPrivateKey(encrypted, { passphrase, certificate: [certificate] })
  for (const bytes of [encrypted, passphrase, certificate]) bytes.fill(0)
  const key = await pendingKey
  for (const bytes of [key.export(), key.certificates[0]]) bytes.fill(0)
  assert.is(hex(key.certificates[0]), hex(CERT_DER))

  const [method, data] = [defaultSignatureMethod(key), Buffer.from(DATA)]
  const pendingValue = method.sign(key, data)
  data.fill(0)
  const value = await pendingValue
  assert.is(hex(value), hex(sign('sha256', DATA, KEY_PEM)))
  data.set(DATA)
  const verdict = method.verify(key.publicKey, data, value)
  for (const bytes of [data, value]) bytes.fill(0)
  assert.is(await verdict, true)

  const bytes = Buffer.from(CERT_DER)
  const [read] = readDer(bytes, 'CERTIFICATE')
  bytes.fill(0)
  assert.is(hex(read), hex(CERT_DER))
})

test('bytes and lists from another realm are taken', async () => {
  const list = runInNewContext('[Uint8Array.from(octets), Uint8Array.from(octets).buffer]', { octets: [...CERT_DER] })
  assert.equal(await certificatesOf(list), [hex(CERT_DER), hex(CERT_DER)])
})

test.run()
