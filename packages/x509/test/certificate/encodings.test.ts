import { DerReader, encode } from '@xmlseal/keys/der'
import { needs, refuses } from '@xmlseal/test-support'
import { identifyCertificate, readCertificates, readCrls, validatePath } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { members, reissued, rewritten } from '../der.js'
import { crl, derOf, family, file, issue, openssl } from '../pki.js'

const tests = suite('encodings of certificates and CRLs')
const test = needs(tests, 'openssl')

const withLongLength = (tag, contents) =>
  Buffer.concat([Buffer.of(tag, 0x83, 0, contents.length >> 8, contents.length), contents])

/** Each constructed element is written by `wrap`, and each primitive one with a length that is too long. */
function toBer(der, wrap) {
  if (!(der[0] & 0x20)) return withLongLength(der[0], new DerReader(der).contents())
  return wrap(der[0], Buffer.concat(members(der).map((member) => toBer(member, wrap))))
}

const STYLES = {
  'long lengths': (der) => toBer(der, withLongLength),
  'indefinite lengths': (der) =>
    toBer(der, (tag, contents) => Buffer.concat([Buffer.of(tag, 0x80), contents, Buffer.of(0, 0)])),
}

for (const [style, rewrite] of Object.entries(STYLES)) {
  test(`a certificate and a CRL with ${style}, and bytes after them`, async () => {
    const { sub, leaf } = family()
    const [certificate, listing] = [leaf.pem, crl(sub, [leaf])].map((pem) => reissued(derOf(pem), sub, rewrite))
    assert.match(`${openssl('x509', '-inform', 'DER', '-in', file(certificate), '-noout', '-subject')}`, /CN ?= ?Leaf/)
    const padded = (der) => Buffer.concat([der, Buffer.from('\n\0\0')])
    const [found] = await validatePath(padded(certificate), { anchors: sub.pem })
    assert.equal([found.subject, found.der], ['CN=Leaf', certificate])
    await refuses(() => validatePath(certificate, { anchors: sub.pem, crls: padded(listing) }), 'ERR_REVOKED')
  })
}

test('a name in pieces is the same name', () => {
  const pieces = () => encode(0x2c, encode(4, Buffer.from('Le')), encode(4, Buffer.from('af')))
  assert.is(readCertificates(rewritten(derOf(family().leaf.pem), [0, 5, 0, 0, 1], pieces))[0].subject, 'CN=Leaf')
})

test('a name may have 100 attributes, and a certificate 100 extensions', async () => {
  const repeated = (count) =>
    rewritten(derOf(family().leaf.pem), [0, 5], (name) => encode(0x30, ...Array(count).fill(members(name)[0])))
  assert.is(readCertificates(repeated(100))[0].subject.split(',').length, 100)
  await refuses(() => readCertificates(repeated(101)), 'ERR_LIMIT', /100 attributes/)
  const crowded = rewritten(derOf(family().leaf.pem), [0, 7, 0], (list) =>
    encode(0x30, ...Array(101).fill(members(list)[0])),
  )
  await refuses(() => readCertificates(crowded), 'ERR_LIMIT', /100 extensions/)
})

test('a PKCS#7 bundle serves for anchors, certificates and CRLs', async () => {
  const { root, sub, leaf } = family()
  for (const form of ['PEM', 'DER']) {
    const bundle = (pem, ...args) => openssl('crl2pkcs7', '-certfile', file(pem), '-outform', form, ...args)
    const trust = { anchors: bundle(root.pem, '-nocrl'), certificates: bundle(leaf.pem + sub.pem, '-nocrl') }
    assert.is((await validatePath(leaf.pem, trust)).length, 3)
    const crls = bundle(sub.pem, '-in', file(crl(sub, [leaf])))
    assert.is(readCrls(crls)[0].issuer, 'CN=Sub')
    await refuses(() => validatePath(leaf.pem, { ...trust, crls }), 'ERR_REVOKED')
  }
})

test('a certificate tells where its issuer, its responder and its CRLs are', () => {
  const extensions = [
    'authorityInfoAccess=OCSP;URI:http://ocsp.test/,caIssuers;URI:http://ca.test/ca.cer,OCSP;email:a@b.test',
    'crlDistributionPoints=URI:http://crl.test/1,URI:ldap://crl.test/2',
  ]
  const urls = (pem) =>
    readCertificates(pem).flatMap(({ issuerUrls, ocspUrls, crlUrls }) => [issuerUrls, ocspUrls, crlUrls])
  assert.equal(urls(issue('Found', { extensions }).pem), [
    ['http://ca.test/ca.cer'],
    ['http://ocsp.test/'],
    ['http://crl.test/1', 'ldap://crl.test/2'],
  ])
  assert.equal(urls(issue('Odd', { extensions: ['authorityInfoAccess=DER:0500'] }).pem), [[], [], []])
})

test('an identity shares no bytes with its input', () => {
  const der = Buffer.from(rewritten(derOf(family().leaf.pem), [0, 5, 0, 0, 1], () => encode(2, [7])))
  const identity = identifyCertificate(der)
  const before = structuredClone(identity)
  assert.ok(identity.subjectKeyIdentifier && identity.authorityKeyIdentifier)
  der.fill(0)
  assert.equal(identity, before)
})

tests.run()
