// A misspelt option is refused. A name that another call takes, or that resembles nothing, is passed over.
import { canonicalize, canonicalizeStream } from '@xmlseal/c14n'
import { explain, sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { verifyAllSync, verifySync } from '@xmlseal/dsig-core/sync'
import { readKeyInfo } from '@xmlseal/keyinfo'
import { readSecret } from '@xmlseal/keyinfo/encryption'
import { importPrivateKey } from '@xmlseal/keys'
import { refuses } from '@xmlseal/test-support'
import { httpResolver, ReferenceProcessor } from '@xmlseal/transforms'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { certificate, DSIG, EXC, key, MORE, SHA256, streamed } from '../support.ts'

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

test('so do the lower-level calls, for the options that restrict or that choose the canonical form', async () => {
  const tree = parse(`<KeyInfo xmlns="${DSIG}"/>`)
  const canonicalizers = [
    (options) => canonicalize('<r/>', options),
    (options) => canonicalizeStream([Buffer.from('<r/>')], options).next(),
  ]
  for (const [call, limit] of [
    ...canonicalizers.flatMap((each) => [
      [each, 'depth'],
      [each, 'outputRatio'],
    ]),
    [(options) => parse('<r/>', options), 'inputSize'],
    [(options) => new ReferenceProcessor(tree, options), 'xpathWork'],
    [(options) => readKeyInfo(tree.documentElement, options), 'certificates'],
  ]) {
    await suggests(() => call({ limit: { [limit]: 1 } }), 'limit', 'limits')
    await suggests(
      () => call({ limits: { [limit.toUpperCase()]: 1 } }),
      `limits.${limit.toUpperCase()}`,
      `limits.${limit}`,
    )
    assert.ok(await call({ algorithms: [], idAttribute: 'a', limit: 5, limits: { references: 1 }, tenant: 'north' }))
  }
  for (const call of canonicalizers) {
    await suggests(() => call({ algoritm: EXC }), 'algoritm', 'algorithm')
    for (const written of ['inclusivePrefix', 'inclusiveNamespacesPrefixList'])
      await suggests(() => call({ algorithm: EXC, [written]: ['p'] }), written, 'inclusivePrefixes')
  }
  await suggests(() => httpResolver({ origins: [], maxbytes: 1 }), 'maxbytes', 'maxBytes')
  await suggests(() => httpResolver({ origins: [], timeOut: 1 }), 'timeOut', 'timeout')
  await suggests(() => readSecret(undefined, { password: 'p', maxIteration: 1 }), 'maxIteration', 'maxIterations')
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
