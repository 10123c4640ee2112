// The sources of trust other than a certificate path, the other options, and the result. xmlsec1 signs the documents.
import { createPublicKey, createSecretKey, webcrypto, X509Certificate } from 'node:crypto'
import { sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { signatureMethod } from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { referenceTemplate, template, xmlsecSign } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  base64Of,
  bothAccept,
  bothRefuse,
  C14N,
  carrying,
  certificate,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  FILTER2,
  key,
  MORE,
  newKey,
  SHA256,
  secret,
  text,
  withKeyInfo,
  XPATH,
} from '../support.ts'

const peerTest = needs(test, 'xmlsec1')
const pinned = { key: certificate }
const der = new Uint8Array(new X509Certificate(certificate).raw)
const BODY = '<a Id="a">1</a><b>2</b><b Id="b">3</b>'
const signed = (signature = {}, options = { key }) =>
  text(xmlsecSign(`<r Id="r">${BODY}${template(signature)}</r>`, options))
const xpath = (expression) => [XPATH, `<ds:XPath>${expression}</ds:XPath>`]
const subtract = (expression) => [FILTER2, `<XPath xmlns="${FILTER2}" Filter="subtract">${expression}</XPath>`]

peerTest('the result has every field', async () => {
  const references = [{}, { uri: '#b', type: 'urn:t', transforms: [] }, { uri: 'x.bin', transforms: [] }]
  const xml = signed({ references, canonicalization: C14N }, { key, resources: { 'x.bin': 'not <xml' } })
  const { key: used, ...result } = await verify(xml, { ...pinned, resolve: () => Buffer.from('not <xml') })
  const reference = (uri, type, transforms, path, content) => ({
    ...{ uri, type, digestMethod: SHA256, transforms, path, coversTarget: true },
    bytes: new TextEncoder().encode(content),
  })
  assert.equal(result, {
    references: [
      reference('', undefined, [ENVELOPED, EXC], '/', `<r Id="r">${BODY}</r>`),
      reference('#b', 'urn:t', [], '/r/b[2]', '<b Id="b">3</b>'),
      reference('x.bin', undefined, [], undefined, 'not <xml'),
    ],
    coversDocument: true,
    certificate: der,
    chain: undefined,
    signatureMethod: `${MORE}rsa-sha256`,
    canonicalizationMethod: C14N,
  })
  assert.equal(
    [used.type, Buffer.from(used.spki)],
    ['rsa', createPublicKey(key).export({ type: 'spki', format: 'der' })],
  )
  const [whole, part, data] = result.references
  assert.equal([whole.element.children.length, part.element.parent.type, data.element], [3, 'document', undefined])
  assert.is(whole.element, whole.element)
})

peerTest('coversDocument is true only when nothing but comments and this Signature is left out', async () => {
  const own = 'here()/ancestor::ds:Signature[1]'
  const outside = 'not(ancestor-or-self::ds:Signature)'
  for (const [covers, reference] of [
    [true, { uri: '#r' }],
    [true, { uri: '#xpointer(/*)' }],
    [true, { transforms: [xpath(outside)] }],
    [true, { uri: '#xpointer(/)', transforms: [ENVELOPED, xpath('not(self::comment())')] }],
    [true, { transforms: [subtract(own), EXC] }],
    [false, { uri: '#a' }],
    [false, { transforms: [subtract(`${own} | //b[1]`)] }],
    [false, { transforms: [xpath(`${outside} and not(. = '2' and self::text())`)] }],
    [false, { transforms: [xpath(`${outside} and name() != 'Id'`)] }],
    [false, { transforms: [ENVELOPED, EXC, xpath('not(self::b)')] }],
    [false, { uri: '#xpointer(//a | //b)', transforms: [] }],
  ])
    assert.is(
      (await verify(signed({ references: [reference] }), pinned)).coversDocument,
      covers,
      JSON.stringify(reference),
    )

  const smuggling = signed({ references: [{ transforms: [xpath(outside)] }] })
  const smuggled = edit(smuggling, '</r>', `<Signature xmlns="${DSIG}"><b xmlns="">9</b></Signature></r>`)
  assert.not((await verify(smuggled, { ...pinned, signature: 0 })).coversDocument)
})

