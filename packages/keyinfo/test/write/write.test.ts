import { importPublicKeys } from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { findSigners, writeKeyInfo } from '../../src/index.js'
import { crlOf, DSIG, family, hex, issue, readDocument, rsa, written } from '../support.js'

const withOpenssl = needs(test, 'openssl')
const INVALID = 'ERR_INVALID_ARGUMENT'

withOpenssl('the certificates are written unless that is turned off', async () => {
  const { leaf, sub } = family()
  const certificates = [leaf.der, sub.der]
  const carried = async (content) =>
    (await readDocument(await written(content, { certificates }))).certificates.map(hex)
  for (const content of [{}, { certificates: true }, { keyName: 'a' }, { ski: true, keyValue: undefined }])
    assert.equal(await carried(content), certificates.map(hex))
  assert.equal(await carried({ certificates: false, ski: true }), [])
})

withOpenssl('the id, the leaf alone, wrapped lines and the spelling of names can be chosen', async () => {
  const certificates = [issue('/SN=Doe/CN=Jo').der, family().sub.der]
  const writing = async (content) => (await writeKeyInfo(content, { certificates, base64LineLength: 64 })).xml
  const xml = await writing({ id: 'k', certificates: 'leaf', subjectName: true })
  assert.match(xml, /^<ds:KeyInfo Id="k">.*>CN=Jo,2\.5\.4\.4=#0c03446f65</i)
  assert.is(xml.match(/<ds:X509Certificate>[\w+/]{64}\n/g).length, 1)
  assert.match(await writing({ subjectName: true, names: 'text' }), /CN=Jo,[^=]+=Doe</)
  await refuses(() => writeKeyInfo({}, { certificates, base64LineLength: 0 }), INVALID, /base64LineLength/)
})

withOpenssl('all forms together agree, under any prefix', async () => {
  const { leaf, sub } = family()
  const [publicKey] = await importPublicKeys(leaf.der)
  const crl = crlOf(sub)
  const hints = { issuerSerial: true, ski: true, subjectName: true, digest: true }
  const content = { ...hints, keyValue: true, derEncodedKeyValue: true, crls: [crl.pem, crl.der], xml: '<own/>' }
  for (const prefix of ['ds', '', 'dsig11']) {
    const info = await readDocument(await written(content, { prefix, id: 'k', publicKey, certificates: [leaf.der] }))
    assert.equal([info.element.prefix, info.element.getAttribute('Id')], [prefix, 'k'])
    assert.equal([info.keys.length, info.hints.length, info.crls.map(hex)], [2, 4, [crl.der, crl.der].map(hex)])
    assert.equal([info.unknown.length, info.unknown[0].namespaceURI], [1, ''])
    assert.is(hex((await findSigners(info))[0].certificate), hex(leaf.der))
  }
})

test("the caller's text stays text", async () => {
  const text = ' </ds:KeyName><ds:KeyValue/>&amp;"]]>\r\n\t'
  const info = await readDocument(await written({ keyName: [text, 'b'], mgmtData: text }))
  assert.equal([info.keyNames, info.mgmtData], [[text, 'b'], [text]])
  const references = await written({ keyInfoReference: text, retrievalMethod: { uri: text, type: text } })
  const values = parse(references).documentElement.children.flatMap(({ attributes }) => attributes)
  assert.equal(
    values.map(({ textContent }) => textContent),
    [text, text, text],
  )
  await refuses(() => writeKeyInfo({ keyName: '\0' }), INVALID)
  await refuses(() => writeKeyInfo({ keyName: 'a' }, { prefix: 'a b' }), INVALID)
  await refuses(() => writeKeyInfo({ xml: '</ds:KeyInfo><ds:KeyInfo>' }), 'ERR_XML_MALFORMED')
})

test('a RetrievalMethod has its transforms', async () => {
  const transforms = [`${DSIG}base64`, { algorithm: 'urn:t', xml: '<ds:XPath>a</ds:XPath>' }]
  assert.is(
    (await writeKeyInfo({ retrievalMethod: { uri: '#a', transforms } })).xml,
    `<ds:KeyInfo><ds:RetrievalMethod URI="#a"><ds:Transforms><ds:Transform Algorithm="${DSIG}base64"/><ds:Transform Algorithm="urn:t"><ds:XPath>a</ds:XPath></ds:Transform></ds:Transforms></ds:RetrievalMethod></ds:KeyInfo>`,
  )
})

withOpenssl('a form that lacks its source says which', async () => {
  for (const field of [
    'certificates',
    'keyValue',
    'derEncodedKeyValue',
    'issuerSerial',
    'ski',
    'subjectName',
    'digest',
  ])
    await refuses(() => writeKeyInfo({ [field]: true }), 'ERR_KEY', new RegExp(`keyInfo.${field} needs`))
  const certificates = [issue('Old', { bare: true }).der]
  await refuses(() => writeKeyInfo({ ski: true }, { certificates }), 'ERR_KEY', /no subject key identifier/)
  await refuses(() => writeKeyInfo({ digest: 'sha256' }, { certificates }), 'ERR_UNSUPPORTED')
})

test('content of the wrong shape is refused', async () => {
  const [publicKey] = await importPublicKeys(rsa().spki)
  for (const content of [
    ...[undefined, true, {}, { keyname: 'a' }, { keyName: 1 }, { keyName: [{ xml: '<a/>' }] }, { pgp: null }],
    ...[{ keyValue: 'rfc4050' }, { certificates: ['PEM'] }, { pgp: {} }, { pgp: { keyId: 'AB' } }, { spki: [] }],
    ...[{ spki: ['(a)'] }, { retrievalMethod: {} }, { retrievalMethod: { uri: '', transforms: [null] } }],
  ])
    await refuses(() => writeKeyInfo(content, { publicKey }), INVALID)
})

test.run()
