import { refuses } from '@xmlseal/test-support'
import { documents, encodedRespellings } from '@xmlseal/test-support/documents'
import {
  checkedMarkup,
  decodeBase64,
  ElementReader,
  encodeBase64,
  isNCName,
  parse,
  spliceBytes,
  spliceText,
  trimSpace,
  writeElement,
} from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { XmlDocument } from 'libxml2-wasm'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { eventsOf } from '../recorder.js'

test('writeElement nests, and leaves out what is undefined', () => {
  const { xml } = writeElement('p:a', { b: '', c: undefined }, ['<', undefined, writeElement('d', {}, [''])])
  assert.is(xml, '<p:a b="">&lt;<d/></p:a>')
})

test("a caller's text comes back from libxml2 as it was", () => {
  const texts = fc.string({ unit: fc.constantFrom(...'<>&"\' \t\r\n\u0085\u{10000}', ']]>', '&amp;', '</a>', '<!--') })
  fc.assert(
    fc.property(texts, (text) => {
      const peer = XmlDocument.fromString(writeElement('a', { b: text }, [text]).xml)
      assert.equal([peer.eval('string(/a/@b)'), peer.eval('string(/a)')], [text, text])
      peer.dispose()
    }),
    { seed: 1, numRuns: 200 },
  )
})

test('bad names, and what XML cannot hold, are refused', async () => {
  for (const name of ['', '1a', 'a b', 'a>', 'a:', 'a:b:c', 'a="" b']) {
    await refuses(() => writeElement(name), 'ERR_INVALID_ARGUMENT', /not a valid XML name/)
    await refuses(() => writeElement('a', { [name]: '' }), 'ERR_INVALID_ARGUMENT', /not a valid XML name/)
  }
  await refuses(() => writeElement(undefined), 'ERR_INVALID_ARGUMENT')
  for (const text of ['\0', '\uFFFF', '\uD800', 1, null, {}]) {
    await refuses(() => writeElement('a', { b: text }), 'ERR_INVALID_ARGUMENT')
    await refuses(() => writeElement('a', {}, [text]), 'ERR_INVALID_ARGUMENT')
  }
  assert.equal(['é-1', '\u{10000}', '-a', 'a:b', '\u00B7', undefined].map(isNCName), [
    true,
    true,
    false,
    false,
    false,
    false,
  ])
  assert.is(trimSpace('\r\n\t \u00A0a '), '\u00A0a')
})

test("a caller's XML keeps its meaning inside another element", () => {
  assert.is(checkedMarkup('<?xml version="1.0"?><a/>x<b xmlns="u:b"/>').xml, '<a xmlns=""/>x<b xmlns="u:b"/>')
  assert.is(checkedMarkup('<p:a><b/></p:a><p:a/>', { p: 'u:p' }).xml, '<p:a xmlns=""><b/></p:a><p:a/>')
  assert.is(checkedMarkup('<![CDATA[<é]]><!--<![CDATA[<]]>-->').xml, '&lt;é<!--<![CDATA[<]]>-->')
  assert.is(checkedMarkup('').xml, '')
  for (const xml of [
    '<![CDATA[]]]]>>',
    ']<![CDATA[]]]>>',
    '<![CDATA[]]]>]>',
    ']]<![CDATA[]]>>',
    '\r<![CDATA[\n\r]]>\n',
  ])
    assert.equal(eventsOf(`<r>${checkedMarkup(xml).xml}</r>`), eventsOf(`<r>${xml}</r>`))
})

test('and cannot break out of it', async () => {
  for (const xml of ['<a>', '</content>', '</content><content>', '</content><!--', '<p:a/>', '&e;', '<!DOCTYPE a><a/>'])
    await refuses(() => checkedMarkup(xml), 'ERR_XML_MALFORMED')
  await refuses(() => checkedMarkup(undefined), 'ERR_INVALID_ARGUMENT')
})

