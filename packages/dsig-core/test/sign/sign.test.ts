// Every form and option of sign. xmlsec1 judges each result.
import { sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { xmlsecVerify } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  base64Of,
  C14N,
  C14N11,
  certificate,
  cut,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  key,
  MORE,
  newKey,
  secret,
  text,
  WSU,
} from '../support.ts'

const peerTest = needs(test, 'xmlsec1')
const ORDER = '<o:order xmlns:o="urn:o" xmlns:x="urn:x" xml:lang="en"><o:a Id="a">1</o:a> <o:b>2</o:b><o:c/></o:order>'

/** Signs, has xmlsec1 and verify accept it, and gives both the text and the result. */
async function signed(xml, options = {}, { signature = 0, resources } = {}) {
  const output = await sign(xml, { key, ...options })
  const verdict = xmlsecVerify(output, { key: certificate, signature, resources })
  assert.is(verdict, 'valid', `${verdict}\n${output}`)
  const resolve = (uri) => Buffer.from(resources[uri])
  const { allow, idAttributes } = options
  const result = await verify(output, {
    key: certificate,
    signature,
    resolve,
    allow,
    idAttributes,
    checkManifests: true,
  })
  return { ...result, output, paths: result.references.map(({ path }) => path) }
}

const namesIn = (element) => element.children.map(({ localName }) => localName).join(' ')
const signatureOf = (xml) => parse(xml).getElementsByTagNameNS(DSIG, 'Signature')[0]
const wrong = (options, message, code = 'ERR_INVALID_ARGUMENT', xml = ORDER) =>
  refuses(() => sign(xml, { key, ...options }), code, message)

