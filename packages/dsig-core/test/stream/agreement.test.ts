// verifyStream accepts and refuses what verify does, on generated documents and on altered ones.
import { C14N, C14N_11, C14N_11_WITH_COMMENTS, C14N_WITH_COMMENTS, EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { SHA512 } from '@xmlseal/digest'
import { sign, verify, verifyStream } from '@xmlseal/dsig-core'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { assertCoded, DSIG, ENVELOPED, EXC, SHA256, secret } from '../support.js'
import { PADDING, pieces, summary } from './sources.js'

const CONTENT = [
  '<a/>',
  '<a>é</a>',
  '<b xml:lang="fr" xml:base="x/"><a/></b>',
  '<p:a z="&#9;/>" p:y="1"></p:a>',
  '<c xmlns="urn:c" xmlns:q="urn:q"><a xmlns=""/></c>',
  '<Signature/>',
  '<Object/>',
  '\r\n',
  'x&amp;',
  '<!-- > -->',
  '<?i </r>?>',
  '<![CDATA[</r>]]>',
]
const content = fc.array(fc.constantFrom(...CONTENT), { maxLength: 3 }).map((parts) => parts.join(''))
const rarely = (value) => fc.oneof({ weight: 5, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: value })

const METHODS = [EXC, EXC, EXCLUSIVE_C14N_WITH_COMMENTS, C14N, C14N_WITH_COMMENTS, C14N_11, C14N_11_WITH_COMMENTS]
const URIS = ['', '#xpointer(/)', '#r', '#t', "#xpointer(id('t'))", '#twin', '#deep', '#s', 'data.xml']

const signing = fc.record({
  uris: fc.subarray(URIS, { minLength: 1, maxLength: 2 }),
  parent: fc.constantFrom('#r', '#t', '#deep', '#s', 'object'),
  placement: fc.constantFrom('first', 'last'),
  method: fc.constantFrom(...METHODS),
  prefixes: rarely(fc.subarray(['p', 'q', '#default'])),
  digestMethod: fc.constantFrom(SHA256, SHA256, SHA512),
  signsOwnParts: fc.boolean(),
})

/** Each takes the document and a number that picks the place. */
function insertion(text) {
  return (xml, place) => {
    const ends = [...xml.matchAll(/>(?=<)/g)].filter(({ index }) => index > xml.indexOf('<r '))
    const at = ends[place % ends.length].index + 1
    return xml.slice(0, at) + text + xml.slice(at)
  }
}
const ALTERATIONS = [
  ...['<x/>', 'x', '<!--x-->', '<?x?>', '<x xmlns="local"/>', '<x>'].map(insertion),
  ...[`<Signature xmlns="${DSIG}"/>`, `<Object xmlns="${DSIG}">x</Object>`].map(insertion),
  (xml, place) => insertion(/<ds:Signature .*?<\/ds:Signature>/s.exec(xml)[0])(xml, place),
  (xml) => xml.replace('<r ', '<r xmlns:q="urn:other" xml:space="preserve" '),
  (xml) => xml.replace('<r ', '<r xmlns:q="local" '),
  (xml) => xml.replace('Id="deep"', 'Id="gone"'),
  ...['<a Id="t" ID="twin" id="r"/>', '<x id=" deep " xml:id="s"/>'].map(insertion),
  (xml) => xml.replace(/<r .*<\/r>/s, '<wrapper xml:lang="it"><r/>$&</wrapper>'),
  (xml) => xml.replace('SignatureValue>', '$&AAAA'),
  (xml, place) => xml.slice(0, -1 - (place % 20)),
]

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'ISO-8859-1': (text) => Buffer.from(text, 'latin1'),
}

const CHOICES = {
  index: (index) => index,
  id: (index) => (signature) => signature.getAttribute('Id') === `sig${index}`,
  path: (index) => (signature) => signature.path.includes(`[${index + 1}]`),
  parent: () => (signature) => signature.parent.getAttribute('Id') === 't',
}

const limit = (name, max) => fc.integer({ min: 0, max }).map((value) => ({ [name]: value }))
const LIMITS = {
  depth: 12,
  names: 60,
  attributes: 5,
  namespaces: 60,
  signatures: 3,
  references: 3,
  transforms: 2,
  markupSize: 300,
  entityExpansion: 300,
}

const cases = fc.record({
  parts: fc.array(content, { minLength: 4, maxLength: 4 }),
  hasDtd: fc.boolean(),
  signings: fc.array(signing, { minLength: 1, maxLength: 3 }),
  alteration: fc.option(fc.tuple(fc.nat(ALTERATIONS.length - 1), fc.nat(1000)), { freq: 2 }),
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  choice: fc.tuple(fc.constantFrom('index', 'index', 'id', 'id', 'path', 'parent', 'none'), fc.nat(5)),
  limits: rarely(fc.oneof(...Object.entries(LIMITS).map(([name, max]) => limit(name, max)))),
  allowsRelative: fc.boolean(),
  sizes: fc.array(fc.integer({ min: 3, max: 400 }), { minLength: 1, maxLength: 3 }),
})

