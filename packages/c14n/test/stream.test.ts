import { createHash } from 'node:crypto'
import { setImmediate } from 'node:timers/promises'
import { C14N, C14N_11_WITH_COMMENTS, canonicalize, canonicalizeStream, EXCLUSIVE_C14N } from '@xmlseal/c14n'
import { refuses } from '@xmlseal/test-support'
import { chunkings, documents, encodedRespellings } from '@xmlseal/test-support/documents'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

async function collected(source, options) {
  const chunks = []
  for await (const chunk of canonicalizeStream(source, options)) chunks.push(chunk)
  return Buffer.concat(chunks).toString()
}

/** `piece` many times inside a root, with a count of the bytes that have been taken. */
function repeating(piece, times) {
  const bytes = Buffer.from(piece)
  const source = {
    taken: 0,
    async *[Symbol.asyncIterator]() {
      yield Buffer.from('<r>')
      for (let left = times; left > 0; left--) {
        source.taken += bytes.length
        yield bytes
      }
      yield Buffer.from('</r>')
    },
  }
  return source
}

test("any chunks give the tree's result", async () => {
  const methods = fc.constantFrom(
    { algorithm: C14N },
    { algorithm: C14N_11_WITH_COMMENTS },
    { algorithm: EXCLUSIVE_C14N },
    { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['#default', 'a'] },
  )
  await fc.assert(
    fc.asyncProperty(documents.chain(encodedRespellings).chain(chunkings), methods, async (chunks, method) =>
      assert.is(await collected(chunks, method), Buffer.from(canonicalize(Buffer.concat(chunks), method)).toString()),
    ),
    { seed: 1, numRuns: 300 },
  )
})

test('one huge text node goes out as it comes in, and no faster than it is taken', async () => {
  const piece = '&lt;é\u{10000}x'.repeat(1000)
  const source = repeating(piece, 1000)
  const [actual, expected] = [createHash('sha256'), createHash('sha256')]
  let written = 0
  for await (const chunk of canonicalizeStream(source)) {
    written += chunk.length
    actual.update(chunk)
    await setImmediate()
    assert.ok(source.taken - written < 2 ** 16)
  }
  assert.is(actual.digest('hex'), expected.update(`<r>${piece.repeat(1000)}</r>`).digest('hex'))
})

test('nothing of one chunk is held back for the next', async () => {
  const source = repeating(`text<!--${'x'.repeat(2000)}-->`, 50)
  const takenAt = new Set()
  for await (const _ of canonicalizeStream(source)) takenAt.add(source.taken)
  assert.ok(takenAt.size >= 50, `${takenAt.size}`)
})

test('a signal stops it', async () => {
  const controller = new AbortController()
  const source = repeating('x'.repeat(10_000), 1000)
  await refuses(async () => {
    for await (const _ of canonicalizeStream(source, { signal: controller.signal })) controller.abort({ code: 'OWN' })
  }, 'OWN')
  assert.ok(source.taken < 2 ** 16)
})

test('a late fault throws, and the options reach the parser', async () => {
  await refuses(() => collected([Buffer.from(`<r>${'x'.repeat(1e5)}</r><r/>`)]), 'ERR_XML_MALFORMED', /second root/)
  const xml = Buffer.from('<!DOCTYPE r [<!ENTITY e "<a/>">]><r>&e;</r>')
  assert.is(await collected(xml, { dtd: true }), '<r><a></a></r>')
  await refuses(() => collected(xml), 'ERR_NOT_ALLOWED')
  await refuses(() => collected(xml, { dtd: true, limits: { depth: 1 } }), 'ERR_LIMIT', /depth/)
})

test('output is bounded, in all and for each chunk, but a long tag pays for itself', async () => {
  const options = { algorithm: EXCLUSIVE_C14N, limits: { outputRatio: 2 } }
  const inScope = (content) => `<m xmlns:p="urn:${'x'.repeat(1000)}">${content}</m>`
  await refuses(() => collected(repeating(inScope('<p:a/>'.repeat(50)), 100), options), 'ERR_LIMIT', /outputRatio/)
  const burst = Buffer.from(`<r>${'x'.repeat(2 ** 22)}${inScope('<p:a/>'.repeat(3000))}</r>`)
  await refuses(() => collected(burst, options), 'ERR_LIMIT', /outputRatio/)
  const long = `<r a="${'x'.repeat(2 ** 22)}"></r>`
  assert.ok((await collected(Buffer.from(long), options)) === long)
})

test('the options are those at the call', async () => {
  const options = { algorithm: EXCLUSIVE_C14N, inclusivePrefixes: [] }
  const chunks = canonicalizeStream([Buffer.from('<r xmlns:p="u:p"/>')], options)
  options.inclusivePrefixes.push('p')
  options.algorithm = C14N
  assert.is(Buffer.from((await chunks.next()).value).toString(), '<r></r>')
})

test.run()
