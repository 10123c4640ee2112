// Holds the table in docs/streaming.md, of when verifyStream needs only one pass, to what it does.
import { EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { SHA512 } from '@xmlseal/digest'
import { sign, verify, verifyStream } from '@xmlseal/dsig-core'
import { refuses } from '@xmlseal/test-support'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { C14N, ENVELOPED, EXC, repeat, SHA256, secret } from '../support.js'
import { counted, PADDING, pieces, summary } from './sources.js'

async function passesFor(xml, options = {}) {
  const source = counted(xml)
  const expected = summary(await verify(xml, { secret, ...options }))
  assert.equal(summary(await verifyStream(source, { secret, ...options })), expected)
  if (source.passes === 2)
    await refuses(() => verifyStream(pieces(xml), { secret, ...options }), 'ERR_UNSUPPORTED', /read twice/)
  return source.passes
}

const mostly = (usual, ...others) => fc.constantFrom(usual, usual, usual, ...others)

test('the table is true of generated documents', async () => {
  const cases = fc.record({
    isLate: mostly(true, false),
    uri: fc.constantFrom('', '#xpointer(/)', '#root', '#child', '#alias', "#xpointer(id('child'))", '#deep'),
    parent: fc.constantFrom('#root', '#child', '#deep'),
    method: mostly(EXC, EXCLUSIVE_C14N_WITH_COMMENTS, C14N, { algorithm: EXC, inclusivePrefixes: ['p'] }),
    digestMethod: mostly(SHA256, SHA512),
    signsOwnParts: fc.boolean(),
    hasOther: fc.boolean(),
  })
  const seen = new Set()
  const property = fc.asyncProperty(cases, async (given) => {
    const { isLate, uri, parent, method, digestMethod, signsOwnParts, hasOther } = given
    const child = '<a Id="child" ID="alias"><!--c--><b Id="deep"/></a>'
    let xml = `<r xmlns:p="urn:p" Id="root">${isLate ? PADDING + child : child + PADDING}</r>`
    if (hasOther) xml = await sign(xml, { secret, target: '#deep', placement: 'first' })
    const own = { objects: [{ manifest: [{ uri: 'data' }] }], keyInfo: { keyName: 'k' }, signKeyInfo: true }
    const references = [{ uri, transforms: [ENVELOPED, method] }]
    const place = { parent, placement: isLate ? 'last' : 'first', id: 'mine' }
    const resolve = () => new Uint8Array(1)
    xml = await sign(xml, { secret, resolve, references, digestMethod, ...place, ...(signsOwnParts && own) })

    const isDefault = method === EXC || (method === EXCLUSIVE_C14N_WITH_COMMENTS && !uri.includes('xpointer'))
    const expected = !isLate || (isDefault && digestMethod === SHA256 && uri !== '#deep') ? 1 : 2
    assert.is(await passesFor(xml, hasOther ? { signature: isLate ? 1 : 0 } : {}), expected)
    seen.add(`${isLate} ${expected}`)
  })
  await fc.assert(property, { seed: 5, numRuns: 40, endOnFailure: true })
  assert.is(seen.size, 3)
})

test('a signature is early when its first Object is, however long that is', async () => {
  const xml = await sign(`<r>${PADDING}</r>`, { secret, form: 'enveloping', digestMethod: SHA512 })
  assert.is(await passesFor(xml), 1)
  const spoiled = xml.replace('</ds:Signature>', '<x/>$&')
  await refuses(() => verifyStream(pieces(spoiled), { secret }), 'ERR_SIGNATURE_MALFORMED')
})

test('an early signature inside the Object of one that ends late needs one pass', async () => {
  const inner = await sign('<a Id="a"/>', { secret, target: '#a', digestMethod: SHA512 })
  const xml = await sign(`<r>${inner}${PADDING}</r>`, { secret, form: 'enveloping' })
  assert.is(await passesFor(xml, { signature: 1 }), 1)
  assert.is(await passesFor(xml, { signature: ({ parent }) => parent.localName === 'a' }), 1)
})

test('a late signature needs one pass for a target among the first 10,000 ids', async () => {
  const xml = `<r>${repeat(10_001, (n) => `<a Id="a${n}"/>`)}${PADDING}</r>`
  assert.is(await passesFor(await sign(xml, { secret, target: '#a9999', parent: '/r' })), 1)
  assert.is(await passesFor(await sign(xml, { secret, target: '#a10000', parent: '/r' })), 2)
})

test('a predicate that chooses among late signatures may need a second pass, where an index does not', async () => {
  const xml = await sign(await sign(`<r>${PADDING}</r>`, { secret }), { secret })
  assert.is(await passesFor(xml, { signature: 1 }), 1)
  assert.is(await passesFor(xml, { signature: (_, index) => index === 1 }), 2)
})

test('a late signature whose target is gone is refused in one pass', async () => {
  const xml = await sign(`<r>${PADDING}<a Id="a"/></r>`, { secret, target: '#a' })
  await refuses(() => verifyStream(pieces(xml.replace('Id="a"', '')), { secret }), 'ERR_UNRESOLVED')
})

test('a guess that fails does not refuse the document', async () => {
  const swelling = `<s xmlns:p="urn:${'x'.repeat(9000)}">${'<p:a/>'.repeat(5000)}</s>`
  const signed = (rest) => sign(`<r>${rest}${PADDING}<a Id="a"/></r>`, { secret, target: '#a' })
  assert.is(await passesFor(await signed('<s xmlns="local"/>')), 1)
  assert.is(await passesFor(await signed(swelling)), 1)
})

test('output that outgrows the input so far is judged against the whole input in a second pass', async () => {
  const swelling = `<s xmlns:p="urn:${'x'.repeat(9000)}">${'<p:a/>'.repeat(400)}</s>`
  const limits = { outputRatio: 3 }
  const xml = await sign(`<r>${swelling}${PADDING}${PADDING}</r>`, { secret, placement: 'first' })
  const source = counted(xml)
  assert.equal(summary(await verifyStream(source, { secret, limits })), summary(await verify(xml, { secret, limits })))
  assert.is(source.passes, 2)
  await refuses(() => verifyStream(pieces(xml), { secret, limits }), 'ERR_LIMIT', /outputRatio/)
  await refuses(() => verifyStream(source, { secret, limits: { outputRatio: 2 } }), 'ERR_LIMIT', /outputRatio/)
})

test.run()