peerTest('by default: enveloped, last, the whole document, exclusive, SHA-256', async () => {
  const { output, references, ...result } = await signed(ORDER, { certificates: certificate })
  assert.is(output.replace(cut(output, 'ds:Signature'), '§'), ORDER.replace('</o:order>', '§$&'))
  assert.equal([references[0].uri, references[0].transforms], ['', [ENVELOPED, EXC]])
  assert.match(references[0].digestMethod, /#sha256$/)
  assert.equal([result.signatureMethod, result.canonicalizationMethod], [`${MORE}rsa-sha256`, EXC])
  assert.match(output, `<ds:X509Certificate>${base64Of(certificate)}<`)
  assert.not.match(await sign(ORDER, { key, certificates: certificate, keyInfo: false }), 'KeyInfo')
})

test('the method suits the key, and the result has the type of the input', async () => {
  for (const [keys, method] of [
    [{ key: newKey() }, 'ecdsa-sha256'],
    [{ key: newKey('ec', { namedCurve: 'P-384' }) }, 'ecdsa-sha384'],
    [{ key: newKey('ed25519', {}) }, 'eddsa-ed25519'],
    [{ secret }, 'hmac-sha256'],
  ])
    assert.is((await verify(await sign(ORDER, keys), keys)).signatureMethod.split('#')[1], method)
  for (const form of ['enveloped', 'enveloping', 'detached']) {
    assert.type(await sign(ORDER, { secret, form }), 'string')
    assert.instance(await sign(Buffer.from(ORDER), { secret, form }), Uint8Array)
  }
})

peerTest('a target is an id, an XPath expression or a function, and takes the signature', async () => {
  const byFunction = (document) => document.documentElement.children[0]
  for (const target of ['#a', '/o:order/o:a', '//n:a', byFunction]) {
    const { output, paths, coversDocument } = await signed(ORDER, { target, namespaces: { n: 'urn:o' } })
    assert.equal([paths, coversDocument, signatureOf(output).parent.path], [['/o:order/o:a'], false, '/o:order/o:a'])
    assert.is(output.replace(cut(output, 'ds:Signature'), ''), ORDER)
  }
  await wrong({ target: '//o:none' }, /selects nothing/, 'ERR_UNRESOLVED')
  await wrong({ target: '/*/*' }, /more than one/, 'ERR_UNRESOLVED')
  await wrong({ target: '//@Id' }, /no element/, 'ERR_UNRESOLVED')
  await wrong({ target: () => parse(ORDER).documentElement }, /of the document/, 'ERR_UNRESOLVED')
  await wrong({ target: (document) => document.nothing.here }, /selector function failed/, 'ERR_UNRESOLVED')
  await wrong({ target: '#a' }, /"a"/, 'ERR_AMBIGUOUS_ID', '<r><a Id="a"/><b ID="a"/></r>')
})

peerTest('a target without an id is given a new one, under the chosen name', async () => {
  const { output, references } = await signed(ORDER, { references: [{ target: '//o:b' }, { target: '//o:c' }] })
  const [b, c] = references.map(({ uri }) => uri.slice(1))
  assert.is.not(b, c)
  assert.match(output, `<o:b Id="${b}">2</o:b><o:c Id="${c}"/>`)
  for (const idAttribute of ['ID', 'xml:id', 'wsu:Id'])
    assert.match((await signed(ORDER, { target: '//o:b', idAttribute })).output, ` ${idAttribute}="id-`)
  assert.match(await sign(ORDER, { key, target: '//o:b', idAttribute: 'wsu:Id' }), `<o:b xmlns:wsu="${WSU}" `)
  const own = await sign(ORDER, { key, target: '//o:b', idAttribute: 'Ref' })
  assert.is((await verify(own, { key, idAttributes: ['Ref'] })).references[0].path, '/o:order/o:b')

  for (const idAttribute of ['a b', 'x:Id', 'xmlns', '']) await wrong({ target: '//o:b', idAttribute }, /idAttribute/)
  await wrong({ target: '/r', idAttribute: 'wsu:Id' }, /another namespace/, undefined, '<r xmlns:wsu="urn:w"/>')
  await wrong({ target: '/r' }, /is empty/, undefined, '<r Id=""/>')
})

test("an element's own id is kept, whatever it holds", async () => {
  for (const id of ['1a', 'a b', 'a%41', 'é#"', 'a:b/c']) {
    const xml = `<r><a Id='${id}'/><b Id="aA"/></r>`
    const output = await sign(xml, { secret, target: '//a', parent: '/r' })
    assert.is(output.replace(cut(output, 'ds:Signature'), ''), xml)
    assert.is((await verify(output, { secret })).references[0].path, '/r/a')
  }
  await wrong({ target: '//a' }, /no URI can name/, 'ERR_UNSUPPORTED', '<r><a Id="xpointer(/)"/></r>')
})

peerTest('placement and parent', async () => {
  for (const [placement, order] of [
    ['first', 'Signature a b c'],
    ['last', 'a b c Signature'],
    [{ after: 'a' }, 'a Signature b c'],
    [{ after: 'o:c' }, 'a b c Signature'],
    [{ before: 'c' }, 'a b Signature c'],
  ])
    assert.is(namesIn(signatureOf((await signed(ORDER, { placement })).output).parent), order)
  const beside = await signed(ORDER, { target: '#a', parent: '//o:c' })
  assert.equal([signatureOf(beside.output).parent.path, beside.references[0].transforms], ['/o:order/o:c', [EXC]])
  assert.match((await signed('<r />')).output, /^<r ><ds:Signature .*<\/ds:Signature><\/r>$/)
  await wrong({ placement: { after: 'Issuer' } }, /no child named "Issuer"/, 'ERR_UNRESOLVED')
  await wrong({ placement: 'middle' }, /placement/)
})

peerTest('a prefix is on every element, even where the document binds it otherwise', async () => {
  const keyInfo = { keyName: 'k', keyValue: true, issuerSerial: true }
  const objects = [{ manifest: [{ uri: '#a' }] }, { xml: '<plain/>' }]
  for (const prefix of ['', 'sig', 'o', 'ec'])
    for (const canonicalizationMethod of [EXC, C14N]) {
      const inclusivePrefixes = canonicalizationMethod === EXC ? ['x', '#default'] : []
      const options = { prefix, keyInfo, objects, canonicalizationMethod, inclusivePrefixes, certificates: certificate }
      const signature = signatureOf((await signed(ORDER, options)).output)
      const all = [signature, ...signature.document.getElementsByTagNameNS(DSIG, 'X509SerialNumber')]
      const walk = (element) => [element, ...element.children.flatMap(walk)]
      const own = walk(signature).filter(({ namespaceURI }) => namespaceURI === DSIG)
      assert.equal([all.length, [...new Set(own.map((element) => element.prefix))]], [2, [prefix]])
      assert.is(signature.getElementsByTagNameNS('', 'plain').length, 1)
    }
  for (const prefix of ['a:b', '1', 'xml', 'xmlns', 'a b="']) await wrong({ prefix }, /prefix/)
})

peerTest('ids are written where they are asked for, and never twice', async () => {
  const options = { id: 's', signatureValueId: 'v', references: [{ uri: '', id: 'r', type: 'urn:t' }] }
  const { output, references } = await signed(ORDER, { ...options, objects: [{ id: 'o', text: 't' }] })
  const holders = ['s', 'v', 'r', 'o'].map((id) => parse(output).getElementsById(id)[0].localName)
  assert.equal([holders, references[0].type], [['Signature', 'SignatureValue', 'Reference', 'Object'], 'urn:t'])
  await wrong({ id: 'a' }, /"a"/, 'ERR_AMBIGUOUS_ID')
  await wrong({ id: 's', signatureValueId: 's' }, /"s"/, 'ERR_AMBIGUOUS_ID')
  await wrong({ target: '#a', objects: [{ xml: '<twin Id="a"/>' }] }, /"a"/, 'ERR_AMBIGUOUS_ID')
  for (const id of ['1', 'a"b', '', 'a:b']) await wrong({ id }, /not a valid id/)
})

peerTest('a PrefixList, for everything or for one reference', async () => {
  const references = [{ uri: '#a' }, { uri: '#a', inclusivePrefixes: [] }]
  const result = await signed(ORDER, { references, inclusivePrefixes: ['x'] })
  assert.equal(
    result.references.map(({ bytes }) => text(bytes).includes('xmlns:x=')),
    [true, false],
  )
  assert.match(cut(result.output, 'ds:CanonicalizationMethod'), 'PrefixList="x"')
  await wrong({ inclusivePrefixes: ['x'], canonicalizationMethod: C14N }, /exclusive/)
  await wrong({ inclusivePrefixes: ['a b'] }, /prefix/)
})

peerTest('several references, inside and outside, each with its own digest', async () => {
  const resources = { 'terms.txt': 'terms', 'http://example.org/d.xml': "<d  a='1'/>" }
  const digestMethod = 'http://www.w3.org/2001/04/xmlenc#sha512'
  const references = [
    { uri: '#a', digestMethod },
    { uri: '#xpointer(/)' },
    { uri: 'terms.txt', data: Buffer.from('terms') },
    { uri: 'http://example.org/d.xml', transforms: [C14N11] },
  ]
  const result = await signed(ORDER, { references, resolve: (uri) => Buffer.from(resources[uri]) }, { resources })
  assert.equal(result.paths, ['/o:order/o:a', '/', undefined, undefined])
  assert.equal([result.references[0].digestMethod, text(result.references[3].bytes)], [digestMethod, '<d a="1"></d>'])
  await wrong({ references: [{ uri: 'terms.txt' }] }, /resolve/, 'ERR_UNRESOLVED')
  await wrong({ references: [] }, /nothing to sign/)
  await wrong({ references: [{ uri: '', transforms: [EXC] }] }, /enveloped transform/)
  await wrong({ signatureValueId: 'v', references: [{ uri: '#v' }], parent: '/*' }, /own values/)
  await wrong({ references: [{ xpath: '//a' }] }, /references\[0\] has no field "xpath"/)
})

peerTest('XPath, Filter 2.0 and XPointer leave out what they are told to', async () => {
  const namespaces = { n: 'urn:o' }
  const filters = [
    { filter: 'intersect', xpath: '/n:order' },
    { filter: 'subtract', xpath: '/*/*' },
    { filter: 'union', xpath: '//n:a' },
  ]
  for (const reference of [
    { uri: '', transforms: [ENVELOPED, { xpath: 'not(ancestor-or-self::n:b)', namespaces }, EXC] },
    { uri: '', transforms: [{ filters, namespaces }] },
    { uri: '', transforms: [{ filters: [{ filter: 'subtract', xpath: '//o:b | here()/ancestor::ds:Signature' }] }] },
    { uri: '#xmlns(n=urn:o)xpointer(/n:order/n:a)' },
  ]) {
    const { output, coversDocument } = await signed(ORDER, { references: [reference] })
    assert.not(coversDocument)
    await verify(edit(output, '>2<', '>9<'), { key })
    await refuses(() => verify(edit(output, '>1<', '>9<'), { key }), 'ERR_DIGEST_MISMATCH')
  }
  await wrong({ references: [{ uri: '', transforms: [{ xpath: 'false()' }] }] }, /nothing/, 'ERR_UNRESOLVED')
})

peerTest('enveloping: a root element keeps its meaning, and data is signed as it is', async () => {
  for (const prefix of ['ds', ''])
    for (const canonicalizationMethod of [EXC, C14N]) {
      const xml = '<?xml version="1.0"?>\n<r><a Id="a">x&#13;</a></r>\n'
      const options = { form: 'enveloping', prefix, canonicalizationMethod, references: [{ uri: '#a' }] }
      const { output, references } = await signed(xml, options)
      assert.is(signatureOf(output).path.slice(-9), 'Signature')
      const [root] = references[1].element.children
      assert.equal([root.name, root.namespaceURI, root.textContent, references[0].element.name], ['r', '', 'x\r', 'a'])
    }
  for (const data of [Buffer.from([0, 255, 60, 13]), Buffer.alloc(0)]) {
    const output = await sign(data, { key, form: 'enveloping', base64: true })
    assert.equal([...(await verify(output, { key })).references[0].bytes], [...data])
    if (data.length > 0) assert.is(xmlsecVerify(output, { key }), 'valid')
  }
  await wrong({ form: 'enveloping', target: '#a' }, /enveloped form only/)
})

peerTest('detached: the input as it is, or through the transforms of its own reference', async () => {
  const resources = { 'd.xml': "<d  a='1'/>" }
  const options = { form: 'detached', uri: 'd.xml' }
  const raw = await signed(resources['d.xml'], options, { resources })
  assert.equal([signatureOf(raw.output).path, text(raw.references[0].bytes)], ['/ds:Signature', "<d  a='1'/>"])
  const references = [{ uri: 'd.xml', transforms: [EXC], type: 'urn:t' }]
  const described = await signed(resources['d.xml'], { ...options, references }, { resources })
  assert.equal(
    described.references.map(({ bytes, type }) => [text(bytes), type]),
    [['<d a="1"></d>', 'urn:t']],
  )

  const omitted = await sign('data', { key, form: 'detached' })
  assert.not.match(omitted, 'URI=')
  const resolve = (uri) => (uri === undefined ? Buffer.from('data') : undefined)
  assert.is((await verify(omitted, { key, resolve })).references[0].uri, undefined)
  await wrong({ form: 'detached', uri: '#a' }, /outside the document/)
  await wrong({ uri: 'd.xml' }, /detached form only/)
})

peerTest('objects, manifests, properties and a signed KeyInfo, in an inherited context', async () => {
  const resources = { 'a.txt': 'attached' }
  const objects = [
    { xml: '<?xml version="1.0"?><n:note xmlns:n="urn:n">xml<ds:KeyName/></n:note>' },
    { text: 'text' },
    { data: Buffer.from('data'), mimeType: 'text/plain' },
    { id: 'm', manifest: [{ uri: 'a.txt', data: Buffer.from('attached') }, { target: '//o:b' }, { uri: '#inner' }] },
    { id: 'inner', signed: false, manifest: [{ uri: '#a' }] },
    { properties: [{ name: 'p:time', namespace: 'urn:p', value: 'noon' }, { xml: '<q xmlns="urn:q">q</q>' }] },
    { text: 'unsigned', signed: false },
  ]
  for (const canonicalizationMethod of [EXC, C14N, C14N11]) {
    const options = { objects, canonicalizationMethod, certificates: certificate, signKeyInfo: true }
    const { output, references, manifestReferences } = await signed(ORDER, options, { resources })
    assert.equal(
      references
        .slice(1)
        .map(({ type, element, bytes }) => `${type?.split('#')[1]} ${element?.localName ?? text(bytes)}`),
      [
        ...['Object Object', 'Object Object', 'Object data', 'Manifest Manifest'],
        ...['SignatureProperties SignatureProperties', 'undefined KeyInfo'],
      ],
    )
    assert.equal(
      manifestReferences.map(({ valid }) => valid),
      [true, true, true, true],
    )
    assert.is(references[5].element.children[0].getAttribute('Target'), `#${signatureOf(output).getAttribute('Id')}`)
    await verify(edit(output, '>unsigned<', '>other<'), { key })
    for (const part of ['>xml<', '>text<', '>noon<', '<ds:X509Data>'])
      await refuses(() => verify(edit(output, part, part.replace('>', '>!')), { key }), 'ERR_DIGEST_MISMATCH')
  }
  await wrong({ signKeyInfo: true }, /needs a KeyInfo/)
  await wrong({ objects: [{ text: 'a', xml: '<a/>' }] }, /exactly one/)
  await wrong({ objects: [{ manifest: [] }] }, /empty/)
  await wrong({ objects: [{ id: 'm', manifest: [{ uri: '#m' }] }] }, /own values/)
  await wrong({ objects: [{ xml: '</ds:Object><ds:Object>' }] }, /./, 'ERR_XML_MALFORMED')
})

peerTest("the caller's text stays text", async () => {
  const nasty = `</ds:KeyName><a b="'">&amp;]]>$&\r\n\té`
  const objects = [{ text: nasty, mimeType: nasty }, { properties: [{ name: 'v', namespace: 'urn:v', value: nasty }] }]
  const options = { objects, keyInfo: { keyName: nasty }, signKeyInfo: true, references: [{ uri: '', type: nasty }] }
  const [document, ...inside] = (await signed(ORDER, options)).references
  const values = [
    document.type,
    inside[0].element.getAttribute('MimeType'),
    ...inside.map((r) => r.element.textContent),
  ]
  assert.equal(values, Array(5).fill(nasty))
  const detached = await sign('data', { key, form: 'detached', uri: nasty })
  assert.is((await verify(detached, { key, resolve: () => Buffer.from('data') })).references[0].uri, nasty)
  await wrong({ objects: [{ text: '\0' }] }, /XML 1.0/)
  await wrong({ objects: [{ properties: [{ name: 'a b', namespace: 'urn:v', value: '' }] }] }, /name/)
})

peerTest('a second signature leaves the first whole: beside it, around it, or each leaving out all', async () => {
  const inner = await sign(ORDER, { key, target: '#a' })
  const allButSignatures = { references: [{ uri: '', transforms: [{ xpath: 'not(ancestor-or-self::ds:Signature)' }] }] }
  for (const [first, options, signature] of [
    [inner, { target: '//o:b' }, 1],
    [inner, { placement: 'first' }, 0],
    [await sign(ORDER, { key, ...allButSignatures }), allButSignatures, 1],
  ]) {
    const { output } = await signed(first, options, { signature })
    assert.is(xmlsecVerify(output, { key, signature: 1 - signature }), 'valid')
    assert.is((await verifyAll(output, { key })).length, 2)
  }
})

peerTest('a counter-signature goes into a new Object of the signature that it signs', async () => {
  for (const [form, prefix, canonicalizationMethod] of [
    ['enveloped', 'ds', EXC],
    ['enveloping', '', C14N],
  ]) {
    const first = await sign(ORDER, { key, form, prefix, signatureValueId: 'v' })
    const { output, paths } = await signed(first, { target: '#v', canonicalizationMethod }, { signature: 1 })
    assert.match(paths[0], /SignatureValue$/)
    assert.match(namesIn(signatureOf(output)), /^SignedInfo SignatureValue( Object)+$/)
    assert.is(xmlsecVerify(output, { key }), 'valid')
    assert.is((await verifyAll(output, { key })).length, 2)
  }
  const enveloping = await sign(ORDER, { key, form: 'enveloping' })
  const { output, coversDocument } = await signed(enveloping, {}, { signature: 1 })
  assert.equal([coversDocument, (await verifyAll(output, { key })).length], [true, 2])
  await wrong({ placement: 'first' }, /only placement/, undefined, enveloping)
})

test('a DTD must be allowed, and its entities, defaults and ids count', async () => {
  const subset =
    '<!ENTITY e "<b n=\'b\'/>"><!ATTLIST a n ID #IMPLIED d CDATA "default"><!ATTLIST ds:Reference Type CDATA "urn:t">'
  const xml = `<!DOCTYPE r [${subset}]><r><a n="a">&e;</a></r>`
  await wrong({}, /'dtd'/, 'ERR_NOT_ALLOWED', xml)
  const output = await sign(xml, { key, allow: ['dtd'], target: '//a' })
  const [{ bytes, type }] = (await verify(output, { key, allow: ['dtd'] })).references
  assert.equal([text(bytes), type], ['<a d="default" n="a"><b n="b"></b></a>', 'urn:t'])
  await wrong({ allow: ['dtd'], target: '//b' }, /from an entity/, 'ERR_UNSUPPORTED', xml)
  const spoiling = '<!DOCTYPE r [<!ATTLIST ds:SignatureValue xmlns:ds CDATA "urn:other">]><r/>'
  await wrong({ allow: ['dtd'] }, /SignatureValue/, 'ERR_SIGNATURE_MALFORMED', spoiling)
})

peerTest('nothing of one signing shows in the next', async () => {
  const inclusive = { canonicalizationMethod: C14N, certificates: certificate }
  const carries = async (xml, options) => /<([\w:]*X509Certificate)>/.exec((await signed(xml, options)).output)?.[1]
  for (const [xml, options, expected] of [
    [ORDER, inclusive, 'ds:X509Certificate'],
    [edit(ORDER, '>2<', '>3<'), inclusive, 'ds:X509Certificate'],
    [edit(ORDER, '"en"', '"de"'), inclusive, 'ds:X509Certificate'],
    [edit(ORDER, 'urn:x', 'urn:y'), inclusive, 'ds:X509Certificate'],
    [ORDER, { ...inclusive, prefix: '' }, 'X509Certificate'],
    [ORDER, { ...inclusive, keyInfo: { keyName: 'k', certificates: false } }, undefined],
    [ORDER, { canonicalizationMethod: C14N }, undefined],
    [ORDER, inclusive, 'ds:X509Certificate'],
  ])
    assert.is(await carries(xml, options), expected)
  await wrong({ ...inclusive, limits: { depth: 4 } }, /depth/, 'ERR_LIMIT')
  await wrong({ ...inclusive, certificates: newKey() }, /do not belong together/, 'ERR_KEY')
})

test("content that holds a draft's stand-in for a digest is refused, not filled in", async () => {
  let standIn = ''
  const apply = (input, { element }) => {
    standIn = element.document.getElementsByTagNameNS(DSIG, 'DigestValue')[0].textContent
    return input
  }
  const references = [{ uri: '#a', transforms: ['urn:peek'] }]
  await sign(ORDER, { key, references, parent: '/*', transforms: [{ uri: 'urn:peek', apply }] })
  await wrong({ objects: [{ text: standIn, signed: false }] }, /unfinished/)
})

test('signings that overlap keep their own digests', async () => {
  const orders = Array.from({ length: 5 }, (_, i) => edit(ORDER, '>2<', `>n${i}<`))
  const outputs = await Promise.all(orders.map((xml) => sign(xml, { key })))
  for (const [i, output] of outputs.entries())
    assert.is((await verify(output, { key })).references[0].element.textContent, `1 n${i}`)
})

test('the policy and the keys are judged before anything is written', async () => {
  await wrong({ signatureMethod: `${DSIG}rsa-sha1` }, /'legacy'/, 'ERR_NOT_ALLOWED')
  await wrong({ digestMethod: `${MORE}md5`, allow: ['legacy'] }, /'broken'/, 'ERR_NOT_ALLOWED')
  await wrong({ key: newKey('rsa', { modulusLength: 1024 }) }, /1024 bits.*'legacy'/, 'ERR_NOT_ALLOWED')
  await wrong({ signatureMethod: `${MORE}ecdsa-sha256` }, /needs a private EC/, 'ERR_KEY')
  await wrong({ signatureMethod: `${MORE}hmac-sha256` }, /secret/, 'ERR_KEY')
  await wrong({ secret }, /exactly one/, 'ERR_KEY')
  await wrong({ key: certificate }, /private key/, 'ERR_KEY')
  await wrong({ key: undefined, secret, hmacOutputLength: 64 }, /HMACOutputLength/, 'ERR_SIGNATURE_MALFORMED')
  await wrong({ hmacOutputLength: 128 }, /takes no hmacOutputLength/)
  await wrong({ canonicalizationMethod: 'urn:x' }, /urn:x/, 'ERR_UNSUPPORTED')
  const signatureMethod = { uri: 'urn:own', keyType: 'rsa', sign: async () => 'text' }
  await wrong({ signatureMethod }, /Uint8Array/, 'ERR_SIGNER')
})

test.run()
