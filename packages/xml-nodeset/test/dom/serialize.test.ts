import { createRequire } from 'node:module'
import * as current from '@xmldom/xmldom'
import { refuses } from '@xmlseal/test-support'
import { documents } from '@xmlseal/test-support/documents'
import { replayDom } from '@xmlseal/xml-nodeset'
import { isDomNode, serializeDom } from '@xmlseal/xml-nodeset/internal'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { eventsOf, recorder } from '../recorder.js'

// xml-crypto depends on xmldom 0.8.
const older = createRequire(createRequire(new URL('../../../../tools/bench/', import.meta.url)).resolve('xml-crypto'))(
  '@xmldom/xmldom',
)

for (const [version, { DOMParser, DOMImplementation }] of Object.entries({ '0.9': current, '0.8': older })) {
  const parseDom = (xml) =>
    new DOMParser({ normalizeLineEndings: (text) => text, onError() {} }).parseFromString(xml, 'text/xml')
  const built = (build) => {
    const document = new DOMImplementation().createDocument('u:d', 'r')
    build(document.documentElement, document)
    return document
  }

  test(`xmldom ${version}: the text has the nodes of the DOM`, () => {
    const property = fc.property(documents, (xml) => {
      // xmldom 0.8 cannot read a name beyond U+FFFF.
      const [dom, handler] = [parseDom(xml.replaceAll('\u{10000}', 'ж')), recorder()]
      replayDom(dom, handler)
      assert.equal(eventsOf(serializeDom(dom)), handler.events)
    })
    fc.assert(property, { seed: 1, numRuns: 100 })
  })

  test(`xmldom ${version}: the declaration, the order of attributes and CDATA stay`, () => {
    const xml = '<?xml version="1.0"?>\n<r z="1" xmlns:p="u:p" p:a="2"><![CDATA[<]]><e/><!--c--><?p d?></r>'
    assert.is(serializeDom(parseDom(xml)), xml)
  })

  test(`xmldom ${version}: nodes made by hand get their declarations, and keep their white space`, () => {
    const dom = built((root, document) => {
      root.appendChild(document.createElementNS('u:p', 'p:a')).setAttributeNS('u:q', 'q:b', '\r\n\t"')
      root.appendChild(document.createElementNS(null, 'c')).appendChild(document.createTextNode('\r\n]]>\u2028'))
      root.appendChild(document.createCDATASection('\r<'))
    })
    assert.is(
      serializeDom(dom),
      '<r xmlns="u:d"><p:a q:b="&#xD;&#xA;&#x9;&quot;" xmlns:p="u:p" xmlns:q="u:q"/>' +
        '<c xmlns="">&#xD;\n]]&gt;&#x2028;</c>&#xD;&lt;</r>',
    )
  })

  test(`xmldom ${version}: a doctype needs dtd, and adds nothing that the DOM lacks`, async () => {
    const dom = parseDom('<!DOCTYPE r [<!ATTLIST r a CDATA "1">]><r/>')
    await refuses(() => serializeDom(dom), 'ERR_NOT_ALLOWED', /'dtd'/)
    assert.is(serializeDom(dom, { dtd: true }), '<!DOCTYPE r><r/>')
    for (const xml of ['<!DOCTYPE r PUBLIC "p" "s"><r/>', '<!DOCTYPE r SYSTEM "s"><r/>'])
      assert.is(serializeDom(parseDom(xml), { dtd: true }), xml)
  })

  test(`xmldom ${version}: what no text can say is refused`, async () => {
    for (const build of [
      (root, document) => root.appendChild(document.createComment('--><a/><!--')),
      (root, document) => root.appendChild(document.createComment('\r')),
      (root, document) => root.appendChild(document.createProcessingInstruction('p', '?><a/><?p')),
      (root, document) => root.appendChild(document.createProcessingInstruction('xml', 'version="1.0"')),
      (root, document) => root.appendChild(document.createTextNode('\uD800')),
      (root, document) =>
        Object.defineProperty(root.appendChild(document.createTextNode('a')), 'data', { value: 'b' }) &&
        Object.defineProperty(root.firstChild, 'nodeValue', { value: 'a' }),
      (root) => root.setAttributeNS('u:q', 'b', ''),
      (root, document) => document.removeChild(root),
    ])
      await refuses(() => serializeDom(built(build)), 'ERR_XML_MALFORMED')
    await refuses(() => serializeDom(parseDom('<r/>').documentElement), 'ERR_INVALID_ARGUMENT', /ownerDocument/)
  })
}

test("the caller's limits hold, and a DOM that never ends is refused", async () => {
  const document = (firstChild) => ({ nodeType: 9, firstChild })
  let deep = null
  for (let i = 0; i < 20_000; i++) deep = { nodeType: 1, nodeName: 'a', firstChild: deep }
  await refuses(() => serializeDom(document(deep)), 'ERR_LIMIT', /limits\.depth/)
  assert.is(serializeDom(document(deep), { limits: { depth: 20_000 } }).length, 7 * 20_000 - 3)
  const circle = { nodeType: 3, nodeValue: '' }
  circle.nextSibling = circle
  await refuses(() => serializeDom(document(circle), { limits: { inputSize: 1000 } }), 'ERR_LIMIT', /inputSize/)
  await refuses(() => serializeDom(document({ nodeType: 1, attributes: [null] })), 'ERR_INVALID_ARGUMENT')
  assert.equal([document(null), {}, null, '<r/>'].map(isDomNode), [true, false, false, false])
})

test.run()
