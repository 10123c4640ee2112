import { C14N, EXCLUSIVE_C14N, MINIMAL_C14N } from '@xmlseal/c14n'
import { refuses } from '@xmlseal/test-support'
import {
  asPlainReference,
  BASE64,
  DSIG_NAMESPACE,
  ENVELOPED_SIGNATURE,
  ReferenceProcessor,
  readCanonicalization,
  writeTransform,
  XPATH,
  XPATH_FILTER_2,
} from '@xmlseal/transforms'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CASES, DOCUMENT, FILES } from './cases.js'
import { octetsOf, processed, referencesOf, signature } from './support.js'

const resolve = (uri) => FILES[uri]
const raw = (algorithm, content) => ({ raw: `<ds:Transform Algorithm="${algorithm}">${content}</ds:Transform>` })
const subtract = (xpath) => ({ filters: [{ filter: 'subtract', xpath }] })

for (const [name, reference, expected] of CASES)
  test(name, async () => assert.is(await octetsOf(DOCUMENT, reference, { resolve }), expected))

test('each signature removes only itself, at any depth', async () => {
  const own = signature(['', ENVELOPED_SIGNATURE])
  const inKeyInfo = own.replace('</ds:Signature>', `<ds:KeyInfo>${own}</ds:KeyInfo>$&`)
  const document = parse(`<r>${own}<a><b>${inKeyInfo}</b></a><Signature/></r>`)
  const processor = new ReferenceProcessor(document)
  const remaining = []
  for (const reference of referencesOf(document)) {
    const rest = parse((await processor.process(reference)).octets)
    remaining.push(rest.getElementsByTagNameNS('*', 'Signature').map(({ path }) => path))
  }
  assert.equal(remaining, [
    ['/r/a/b/ds:Signature', '/r/a/b/ds:Signature/ds:KeyInfo/ds:Signature', '/r/Signature'],
    ['/r/ds:Signature[1]', '/r/Signature[2]'],
    ['/r/ds:Signature[1]', '/r/a/b/ds:Signature', '/r/Signature[2]'],
  ])
})

test('base64 skips an escaped CR, and reads CDATA', async () => {
  assert.is(await octetsOf('<r><a Id="a">QU&#13;\nJ<![CDATA[D]]></a>§</r>', ['#a', BASE64]), 'ABC')
})

test('a copy that was parsed again keeps its Signature', async () => {
  assert.match(await octetsOf('<r>§</r>', ['', C14N, ENVELOPED_SIGNATURE]), /^<r><ds:Signature /)
})

test('only a referenced id must be on exactly one element', async () => {
  const xml = '<r><a Id="x"/><b id="x"/><c Id="y" ID="y"/><d key="z"/>§</r>'
  assert.is(await octetsOf(xml, ['#y']), '<c ID="y" Id="y"></c>')
  assert.is(await octetsOf(xml, ['#z'], { idAttributes: ['key'] }), '<d key="z"></d>')
  await refuses(() => octetsOf(xml, ['#z']), 'ERR_UNRESOLVED', /idAttributes.*line 1/)
  for (const reference of [['#x'], ["#xpointer(id('x'))"], ["#xpointer(id('x')[1])"], ['', { xpath: "id('x')" }]])
    await refuses(() => octetsOf(xml, reference), 'ERR_AMBIGUOUS_ID')
})

test('a bad fragment is refused', async () => {
  for (const [uri, code] of [
    ['#', 'ERR_SIGNATURE_MALFORMED'],
    ['#xpointer(/', 'ERR_SIGNATURE_MALFORMED'],
    ['#xpointer(/))', 'ERR_SIGNATURE_MALFORMED'],
    ['#xpointer(/)x', 'ERR_SIGNATURE_MALFORMED'],
    ['#element(/1)', 'ERR_UNSUPPORTED'],
    ['#xpointer(/)other(x)', 'ERR_UNSUPPORTED'],
    ['#%', 'ERR_UNRESOLVED'],
    ['#xmlns(q=u:p)', 'ERR_UNRESOLVED'],
    ['#xpointer(//none)', 'ERR_UNRESOLVED'],
    ['#xpointer(1)', 'ERR_XPATH'],
    ['#xpointer(//)', 'ERR_XPATH'],
    ['#xpointer(//p:b)', 'ERR_XPATH'],
    ['#xpointer(//q:b)xmlns(q=u:p)', 'ERR_XPATH'],
    [`#${'xmlns(q=u:p)'.repeat(300)}xpointer(/)`, 'ERR_LIMIT'],
  ])
    await refuses(() => octetsOf(DOCUMENT, [uri]), code)
})

test('here() is the node that bears the expression, in its own document only', async () => {
  assert.is(await octetsOf('<r>§</r>', ['#xpointer(here())']), ' URI="#xpointer(here())"')
  assert.is(await octetsOf('<r>x§</r>', ['', { xpath: "name(here()) = 'ds:XPath' and self::text() = 'x'" }]), 'x')
  for (const step of [{ xpath: 'here()' }, subtract('here()')])
    await refuses(() => octetsOf('<r>§</r>', ['doc.xml', step], { resolve }), 'ERR_XPATH', /here\(\)/)
})

