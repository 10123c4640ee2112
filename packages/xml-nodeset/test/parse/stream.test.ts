import { Readable } from 'node:stream'
import { setImmediate } from 'node:timers/promises'
import { refuses } from '@xmlseal/test-support'
import { chunkings, documents, encodedRespellings, mutations, respellings } from '@xmlseal/test-support/documents'
import { concatBytes, parse, parseStream, readBytes } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bytewise, eventsOf, recorder, streamed } from '../recorder.js'

test('any chunks give the events of the tree', async () => {
  await fc.assert(
    fc.asyncProperty(documents.chain(encodedRespellings).chain(chunkings), async (chunks) =>
      assert.equal(await streamed(chunks), eventsOf(concatBytes(chunks))),
    ),
    { seed: 1, numRuns: 300 },
  )
})

test('and its refusals, on the same line', async () => {
  const outcome = async (read) => {
    try {
      return await read()
    } catch ({ code, line }) {
      assert.match(code, /^ERR_(XML_MALFORMED|UNSUPPORTED)$/)
      return `${code} ${line}`
    }
  }
  // A CR that is itself the fault is placed before or after its line break, as the chunks fall.
  const changed = documents
    .chain(respellings)
    .chain(mutations)
    .map((xml) => xml.replaceAll('\r', '\n'))
  await fc.assert(
    fc.asyncProperty(
      changed.chain((xml) => chunkings(new TextEncoder().encode(xml))),
      async (chunks) =>
        assert.equal(await outcome(() => streamed(chunks)), await outcome(() => eventsOf(concatBytes(chunks)))),
    ),
    { seed: 2, numRuns: 500 },
  )
})

test('the chunks hand on every byte, and spans lie in their text', async () => {
  await fc.assert(
    fc.asyncProperty(documents.chain(encodedRespellings).chain(chunkings), async (chunks) => {
      const seen = { bytes: [], text: '', settled: 0, starts: [] }
      const startElement = (_, { start }) => seen.starts.push(start) && assert.ok(start >= seen.settled)
      for await (const { bytes, text, settled } of parseStream(chunks, { ...recorder(), startElement })) {
        seen.bytes.push(bytes.slice())
        seen.text += text
        seen.settled = settled
      }
      const { source, documentElement } = parse(concatBytes(chunks))
      assert.ok(Buffer.concat(seen.bytes).equals(Buffer.concat(chunks)))
      assert.is(seen.text, source.text)
      assert.is(seen.starts[0], documentElement.span.start)
      for (const { span } of documentElement.children) assert.ok(seen.starts.includes(span.start))
    }),
    { seed: 3, numRuns: 100 },
  )
})

test('a source is bytes, a list, a Node stream or a web stream, and may reuse its buffer', async () => {
  const xml = Buffer.from('<?xml version="1.0"?><r a="é">€</r>')
  function* reusing() {
    const buffer = new Uint8Array(1)
    for (const byte of xml) yield buffer.fill(byte)
  }
  for (const source of [xml, reusing(), Readable.from(bytewise(xml)), new Blob([xml]).stream()])
    assert.equal(await streamed(source), eventsOf(xml))
  for (const source of ['<r/>', ['<r/>'], null, {}]) await refuses(() => streamed(source), 'ERR_INVALID_ARGUMENT')
  await refuses(() => streamed([]), 'ERR_XML_MALFORMED', /empty/)
})

test('one huge text node arrives in small, whole pieces', async () => {
  for (const [open, close] of [
    ['', ''],
    ['<![CDATA[', ']]>'],
  ]) {
    const text = 'x\u{10000}]'.repeat(200_000)
    const pieces = []
    const handler = { ...recorder(), text: (piece) => pieces.push(piece) }
    for await (const _ of parseStream(Buffer.from(`<r>${open}${text}${close}</r>`), handler));
    assert.ok(pieces.join('') === text)
    assert.ok(pieces.every((piece) => piece.length <= 2 ** 15 && piece.isWellFormed()))
  }
})

/** A document without end, which counts what is taken from it. */
function endless() {
  const state = { taken: 0, closed: false }
  async function* chunks() {
    try {
      for (;;) yield Buffer.from(state.taken++ === 0 ? '<r><a/>' : '<a/>')
    } finally {
      state.closed = true
    }
  }
  return { state, source: chunks() }
}

test('one chunk is read for each that is taken, and leaving closes the source', async () => {
  const { state, source } = endless()
  const chunks = parseStream(source, recorder())
  for (let taken = 0; taken < 5; taken++) {
    await setImmediate()
    assert.is(state.taken, taken)
    await chunks.next()
  }
  await chunks.return()
  await setImmediate()
  assert.ok(state.closed)
})

test('a signal ends the stream with its reason: before, between chunks, and while the source stalls', async () => {
  const reason = Object.assign(new Error('enough'), { code: 'OWN_REASON' })
  const before = endless()
  await refuses(() => streamed(before.source, { signal: AbortSignal.abort(reason) }), 'OWN_REASON')
  assert.is(before.state.taken, 0)

  const between = new AbortController()
  const { state, source } = endless()
  await refuses(async () => {
    for await (const _ of parseStream(source, recorder(), { signal: between.signal })) between.abort(reason)
  }, 'OWN_REASON')
  await setImmediate()
  assert.equal(state, { taken: 1, closed: true })

  const stalling = new AbortController()
  const waiting = readBytes(new ReadableStream(), stalling.signal).next()
  await setImmediate()
  stalling.abort(reason)
  await refuses(() => waiting, 'OWN_REASON')
})

test("a source's own failure comes through, and a source that ends early is malformed", async () => {
  async function* failing() {
    yield Buffer.from('<r/> ')
    throw Object.assign(new Error('gone'), { code: 'EIO' })
  }
  await refuses(() => streamed(failing()), 'EIO')
  await refuses(() => streamed(bytewise('<r><a/>')), 'ERR_XML_MALFORMED', /"r" is closed/)
})

test.run()