peerTest('a filter on what lies in the Signature does not cover it', async () => {
  const rest = '<ds:Object Id="o"><a>1</a><b>2</b></ds:Object>'
  const references = [
    { uri: '#o', transforms: [xpath('not(ancestor-or-self::b)')] },
    { uri: '#o', transforms: [xpath('true()')] },
    { uri: '#o', transforms: [ENVELOPED] },
    { transforms: [xpath('not(ancestor-or-self::ds:Signature)')] },
    {},
  ]
  const result = await verify(xmlsecSign(template({ references, rest }), { key }), pinned)
  assert.equal(
    [result.coversDocument, result.references.map(({ coversTarget }) => coversTarget)],
    [false, [false, true, false, false, false]],
  )
})

peerTest('key: every form, and certificate is only ever one that was pinned', async () => {
  const xml = withKeyInfo(signed(), carrying(certificate))
  const object = createPublicKey(certificate)
  const jwk = object.export({ format: 'jwk' })
  const algorithm = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' }
  const cryptoKey = await webcrypto.subtle.importKey('jwk', jwk, algorithm, true, ['verify'])
  for (const form of [certificate, Buffer.from(certificate), base64Of(certificate), der, [newKey(), certificate]])
    assert.equal((await verify(xml, { key: form })).certificate, der)
  for (const form of [object, object.export({ type: 'pkcs1', format: 'pem' }), jwk, cryptoKey, key])
    assert.is((await verify(xml, { key: form })).certificate, undefined)
})

peerTest('with key or secret, KeyInfo is not read, and its faults are no error', async () => {
  const faults =
    '<ds:RetrievalMethod URI="k"/><ds:KeyValue/><ds:X509Data><ds:X509Certificate>!</ds:X509Certificate></ds:X509Data>'
  const resolve = () => assert.unreachable()
  await bothAccept(withKeyInfo(signed(), faults), { ...pinned, resolve })
  await bothAccept(withKeyInfo(signed({ method: `${MORE}hmac-sha256` }, { secret }), faults), { secret, resolve })
})

peerTest('secret: text, bytes or a KeyObject', async () => {
  const xml = signed({ method: `${MORE}hmac-sha256` }, { secret: 'pässword' })
  for (const form of ['pässword', Buffer.from('pässword'), createSecretKey(Buffer.from('pässword'))]) {
    const result = await verify(xml, { secret: form })
    assert.equal([result.key.type, result.certificate], ['secret', undefined])
    assert.not.match(JSON.stringify(result.key), /ssword|112/)
  }
  await bothRefuse(xml, { secret }, 'ERR_SIGNATURE_MISMATCH')
})

peerTest('resolveKey: is given KeyInfo, and what it returns is all that is trusted', async () => {
  const xml = withKeyInfo(signed(), `<ds:KeyName>one</ds:KeyName>${carrying(certificate)}`)
  const resolveKey = async ({ keyNames, certificates }) => keyNames[0] === 'one' && certificates
  assert.equal((await bothAccept(xml, { resolveKey })).certificate, der)
  await bothAccept(signed(), { resolveKey: (keyInfo) => (keyInfo === undefined ? key : undefined) })
  await bothAccept(signed({ method: `${MORE}hmac-sha256` }, { secret }), { resolveKey: () => ({ secret }) })
  for (const nothing of [undefined, null, [], false]) await bothRefuse(xml, { resolveKey: () => nothing }, 'ERR_KEY')
  await bothRefuse(xml, { resolveKey: () => newKey('rsa', { modulusLength: 1024 }) }, 'ERR_SIGNATURE_MISMATCH')

  // Without KeyInfo this function throws a TypeError.
  const error = await refuses(() => verify(signed(), { resolveKey }), 'ERR_KEY', /resolveKey failed/)
  assert.instance(error.cause, TypeError)
  const own = Object.assign(new Error('no such tenant'), { code: 'NO_TENANT' })
  assert.is(await refuses(() => verify(xml, { resolveKey: () => Promise.reject(own) }), 'NO_TENANT'), own)
})

