import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { Output } from '../../src/output/output.js'
import { IN_ATTRIBUTE, IN_TEXT } from '../../src/rules/writer.js'

function written(pieces, special) {
  const chunks = []
  const output = new Output((chunk) => chunks.push(Buffer.from(chunk)))
  for (const piece of pieces) special ? output.writeEscaped(piece, special) : output.write(piece)
  output.flush()
  return Buffer.concat(chunks)
}

test('long text is written as its characters are one by one, wherever the buffer ends', () => {
  const run = fc.tuple(fc.constantFrom('a', 'é', '京', '😀'), fc.nat(40_000), fc.constantFrom('', '', ...'&<>"\t\n\r'))
  const texts = fc.array(
    run.map(([character, count, last]) => character.repeat(count) + last),
    { maxLength: 4 },
  )
  const property = fc.property(texts, fc.constantFrom(IN_TEXT, IN_ATTRIBUTE, undefined), (pieces, escapes) => {
    assert.ok(written(pieces, escapes).equals(written([...pieces.join('')], escapes)))
  })
  fc.assert(property, { seed: 7, numRuns: 100 })
})

test('a sink may write another document', () => {
  const seen = []
  const output = new Output((chunk) => seen.push(written(['inner']).toString(), Buffer.from(chunk).toString()))
  for (const piece of ['first', 'second']) {
    output.write(piece)
    output.flush()
  }
  assert.equal(seen, ['inner', 'first', 'inner', 'second'])
})

test('a sink sees nothing of an earlier document, and cannot spoil a later one', () => {
  const flushTo = (sink) => {
    const output = new Output(sink)
    output.write('x')
    output.flush()
  }
  written(['an earlier secret'])
  let seen = ''
  flushTo(({ buffer }) => {
    seen = Buffer.from(buffer).toString().replaceAll('\0', '')
  })
  assert.is(seen, 'x')
  assert.throws(() => flushTo(({ buffer }) => structuredClone(buffer, { transfer: [buffer] })), /detached/)
  assert.is(written(['later']).toString(), 'later')
})

test.run()
