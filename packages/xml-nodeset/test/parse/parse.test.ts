import { runInNewContext } from 'node:vm'
import { refuses } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bytewise, eventsOf, streamed } from '../recorder.js'

const root = (xml) => parse(xml).documentElement
const placeOf = ({ line, column }) => `${line}:${column}`

test('line ends become LF everywhere, and escaped white space stays', () => {
  assert.equal(
    eventsOf('<r a="1\r\n2\t3\r4" b="1&#9;2&#10;&#13;">x\r\ny\rz&#13;<![CDATA[\r\n]]><!--\r\n--><?p a\rb?></r>'),
    [['<r', 'a=1 2 3 4', 'b=1\t2\n\r'], 'x\ny\nz\r\n', ['!', '\n'], ['?', 'p', 'a\nb'], ['>']],
  )
})

test("XML 1.0's rules hold whatever version is declared", async () => {
  for (const version of ['1.0', '1.1', '1.7']) {
    const declaration = `<?xml version="${version}"?>`
    assert.is(root(`${declaration}<r>\u2028\u0085\r\u0085</r>`).textContent, '\u2028\u0085\n\u0085')
    await refuses(() => parse(`${declaration}<r>&#1;</r>`), 'ERR_XML_MALFORMED', /XML 1.0 forbids/)
  }
})

test('CDATA is plain text, and XHTML has no rules of its own', () => {
  assert.is(root('<r>1<![CDATA[a<b&amp;]]]]><![CDATA[>]]></r>').textContent, '1a<b&amp;]]>')
  assert.is(root('<script xmlns="http://www.w3.org/1999/xhtml">a &amp;&amp; b</script>').textContent, 'a && b')
})

test('comments and instructions outside the root are kept, and white space there is not', () => {
  assert.equal(eventsOf('<?xml version="1.0"?>\n<?style  x ?>\n<r/>\n<!--c--> <?xml-p?>'), [
    ['?', 'style', 'x '],
    ['<r'],
    ['>'],
    ['!', 'c'],
    ['?', 'xml-p', ''],
  ])
})

test('the nearest binding of a prefix wins, and ends with its element', () => {
  const r = root('<r xmlns="u:d" xmlns:p="u:1"><p:a xmlns:p=" u:2 " p:x="" x=""><b xmlns=""/></p:a><p:a/><b/></r>')
  const [first, second, third] = r.children
  const nodes = [r, first, ...first.attributes, first.children[0], second, third]
  assert.equal(
    nodes.map((node) => node.namespaceURI),
    ['u:d', ' u:2 ', ' u:2 ', '', '', 'u:1', 'u:d'],
  )
})

test('names that objects have are ordinary names', () => {
  const r = root('<__proto__:constructor xmlns:__proto__="u:p" __proto__="1" toString="2"/>')
  assert.equal([r.namespaceURI, r.getAttribute('__proto__'), r.getAttribute('toString')], ['u:p', '1', '2'])
  assert.is(r.getAttribute('valueOf'), undefined)
})

const MANY = [...'bcdefghijk'].map((name) => `${name}=""`).join(' ')