peerTest('insecureEmbeddedKey: a certificate, a KeyValue, or what KeyInfo points at', async () => {
  const options = { insecureEmbeddedKey: true }
  assert.equal((await bothAccept(withKeyInfo(signed(), carrying(certificate)), options)).certificate, der)
  const keyValue = signed({ rest: '<ds:KeyInfo><ds:KeyValue/></ds:KeyInfo>' })
  assert.is((await bothAccept(keyValue, options)).certificate, undefined)
  await bothRefuse(signed(), options, 'ERR_KEY', /carries no key/)

  const pointing = (pointer) =>
    edit(
      withKeyInfo(signed(), pointer),
      '</ds:Signature>',
      `<ds:Object><ds:KeyInfo Id="k">${carrying(certificate)}</ds:KeyInfo></ds:Object>$&`,
    )
  const reference = (uri) => pointing(`<KeyInfoReference xmlns="http://www.w3.org/2009/xmldsig11#" URI="${uri}"/>`)
  assert.equal((await verify(reference('#k'), options)).certificate, der)
  const resolve = (uri) =>
    uri === 'c.der'
      ? der
      : Buffer.from(
          `<ds:KeyInfo xmlns:ds="${DSIG}"><ds:RetrievalMethod URI="#d"/><x>${carrying(certificate).replace('>', ' Id="d">')}</x></ds:KeyInfo>`,
        )
  for (const xml of [
    reference('k.xml'),
    pointing(`<ds:RetrievalMethod URI="c.der" Type="${DSIG}rawX509Certificate"/>`),
  ]) {
    await refuses(() => verify(xml, { ...options, resolve }), 'ERR_NOT_ALLOWED', /'retrieval-method'/)
    assert.equal((await verify(xml, { ...options, resolve, allow: ['retrieval-method'] })).certificate, der)
  }
})

peerTest('there is exactly one source of trust', async () => {
  const xml = signed()
  await bothRefuse(xml, {}, 'ERR_KEY', /none was given/)
  await bothRefuse(xml, { insecureEmbeddedKey: false }, 'ERR_KEY', /none was given/)
  await bothRefuse(xml, { insecureEmbeddedKey: 'false' }, 'ERR_INVALID_ARGUMENT')
  await bothRefuse(xml, { ...pinned, secret }, 'ERR_INVALID_ARGUMENT', /key and secret/)
  await bothRefuse(xml, { ...pinned, insecureEmbeddedKey: true }, 'ERR_INVALID_ARGUMENT')
  await bothAccept(xml, { ...pinned, secret: undefined, insecureEmbeddedKey: false })
})

peerTest('signature: one of several is chosen, never guessed; verifyAll needs them all', async () => {
  const templates = ['a', 'b'].map((id) => template({ id: `s${id}`, references: [{ uri: `#${id}` }] })).join('')
  const xml = text([0, 1].reduce((so, signature) => xmlsecSign(so, { key, signature }), `<r>${BODY}${templates}</r>`))
  const uriOf = async (signature) => (await bothAccept(xml, { ...pinned, signature })).references[0].uri
  assert.equal([await uriOf(0), await uriOf(1), await uriOf((s) => s.getAttribute('Id') === 'sb')], ['#a', '#b', '#b'])
  await refuses(() => verify(xml, pinned), 'ERR_AMBIGUOUS_SIGNATURE', /0 at "\/r\/ds:Signature\[1\]", 1 at /)
  await bothRefuse(xml, pinned, 'ERR_AMBIGUOUS_SIGNATURE')
  await bothRefuse(xml, { ...pinned, signature: () => true }, 'ERR_AMBIGUOUS_SIGNATURE')
  for (const signature of [2, () => false, () => 1, (s) => s.no.such])
    await bothRefuse(xml, { ...pinned, signature }, 'ERR_SIGNATURE_MISSING')
  for (const signature of [-1, 0.5, '0', async () => true])
    await bothRefuse(xml, { ...pinned, signature }, 'ERR_INVALID_ARGUMENT')

  assert.equal(
    (await verifyAll(xml, pinned)).map(({ references }) => references[0].uri),
    ['#a', '#b'],
  )
  for (const value of ['>1<', '>3<'])
    await refuses(() => verifyAll(edit(xml, value, '>9<'), pinned), 'ERR_DIGEST_MISMATCH')
  await refuses(() => verifyAll('<r/>', pinned), 'ERR_SIGNATURE_MISSING')
})

