// No option, however wrong, surfaces an error without a code: each part of a working set is replaced in turn.
import { inspect } from 'node:util'
import { sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { signatureMethod } from '@xmlseal/keys'
import { createSelfSignedCertificate } from '@xmlseal/x509'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertCoded, certificate, ENVELOPED, EXC, key, MORE, newKey, SHA256, secret, streamed } from '../support.ts'

const WRONG = [
  ...[
    undefined,
    null,
    true,
    false,
    0,
    -1,
    1.5,
    Number.NaN,
    Infinity,
    1n,
    '',
    'x',
    '<',
    '#',
    '\0',
    '\uD800',
    '__proto__',
  ],
  ...[Symbol('s'), [], [null], [[]], Array(2), [1], ['x'], [{}], {}, Object.create(null), [Object.create(null)]],
  ...[{ type: 'secret' }, { secret: 1 }, { xml: 1 }, { length: 1 }, { uri: 'x', verify: 1, sign() {} }],
  ...[
    new Uint8Array(0),
    new Uint8Array(3),
    new Uint16Array(3),
    new ArrayBuffer(3),
    new Date(Number.NaN),
    new Map(),
    /x/,
  ],
  ...[() => {}, () => null.length, async () => null.length, () => ({}), () => 'x', () => Object.create(null)],
]

const isPlain = (value) => Array.isArray(value) || value?.constructor === Object

/** `value` with one part, at any depth, replaced by each wrong value. */
function* variants(value, path = 'options') {
  for (const wrong of WRONG) yield [wrong, `${path} = ${inspect(wrong)}`]
  for (const name of isPlain(value) ? Object.keys(value) : [])
    for (const [part, about] of variants(value[name], `${path}.${name}`))
      yield [Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [name]: part }), about]
}

async function survives(call, options) {
  await call(options)
  const uncoded = []
  for (const [variant, about] of variants(options)) {
    await call(variant).catch((error) => {
      try {
        assertCoded(error, about)
      } catch ({ message }) {
        uncoded.push(message.split('\n').slice(0, 3).join(' '))
      }
    })
  }
  assert.equal(uncoded, [])
}

const XML = '<r xmlns:p="urn:p"><a Id="a"/><b/></r>'
const data = Buffer.from('data')
const ec = newKey()
const own = (await createSelfSignedCertificate(ec, { subject: 'CN=Own' })).pem
const transforms = [{ uri: 'urn:own', apply: (input) => input }]
const shared = {
  allow: ['legacy'],
  resolve: () => data,
  idAttributes: ['Ref'],
  transforms,
  limits: { depth: 99, xpathWork: 1e6, references: 99 },
}
const signing = (options) => sign(XML, options)

test('sign', async () => {
  const steps = [
    ENVELOPED,
    { xpath: 'true()', namespaces: { n: 'urn:n' } },
    { filters: [{ filter: 'union', xpath: '/' }] },
    { algorithm: 'urn:own', xml: '<p/>' },
    { algorithm: EXC, inclusivePrefixes: ['p'] },
  ]
  const references = [
    { target: '//b', id: 'r', type: 'urn:t', digestMethod: SHA256, inclusivePrefixes: ['p'] },
    { uri: '#a', transforms: steps },
    { uri: 'd', data },
    { uri: 'e' },
  ]
  const objects = [
    { id: 'o', mimeType: 'a/b', signed: true, xml: '<x/>' },
    { text: 't' },
    { data },
    { manifest: [{ uri: '#a' }] },
    {
      properties: [
        { id: 'p', xml: '<x/>' },
        { name: 'n:n', namespace: 'urn:n', value: 'v' },
      ],
    },
  ]
  const keyInfo = {
    ...{
      certificates: true,
      keyName: ['k'],
      keyValue: true,
      issuerSerial: true,
      digest: SHA256,
      crls: [],
      xml: '<x/>',
    },
    ...{
      retrievalMethod: { uri: 'u', type: 't', transforms: [EXC] },
      pgp: { keyId: Buffer.alloc(8) },
      spki: undefined,
    },
  }
  for (const options of [
    { secret, references, ...shared },
    { secret, objects },
    { secret, target: '//b', parent: '#a', placement: 'first', namespaces: { n: 'urn:n' }, idAttribute: 'ID' },
    { secret, placement: { after: 'a' }, prefix: 'p', id: 's', signatureValueId: 'v', hmacOutputLength: 128 },
    {
      secret,
      digestMethod: SHA256,
      canonicalizationMethod: EXC,
      inclusivePrefixes: ['p'],
      signatureMethod: `${MORE}hmac-sha256`,
    },
    { secret, signatureMethod: { ...signatureMethod(`${MORE}hmac-sha256`) } },
    { secret, form: 'enveloping', base64: false, references: [{ uri: '#a' }] },
    { secret, form: 'detached', uri: 'd', references: [{ uri: 'd' }] },
    { key: ec, passphrase: 'p', certificates: [own], keyInfo, signKeyInfo: true },
    { key, certificates: certificate, pss: { hash: SHA256, mgfHash: SHA256, saltLength: 32 } },
  ])
    await survives(signing, options)
})

test('verify, verifyAll and verifyStream', async () => {
  const signed = await sign(XML, { key: ec, certificates: own, references: [{ uri: '#a' }, { uri: 'd', data }] })
  const maced = await sign(XML, { secret })
  const method = `${MORE}ecdsa-sha256`
  const trust = {
    anchors: [own],
    certificates: [own],
    crls: [],
    at: new Date(),
    requireRevocationStatus: false,
    allow: [],
    signer: 'CN=Own',
  }
  const { resolve } = shared
  for (const check of [verify, streamed]) {
    for (const options of [
      { key: [own], ...shared, signature: 0, algorithms: [method, EXC, SHA256], checkManifests: false },
      { key: own, resolve, signatureMethods: [{ ...signatureMethod(method) }] },
      ...(check === verify ? [{ trust }, { resolveKey: () => own }, { insecureEmbeddedKey: true }] : []),
    ])
      await survives((variant) => check(signed, variant), { resolve, ...options })
  }
  await survives((variant) => verifyAll(maced, variant), { secret, checkManifests: true })
  await survives((answer) => verify(signed, { resolve, resolveKey: () => answer }), [own])
  await survives((answer) => verify(signed, { key: own, resolve: () => answer }), data)
})

test('the document itself', async () => {
  await survives((xml) => verify(xml, { secret }), await sign(XML, { secret }))
  for (const form of ['enveloped', 'enveloping', 'detached']) await survives((xml) => sign(xml, { secret, form }), XML)
})

test.run()
