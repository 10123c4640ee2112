// Sound signatures in unusual shapes, and unsigned additions that must not change a verdict.
import { X509Certificate } from 'node:crypto'
import { sign } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { extendXades, httpTimestamp, verifyXades } from '../src/index.js'
import { inDays, serve } from './authorities.js'
import { elementIn, INVOICE, setUp, verdicts } from './signatures.js'

const check = needs(test, 'openssl')
const adding = (xml, text) => xml.replace('</xades:UnsignedSignatureProperties>', `${text}$&`)

check('a long series of archive timestamps leaves the signature timestamp trusted', async () => {
  const { signed, trusting } = await setUp()
  const xml = await signed('LTA')
  const series = adding(xml, elementIn(xml, 'ArchiveTimeStamp').repeat(130))
  assert.is((await verifyXades(series, trusting({ at: inDays(100) }))).level, 'LTA')
})

check('timestampTrust.signer admits one authority under an anchor', async () => {
  const { pki, signed } = await setUp()
  const xml = await signed('T')
  const under = (signer) => verifyXades(xml, { key: pki.signer, timestampTrust: { anchors: pki.clock, signer } })
  for (const signer of ['CN=tsa', ({ subject }) => subject === 'CN=tsa'])
    assert.equal(verdicts(await under(signer)), ['signature trusted'])
  for (const signer of ['CN=archivist', () => false, async () => true, () => assert.unreachable()])
    assert.equal(verdicts(await under(signer)), ['signature valid'])
  await refuses(() => under('no name'), 'ERR_NAME_MALFORMED')
  await refuses(() => under(5), 'ERR_INVALID_ARGUMENT')
})

check('a Target that repeats an odd Id names the signature', async () => {
  const { pki, signed } = await setUp()
  const xml = await signed('B', { id: 'sig' })
  for (const id of ['a(1)', 'a%20b']) {
    const renamed = xml.replace('Id="sig"', `Id="${id}"`).replace('"#sig"', `"#${id}"`)
    assert.is((await verifyXades(renamed, { key: pki.signer })).level, 'B')
  }
})

check('properties that are signed as data cannot stand in for those of the signature', async () => {
  const { pki, signed } = await setUp()
  const theirs = elementIn(await signed('B', { roles: ['director'] }), 'QualifyingProperties')
  const [, id] = theirs.match(/SignedProperties Id="([^"]+)"/)
  const data = theirs.replace('Target', 'xmlns:ds="http://www.w3.org/2000/09/xmldsig#" Target')
  const options = { id: 'sig', roles: ['clerk'], references: [{ uri: `#${id}` }], parent: '/file' }
  const xml = await signed('B', options, `<file>${data}</file>`)
  assert.equal((await verifyXades(xml, { key: pki.signer })).roles, ['clerk'])
  const own = elementIn(xml.replace(data, ''), 'QualifyingProperties')
  const swapped = xml
    .replace(data, '')
    .replace(own, `${data.replace(/Target="[^"]*"/, 'Target="#sig"')}<aside>${own}</aside>`)
  await refuses(() => verifyXades(swapped, { key: pki.signer }), 'ERR_XADES', /not signed/)
})

check('properties that are signed with their Object are told from an unsigned copy', async () => {
  const { pki, signed } = await setUp()
  const properties = elementIn(await signed('B', { id: 'sig', roles: ['clerk'] }), 'QualifyingProperties')
  const xml = await sign(INVOICE, { ...pki.signing(), id: 'sig', objects: [{ xml: properties }] })
  const forged = `<ds:Object>${properties.replace('clerk', 'director')}</ds:Object>`
  assert.equal((await verifyXades(xml.replace('<ds:Object', `${forged}$&`), { key: pki.signer })).roles, ['clerk'])
})

check("a CA's certificate may be embedded only in an OCSP response", async () => {
  const { pki, signed } = await setUp()
  const xml = await signed('LT', { validationData: { ocspResponses: pki.ocsp('signer') } })
  assert.not.match(xml, `Certificate>${new X509Certificate(pki.ca).raw.toString('base64', 0, 45)}`)
  assert.is((await verifyXades(xml, { trust: { anchors: pki.root } })).chain.length, 3)
})

check('no new data is asked for an expired signer whose status is embedded', async () => {
  const { pki, signed, services } = await setUp()
  const validationData = { certificates: [pki.root, pki.ca], crls: [pki.crl('root'), pki.crl('ca')] }
  const xml = await signed('LT', { certificates: pki.expired, validationData })
  const asked = []
  function gather(certificates) {
    asked.push(...certificates.map((der) => new X509Certificate(der).subject))
    return {}
  }
  await extendXades(xml, { ...services, level: 'LTA', validationData: gather })
  assert.equal(asked, ['CN=tsa'])
})

test('a request whose connection is closed is sent once more', async () => {
  const { origin, requests } = await serve((path, body, response) => {
    if (path === '/once' && requests.length > 1) return body
    response.destroy()
  })
  assert.equal([...(await httpTimestamp(`${origin}/once`)(Uint8Array.of(7)))], [7])
  await refuses(() => httpTimestamp(`${origin}/always`)(Uint8Array.of(7)), 'ERR_TIMESTAMP')
  assert.equal(requests, ['/once', '/once', '/always', '/always'])
})

test.run()
