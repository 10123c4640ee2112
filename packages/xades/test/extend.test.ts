import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { sign } from '@xmlseal/dsig-core'
import { needs, refuses, VECTORS } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { extendXades, httpTimestamp, httpValidationData, verifyXades } from '../src/index.js'
import { serve } from './authorities.js'
import { INVOICE, setUp, verdicts } from './signatures.js'

const check = needs(test, 'openssl')

check('each step only inserts, and a renewal adds the same number of bytes each time', async () => {
  const { pki, signed, trusting } = await setUp()
  const validationData = {
    certificates: [pki.ca, pki.root, pki.clock],
    crls: ['root', 'ca', 'clock'].map((name) => pki.crl(name)),
  }
  let xml = await signed('B')
  const growth = []
  for (const level of ['T', 'LT', 'LTA', 'LTA', 'LTA']) {
    const next = await extendXades(xml, { level, timestamp: pki.authority('tsa'), validationData })
    const cut = xml.search(/<\/xades:(UnsignedSignature|Qualifying)Properties>/)
    assert.ok(next.startsWith(xml.slice(0, cut)) && next.endsWith(xml.slice(cut)))
    assert.is((await verifyXades(next, trusting())).level, level)
    growth.push(next.length - xml.length)
    xml = next
  }
  assert.ok(Math.abs(growth[4] - growth[2]) < 20)
  assert.is(await extendXades(xml, { level: 'LT' }), xml)
})

check("a renewal embeds the data of the last archive timestamp's authority", async () => {
  const { pki, signed, services, trusting } = await setUp()
  const first = await extendXades(await signed('LT'), { level: 'LTA', timestamp: pki.authority('archivist') })
  const renewed = await extendXades(first, { level: 'LTA', ...services })
  assert.match(renewed, /<\/xades141:ArchiveTimeStamp><xades141:TimeStampValidationData /)
  assert.equal(verdicts(await verifyXades(renewed, trusting())), [
    'signature trusted',
    'archive trusted',
    'archive trusted',
  ])
})

check('empty and self-closed containers, and other encodings, are filled in', async () => {
  const { signed, services, trusting } = await setUp()
  const xml = await signed('B')
  for (const rest of [
    '<xades:UnsignedProperties />',
    '<UnsignedProperties xmlns="http://uri.etsi.org/01903/v1.3.2#"><UnsignedDataObjectProperties/></UnsignedProperties>',
    '<xades:UnsignedProperties><ds:UnsignedSignatureProperties xmlns:ds="http://uri.etsi.org/01903/v1.3.2#"/></xades:UnsignedProperties>',
  ]) {
    const extended = await extendXades(xml.replace('</xades:SignedProperties>', `$&${rest}`), {
      level: 'LTA',
      ...services,
    })
    assert.is((await verifyXades(extended, trusting())).level, 'LTA')
  }
  for (const bytes of [
    Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<a>é\r\n</a>', 'latin1'),
    Buffer.from('\ufeff<a>é</a>', 'utf16le'),
    Buffer.from('\ufeff<a>é😀</a>'),
  ]) {
    const extended = await extendXades(await signed('B', { roles: ['é€'] }, bytes), { level: 'LTA', ...services })
    assert.is((await verifyXades(extended, trusting())).level, 'LTA')
  }
})

check('it refuses to break a signature, or to extend a broken one', async () => {
  const { pki, signed, services } = await setUp()
  const options = { level: 'T', ...services }
  const xml = await signed('B', { target: '/*/*', parent: '/*' })
  const twice = await sign(xml, pki.signing('other'))
  await refuses(() => extendXades(twice, { ...options, signature: 0 }), 'ERR_XADES', /would break/)
  await refuses(() => signed('B', { counterSign: 0 }, twice), 'ERR_XADES', /would break/)
  await refuses(() => extendXades(twice, options), 'ERR_AMBIGUOUS_SIGNATURE')
  await refuses(() => extendXades(twice, { ...options, signature: 1 }), 'ERR_XADES', /not XAdES/)
  await refuses(() => extendXades(INVOICE, options), 'ERR_SIGNATURE_MISSING')
  await refuses(() => extendXades(xml.replace('102.00', '902.00'), options), 'ERR_DIGEST_MISMATCH')
  const detached = await signed('B', { form: 'detached', uri: 'data' })
  assert.match(await extendXades(detached, { ...options, level: 'LT' }), /RevocationValues/)
  await refuses(() => extendXades(detached, { ...options, level: 'LTA' }), 'ERR_UNRESOLVED')
  await refuses(
    () => extendXades(detached, { ...options, level: 'LTA', resolve: () => Uint8Array.of(1) }),
    'ERR_DIGEST_MISMATCH',
  )
})

