// Each shortcut over saxes must be invisible.
import { chunkings, documents, mutations, respellings } from '@xmlseal/test-support/documents'
import fc from 'fast-check'
import { SaxesParser } from 'saxes'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Scanner } from '../../src/saxes/scanner.js'
import { Tokenizer } from '../../src/saxes/tokenizer.js'
import { eventsOf, recorder } from '../recorder.js'

const OPTIONS = { position: false, defaultXMLVersion: '1.0', forceXMLVersion: true }

/** All that a tokenizer tells its owner, with the offset at each call, and how far it has settled after each chunk. */
function trace(Class, chunks) {
  const events = []
  const note =
    (name) =>
    (...values) => {
      // Only the shortcuts know what is plain, and give text a span. The tests of c14n hold them to that.
      const shared = values.slice(0, name === 'text' ? 1 : 2)
      events.push(JSON.stringify([name, shared, tokenizer.offset], ['start', 'end']))
      if (name === 'refuse') throw events
      return ''
    }
  const noting = (fixed) => new Proxy(fixed, { get: (_, name) => fixed[name] ?? note(name) })
  const tokenizer = new Class(noting({ handler: noting({}) }), false)
  try {
    for (const chunk of chunks) {
      tokenizer.read(chunk)
      events.push(`settled ${tokenizer.settled}`)
    }
    tokenizer.close()
  } catch (thrown) {
    if (thrown !== events) throw thrown
  }
  return events
}

function compare(chunks) {
  const expected = trace(Tokenizer, chunks)
  assert.equal(trace(Scanner, chunks), expected)
  return expected.at(-1).startsWith('["refuse"')
}

const spelt = documents.chain(respellings)
const wholeOrCut = (xml) => fc.oneof(fc.constant([xml]), chunkings(xml))

test('well-formed documents give the same events', () => {
  fc.assert(
    fc.property(spelt.chain(wholeOrCut), (chunks) => !compare(chunks)),
    { seed: 1, numRuns: 400 },
  )
})

test('changed documents give the same events and refusals', () => {
  let refused = 0
  fc.assert(
    fc.property(spelt.chain(mutations).chain(wholeOrCut), (chunks) => {
      if (compare(chunks)) refused++
    }),
    { seed: 2, numRuns: 1500 },
  )
  assert.ok(refused > 500 && refused < 1400, `${refused}`)
})

test('so does each character at the edge of a class, in each place', () => {
  const edges = [0x2028, 0xd7ff, 0xe000, 0xfffd, 0xfffe, 0xffff, 0x10000, 0xf0000]
  for (const code of [...Array(0x100).keys(), ...edges])
    for (const place of [
      '<a_b/>',
      '<_/>',
      '<a b_c=""/>',
      '<a b="c_d"/>',
      "<a b='_'/>",
      '<a>b_c</a>',
      '<a>]]_></a>',
      '<a></a_>',
      '<a_b=""/>',
      '<a b=""_c=""/>',
      '<a b=_c_/>',
      '<a/_>',
      '<a b="&amp_">&amp_</a>',
    ])
      compare([`<r>é${place.replace('_', () => String.fromCodePoint(code))}<z y='ü'>x</z></r>`])
})

test('and "]]>" wherever it is cut', () => {
  for (const xml of ['<a>x]]></a>', '<a>]]x></a>', '<a>]x]></a>', '<a>x]]]></a>'])
    for (let cut = 0; cut < xml.length; cut++) compare([xml.slice(0, cut), xml.slice(cut)])
})

test('and a tag wherever it is cut, among characters of every length', () => {
  const xml = `<r>é<a b="京&amp;é" c='😀' d="é&lt;"\r\n e="é'"/>😀&amp;京<f>\uff0cé</f >\r\n<g h="1"></g><é/>x<\r</r>`
  for (let cut = 1; cut < xml.length; cut++) assert.ok(compare([xml.slice(0, cut), xml.slice(cut)]))
  assert.ok(compare([xml.slice(0, xml.lastIndexOf('</r>'))]))
})

test('names that share a hash stay apart', () => {
  // "Aa" and "BB" are equal under a hash that multiplies by 31.
  const names = [
    'Aa',
    'BB',
    'AaBB',
    'BBAa',
    'x'.repeat(64),
    'x'.repeat(65),
    ...Array.from({ length: 3000 }, (_, i) => `n${i}`),
  ]
  assert.not(compare([`<r>${[...names, ...names].map((name) => `<${name} ${name}=""></${name}>`).join('')}</r>`]))
})

test('so do elements nested deeply, and a chunk too long to be mirrored at once', () => {
  const names = Array.from({ length: 200 }, (_, i) => `n${i % 7}`)
  const [starts, ends] = [names.map((name) => `<${name}>`), names.map((name) => `</${name}>`).reverse()]
  assert.not(compare([[...starts, ...ends].join('')]))
  assert.ok(compare([[...starts, ...ends.with(100, '</n0>').with(101, '</n0>')].join('')]))
  const item = '<a b="京&amp;">é\r\n</a>'
  for (let shift = 0; shift < Buffer.byteLength(item); shift++)
    assert.not(compare([`<r>${'-'.repeat(99_000 + shift)}${item.repeat(100)}</r>`]))
})

/** The events that plain saxes gives, in the recorder's form. */
function plainEvents(xml) {
  const { events, text, comment, processingInstruction, endElement } = recorder()
  const parser = new SaxesParser(OPTIONS)
  const inRoot = (value) => value && parser.tags.length > 0 && text(value)
  parser.on('text', inRoot)
  parser.on('cdata', inRoot)
  parser.on('comment', comment)
  parser.on('processinginstruction', ({ target, body }) => processingInstruction(target, body))
  parser.on('closetag', endElement)
  parser.on('opentag', ({ name, attributes }) => {
    const all = Object.entries(attributes).map(([key, value]) => `${key === 'xmlns' ? 'xmlns:' : key}=${value}`)
    const isDeclaration = (attribute) => attribute.startsWith('xmlns:')
    events.push([`<${name}`, ...all.filter(isDeclaration), ...all.filter((item) => !isDeclaration(item))])
  })
  parser.write(xml).close()
  return events
}

test('the whole parser accepts nothing that saxes refuses, and refuses more only for reasons of its own', () => {
  const OWN = /prefix|not a valid name|colon in its name|white space must follow/
  fc.assert(
    fc.property(spelt.chain(mutations), (xml) => {
      const [ours, plain] = [eventsOf, plainEvents].map((read) => {
        try {
          return read(xml)
        } catch (error) {
          return error
        }
      })
      if (Array.isArray(ours)) assert.equal(ours, plain)
      else if (Array.isArray(plain)) assert.match(ours.message, OWN)
      else assert.is(ours.code, 'ERR_XML_MALFORMED')
    }),
    { seed: 3, numRuns: 1000 },
  )
})

test.run()
