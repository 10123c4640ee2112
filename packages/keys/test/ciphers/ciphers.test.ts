import { SHA1, SHA256 } from '@xmlseal/digest'
import { importPrivateKey } from '@xmlseal/keys'
import { decryptCbc, decryptOaep, encryptOaep, pbkdf2, randomBytes, unwrapKey, wrapKey } from '@xmlseal/keys/ciphers'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { DATA, file, hex, KEY_PEM, openssl, whereAvailable } from '../openssl.js'

const withOpenssl = needs(test, 'openssl')
const octets = (length) => Uint8Array.from({ length }, (_, i) => 3 * i + 1)

withOpenssl('PBKDF2', async () => {
  const options = { hash: SHA256, salt: octets(8), iterations: 100, length: 40 }
  const settings = ['digest:SHA256', `hexpass:${hex(DATA)}`, `hexsalt:${hex(options.salt)}`, 'iter:100']
  const theirs = openssl(`kdf -binary -keylen 40 -kdfopt ${settings.join(' -kdfopt ')} PBKDF2`)
  assert.is(hex(await pbkdf2(DATA, options)), hex(theirs))
  for (const changes of [{ iterations: 1e8 }, { length: 1e6 }, { iterations: 1e6, length: 1024 }]) {
    await refuses(() => pbkdf2(DATA, { ...options, ...changes }), 'ERR_LIMIT')
  }
  for (const changes of [{ iterations: 0 }, { length: 0.5 }])
    await refuses(() => pbkdf2(DATA, { ...options, ...changes }), 'ERR_KEY')
})

withOpenssl('CBC', async () => {
  for (const [name, size] of Object.entries({
    'aes-128-cbc': 16,
    'aes-256-cbc': 32,
    'des-ede-cbc': 16,
    'des-ede3-cbc': 24,
  })) {
    const [cipher, iv] = name.startsWith('aes') ? ['AES', octets(16)] : ['3DES', octets(8)]
    const key = octets(size)
    const encrypted = openssl(`enc -${name} -K ${hex(key)} -iv ${hex(iv)}`, DATA)
    await whereAvailable(cipher === 'AES', async () => {
      assert.equal(await decryptCbc(cipher, key, iv, encrypted), DATA)
      await refuses(() => decryptCbc(cipher, key, iv, encrypted.subarray(1)), 'ERR_DECRYPTION')
    })
    await refuses(() => decryptCbc(cipher, octets(5), iv, encrypted), 'ERR_KEY')
    await refuses(() => decryptCbc(cipher, key, octets(5), encrypted), 'ERR_KEY', /IV/)
  }
})

withOpenssl('AES key wrap', async () => {
  for (const size of [16, 24, 32]) {
    const [kek, key] = [octets(size), randomBytes(40)]
    const theirs = openssl(`enc -id-aes${size * 8}-wrap -K ${hex(kek)} -iv A6A6A6A6A6A6A6A6`, key)
    assert.is(hex(await wrapKey(kek, key)), hex(theirs))
    assert.equal(await unwrapKey(kek, theirs), key)
    for (const damaged of [theirs.subarray(8), theirs.subarray(1), octets(0)])
      await refuses(() => unwrapKey(kek, damaged), 'ERR_DECRYPTION')
    await refuses(() => wrapKey(kek, octets(20)), 'ERR_KEY')
  }
})

withOpenssl('RSA-OAEP', async () => {
  const key = await importPrivateKey(KEY_PEM)
  const algorithm = { name: 'RSA-OAEP', hash: 'SHA-256' }
  const sealed = await importPrivateKey(
    await crypto.subtle.importKey('pkcs8', key.export(), algorithm, false, ['decrypt']),
  )
  const cases = [
    [key, { hash: SHA1 }, 'rsa_oaep_md:sha1'],
    [key, { hash: SHA256, mgfHash: SHA256, label: octets(2) }, 'rsa_oaep_md:sha256 -pkeyopt rsa_oaep_label:0104'],
    [sealed, { hash: SHA256 }, 'rsa_oaep_md:sha256'],
  ]
  for (const [recipient, parameters, options] of cases) {
    const peer = (verb, input) =>
      openssl(`pkeyutl -${verb} -inkey ${file(KEY_PEM)} -pkeyopt rsa_padding_mode:oaep -pkeyopt ${options}`, input)
    assert.is(hex(peer('decrypt', await encryptOaep(key.publicKey, DATA, parameters))), hex(DATA))
    const theirs = peer('encrypt', DATA)
    assert.equal(await decryptOaep(recipient, theirs, parameters), DATA)
    await refuses(() => decryptOaep(recipient, theirs, { ...parameters, label: DATA }), 'ERR_DECRYPTION')
  }
  await refuses(() => decryptOaep(sealed, DATA, { hash: SHA1 }), 'ERR_KEY')
  await refuses(() => encryptOaep(key.publicKey, octets(191), { hash: SHA256 }), 'ERR_KEY', /too small/)
  await refuses(
    () => decryptOaep(key, DATA, { hash: SHA256, mgfHash: SHA1 }),
    'ERR_UNSUPPORTED',
    /MGF1 with SHA-1.*Node/,
  )
})

test.run()
