// What holds for any document, on generated ones. XMLSEAL_RUNS multiplies the number of runs.
import { X509Certificate } from 'node:crypto'
import { canonicalize } from '@xmlseal/c14n'
import { sign, verify } from '@xmlseal/dsig-core'
import { needs } from '@xmlseal/test-support'
import { documents, encodedRespellings, mutations, respellings } from '@xmlseal/test-support/documents'
import { xmlsecVerify } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertCoded, C14N, C14N11, certificate, DSIG, EXC, key, secret, streamed, text } from '../support.ts'

const holds = (runs, ...parts) =>
  fc.assert(fc.asyncProperty(...parts), {
    seed: 5,
    numRuns: runs * Number(process.env.XMLSEAL_RUNS ?? 1),
    endOnFailure: true,
  })

const choices = fc.record({
  canonicalizationMethod: fc.constantFrom(EXC, C14N, C14N11, `${EXC}WithComments`, `${C14N}#WithComments`),
  prefix: fc.constantFrom('ds', '', 'a'),
  placement: fc.constantFrom('first', 'last'),
  at: fc.option(fc.nat(), { freq: 3 }),
})

const elementsOf = ({ children }) => children.flatMap((child) => [child, ...elementsOf(child)])

/** Signs the document, or one of its elements. */
function signed(xml, { at, ...options }, keys = { secret }) {
  const target = (document) => elementsOf(document).at(at % elementsOf(document).length)
  return sign(xml, { ...keys, ...options, target: at === null ? undefined : target })
}

const draw = (arbitrary, seed, numRuns) => fc.sample(arbitrary, { seed, numRuns })
const contentOf = ({ references }) => references.map(({ bytes }) => text(bytes))

test('a signature survives any respelling that keeps the meaning', () =>
  holds(80, documents, choices, fc.integer(), async (xml, options, seed) => {
    const output = await signed(xml, options)
    const content = contentOf(await verify(output, { secret }))
    const [[asText], [asBytes]] = [draw(respellings(output), seed, 1), draw(encodedRespellings(output), seed, 1)]
    for (const other of [asText, asBytes]) assert.equal(contentOf(await verify(other, { secret })), content)
    await streamed(asBytes, { secret })
  }))

needs(test, 'xmlsec1')('xmlsec1 accepts our signature on any document, in any spelling', () =>
  holds(25, documents.chain(encodedRespellings), choices, async (xml, options) => {
    assert.is(xmlsecVerify(await signed(xml, options, { key }), { key }), 'valid')
  }),
)

/** Moves, copies, drops or wraps an element, so that many results are still well-formed. */
const rearrangements = (xml) =>
  fc
    .tuple(fc.noBias(fc.nat()), fc.noBias(fc.nat()), fc.constantFrom('move', 'copy', 'drop', 'wrap'))
    .map(([from, to, how]) => {
      const spans = elementsOf(parse(xml)).map(({ span }) => span)
      const { start, end } = spans[from % spans.length]
      const [part, place] = [xml.slice(start, end), spans[to % spans.length].contentEnd]
      if (how === 'wrap') return `${xml.slice(0, start)}<w>${part}</w>${xml.slice(end)}`
      const rest = how === 'copy' ? xml : xml.slice(0, start) + xml.slice(end)
      const at = how === 'copy' || place <= start ? place : Math.max(start, place - part.length)
      return how === 'drop' ? rest : rest.slice(0, at) + part + rest.slice(at)
    })

const outcome = (action) => action.catch((error) => void assertCoded(error))

test('after any mutation, verify rejects with a coded error or returns exactly what was signed', async () => {
  const counts = { accepted: 0, refused: 0 }
  await holds(50, documents, choices, fc.integer(), async (xml, options, seed) => {
    const output = await signed(xml, options)
    const content = contentOf(await verify(output, { secret }))
    for (const mutant of [...draw(mutations(output), seed, 10), ...draw(rearrangements(output), seed, 10)]) {
      const result = await outcome(verify(mutant, { secret }))
      counts[result ? 'accepted' : 'refused']++
      assert.is((await outcome(streamed(mutant, { secret })))?.coversDocument, result?.coversDocument, mutant)
      if (result) assert.equal(contentOf(result), content)
      if (result?.coversDocument) assert.is(meaningOf(mutant), meaningOf(output))
    }
  })
  assert.ok(counts.accepted > 25 && counts.refused > 500, JSON.stringify(counts))
})

/** The root element without its Signature, its comments, and the namespaces that it does not use. */
function meaningOf(xml) {
  const { start, end } = parse(xml).getElementsByTagNameNS(DSIG, 'Signature')[0].span
  return text(canonicalize(parse(xml.slice(0, start) + xml.slice(end)).documentElement, { algorithm: EXC }))
}

test('the same holds where the key comes from KeyInfo, with filters and manifests', async () => {
  const filters = [{ filter: 'subtract', xpath: "id('b')" }]
  const output = await sign('<r><a Id="a">1</a><b Id="b">2</b></r>', {
    ...{ key, certificates: certificate, pss: {} },
    keyInfo: { keyName: 'k', keyValue: true, issuerSerial: true, subjectName: true, digest: true },
    references: [{ uri: '#xpointer(/)', transforms: [{ xpath: 'not(ancestor-or-self::ds:Signature)' }, { filters }] }],
    objects: [{ manifest: [{ uri: '#a' }] }, { data: Buffer.from('data') }],
  })
  const at = new Date(new X509Certificate(certificate).validFrom)
  const options = { trust: { anchors: certificate, at }, checkManifests: true }
  const content = contentOf(await verify(output, options))
  await holds(500, fc.oneof(mutations(output), rearrangements(output)), async (mutant) => {
    const result = await outcome(verify(mutant, options))
    if (result) assert.equal(contentOf(result), content)
  })
})

test.run()
