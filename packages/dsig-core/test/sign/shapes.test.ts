// The options for shapes that a receiver fixes, in sign and in signStream.
import { createHash } from 'node:crypto'
import { sign, signStream, signTemplate, verify, verifyAll } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { template, xmlsecVerify } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  base64Of,
  C14N,
  certificate,
  cut,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  key,
  MORE,
  secret,
  text,
  XPATH,
} from '../support.ts'
import { pkcs12, signer } from './signers.ts'

const ORDER = '<o:order xmlns:o="urn:o"><o:a Id="a">1</o:a><o:b>2</o:b></o:order>'
const peerTest = needs(test, 'xmlsec1')
const certificates = certificate
const all = (xml, name) => parse(xml).getElementsByTagNameNS('*', name)
const sha256 = (data) => createHash('sha256').update(data).digest()
const wrong = (options, message, code = 'ERR_INVALID_ARGUMENT') =>
  refuses(() => sign(ORDER, { key, ...options }), code, message)

async function streamed(source, options) {
  const chunks = []
  for await (const chunk of signStream(typeof source === 'string' ? [Buffer.from(source)] : source, options))
    chunks.push(chunk)
  return String(Buffer.concat(chunks))
}

/** Signs in memory and as a stream, which must give the same text. */
async function signedBothWays(options, xml = ORDER) {
  const signed = await sign(xml, { key, ...options })
  assert.is(await streamed(xml, { key, ...options }), signed)
  return signed
}

peerTest('KeyInfo takes an id, which a reference names with its own place, type and transforms', async () => {
  for (const named of [{ uri: '#k' }, { target: '#k' }]) {
    const references = [{ ...named, type: 'urn:t', transforms: [C14N] }, { uri: '' }]
    const signed = await signedBothWays({ certificates, keyInfo: { id: 'k' }, references, signKeyInfo: true })
    assert.is(xmlsecVerify(signed, { key }), 'valid')
    const [first, ...rest] = (await verify(signed, { key })).references
    assert.equal([first.element.localName, first.type, first.transforms, rest.length], ['KeyInfo', 'urn:t', [C14N], 1])
  }
  const appended = await signedBothWays({ certificates, keyInfo: { id: 'k' }, signKeyInfo: true })
  assert.is((await verify(appended, { key })).references[1].uri, '#k')
  await wrong({ certificates, keyInfo: { id: 'a' } }, /"a"/, 'ERR_AMBIGUOUS_ID')
  await wrong({ certificates, keyInfo: { id: 'k' }, id: 'k' }, /"k"/, 'ERR_AMBIGUOUS_ID')
  await wrong({ certificates, keyInfo: { id: 'a b' } }, /not a valid id/)
})

