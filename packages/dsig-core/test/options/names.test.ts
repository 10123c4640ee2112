// A misspelt option is refused. A name that another call takes, or that resembles nothing, is passed over.
import { explain, sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { verifyAllSync, verifySync } from '@xmlseal/dsig-core/sync'
import { importPrivateKey } from '@xmlseal/keys'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { certificate, EXC, key, MORE, SHA256, streamed } from '../support.ts'

const SIGNED = await sign('<r/>', { key })
const VERIFIERS = [verify, verifyAll, verifySync, verifyAllSync, streamed, explain]

const suggests = (call, written, meant) => refuses(call, 'ERR_INVALID_ARGUMENT', new RegExp(`"${written}".*"${meant}"`))

test('verifying refuses a near miss, and the names of xml-crypto', async () => {
  for (const check of VERIFIERS) {
    for (const [written, meant] of Object.entries({
      algorithm: 'algorithms',
      algoritms: 'algorithms',
      Algorithms: 'algorithms',
      alogrithms: 'algorithms',
      limit: 'limits',
      checkManifest: 'checkManifests',
      check_manifests: 'checkManifests',
      resolver: 'resolve',
      requiredLevel: 'requireLevel',
      signatureAlgorithm: 'algorithms',
      getCertFromKeyInfo: 'resolveKey',
    }))
      await suggests(() => check(SIGNED, { key, [written]: 'x' }), written, meant)
    for (const written of ['keys', 'publicCert'])
      await suggests(() => check(SIGNED, { [written]: key }), written, 'key')
    await suggests(() => check(SIGNED, { key, limits: { inputsize: 9 } }), 'limits.inputsize', 'limits.inputSize')
  }
})

test('so does signing', async () => {
  for (const [written, meant] of Object.entries({
    certificate: 'certificates',
    reference: 'references',
    keyinfo: 'keyInfo',
    passPhrase: 'passphrase',
    canonicalisationMethod: 'canonicalizationMethod',
    algorithm: 'signatureMethod',
    signatureAlgorithm: 'signatureMethod',
    digestAlgorithm: 'digestMethod',
    publicCert: 'certificates',
    location: 'placement',
  }))
    await suggests(() => sign('<r/>', { key, [written]: 'x' }), written, meant)
  await suggests(() => sign('<r/>', { privateKey: key }), 'privateKey', 'key')
})

test('a near miss is passed over when the real option is there, or when it has no value', async () => {
  const algorithms = [`${MORE}rsa-sha256`, EXC, SHA256]
  for (const more of [{ algorithms, algorithm: 'x' }, { keys: 'x', publicCert: 'x' }, { algorithm: undefined }])
    assert.ok((await verify(SIGNED, { key, ...more })).coversDocument)
  assert.match(await sign('<r/>', { key, signatureMethod: `${MORE}rsa-sha512`, signatureAlgorithm: 'x' }), 'rsa-sha512')
})

test("one object serves all calls, with the program's own settings in it", async () => {
  const cycle = {}
  cycle.self = cycle
  const shared = {
    key: await importPrivateKey(key, { certificate }),
    ...{ certificate, algorithm: EXC, idAttribute: 'ID', signatureMethod: `${MORE}rsa-sha256`, signature: 0 },
    ...{ checkManifests: false, level: 'B', timestamp: () => {}, password: 'p', signingTime: new Date() },
    ...{ tenant: 'north', from: 'a', format: 'b', preferences: cycle, url: 'u', ip: 'i', limits: { retries: 3 } },
  }
  const signed = await sign('<r/>', shared)
  assert.match(signed, 'X509Certificate')
  for (const check of VERIFIERS) assert.ok(await check(signed, shared))
})

test.run()
