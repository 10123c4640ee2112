import { DOMParser } from '@xmldom/xmldom'
import {
  C14N,
  C14N_11,
  C14N_11_WITH_COMMENTS,
  C14N_WITH_COMMENTS,
  canonicalize,
  createCanonicalWriter,
  EXCLUSIVE_C14N,
  EXCLUSIVE_C14N_WITH_COMMENTS,
} from '@xmlseal/c14n'
import { needs, refuses, run } from '@xmlseal/test-support'
import { documents, encodedRespellings, respellings } from '@xmlseal/test-support/documents'
import { NodeSet, parse } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const ALGORITHMS = [
  C14N,
  C14N_WITH_COMMENTS,
  C14N_11,
  C14N_11_WITH_COMMENTS,
  EXCLUSIVE_C14N,
  EXCLUSIVE_C14N_WITH_COMMENTS,
]
const c14n = (input, algorithm, more) => Buffer.from(canonicalize(input, { algorithm, ...more })).toString()
const first = (xml, name) => parse(xml).getElementsByTagNameNS('*', name)[0]

const DOCUMENTS = [
  [`<?xml version="1.0"?>\r\n<r  b='"' a="&apos;>"\r\n/>\r\n`, `<r a="'>" b="&quot;"></r>`],
  ['<r a="1&#9;2&#10;&#13;\t\r\n">x&#13;y\r\n\t"\'</r>', '<r a="1&#x9;2&#xA;&#xD;  ">x&#xD;y\n\t"\'</r>'],
  ['\uFEFF<r>\u2028\u0085&#x7FF;&#x800;&#x10FFFF;</r>', '<r>\u2028\u0085\u07FF\u0800\u{10FFFF}</r>'],
  ['<r><![CDATA[a<b&>]]></r>', '<r>a&lt;b&amp;&gt;</r>'],
  [
    '<script xmlns="http://www.w3.org/1999/xhtml">&amp;<br/></script>',
    '<script xmlns="http://www.w3.org/1999/xhtml">&amp;<br></br></script>',
  ],
  [
    '<?style  x ?> <!--1--><r><?p ?><!--<&--></r> <!--2--><?q?>',
    '<?style x ?>\n<!--1-->\n<r><?p?><!--<&--></r>\n<!--2-->\n<?q?>',
  ],
  [
    '<r xmlns:a="u:1" xmlns:B="u:2" a:x="" B:x="" a="" B=""/>',
    '<r xmlns:B="u:2" xmlns:a="u:1" B="" a="" a:x="" B:x=""></r>',
  ],
  ['<r xmlns:a="urn:a" xmlns:b="urn:ab" b:c="" a:z=""/>', '<r xmlns:a="urn:a" xmlns:b="urn:ab" a:z="" b:c=""></r>'],
  ['<r \u{10000}="" \uFF21=""/>', '<r \uFF21="" \u{10000}=""></r>'],
  [
    '<r xmlns=""><a xmlns="u:1"><a xmlns="u:1"><b xmlns=""/></a></a></r>',
    '<r><a xmlns="u:1"><a><b xmlns=""></b></a></a></r>',
  ],
  ['<r xmlns:xml="http://www.w3.org/XML/1998/namespace" xml:lang="en"/>', '<r xml:lang="en"></r>'],
  ['<!DOCTYPE r [<!ATTLIST r a CDATA "1"><!ENTITY e "<b/>"><!--c-->]><r>&e;</r>', '<r a="1"><b></b></r>'],
]

test('whole documents', () => {
  for (const [xml, expected] of DOCUMENTS)
    for (const algorithm of [C14N_WITH_COMMENTS, C14N_11_WITH_COMMENTS, EXCLUSIVE_C14N_WITH_COMMENTS])
      assert.is(c14n(xml, algorithm, { dtd: true }), expected)
})

needs(test, 'xmllint')('xmllint gives the same for them', () => {
  for (const [input, expected] of DOCUMENTS)
    for (const flag of ['--c14n', '--exc-c14n'])
      assert.is(run('xmllint', ['--nonet', flag, '-'], { input }).toString(), expected)
})

test('the default is Canonical XML 1.0 without comments, whose line feeds go with them', () => {
  assert.is(c14n('<!--1--><r xmlns:p="u:p">a<!--2-->b</r><!--3-->'), '<r xmlns:p="u:p">ab</r>')
})

test('an element inherits its context, the nearest binding first', () => {
  const a = first(
    '<r xmlns="u:d" xmlns:p="u:1" xmlns:ds="u:ds" xml:lang="en" xml:id="r" xml:base="http://a/b/">' +
      '<m xmlns="" xmlns:p="u:2" xml:lang="de" xml:base="c/"><ds:a><p:b/></ds:a></m></r>',
    'a',
  )
  const declarations = 'xmlns:ds="u:ds" xmlns:p="u:2"'
  assert.is(c14n(a, C14N), `<ds:a ${declarations} xml:base="c/" xml:id="r" xml:lang="de"><p:b></p:b></ds:a>`)
  assert.is(c14n(a, C14N_11), `<ds:a ${declarations} xml:base="http://a/b/c/" xml:lang="de"><p:b></p:b></ds:a>`)
  assert.is(c14n(a, EXCLUSIVE_C14N), '<ds:a xmlns:ds="u:ds"><p:b xmlns:p="u:2"></p:b></ds:a>')
})