test('an expression is read whole, and a default namespace does not reach its names', async () => {
  const step = raw(XPATH, `<XPath xmlns="${DSIG_NAMESPACE}">self::text()<!-- --> and <![CDATA[parent::a]]></XPath>`)
  assert.is(await octetsOf(DOCUMENT, ['#a', step]), '1')
})

test('an unknown transform or parameter is an error', async () => {
  await refuses(() => octetsOf(DOCUMENT, ['#a', 'urn:unknown']), 'ERR_UNSUPPORTED', /"urn:unknown".*transforms/)
  await refuses(
    () => octetsOf(DOCUMENT, ['#a', 'http://www.w3.org/TR/1999/REC-xslt-19991116']),
    'ERR_UNSUPPORTED',
    /xslt/,
  )
  const list = (content = '') =>
    `<InclusiveNamespaces xmlns="${EXCLUSIVE_C14N}" PrefixList="p">${content}</InclusiveNamespaces>`
  const filter = (attribute) => `<XPath xmlns="${XPATH_FILTER_2}" ${attribute}>/</XPath>`
  for (const step of [
    { raw: '<ds:Transform/>' },
    ...[ENVELOPED_SIGNATURE, BASE64, C14N, EXCLUSIVE_C14N, XPATH, XPATH_FILTER_2].map((uri) => raw(uri, '<x/>')),
    raw(C14N, list()),
    raw(EXCLUSIVE_C14N, list() + list()),
    raw(EXCLUSIVE_C14N, list('<x/>')),
    raw(EXCLUSIVE_C14N, '<ds:InclusiveNamespaces PrefixList="p"/>'),
    raw(XPATH, ''),
    raw(XPATH, '<ds:XPath>1</ds:XPath><ds:XPath>0</ds:XPath>'),
    raw(XPATH, '<ds:XPath>1<x/></ds:XPath>'),
    raw(XPATH_FILTER_2, '<ds:XPath Filter="union">/</ds:XPath>'),
    raw(XPATH_FILTER_2, filter('')),
    raw(XPATH_FILTER_2, filter('Filter="constructor"')),
    raw(XPATH_FILTER_2, `${filter('Filter="union"')}<x/>`),
  ])
    await refuses(() => octetsOf(DOCUMENT, ['#1st', step]), 'ERR_SIGNATURE_MALFORMED', /line 2/)
})

test('a transform whose input does not suit it says so', async () => {
  await refuses(() => octetsOf('<r Id="r">QU*D§</r>', ['#r', BASE64]), 'ERR_TRANSFORM', /not base64/)
  await refuses(() => octetsOf(DOCUMENT, ['text.b64', C14N], { resolve }), 'ERR_XML_MALFORMED')
  await refuses(() => octetsOf(DOCUMENT, ['', subtract('1')]), 'ERR_XPATH', /must select nodes/)
  const withDoctype = { resolve: () => Buffer.from('<!DOCTYPE d [<!ATTLIST d k CDATA "v">]><d/>') }
  await refuses(() => octetsOf(DOCUMENT, ['d', C14N], withDoctype), 'ERR_NOT_ALLOWED')
  assert.is(await octetsOf(DOCUMENT, ['d', C14N], { ...withDoctype, dtd: true }), '<d k="v"></d>')
})

test('an Algorithm is trimmed, and a PrefixList is split at any white space', async () => {
  const read = (list) =>
    readCanonicalization(
      parse(
        `<m Algorithm="\n ${EXCLUSIVE_C14N}&#10;"><InclusiveNamespaces xmlns="${EXCLUSIVE_C14N}" PrefixList="${list}"/></m>`,
      ).documentElement,
    )
  assert.equal(read(' a&#9;#default&#10; b'), { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['a', '#default', 'b'] })
  assert.equal(read('').inclusivePrefixes, [])
  await refuses(() => readCanonicalization(parse(`<m Algorithm="${BASE64}"/>`).documentElement), 'ERR_UNSUPPORTED')
})

test("RFC 3075's methods are transforms too", async () => {
  assert.is(
    await octetsOf(DOCUMENT, ['doc.xml', MINIMAL_C14N], { resolve }),
    `<?xml version="1.0"?>\n<d  k='é'><!--c--><e/></d>`,
  )
  for (const algorithm of [MINIMAL_C14N, 'http://www.w3.org/TR/2000/CR-xml-c14n-20001026'])
    assert.is(await octetsOf(`<r><a  Id='a'><!--c--></a>§</r>`, ["#xpointer(id('a'))", algorithm]), '<a Id="a"></a>')
})

