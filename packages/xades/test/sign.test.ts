import { createHash, sign as signBytes } from 'node:crypto'
import { finishSignature, sign, verifyAll } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { describeXades, extendXades, prepareXades, signXades, verifyXades } from '../src/index.js'
import { INVOICE, setUp, verdicts } from './signatures.js'

const check = needs(test, 'openssl')

const PROPERTIES = {
  signingTime: new Date('2020-02-03T04:05:06.789Z'),
  policy: {
    id: 'urn:oid:1.2.3',
    digest: new Uint8Array(createHash('sha256').update('policy').digest()),
    digestMethod: 'http://www.w3.org/2001/04/xmlenc#sha256',
    url: 'urn:policy?a&b',
  },
  roles: ['supplier', 'R&D <lead>'],
  place: { street: 'Rue 1', city: 'Genève', region: 'GE', postalCode: '1200', country: 'CH' },
  commitments: ['http://uri.etsi.org/01903/v1.2.2#ProofOfOrigin'],
  dataFormats: [{ reference: 'data', mimeType: 'application/xml', description: 'An invoice' }],
}

check('each level in each form is proved, and no higher one', async () => {
  const { signed, trusting } = await setUp()
  const resolve = () => Buffer.from(INVOICE)
  for (const form of [{}, { form: 'enveloping' }, { form: 'detached', uri: 'invoice.xml' }])
    for (const level of ['B', 'T', 'LT', 'LTA'])
      assert.is((await verifyXades(await signed(level, form), { ...trusting(), resolve })).level, level)
})

check('every property is read back, by verifyXades and by describeXades', async () => {
  const { signed, pki } = await setUp()
  for (const signingCertificate of ['v1', 'v2']) {
    const xml = await signed('T', { ...PROPERTIES, signingCertificate, references: [{ uri: '', id: 'data' }] })
    const [described] = await describeXades(xml)
    for (const result of [await verifyXades(xml, { key: pki.signer }), described])
      for (const [name, value] of Object.entries({ ...PROPERTIES, signingCertificate }))
        assert.equal(result[name], value)
    assert.is(described.timestamps[0].authority, 'CN=tsa')
  }
  assert.is((await verifyXades(await signed('B', { policy: 'implied' }), { key: pki.signer })).policy, 'implied')
  assert.equal(await describeXades(await sign(INVOICE, pki.signing())), [])
})

check('all signed data gets a format, and KeyInfo gets none', async () => {
  const { signed, pki } = await setUp()
  const xml = await signed('B', {
    references: [{ uri: '' }, { uri: 'a.pdf', data: Uint8Array.of(1) }],
    objects: [{ text: 'note' }, { data: Uint8Array.of(2), mimeType: 'image/png' }],
    signKeyInfo: true,
    dataFormats: [{ reference: 'a.pdf', mimeType: 'application/pdf' }],
  })
  const { dataFormats } = await verifyXades(xml, { key: pki.signer, resolve: () => Uint8Array.of(1) })
  assert.equal(
    dataFormats.map(({ mimeType }) => mimeType),
    ['application/pdf', 'text/xml', 'text/plain', 'image/png'],
  )
})

check("sign's options work: prefixes, inclusive canonicalization, node-sets, manifests and SHA-512", async () => {
  const { signed, trusting } = await setUp()
  for (const options of [
    { prefix: '' },
    { prefix: 'xades', base64LineLength: 64 },
    { canonicalizationMethod: 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315' },
    { references: [{ uri: '', transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature'] }] },
    { objects: [{ manifest: [{ uri: 'a', data: Uint8Array.of(1) }] }] },
    { digestMethod: 'http://www.w3.org/2001/04/xmlenc#sha512' },
  ])
    assert.is((await verifyXades(await signed('LTA', options), trusting())).level, 'LTA')
})

check('a signature is made in two steps, and then extended', async () => {
  const { pki, services, trusting } = await setUp()
  const { draft, signedInfo } = await prepareXades(INVOICE, { certificates: pki.signer, roles: ['buyer'] })
  await refuses(() => extendXades(draft, { level: 'T', ...services }), 'ERR_SIGNATURE_MALFORMED', /finishSignature/)
  const finished = await finishSignature(draft, signBytes('sha256', signedInfo, pki.signing().key))
  const { level, roles } = await verifyXades(await extendXades(finished, { level: 'LTA', ...services }), trusting())
  assert.equal([level, roles], ['LTA', ['buyer']])
})

check('a counter-signature has levels of its own, until an archive timestamp covers it', async () => {
  const { pki, signed, services, trusting } = await setUp()
  const xml = await signed('T', { ...pki.signing('other'), counterSign: 0 }, await signed('T'))
  const counter = await verifyXades(xml, { ...trusting(), signature: 1 })
  assert.is(counter.references[0].type, 'http://uri.etsi.org/01903#CountersignedSignature')
  assert.is(counter.references[0].element.localName, 'SignatureValue')
  assert.equal([counter.level, counter.dataFormats], ['T', undefined])
  await refuses(() => verifyXades(xml, trusting()), 'ERR_AMBIGUOUS_SIGNATURE')

  const archived = await extendXades(xml, { level: 'LTA', ...services, signature: 0 })
  assert.equal(verdicts(await verifyXades(archived, { ...trusting(), signature: 0 })), [
    'signature trusted',
    'archive trusted',
  ])
  await refuses(() => extendXades(archived, { level: 'LT', ...services, signature: 1 }), 'ERR_XADES', /archive/)
  const again = await signed('B', { counterSign: 0 }, archived)
  assert.is((await verifyAll(again, { trust: trusting().trust })).length, 3)
})

check('bad options are refused by name', async () => {
  const { pki, signed } = await setUp()
  for (const [options, message] of [
    [{ level: 'A' }, /level/],
    [{ level: undefined, levle: 'T' }, /Did you mean "level"/],
    [{ role: ['a'] }, /Did you mean "roles"/],
    [{ level: 'T', timestamp: undefined }, /timestamp authority/],
    [{ level: 'LT', validationData: undefined }, /validationData/],
    [{ level: 'LT', validationData: {} }, /needs a CRL or an OCSP response/],
    [{ level: 'LT', validationData: { crl: [] } }, /no field "crl"/],
    [{ signingTime: new Date(Number.NaN) }, /signingTime/],
    [{ policy: { id: 'urn:p', digest: new Uint8Array(20) } }, /policy.digest/],
    [{ place: { town: 'Bern' } }, /no field "town"/],
    [{ dataFormats: [{ reference: 3, mimeType: 'a/b' }] }, /dataFormats/],
    [{ certificates: undefined }, /certificate/],
  ])
    await refuses(() => signed('B', options), 'ERR_INVALID_ARGUMENT', message)
  await refuses(() => signXades(INVOICE), 'ERR_INVALID_ARGUMENT')
  assert.is((await verifyXades(await signed('B', { timestamp: 1, validationData: 2 }), { key: pki.signer })).level, 'B')
})

check('the arguments are read at the call', async () => {
  const { signed, trusting } = await setUp()
  const [data, roles] = [Buffer.from('data'), ['a']]
  const signing = signed('LTA', { form: 'detached', uri: 'data', roles }, data)
  data.fill(0)
  roles[0] = 'b'
  const [xml, options] = [await signing, { ...trusting(), resolve: () => Buffer.from('data') }]
  const verifying = verifyXades(xml, options)
  xml.fill(0)
  options.trust.anchors = options.timestampTrust.anchors = []
  const result = await verifying
  assert.equal([result.level, result.roles], ['LTA', ['a']])
})

test.run()
