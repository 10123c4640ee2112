// Office's relationship transform, in both directions against xmlsec1, and octet for octet against Apache POI.
import { fileURLToPath } from 'node:url'
import { C14N } from '@xmlseal/c14n'
import { sign, verify } from '@xmlseal/dsig-core'
import { needs, refuses, run } from '@xmlseal/test-support'
import { xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { relationshipTransform } from '@xmlseal/transforms/ooxml'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { octetsOf, signature } from '../support.js'

const NAMESPACE = 'http://schemas.openxmlformats.org/package/2006/relationships'
const URI = '/_rels/.rels'
const JARS = ['poi-ooxml', 'xmlbeans', 'xmlsec', 'commons-codec', 'slf4j-api', 'slf4j-nop'].map(
  (name) => `/usr/share/java/${name}.jar`,
)

const rels = (content) => `<Relationships xmlns="${NAMESPACE}">${content}</Relationships>`
const PART = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n${rels(`
  <Relationship Type="urn:a" Id="rId2" Target="é.xml"/>
  <Relationship Id="rId10" Type="urn:b" Target="urn:x?a=b" TargetMode="External"/>
  <Relationship Id="RId3" Type="urn:a" Target="c.xml"/>
  <Relationship Id="rId1" Type="urn:c" Target="d.xml"/>
`)}`
const ADDED = PART.replace('</', '<Relationship Id="new" Type="urn:d" Target="e.xml"/></')
const CHANGED = PART.replace('é.xml', 'e.xml')
const SELECTIONS = [['rId2'], ['rId2', 'RId3', 'rId10', 'rId1'], ['absent', 'rId2']]

const secret = new Uint8Array(32)
const options = (part) => ({ secret, transforms: [relationshipTransform], resolve: () => Buffer.from(part) })
const stepsFor = (ids) => [relationshipTransform.step({ ids }), C14N]
const signed = (ids) => sign('<r/>', { ...options(PART), references: [{ uri: URI, transforms: stepsFor(ids) }] })

async function holdsForTheSelectionOnly(xml, ids) {
  const [{ element, coversTarget, path }] = (await verify(xml, options(ADDED))).references
  assert.equal([coversTarget, path], [false, undefined])
  assert.equal(
    element.children.map((child) => child.getAttribute('Id')),
    ids.filter((id) => id !== 'absent').sort(),
  )
  await refuses(() => verify(xml, options(CHANGED)), 'ERR_DIGEST_MISMATCH')
  await refuses(() => verify(xml, { ...options(PART), transforms: [] }), 'ERR_UNSUPPORTED')
}

const digested = (part, ...steps) => octetsOf('<r>§</r>', [URI, ...steps], options(part))

needs(
  test,
  'java',
  ...JARS,
)('POI gives the same octets', async () => {
  const part = PART.replace('a=b', 'a&amp;b')
  const input = SELECTIONS.map((ids) => `${Buffer.from(part).toString('base64')} ${ids.join(' ')}\n`).join('')
  const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', JARS.join(':')]
  const output = run('java', [...flags, fileURLToPath(new URL('Poi.java', import.meta.url))], { input })
  const answers = output.toString().split('\n')
  for (const [index, ids] of SELECTIONS.entries())
    assert.is(await digested(part, ...stepsFor(ids)), Buffer.from(answers[index], 'base64').toString())
})

needs(test, 'xmlsec1')('xmlsec1 verifies what we sign, and we verify what it signs', async () => {
  // xmlsec1 1.2 keeps the white space between relationships, which the specification removes.
  const resources = { [URI]: PART.replace(/>\s+</g, '><') }
  for (const ids of SELECTIONS) {
    assert.is(xmlsecVerify(await signed(ids), { secret, resources }), 'valid')
    await holdsForTheSelectionOnly(xmlsecSign(signature([URI, ...stepsFor(ids)]), { secret, resources }), ids)
  }
})

test('relationships are also selected by type, and lose their prefix and content', async () => {
  const part = PART.replace(/<(\/?)Rel/g, '<$1p:Rel')
    .replace('xmlns=', 'xmlns:u="u:u" xmlns:p=')
    .replace('c.xml"/>', 'c.xml">text</p:Relationship><!--c-->')
  const one = (id, target, type) =>
    `<Relationship Id="${id}" Target="${target}" TargetMode="Internal" Type="${type}"></Relationship>`
  assert.is(
    await digested(part, relationshipTransform.step({ ids: ['rId1'], types: ['urn:a'] })),
    rels(one('RId3', 'c.xml', 'urn:a') + one('rId1', 'd.xml', 'urn:c') + one('rId2', 'é.xml', 'urn:a')),
  )
})

test('what is not plainly a relationships part, or a selection, is refused', async () => {
  const step = relationshipTransform.step({ ids: ['a'] })
  for (const part of [
    '<Relationships/>',
    rels('<Other/>'),
    rels('<Relationship/>'),
    rels('<Relationship Id="a"><x/></Relationship>'),
    rels('<Relationship Id="a" xml:base="b"/>'),
  ])
    await refuses(() => digested(part, step), 'ERR_TRANSFORM')
  await refuses(() => digested(rels('<Relationship Id="a"/>'.repeat(2)), step), 'ERR_AMBIGUOUS_ID')
  for (const xml of ['<x/>', step.xml.replace('SourceId', 'SourceType')])
    await refuses(() => digested(PART, { ...step, xml }), 'ERR_SIGNATURE_MALFORMED')
  for (const selection of [undefined, {}, { ids: 'a' }, { types: [1] }])
    await refuses(() => relationshipTransform.step(selection), 'ERR_INVALID_ARGUMENT')
})

test.run()
