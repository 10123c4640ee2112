// Each shortcut over saxes must be invisible.
import { chunkings, documents, mutations, respellings } from '@xmlseal/test-support/documents'
import fc from 'fast-check'
import { SaxesParser } from 'saxes'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Scanner } from '../../src/saxes/scanner.js'
import { Tokenizer } from '../../src/saxes/tokenizer.js'
import { textOf } from '../../src/source/source-events.js'
import { Utf8Source } from '../../src/source/utf8-source.js'
import { eventsOf, recorder } from '../recorder.js'

const OPTIONS = { position: false, defaultXMLVersion: '1.0', forceXMLVersion: true }

/** All that a tokenizer tells its owner, with the offset at each call, and how far it has settled after each chunk. */
function trace(Class, feed) {
  const events = []
  let text = ''
  const note =
    (name) =>
    (...values) => {
      if (name === 'checkMarkupSize') return
      // Text comes in different pieces, and more or less of it is reported before a fault.
      if (text !== '' && name !== 'refuse') events.push(`text ${text}`)
      text = ''
      if (name === 'attribute') values[1] = values[1].value ?? values[1]
      // Only the shortcuts know what is canonical. The tests of c14n hold them to that.
      events.push(JSON.stringify([name, values, name === 'comment' || tokenizer.offset], ['start', 'end']))
      if (name === 'refuse') throw events
      return name === 'startElement' ? values[0] : ''
    }
  const noting = (fixed) => new Proxy(fixed, { get: (_, name) => fixed[name] ?? note(name) })
  const handler = { text: (piece) => (text += piece), sourceText: (span) => (text += textOf(span)) }
  const tokenizer = new Class(noting({ handler: noting(handler) }), false)
  try {
    feed(tokenizer, () => events.push(`settled ${tokenizer.settled}`))
    tokenizer.close()
  } catch (thrown) {
    if (thrown !== events) throw thrown
  }
  return events
}

/** The scanner takes chunks that end neither inside a character nor after a CR. */
function wholeChunks(chunks) {
  const whole = ['']
  for (const chunk of chunks) {
    whole[whole.length - 1] += chunk
    if (!/[\r\ud800-\udbff]$/.test(whole.at(-1))) whole.push('')
  }
  return whole.map((chunk) => chunk.toWellFormed().replace(/\r$/, '\n'))
}

/** Returns whether the document is refused. */
function compare(cut) {
  const chunks = wholeChunks(cut)
  const inChunks = (read) => (tokenizer, noteSettled) => {
    for (const chunk of chunks) {
      read(tokenizer, chunk)
      noteSettled()
    }
  }
  const expected = trace(
    Tokenizer,
    inChunks((tokenizer, chunk) => tokenizer.read(chunk)),
  )
  assert.equal(
    trace(
      Scanner,
      inChunks((scanner, chunk) => scanner.scan(Utf8Source.fromText(chunk), chunk)),
    ),
    expected,
  )

  // Without the text, saxes reads small windows. A stray "&" is then noticed at another place in the same word.
  const text = chunks.join('')
  const comparable = (events) => events.map((event) => (event.includes('written &amp;') ? 'stray' : event))
  assert.equal(
    comparable(trace(Scanner, (scanner) => scanner.scan(Utf8Source.fromText(text)))),
    comparable(trace(Tokenizer, (tokenizer) => tokenizer.read(text.replace(/\r$/, '\n')))),
  )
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
      '<a b="&#_65;">&#x_41;&#6_;</a>',
      '<a><![CDATA[]_]]></a>',
      '<a><!---_--><!--_--></a>',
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

test('so do elements nested deeply, and markup that is longer than a window', () => {
  const names = Array.from({ length: 200 }, (_, i) => `n${i % 7}`)
  const [starts, ends] = [names.map((name) => `<${name}>`), names.map((name) => `</${name}>`).reverse()]
  assert.not(compare([[...starts, ...ends].join('')]))
  assert.ok(compare([[...starts, ...ends.with(100, '</n0>').with(101, '</n0>')].join('')]))
  const item = '京\r\n😀&amp;]]-'
  for (let shift = 0; shift < Buffer.byteLength(item); shift++) {
    const long = 'x'.repeat(shift) + item.repeat(40)
    assert.not(compare([`<r><?p ${long}?><!--${long}x--><a b ="${long}">&e;${long}</a></r>`]))
  }
})

test('and references at the edges of what XML allows', () => {
  for (const code of [
    0,
    8,
    9,
    0xa,
    0xd,
    0x1f,
    0x20,
    0xd7ff,
    0xd800,
    0xdfff,
    0xfffd,
    0xfffe,
    0x10ffff,
    0x110000,
    2 ** 32 + 65,
  ])
    for (const name of [`#${code}`, `#x${code.toString(16)}`, `#X${code}`, `#${'0'.repeat(20)}${code}`])
      for (const xml of [`<r>&${name};</r>`, `<r a="&${name};"/>`]) compare([xml])
})

test('the scanner takes exactly the bytes that TextDecoder takes, in every place', () => {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  const edges = [0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbd, 0xbe, 0xbf, 0xc0]
  const sequence = fc.tuple(
    fc.constantFrom(0x80, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xf4, 0xf5, 0xff),
    fc.array(fc.constantFrom(...edges), { maxLength: 3 }),
  )
  const places = fc.constantFrom(
    '<r>_</r>',
    '<r a="_"/>',
    '<r><!--_--></r>',
    '<r><![CDATA[_]]></r>',
    '<r_/>',
    '<r><?p _?></r>',
  )
  const outcome = (read) => {
    try {
      return eventsOf(read())
    } catch (error) {
      return error.code
    }
  }
  const property = fc.property(sequence, places, ([first, rest], place) => {
    const [before, after] = place.split('_').map((text) => Buffer.from(text))
    const bytes = Buffer.concat([before, Uint8Array.of(first, ...rest), after])
    const isValid = Buffer.from(bytes.toString()).equals(bytes)
    assert.equal(
      outcome(() => bytes),
      isValid ? outcome(() => decoder.decode(bytes)) : 'ERR_XML_MALFORMED',
    )
  })
  fc.assert(property, { seed: 4, numRuns: 2000 })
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
