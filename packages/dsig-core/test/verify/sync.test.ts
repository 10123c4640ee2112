// The synchronous calls do all that the async ones do, and refuse to wait.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { sign } from '@xmlseal/dsig-core'
import { verifyAllSync, verifySync } from '@xmlseal/dsig-core/sync'
import { signatureMethod } from '@xmlseal/keys'
import { refuses, temporaryFolder } from '@xmlseal/test-support'
import { documents, mutations } from '@xmlseal/test-support/documents'
import { folderResolver } from '@xmlseal/transforms/node'
import { xsltTransform } from '@xmlseal/xslt'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { verify, verifyAll } from '../both-forms.ts'
import { assertCoded, C14N, certificate, ENVELOPED, EXC, key, MORE, newKey, secret, text } from '../support.ts'

const trust = { anchors: certificate }

test('both forms give the same result or the same error, on generated and on altered documents', async () => {
  const ec = newKey()
  const ways = fc.constantFrom(
    [{ secret }, { secret }],
    [{ key: ec, keyInfo: { keyValue: true } }, { insecureEmbeddedKey: true }],
    [
      { key: ec, objects: [{ manifest: [{ uri: '#o' }] }, { id: 'o', text: 't' }] },
      { key: ec, checkManifests: true },
    ],
    [{ key: ec, references: [{ uri: '', transforms: [ENVELOPED, { xpath: 'not(self::text())' }] }] }, { key: ec }],
    [{ key, certificates: certificate, keyInfo: { issuerSerial: true } }, { trust }],
  )
  const counts = { accepted: 0, refused: 0 }
  const property = fc.asyncProperty(
    documents,
    ways,
    fc.constantFrom(EXC, C14N),
    fc.integer(),
    async (xml, [signing, verifying], canonicalizationMethod, seed) => {
      const signed = await sign(xml, { ...signing, canonicalizationMethod })
      await verifyAll(signed, verifying)
      for (const mutant of fc.sample(mutations(signed), { seed, numRuns: 8 }))
        await verify(mutant, verifying).then(
          () => counts.accepted++,
          (error) => {
            // A difference between the forms arrives as a failed assertion.
            if (error.code === 'ERR_ASSERTION') throw error
            assertCoded(error)
            counts.refused++
          },
        )
    },
  )
  await fc.assert(property, { seed: 13, numRuns: 40 * Number(process.env.XMLSEAL_RUNS ?? 1), endOnFailure: true })
  assert.ok(counts.accepted > 3 && counts.refused > 100, JSON.stringify(counts))
})

test('the result itself is returned, under trust too', async () => {
  const signed = await sign('<r>1</r>', { key, certificates: certificate })
  const { references, chain } = verifySync(signed, { trust })
  assert.equal([text(references[0].bytes), chain.length], ['<r>1</r>', 1])
  assert.is(verifyAllSync(signed, { key: certificate }).length, 1)
  await refuses(() => verifySync(signed.replace('>1<', '>2<'), { trust }), 'ERR_DIGEST_MISMATCH')
})

test('resolvers, XPointer and XSLT run without waiting', async () => {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'd.xml'), '<d>tea</d>')
  const stylesheet =
    '<xsl:stylesheet xmlns:xsl="http://www.w3.org/1999/XSL/Transform" version="1.0"><xsl:output method="text"/></xsl:stylesheet>'
  const references = [
    { uri: 'd.xml', transforms: [{ algorithm: xsltTransform.uri, xml: stylesheet }] },
    { uri: '#xpointer(//a)' },
  ]
  const options = { secret, transforms: [xsltTransform], resolve: folderResolver(folder) }
  const signed = await sign('<r><a/></r>', { ...options, references })
  for (const resolve of [options.resolve, () => Buffer.from('<d>tea</d>'), () => ['<d>', 'tea</d>'].map(Buffer.from)])
    assert.equal(
      verifySync(signed, { ...options, resolve }).references.map(({ bytes }) => text(bytes)),
      ['tea', '<a></a>'],
    )
})

test('a promise from any callback is refused, naming the async call, and never passes for an answer', async () => {
  const data = Buffer.from('d')
  const own = { uri: 'urn:own', apply: (input) => input }
  const usual = { key, resolve: () => data, transforms: [own] }
  const references = [{ uri: 'd', transforms: [own.uri] }]
  const signed = await sign('<r/>', { ...usual, certificates: certificate, references })
  const inManifest = await sign('<r/>', { ...usual, objects: [{ manifest: references }] })
  const method = signatureMethod(`${MORE}rsa-sha256`)
  async function* chunks() {
    yield data
  }
  for (const [xml, options] of [
    [signed, { resolve: async () => data }],
    [signed, { resolve: () => Promise.reject(new Error('late')) }],
    [signed, { resolve: chunks }],
    [inManifest, { resolve: async () => data, checkManifests: true }],
    [signed, { transforms: [{ ...own, apply: async (input) => input }] }],
    [signed, { key: undefined, resolveKey: async () => key }],
    [signed, { key: undefined, trust: async () => trust }],
    [signed, { key: [key, certificate], signatureMethods: [{ ...method, verify: async () => false }] }],
  ]) {
    await refuses(() => verifySync(xml, { ...usual, ...options }), 'ERR_INVALID_ARGUMENT', /Use verify\b/)
    await refuses(() => verifyAllSync(xml, { ...usual, ...options }), 'ERR_INVALID_ARGUMENT', /Use verifyAll\b/)
  }
  assert.ok(verifySync(signed, { ...usual, signatureMethods: [{ ...method }] }))
})

test.run()