needs(
  test,
  'openssl',
  join(VECTORS, 'xades-cases.json'),
)("other products' signatures are extended, and keep their timestamps", async () => {
  const { pki } = await setUp()
  const options = { level: 'LTA', timestamp: pki.authority('tsa'), validationData: { crls: pki.crl('clock') } }
  const embedded = { insecureEmbeddedKey: true, allow: ['legacy'] }
  for (const name of [
    'dss/xades-signed',
    'dss/lt_level_with_indents',
    'dss/xades-enveloped-arcTst132',
    'xades4j/document.verified.c.xl.a',
  ]) {
    const xml = readFileSync(join(VECTORS, `xades/${name}.xml`))
    const before = verdicts(await verifyXades(xml, embedded))
    const after = verdicts(await verifyXades(await extendXades(xml, options), embedded))
    assert.equal(after, [...(before.length > 0 ? before : ['signature valid']), 'archive valid'])
  }
})

check('a failing authority gives a coded error', async () => {
  const { pki, signed } = await setUp()
  const elsewhere = await serve(() => 'reached')
  let first: Uint8Array | undefined
  const { origin } = await serve((path, _body, response) => {
    if (path === '/error') response.writeHead(500).end()
    if (path === '/away') response.writeHead(307, { location: elsewhere.origin }).end()
    if (path === '/loop') response.writeHead(307, { location: '/loop' }).end()
    return { '/junk': 'junk', '/large': Buffer.alloc(2000) }[path]
  })
  const replaying = async (request) => (first ??= await pki.authority('tsa')(request))
  await signed('T', { timestamp: replaying })
  for (const [timestamp, code] of [
    [httpTimestamp(`${origin}/error`), 'ERR_TIMESTAMP'],
    [httpTimestamp(`${origin}/junk`), 'ERR_TIMESTAMP'],
    [httpTimestamp(`${origin}/away`), 'ERR_TIMESTAMP'],
    [httpTimestamp(`${origin}/loop`), 'ERR_LIMIT'],
    [httpTimestamp(`${origin}/large`, { maxBytes: 1000 }), 'ERR_LIMIT'],
    [httpTimestamp(`${origin}/silent`, { timeout: 50 }), 'ERR_LIMIT'],
    [replaying, 'ERR_TIMESTAMP'],
  ])
    await refuses(() => signed('T', { timestamp }), code)
  assert.equal(elsewhere.requests, [])
  await refuses(() => httpTimestamp('not a URL'), 'ERR_INVALID_ARGUMENT')
})

check('validation data is gathered after the timestamp, from allowed origins only', async () => {
  const { pki, signed } = await setUp()
  const { requests } = pki
  requests.length = 0
  await signed('LT')
  assert.is(requests[0], '/tsa/tsa')
  assert.equal(requests.slice(1).sort(), [
    '/crl/clock',
    '/crl/root',
    '/issuer/ca',
    '/issuer/clock',
    '/issuer/root',
    '/ocsp/ca',
  ])

  requests.length = 0
  const timestamp = pki.authority('tsa')
  await refuses(
    () => signed('LT', { timestamp, validationData: httpValidationData({ origins: [] }) }),
    'ERR_UNRESOLVED',
    /allowed origin/,
  )
  assert.equal(requests, [])
  const small = httpValidationData({ origins: [pki.origin], maxBytes: 10 })
  await refuses(() => signed('LT', { timestamp, validationData: small }), 'ERR_UNRESOLVED', /over 10 bytes/)
})

test.run()
