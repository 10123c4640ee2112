import { createPrivateKey, createPublicKey, generateKeyPairSync, sign } from 'node:crypto'
import { runAsync } from '@xmlseal/digest/internal'
import { importPrivateKey, importPublicKeys, RSA_SHA256, signatureMethod } from '@xmlseal/keys'
import { importPublicKeysSteps } from '@xmlseal/keys/internal'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { DATA, KEY_PEM } from '../openssl.js'

const RSA = createPublicKey(KEY_PEM).export({ format: 'jwk' })
const PRIVATE = createPrivateKey(KEY_PEM).export({ format: 'jwk' })
const EC = generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey.export({ format: 'jwk' })
const UNKNOWN = [
  { kty: 'OKP', crv: 'X25519', x: 'AQAB' },
  { kty: 'AKP' },
  { kty: 'oct', k: 'AQAB' },
  { kty: 'RSA' },
  { ...EC, crv: 'P-1' },
  {},
  null,
]

const typesOf = async (input, purpose?) =>
  (await runAsync(importPublicKeysSteps(input, purpose))).map(({ type }) => type)
const verifies = async (input) =>
  signatureMethod(RSA_SHA256).verify((await importPublicKeys(input))[0], DATA, sign('sha256', DATA, KEY_PEM))

test('a set passes over the keys that are not understood', async () => {
  const set = { keys: [...UNKNOWN, EC, RSA] }
  for (const input of [set, JSON.stringify(set)]) assert.equal(await typesOf(input), ['ec', 'rsa'])
  assert.is((await importPrivateKey({ keys: [...UNKNOWN, EC, PRIVATE] })).type, 'rsa')
  await refuses(() => importPublicKeys({ keys: UNKNOWN }), 'ERR_UNSUPPORTED', /OKP/)
  await refuses(() => importPrivateKey({ keys: [PRIVATE, PRIVATE] }), 'ERR_KEY', /holds 2 keys/)
})

for (const mark of [{ use: 'enc' }, { key_ops: ['wrapKey'] }, { alg: 'RSA-OAEP-256' }, { use: 'sig', alg: 'RSA1_5' }]) {
  test(`a key with ${JSON.stringify(mark)} never verifies`, async () => {
    const marked = { ...RSA, ...mark }
    // The same key without a mark is in the cache.
    assert.is(await verifies(await importPrivateKey(PRIVATE)), true)
    const secret = { ...PRIVATE, ...mark }
    for (const input of [marked, JSON.stringify(marked), { keys: [marked] }, secret, await importPrivateKey(secret)]) {
      await refuses(() => verifies(input), 'ERR_KEY', /marked for encryption/)
      await refuses(() => typesOf(input, 'verify'), 'ERR_KEY', /marked for encryption/)
    }
    for (const input of [{ keys: [marked, EC] }, [marked, EC]]) {
      assert.equal(await typesOf(input), ['ec'])
      assert.equal(await typesOf(input, 'encrypt'), ['rsa', 'ec'])
    }
  })
}

test('a key that is marked for signatures verifies', async () => {
  for (const mark of [
    { use: 'sig' },
    { key_ops: ['verify'] },
    { key_ops: ['sign'] },
    { key_ops: [] },
    { alg: 'RS256' },
  ]) {
    assert.is(await verifies({ ...RSA, ...mark }), true)
  }
})

test.run()