peerTest('allow: each weakness is refused until its own word is given', async () => {
  const [small, tiny] = [1024, 768].map((modulusLength) => newKey('rsa', { modulusLength }))
  const dsa = newKey('dsa', { modulusLength: 1024, divisorLength: 160 })
  const pss = await sign('<r/>', { key, pss: { hash: `${DSIG}sha1` }, allow: ['legacy'] })
  const old = await sign('<r/>', {
    key,
    canonicalizationMethod: 'http://www.w3.org/TR/2000/CR-xml-c14n-20001026',
    allow: ['legacy'],
  })
  for (const [word, xml, own = key] of [
    ['legacy', signed({ method: `${DSIG}rsa-sha1` })],
    ['legacy', signed({ references: [{}, { digest: `${DSIG}sha1` }] })],
    ['legacy', signed({ references: [{ digest: 'http://www.w3.org/2001/04/xmlenc#ripemd160' }] })],
    ['legacy', signed({}, { key: small }), small],
    ['legacy', signed({ method: 'http://www.w3.org/2009/xmldsig11#dsa-sha256' }, { key: dsa }), dsa],
    ['legacy', pss],
    ['legacy', old],
    ['broken', signed({ method: `${MORE}rsa-md5` })],
    ['broken', signed({ references: [{ digest: `${MORE}md5` }] })],
    ['broken', signed({}, { key: tiny }), tiny],
    ['dtd', edit(signed(), '<r ', '<!DOCTYPE r><r ')],
  ]) {
    const others = ['legacy', 'broken', 'dtd', 'retrieval-method'].filter((other) => other !== word)
    await bothRefuse(xml, { key: own, allow: others }, 'ERR_NOT_ALLOWED', new RegExp(`'${word}'`))
    await bothAccept(xml, { key: own, allow: [word] })
  }
  await bothRefuse(signed(), { ...pinned, allow: ['sha1'] }, 'ERR_INVALID_ARGUMENT', /legacy.*"sha1"/)
})

peerTest('algorithms: narrows every kind of algorithm, and allows nothing weak', async () => {
  const xml = signed({ canonicalization: C14N, references: [{ transforms: [ENVELOPED, xpath('true()'), EXC] }] })
  const algorithms = [`${MORE}rsa-sha256`, SHA256, C14N, EXC, XPATH]
  await verify(xml, { ...pinned, algorithms })
  for (const missing of algorithms) {
    const options = { ...pinned, algorithms: algorithms.filter((uri) => uri !== missing) }
    assert.match((await refuses(() => verify(xml, options), 'ERR_NOT_ALLOWED')).message, missing)
  }
  const weak = { ...pinned, algorithms: [...algorithms, `${DSIG}rsa-sha1`] }
  await bothRefuse(signed({ method: `${DSIG}rsa-sha1` }), weak, 'ERR_NOT_ALLOWED', /'legacy'/)
})

peerTest('resolve: bytes or chunks, asked once for each URI as it is written', async () => {
  const references = [[], [`${DSIG}base64`]].map((transforms) => ({ uri: 'd.b64', transforms }))
  const xml = signed({ references }, { key, resources: { 'd.b64': 'ZGF0YQ==' } })
  async function* chunks() {
    const reused = Buffer.alloc(4)
    for (const part of ['ZGF0', 'YQ==']) yield reused.fill(part)
  }
  for (const supply of [() => Buffer.from('ZGF0YQ=='), async () => Buffer.from('ZGF0YQ=='), chunks]) {
    const asked = []
    const result = await verify(xml, { ...pinned, resolve: (uri) => asked.push(uri) && supply() })
    assert.equal([asked, result.references.map(({ bytes }) => text(bytes))], [['d.b64'], ['ZGF0YQ==', 'data']])
  }
  for (const resolve of [undefined, () => undefined, () => Promise.reject(new TypeError('down'))])
    await refuses(() => verify(xml, { ...pinned, resolve }), 'ERR_UNRESOLVED', /d\.b64/)
})

