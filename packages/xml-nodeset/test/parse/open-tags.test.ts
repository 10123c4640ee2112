// What is kept of the open elements is bounded, so a stream's memory is too.
import { refuses, run } from '@xmlseal/test-support'
import { parse, parseEvents } from '@xmlseal/xml-nodeset'
import { inheritedPart } from '@xmlseal/xml-nodeset/internal'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { recorder, streamed } from '../recorder.js'

test('the xml: attributes of the open elements are bounded together, whole and as a stream', async () => {
  const start = `<a xml:lang="${'x'.repeat(2 ** 20)}">`
  const nested = Buffer.from(start.repeat(16) + '</a>'.repeat(16))
  for (const read of [parse, streamed]) await refuses(() => read(nested), 'ERR_LIMIT', /xml: attributes.*markupSize/)
  assert.ok(parse(nested, { limits: { markupSize: 2 ** 25 } }))
  assert.ok(parse(`<r>${`${start}</a>`.repeat(17)}</r>`))
  assert.ok(parse(`${'<a xml:lang="en">'.repeat(9)}${'</a>'.repeat(9)}`, { limits: { markupSize: 20 } }))
})

test('the inherited part of a tag is its declarations and its xml: attributes', () => {
  const handler = recorder()
  const startElement = (tag) => handler.startElement(inheritedPart(tag))
  parseEvents('<r a="1" xml:lang="en" xmlns:p="u:p"><b p:c="2"/></r>', { ...handler, startElement })
  assert.equal(handler.events, [['<r', 'xmlns:p=u:p', 'xml:lang=en'], ['<b'], ['>'], ['>']])
})

test('open elements keep neither their long names nor the chunks that they came in', () => {
  const script = `
    import { parseStream } from '@xmlseal/xml-nodeset'
    import { inheritedPart } from '@xmlseal/xml-nodeset/internal'
    const name = '名'.repeat(30_000)
    function* source() {
      const start = Buffer.from('<' + name + ' xml:base="a-value-that-is-a-slice" b="' + 'x'.repeat(9000) + '">')
      for (let i = 0; i < 500; i++) yield start
    }
    const open = []
    try {
      for await (const _ of parseStream(source(), { startElement: (tag) => open.push(inheritedPart(tag)) }));
    } catch ({ code }) {
      console.log(open.length, code)
    }`
  const flags = [...process.execArgv, '--max-old-space-size=24', '--input-type=module', '--eval', script]
  assert.is(run(process.execPath, flags).toString(), '500 ERR_XML_MALFORMED\n')
})

test.run()
