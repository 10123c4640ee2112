import { createPrivateKey, createPublicKey, sign } from 'node:crypto'
import { SHA256 } from '@xmlseal/digest'
import { importPrivateKey, importPublicKeys, RSA_SHA256, RSA_SHA512, sameKey, signatureMethod } from '@xmlseal/keys'
import { decryptOaep, encryptOaep } from '@xmlseal/keys/ciphers'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CERT_PEM, DATA, hex, KEY_PEM } from '../openssl.js'

const SPKI = createPublicKey(KEY_PEM).export({ format: 'der', type: 'spki' })
const PKCS8 = createPrivateKey(KEY_PEM).export({ format: 'der', type: 'pkcs8' })
const VALUE = sign('sha256', DATA, KEY_PEM)
const method = signatureMethod(RSA_SHA256)

async function imported(name, extractable, usages) {
  const cryptoKey = await crypto.subtle.importKey('spki', SPKI, { name, hash: 'SHA-256' }, extractable, usages)
  return (await importPublicKeys(cryptoKey))[0]
}

const isReadOut = !process.execArgv.includes('--conditions=workerd') && Number.parseInt(process.versions.node, 10) < 24

test('a non-extractable public key is read out where Node allows it, and otherwise stays in WebCrypto', async () => {
  const key = await imported('RSASSA-PKCS1-v1_5', false, ['verify'])
  assert.equal([key.type, key.bits], ['rsa', VALUE.length * 8])
  assert.is(await method.verify(key, DATA, VALUE), true)
  assert.is(await method.verify(key, DATA.subarray(1), VALUE, { legacy: true }), false)
  if (isReadOut) return assert.is(hex(key.spki), hex(SPKI))
  await refuses(() => signatureMethod(RSA_SHA512).verify(key, DATA, VALUE), 'ERR_KEY', /SHA-256 only/)
  await refuses(() => key.spki, 'ERR_KEY', /not extractable/)
  assert.is(sameKey(key, (await importPublicKeys(CERT_PEM))[0]), false)
  const unusable = await imported('RSASSA-PKCS1-v1_5', false, [])
  await refuses(() => method.verify(unusable, DATA, VALUE), 'ERR_KEY', /usages/)
})

test('a key for RSA-OAEP encrypts, and never verifies', async () => {
  const cryptoKey = await crypto.subtle.importKey('pkcs8', PKCS8, { name: 'RSA-OAEP', hash: 'SHA-256' }, true, [
    'decrypt',
  ])
  const privateKey = await importPrivateKey(cryptoKey)
  for (const key of [
    await imported('RSA-OAEP', true, ['encrypt']),
    await imported('RSA-OAEP', false, ['encrypt']),
    privateKey.publicKey,
  ]) {
    await refuses(() => method.verify(key, DATA, VALUE), 'ERR_KEY', /marked for encryption/)
    const encrypted = await encryptOaep(key, DATA, { hash: SHA256 })
    assert.is(hex(await decryptOaep(privateKey, encrypted, { hash: SHA256 })), hex(DATA))
  }
})

test.run()
