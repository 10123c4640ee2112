import { refuses } from '@xmlseal/test-support'
import { documents, respellings } from '@xmlseal/test-support/documents'
import { createTreeBuilder, NodeSet, parse, XML_NAMESPACE } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { XmlDocument } from 'libxml2-wasm'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { eventsOf, replayed } from '../recorder.js'

const XML = '<?top?><r xmlns:p="u:p" k="1">a<![CDATA[b]]><!--c--><p:x p:k="2">d<y/></p:x><?pi e?><x xmlns="u:d"/></r>'
const document = parse(XML)
const r = document.documentElement
const [px, x] = r.children
const paths = (elements) => elements.map(({ path }) => path)
const labels = (nodes) => Array.from(nodes, ({ type, name }) => (type === 'namespace' ? `ns:${name}` : name || type))

test("nodes have XPath's names and values", () => {
  const described = ({ type, name, prefix, localName, namespaceURI, textContent }) =>
    [type, name, prefix, localName, namespaceURI, textContent].join('|')
  assert.equal([document, ...r.childNodes, ...px.attributes, ...x.namespaceNodes].map(described), [
    'document|||||abd',
    'text|||||ab',
    'comment|||||c',
    'element|p:x|p|x|u:p|d',
    'processing-instruction|pi||pi||e',
    'element|x||x|u:d|',
    'attribute|p:k|p|k|u:p|2',
    `namespace|xml||xml||${XML_NAMESPACE}`,
    'namespace|p||p||u:p',
    'namespace|||||u:d',
  ])
})

test('an attribute is found by namespace and local name, and a declaration is none', () => {
  assert.equal([r.getAttribute('k'), px.getAttribute('k', 'u:p')], ['1', '2'])
  for (const missing of [px.getAttribute('k'), px.getAttribute('p:k'), r.getAttribute('p'), x.getAttribute('xmlns')])
    assert.is(missing, undefined)
})

test('attributes and namespace nodes have a parent but no siblings', () => {
  for (const node of [...px.attributes, ...px.namespaceNodes]) {
    assert.is(node.parent, px)
    assert.not(node.nextSibling ?? node.previousSibling ?? node.firstChild)
    assert.ok(px.contains(node) && !x.contains(node))
  }
  assert.not(document.parent ?? document.nextSibling ?? document.previousSibling)
  assert.not(document.contains(parse(XML).documentElement))
})

test('descendants are found by name, in one namespace or in any', () => {
  assert.equal(paths(document.getElementsByTagNameNS('u:p', 'x')), ['/r/p:x[1]'])
  assert.equal(paths(document.getElementsByTagNameNS('*', 'x')), ['/r/p:x[1]', '/r/x[2]'])
  assert.equal(paths(document.getElementsByTagNameNS('*', 'y')), ['/r/p:x[1]/y'])
  assert.equal([...document.getElementsByTagNameNS('', 'x'), ...r.getElementsByTagNameNS('*', 'r')], [])
})

test('ids', () => {
  const wsu = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd'
  const xml = `<r xmlns:u="${wsu}" xmlns:wsu="u:other"><a Id="1"/><b ID=" 2 "/><c id="3" Id="3"/><d xml:id="4"/>
    <e u:Id="5"/><f wsu:Id="6"/><g key="7"/><h Id="twice"/><i id="twice"/><j iD="8"/><k Id="__proto__"/></r>`
  const found = (idAttributes) => {
    const parsed = parse(xml, { idAttributes })
    return [...'12345678', 'twice', '__proto__', ''].map((id) => labels(parsed.getElementsById(id)).join('')).join()
  }
  assert.is(found(), 'a,b,c,d,e,,,,hi,k,')
  assert.is(found(['{u:other}Id', 'key']), 'a,b,c,d,e,f,g,,hi,k,')
  assert.is(found(['wsu:Id', '{}iD']), 'a,b,c,d,e,f,,j,hi,k,')
  assert.equal(document.getElementsById('1'), [])
})

test('spans and positions, with every kind of line end', () => {
  const xml = '\uFEFF<r a=">">\r<a/>\r\n <b\n>\u{10000}<!--<-->\n</b ><c></c></r>'
  const root = parse(Buffer.from(xml, 'utf16le')).documentElement
  const described = ({ span: { start, contentStart, contentEnd, end }, position: { line, column } }) =>
    `${line}:${column} ${xml.slice(start, contentStart)}|${xml.slice(contentEnd, end)}`
  const expected = ['1:1 <r a=">">|</r>', '2:1 <a/>|', '3:2 <b\n>|</b >', '5:6 <c>|</c>']
  assert.equal([root, ...root.children].map(described), expected)
  assert.equal([root, ...root.children].reverse().map(described), expected.toReversed())
})

