import { createHash } from 'node:crypto'
import { needs, refuses, run } from '@xmlseal/test-support'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { findSigners } from '../../src/index.js'
import { base64, derKeyXml, family, hex, issue, newKey, read, signers, x509Data } from '../support.js'

const tests = suite('findSigners')
const test = needs(tests, 'openssl')

const LEAF = 'CN=Zoë \\&lt;billing\\>,O=Example,C=CH'
const subject = (name) => `<X509SubjectName>${name}</X509SubjectName>`
const issuerSerial = (name, serial) =>
  `<X509IssuerSerial><X509IssuerName>${name}</X509IssuerName><X509SerialNumber>${serial}</X509SerialNumber></X509IssuerSerial>`
const digest = ({ der }, uri = 'http://www.w3.org/2001/04/xmlenc#sha512') =>
  `<n:X509Digest Algorithm="${uri}">${createHash('sha512').update(der).digest('base64')}</n:X509Digest>`
function ski({ path }) {
  const printed = run('openssl', ['x509', '-in', path, '-noout', '-ext', 'subjectKeyIdentifier']).toString()
  return `<X509SKI>${base64(Buffer.from(printed.split('\n')[1].replace(/\W/g, ''), 'hex'))}</X509SKI>`
}

async function finds(xml, given, ...expected) {
  const found = await signers(xml, given)
  assert.equal(
    found.map(({ certificate }) => certificate && hex(certificate)),
    expected.map(({ der }) => der && hex(der)),
  )
}
const disagrees = (xml, given) => refuses(() => signers(xml, given), 'ERR_KEY', /disagree/)

test('the leaf is found in any order, over several X509Data, repeated, and above a gap', async () => {
  const { root, sub, leaf } = family()
  for (const order of ['012', '021', '102', '120', '201', '210', '02', '20', '0101']) {
    const chain = [...order].map((index) => [leaf, sub, root][index])
    await finds(x509Data(...chain), [], leaf)
    await finds(chain.map((certificate) => x509Data(certificate)).join(''), [], leaf)
  }
  await finds(x509Data(root, sub), [], sub)
})

test("a leaf is found that has its CA's name, or no extensions", async () => {
  const ca = issue('Same', { isCa: true })
  const namesake = issue('Same', { issuer: ca, isCa: true })
  await finds(x509Data(ca, namesake), [], namesake)
  const old = issue('Old', { bare: true })
  const leaf = issue('Leaf', { issuer: old, bare: true })
  await finds(x509Data(old, leaf), [], leaf)
})

test('each hint selects among the given certificates', async () => {
  const { root, sub, leaf } = family()
  for (const hint of [
    subject(`\n  ${LEAF}\n`),
    subject('c=ch, o=example, cn=ZO\\C3\\8B &lt;billing>'),
    issuerSerial('CN=Sub,O="Example, Inc.",C=CH', leaf.serial),
    issuerSerial('the sub CA', leaf.serial),
    ski(leaf),
    digest(leaf),
  ]) {
    await finds(x509Data(hint), [root, leaf, sub, leaf], leaf)
    await finds(x509Data(hint), [root, sub])
    await finds(x509Data(hint, root, sub), [leaf], leaf)
    await finds(x509Data(sub, hint, leaf), [leaf], leaf)
  }
  await finds(x509Data(issuerSerial('CN=Root', leaf.serial)), [leaf])
  await finds(x509Data(issuerSerial('CN=Sub,O=Example\\, Inc.,C=CH', leaf.serial - 1n)), [leaf])
})

test('hints may describe the whole chain', async () => {
  const { root, sub, leaf } = family()
  const hints = [ski(root), ski(sub), ski(leaf), digest(sub), digest(leaf)]
  await finds(x509Data(...hints, leaf, sub), [], leaf)
  await finds(x509Data(...hints, root, sub), [leaf], leaf)
  await finds(x509Data(...hints), [root, sub, leaf], leaf)
})

test('a negative serial number may be written as unsigned', async () => {
  const negative = issue('Negative', { serial: -2 })
  for (const serial of [-2, 254]) await finds(x509Data(issuerSerial('CN=Negative', serial)), [negative], negative)
  await finds(x509Data(issuerSerial('CN=Negative', 2)), [negative])
})

test('a name that fits several certificates gives each, unless something narrows it', async () => {
  const [old, rolled] = [issue('Billing'), issue('Billing')]
  const renewed = issue('Billing', { key: old.key })
  const given = [old, rolled, renewed]
  const name = subject('CN=Billing')
  await finds(x509Data(name), given, old, rolled, renewed)
  await finds(x509Data(name, digest(renewed)), given, renewed)
  await finds(x509Data(name, rolled), given, rolled)
  await finds(x509Data(name) + derKeyXml(old.key), given, old, renewed)
  await finds(x509Data(old, renewed), [], old, renewed)
})

test('a bare key gets the certificate that is at hand for it', async () => {
  const { sub, leaf } = family()
  await finds(derKeyXml(leaf.key).repeat(2), [sub], { der: undefined })
  await finds(derKeyXml(leaf.key), [sub, leaf], leaf)
  await finds(derKeyXml(leaf.key) + x509Data(sub, leaf), [], leaf)
})

test('a KeyName selects by subject or common name, when nothing else does', async () => {
  const { root, sub, leaf } = family()
  await finds(`<KeyName>${LEAF}</KeyName>`, [root, leaf], leaf)
  await finds('<KeyName>Sub</KeyName>', [root, sub], sub)
  await finds('<KeyName>Example</KeyName>', [leaf])
  await finds(`<KeyName>Sub</KeyName>${x509Data(leaf)}`, [sub], leaf)
})

test('hints that cannot be understood, or are of a certificate that is not at hand, contradict nothing', async () => {
  const { leaf } = family()
  await finds(x509Data(leaf, subject('Subject of Certificate B'), digest(leaf, 'urn:unknown')), [], leaf)
  await finds(x509Data(leaf) + x509Data(subject('CN=Another for the same key')), [], leaf)
})

test('declarations that disagree are an error', async () => {
  const { root, sub, leaf } = family()
  const other = issue('Other')
  await disagrees(derKeyXml(leaf.key) + derKeyXml(newKey()))
  await disagrees(derKeyXml(other.key) + x509Data(leaf))
  await disagrees(derKeyXml(sub.key) + x509Data(leaf, sub))
  await disagrees(derKeyXml(other.key) + x509Data(ski(leaf)), [leaf])
  await disagrees(x509Data(leaf, other))
  await disagrees(x509Data(leaf, sub, root) + x509Data(other))
  await disagrees(x509Data(issue('Other'), other))
  for (const hint of [subject('CN=Other'), issuerSerial('CN=Other', other.serial), ski(other), digest(other)]) {
    await disagrees(x509Data(leaf, hint))
    await disagrees(x509Data(leaf) + x509Data(hint), [other])
    await disagrees(x509Data(ski(leaf), hint), [leaf, other])
    await disagrees(x509Data(ski(leaf)) + x509Data(hint), [leaf, other])
  }
  await disagrees(x509Data(leaf, sub, ski(sub)))
})

tests('arguments of the wrong type are refused', async () => {
  const keyInfo = await read('')
  assert.equal(await findSigners(keyInfo), [])
  await refuses(() => findSigners(undefined), 'ERR_INVALID_ARGUMENT')
  await refuses(() => findSigners(keyInfo, { certificates: ['PEM'] }), 'ERR_INVALID_ARGUMENT')
})

tests.run()
