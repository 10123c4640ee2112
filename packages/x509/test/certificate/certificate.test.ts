import { X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { generatePrivateKey } from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { createSelfSignedCertificate, readCertificates, validatePath } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { ParseCache } from '../../src/cache.js'
import { derOf, family, file, issue, newKey, openssl } from '../pki.js'

const tests = suite('certificates')
const test = needs(tests, 'openssl')

test('the fields are those that OpenSSL reads', async () => {
  const { pem, path } = issue('Ada', {
    issuer: family().root,
    days: 20_000,
    extensions: ['extendedKeyUsage=emailProtection'],
  })
  const [certificate] = readCertificates(pem)
  const peer = new X509Certificate(pem)
  const { subject, issuer, version, serialNumber, notBefore, notAfter, extendedKeyUsage } = certificate
  assert.equal([subject, issuer, version, serialNumber], ['CN=Ada', 'CN=Root', 3, BigInt(`0x${peer.serialNumber}`)])
  assert.equal(
    [notBefore, notAfter, extendedKeyUsage],
    [new Date(peer.validFrom), new Date(peer.validTo), peer.keyUsage],
  )
  const identifier = openssl('x509', '-in', path, '-noout', '-ext', 'subjectKeyIdentifier').toString().split('\n')[1]
  assert.is(Buffer.from(certificate.subjectKeyIdentifier).toString('hex'), identifier.replace(/\W/g, '').toLowerCase())
  assert.ok(peer.publicKey.export({ type: 'spki', format: 'der' }).equals((await certificate.publicKey()).spki))
  assert.is(certificate.pem, pem)
})

test('version 1, and serials that are negative, zero or long', () => {
  for (const serial of [-129n, 0n, 128n, 2n ** 53n + 1n, 2n ** 200n]) {
    const [{ version, serialNumber }] = readCertificates(issue('Old', { serial }).pem)
    assert.equal([version, serialNumber], [1, serial])
  }
})

test('a faulty extension or a default that is written out does not make a certificate unreadable', () => {
  const der = derOf(issue('Odd', { extensions: ['subjectAltName=DER:ff', 'keyUsage=critical,digitalSignature'] }).pem)
  der[der.indexOf(Buffer.from('551d0f0101ff', 'hex')) + 5] = 0
  assert.is(readCertificates(der)[0].subject, 'CN=Odd')
})

test('bundles, lists, base64 and DER give the same objects again', () => {
  const { root, leaf } = family()
  const [first, second] = readCertificates(`text\n${leaf.pem}${root.pem}`)
  assert.equal([first.subject, second.subject], ['CN=Leaf', 'CN=Root'])
  const der = derOf(leaf.pem)
  for (const again of readCertificates([leaf.pem, der, der.toString('base64'), new Uint8Array(der).buffer, first])) {
    assert.is(again, first)
  }
})

test('nothing that a caller changes reaches the cache', () => {
  const { pem } = issue('Kept')
  const input = derOf(pem)
  const [certificate] = readCertificates(input)
  input.fill(0)
  certificate.der.fill(0)
  certificate.notAfter.setTime(0)
  assert.throws(() => Object.assign(certificate, { subject: 'CN=Other' }), /read only/)
  assert.is(readCertificates(derOf(pem))[0].pem, pem)
  assert.ok(certificate.notAfter > new Date())
})

tests('the cache drops what was least recently used, by count and by size', () => {
  for (const cache of [new ParseCache(2, 100), new ParseCache(100, 5)]) {
    const parsed = []
    for (const source of 'abacab') cache.get(source, () => parsed.push(source))
    assert.is(parsed.join(''), 'abcb')
  }
})

test('what is no certificate is refused', async () => {
  const der = derOf(family().leaf.pem)
  const noSuchDay = Buffer.from(der.toString('latin1').replace(/\d{12}Z/, '250230000000Z'), 'latin1')
  for (const input of [der.subarray(0, -1), noSuchDay, '', 'text', null, 7, {}]) {
    await refuses(() => readCertificates(input), 'ERR_KEY')
  }
  const huge = issue('Huge', { extensions: [`1.2.3=DER:${'00'.repeat(300_000)}`] })
  await refuses(() => readCertificates(huge.pem), 'ERR_LIMIT', /262144 bytes/)
})

test('a self-signed certificate is its own anchor, for OpenSSL and for us', async () => {
  const subject = 'emailAddress=a@b.example,CN=Zoë\\, Ltd,C=CH'
  const keys = [
    { type: 'rsa', bits: 2048 },
    { type: 'ec' },
    { type: 'ec', curve: 'P-521' },
    { type: 'ed25519' },
    { type: 'ed448' },
  ]
  for (const options of keys) {
    const certificate = await createSelfSignedCertificate(await generatePrivateKey(options), { subject, days: 20_000 })
    const path = file(certificate.pem)
    assert.match(openssl('verify', '-check_ss_sig', '-CAfile', path, path).toString(), /OK/)
    const printed = openssl(
      'x509',
      '-in',
      path,
      '-noout',
      '-subject',
      '-nameopt',
      'RFC2253,-esc_msb,show_type',
    ).toString()
    assert.is(printed, 'subject=emailAddress=IA5STRING:a@b.example,CN=UTF8STRING:Zoë\\, Ltd,C=PRINTABLESTRING:CH\n')
    assert.is(certificate.notAfter - certificate.notBefore, 20_000 * 86_400_000)
    assert.is((await validatePath(certificate, { anchors: certificate.pem })).length, 1)
  }
})

tests('a self-signed certificate needs a subject and a lifetime', async () => {
  const key = readFileSync(newKey())
  await refuses(() => createSelfSignedCertificate(key, { subject: 'Ada' }), 'ERR_NAME_MALFORMED')
  await refuses(() => createSelfSignedCertificate(key, { subject: '9.9=a' }), 'ERR_INVALID_ARGUMENT')
  for (const options of [{ subject: '' }, { days: 0 }, { days: 1e9 }, { days: '1' }, { notBefore: 'now' }]) {
    await refuses(() => createSelfSignedCertificate(key, { subject: 'CN=a', ...options }), 'ERR_INVALID_ARGUMENT')
  }
})

tests.run()
