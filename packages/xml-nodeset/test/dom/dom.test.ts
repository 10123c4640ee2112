import { DOMImplementation, DOMParser } from '@xmldom/xmldom'
import { refuses } from '@xmlseal/test-support'
import { documents } from '@xmlseal/test-support/documents'
import { NodeSet, parse, replayDom } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { eventsOf, recorder, replayed } from '../recorder.js'

// By default xmldom applies XML 1.1's line ends, and warns of U+FFFD.
const parseDom = (xml) =>
  new DOMParser({ normalizeLineEndings: (text) => text, onError() {} }).parseFromString(xml, 'text/xml')

function copied(node) {
  const handler = recorder()
  replayDom(node, handler)
  return handler.events
}

test("xmldom's tree gives the events of our own", () => {
  fc.assert(
    fc.property(documents, (xml) => assert.equal(copied(parseDom(xml)), eventsOf(xml))),
    { seed: 1, numRuns: 200 },
  )
})

test('the declaration, the DOCTYPE and the edges of CDATA leave no trace', () => {
  assert.equal(
    copied(parseDom('<?xml version="1.0"?>\n<!DOCTYPE r>\n<r>a<![CDATA[<]]>b</r>\n')),
    eventsOf('<r>a&lt;b</r>'),
  )
})

test('an element keeps its context, and nothing beside it', () => {
  const xml = '<r xmlns:p="u:p" xml:lang="en">x<s/><m><p:a Id="1">y</p:a><s/></m></r>'
  const events = copied(parseDom(xml).getElementsByTagName('p:a')[0])
  assert.equal(events, [['?r', false], ['?m', false], ['<p:a', 'Id=1'], 'y', ['>'], ['>'], ['>']])
  assert.equal(events, replayed(NodeSet.subtree(parse(xml).getElementsById('1')[0])))
})

function built(build) {
  const document = new DOMImplementation().createDocument('u:d', 'r')
  build(document.documentElement, document)
  return document
}

test('a DOM built by hand gets the declarations that it lacks', () => {
  const dom = built((root, document) => {
    root.appendChild(document.createElementNS('u:p', 'p:a')).setAttributeNS('u:q', 'q:b', '1')
    root.appendChild(document.createElementNS(null, 'c'))
  })
  assert.equal(copied(dom), eventsOf('<r xmlns="u:d"><p:a xmlns:p="u:p" xmlns:q="u:q" q:b="1"/><c xmlns=""/></r>'))
})

test('what no document could say is refused', async () => {
  for (const [build, message] of [
    [(root, document) => root.appendChild(document.createComment('--><a/><!--')), /cannot hold/],
    [(root, document) => root.appendChild(document.createProcessingInstruction('p', '?><a/><?p')), /cannot hold/],
    [(root, document) => root.appendChild(document.createTextNode('\0')), /cannot hold/],
    [(root) => root.setAttribute('a', '\uD800'), /cannot hold/],
    [(root) => root.setAttributeNS('u:q', 'b', ''), /needs a prefix/],
    [(root) => root.setAttributeNS('http://www.w3.org/2000/xmlns/', 'xmlns', 'u:other'), /bound to another/],
    [(root) => [1, 2].map((n) => root.setAttributeNS(`u:${n}`, 'p:a', `${n}`)), /bound to another/],
    [(root, document) => document.removeChild(root), /one root/],
  ])
    await refuses(() => copied(built(build)), 'ERR_XML_MALFORMED', message)
  await refuses(() => copied({ nodeType: 1, nodeName: 'a b=""' }), 'ERR_XML_MALFORMED', /not a valid name/)
  for (const node of [parseDom('<r>x</r>').firstChild.firstChild, null])
    await refuses(() => copied(node), 'ERR_INVALID_ARGUMENT')
})

test.run()
