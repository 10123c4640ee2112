import { X509Certificate } from 'node:crypto'
import { join } from 'node:path'
import { sign } from '@xmlseal/dsig-core'
import { generatePrivateKey } from '@xmlseal/keys'
import { needs, VECTORS } from '@xmlseal/test-support'
import { createSelfSignedCertificate } from '@xmlseal/x509'
import { signXades } from '@xmlseal/xades'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { scratch } from '../command.js'

const { ok, read, write } = scratch()
const [signed, key, certificates] = ['invoice.signed.xml', 'key.pem', 'cert.pem'].map(read)

test('the report begins with one sentence of verdict and the next step, in terms of flags', () => {
  const report = ok('explain -', { input: signed.replace('102.00', '1.00') })
  const [verdict, next] = report.split('\n')
  assert.is(
    verdict,
    'The signature fails: the signature value matches the key in KeyInfo, but the document does not match its digest.',
  )
  assert.match(next, /^Next step: .*--original/)
  const { fingerprint256, validTo } = new X509Certificate(certificates)
  assert.match(report, `SHA-256:    ${fingerprint256}`)
  assert.match(report, ` to ${new Date(validTo).toISOString().slice(0, 10)} `)
})

test('a wrong key is named as the fault, and both certificates are shown', async () => {
  const { pem } = await createSelfSignedCertificate(await generatePrivateKey({ type: 'ec' }), { subject: 'CN=Other' })
  write('other.pem', pem)
  const report = ok('explain invoice.signed.xml --key other.pem')
  assert.match(report, /^The signature fails because of a difference in the key: .* the document matches its digest/)
  for (const each of [pem, certificates]) assert.match(report, new X509Certificate(each).fingerprint256)
})

test('of several signatures, the verdict is about one that fails', async () => {
  let input = '<r><a Id="a">1</a><b Id="b">2</b></r>'
  for (const target of ['#a', '#b']) input = await sign(input, { key, certificates, target })
  assert.match(ok('explain -', { input }), /^All 2 signatures are intact\.\n/)
  assert.match(ok('explain -', { input: input.replace('>2<', '>3<') }), /^Signature 1, one of 2, fails: .*"\/r\/b"/)
})

test('XAdES properties are shown as claims, in text and in JSON', async () => {
  const signingTime = new Date('2024-05-06T07:08:09Z')
  const input = await signXades('<r/>', {
    key,
    certificates,
    signingTime,
    roles: ['Supplier'],
    place: { city: 'Bern' },
  })
  assert.match(
    ok('explain -', { input }),
    /XAdES \(the document's own claims.*Signed at: +2024-05-06 07:08:09 UTC.*Supplier.*Bern/s,
  )
  const [{ xades }] = JSON.parse(ok('explain - --json', { input })).signatures
  assert.equal([xades.signingTime, xades.roles, xades.timestamps], [signingTime.toISOString(), ['Supplier'], []])
})

needs(test, VECTORS)("another product's timestamps are listed", () => {
  const report = ok(['explain', join(VECTORS, 'xades/dss/xadesLTA.xml')])
  assert.match(
    report,
    /Timestamp: +On the signature, at 2019-07-26 12:43:29 UTC, from .*\n +Timestamp: +For the archive/,
  )
})

test.run()