for (const [xml, place, message] of [
  ['<r>\n  <a></b></r>', '2:9', /end tag "b" does not match: "a" is open/],
  ['<r>\r<a>\r\n</r>', '3:4', /does not match/],
  ['\uFEFF<r></a>', '1:7', /does not match/],
  ['<r><a>', '1:7', /ends before the element "a" is closed/],
  ['<r/><r/>', '1:7', /second root/],
  ['<r/></r>', '1:8', /no element is open/],
  ['<r/><!-- ', '1:10', /ends in the middle/],
  ['<!---->', '1:8', /no root element/],
  ['<r/> xy\n<!---->', '1:6', /text outside the root/],
  ['<r>a & b;</r>', undefined, /must be written &amp;/],
  ['<r>&nbsp;</r>', '1:9', /"nbsp" is not declared/],
  ['<r>&constructor;</r>', '1:16', /not declared/],
  ['<r>&#xD800;</r>', '1:11', /forbids/],
  ['<r>\u0001</r>', '1:4', /control characters/],
  ['<r>\uFFFE</r>', '1:4', /may not stand here/],
  ['<r>]]></r>', '1:6', /"\]\]>"/],
  ['<r a="<"/>', '1:7', /&lt;/],
  ['<r a=1/>', '1:6', /unquoted/],
  ['<r a=""b=""/>', '1:8', /whitespace/],
  ['<r a="" a=""/>', '1:12', /"a" is given twice/],
  [`<r a="" ${MANY} a=""/>`, '1:62', /"a" is given twice/],
  ['<r xmlns:p="u:1" xmlns:p="u:1"/>', '1:30', /twice/],
  ['<r xmlns:p="u:1" xmlns:q="u:1" p:a="" q:a=""/>', '1:46', /under two prefixes/],
  ['<p:r/>', '1:6', /prefix of "p:r" is not declared/],
  ['<r><a xmlns:p="u:1"/><a p:b=""/></r>', '1:32', /not declared/],
  ['<r xmlns:p="u:1"><p:1a/></r>', '1:24', /not a valid name/],
  ['<a:b:c xmlns:a="u:1"/>', '1:22', /not a valid name/],
  ['<xmlns:r/>', '1:10', /not declared/],
  ['<r xmlns:p=""/>', '1:13', /cannot be undeclared/],
  ['<r xmlns:xml="u:1"/>', '1:18', /reserved/],
  ['<r xmlns="http://www.w3.org/XML/1998/namespace"/>', '1:47', /reserved/],
  ['<r xmlns:p="http://www.w3.org/2000/xmlns/"/>', '1:42', /reserved/],
  ['<r><!-- -- --></r>', '1:11', /comment/],
  ['<?p?x?><r/>', '1:4', /white space must follow/],
  ['<?p:q?><r/>', '1:7', /colon/],
  ['<r><?XML x?></r>', '1:12', /declaration/],
  ['<?xml version="2.0"?><r/>', '1:19', /version/],
  ['\n <?xml version="1.0"?><r/>', '2:7', /white space before the XML declaration/],
]) {
  test(`refused, whole and as a stream: ${JSON.stringify(xml)}`, async () => {
    for (const action of [() => parse(xml), () => parse(Buffer.from(xml)), () => streamed(bytewise(xml))]) {
      const error = await refuses(action, 'ERR_XML_MALFORMED', message)
      if (place) assert.is(placeOf(error), place)
      assert.ok(error.message.endsWith(`(line ${error.line}, column ${error.column})`))
    }
  })
}

test('half of a surrogate pair cannot hide the character after it', async () => {
  for (const xml of ['<r>\uD800</r>', '<r a="\uD800" b="x"/>', '<r>\uDC00</r>'])
    await refuses(() => parse(xml), 'ERR_XML_MALFORMED', /surrogate/)
})

test('what is passed in place of XML is named', async () => {
  const xml = '<?xml version="1.0"?><samlp:Response xmlns:samlp="urn:p" ID="a?b>"></samlp:Response>'
  for (const [input, message] of [
    ['', /empty/],
    [btoa(xml), /base64/],
    [btoa(xml).replace(/.{20}/g, '$&\r\n'), /base64/],
    [encodeURIComponent(xml), /URL-encoded/],
    [encodeURIComponent(btoa(`${xml} `)), /URL-encoded/],
    [`RelayState=a&SAMLResponse=${btoa(xml)}`, /URL-encoded/],
    [JSON.stringify(xml), /JSON-escaped/],
    [JSON.stringify(xml).slice(1, -1), /JSON-escaped/],
    [JSON.stringify({ xml }), /JSON, not XML/],
    [xml.replaceAll('<', '&lt;'), /HTML-escaped/],
    ['-----BEGIN CERTIFICATE-----', /PEM/],
    [`Warning: x\n${xml}`, /text before the XML declaration.*line \d/],
  ])
    for (const given of [input, Buffer.from(input)]) await refuses(() => parse(given), 'ERR_XML_MALFORMED', message)
})

test("a message holds little of the document's text, and no control characters", async () => {
  const { message } = await refuses(() => parse(`<r>&a\u200D${'b'.repeat(5000)};</r>`), 'ERR_XML_MALFORMED')
  assert.match(message, /^The entity "a\\u\{200d\}b{100,120}\.\.\."/)
})

test('the input is a string, or bytes of any realm', async () => {
  assert.is(parse(runInNewContext('Uint8Array.of(60, 114, 47, 62)')).documentElement.name, 'r')
  for (const input of [undefined, null, 1, {}, new Uint16Array(4)])
    await refuses(() => parse(input), 'ERR_INVALID_ARGUMENT')
  await refuses(() => parse('<r/>', { idAttributes: 'key' }), 'ERR_INVALID_ARGUMENT')
})

test('nothing is lost where the parser cuts a long document into chunks', () => {
  const piece = '\u{10000}\r\n]]&amp;x'
  for (let shift = 0; shift < piece.length; shift++) {
    const long = ' '.repeat(shift) + piece.repeat(7000)
    const literal = long.replaceAll('\r', '')
    const text = literal.replaceAll('&amp;', '&')
    assert.equal(eventsOf(`<r a="${long}">${long}<![CDATA[${long}]]><!--${long}--><?p .${long}?></r>`), [
      ['<r', `a=${text.replaceAll('\n', ' ')}`],
      text + literal,
      ['!', literal],
      ['?', 'p', `.${literal}`],
      ['>'],
    ])
  }
})

test.run()
