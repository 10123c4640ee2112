// Rule 12: a result depends only on the arguments as they were at the call, and shares nothing mutable.
import { webcrypto, X509Certificate } from 'node:crypto'
import { runInNewContext } from 'node:vm'
import { DOMParser } from '@xmldom/xmldom'
import { explain, sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { refuses } from '@xmlseal/test-support'
import { ReferenceProcessor } from '@xmlseal/transforms'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { certificate, cut, edit, key, secret, streamed, text } from '../support.ts'

const { raw, validFrom } = new X509Certificate(certificate)
const SIGNED = await sign('<r><a Id="a">alice</a></r>', { key, certificates: certificate, target: '#a', parent: '/r' })
const FORGED = edit(SIGNED, 'alice', 'oscar')
const CONTENT = '<a Id="a">alice</a>'

const pause = () => new Promise((resume) => setImmediate(resume))
/** With it a call really waits before it reads the references. */
const slowKey = { resolveKey: () => pause().then(() => certificate) }

test('the documents that the others start from are valid', async () => {
  for (const options of [{ key: certificate }, slowKey])
    assert.is(text((await verify(SIGNED, options)).references[0].bytes), CONTENT)
})

test('rule 12: the document is read at the call', async () => {
  for (const options of [{ key: certificate }, slowKey])
    for (const check of [verify, verifyAll]) {
      const [good, bad] = [Buffer.from(SIGNED), Buffer.from(FORGED)]
      const [accepted, refused] = [check(good, options), refuses(() => check(bad, options), 'ERR_DIGEST_MISMATCH')]
      good.write(FORGED)
      bad.write(SIGNED)
      const [{ references }] = (await Promise.all([accepted, refused])).flat()
      good.fill(0)
      assert.equal([text(references[0].bytes), references[0].element.textContent], [CONTENT, 'alice'])
    }
})

test('rule 12: so is a DOM, and the original that explain is given', async () => {
  const dom = new DOMParser().parseFromString(SIGNED, 'text/xml')
  const original = Buffer.from(SIGNED)
  const pending = [verify(dom, slowKey), explain(FORGED, { key: certificate, original })]
  dom.documentElement.firstChild.textContent = 'oscar'
  original.write(FORGED)
  const [{ references }, { signatures }] = await Promise.all(pending)
  assert.is(text(references[0].bytes), CONTENT)
  assert.match(signatures[0].digests[0].difference.original, /^alice/)
})

test('rule 12: options are read at the call, however deep they lie', async () => {
  for (const check of [verify, streamed]) {
    const at = new Date(validFrom)
    const trust = { anchors: [Buffer.from(raw)], at, crls: [] }
    const options = { trust: async () => trust, allow: [], limits: { references: 1 }, idAttributes: [], signature: 0 }
    const pending = [check(SIGNED, options), check(SIGNED, { trust })]
    Object.assign(options, { signature: 1, algorithms: [] })
    options.limits.references = 0
    await pending[0]
    const direct = check(SIGNED, { trust })
    trust.anchors[0].fill(0)
    trust.crls.push('no CRL')
    at.setTime(0)
    await Promise.all([direct, ...pending])

    const algorithms = ['urn:none']
    const refused = refuses(() => check(SIGNED, { ...slowKey, algorithms }), 'ERR_NOT_ALLOWED')
    algorithms.push(...SIGNED.match(/(?<=Algorithm=")[^"]+/g))
    await refused
  }
})

test('rule 12: settings in an instance of a class are read at the call too', async () => {
  class Trust {
    anchors = certificate
    at = new Date(validFrom)
    crls = ['no CRL']
  }
  for (const check of [verify, streamed]) {
    const trust = new Trust()
    const refused = refuses(() => check(SIGNED, { trust }), 'ERR_UNTRUSTED', /CRL/)
    trust.crls.pop()
    await refused
    await check(SIGNED, { trust })
  }
})

test('rule 12: a key is read at the call, also when an earlier one has to be waited for', async () => {
  const { publicKey } = await webcrypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, true, [
    'sign',
    'verify',
  ])
  const [bytes, mac] = [Buffer.from(raw), Buffer.from(secret)]
  const maced = await sign('<r/>', { secret })
  const pending = [verify(SIGNED, { key: [publicKey, bytes] }), streamed(maced, { secret: mac })]
  bytes.fill(0)
  mac.fill(0)
  assert.equal(Buffer.from((await Promise.all(pending))[0].certificate), raw)
})

