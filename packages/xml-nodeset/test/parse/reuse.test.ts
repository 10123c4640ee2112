// Documents share a buffer and a table of names, and nothing of one may show in another.
import { refuses } from '@xmlseal/test-support'
import { documents, respellings } from '@xmlseal/test-support/documents'
import { parse, parseEvents, parseStream } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { eventsOf, recorder } from '../recorder.js'

test('a prefix is not declared by an earlier document, whole or broken', async () => {
  parse('<p:a xmlns:p="u:p" p:b=""/>')
  await refuses(() => parse('<p:a/>'), 'ERR_XML_MALFORMED', /not declared/)
  await refuses(() => parse('<a xmlns="u:d" xmlns:p="u:p"><p:a>'), 'ERR_XML_MALFORMED', /ends before/)
  assert.is(parse('<a/>').documentElement.namespaceURI, '')
  await refuses(() => parse('<a p:b=""/>'), 'ERR_XML_MALFORMED', /not declared/)
})

test("one document's id attributes are not the next one's", () => {
  const found = (idAttributes) => parse('<a key="1"/>', { idAttributes }).getElementsById('1').length
  const names = ['key']
  assert.equal([found([]), found(names), found(undefined), found(names)], [0, 1, 0, 1])
  names[0] = 'other'
  assert.is(found(names), 0)
})

test('nor are those that a caller adds to its list during a stream', async () => {
  const idAttributes = []
  const chunks = ['<r><x/>', '<a added="1"/></r>'].map((text) => Buffer.from(text))
  for await (const _ of parseStream(chunks, recorder(), { idAttributes })) idAttributes.push('added')
  assert.is(parse('<a added="1"/>').getElementsById('1').length, 0)
})

test('names count towards the limit, however often they were seen', async () => {
  const xml = '<a xmlns:p="u:p" b=""><p:c/><a/></a>'
  for (let round = 0; round < 3; round++) {
    parse(xml, { limits: { names: 5 } })
    await refuses(() => parse(xml, { limits: { names: 4 } }), 'ERR_LIMIT', /names/)
  }
})

test('a name that documents share cannot be changed', () => {
  const { qname } = parse('<a/>').documentElement.startTag
  assert.not(Reflect.set(qname, 'localName', 'b'))
  assert.is(parse('<a/>').documentElement.localName, 'a')
})

test('a handler may parse another document', () => {
  const spelt = documents.chain(respellings)
  const property = fc.property(spelt, spelt, (outer, inner) => {
    const expected = eventsOf(inner)
    const { events, ...record } = recorder()
    const nesting =
      (name) =>
      (...values) => {
        assert.equal(eventsOf(inner), expected)
        record[name](...values)
      }
    parseEvents(outer, Object.fromEntries(Object.keys(record).map((name) => [name, nesting(name)])))
    assert.equal(events, eventsOf(outer))
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})

test('a tree does not change when its buffer is used again', () => {
  const xml = '<r a="é">\n<b>text</b></r>'
  const buffer = Buffer.from(xml)
  const { source, documentElement: root } = parse(buffer)
  buffer.fill('x')
  assert.equal([source.text, root.getAttribute('a'), root.textContent], [xml, 'é', '\ntext'])
  assert.equal(root.children[0].position, { line: 2, column: 1 })
})

test("a stream's options are those at the call", async () => {
  const read = async (xml, options, change) => {
    const chunks = parseStream([Buffer.from(xml)], recorder(), options)
    change(options)
    for await (const _ of chunks);
  }
  await refuses(() => read('<!DOCTYPE r><r/>', {}, (options) => Reflect.set(options, 'dtd', true)), 'ERR_NOT_ALLOWED')
  await refuses(() => read('<r><a/></r>', { limits: { depth: 1 } }, ({ limits }) => limits.depth++), 'ERR_LIMIT')
})

test('the empty lists that documents share cannot be changed', () => {
  assert.throws(() => parse('<a/>').documentElement.startTag.attributes.push({}), /not extensible/)
})

test.run()