test('a PrefixList is treated inclusively', () => {
  const a = first('<r xmlns="u:d" xmlns:p="u:p" xmlns:xs="u:xs"><p:a t="xs:int"><p:b xmlns=""/></p:a></r>', 'a')
  const listing = (...inclusivePrefixes) => c14n(a, EXCLUSIVE_C14N, { inclusivePrefixes })
  assert.is(listing(), '<p:a xmlns:p="u:p" t="xs:int"><p:b></p:b></p:a>')
  assert.is(listing('xs', 'absent', 'xml'), '<p:a xmlns:p="u:p" xmlns:xs="u:xs" t="xs:int"><p:b></p:b></p:a>')
  assert.is(listing('#default'), '<p:a xmlns="u:d" xmlns:p="u:p" t="xs:int"><p:b xmlns=""></p:b></p:a>')
})

test('version 1.1 joins xml:base values as RFC 3986 does, and relative ones too', () => {
  const joined = (outer, inner) =>
    /xml:base="(.*?)"/.exec(c14n(first(`<r xml:base="${outer}"><a xml:base="${inner}"/></r>`, 'a'), C14N_11))?.[1]
  for (const base of ['http://h/a/b/c?q', 'http://h', 'http://h/a/'])
    for (const reference of [
      'd',
      './d/',
      '/d',
      '//g/d',
      '?r',
      'd?r',
      '.',
      '..',
      '../d',
      '../../../d',
      'd/../e',
      'x://y/z',
    ])
      if (base !== 'http://h' || reference !== '?r') assert.is(joined(base, reference), new URL(reference, base).href)
  for (const [outer, inner, expected] of [
    ['../a/', '../../b', '../../b'],
    ['..', '..', '../../'],
    ['a//b/', 'c#fragment', 'a/b/c'],
    ['a/b', '', 'a/b'],
    ['a/', '..', undefined],
  ])
    assert.is(joined(outer, inner), expected)
})

test('subtrees are taken out, and an arbitrary node-set writes just its members', () => {
  const document = parse('<?p?><r xmlns:p="u:p">1<p:a k="v">2<b/></p:a>3<!--c--></r><?q?>')
  const whole = NodeSet.subtree(document)
  const [a] = document.documentElement.children
  assert.is(c14n(whole.without(a), C14N_WITH_COMMENTS), '<?p?>\n<r xmlns:p="u:p">13<!--c--></r>\n<?q?>')
  assert.is(c14n(whole.without(document.documentElement)), '<?p?>\n\n<?q?>')
  assert.is(c14n(NodeSet.of(document, [a, a.children[0]])), '<p:a><b></b></p:a>')
  assert.is(c14n(NodeSet.of(document, [...a.attributes, ...a.namespaceNodes, a.firstChild])), ' xmlns:p="u:p" k="v"2')
  assert.is(c14n(NodeSet.of(document, [])), '')
})

test('across a gap, version 1.1 inherits only from the omitted ancestors, as libxml2 and the JDK do', () => {
  const document = parse('<a xml:lang="en"><b xml:space="preserve"><c/></b></a>')
  const gapped = NodeSet.subtree(document).filter(({ name }) => name !== 'b' && name !== 'xml:space')
  assert.is(c14n(gapped, C14N), '<a xml:lang="en"><c xml:lang="en" xml:space="preserve"></c></a>')
  assert.is(c14n(gapped, C14N_11), '<a xml:lang="en"><c xml:space="preserve"></c></a>')
})

test('a DOM element is canonicalized in its context', () => {
  const dom = new DOMParser().parseFromString('<r xmlns:p="u:p" xml:lang="en"><a>x</a></r>', 'text/xml')
  assert.is(c14n(dom.getElementsByTagName('a')[0]), '<a xmlns:p="u:p" xml:lang="en">x</a>')
})

test('a namespace name needs a scheme, and nothing more', async () => {
  assert.is(c14n('<r xmlns="http://a b\\c&amp;&quot;"/>'), '<r xmlns="http://a b\\c&amp;&quot;"></r>')
  for (const algorithm of ALGORITHMS)
    for (const input of [
      '<r xmlns="relative"/>',
      '<r><a xmlns:p="../a:b"/></r>',
      first('<r xmlns:p="#x"><a/></r>', 'a'),
    ])
      await refuses(() => canonicalize(input, { algorithm }), 'ERR_RELATIVE_NAMESPACE')
})

test('relativeNamespaces treats a relative name as a plain string', async () => {
  const xml = '<r xmlns="b" xmlns:p="../a" p:k=""></r>'
  for (const algorithm of ALGORITHMS)
    for (const input of [xml, parse(xml)]) assert.is(c14n(input, algorithm, { relativeNamespaces: true }), xml)
  await refuses(() => c14n(xml, C14N, { relativeNamespaces: 'false' }), 'ERR_RELATIVE_NAMESPACE')
})

