// Each limit is ERR_LIMIT, names itself, and can be raised. Documents that would multiply the work meet one.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { ROOT, refuses } from '@xmlseal/test-support'
import { createSelfSignedCertificate } from '@xmlseal/x509'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  carrying,
  certificate,
  cut,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  key,
  repeat,
  secret,
  streamed,
  withKeyInfo,
} from '../support.ts'

const TARGET = '<a Id="a">1</a>'
const signatureWith = async (options) =>
  cut(await sign(`<r>${TARGET}</r>`, { target: '#a', parent: '/r', ...options }), 'ds:Signature')
const [SIGNATURE, BY_RSA] = [await signatureWith({ secret }), await signatureWith({ key })]
const beside = (content, signature = SIGNATURE) => `<r>${TARGET}${signature}${content}</r>`
const nested = (depth, content, name = 'w') => `<${name}>`.repeat(depth) + content + `</${name}>`.repeat(depth)
const declarations = (count, prefix = 'p') => repeat(count, (index) => ` xmlns:${prefix}${index}="urn:p"`)
const pointer = (id) => `<KeyInfoReference xmlns="http://www.w3.org/2009/xmldsig11#" URI="#${id}"/>`
const keyInfo = (id, content) => `<ds:KeyInfo xmlns:ds="${DSIG}" Id="${id}">${content}</ds:KeyInfo>`
const entities = (count, write) =>
  `<!DOCTYPE r [<!ENTITY e0 "x">${repeat(count, (i) => `<!ENTITY e${i + 1} "${write(i)}">`)}]>${beside(`&e${count};`)}`
const embedded = { insecureEmbeddedKey: true }
const dtd = { secret, allow: ['dtd'] }
const signedWith = (references, xml = `<r>${TARGET}</r>`) =>
  sign(xml, { secret, references, limits: { references: 1e6, transforms: 99 } })

const renewals = []
for (let days = 1; days <= 5; days++)
  renewals.push((await createSelfSignedCertificate(key, { subject: `CN=${days}` })).pem)

/** By limit: a valid document that passes it, and `low` where the default would take too long to reach. */
const CASES = {
  inputSize: { xml: beside(''), low: 100, inTreeOnly: true },
  depth: { xml: beside(nested(1000, '')) },
  attributes: { xml: beside(`<b${repeat(10_001, (index) => ` a${index}=""`)}/>`) },
  namespaces: { xml: beside(`<b${declarations(6000)}><c${declarations(4001, 'q')}/></b>`) },
  names: { xml: beside(repeat(100, (index) => `<b${index}/>`)), low: 100 },
  markupSize: { xml: beside(`<!--${'x'.repeat(300_000)}-->`), low: 1000 },
  entityExpansion: { xml: entities(6, (index) => `&e${index};`.repeat(9)), options: dtd },
  entityDepth: { xml: entities(41, (index) => `&e${index};`), options: dtd },
  outputRatio: {
    xml: await signedWith([{ uri: '' }], `<r xmlns:p="urn:${'p'.repeat(2000)}">${'<p:a/>'.repeat(600)}</r>`),
    low: 1,
  },
  xpathWork: {
    xml: await signedWith([{ uri: '#a', transforms: [ENVELOPED, { xpath: 'count(//*)' }] }]),
    low: 20,
    inTreeOnly: true,
  },
  signatures: { xml: beside(`<Signature xmlns="${DSIG}"/>`.repeat(10_000)), options: { secret, signature: 0 } },
  references: { xml: await signedWith(Array(101).fill({ uri: '#a' })), low: 100 },
  transforms: { xml: await signedWith([{ uri: '', transforms: Array(17).fill(ENVELOPED) }]), inTreeOnly: true },
  keySize: { xml: beside('', BY_RSA), options: { key }, low: 2047 },
  certificates: { xml: beside('', withKeyInfo(BY_RSA, carrying(certificate).repeat(101))), options: embedded },
  keyInfoItems: {
    xml: beside('', withKeyInfo(BY_RSA, carrying(certificate) + '<ds:KeyName/>'.repeat(999))),
    options: embedded,
  },
  keyInfoDereferences: {
    xml: beside(
      repeat(10, (i) => keyInfo(`k${i}`, pointer(`k${i + 1}`))) + keyInfo('k10', carrying(certificate)),
      withKeyInfo(BY_RSA, pointer('k0')),
    ),
    options: embedded,
    inTreeOnly: true,
  },
  keyInfoRatio: {
    xml: beside(keyInfo('k', carrying(certificate).repeat(40)), withKeyInfo(BY_RSA, pointer('k')).repeat(15)),
    options: embedded,
    checks: [verifyAll],
  },
  signerCertificates: {
    xml: beside('', withKeyInfo(BY_RSA, carrying(...renewals))),
    options: { trust: { anchors: renewals[4] } },
  },
  streamedSignatures: { xml: beside(''), low: 100, checks: [streamed] },
}