test('generated trees are navigated as libxml2 navigates them', () => {
  const COUNTS = ['ancestor::node()', 'preceding-sibling::node()', 'following-sibling::node()', 'node()', '@*']
  const steps = (node, way) => (node[way] ? 1 + steps(node[way], way) : 0)
  fc.assert(
    fc.property(documents, fc.infiniteStream(fc.nat()), (xml, choices) => {
      const ours = [...NodeSet.subtree(parse(xml))].filter(({ type }) => type === 'element')
      const peer = XmlDocument.fromString(xml)
      const theirs = peer.find('//*')
      assert.is(ours.length, theirs.length)
      // In any order, since some answers are worked out from the one before.
      for (const choice of choices.take(8)) {
        const [element, other] = [ours, theirs].map((list) => list[choice % ours.length])
        const distances = ['parent', 'previousSibling', 'nextSibling'].map((way) => steps(element, way))
        assert.equal(
          [...distances, element.childNodes.length, element.attributes.length, `.${element.textContent}`],
          [...COUNTS.map((path) => other.eval(`count(${path})`)), other.eval("concat('.', .)")],
        )
        assert.is(element.namespaces.size + 1, other.eval("count(namespace::*[. != ''])"))
        for (const [prefix, uri] of element.namespaces)
          assert.is(uri, other.eval(`string(namespace::*[name() = '${prefix}'])`))
      }
      peer.dispose()
    }),
    { seed: 1, numRuns: 200 },
  )
})

test('a span holds its element and its position leads to it, in any spelling', () => {
  fc.assert(
    fc.property(documents.chain(respellings), (xml) => {
      for (const { type, name, span, position } of NodeSet.subtree(parse(xml))) {
        if (type !== 'element') continue
        const lines = xml.slice(0, span.start).split(/\r\n?|\n/)
        assert.equal(position, { line: lines.length, column: lines.at(-1).length + 1 })
        assert.ok(xml.startsWith(`<${name}`, span.start))
        const ending = span.contentStart === span.end ? xml.slice(span.end - 2) : xml.slice(span.contentEnd)
        assert.ok(ending.startsWith(span.contentStart === span.end ? '/>' : `</${name}`))
      }
    }),
    { seed: 2, numRuns: 200 },
  )
})

test('a tree is built from events', () => {
  const builder = createTreeBuilder()
  NodeSet.subtree(document).replay(builder)
  const copy = builder.finish()
  assert.equal(replayed(NodeSet.subtree(copy)), eventsOf(XML))
  assert.equal([copy.source, copy.documentElement.span], [undefined, undefined])
})

test('a subtree lists its nodes in document order', () => {
  const nodes = [...NodeSet.subtree(px)]
  assert.equal(labels(nodes), ['p:x', 'ns:xml', 'ns:p', 'p:k', 'text', 'y', 'ns:xml', 'ns:p'])
  assert.ok(nodes.every((node, i) => i === 0 || node.order > nodes[i - 1].order))
  assert.equal(replayed(NodeSet.subtree(px)), [['?r', false], ['<p:x', 'p:k=2'], 'd', ['<y'], ['>'], ['>'], ['>']])
})

test('a subtree minus subtrees and comments', () => {
  const whole = NodeSet.subtree(document, { comments: false })
  const rest = whole.without(x).without(px)
  assert.equal(labels(rest), ['document', 'top', 'r', 'ns:xml', 'ns:p', 'k', 'text', 'pi'])
  assert.ok(whole.has(px) && !rest.has(px.namespaceNodes[0]))
  assert.equal(labels(NodeSet.subtree(px).without(r)), [])
  assert.equal(labels(whole.without(parse(XML).documentElement)), labels(whole))
})

test('a list of nodes is exactly those nodes', async () => {
  const nodeSet = NodeSet.of(document, [px.firstChild, px.namespaceNodes[1], r, px.attributes[0], r])
  assert.equal(labels(nodeSet), ['r', 'ns:p', 'p:k', 'text'])
  assert.equal(replayed(nodeSet).slice(0, 3), [['?r', true], ['?p:x', false, 'p', 'p:k'], 'd'])
  await refuses(() => NodeSet.of(parse(XML), [r]), 'ERR_INVALID_ARGUMENT')
})

test('has, filter, without and iteration agree with a plain list', () => {
  const orders = (nodes) => Array.from(nodes, ({ order }) => order)
  fc.assert(
    fc.property(documents, fc.infiniteStream(fc.nat()), (xml, choices) => {
      const all = [...NodeSet.subtree(parse(xml))]
      const elements = all.filter(({ type }) => type === 'element')
      const below = (node, root) => node !== undefined && (node === root || below(node.parent, root))
      const [root, cut] = [...choices.take(2)].map((choice) => elements[choice % elements.length])
      const dropped = new Set(orders(all.filter(() => choices.next().value % 5 === 0)))
      const keep = ({ order }) => !dropped.has(order)
      const expected = all.filter((node) => below(node, root) && !below(node, cut) && keep(node))
      const subtree = NodeSet.subtree(root)
      for (const nodeSet of [subtree.without(cut).filter(keep), subtree.filter(keep).without(cut)]) {
        assert.equal(orders(nodeSet), orders(expected))
        assert.equal(orders(all.filter((node) => nodeSet.has(node))), orders(expected))
      }
    }),
    { seed: 3, numRuns: 200 },
  )
})

test('text is one node however it is spelled, and empty CDATA sections are none', () => {
  const texts = (content) => parse(`<r>${content}</r>`).documentElement.childNodes.map(({ textContent }) => textContent)
  assert.equal(texts('<![CDATA[]]><![CDATA[]]>'), [])
  assert.equal(texts('<![CDATA[]]]>\r\n&#13;\r<![CDATA[\n&lt;]]>&#000000000000065;&gt;]'), [']\n\r\n\n&lt;A>]'])
})

test.run()
