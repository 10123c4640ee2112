// What a reference digests, against xmlsec1 and the JDK.
import { createHash } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { C14N, C14N_11, C14N_WITH_COMMENTS, EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { needs, run, temporaryFolder } from '@xmlseal/test-support'
import { documents } from '@xmlseal/test-support/documents'
import { ENVELOPED_SIGNATURE, ReferenceProcessor } from '@xmlseal/transforms'
import { parse } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CASES, DOCUMENT, FILES } from './cases.js'
import { referencesOf, signature } from './support.js'

const cwd = temporaryFolder()
for (const [name, bytes] of Object.entries({ ...FILES, secret: Buffer.alloc(32) }))
  writeFileSync(join(cwd, name), bytes)

function saved(xml, index) {
  writeFileSync(join(cwd, `${index}.xml`), xml)
  return `${index}.xml`
}

/** Each gives the digests of each document's references. */
const PEERS = {
  xmlsec1: (templates) =>
    templates.map(saved).map((file) => {
      // To xmlsec1 a relative URI is remote. No case has any other.
      const flags = '--hmackey secret --id-attr:Id a --id-attr:Id data --enabled-reference-uris empty,same-doc,remote'
      const signed = run('xmlsec1', ['--sign', ...flags.split(' '), file], { cwd }).toString()
      return Array.from(signed.matchAll(/<ds:DigestValue>([^<]*)/g), ([, value]) => value)
    }),
  java: (templates) =>
    run('java', [fileURLToPath(new URL('Digests.java', import.meta.url)), ...templates.map(saved)], { cwd })
      .toString()
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' ')),
}

async function compare(peer, inputs) {
  const templates = inputs.map(([xml, references]) => xml.replace('§', () => signature(...references)))
  const digests = PEERS[peer](templates)
  for (const [index, template] of templates.entries()) {
    const document = parse(template)
    const processor = new ReferenceProcessor(document, { resolve: (uri) => FILES[uri] })
    for (const [number, reference] of referencesOf(document).entries()) {
      const { octets } = await processor.process(reference)
      const [xml, references] = inputs[index]
      const described = `${JSON.stringify([xml, references[number]])} gives ${Buffer.from(octets)}`
      assert.is(createHash('sha256').update(octets).digest('base64'), digests[index][number], described)
    }
  }
}

const casesFor = (peer) => CASES.filter(([, , , lacking = '']) => !lacking.includes(peer)).map(([, steps]) => steps)

const OF_ELEMENTS = [
  'ancestor-or-self::*[@Id]',
  'count(ancestor::*) mod 2 = 0',
  'count(ancestor::*) mod 3 != 1',
  'string-length(name()) != 1',
  "namespace-uri() = ''",
  'not(@xml:*)',
  'namespace::a',
]
const DROPPED = [
  'false()',
  'self::text()',
  "name() = 'Id'",
  "count(. | ../@*) = count(../@*) and namespace-uri() = 'urn:a'",
]
const PATHS = ['/w/*', '/w/*/*', '/w/*/*/*[1]', '//*[@Id]', '//*[not(*)]', '//text()', '//@Id', '/w/*/*[2]']
const filter = fc.record({
  filter: fc.constantFrom('intersect', 'subtract', 'union'),
  xpath: fc.constantFrom(...PATHS),
})

// The subsets keep clear of three places where xmlsec1 departs from the specifications:
// - It takes comments and instructions for top-level ones unless the root element is in the subset.
// - It writes namespace nodes and xml: attributes that are not in the subset. The public vectors cover those.
// - Its union reaches outside the input, so the enveloped transform comes after it.
const selections = fc.oneof(
  fc
    .tuple(
      fc.subarray(OF_ELEMENTS, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(' and ', ' or '),
      fc.constantFrom(...DROPPED),
    )
    .map(([tests, joint, dropped]) => `ancestor-or-self::*[1][self::w or ${tests.join(joint)}] and not(${dropped})`)
    .map((xpath) => [ENVELOPED_SIGNATURE, { xpath }]),
  fc
    .array(filter, { minLength: 1, maxLength: 3 })
    .map((filters) => [
      { filters },
      ENVELOPED_SIGNATURE,
      { xpath: 'not(self::comment() | self::processing-instruction())' },
    ]),
)
const methods = fc.constantFrom(C14N, C14N_WITH_COMMENTS, C14N_11, EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS, {
  algorithm: EXCLUSIVE_C14N,
  inclusivePrefixes: ['#default', 'a', 'B'],
})
const references = fc.tuple(selections, methods).map(([steps, method]) => ['#xpointer(/)', ...steps, method])
const withPlace = documents.map((xml) => `<w>${xml}§</w>`)
const generated = fc.tuple(withPlace, fc.array(references, { minLength: 12, maxLength: 12 }))

needs(test, 'xmlsec1')('xmlsec1 digests the same octets in the listed cases', () =>
  compare('xmlsec1', [[DOCUMENT, casesFor('xmlsec1')]]),
)

needs(test, 'java')('so does the JDK', () => compare('java', [[DOCUMENT, casesFor('jdk')]]))

needs(test, 'xmlsec1')('xmlsec1 does for generated subsets of generated documents', () =>
  compare('xmlsec1', fc.sample(generated, { seed: 1, numRuns: 40 })),
)

test.run()