test('long namespace names sort by their first difference, wherever it is', () => {
  for (const shared of [0, 120, 127, 251, 252, 253, 4091, 4092, 9000])
    for (const [low, high] of [
      ['', 'a'],
      ['az', 'b'],
      [`\uFF21${'z'.repeat(200)}`, '\u{10000}'],
      [`\u{10000}${'z'.repeat(200)}`, '\u{10001}'],
    ])
      for (const attributes of ['p:a="" q:b=""', 'q:b="" p:a=""']) {
        const start = `urn:${'x'.repeat(shared)}`
        assert.ok(
          c14n(`<r xmlns:p="${start}${high}" xmlns:q="${start}${low}" ${attributes}/>`).endsWith('q:b="" p:a=""></r>'),
        )
      }
})

test("characters and references are whole across the writer's chunks", () => {
  for (let shift = 0; shift < 13; shift++) {
    const xml = `<r a="${'x'.repeat(shift)}${'&quot;\u{10000}€'.repeat(3000)}"></r>`
    const chunks = []
    const writer = createCanonicalWriter((chunk) => chunks.push(Buffer.from(chunk)))
    NodeSet.subtree(parse(xml)).replay(writer)
    writer.flush()
    assert.ok(chunks.length > 1 && chunks.join('') === xml && c14n(xml) === xml)
  }
})

test('depth is no problem', () => {
  const xml = `${'<a xml:lang="en">'.repeat(50_000)}${'</a>'.repeat(50_000)}`
  for (const algorithm of ALGORITHMS) assert.ok(c14n(xml, algorithm, { limits: { depth: 50_000 } }) === xml)
})

test('output is bounded by the input, with or without source text', async () => {
  const xml = `<r xmlns:p="urn:${'x'.repeat(9000)}">${'<p:a/>'.repeat(4000)}</r>`
  for (const input of [xml, new DOMParser().parseFromString(xml, 'text/xml')])
    await refuses(() => c14n(input, EXCLUSIVE_C14N), 'ERR_LIMIT', /32 times.*limits\.outputRatio/)
  assert.ok(canonicalize(xml, { algorithm: EXCLUSIVE_C14N, limits: { outputRatio: 40 } }).length > 36e6)
  const large = new DOMParser().parseFromString(`<r a="${'x'.repeat(2e6)}">${'x'.repeat(2e6)}</r>`, 'text/xml')
  assert.ok(canonicalize(large, { limits: { outputRatio: 1.1 } }).length > 4e6)
})

test('the joining of xml:base is bounded', async () => {
  const xml = `${`<r xml:base="${'x'.repeat(100)}/">`.repeat(900)}<a/>${'</r>'.repeat(900)}`
  await refuses(() => c14n(first(xml, 'a'), C14N_11), 'ERR_LIMIT', /xml:base/)
})

test('bad input throws, and gives no output', async () => {
  await refuses(() => c14n('<r><a></r>'), 'ERR_XML_MALFORMED', /line 1, column 10/)
  await refuses(() => c14n('<!DOCTYPE r><r/>'), 'ERR_NOT_ALLOWED')
  await refuses(() => c14n('<r/>', `${C14N}#`), 'ERR_UNSUPPORTED', /not a known/)
  await refuses(() => c14n('<r/>', C14N, { inclusivePrefixes: ['a'] }), 'ERR_INVALID_ARGUMENT', /exclusive/)
  await refuses(() => c14n('<r/>', EXCLUSIVE_C14N, { inclusivePrefixes: 'a b' }), 'ERR_INVALID_ARGUMENT', /list/)
  for (const input of [undefined, null, 1, {}, parse('<r>x</r>').documentElement.firstChild])
    await refuses(() => c14n(input), 'ERR_INVALID_ARGUMENT')
})

test('a canonical form is its own canonical form', () => {
  fc.assert(
    fc.property(documents, (xml) => {
      const root = parse(xml).documentElement
      for (const algorithm of ALGORITHMS)
        for (const node of [root.document, root.children[0] ?? root]) {
          const once = c14n(node, algorithm)
          assert.is(c14n(once, algorithm), once)
        }
    }),
    { seed: 1, numRuns: 200 },
  )
})

test('every spelling has the same canonical form', () => {
  const spelt = documents.chain((xml) => fc.tuple(fc.constant(xml), respellings(xml), encodedRespellings(xml)))
  fc.assert(
    fc.property(spelt, ([xml, ...others]) => {
      for (const other of others) assert.is(c14n(other, C14N_WITH_COMMENTS), c14n(xml, C14N_WITH_COMMENTS))
    }),
    { seed: 2, numRuns: 300 },
  )
})

test('a result fills an array of its own', () => {
  for (const count of [1, 5000]) {
    const xml = `<r>${`<a b="1" c="2">${'x'.repeat(200)}</a>`.repeat(count)}</r>`
    const document = parse(xml.replaceAll('b="1" c="2"', 'c="2" b="1"'))
    const result = canonicalize(document)
    assert.is(result.buffer.byteLength, result.length)
    result.fill(0)
    assert.ok(c14n(document) === xml)
  }
})

test.run()