for (const [name, { xml, options = { secret }, low, inTreeOnly, checks }] of Object.entries(CASES))
  test(`limits.${name}`, async () => {
    for (const check of checks ?? (inTreeOnly ? [verify] : [verify, streamed])) {
      await refuses(
        () => check(xml, { ...options, limits: { [name]: low } }),
        'ERR_LIMIT',
        new RegExp(`limits\\.${name}\\b`),
      )
      await check(xml, { ...options, limits: { [name]: Infinity } })
    }
    for (const value of [-1, Number.NaN, '9', null])
      await refuses(
        () => verify(xml, { ...options, limits: { [name]: value } }),
        'ERR_INVALID_ARGUMENT',
        new RegExp(name),
      )
  })

test('the manual and these tests both have every limit that the types have', () => {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8')
  const files = [
    'xml-nodeset/src/limits',
    'c14n/src/output/output-limit',
    'transforms/src/options',
    'keyinfo/src/limits',
    'dsig-core/src/options/limits',
  ]
  const interfaces = files.flatMap((file) =>
    read(`packages/${file}.ts`).match(/interface \w*Limits\b[^{]*\{\n.*?\n\}/gs),
  )
  const typed = interfaces
    .join()
    .match(/(?<=readonly )\w+(?=: number)/g)
    .sort()
  assert.equal(Object.keys(CASES).sort(), typed)
  assert.equal(
    read('docs/security.md')
      .split(/## Limits|These are fixed/)[1]
      .match(/(?<=^\| `)\w+/gm)
      .sort(),
    typed,
  )
})

test('too large a document or resource points to streaming, and sign has the same limits', async () => {
  const limits = { inputSize: 2000 }
  await refuses(() => sign(`<r>${' '.repeat(2000)}</r>`, { secret, limits }), 'ERR_LIMIT', /streaming/)
  const detached = await sign('', { secret, form: 'detached', uri: 'endless' })
  async function* resolve() {
    for (;;) yield new Uint8Array(100)
  }
  await refuses(() => verify(detached, { secret, limits, resolve }), 'ERR_LIMIT', /inputSize.*streaming/)
  const references = Array(10_001).fill({ uri: '#a' })
  await refuses(() => sign(TARGET, { secret, references }), 'ERR_LIMIT', /10000.*limits\.references/)
})

test('a batch of signatures, and many references to one large element, are within the defaults', async () => {
  assert.is(
    (await verifyAll(`<r${declarations(50)}>${nested(10, TARGET + SIGNATURE.repeat(1000))}</r>`, { secret })).length,
    1000,
  )
  const large = await signedWith(Array(500).fill({ uri: '#a' }), `<r><a Id="a">${'x'.repeat(500_000)}</a></r>`)
  assert.is((await verify(large, { secret })).references.length, 500)
})

test('what surrounds a signed element counts, each time that its signature is repeated', async () => {
  const copies = SIGNATURE.repeat(1000)
  for (const xml of [
    `<r>${nested(900, TARGET)}${copies}</r>`,
    `<r>${TARGET}${nested(900, copies)}</r>`,
    `<r>${nested(10, TARGET, 'w'.repeat(5000))}${copies}</r>`,
    `<r${declarations(1000)}>${TARGET}${copies}</r>`,
  ])
    await refuses(() => verifyAll(xml, { secret }), 'ERR_LIMIT', /outputRatio/)
})

test('unused namespaces do not multiply the work of telling what a filter covers', async () => {
  const transforms = [{ filters: [{ filter: 'subtract', xpath: '//ds:Signature' }] }, EXC]
  const xml = await signedWith([{ uri: '', transforms }], `<r>${'<a/>'.repeat(20_000)}</r>`)
  assert.ok((await verify(edit(xml, '<r', `<r${declarations(9000)}`), { secret })).coversDocument)
})

test('what KeyInfo retrieves does not bring new bounds with it', async () => {
  const retrieval = (uri) =>
    `<ds:RetrievalMethod URI="${uri}"><ds:Transforms><ds:Transform Algorithm="${EXC}"/></ds:Transforms></ds:RetrievalMethod>`
  const xml = beside(keyInfo('k', retrieval('') + ' '.repeat(100_000)), withKeyInfo(BY_RSA, retrieval('#k')))
  const options = { ...embedded, allow: ['retrieval-method'], limits: { outputRatio: 1 } }
  await refuses(() => verify(xml, options), 'ERR_LIMIT', /outputRatio/)
})

test('a manifest is read once, however many references name it', async () => {
  const enveloping = await sign('<r/>', { secret, objects: [{ manifest: [{ uri: 'd', data: Buffer.from('d') }] }] })
  const files = { d: 'd', m: edit(cut(enveloping, 'ds:Manifest'), '>', ` xmlns:ds="${DSIG}">`) }
  const resolve = (uri) => Buffer.from(files[uri])
  const xml = await sign('<r/>', { secret, resolve, references: Array(20).fill({ uri: 'm', type: `${DSIG}Manifest` }) })
  const { manifestReferences } = await verify(xml, { secret, resolve, checkManifests: true })
  assert.equal(
    manifestReferences.map(({ uri, valid }) => [uri, valid]),
    [['d', true]],
  )
})

test.run()
