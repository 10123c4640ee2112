// The XPointer transform of RFC 4051, in both directions against xmlsec1.
import { C14N_WITH_COMMENTS, EXCLUSIVE_C14N } from '@xmlseal/c14n'
import { sign, verify } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { ENVELOPED_SIGNATURE, XPOINTER } from '@xmlseal/transforms'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { octetsOf, processed, signature } from './support.js'

const DOCUMENT = '<r xmlns:p="u:p" xml:lang="en"><a Id="a">1<!--c--><p:b k="50%25">2</p:b></a><z>3</z>§</r>'
const A = '<a Id="a">1<p:b xmlns:p="u:p" k="50%25">2</p:b></a>'
const B = '<p:b xmlns:p="u:p" k="50%25">2</p:b>'
const resources = { 'doc.xml': '<d><e>4<!--c--></e><f/></d>' }
const secret = new Uint8Array(32)
const resolve = (uri) => Buffer.from(resources[uri])

/** The URI, the pointer, the octets, and the last transform. */
const CASES = [
  ['', "xpointer(id('a'))", A],
  ['', 'a', A],
  ['', 'element(a/1)', B],
  ['', 'element(/1/2)', '<z>3</z>'],
  ['', 'xmlns(q=u:p) xpointer(//q:b)', B],
  ['', 'xpointer(//p:b)', B],
  ['', "xpointer(//*[@k='50%25'])", B],
  ['', 'xpointer(//z | //a)', `${A}<z>3</z>`],
  ['', 'xpointer(//none) xpointer(//z) xpointer(//a)', '<z>3</z>'],
  ['#a', 'xpointer(/r/a/p:b | //z)', B],
  ['', 'xpointer(//z)', '<z xmlns:p="u:p" xml:lang="en">3</z>', C14N_WITH_COMMENTS],
  [
    '#xpointer(/)',
    'xpointer(//a)',
    '<a xmlns:p="u:p" Id="a" xml:lang="en">1<!--c--><p:b k="50%25">2</p:b></a>',
    C14N_WITH_COMMENTS,
  ],
  ['doc.xml', 'xpointer(/d/e)', '<e>4<!--c--></e>', C14N_WITH_COMMENTS],
]
const references = CASES.map(([uri, xpointer, , last = EXCLUSIVE_C14N]) => ({ uri, transforms: [{ xpointer }, last] }))

needs(test, 'xmlsec1')('we verify what xmlsec1 signs, with these octets', async () => {
  const template = signature(...references.map(({ uri, transforms }) => [uri, ...transforms]))
  const signed = xmlsecSign(
    DOCUMENT.replace('§', () => template),
    { secret, resources },
  ).toString()
  const result = await verify(signed, { secret, resolve })
  assert.equal(
    result.references.map(({ bytes }) => Buffer.from(bytes).toString()),
    CASES.map(([, , octets]) => octets),
  )
  assert.not(result.references.some(({ coversTarget }) => coversTarget))
  await refuses(() => verify(signed.replace('>3<', '>4<'), { secret, resolve }), 'ERR_DIGEST_MISMATCH')
})

needs(test, 'xmlsec1')('xmlsec1 verifies what we sign', async () => {
  const signed = await sign(DOCUMENT.replace('§', ''), { secret, resolve, references })
  assert.is(xmlsecVerify(signed, { secret, resources }), 'valid')
})

test('the target is covered only when the pointer keeps all of it', async () => {
  const covers = async (uri, xpointer) =>
    (await processed(DOCUMENT, [uri, ENVELOPED_SIGNATURE, { xpointer }])).coversTarget
  assert.equal(
    [await covers('', 'xpointer(/)'), await covers('#a', '\n a '), await covers('#a', 'element(a/1)')],
    [true, true, false],
  )
})

test('here() is the XPointer element', async () => {
  assert.is(await octetsOf(DOCUMENT, ['', { xpointer: 'xpointer(here()/text())' }]), 'xpointer(here()/text())')
})

test('a bad pointer or parameter is refused', async () => {
  for (const [xpointer, code] of [
    ['', 'ERR_SIGNATURE_MALFORMED'],
    ['#a', 'ERR_SIGNATURE_MALFORMED'],
    ['element()', 'ERR_SIGNATURE_MALFORMED'],
    ['element(/0)', 'ERR_SIGNATURE_MALFORMED'],
    ["element(a'/1)", 'ERR_SIGNATURE_MALFORMED'],
    ['other(a)', 'ERR_UNSUPPORTED'],
    ['none', 'ERR_UNRESOLVED'],
    ['xpointer(1)', 'ERR_XPATH'],
  ])
    await refuses(() => octetsOf(DOCUMENT, ['', { xpointer }]), code)
  await refuses(() => octetsOf('<r><a Id="a"/><b Id="a"/>§</r>', ['', { xpointer: 'a' }]), 'ERR_AMBIGUOUS_ID')
  for (const xml of ['', '<XPointer>a</XPointer>', `<XPointer xmlns="${XPOINTER}">a</XPointer>`.repeat(2)])
    await refuses(() => octetsOf(DOCUMENT, ['', { algorithm: XPOINTER, xml }]), 'ERR_SIGNATURE_MALFORMED')
  await refuses(() => signature(['', { xpointer: 1 }]), 'ERR_INVALID_ARGUMENT')
})

test.run()
