// The processor's options, and what it shares with its caller.
import { buffer } from 'node:stream/consumers'
import { C14N, EXCLUSIVE_C14N, MINIMAL_C14N } from '@xmlseal/c14n'
import { explain, sign, signStream, verify, verifyStream } from '@xmlseal/dsig-core'
import { signSync, verifySync } from '@xmlseal/dsig-core/sync'
import { refuses } from '@xmlseal/test-support'
import {
  asPlainReference,
  BASE64,
  ENVELOPED_SIGNATURE,
  ReferenceProcessor,
  writeTransform,
  XPATH,
  XPATH_FILTER_2,
  XPOINTER,
} from '@xmlseal/transforms'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CASES, DOCUMENT, FILES } from './cases.js'
import { octetsOf, octetsOfSync, processed, referencesOf, signature } from './support.js'

const text = ({ octets }) => Buffer.from(octets).toString()

test('every listed case gives the same octets without waiting', () => {
  for (const [name, reference, expected] of CASES)
    assert.is(octetsOfSync(DOCUMENT, reference, { resolve: (uri) => FILES[uri] }), expected, name)
})

test("a caller's transform wins over each built-in one, which is then neither plain nor taken to cover", async () => {
  for (const uri of [
    ENVELOPED_SIGNATURE,
    C14N,
    EXCLUSIVE_C14N,
    MINIMAL_C14N,
    BASE64,
    XPATH,
    XPATH_FILTER_2,
    XPOINTER,
  ]) {
    const options = { transforms: [{ uri, apply: () => Buffer.from('own') }] }
    const { text, coversTarget } = await processed(DOCUMENT, ['#a', uri], options)
    assert.equal([text, coversTarget], ['own', false])
    assert.is(asPlainReference(referencesOf(parse(signature(['#a', uri])))[0], options), undefined)
    assert.ok(asPlainReference({ uri: '#a', transforms: [] }, options))
  }
})

test("a caller's enveloped transform gets the signature, and is not answered from another reference's result", async () => {
  const document = parse(`<r><a Id="a"><b/></a>${signature(['#a'], ['#a', ENVELOPED_SIGNATURE])}</r>`)
  const apply = (input, context) => {
    assert.is(context.signature.path, '/r/ds:Signature')
    return input.without(input.root.children[0])
  }
  const processor = new ReferenceProcessor(document, { transforms: [{ uri: ENVELOPED_SIGNATURE, apply }] })
  const [first, second] = referencesOf(document)
  assert.is(text(await processor.process(first)), '<a Id="a"><b></b></a>')
  const result = await processor.process(second)
  assert.equal([text(result), result.coversTarget], ['<a Id="a"></a>', false])
})

test("every call of dsig-core uses a caller's transform in place of a built-in one, or refuses", async () => {
  const secret = new Uint8Array(32)
  const replacements = {
    [EXCLUSIVE_C14N]: (input, { toOctets }) => Buffer.concat([toOctets(input), Buffer.from('\n')]),
    [ENVELOPED_SIGNATURE]: (input, { signature }) =>
      input.without(signature).without(input.document.documentElement.children[0]),
  }
  for (const [uri, apply] of Object.entries(replacements)) {
    const options = { secret, transforms: [{ uri, apply }] }
    const signed = await sign('<r><a/></r>', options)
    assert.is(signSync('<r><a/></r>', options), signed)
    for (const result of [await verify(signed, options), verifySync(signed, options)]) assert.not(result.coversDocument)
    assert.is((await explain(signed, options)).signatures[0].digests[0].status, 'matches')
    await refuses(() => verify(signed, { secret }), 'ERR_DIGEST_MISMATCH')
    const builtIn = await sign('<r><a/></r>', { secret })
    await refuses(() => verify(builtIn, options), 'ERR_DIGEST_MISMATCH')
    await refuses(() => verifyStream(() => [Buffer.from(builtIn)], options), 'ERR_UNSUPPORTED')
    await refuses(() => buffer(signStream(() => [Buffer.from('<r><a/></r>')], options)), 'ERR_UNSUPPORTED')
  }
})

test('a signature under another name is removed by the enveloped transform, and found by here()', async () => {
  const signatureElement = { name: 'Auth', namespace: 'u:e' }
  const outcome = async (step, options) => {
    const renamed = signature(['', step])
      .replace('<ds:Signature ', '<e:Auth xmlns:e="u:e" ')
      .replace(/ds:Signature>$/, 'e:Auth>')
    const document = parse(`<r><Auth/>${renamed}</r>`)
    const result = await new ReferenceProcessor(document, options).process(referencesOf(document)[0])
    return [text(result), result.coversTarget]
  }
  for (const step of [ENVELOPED_SIGNATURE, { filters: [{ filter: 'subtract', xpath: 'here()/ancestor::e:Auth[1]' }] }])
    assert.equal(await outcome(step, { signatureElement }), ['<r><Auth></Auth></r>', true])
  for (const options of [{}, { signatureElement: { name: 'Auth', namespace: 'u:other' } }])
    assert.match((await outcome(ENVELOPED_SIGNATURE, options))[0], /<e:Auth/)
})

test('a relative namespace name is canonicalized only with relativeNamespaces', async () => {
  const xml = '<r><a xmlns="near" Id="a"/>§</r>'
  for (const steps of [[], [EXCLUSIVE_C14N], [MINIMAL_C14N], [C14N, C14N], [{ xpath: '1' }]]) {
    await refuses(() => octetsOf(xml, ['#a', ...steps]), 'ERR_RELATIVE_NAMESPACE')
    assert.is(await octetsOf(xml, ['#a', ...steps], { relativeNamespaces: true }), '<a xmlns="near" Id="a"></a>')
  }
})

test("a step's xml may use the signature's prefix, and no other that it does not declare", async () => {
  const step = { algorithm: XPATH, xml: '<ds:XPath>self::text()</ds:XPath>' }
  assert.is(await octetsOf(DOCUMENT, ['#a', step]), '12')
  await refuses(() => writeTransform('sig:Transform', step), 'ERR_XML_MALFORMED')
  assert.match(writeTransform('sig:Transform', step, { ds: 'u:d' }).xml, step.xml)
})

test('no result shares octets with the resolver, a transform or another result', async () => {
  const [supplied, kept] = [Buffer.from('tea'), Buffer.from('own')]
  const scribble = { uri: 'urn:own', apply: (input) => input.fill(0) && kept }
  const document = parse(`<r><a Id="a"/>${signature(['x', scribble.uri], ['x'], ['x'], ['#a'], ['#a'])}</r>`)
  const processor = new ReferenceProcessor(document, { resolve: () => supplied, transforms: [scribble] })
  const texts = []
  for (const reference of referencesOf(document)) {
    const result = await processor.process(reference)
    texts.push(text(result))
    result.octets.fill(0)
    supplied.fill(0)
  }
  assert.equal(texts, ['own', 'tea', 'tea', '<a Id="a"></a>', '<a Id="a"></a>'])
  assert.is(kept.toString(), 'own')
})

test('the options and the reference are read at the call', async () => {
  const document = parse(signature(['x', 'urn:own', C14N]))
  const [reference] = referencesOf(document)
  const options = {
    resolve: async () => Buffer.from('<a/>'),
    transforms: [{ uri: 'urn:own', apply: (input) => input }],
    limits: {},
  }
  const result = new ReferenceProcessor(document, options).process(reference)
  options.transforms.length = 0
  options.limits.inputSize = 0
  reference.transforms.length = 0
  assert.is(text(await result), '<a></a>')
})

test.run()
