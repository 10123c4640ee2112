// Copying source that is already canonical must give what the rules alone give.
import {
  C14N,
  C14N_11_WITH_COMMENTS,
  canonicalize,
  createCanonicalWriter,
  EXCLUSIVE_C14N,
  findCanonicalizationMethod,
} from '@xmlseal/c14n'
import { chunkings, documents, respellings } from '@xmlseal/test-support/documents'
import { NodeSet, parse, parseEvents, parseStream } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Output } from '../src/output/output.js'
import { Writer } from '../src/rules/writer.js'

const METHODS = [
  { algorithm: C14N },
  { algorithm: C14N_11_WITH_COMMENTS },
  { algorithm: EXCLUSIVE_C14N },
  { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['#default', 'a'] },
]

const text = (bytes) => Buffer.from(bytes).toString()

function writing(method) {
  const chunks = []
  const writer = createCanonicalWriter((chunk) => chunks.push(Buffer.from(chunk)), method)
  const result = () => {
    writer.flush()
    return text(Buffer.concat(chunks))
  }
  return { writer, result }
}

let plainSpans = 0

/** The output of the rules alone, which are given strings and no span. */
function nodeByNode(deliver, method) {
  const chunks = []
  const output = new Output((chunk) => chunks.push(Buffer.from(chunk)))
  const writer = new Writer(output, findCanonicalizationMethod(method.algorithm), method)
  const dropping =
    (name, count) =>
    (...values) => {
      if (values[count]?.plain) plainSpans++
      writer[name](...values.slice(0, count))
    }
  const counts = {
    startElement: 1,
    startPartialElement: 2,
    endElement: 0,
    text: 1,
    comment: 1,
    processingInstruction: 2,
  }
  deliver(Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, dropping(name, count)])))
  output.flush()
  return text(Buffer.concat(chunks))
}

function compare(xml, method, options = {}) {
  const expected = nodeByNode((handler) => parseEvents(xml, handler, options), method)
  const document = parse(xml, options)
  assert.ok(text(canonicalize(xml, { ...method, ...options })) === expected, xml.slice(0, 300))
  assert.ok(text(canonicalize(document, method)) === expected, xml.slice(0, 300))
  assert.ok(nodeByNode((handler) => document.replay(handler), method) === expected, xml.slice(0, 300))
  return expected
}

/** Mostly plain, and now and then nearly so. */
const nearlyPlain = fc
  .letrec((tie) => {
    const rarely = (usual, ...others) =>
      fc.oneof({ weight: 8, arbitrary: fc.constant(usual) }, fc.constantFrom(...others))
    const characters = fc.string({
      unit: rarely(
        'x',
        ...'é京😀> \t\n\r/',
        '\r\n',
        '&amp;',
        '&amp;amp;',
        '&lt;',
        '&gt;',
        '&quot;',
        '&apos;',
        '&#65;',
        '&#xD;',
        ']x',
      ),
      maxLength: 3,
    })
    const name = rarely('e', 'f', 'a:e', 'b:e', 'é')
    const attribute = (key) =>
      fc
        .tuple(rarely(' ', '  ', '\n', '\n\t'), rarely('=', ' ='), rarely('"', "'"), characters)
        .map(
          ([space, equals, quote, value]) =>
            `${space}${key}${equals}${quote}${key.startsWith('xmlns') ? 'u:' : ''}${value}${quote}`,
        )
    const attributes = fc
      .shuffledSubarray(['p', 'q', 'r', 's', 'a:t', 'xml:lang', 'xmlns', 'xmlns:b'], { maxLength: 2 })
      .chain((keys) => fc.tuple(...keys.map(attribute)))
    const child = fc.oneof(
      { maxDepth: 4 },
      characters,
      tie('element'),
      tie('element'),
      rarely('', '<!--c-->', '<![CDATA[&]]>', '<?p?>'),
    )
    return {
      element: fc
        .tuple(name, attributes, rarely('', ' '), fc.option(fc.array(child, { maxLength: 4 })), rarely('', ' '))
        .map(
          ([name, list, space, children, endSpace]) =>
            `<${name}${list.join('')}${space}${children ? `>${children.join('')}</${name}${endSpace}>` : '/>'}`,
        ),
    }
  })
  .element.map((xml) => `<r xmlns:a="u:a" xmlns:b="u:b" xml:space="default">${xml}</r>`)

const sources = fc.oneof(nearlyPlain, nearlyPlain, documents.chain(respellings))

test('in a whole document, from text, a tree and any chunks', async () => {
  const cut = sources.chain((xml) => chunkings(Buffer.from(xml.replace(/^\uFEFF?<\?xml [^>]*>/, ''))))
  await fc.assert(
    fc.asyncProperty(cut, fc.constantFrom(...METHODS), async (chunks, method) => {
      const { writer, result } = writing(method)
      for await (const _ of parseStream(chunks, writer));
      assert.is(result(), compare(text(Buffer.concat(chunks)), method))
    }),
    { seed: 1, numRuns: 1500 },
  )
  assert.ok(plainSpans > 5000, `${plainSpans}`)
})

test('in subtrees, with parts left out', () => {
  const property = fc.property(
    sources,
    fc.constantFrom(...METHODS),
    fc.nat(),
    fc.nat(),
    fc.nat(),
    (xml, method, a, b, c) => {
      const elements = parse(xml).getElementsByTagNameNS('*', 'e')
      if (elements.length === 0) return
      const [root, excluded] = [a, b].map((index) => elements[index % elements.length])
      const whole = NodeSet.subtree(root.document)
      const sets = [
        NodeSet.subtree(root),
        whole.without(excluded),
        whole.filter(({ order }) => Math.floor(order + c) % 7 > 0),
      ]
      for (const set of sets)
        assert.is(
          text(canonicalize(set, method)),
          nodeByNode((handler) => set.replay(handler), method),
        )
    },
  )
  fc.assert(property, { seed: 2, numRuns: 1000 })
})

test("wherever a large document's chunks end", () => {
  const item = '<a b="1&amp;é" c="2">京&amp;x<d/></a>\r\n<e>y<![CDATA[z]]></e>'
  for (let shift = 0; shift < item.length; shift += 1)
    compare(`<r>${'-'.repeat(shift)}${item.repeat(600)}${'京'.repeat(50 + shift)}</r>`, METHODS[2])
})

test('where a DTD changes what a plain tag means', () => {
  const xml =
    '<!DOCTYPE r [<!ATTLIST a b NMTOKENS #IMPLIED z CDATA "d"><!ENTITY e "<a>x</a>">]><r><a b=" 1  2 ">t</a>&e;<a></a></r>'
  assert.is(compare(xml, METHODS[0], { dtd: true }), '<r><a b="1 2" z="d">t</a><a z="d">x</a><a z="d"></a></r>')
})

test.run()