test('splicing bytes is splicing their text, and changes no other byte', () => {
  fc.assert(
    fc.property(documents.chain(encodedRespellings), fc.nat(), (bytes, choice) => {
      const { source, documentElement: root } = parse(bytes)
      const { start, end } = (root.children[choice % root.children.length] ?? root).span
      const edits = [
        { start: end, end, xml: '<!--after-->' },
        { start, end, xml: '<new/>' },
      ]
      const spliced = Buffer.from(spliceBytes({ ...source, bytes }, edits))
      const expected = `${source.text.slice(0, start)}<new/><!--after-->${source.text.slice(end)}`
      assert.is(spliceText(source.text, edits), expected)
      const encoded = Buffer.from(
        expected,
        { 'utf-8': 'utf8', 'utf-16le': 'utf16le', 'utf-16be': 'utf16le' }[source.encoding] ?? 'latin1',
      )
      assert.ok(spliced.equals(source.encoding === 'utf-16be' ? encoded.swap16() : encoded))
    }),
    { seed: 2, numRuns: 200 },
  )
})

test('an empty tag can be opened, and edits that overlap or miss a tag are refused', async () => {
  const text = '<r>text<a /></r>'
  const source = { text, bytes: Buffer.from(text), encoding: 'utf-8' }
  const edit = (start, end) => ({ start, end, xml: '>é</a>' })
  assert.is(Buffer.from(spliceBytes(source, [edit(10, 12)])).toString(), '<r>text<a >é</a></r>')
  await refuses(() => spliceBytes(source, [edit(5, 5)]), 'ERR_INVALID_ARGUMENT', /edge of a tag/)
  for (const edits of [[edit(0, 12), edit(7, 7)], [edit(7, 3)], [edit(7, 99)]]) {
    await refuses(() => spliceBytes(source, edits), 'ERR_INVALID_ARGUMENT', /overlap/)
    await refuses(() => spliceText(text, edits), 'ERR_INVALID_ARGUMENT', /overlap/)
  }
})

test("base64 agrees with Node's, skips white space, and refuses other strays", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const text = Buffer.from(bytes).toString('base64')
      assert.is(encodeBase64(bytes), text)
      for (const spelling of [text, text.replace(/./g, ' \t$&\r\n'), text.replace(/=/g, '')])
        assert.equal(decodeBase64(spelling), bytes)
    }),
    { seed: 3, numRuns: 200 },
  )
  for (const text of ['Q', 'QQ=', 'QQ===', 'QUJD=', 'QQ==QQ==', 'QU-_', 'QUJD\u00A0', 'QU\fJD', 'QUJ\u0144'])
    assert.is(decodeBase64(text), undefined, text)
})

const reader = (content) =>
  new ElementReader(
    parse(`<r xmlns="u:r" xmlns:o="u:o" k=" v&#10;" o:m="">\n${content}</r>`).documentElement,
    'ERR_OWN',
  )

test('ElementReader reads children in order, and text whole', () => {
  const r = reader('<a>QU<!--x-->J<![CDATA[D]]>&#13;</a> <b/><b/><?p?><o:c/>')
  assert.is(r.optional('b'), undefined)
  assert.equal(r.enter(r.required('a')).base64(), Uint8Array.of(65, 66, 67))
  assert.equal([r.repeated('b').length, r.repeated('c').length, r.required('c', 'u:o').name], [2, 0, 'o:c'])
  r.end()
  assert.is(r.attribute('k'), 'v')
  reader('text').end({ mixed: true })
})

test('and refuses what does not fit, with its code and the position', async () => {
  for (const [action, message] of [
    [() => reader('').required('a'), /^r lacks a\. \(line 1, column 1\)/],
    [() => reader('<o:a/>').required('a'), /"a" in the namespace "u:o" where a must stand/],
    [() => reader('<b><a/></b>').required('a'), /"b"/],
    [() => reader('<a/>').end({ mixed: true }), /unexpected child/],
    [() => reader('text').end(), /may not hold text/],
    [() => reader('1<a>2</a>').text(), /unexpected child/],
    [() => reader('*').base64(), /not valid base64/],
    [() => reader('').attribute('m'), /lacks the attribute m/],
  ])
    await refuses(action, 'ERR_OWN', message)
})

test.run()
