// A mark is true if changing the part breaks the signature, in xmlsec1's eyes, exactly when it is marked as signed.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { C14N, C14N_11, C14N_WITH_COMMENTS, EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { needs, ROOT } from '@xmlseal/test-support'
import { template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { BASE64, ENVELOPED_SIGNATURE, XPATH, XPATH_FILTER_2 } from '@xmlseal/transforms'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { inspect } from '../src/inspect.js'
import { piecesOf } from '../src/pieces.js'

const [key, certificate] = ['key', 'cert'].map((name) => readFileSync(join(ROOT, `docs/examples/${name}.pem`), 'utf8'))
const withXmlsec = needs(test, 'xmlsec1')

// Each part has a token of its own, which is base64 too.
const documentWith = (signatures) => `<?note Q00a?><!--Q01a-->
<r xmlns="urn:Q02a" xmlns:used="urn:Q03a" xmlns:unused="urn:Q04a" xmlns:again="urn:Q05a" xml:lang="Q06a" xml:id="Q07a">Q08a
<part Id="part" xmlns:again="urn:Q09a" kept="Q10a" used:b="Q11a">Q12a<!--Q13a--><again:note at="Q14a">Q15a</again:note></part>
<Q16a/>${signatures}</r>`
const rest = '<ds:KeyInfo><ds:KeyName>Q17a</ds:KeyName></ds:KeyInfo><ds:Object Id="object">Q18a</ds:Object>'

const xpath = (expression) => [XPATH, `<ds:XPath>${expression}</ds:XPath>`]
const filter = (kind, expression) => `<XPath xmlns="${XPATH_FILTER_2}" Filter="${kind}">${expression}</XPath>`
const prefixList = (list) => [EXCLUSIVE_C14N, `<InclusiveNamespaces xmlns="${EXCLUSIVE_C14N}" PrefixList="${list}"/>`]
const NOTE = "*[local-name() = 'note']"

const REFERENCES = {
  'the document': [{}],
  'the document, with a method that would keep comments': [{ transforms: [ENVELOPED_SIGNATURE, C14N_WITH_COMMENTS] }],
  'the document with its comments': [
    { uri: '#xpointer(/)', transforms: [ENVELOPED_SIGNATURE, EXCLUSIVE_C14N_WITH_COMMENTS] },
  ],
  'an element, exclusively': [{ uri: '#part', transforms: [EXCLUSIVE_C14N] }],
  'an element with a PrefixList': [{ uri: '#part', transforms: [prefixList('unused')] }],
  'an element by Canonical XML 1.0': [{ uri: '#part', transforms: [] }],
  'an element by Canonical XML 1.1': [{ uri: '#part', transforms: [C14N_11] }],
  'an element and an Object': ['#part', '#object'].map((uri) => ({ uri, transforms: [EXCLUSIVE_C14N] })),
  'an XPath subset': [
    { transforms: [ENVELOPED_SIGNATURE, xpath(`not(ancestor-or-self::${NOTE} or name() = 'kept')`), EXCLUSIVE_C14N] },
  ],
  'text alone': [{ uri: '#part', transforms: [xpath('self::text()'), EXCLUSIVE_C14N] }],
  'XPath Filter 2.0': [
    { transforms: [[XPATH_FILTER_2, filter('intersect', "id('part')") + filter('subtract', `//${NOTE}`)], C14N] },
  ],
  base64: [{ uri: '#object', transforms: [BASE64] }],
}

async function marksOf(document, options) {
  const { marked, refusal } = await inspect({ document, certificate, ...options })
  const pieces = [...piecesOf(marked.document, marked.marks)]
  const entries = pieces.flatMap(({ text, mark }) => text.match(/Q\d\da/g)?.map((token) => [token, mark]) ?? [])
  return { marks: Object.fromEntries(entries), code: refusal?.code }
}

for (const [name, references] of Object.entries(REFERENCES))
  withXmlsec(`marks are true of ${name}`, async () => {
    const signed = xmlsecSign(documentWith(template({ references, rest })), { key }).toString()
    const holds = (xml) => xmlsecVerify(xml, { key }) === 'valid'
    const truth = signed
      .match(/Q\d\da/g)
      .map((token) => [token, holds(signed.replace(token, `${token.slice(0, 3)}b`)) ? 'unsigned' : 'signed'])
    assert.is(truth.length, 19)
    assert.equal(await marksOf(signed), { marks: Object.fromEntries(truth), code: undefined })
  })

withXmlsec('a refused signature marks nothing as signed, and takes nothing from another', async () => {
  const both = template({ references: REFERENCES['an element, exclusively'] }) + template()
  const signed = xmlsecSign(xmlsecSign(documentWith(both), { key }), { key, signature: 1 }).toString()
  const { marks, code } = await marksOf(signed.replace('Q08a', 'Q08a!'))
  assert.equal([code, marks.Q08a, marks.Q12a, marks.Q13a], ['ERR_DIGEST_MISMATCH', 'failing', 'signed', 'unsigned'])

  // Every digest still matches.
  const forged = await marksOf(signed.replaceAll('<ds:SignedInfo>', '$& '))
  assert.equal([forged.code, Object.values(forged.marks).includes('signed')], ['ERR_SIGNATURE_MISMATCH', false])
})

const STYLESHEET = `<x:stylesheet xmlns:x="http://www.w3.org/1999/XSL/Transform" version="1.0">
  <x:output method="text"/><x:template match="/"><x:value-of select="/*/@kept"/></x:template></x:stylesheet>`

withXmlsec('what cannot be traced through its transforms is not called signed', async () => {
  for (const transforms of [
    [C14N, xpath('self::text()')],
    [['http://www.w3.org/TR/1999/REC-xslt-19991116', STYLESHEET]],
  ]) {
    const signed = xmlsecSign(documentWith(template({ references: [{ uri: '#part', transforms }] })), { key })
    const { marks, code } = await marksOf(signed, { allow: ['xslt'] })
    assert.equal([code, marks.Q14a, marks.Q08a], [undefined, 'transformed', 'unsigned'])
  }
})

test.run()
