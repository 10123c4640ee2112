// Sections 4.3.1, 6.5.1 and 6.5.2. No public vector and no peer has these, so the cases come from the text.
import { C14N, canonicalize, canonicalizeStream, findCanonicalizationMethod, MINIMAL_C14N } from '@xmlseal/c14n'
import { refuses } from '@xmlseal/test-support'
import { NodeSet, parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const CR = 'http://www.w3.org/TR/2000/CR-xml-c14n-20001026'
const c14n = (input, algorithm) => Buffer.from(canonicalize(input, { algorithm })).toString()
const minimal = (input) => c14n(input, 'http://www.w3.org/2000/09/xmldsig#minimal')

test('minimal: UTF-8 and UTF-16 become UTF-8 without a byte order mark', () => {
  const text = '\uFEFF<r>é\uFEFF\u{10000}</r>'
  const utf16 = () => Buffer.from(text, 'utf16le')
  for (const input of [text, Buffer.from(text), utf16(), utf16().swap16(), parse(utf16())])
    assert.is(minimal(input), text.slice(1))
})

test('minimal: the encoding leaves the declaration, and nothing else does', () => {
  for (const [xml, expected] of [
    ['<?xml version="1.0" encoding="UTF-8"?>', '<?xml version="1.0"?>'],
    [`<?xml  version = '1.0' \r\n encoding = 'latin1' standalone="no" ?>`, `<?xml  version = '1.0' standalone="no" ?>`],
    ['<?xml version="1.0"?><?p encoding="a"?>'],
    ['<?xml-p encoding="a"?>'],
  ])
    assert.is(minimal(Buffer.from(`${xml}<r encoding="a"/>`)), `${expected ?? xml}<r encoding="a"/>`)
})

test('minimal: line ends are those of XML 1.0, and every other spelling stays', () => {
  const rest = `<r  b='1' a="&#13;\t">\u0085\u2028<!--c--><![CDATA[<]]><e/></r> `
  assert.is(minimal(`\r\n\r\r\n\n${rest}`), `\n\n\n\n${rest}`)
})

test('minimal: text is normalized only when it is transcoded from outside Unicode', () => {
  const vietnamese = Buffer.from('<?xml version="1.0" encoding="windows-1258"?><r>e\xec</r>', 'latin1')
  assert.is(minimal(vietnamese), '<?xml version="1.0"?><r>\u00E9</r>')
  for (const input of ['<r>e\u0301</r>', Buffer.from('\uFEFF<r>e\u0301</r>', 'utf16le')])
    assert.is(minimal(input), '<r>e\u0301</r>')
})

test('minimal: an element is its source text, and a node-set is first made octets by Canonical XML', () => {
  const [a] = parse(`<r xmlns="u:d"><a  k='1'>\r\n<!--c--><b/></a ></r>`).documentElement.children
  assert.is(minimal(a), `<a  k='1'>\n<!--c--><b/></a >`)
  assert.is(minimal(NodeSet.subtree(a)), '<a xmlns="u:d" k="1">\n<b></b></a>')
})

test('minimal: what has no text, or no valid text, is refused', async () => {
  const [fromEntity] = parse('<!DOCTYPE r [<!ENTITY e "<a/>">]><r>&e;</r>', { dtd: true }).documentElement.children
  await refuses(() => minimal(fromEntity), 'ERR_UNSUPPORTED', /source text/)
  await refuses(() => canonicalizeStream([], { algorithm: MINIMAL_C14N }).next(), 'ERR_UNSUPPORTED', /cannot stream/)
  await refuses(() => minimal(Buffer.from('<r>\xe9</r>', 'latin1')), 'ERR_XML_MALFORMED', /offset 3/)
  await refuses(() => minimal('<r>\uD800</r>'), 'ERR_XML_MALFORMED', /surrogate/)
})

test('the Candidate Recommendation identifiers are Canonical XML 1.0', () => {
  const [a] = parse('<r xmlns:p="u:p" xml:id="r"><a><!--c--></a></r>').documentElement.children
  assert.is(c14n(a, CR), '<a xmlns:p="u:p" xml:id="r"></a>')
  assert.is(c14n(a, `${CR}#WithComments`), '<a xmlns:p="u:p" xml:id="r"><!--c--></a>')
})

test('all three are marked legacy, and a caller cannot unmark them', () => {
  for (const uri of [CR, `${CR}#WithComments`, MINIMAL_C14N]) {
    findCanonicalizationMethod(uri).weakness = undefined
    assert.is(findCanonicalizationMethod(uri).weakness, 'legacy')
  }
  assert.equal(findCanonicalizationMethod(C14N), { uri: C14N, family: '1.0', comments: false })
  assert.is(findCanonicalizationMethod('constructor'), undefined)
})

test('minimal: a long run of combining marks is refused before it is normalized', async () => {
  const marked = (count) =>
    Buffer.from(`<?xml version="1.0" encoding="windows-1258"?><r>e${'\xec'.repeat(count)}</r>`, 'latin1')
  assert.match(minimal(marked(255)), '<r>\u00E9\u0301')
  await refuses(() => minimal(marked(256)), 'ERR_LIMIT', /combining marks/)
})

test.run()