const resolve = () => Buffer.from('<data  b="1"><!--c--></data>')

async function signedDocument({ parts, hasDtd, signings }, padding) {
  const dtd = hasDtd ? '<!DOCTYPE r [<!ENTITY e "<a>e</a>"><!ATTLIST a n CDATA "1"><!ATTLIST s key ID #IMPLIED>]>' : ''
  const target = `<a Id="t" ID="twin">${parts[1]}<b><a Id="deep">${parts[2]}</a></b></a>`
  const last = hasDtd ? '<s key="s">&e;</s>' : '<s xml:id="s"/>'
  let xml = `${dtd}<?top?><r xmlns:p="urn:p" xml:lang="de" ID="r">${padding}${parts[0]}${target}${parts[3]}${last}</r><!--end-->`
  for (const [
    index,
    { uris, parent, placement, method, prefixes, digestMethod, signsOwnParts },
  ] of signings.entries()) {
    const last = prefixes && method.includes('exc') ? { algorithm: method, inclusivePrefixes: prefixes } : method
    const references = uris.map((uri) => ({ uri, transforms: uri === 'data.xml' ? [last] : [ENVELOPED, last] }))
    const own = { objects: [{ id: `object${index}`, xml: '<o>x</o>' }], keyInfo: { keyName: 'k' }, signKeyInfo: true }
    const holder = xml.includes('"object0"') ? '#object0' : '#r'
    const place = { parent: parent === 'object' ? holder : parent, placement, id: `sig${index}` }
    const options = { secret, resolve, allow: ['dtd'], references, digestMethod, canonicalizationMethod: method }
    xml = await sign(xml, { ...options, ...place, ...(signsOwnParts && own) })
  }
  return xml
}

/** Gives the verdict of `verify`, after comparing that of `verifyStream` with it. */
async function compare(given, padding) {
  const { alteration, encoding, choice, limits, allowsRelative, sizes, signings } = given
  const signed = await signedDocument(given, padding)
  const xml = alteration ? ALTERATIONS[alteration[0]](signed, alteration[1]) : signed
  const bytes = ENCODINGS[encoding](`<?xml version="1.0" encoding="${encoding}"?>${xml}`)
  const signature = CHOICES[choice[0]]?.(choice[1] % signings.length)
  const allow = allowsRelative ? ['dtd', 'relative-namespaces'] : ['dtd']
  const options = { secret, resolve, signature, limits, allow }
  const refusal = (error) => {
    assertCoded(error)
    return error.code
  }
  const expected = await verify(bytes, options).then(summary, refusal)
  // A short document never needs a source that can be opened again.
  const source = padding ? () => pieces(bytes, [30_000, ...sizes]) : pieces(bytes, sizes)
  const actual = await verifyStream(source, options).then(summary, refusal)
  // A stream stops at the first fault that it meets, so of several faults it may name another.
  const mayDiffer = typeof expected === 'string' && (padding ? alteration || limits : limits && alteration)
  if (mayDiffer) assert.type(actual, 'string')
  else assert.equal(actual, expected)
  return typeof expected === 'string' ? expected : 'accepted'
}

async function verdictsOf(padding, parameters) {
  const verdicts = []
  const property = fc.asyncProperty(cases, async (given) => void verdicts.push(await compare(given, padding)))
  await fc.assert(property, { endOnFailure: true, ...parameters })
  return verdicts
}

test('on short documents, streams and trees give the same result or the same error code', async () => {
  const verdicts = await verdictsOf('', { seed: 12, numRuns: 300 })
  assert.ok(verdicts.filter((verdict) => verdict === 'accepted').length > 60)
  const codes = [
    'DIGEST_MISMATCH',
    'AMBIGUOUS_ID',
    'AMBIGUOUS_SIGNATURE',
    'LIMIT',
    'XML_MALFORMED',
    'RELATIVE_NAMESPACE',
  ]
  for (const code of codes) assert.ok(verdicts.includes(`ERR_${code}`), code)
})

test('they also agree on documents that are longer than the head of a stream', async () => {
  const verdicts = await verdictsOf(PADDING, { seed: 13, numRuns: 30 })
  assert.ok(verdicts.filter((verdict) => verdict === 'accepted').length > 5)
  assert.ok(verdicts.includes('ERR_DIGEST_MISMATCH'))
})

test.run()
