// Generated documents, against libxml2.
import {
  C14N,
  C14N_11,
  C14N_11_WITH_COMMENTS,
  C14N_WITH_COMMENTS,
  canonicalize,
  EXCLUSIVE_C14N,
  EXCLUSIVE_C14N_WITH_COMMENTS,
} from '@xmlseal/c14n'
import { documents, encodedRespellings, mutations, respellings } from '@xmlseal/test-support/documents'
import { parse, XmlError } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { XmlC14NMode, XmlDocument } from 'libxml2-wasm'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const { XML_C14N_1_0, XML_C14N_1_1, XML_C14N_EXCLUSIVE_1_0 } = XmlC14NMode
const MODES = [
  [C14N, XML_C14N_1_0, false],
  [C14N_WITH_COMMENTS, XML_C14N_1_0, true],
  [C14N_11, XML_C14N_1_1, false],
  [C14N_11_WITH_COMMENTS, XML_C14N_1_1, true],
  [EXCLUSIVE_C14N, XML_C14N_EXCLUSIVE_1_0, false],
  [EXCLUSIVE_C14N_WITH_COMMENTS, XML_C14N_EXCLUSIVE_1_0, true],
]
const prefixLists = fc.subarray(['#default', 'a', 'B', 'é', 'unused'])
const text = (bytes) => Buffer.from(bytes).toString()

function withLibxml2(bytes, use) {
  const document = XmlDocument.fromBuffer(bytes)
  try {
    return use(document)
  } finally {
    document.dispose()
  }
}

function compareInEachMode(ours, theirs, prefixes) {
  for (const [algorithm, mode, withComments] of MODES) {
    const inclusivePrefixes = mode === XML_C14N_EXCLUSIVE_1_0 ? prefixes : []
    assert.is(
      text(canonicalize(ours, { algorithm, inclusivePrefixes })),
      theirs.canonicalizeToString({ mode, withComments, inclusiveNamespacePrefixes: inclusivePrefixes }),
      algorithm,
    )
  }
}

test('a document in any spelling and encoding has the same canonical forms', () => {
  fc.assert(
    fc.property(documents.chain(encodedRespellings), prefixLists, (bytes, prefixes) =>
      withLibxml2(bytes, (theirs) => compareInEachMode(parse(bytes), theirs, prefixes)),
    ),
    { seed: 1, numRuns: 400 },
  )
})

test('so has an element in its context', () => {
  fc.assert(
    fc.property(documents, fc.nat(), prefixLists, (xml, choice, prefixes) => {
      const ours = [...parse(xml).children]
      for (let i = 0; i < ours.length; i++) ours.push(...ours[i].children)
      ours.sort((a, b) => a.order - b.order)
      const index = choice % ours.length
      withLibxml2(Buffer.from(xml), (theirs) => compareInEachMode(ours[index], theirs.find('//*')[index], prefixes))
    }),
    { seed: 2, numRuns: 400 },
  )
})

test('a changed document is refused by both, or canonicalized alike', () => {
  const outcomes = { accepted: 0, refused: 0 }
  const attempt = (action) => {
    try {
      return action()
    } catch (error) {
      return error
    }
  }
  fc.assert(
    fc.property(documents.chain(respellings).chain(mutations), (xml) => {
      const bytes = Buffer.from(xml)
      const ours = attempt(() => text(canonicalize(bytes, { algorithm: C14N_WITH_COMMENTS })))
      const theirs = attempt(() => withLibxml2(bytes, (doc) => doc.canonicalizeToString({ withComments: true })))
      outcomes[typeof ours === 'string' ? 'accepted' : 'refused']++
      if (typeof ours !== 'string') assert.instance(ours, XmlError)
      // libxml2 refuses a namespace name that is no URI, which products do write.
      if (/valid URI/.test(theirs.message)) return
      if (typeof ours === 'string' || typeof theirs === 'string') assert.is(ours, theirs)
    }),
    { seed: 3, numRuns: 1000 },
  )
  assert.ok(outcomes.accepted > 100 && outcomes.refused > 100, JSON.stringify(outcomes))
})

test.run()
