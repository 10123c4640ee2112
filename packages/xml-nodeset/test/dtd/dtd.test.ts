import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { needs, refuses, run, temporaryFolder } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bytewise, eventsOf, streamed } from '../recorder.js'

const FILES = {
  'text.ent': Buffer.from('<?xml encoding="ISO-8859-1"?><b>\xe9\r\n</b>', 'latin1'),
  'wide.ent': Buffer.from('\uFEFF名', 'utf16le'),
  'main.dtd': Buffer.from(
    `<!ENTITY % on "INCLUDE"><!ENTITY % name "r"><!ENTITY % list "a CDATA 'outer' b CDATA 'b'">
     <![%on;[ <!ATTLIST %name; %list;> <![IGNORE[ <![ ]]> <!ENTITY e "ignored"> ]]> ]]>
     <!ENTITY e "in %name;">`,
  ),
  'more.dtd': Buffer.from('<!ENTITY e "more">'),
}
const options = { dtd: true, resolveEntity: (id) => FILES[id] }
const doc = (subset, body = '<r/>') => `<!DOCTYPE r [${subset}]>${body}`

// The second of each pair is its canonical form, which xmllint is asked for too.
const EXPANSIONS = [
  [doc('<!ENTITY e "a<b c=\'&f;\'>&f;</b>"><!ENTITY f "1">', '<r>&e;&e;</r>'), '<r>a<b c="1">1</b>a<b c="1">1</b></r>'],
  [doc('<!ENTITY e "1"><!ENTITY e "2"><!ENTITY lt "&#38;#60;">', '<r>&e;&lt;</r>'), '<r>1&lt;</r>'],
  [doc('<!ENTITY e "&#60;b/>&#38;#38;&amp;">', '<r>&e;</r>'), '<r><b></b>&amp;&amp;</r>'],
  [doc('<!ENTITY e "<!--c--><?p d?><![CDATA[<]]>">', '<r>x&e;y</r>'), '<r>x<!--c--><?p d?>&lt;y</r>'],
  [doc('<!ENTITY e "a&#10;b\t\'">', "<r a='&e;'/>"), '<r a="a b \'"></r>'],
  [doc('<!ENTITY e "]]"><!ENTITY n "">', '<r>&e;>&n;</r>'), '<r>]]&gt;</r>'],
  [doc('<!ENTITY % p "<!ENTITY e \'1\'>">%p;', '<r>&e;</r>'), '<r>1</r>'],
  [
    doc('<!ATTLIST r a CDATA " 1 " b CDATA #FIXED "2" c CDATA #IMPLIED><!ATTLIST r a CDATA "3">'),
    '<r a=" 1 " b="2"></r>',
  ],
  [doc('<!ATTLIST r a NMTOKENS #IMPLIED b (x|y) " x ">', '<r a="  1 \n 2&#9; "/>'), '<r a="1 2&#x9;" b="x"></r>'],
  [doc('<!ATTLIST r xmlns:p CDATA "u:p" p:a CDATA "1">', '<r><p:b/></r>'), '<r xmlns:p="u:p" p:a="1"><p:b></p:b></r>'],
  [doc('<?p "a?b>]?><!-- ]>\' --><!ENTITY e "]>">', '<r>&e;</r>'), '<r>]&gt;</r>'],
  [doc('<!ELEMENT r ((a|b)+,c?)*><!ELEMENT a (#PCDATA|b)*><!NOTATION n PUBLIC "p">', '<r> </r>'), '<r> </r>'],
  [doc('<!ENTITY e SYSTEM "text.ent"><!ENTITY w PUBLIC "p" "wide.ent">', '<r>&e;&w;</r>'), '<r><b>é\n</b>名</r>'],
  [doc('<!ENTITY % p SYSTEM "more.dtd">%p;', '<r>&e;</r>'), '<r>more</r>'],
  ['<!DOCTYPE r SYSTEM "main.dtd" [<!ATTLIST r a CDATA "inner">]><r>&e;</r>', '<r a="inner" b="b">in r</r>'],
]

test('entities, defaults and types are applied, whole and as a stream', async () => {
  for (const [xml, plain] of EXPANSIONS) {
    assert.equal(eventsOf(xml, options), eventsOf(plain), xml)
    assert.equal(await streamed(bytewise(xml), options), eventsOf(plain), xml)
  }
})

needs(test, 'xmllint')('xmllint expands them in the same way', () => {
  const cwd = temporaryFolder()
  for (const [name, bytes] of Object.entries(FILES)) writeFileSync(join(cwd, name), bytes)
  for (const [input, plain] of EXPANSIONS)
    assert.is(run('xmllint', ['--nonet', '--c14n', '-'], { cwd, input }).toString(), plain)
})

test('white space from a character reference survives in an entity (section 3.3.3)', () => {
  assert.equal(eventsOf(doc('<!ENTITY e "&#38;#10;">', '<r a="&e;"/>'), options)[0], ['<r', 'a=\n'])
  const xml = doc('<!ENTITY e "&#13;&#10;<b a=\'&#13;&#10;\'/>&#13;"><!ENTITY t "&#13;">', '<r>&e;&t;</r>')
  assert.equal(eventsOf(xml, options), [['<r'], '\r\n', ['<b', 'a=  '], ['>'], '\r\r', ['>']])
})

