import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { importPublicKeys } from '@xmlseal/keys'
import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { findSigners } from '../src/index.js'
import {
  crlOf,
  DSIG,
  family,
  file,
  hex,
  issue,
  MORE,
  newKey,
  readDocument,
  rsa,
  written,
  xmlsecAccepts,
  xmlsecSign,
} from './support.js'

const withXmlsec = needs(test, 'xmlsec1', 'openssl')
const publicKeyOf = async ({ spki }) => (await importPublicKeys(spki))[0]

withXmlsec('xmlsec1 and we read the RSA and DSA KeyValue of the other', async () => {
  for (const [type, method] of Object.entries({ rsa: `${MORE}rsa-sha256`, dsa: `${DSIG}dsa-sha1` })) {
    const key = newKey(type)
    const signed = xmlsecSign(method, '<KeyValue/>', ['--privkey-pem', key.path])
    assert.is(hex((await readDocument(signed)).keys[0].spki), hex(key.spki))
    const ours = async (of) => written({ keyValue: true }, { publicKey: await publicKeyOf(of) })
    assert.ok(xmlsecAccepts(signed, await ours(key)))
    assert.not.ok(xmlsecAccepts(signed, await ours(newKey(type))))
  }
})

withXmlsec('xmlsec1 and we find the signer by the X509Data of the other', async () => {
  const { root, sub, leaf } = family()
  const key = ['--privkey-pem', `${rsa().path},${leaf.path},${sub.path}`]
  let signed = ''
  for (const form of ['X509SubjectName', 'X509IssuerSerial', 'X509SKI', 'X509Certificate']) {
    signed = xmlsecSign(`${MORE}rsa-sha256`, `<X509Data><${form}/></X509Data>`, key)
    const info = await readDocument(signed)
    assert.is(info.hints.length + info.certificates.length, 2)
    for (const certificates of [[leaf.der], [root.der, sub.der, leaf.der]]) {
      const found = (await findSigners(info, { certificates })).map(({ certificate }) => hex(certificate))
      assert.equal(found, [hex(leaf.der)], form)
    }
  }

  const trust = ['--trusted-pem', root.path]
  assert.ok(xmlsecAccepts(signed, await written({}, { certificates: [leaf.der, sub.der] }), trust))
  // xmlsec1 finds no name that is not ASCII, even one that it wrote itself.
  const [known, unknown] = [issue('A, <b>', { issuer: sub, key: rsa() }), issue('Unknown', { issuer: sub })]
  const store = [...trust, '--untrusted-pem', sub.path, '--untrusted-pem', known.path]
  for (const hint of ['issuerSerial', 'ski', 'subjectName']) {
    const pointingAt = ({ der }) => written({ [hint]: true, certificates: false }, { certificates: [der] })
    assert.ok(xmlsecAccepts(signed, await pointingAt(known), store), hint)
    assert.not.ok(xmlsecAccepts(signed, await pointingAt(unknown), store), hint)
  }
})

needs(
  test,
  'javac',
  'openssl',
)('the JDK reads what we write, and we read what it writes of that', async () => {
  const { sub, leaf } = family()
  const crl = crlOf(sub)
  const cases = []
  for (const key of [rsa(), newKey('dsa'), ...['P-256', 'P-521'].map((namedCurve) => newKey('ec', { namedCurve }))])
    cases.push([await written({ keyValue: true }, { publicKey: await publicKeyOf(key) }), hex(key.spki)])
  const x509 = await written({ issuerSerial: true, subjectName: true, crls: crl.pem }, { certificates: [leaf.der] })
  const names = `CN=Sub,O=Example\\, Inc.,C=CH|${leaf.serial}|CN=Zoë \\<billing\\>,O=Example,C=CH`
  cases.push([x509, `${names}|${hex(leaf.der)}|${hex(crl.der)}`])
  const others = { keyName: 'a&b', retrievalMethod: { uri: '#c' }, pgp: { keyId: Buffer.from('12345678') } }
  cases.push([await written(others), 'a&b|#c|3132333435363738'])

  const paths = cases.map(([xml]) => file(xml))
  const lines = run('java', [fileURLToPath(new URL('KeyInfos.java', import.meta.url)), ...paths]).toString()
  assert.is(lines, cases.map(([, expected]) => `${expected}\n`).join(''))

  const facts = async (xml) => {
    const info = await readDocument(xml, { dereference: () => leaf.der })
    const keys = (await findSigners(info)).map(({ spki }) => hex(spki))
    return [keys, info.keyNames, info.hints.length, info.crls, info.pgp]
  }
  for (const path of paths) assert.equal(await facts(readFileSync(`${path}.jdk`)), await facts(readFileSync(path)))
})

test.run()
