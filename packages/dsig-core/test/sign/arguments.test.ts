// What the signing calls take: the synchronous form, a DOM, and arguments that the caller changes after the call.
import { DOMParser } from '@xmldom/xmldom'
import { finishSignature, prepareSignature, sign, signStream, signTemplate, verify } from '@xmlseal/dsig-core'
import { signSync } from '@xmlseal/dsig-core/sync'
import { needs, refuses } from '@xmlseal/test-support'
import { template, xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { C14N, certificate, ENVELOPED, key, rsa, secret, text } from '../support.ts'
import { pkcs12 } from './signers.ts'

const ORDER = '<order><to Id="to">alice</to></order>'
const certificates = certificate

needs(test, 'openssl')('signSync gives what sign gives', async () => {
  const resolve = () => Buffer.from('<d/>')
  for (const options of [
    { secret },
    { key: pkcs12(), passphrase: 'secret' },
    { key: { sign: (data) => rsa(data) }, certificates },
    { key, certificates, keyInfo: { id: 'k', digest: true, keyValue: true }, signKeyInfo: true },
    {
      key,
      resolve,
      references: [
        { uri: 'd.xml', transforms: [C14N] },
        { uri: 'e', data: resolve() },
      ],
    },
    { key, references: [{ uri: '', transforms: [ENVELOPED, { xpath: 'true()' }] }, { uri: '#xpointer(//to)' }] },
    { key, form: 'detached' },
  ])
    for (const xml of [ORDER, Buffer.from(ORDER)]) assert.equal(signSync(xml, options), await sign(xml, options))
  await refuses(() => signSync(ORDER, { key: pkcs12(), passphrase: 'wrong' }), 'ERR_KEY')
})

test('signSync refuses a promise, and names sign', async () => {
  const references = [{ uri: 'e', data: Buffer.from('e') }, { uri: 'd' }]
  for (const options of [
    { key: { sign: async (data) => rsa(data) }, certificates },
    { key, references, resolve: async () => Buffer.from('d') },
    { key, additions: async () => ({}) },
  ])
    await refuses(() => signSync(ORDER, options), 'ERR_INVALID_ARGUMENT', /Use sign instead/)
})

needs(test, 'xmlsec1')('a DOM is signed as it is, and gives a string', async () => {
  const domOf = (xml) => {
    const dom = new DOMParser().parseFromString(xml, 'text/xml')
    dom.documentElement.appendChild(dom.createElementNS('urn:n', 'n:note')).textContent = 'a\rb'
    return dom
  }
  const { draft, signedInfo } = await prepareSignature(domOf(ORDER), { certificates })
  for (const signed of [
    await sign(domOf(ORDER), { key }),
    signSync(domOf(ORDER), { key, form: 'enveloping' }),
    await signTemplate(domOf(`<r>${template()}</r>`), { key }),
    await finishSignature(draft, rsa(signedInfo)),
  ]) {
    assert.type(signed, 'string')
    assert.is(xmlsecVerify(signed, { key }), 'valid')
    assert.match((await verify(signed, { key })).references[0].element.textContent, 'a\rb')
  }
  await refuses(() => sign(domOf(`<!DOCTYPE order>${ORDER}`), { key }), 'ERR_NOT_ALLOWED', /'dtd'/)
  await refuses(() => sign(domOf(ORDER), { key, limits: { depth: 1 } }), 'ERR_LIMIT')
})

async function gathered(chunks) {
  const all = []
  for await (const chunk of chunks) all.push(chunk)
  return Buffer.concat(all)
}

test('changing the arguments after the call changes nothing', async () => {
  const later = (value) => new Promise((resolve) => setImmediate(resolve, value))
  const resolve = () => later(Buffer.from('far'))
  const argumentsOf = () => {
    const [xml, data, digest] = [Buffer.from(ORDER), Buffer.from('data'), Buffer.alloc(32, 1)]
    const references = [{ uri: 'far' }, { uri: '' }, { uri: 'd', data }, { uri: 'e', digest }]
    const keys = { key: Buffer.from(key), certificates: [Buffer.from(certificate)] }
    const options = { ...keys, resolve, references, keyInfo: { keyName: ['k'] }, objects: [{ id: 'o', data }] }
    const spoil = () => {
      for (const bytes of [xml, data, digest, keys.key, ...keys.certificates]) bytes.fill(0x20)
      for (const list of [references, options.keyInfo.keyName, options.objects]) list.pop()
      options.prefix = 'other'
    }
    return { xml, options, spoil }
  }
  const draftOf = async (...args) => (await prepareSignature(...args)).draft
  for (const call of [sign, draftOf, (xml, options) => gathered(signStream([xml], options))]) {
    const [kept, spoilt] = [argumentsOf(), argumentsOf()]
    const pending = call(spoilt.xml, spoilt.options)
    spoilt.spoil()
    assert.is(text(await pending), text(await call(kept.xml, kept.options)))
  }

  const empty = `<r>${template({ references: [{ uri: 'far', transforms: [] }, {}] })}</r>`
  const { draft, signedInfo } = await prepareSignature(Buffer.from(ORDER), { certificates })
  const [bytes, value] = [Buffer.from(empty), rsa(signedInfo)]
  const pending = [signTemplate(bytes, { key, resolve }), finishSignature(draft, value)]
  for (const each of [bytes, draft, value]) each.fill(0x20)
  assert.equal((await Promise.all(pending)).map(text), [
    await signTemplate(empty, { key, resolve }),
    await sign(ORDER, { key, certificates }),
  ])
})

test('references may share their data, but one URI cannot have two contents', async () => {
  const data = Buffer.from('data')
  const signing = (other) =>
    sign(data, { secret, form: 'detached', uri: 'd', objects: [{ manifest: [{ uri: 'd', data: other }] }] })
  const { manifestReferences } = await verify(await signing(data), {
    secret,
    resolve: () => data,
    checkManifests: true,
  })
  assert.ok(manifestReferences[0].valid)
  await refuses(() => signing(Buffer.from('else')), 'ERR_INVALID_ARGUMENT', /different data/)
})

test("an object's markup keeps its meaning in a Latin-1 document, or is refused", async () => {
  const document = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><r/>')
  const canonicalizationMethod = `${C14N}#WithComments`
  const references = [{ uri: "#xpointer(id('o'))" }]
  const signed = (xml) =>
    sign(document, { secret, canonicalizationMethod, references, objects: [{ id: 'o', xml, signed: false }] })
  for (const [xml, expected = xml] of [
    ['<n a="€é">€é</n>'],
    ['<![CDATA[€<é]]>', '€&lt;é'],
    ['<?pi é?>'],
    ['<!-- é -->'],
    ['<é></é>'],
    ['<?xml-stylesheet a?>'],
  ])
    assert.match(text((await verify(await signed(xml), { secret })).references[0].bytes), `>${expected}</ds:Object>`)
  for (const xml of ['<?pi €?>', '<!-- € -->', '<ж/>']) await refuses(() => signed(xml), 'ERR_UNSUPPORTED')
})

test('an empty parent is given an end tag in its own encoding, where that can be written', async () => {
  const document = (encoding, name) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><${name}/>`, 'latin1')
  assert.is(
    text((await verify(await sign(document('ISO-8859-1', 'é'), { secret }), { secret })).references[0].bytes),
    '<é></é>',
  )
  await refuses(() => sign(document('EUC-JP', '\xc9\xbd'), { secret }), 'ERR_UNSUPPORTED')
})

test("a misspelt option, or one of xml-crypto's, is refused by every call", async () => {
  const calls = [
    sign,
    signSync,
    signTemplate,
    prepareSignature,
    (xml, options) => signStream([Buffer.from(xml)], options).next(),
  ]
  for (const call of calls) {
    await refuses(() => call(ORDER, { key, base64linelength: 64 }), 'ERR_INVALID_ARGUMENT', /"base64LineLength"/)
    await refuses(() => call(ORDER, { privateKey: key }), 'ERR_INVALID_ARGUMENT', /"key"/)
  }
  await sign(ORDER, { key, trust: {}, tenant: 'north' })
})

test.run()