needs(test, 'openssl')("'leaf' writes the signer's certificate alone, whatever came with the key", async () => {
  const { key, certificate, chain } = signer('rsa')
  const written = async (options) => all(await sign(ORDER, options), 'X509Certificate').map((one) => one.textContent)
  for (const keys of [
    { key: pkcs12(), passphrase: 'secret' },
    { key, certificates: chain.toReversed() },
  ]) {
    assert.equal(await written(keys), chain.map(base64Of))
    assert.equal(await written({ ...keys, keyInfo: { certificates: 'leaf' } }), [base64Of(certificate)])
  }
  await wrong({ keyInfo: { certificates: 'leaf' } }, /needs the signer's certificate/, 'ERR_KEY')
  await wrong({ keyInfo: { certificates: 'first' } }, /'leaf'/)
})

peerTest('a digest from elsewhere is written, and its data is not read', async () => {
  const resources = { 'big.xml': "<b  a='1'/>" }
  const resolve = () => assert.unreachable()
  const raw = { uri: 'big.xml', digest: sha256(resources['big.xml']) }
  const transformed = { uri: 'big.xml', digest: sha256('<b a="1"></b>'), transforms: [{ xpath: 'true()' }, C14N] }
  for (const options of [
    { references: [{ uri: '' }, raw, transformed] },
    { objects: [{ id: 'm', manifest: [raw] }] },
    { form: 'detached', uri: 'big.xml', references: [raw] },
  ])
    assert.is(xmlsecVerify(await signedBothWays({ resolve, ...options }), { key, resources }), 'valid')

  await wrong({ references: [{ ...raw, digest: new Uint8Array(20) }] }, /20 bytes, but SHA-256 gives 32/)
  await wrong({ references: [{ ...raw, digest: raw.digest.toString('hex') }] }, /Uint8Array/)
  await wrong({ references: [{ ...raw, data: raw.digest }] }, /not both/)
  for (const inside of [{ uri: '' }, { target: '#a' }])
    await wrong({ references: [{ ...inside, digest: raw.digest }] }, /outside the document/)
  const weak = { uri: 'big.xml', digest: new Uint8Array(20), digestMethod: `${DSIG}sha1` }
  await wrong({ objects: [{ manifest: [weak] }] }, /'legacy'/, 'ERR_NOT_ALLOWED')
})

peerTest("base64LineLength wraps every base64 value that is written, and none of the caller's text", async () => {
  const long = 'A'.repeat(100)
  for (const base64LineLength of [20, 64, 76]) {
    const keyInfo = {
      id: 'k',
      keyValue: true,
      keyName: long,
      derEncodedKeyValue: true,
      digest: true,
      xml: `<ds:P>${long}</ds:P>`,
    }
    const objects = [
      { id: 'd', data: Buffer.alloc(base64LineLength * 3) },
      { id: 'm', manifest: [{ uri: '#a' }] },
    ]
    const digestMethod = 'http://www.w3.org/2001/04/xmlenc#sha512'
    const signed = await signedBothWays({
      certificates,
      base64LineLength,
      keyInfo,
      objects,
      digestMethod,
      signKeyInfo: true,
    })
    assert.is(xmlsecVerify(signed, { key }), 'valid')
    const names = ['DigestValue', 'SignatureValue', 'Modulus', 'DEREncodedKeyValue', 'X509Certificate', 'X509Digest']
    const lines = new RegExp(`^([\\w+/]{${base64LineLength}}\n)*[\\w+/=]{1,${base64LineLength}}$`)
    for (const { textContent } of [...names.flatMap((name) => all(signed, name)), all(signed, 'Object')[0]])
      assert.match(textContent, lines)
    assert.is(signed.split(long).length, 3)
  }
  const crlf = await signedBothWays({ base64LineLength: 40 }, '<r>\r\n</r>')
  assert.equal([/[^\r]\n/.test(crlf), xmlsecVerify(crlf, { key })], [false, 'valid'])
  for (const base64LineLength of [0, -4, 7.5, Number.NaN, '64', null])
    await wrong({ base64LineLength }, /base64LineLength/)
})

test('signatureElement renames the signature, under a prefix that the document has if there is one', async () => {
  for (const [namespace, prefix, start] of [
    ['urn:o', 'ds', `<o:Auth xmlns:ds="${DSIG}">`],
    ['urn:o', 'o', `<Auth xmlns="urn:o" xmlns:o="${DSIG}">`],
    ['urn:new', '', `<sig:Auth xmlns:sig="urn:new" xmlns="${DSIG}">`],
    ['', 'ds', `<Auth xmlns="" xmlns:ds="${DSIG}">`],
  ]) {
    const signatureElement = { name: 'Auth', namespace }
    const options = { signatureElement, prefix, canonicalizationMethod: C14N }
    const signed = await signedBothWays(options)
    assert.match(signed, start)
    assert.is(text((await verify(signed, { key, signatureElement })).references[0].bytes), ORDER)
    await refuses(() => verify(signed, { key }), 'ERR_SIGNATURE_MISSING')

    const enveloping = await sign('<plain/>', { key, ...options, form: 'enveloping', signatureValueId: 'v' })
    const countersigned = await sign(enveloping, { key, ...options, target: '#v' })
    const [outer] = await verifyAll(countersigned, { key, signatureElement })
    assert.is(outer.references[0].element.children[0].namespaceURI, '')
  }
  const signatureElement = { name: 'Auth', namespace: 'urn:o' }
  const renamed = edit(
    ORDER,
    '<o:b>',
    `${template().replaceAll('ds:Signature ', 'o:Auth ').replace('ds:Signature>', 'o:Auth>')}$&`,
  )
  assert.ok(
    (await verify(await signTemplate(renamed, { key, signatureElement }), { key, signatureElement })).coversDocument,
  )
  await wrong({ signatureElement: { name: 'Auth', namespace: '' }, prefix: '' }, /needs a prefix/)
  await wrong({ signatureElement: { name: 'a b', namespace: 'urn:o' } }, /signatureElement/)
})

peerTest('one Object holds a Manifest and SignatureProperties, and is signed whole', async () => {
  const object = {
    id: 'both',
    manifest: [{ uri: '#a' }],
    properties: [{ name: 'at', namespace: 'urn:p', value: 'noon' }],
  }
  const signed = await signedBothWays({ id: 's', objects: [object] })
  assert.is(xmlsecVerify(signed, { key }), 'valid')
  const { references, manifestReferences } = await verify(signed, { key, checkManifests: true })
  const [, { element, type }] = references
  assert.equal(
    [type, ...element.children.map(({ localName }) => localName)],
    [`${DSIG}Object`, 'Manifest', 'SignatureProperties'],
  )
  assert.equal(
    manifestReferences.map(({ valid }) => valid),
    [true],
  )
  await wrong({ objects: [{ ...object, text: 't' }] }, /exactly one/)
})

peerTest('the standalone form signs its references and objects, and takes no input', async () => {
  const options = {
    key,
    form: 'standalone',
    references: [{ uri: 'd', data: Buffer.from('d') }],
    objects: [{ text: 't' }],
  }
  const signed = await sign('', options)
  assert.is(xmlsecVerify(signed, { key, resources: { d: 'd' } }), 'valid')
  assert.equal([parse(signed).documentElement.name, all(signed, 'Reference').length], ['ds:Signature', 2])
  await wrong(options, /must be empty/)
  await refuses(() => sign('', { key, form: 'standalone' }), 'ERR_INVALID_ARGUMENT', /nothing to sign/)
  await refuses(() => streamed('', options), 'ERR_UNSUPPORTED', /standalone form/)
})

peerTest("a transform's xml may use the signature's prefix", async () => {
  const transforms = [{ algorithm: XPATH, xml: '<sig:XPath>ancestor-or-self::o:a</sig:XPath>' }]
  const signed = await sign(ORDER, { key, prefix: 'sig', references: [{ uri: '', transforms }] })
  assert.is(xmlsecVerify(edit(signed, '>2<', '>3<'), { key }), 'valid')
})

test("a caller's transform or signature method wins over the built-in one", async () => {
  const digestOf = (xml) => all(xml, 'DigestValue')[0].textContent
  for (const uri of [EXC, ENVELOPED]) {
    const transforms = [{ uri, apply: () => Buffer.from('<own></own>') }]
    const options = { key, transforms }
    for (const signed of [await sign(ORDER, options), await signTemplate(`<r>${template()}</r>`, options)])
      assert.is(digestOf(signed), sha256('<own></own>').toString('base64'))
    await refuses(() => streamed(ORDER, options), 'ERR_UNSUPPORTED', /from the transforms option cannot be streamed/)
  }
  const own = { uri: `${MORE}rsa-sha256`, keyType: 'rsa', sign: () => Buffer.from('own') }
  for (const options of [
    { signatureMethod: own },
    { signatureMethods: [own] },
    { signatureMethod: own.uri, signatureMethods: [own] },
  ])
    assert.match(await signedBothWays(options), '<ds:SignatureValue>b3du<')
  assert.match(await signTemplate(`<r>${template()}</r>`, { key, signatureMethods: [own] }), '<ds:SignatureValue>b3du<')
  // A list that was written for verify may hold methods that cannot sign.
  await verify(await sign(ORDER, { key, signatureMethods: [{ uri: own.uri, verify: () => false }] }), { key })
})

test('additions are told of the signature once, and change neither the parent nor the other references', async () => {
  for (const signing of [sign, streamed]) {
    const outlines = []
    const additions = async (outline) => {
      outlines.push(outline)
      return { objects: [{ xml: '<p Id="p"/>', signed: false }], references: [{ uri: '#p', type: 'urn:t' }] }
    }
    const signed = await signing(ORDER, { key, certificates, target: '#a', additions })
    const [signature] = all(signed, 'Signature')
    const references = [{ id: all(signed, 'Reference')[0].getAttribute('Id'), uri: '#a', type: undefined }]
    const chain = [new Uint8Array(Buffer.from(base64Of(certificate), 'base64'))]
    assert.equal(outlines, [{ id: signature.getAttribute('Id'), references, certificates: chain }])
    assert.equal([signature.parent.localName, (await verify(signed, { key })).references[1].type], ['a', 'urn:t'])
  }
  for (const answer of [undefined, { object: [] }, { references: [{ target: '#a' }] }, { objects: [{}] }])
    await wrong({ additions: () => answer })
  await wrong({ additions: () => JSON.parse('') }, /additions failed/)
})

test('an XPath selector can use any prefix that has one meaning in the document', async () => {
  const xml =
    '<r xmlns:t="urn:t"><s:a xmlns:s="urn:s" k="x:y"/><x:b xmlns:x="urn:1"/><x:b xmlns:x="urn:2"/><t:c/><t:c xmlns:t="urn:u"/></r>'
  const pathOf = async (target, namespaces) =>
    (await verify(await sign(xml, { secret, target, namespaces }), { secret })).references[0].path
  assert.is(await pathOf('//s:a'), '/r/s:a')
  assert.is(await pathOf('/r/child::s:*[@k="x:y"]'), '/r/s:a')
  assert.is(await pathOf('//t:c'), '/r/t:c[1]')
  assert.is(await pathOf('//x:b', { x: 'urn:2' }), '/r/x:b[2]')
  await refuses(() => pathOf('//x:b'), 'ERR_INVALID_ARGUMENT', /"x".*2 namespaces/)
})

test('signStream notices any change between two passes, and its output is then incomplete', async () => {
  const xml = `<r>head<a/>${'x'.repeat(4_300_000)}tail</r>`
  for (const [from, to] of [
    ['head', 'heal'],
    ['tail', 'tall'],
    ['tail</r>', ''],
  ]) {
    const versions = [xml, edit(xml, from, to)]
    let output = ''
    const source = () => [Buffer.from(versions.shift())]
    const reading = async () => {
      for await (const chunk of signStream(() => slices(source()[0]), { secret, placement: { after: 'a' } }))
        output = text(chunk)
    }
    await refuses(reading, 'ERR_SOURCE_CHANGED')
    assert.not.match(output, '</r>')
  }
  const twice = { secret, form: 'detached', uri: 'd', references: [{ uri: 'd' }, { uri: 'd', transforms: [C14N] }] }
  const versions = ['<a/>', '<b/>']
  await refuses(() => streamed(() => [Buffer.from(versions.shift())], twice), 'ERR_SOURCE_CHANGED')
  assert.is(await streamed(() => [Buffer.from('<a/>')], twice), await sign('<a/>', twice))
  await refuses(() => streamed('<a/>', twice), 'ERR_UNSUPPORTED', /read twice/)
})

function* slices(bytes) {
  for (let at = 0; at < bytes.length; at += 65_536) yield bytes.subarray(at, at + 65_536)
}

test('signStream refuses to write into another signature', async () => {
  const first = await sign(ORDER, { secret, form: 'enveloping', signatureValueId: 'v' })
  for (const options of [{}, { target: '#v' }])
    await refuses(() => streamed(first, { secret, ...options }), 'ERR_UNSUPPORTED', /another Signature/)
  assert.ok(cut(await signedBothWays({ target: '#a' }, first), 'o:a').includes('<ds:Signature '))
})

test.run()