peerTest('idAttributes: by name as written, or by namespace', async () => {
  const unsigned = `<r xmlns:n="urn:n"><a n:Ref="a"/>${template({ references: [{ uri: '#a' }] })}</r>`
  const xml = xmlsecSign(unsigned, { key, args: ['--id-attr:Ref', 'a'] })
  for (const name of ['n:Ref', '{urn:n}Ref']) await bothAccept(xml, { ...pinned, idAttributes: [name] })
  await bothRefuse(xml, { ...pinned, idAttributes: ['Ref'] }, 'ERR_UNRESOLVED', /idAttributes/)
})

test('transforms and signatureMethods: your own count only where they are passed', async () => {
  const upper = { uri: 'urn:upper', apply: (input, { toOctets }) => Buffer.from(text(toOctets(input)).toUpperCase()) }
  const method = { ...signatureMethod(`${MORE}rsa-sha512`), uri: 'urn:own' }
  const references = [{ uri: '', transforms: [ENVELOPED, upper.uri] }]
  const xml = await sign('<r>a</r>', { key, references, transforms: [upper], signatureMethod: method })
  const options = { ...pinned, transforms: [upper], signatureMethods: [method] }
  const result = await verify(xml, options)
  assert.equal(
    [text(result.references[0].bytes), result.coversDocument, result.signatureMethod],
    ['<R>A</R>', false, 'urn:own'],
  )
  for (const name of ['transforms', 'signatureMethods'])
    await refuses(() => verify(xml, { ...options, [name]: [] }), 'ERR_UNSUPPORTED', /urn:/)
  for (const answer of [() => 'yes', () => undefined, () => null.length])
    await refuses(
      () => verify(xml, { ...options, signatureMethods: [{ ...method, verify: answer }] }),
      'ERR_SIGNATURE_MISMATCH',
    )
})

peerTest('checkManifests: a result for each signed reference, which never fails the signature', async () => {
  const manifest = (id, ...references) =>
    `<ds:Object><ds:Manifest Id="${id}">${references.map(referenceTemplate).join('')}</ds:Manifest></ds:Object>`
  const outer = manifest('m', { uri: '#a' }, { uri: '#b', digest: `${DSIG}sha1` }, { uri: 'x', transforms: [] })
  const rest = outer + manifest('unsigned', { uri: '#a' })
  const references = [{ uri: '#m', transforms: [EXC] }]
  // xmlsec1 fills the manifests in before it digests them.
  const xml = signed({ references, rest }, { key, resources: { x: 'x' } })
  const outcomes = async (document, options) =>
    (await verify(document, { ...pinned, checkManifests: true, ...options })).manifestReferences.map(
      (result) => `${result.uri} ${result.valid ? text(result.bytes) : result.error.code}`,
    )
  assert.equal(await outcomes(xml, { allow: ['legacy'], resolve: () => Buffer.from('x') }), [
    '#a <a Id="a">1</a>',
    '#b <b Id="b">3</b>',
    'x x',
  ])
  assert.equal(await outcomes(edit(xml, '>1<', '>9<')), [
    '#a ERR_DIGEST_MISMATCH',
    '#b ERR_NOT_ALLOWED',
    'x ERR_UNRESOLVED',
  ])
  assert.not('manifestReferences' in (await verify(xml, pinned)))

  const partly = [{ uri: '#m', transforms: [subtract("//ds:Reference[@URI != '#a']"), EXC] }]
  const filtered = signed({ references: partly, rest }, { key, resources: { x: 'x' } })
  assert.equal(await outcomes(filtered), ['#a <a Id="a">1</a>'])

  const page = Buffer.from('<!DOCTYPE html><html/>')
  const mistyped = await sign('<r/>', { key, references: [{ uri: 'p', data: page, type: `${DSIG}Manifest` }] })
  assert.equal(await outcomes(mistyped, { resolve: () => page }), ['p ERR_NOT_ALLOWED'])
})

test.run()
