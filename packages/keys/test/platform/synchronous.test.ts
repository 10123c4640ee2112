import { createHash, createPrivateKey, privateEncrypt, sign } from 'node:crypto'
import { callSteps, runSync } from '@xmlseal/digest/internal'
import { importPublicKeys, RSA_PSS_SHA256, RSA_SHA256, signatureMethod } from '@xmlseal/keys'
import { wrapKey } from '@xmlseal/keys/ciphers'
import {
  importPrivateKeySteps,
  importPublicKeysSteps,
  signatureReadings,
  signingRequestSteps,
  unwrapKeySteps,
  wrapKeySteps,
} from '@xmlseal/keys/internal'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CERT_PEM, DATA, hex, KEY_PEM, openssl, opensslSign, privatePem } from '../openssl.js'

const now = (steps) => runSync(steps, (what) => Object.assign(new Error(what), { code: 'ERR_WAITS' }))
const method = signatureMethod(RSA_SHA256)
const VALUE = sign('sha256', DATA, KEY_PEM)
const signNow = (input, options?) =>
  now(callSteps('sign', method, method.sign, now(importPrivateKeySteps(input, options)), DATA))

const PKCS8 = createPrivateKey(KEY_PEM).export({ format: 'der', type: 'pkcs8' })
const cryptoKey = (name, extractable, usage) =>
  crypto.subtle.importKey('pkcs8', PKCS8, { name, hash: 'SHA-256' }, extractable, [usage])

needs(test, 'openssl')('every key that is at hand signs and verifies without waiting', async () => {
  const encrypted = ['pkcs8 -topk8', 'pkey -traditional -des3'].map((command) =>
    openssl(`${command} -passout pass:x`, KEY_PEM),
  )
  const signer = { sign: (data) => sign('sha256', data, KEY_PEM) }
  for (const input of [KEY_PEM, ...encrypted, signer, await cryptoKey('RSASSA-PKCS1-v1_5', true, 'sign')]) {
    assert.is(hex(signNow(input, { passphrase: 'x', certificate: CERT_PEM })), hex(VALUE))
  }
  assert.is(now(callSteps('verify', method, method.verify, now(importPublicKeysSteps(CERT_PEM))[0], DATA, VALUE)), true)
})

test('a key that is held elsewhere waits, and a CryptoKey keeps to its usages', async () => {
  const [sealed, forDecryption] = [
    await cryptoKey('RSASSA-PKCS1-v1_5', false, 'sign'),
    await cryptoKey('RSA-OAEP', true, 'decrypt'),
  ]
  await refuses(() => signNow(sealed), 'ERR_WAITS', /CryptoKey/)
  await refuses(() => signNow({ sign: async () => VALUE }), 'ERR_WAITS', /external signer/)
  await refuses(() => signNow(forDecryption), 'ERR_KEY', /usages/)
})

test('key wrap gives the same bytes in both forms', async () => {
  const key = DATA.subarray(0, 32)
  for (const kek of [16, 24, 32].map((length) => DATA.subarray(1, 1 + length))) {
    const wrapped = await wrapKey(kek, key)
    assert.is(hex(now(wrapKeySteps(kek, key))), hex(wrapped))
    assert.is(hex(now(unwrapKeySteps(kek, wrapped))), hex(key))
    await refuses(() => now(unwrapKeySteps(kek, wrapped.toReversed())), 'ERR_DECRYPTION')
  }
})

needs(test, 'openssl')('a signing request is all that a device needs, and its answer may be DER', async () => {
  const [rsa, ec] = await importPublicKeys([CERT_PEM, privatePem('ec')])
  const { digest, info } = now(signingRequestSteps(method, rsa, DATA))
  assert.is(hex(digest), createHash('sha256').update(DATA).digest('hex'))
  assert.is(hex(privateEncrypt(KEY_PEM, info.digestInfo)), hex(VALUE))
  assert.is(now(signingRequestSteps(signatureMethod(RSA_PSS_SHA256), rsa, DATA)).info.pss.saltLength, 32)
  await refuses(() => now(signingRequestSteps(method, ec, DATA)), 'ERR_KEY')
  const [value] = signatureReadings(opensslSign(privatePem('ec'), '-sha256'), ec)
  assert.is(await signatureMethod(RSA_SHA256.replace('rsa', 'ecdsa')).verify(ec, DATA, value), true)
})

test.run()
