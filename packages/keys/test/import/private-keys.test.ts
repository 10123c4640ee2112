import { createPrivateKey, createPublicKey, X509Certificate } from 'node:crypto'
import { inspect } from 'node:util'
import { defaultSignatureMethod, generatePrivateKey, importPrivateKey, importSecret, writePem } from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CERT_PEM, certificateOf, DATA, hex, KEY_PEM, openssl, privatePem, spkiOf, whereAvailable } from '../openssl.js'

const withOpenssl = needs(test, 'openssl')

async function isKeyOf(spki, input, options?) {
  const key = await importPrivateKey(input, options)
  assert.is(hex(key.publicKey.spki), hex(spki))
  const method = defaultSignatureMethod(key)
  assert.is(await method.verify(key.publicKey, DATA, await method.sign(key, DATA)), true)
}

for (const kind of ['rsa', 'dsa', 'ec', 'ed25519', 'ed448']) {
  withOpenssl(`every form of a private ${kind} key`, async () => {
    const pem = privatePem(kind)
    const der = openssl('pkcs8 -topk8 -nocrypt -outform DER', pem)
    const forms = [pem, pem.replaceAll('\n', '\\n'), der, der.toString('base64'), createPrivateKey(pem)]
    if (!kind.startsWith('ed')) forms.push(openssl('pkey -traditional', pem), openssl('pkey -outform DER', pem))
    if (kind === 'ec') {
      forms.push(
        ...['-param_enc explicit', '-no_public', '-conv_form compressed'].map((option) => openssl(`ec ${option}`, pem)),
      )
      forms.push(openssl('ecparam -name prime256v1') + pem)
    }
    if (kind !== 'dsa') {
      const jwk = createPrivateKey(pem).export({ format: 'jwk' })
      forms.push(jwk, JSON.stringify(jwk))
    }
    const spki = spkiOf(pem)
    for (const form of forms) await whereAvailable(kind !== 'dsa', () => isKeyOf(spki, form))
  })
}

const ENCRYPTIONS = {
  'pkcs8 -topk8': true,
  'pkcs8 -topk8 -outform DER -v2 aes128 -v2prf hmacWithSHA1': true,
  'pkcs8 -topk8 -v2 aes192 -v2prf hmacWithSHA512': true,
  'pkcs8 -topk8 -v2 des3': false,
  'pkcs8 -topk8 -v1 PBE-SHA1-3DES': false,
  'pkey -traditional -aes128': true,
  'pkey -traditional -aes256': true,
  'pkey -traditional -des3': false,
}

for (const [command, inWebCrypto] of Object.entries(ENCRYPTIONS)) {
  withOpenssl(`a key encrypted by "${command}"`, () =>
    whereAvailable(inWebCrypto, async () => {
      for (const pem of [KEY_PEM, privatePem('ec')]) {
        const encrypted = openssl(`${command} -passout pass:sésame`, pem)
        await isKeyOf(spkiOf(pem), encrypted, { passphrase: 'sésame' })
        const oneLine = command.includes('DER')
          ? encrypted.toString('base64')
          : encrypted.toString().replaceAll('\n', '')
        await isKeyOf(spkiOf(pem), oneLine, { passphrase: Buffer.from('sésame') })
        // By now the right passphrase is in the cache.
        await refuses(() => importPrivateKey(encrypted), 'ERR_KEY', /encrypted. Give its passphrase/)
        for (const passphrase of ['sesame', '']) {
          await refuses(() => importPrivateKey(encrypted, { passphrase }), 'ERR_KEY', /passphrase is wrong/)
        }
      }
    }),
  )
}

withOpenssl('a wrong passphrase says so even when it leaves valid padding', async () => {
  const encrypted = openssl('pkey -traditional -aes128 -passout pass:right', privatePem('ec'))
  for (let i = 0; i < 1500; i++) {
    await refuses(() => importPrivateKey(encrypted, { passphrase: `${i}` }), 'ERR_KEY', /passphrase is wrong/)
  }
})

withOpenssl('encryption that is unknown or too slow is refused', async () => {
  const encrypt = (options) => openssl(`pkcs8 -topk8 -outform DER -passout pass:x ${options}`, privatePem('ec'))
  await refuses(() => importPrivateKey(encrypt('-scrypt'), { passphrase: 'x' }), 'ERR_UNSUPPORTED', /openssl pkey/)
  // The count grows by two octets and the salt shrinks by two.
  for (const options of ['', '-v1 PBE-SHA1-3DES']) {
    const slow = hex(encrypt(options)).replace(/0408(.{12}).{4}02020800/, '0406$102047fffffff')
    await refuses(() => importPrivateKey(Buffer.from(slow, 'hex'), { passphrase: 'x' }), 'ERR_LIMIT', /iteration/)
  }
})

withOpenssl("certificates go with the key, the key's own first", async () => {
  const other = certificateOf(privatePem('ec'))
  const expected = [CERT_PEM, other].map((pem) => hex(new X509Certificate(pem).raw))
  const keys = [
    await importPrivateKey(other + KEY_PEM + CERT_PEM),
    await importPrivateKey(KEY_PEM, { certificate: [other, CERT_PEM] }),
    await importPrivateKey(await importPrivateKey(KEY_PEM), { certificate: CERT_PEM + other }),
  ]
  for (const key of keys) {
    assert.equal(key.certificates.map(hex), expected)
    assert.is(hex(key.publicKey.certificate), expected[0])
  }
  assert.equal((await importPrivateKey(KEY_PEM)).certificates, [])

  for (const certificate of [other, certificateOf(privatePem('-algorithm RSA'))]) {
    await refuses(() => importPrivateKey(KEY_PEM, { certificate }), 'ERR_KEY', /do not belong together/)
    await refuses(() => importPrivateKey(KEY_PEM + certificate), 'ERR_KEY', /do not belong together/)
  }
})

test('what is not one private key is named', async () => {
  const publicKey = createPublicKey(CERT_PEM)
  const cases = [
    [CERT_PEM, /holds a certificate/],
    [publicKey, /this is a public key/],
    [publicKey.export({ format: 'jwk' }), /no "d"/],
    [KEY_PEM + KEY_PEM, /holds 2 keys/],
    [undefined, /must be PEM/],
  ]
  for (const [input, message] of cases) await refuses(() => importPrivateKey(input), 'ERR_KEY', message)
  await refuses(() => importPrivateKey(KEY_PEM, { passphrase: 1234 }), 'ERR_KEY', /passphrase/)
})

test('logging a key shows none of its material', async () => {
  for (const key of [await importPrivateKey(KEY_PEM), importSecret(DATA)]) {
    assert.not.match(inspect(key, { depth: 9 }) + JSON.stringify(key), /Uint8Array|Buffer|"0":/)
  }
})

withOpenssl('OpenSSL finds generated keys sound', async () => {
  const cases = [
    [{ type: 'rsa', bits: 2048 }, /2048 bit/],
    [{ type: 'ec' }, /P-256/],
    [{ type: 'ec', curve: 'secp384r1' }, /P-384/],
    [{ type: 'ed25519' }, /ED25519/],
  ]
  for (const [options, description] of cases) {
    const key = await generatePrivateKey(options)
    const pem = writePem('PRIVATE KEY', key.export())
    assert.match(openssl('pkey -check -text -noout', pem).toString(), description)
    assert.is(hex(key.publicKey.spki), hex(spkiOf(pem)))
  }
  for (const options of [{ type: 'rsa', bits: 1024 }, { type: 'dsa' }, undefined])
    await refuses(() => generatePrivateKey(options), 'ERR_KEY')
})

test.run()
