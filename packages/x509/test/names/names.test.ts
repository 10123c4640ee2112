import { fileURLToPath } from 'node:url'
import { needs, refuses } from '@xmlseal/test-support'
import { formatName, parseName, sameName, summarizeCertificate } from '@xmlseal/x509/names'
import { build } from 'esbuild'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { derOf, issue, openssl } from '../pki.js'

const withOpenssl = needs(test, 'openssl')

test('a name is held in the order of the certificate', () => {
  assert.equal(parseName('CN=a+UID=b,C=CH'), [
    [{ type: '2.5.4.6', value: 'CH' }],
    [
      { type: '2.5.4.3', value: 'a' },
      { type: '0.9.2342.19200300.100.1.1', value: 'b' },
    ],
  ])
  assert.equal(parseName(' \n'), [])
})

test('each spelling is read, and printed by RFC 4514', () => {
  for (const [text, printed] of [
    ['\n  cn = Ada ; O = Example\n  ', 'CN=Ada,O=Example'],
    ['CN="Lovelace, ""Ada"" \\"L\\" ", C=GB', 'CN=Lovelace\\, \\"Ada\\" \\"L\\"\\20,C=GB'],
    ['E=a@example.com, S=Bern, G=Ada, SN=L', 'emailAddress=a@example.com,ST=Bern,givenName=Ada,surname=L'],
    ['EMAILADDRESS=a@b, SERIALNUMBER=7, OID.2.5.4.97=VAT', 'emailAddress=a@b,serialNumber=7,2.5.4.97=VAT'],
    ['1.2.840.113549.1.9.1=#1603614062', 'emailAddress=a@b'],
    ['CN=#1e0400e90041,OU=#1c04000000e9,O=#1401e9,1.2.3=#020105', 'CN=éA,OU=é,O=é,1.2.3=#020105'],
    ['CN=#0c01ff', 'CN=#0c01ff'],
    ['CN=Z\\C3\\BCrich', 'CN=Zürich'],
    ['/C=CH/O=A/B, Inc./CN=Z\\xC3\\xBC+UID=1', 'CN=Zü+UID=1,O=A/B\\, Inc.,C=CH'],
    ['CN=CORP\\user', 'CN=CORP\\\\user'],
    ['CN=\\ a\\ \\ ,O=\\#b#\\=', 'CN=\\ a\\20\\20,O=\\#b#='],
    ['CN=a\tb\\00\u202e\u009b', 'CN=a\\09b\\00\\E2\\80\\AE\\C2\\9B'],
    ['CN=,O=\\+\\;\\<\\>', 'CN=,O=\\+\\;\\<\\>'],
  ]) {
    assert.is(formatName(parseName(text)), printed)
  }
})

test('names are compared by RFC 5280', () => {
  assert.ok(sameName('CN= Ada   L\\20,C=CH', 'cn=ADA L, c=ch'))
  assert.ok(sameName('CN=a+UID=b', 'UID=b+CN=a'))
  assert.ok(sameName('L=Straße e\u0301', parseName('L=STRASSE É')))
  for (const other of [
    'C=CH,CN=admin',
    'CN=admin+C=CH',
    'CN=admin',
    'CN=admin\\,C=CH',
    'CN=admin\\00,C=CH',
    'CN=admın,C=CH',
  ]) {
    assert.not.ok(sameName('CN=admin,C=CH', other), other)
  }
  assert.not.ok(sameName('CN=#020105', 'CN=\\#020105'))
})

test('text that is no name is refused', async () => {
  await refuses(() => parseName('O=Example, Inc.'), 'ERR_NAME_MALFORMED', /character 11.*escape a comma/)
  for (const text of ['Ada', 'CN=a,', 'XX=a', 'CN="a', 'CN="a"b', 'CN=\\ff', 'CN=#0c05', 'constructor=a', 7]) {
    await refuses(() => parseName(text), 'ERR_NAME_MALFORMED')
  }
  await refuses(() => parseName(`CN=${'a'.repeat(70_000)}`), 'ERR_LIMIT')
  await refuses(() => summarizeCertificate('text'), 'ERR_KEY')
})

test('any value survives printing and parsing', () => {
  const unit = fc.oneof(fc.constantFrom(...' \\",+;#=/<x0a\n\t'), fc.string({ unit: 'binary', maxLength: 1 }))
  const attribute = fc.record({ type: fc.constantFrom('2.5.4.3', '1.2.3'), value: fc.string({ unit }) })
  const name = fc.array(fc.array(attribute, { minLength: 1, maxLength: 2 }), { maxLength: 3 })
  const survives = (value) => assert.is(JSON.stringify(parseName(formatName(value))), JSON.stringify(value))
  fc.assert(fc.property(name, survives), { seed: 1, numRuns: 2000 })
})

withOpenssl('the subject matches each way in which OpenSSL prints it', () => {
  const { pem, path, serial } = issue(
    '/C=CH/L=Zürich/O=A, B; "C"/title=Dr/organizationIdentifier=VAT/CN=Ada/emailAddress=a@b.example',
  )
  const { subject, issuer, serialNumber } = summarizeCertificate(derOf(pem))
  assert.is(subject, 'emailAddress=a@b.example,CN=Ada,2.5.4.97=VAT,2.5.4.12=Dr,O=A\\, B\\; \\"C\\",L=Zürich,C=CH')
  assert.equal([issuer, serialNumber], [subject, BigInt(serial)])
  for (const style of ['RFC2253', 'RFC2253,-esc_msb,lname', 'RFC2253,oid,dump_all', 'oneline,dn_rev', 'compat']) {
    const printed = openssl('x509', '-in', path, '-noout', '-subject', '-nameopt', style).toString()
    assert.ok(sameName(subject, printed.slice('subject='.length)), printed)
  }
})

test('the subpath loads no ASN.1 library', async () => {
  const entryPoints = [fileURLToPath(new URL('../../src/names.ts', import.meta.url))]
  const { metafile } = await build({
    entryPoints,
    bundle: true,
    write: false,
    metafile: true,
    conditions: ['@xmlseal/source'],
  })
  assert.equal(
    Object.keys(Object.values(metafile.outputs)[0].inputs).filter((path) => path.includes('node_modules')),
    [],
  )
})

test.run()