test('rule 12: no two results share bytes, and none shares them with the resolver or a cache', async () => {
  const data = Buffer.from('<d/>')
  const references = [{ uri: '#a' }, { uri: '#a' }, { uri: 'd' }, { uri: 'd' }]
  const resolve = () => data
  const signing = { key, certificates: certificate, references, resolve, parent: '/r' }
  const once = await sign(`<r>${CONTENT}</r>`, { ...signing, objects: [{ manifest: [{ uri: '#a' }] }] })
  const xml = edit(once, '</r>', `${cut(await sign(`<r>${CONTENT}</r>`, signing), 'ds:Signature')}$&`)
  const options = { trust: { anchors: certificate, at: new Date(validFrom) }, resolve, checkManifests: true }
  const arrays = async () => [
    ...(await verifyAll(xml, options)).flatMap((result) => [
      ...[...result.references, ...result.manifestReferences].map(({ bytes }) => bytes),
      result.certificate,
      ...result.chain,
    ]),
    ...(await explain(xml, { resolve })).signatures.flatMap(({ digests }) =>
      digests.flatMap(({ octets, computed }) => [octets, computed]),
    ),
  ]
  const expected = (await arrays()).map(text)
  for (const [index, bytes] of (await arrays()).entries()) {
    assert.is(text(bytes), expected[index], `array ${index}`)
    bytes.fill(0)
  }
  assert.equal((await arrays()).map(text), expected)

  // A copy that is made late is still of what was digested.
  const [first, second] = (await verifyAll(xml, options))[0].references
  first.bytes.fill(0)
  assert.equal([text(second.bytes), second.element.textContent], [CONTENT, 'alice'])
})

test('arguments and errors from another realm, as under Jest, are understood', async () => {
  const foreign = runInNewContext(
    '(xml, der, at) => [Uint8Array.from(xml), { trust: { anchors: [Uint8Array.from(der)], at: new Date(at) } }]',
  )
  assert.is(text((await verify(...foreign(Buffer.from(SIGNED), raw, validFrom))).references[0].bytes), CONTENT)
  const resolveKey = runInNewContext('() => { throw Object.assign(new TypeError("odd"), { code: "ERR_ARG" }) }')
  await refuses(() => verify(SIGNED, { resolveKey }), 'ERR_KEY', /resolveKey failed: odd/)
  const signature = runInNewContext('async () => true')
  await refuses(() => verify(SIGNED, { key, signature }), 'ERR_INVALID_ARGUMENT', /async/)
})

test('options may be inherited, or come from getters, which are read once', async () => {
  await verify(SIGNED, Object.create({ key: certificate }))
  const inherited = Object.assign(Object.create({ algorithms: [] }), { key })
  await refuses(() => verify(SIGNED, inherited), 'ERR_NOT_ALLOWED')
  const answers = [certificate]
  await verify(SIGNED, Object.defineProperty({}, 'key', { get: () => answers.pop(), enumerable: true }))
})

/** Objects with the fields of `own`, which also have those of `more` in ways that a spread does not see. */
function unlisted(own, more) {
  class Settings {
    describe() {}
  }
  const hidden = { ...own }
  for (const [name, value] of Object.entries(more)) {
    Object.defineProperty(Settings.prototype, name, { get: () => value })
    Object.defineProperty(hidden, name, { value })
  }
  const heirs = [{ ...more, label: 'x' }, Object.assign(Object.create(null), more), Settings.prototype]
  return [hidden, ...heirs.map((parent) => Object.assign(Object.create(parent), own))]
}

test('a nested restriction holds when it is inherited, comes from a class, or is not enumerable', async () => {
  const own = { anchors: certificate, at: new Date(validFrom) }
  const detached = await sign('x'.repeat(9000), { key, form: 'detached', uri: 'd' })
  const resolve = () => Buffer.alloc(9000, 'x')
  for (const check of [verify, streamed]) {
    for (const trust of unlisted({}, own)) await check(SIGNED, { trust })
    for (const more of [{ signer: 'CN=Other' }, { crls: ['no CRL'] }])
      for (const trust of unlisted(own, more))
        for (const given of [trust, () => trust]) await refuses(() => check(SIGNED, { trust: given }), 'ERR_UNTRUSTED')
    for (const limits of unlisted({}, { depth: 2 })) await refuses(() => check(SIGNED, { key, limits }), 'ERR_LIMIT')
  }
  for (const limits of unlisted({}, { inputSize: 8000 })) {
    await refuses(() => verify(detached, { key, resolve, limits }), 'ERR_LIMIT')
    const processor = new ReferenceProcessor(parse('<r/>'), { resolve, limits })
    const element = parse('<r/>').documentElement
    await refuses(() => processor.process({ element, uri: 'd', transforms: [] }), 'ERR_LIMIT')
  }
  for (const reference of unlisted({ uri: '' }, { type: 'urn:type' }))
    assert.match(await sign('<r/>', { key, references: [reference] }), 'Type="urn:type"')
})

test.run()