test('the result names its target, and tells whether all of that is covered', async () => {
  const outcome = async (...reference) => {
    const { target, coversTarget } = await processed(DOCUMENT, reference, { resolve })
    return `${target?.path ?? target?.type} ${coversTarget}`
  }
  assert.is(await outcome('', ENVELOPED_SIGNATURE, EXCLUSIVE_C14N), 'document true')
  assert.is(await outcome('', { xpath: 'not(ancestor-or-self::ds:Signature)' }), 'document true')
  assert.is(await outcome('#xpointer(//i)'), '/r/data/i true')
  assert.is(await outcome('#a', { xpath: "name() != 'k'" }), '/r/a false')
  assert.is(await outcome('', subtract('//i')), 'document false')
  assert.is(await outcome('#1st', BASE64), '/r/data false')
  assert.is(
    await outcome('#xpointer(here()/..)', ENVELOPED_SIGNATURE),
    '/r/ds:Signature/ds:SignedInfo/ds:Reference false',
  )
  assert.match(await outcome('#xpointer(//i|//a)'), /^undefined/)
})

test("a caller's transform gets its parameters and the conversions, and wins over a built-in one", async () => {
  const own = (apply, uri = 'urn:own') => ({ transforms: [{ uri, apply }] })
  const appending = async (input, { element, toOctets }) =>
    Buffer.concat([toOctets(input), Buffer.from(element.textContent)])
  const xml = '<r><a Id="a"/>§</r>'
  assert.is(await octetsOf(xml, ['#a', { algorithm: 'urn:own', xml: '<x>!</x>' }], own(appending)), '<a Id="a"></a>!')
  assert.is(await octetsOf(xml, ['#a', BASE64], own(appending, BASE64)), '<a Id="a"></a>')
  await refuses(
    () =>
      octetsOf(
        xml,
        ['#a', 'urn:own'],
        own(() => 'text'),
      ),
    'ERR_TRANSFORM',
    /must return/,
  )
  const { cause } = await refuses(
    () =>
      octetsOf(
        xml,
        ['#a', 'urn:own'],
        own(() => null.x),
      ),
    'ERR_TRANSFORM',
  )
  assert.instance(cause, TypeError)
})

test('all references share the bounds on work and on output', async () => {
  const countProcessed = async (reference, limits) => {
    const document = parse(`<r><a Id="a">${'<b/>'.repeat(20_000)}</a>${signature(...Array(30).fill(reference))}</r>`)
    const processor = new ReferenceProcessor(document, { limits })
    let done = 0
    await refuses(
      async () => {
        for (const each of referencesOf(document)) done += Boolean(await processor.process(each))
      },
      'ERR_LIMIT',
      new RegExp(`limits\\.${Object.keys(limits)}`),
    )
    return done
  }
  for (const reference of [['#a', { xpath: '1' }], ['#a', subtract('//b')], ['#xpointer(//b)'], ['#a', BASE64]])
    assert.ok((await countProcessed(reference, { xpathWork: 200_000 })) > 0)
  assert.ok((await countProcessed(['#a', C14N, C14N], { outputRatio: 1 })) > 0)
})

test('a reference is plain when it needs no tree', () => {
  const plain = (...reference) => asPlainReference(referencesOf(parse(signature(reference)))[0])
  assert.equal(plain('', ENVELOPED_SIGNATURE, EXCLUSIVE_C14N), {
    subtree: { id: undefined, comments: false },
    enveloped: true,
    canonicalization: { algorithm: EXCLUSIVE_C14N },
  })
  assert.equal(plain("#xpointer(id('a'))").subtree, { id: 'a', comments: true })
  assert.equal(plain('file'), { subtree: undefined, enveloped: false, canonicalization: undefined })
  for (const reference of [
    ['#xpointer(//a)'],
    ['', BASE64],
    ['', MINIMAL_C14N],
    ['', C14N, C14N],
    ['', C14N, ENVELOPED_SIGNATURE],
  ])
    assert.is(plain(...reference), undefined)
})

test('a step that cannot be written is refused', async () => {
  assert.is(
    writeTransform('Transform', { xpath: 'a<"b"' }).xml,
    `<Transform Algorithm="${XPATH}"><XPath>a&lt;"b"</XPath></Transform>`,
  )
  for (const step of [
    undefined,
    {},
    { xpath: undefined },
    { xpath: '1', namespaces: { 'a b': 'u:a' } },
    { filters: [] },
    { filters: 'union' },
    { filters: [{ filter: 'minus', xpath: '/' }] },
    { filters: [{ filter: 'union' }] },
    { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: 'a' },
    { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['a b'] },
    { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: [undefined] },
    { algorithm: C14N, inclusivePrefixes: ['a'] },
  ])
    await refuses(() => writeTransform('ds:Transform', step), 'ERR_INVALID_ARGUMENT')
  await refuses(
    () => writeTransform('ds:Transform', { algorithm: 'urn:own', xml: '</ds:Transform>' }),
    'ERR_XML_MALFORMED',
  )
})

test.run()