test('any DOCTYPE is refused by default, before it is read', async () => {
  for (const xml of ['<!DOCTYPE r><r/>', '<!DOCTYPE r [ never closed'])
    for (const dtd of [undefined, false, 'true']) await refuses(() => parse(xml, { dtd }), 'ERR_NOT_ALLOWED', /'dtd'/)
  assert.is(parse('<!DOCTYPE r><r/>', options).source.hasDoctype, true)
})

test('nothing external is read but by resolveEntity', async () => {
  const file = join(temporaryFolder(), 'secret.ent')
  writeFileSync(file, 'secret')
  await refuses(() => parse(doc(`<!ENTITY e SYSTEM "${file}">`, '<r>&e;</r>'), { dtd: true }), 'ERR_UNRESOLVED')
  await refuses(() => parse('<!DOCTYPE r SYSTEM "none"><r>&e;</r>', options), 'ERR_UNRESOLVED', /resolveEntity/)

  const asked = []
  const resolveEntity = (id) => asked.push(id) && FILES[id]
  parse(doc('<!ENTITY u SYSTEM "unused"><!ENTITY e SYSTEM "wide.ent">', '<r>&e;&e;</r>'), { dtd: true, resolveEntity })
  assert.equal(asked, ['wide.ent'])
  const asText = { dtd: true, resolveEntity: () => 'text' }
  await refuses(() => parse('<!DOCTYPE r SYSTEM "a"><r/>', asText), 'ERR_INVALID_ARGUMENT', /Uint8Array/)
})

test('declarations after an unread parameter entity count only in a standalone document', () => {
  const xml = doc('<!ATTLIST r a CDATA "1"><!ENTITY % p SYSTEM "none">%p;<!ATTLIST r b CDATA "2">')
  assert.equal(eventsOf(xml, options)[0], ['<r', 'a=1'])
  assert.equal(eventsOf(`<?xml version="1.0" standalone="yes"?>${xml}`, options)[0], ['<r', 'a=1', 'b=2'])
})

test('a declared ID is an id, on that element only', () => {
  const document = parse(doc('<!ATTLIST a key ID #IMPLIED>', '<r key="k"><a key=" k "/></r>'), options)
  assert.equal(
    document.getElementsById('k').map(({ path }) => path),
    ['/r/a'],
  )
})

test('an element from an entity has no place in the source', () => {
  const [a, b] = parse(doc('<!ENTITY e "<a/>">', '<r>&e;\n<b/></r>'), options).documentElement.children
  assert.equal([a.span, a.position, b.position], [undefined, undefined, { line: 2, column: 1 }])
})

test('what is not well-formed is refused', async () => {
  for (const [xml, message] of [
    [doc('<!ENTITY e "&f;"><!ENTITY f "&e;">', '<r>&e;</r>'), /refers to itself/],
    [doc('<!ENTITY e "&e;">', '<r a="&e;"/>'), /refers to itself/],
    [doc('<!ENTITY % p "&#37;p;">%p;'), /refers to itself/],
    [doc('<!ENTITY e "<a>">', '<r>&e;</a></r>'), /before the element "a" is closed/],
    [doc('<!ENTITY e "</r><r>">', '<r>&e;</r>'), /no element is open/],
    [doc('<!ENTITY e "]]>">', '<r>&e;</r>'), /\]\]>/],
    [doc('<!ENTITY e "&#60;">', '<r a="&e;"/>'), /cannot hold "<"/],
    [doc('<!ENTITY e "&#38;">', '<r>&e;</r>'), /&amp;/],
    [doc('<!ENTITY e "&#0;">'), /no XML 1.0 character/],
    [doc('<!ENTITY e SYSTEM "wide.ent">', '<r a="&e;"/>'), /cannot use the external entity/],
    [doc('<!ENTITY e SYSTEM "x" NDATA n>', '<r>&e;</r>'), /unparsed/],
    [doc('', '<r>&e;</r>'), /not declared/],
    [doc('<!ENTITY % p "x"><!ENTITY e "%p;">'), /only stand between declarations/],
    [doc('<!ENTITY % p "<!ENTITY e ">%p;"x">'), /malformed/],
    [doc('<![INCLUDE[]]>'), /malformed/],
    [doc('<!ENTITY a:b "x">'), /without a colon/],
    [doc('<!ELEMENT r (a,b|c)>'), /one kind of separator/],
    [doc('<!ELEMENT r (#PCDATA|a)>'), /"\*"/],
    [doc('\n\n<!ATTLIST r a CDATA>'), /white space\. \(line 3, column 20\)/],
    [doc('<!ATTLIST r p:a CDATA "1">'), /not declared/],
    [doc('', '<!DOCTYPE r><r/>'), /doctype/],
    ['<?xml version="1.0" standalone="yes"?><!DOCTYPE r SYSTEM "more.dtd"><r>&e;</r>', /not declared/],
  ])
    await refuses(() => parse(xml, options), 'ERR_XML_MALFORMED', message)
})

test.run()
