import { createHash, createHmac } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  C14N,
  C14N_11,
  C14N_WITH_COMMENTS,
  canonicalize,
  EXCLUSIVE_C14N,
  EXCLUSIVE_C14N_WITH_COMMENTS,
} from '@xmlseal/c14n'
import { SHA256, SHA512 } from '@xmlseal/digest'
import { sign, signStream, verify, verifyStream } from '@xmlseal/dsig-core'
import { needs, ROOT, refuses, run, temporaryFolder } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const CERT = join(ROOT, 'docs/examples/cert.pem')
const key = readFileSync(join(ROOT, 'docs/examples/key.pem'))
const cert = readFileSync(CERT)
const secret = 'a secret of a decent length, for tests'

/** In one buffer that is used again, as a careless source would. */
function* pieces(xml, sizes = [4096]) {
  const bytes = Buffer.from(xml)
  const buffer = new Uint8Array(Math.max(...sizes))
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const length = bytes.copy(buffer, 0, at, Math.min(bytes.length, at + sizes[turn % sizes.length]))
    at += length
    yield buffer.subarray(0, length)
  }
}

function counted(...versions) {
  const open = () => pieces(versions[Math.min(open.passes++, versions.length - 1)], [65536])
  open.passes = 0
  return open
}

async function gathered(chunks) {
  const all = []
  for await (const chunk of chunks) all.push(chunk)
  return Buffer.concat(all)
}

/** More than verifyStream looks ahead. */
const FILLER = '<row n="1">Zürich</row>\n'.repeat(50_000)
const summary = ({ references, coversDocument }) => ({
  coversDocument,
  references: references.map(({ bytes: _, ...rest }) => rest),
})

test('a signature that comes last needs one pass with the default algorithms', async () => {
  const documents = [
    [`<?style a?><r>${FILLER}</r><?after b?>`, {}],
    [`<?style a?><r Id="top">${FILLER}</r><?after b?>`, { target: '#top' }],
    [`<r><d/><d Id="data">${FILLER}</d><d/></r>`, { target: '#data' }],
    [`<r><d Id="data">${FILLER}</d></r>`, { target: '#data', parent: '/r' }],
    [`<r>${FILLER}<a><b/></a></r>`, { parent: '//b' }],
    [`<r>${FILLER}</r>`, { form: 'enveloping' }],
  ]
  for (const [xml, options] of documents) {
    const signed = await sign(xml, { secret, ...options })
    const source = counted(signed)
    assert.equal(summary(await verifyStream(source, { secret })), summary(await verify(signed, { secret })))
    assert.is(source.passes, 1)
    await refuses(() => verifyStream(pieces(signed.replace('Zürich', 'Zurich')), { secret }), 'ERR_DIGEST_MISMATCH')
  }
})

test('a signature that comes first needs one pass with any algorithm', async () => {
  const options = { secret, placement: 'first', digestMethod: SHA512, canonicalizationMethod: C14N_11 }
  const signed = await sign(`<r><a><b><c Id="deep">${FILLER}</c></b></a></r>`, {
    ...options,
    target: '#deep',
    parent: '/r',
  })
  const { references, coversDocument } = await verifyStream(pieces(signed), { secret })
  assert.is(references[0].path, '/r/a/b/c')
  assert.is(coversDocument, false)
})

test('other late signatures take a second pass, or say that they need one', async () => {
  for (const options of [{ digestMethod: SHA512 }, { canonicalizationMethod: C14N }, { target: '#deep' }]) {
    const signed = await sign(`<r><a><b Id="deep">${FILLER}</b></a></r>`, { secret, ...options })
    const source = counted(signed)
    assert.equal(summary(await verifyStream(source, { secret })), summary(await verify(signed, { secret })))
    assert.is(source.passes, 2)
    await refuses(() => verifyStream(pieces(signed), { secret }), 'ERR_UNSUPPORTED', /read twice/)
    await refuses(() => verifyStream(counted(signed, signed.replace('Zü', 'Zu')), { secret }), 'ERR_DIGEST_MISMATCH')
    const unsigned = signed.replace(/<ds:Signature .*<\/ds:Signature>/, '')
    await refuses(() => verifyStream(counted(signed, unsigned), { secret }), 'ERR_SOURCE_CHANGED')
  }
})

test('the source is not opened again for a signature that is not trusted', async () => {
  const source = counted(await sign(`<r>${FILLER}</r>`, { secret, digestMethod: SHA512 }))
  await refuses(() => verifyStream(source, { secret: 'another' }), 'ERR_SIGNATURE_MISMATCH')
  assert.is(source.passes, 1)
})

test('a guess never hides a second signature or a second id', async () => {
  const inner = await sign(`<r><d Id="data">${FILLER}</d></r>`, { secret, target: '#data' })
  for (const twin of [
    '<x><y Id="data"/></x>',
    '<x id=" data "/>',
    `${'<x><y Id="n"/></x>'.replace(/n/, 'n1').repeat(3)}<x ID="data"/>`,
  ]) {
    await refuses(() => verifyStream(counted(inner.replace('<r>', `<r>${twin}`)), { secret }), 'ERR_AMBIGUOUS_ID')
    await refuses(() => verifyStream(counted(inner.replace('</r>', `${twin}</r>`)), { secret }), 'ERR_AMBIGUOUS_ID')
  }
  const manyIds = Array.from({ length: 1500 }, (_, n) => `<x Id="i${n}"/>`).join('')
  const crowded = inner.replace('<r>', `<r>${manyIds}<x><y Id="data"/></x>`)
  await refuses(() => verifyStream(counted(crowded), { secret }), 'ERR_AMBIGUOUS_ID')

  const signed = await sign(`<r>${FILLER}</r>`, { secret })
  const smuggled = signed.replace('</r>', '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#">pay</Signature></r>')
  await refuses(() => verifyStream(counted(smuggled), { secret }), 'ERR_AMBIGUOUS_SIGNATURE')
  await refuses(() => verifyStream(counted(smuggled), { secret, signature: 0 }), 'ERR_DIGEST_MISMATCH')
})

test('nested signatures are chosen by index or predicate', async () => {
  const assertion = await sign(`<r Id="r"><a Id="a">${FILLER}</a></r>`, { secret, target: '#a' })
  const signed = await sign(assertion, { key, target: '#r' })
  const inner = await verifyStream(pieces(signed), { secret, signature: 0 })
  const outer = await verifyStream(pieces(signed), { key: cert, signature: ({ parent }) => parent.localName === 'r' })
  assert.equal([inner.references[0].path, outer.references[0].path], ['/r/a', '/r'])
})

test('nothing is valid before the end', async () => {
  const signed = await sign('<r><a Id="a">x</a></r>', { secret, target: '#a' })
  await refuses(() => verifyStream(pieces(signed.replace('</r>', FILLER)), { secret }), 'ERR_XML_MALFORMED')
  await refuses(() => verifyStream(pieces(`${signed}<r/>`), { secret }), 'ERR_XML_MALFORMED')
  await refuses(() => verifyStream(pieces('<r/>'), { secret }), 'ERR_SIGNATURE_MISSING')
  await refuses(() => verifyStream([], { secret }), 'ERR_XML_MALFORMED')
  await refuses(() => verifyStream(pieces(signed.replace('Id="a"', 'Id="b"')), { secret }), 'ERR_UNRESOLVED')
})

test('what cannot stream is refused by name', async () => {
  const filtered = { references: [{ uri: '', transforms: [{ xpath: 'ancestor-or-self::a' }] }] }
  const signed = await sign('<r><a/></r>', { secret, ...filtered })
  await refuses(
    () => verifyStream(pieces(signed), { secret }),
    'ERR_UNSUPPORTED',
    /REC-xpath-19991116.*cannot be streamed/,
  )
  await refuses(
    () => verifyStream(pieces(signed), { secret, checkManifests: true }),
    'ERR_UNSUPPORTED',
    /checkManifests/,
  )
  const cases = [
    [filtered, /REC-xpath/],
    [{ references: [{ uri: '#xpointer(//a)' }] }, /XPointer/],
    [{ target: '//a' }, /#id/],
    [{ form: 'enveloping' }, /enveloping/],
  ]
  for (const [options, message] of cases)
    await refuses(() => signStream(pieces('<r><a/></r>'), { secret, ...options }).next(), 'ERR_UNSUPPORTED', message)
  const withDoctype = signStream(pieces('<!DOCTYPE r><r/>'), { secret, allow: ['dtd'] })
  await refuses(() => gathered(withDoctype), 'ERR_UNSUPPORTED', /DOCTYPE/)
})

test('a signature of the 1999 draft is named, also after another element called Signature', async () => {
  const xml = '<r><Signature/><Signature xmlns="http://www.w3.org/1999/12/xmldsig-core"/><Signature/></r>'
  await refuses(() => verify(xml, { secret }), 'ERR_UNSUPPORTED', /@xmlseal\/draft-1999/)
  await refuses(() => verifyStream(pieces(xml), { secret }), 'ERR_UNSUPPORTED', /@xmlseal\/draft-1999/)
})

test('the limits hold', async () => {
  const signed = await sign('<r><a><b/></a></r>', { secret })
  for (const limits of [{ streamedSignatures: 100 }, { signatures: 0 }, { depth: 2 }, { references: 0 }])
    await refuses(
      () => verifyStream(pieces(signed), { secret, limits }),
      'ERR_LIMIT',
      new RegExp(Object.keys(limits)[0]),
    )
})

test('a signal that is not one is a coded error', async () => {
  for (const signal of [1, null, {}, new AbortController()]) {
    await refuses(() => verifyStream(pieces('<r/>'), { secret, signal }), 'ERR_INVALID_ARGUMENT', /signal/)
    await refuses(() => signStream(pieces('<r/>'), { secret, signal }).next(), 'ERR_INVALID_ARGUMENT', /signal/)
  }
})

test('a Signature that is the root, and removes itself, does not cover the document', async () => {
  const empty = createHash('sha256').digest('base64')
  const signature = /<ds:Signature .*<\/ds:Signature>/
    .exec(await sign('<r/>', { secret }))[0]
    .replace(/(?<=<ds:DigestValue>)[^<]*/, empty)
  const signedInfo = canonicalize(parse(signature).documentElement.children[0], { algorithm: EXCLUSIVE_C14N })
  const xml = signature
    .replace(/(?<=<ds:SignatureValue>)[^<]*/, createHmac('sha256', secret).update(signedInfo).digest('base64'))
    .replace('</ds:Signature>', '<ds:Object>not signed</ds:Object>$&')
  assert.is((await verify(xml, { secret })).coversDocument, false)
  await refuses(() => verifyStream(pieces(xml), { secret }), 'ERR_UNSUPPORTED', /removes all/)
})

test('several signatures are called that, whoever made the first', async () => {
  const xml = await sign(await sign('<r/>', { secret: 'another' }), { secret })
  await refuses(() => verifyStream(pieces(xml), { secret }), 'ERR_AMBIGUOUS_SIGNATURE')
})

test('an abort stops a source that stalls', async () => {
  async function* stalling() {
    yield Buffer.from('<r><a/>')
    await new Promise(() => undefined)
  }
  const actions = [verifyStream, (...args) => gathered(signStream(...args))]
  for (const action of actions) {
    const controller = new AbortController()
    setTimeout(() => controller.abort(Object.assign(new Error('enough'), { code: 'ENOUGH' })), 5)
    await refuses(() => action(stalling(), { secret, signal: controller.signal }), 'ENOUGH')
  }
})

test('a refusal closes the source', async () => {
  let isClosed = false
  async function* source() {
    try {
      yield* pieces(await sign(`<r>${FILLER}</r>`, { secret, placement: 'first' }))
    } finally {
      isClosed = true
    }
  }
  await refuses(() => verifyStream(source(), { secret: 'another' }), 'ERR_SIGNATURE_MISMATCH')
  await new Promise(setImmediate)
  assert.ok(isClosed)
})

test('signStream reads only as fast as its output is taken', async () => {
  let read = 0
  function* source() {
    for (const piece of pieces(`<r>${FILLER}</r>`)) {
      read += piece.length
      yield piece
    }
  }
  let written = 0
  for await (const chunk of signStream(source(), { secret })) {
    written += chunk.length
    assert.ok(read - written < 3 * 4096)
  }
  assert.ok(written > FILLER.length)
})

test('signStream reads a long rest again, or says that it has to', async () => {
  const xml = `<r><Issuer/>${FILLER.repeat(4)}</r>`
  const options = { secret, placement: { after: 'Issuer' } }
  const source = counted(xml)
  assert.ok((await gathered(signStream(source, options))).equals(Buffer.from(await sign(xml, options))))
  assert.is(source.passes, 2)
  await refuses(() => gathered(signStream(pieces(xml), options)), 'ERR_UNSUPPORTED', /read twice/)
  await refuses(() => gathered(signStream(counted(xml, `${xml} `), options)), 'ERR_SOURCE_CHANGED')
})

test('signStream refuses what sign refuses', async () => {
  const cases = [
    [{ target: '#none' }, 'ERR_UNRESOLVED'],
    [{ target: '#twice' }, 'ERR_AMBIGUOUS_ID'],
    [{ references: [{ uri: '' }, { uri: '#twice' }] }, 'ERR_AMBIGUOUS_ID'],
    [{ id: 'once' }, 'ERR_AMBIGUOUS_ID'],
    [{ placement: { after: 'none' } }, 'ERR_UNRESOLVED'],
    [{ references: [{ uri: '', transforms: [] }] }, 'ERR_INVALID_ARGUMENT'],
  ]
  const xml = '<r><a Id="twice"/><b Id="twice"/><c Id="once"/></r>'
  for (const [options, code] of cases) {
    await refuses(() => sign(xml, { secret, ...options }), code)
    await refuses(() => gathered(signStream(pieces(xml), { secret, ...options })), code)
  }
})

test('a detached signature streams its data both ways', async () => {
  const data = Buffer.alloc(3_000_000, 'not xml')
  const signature = await gathered(signStream(pieces(data), { secret, form: 'detached', uri: 'data.bin' }))
  assert.match(String(signature), createHash('sha256').update(data).digest('base64'))
  const limits = { inputSize: 10_000 }
  const { references } = await verifyStream([signature], { secret, limits, resolve: () => pieces(data) })
  assert.is(references[0].uri, 'data.bin')
  await refuses(() => verifyStream([signature], { secret, resolve: () => data.subarray(1) }), 'ERR_DIGEST_MISMATCH')
  await refuses(() => verifyStream([signature], { secret }), 'ERR_UNRESOLVED')
})

needs(test, 'xmlsec1')('xmlsec1 accepts a streamed signature with objects and a signed KeyInfo', async () => {
  const options = {
    key,
    certificates: cert,
    signKeyInfo: true,
    objects: [{ text: 'a < b' }, { manifest: [{ uri: '#d' }] }],
  }
  const file = join(temporaryFolder(), 'signed.xml')
  writeFileSync(file, await gathered(signStream(pieces(`<r><d Id="d">${FILLER}</d></r>`), options)))
  const flags = ['--enabled-reference-uris', 'empty,same-doc', '--id-attr:Id', 'd', '--trusted-pem', CERT]
  run('xmlsec1', ['--verify', ...flags, file])
  const { references } = await verifyStream(counted(readFileSync(file)), { key: cert })
  const paths = [
    '/',
    '/r/ds:Signature/ds:Object[1]',
    '/r/ds:Signature/ds:Object[2]/ds:Manifest',
    '/r/ds:Signature/ds:KeyInfo',
  ]
  assert.equal(
    references.map(({ path }) => path),
    paths,
  )
})

const CONTENT = [
  '<a/>',
  '<a>é</a>',
  '<p:a b="&#9;/>"></p:a>',
  '\r\n',
  'x&amp;',
  '<!-- > -->',
  '<?i </r>?>',
  '<![CDATA[</r>]]>',
  '<Issuer />',
]
const content = fc.array(fc.constantFrom(...CONTENT), { maxLength: 5 }).map((parts) => parts.join(''))
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'ISO-8859-1': (text) => Buffer.from(text, 'latin1'),
}

test('streams and trees give the same bytes and the same results, across any chunk boundaries', async () => {
  const choices = fc.record({
    before: content,
    inside: content,
    after: content,
    encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
    uris: fc.subarray(['', '#xpointer(/)', '#t', "#xpointer(id('t'))", '#r'], { minLength: 1, maxLength: 3 }),
    parent: fc.constantFrom(undefined, '#t', '#r'),
    placement: fc.constantFrom('first', 'last', { after: 'Issuer' }, { before: 'a' }),
    canonicalizationMethod: fc.constantFrom(
      EXCLUSIVE_C14N,
      EXCLUSIVE_C14N_WITH_COMMENTS,
      C14N,
      C14N_WITH_COMMENTS,
      C14N_11,
    ),
    digestMethod: fc.constantFrom(SHA256, SHA512),
    sizes: fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 }),
  })
  let signedCount = 0
  const property = fc.asyncProperty(choices, async ({ before, inside, after, encoding, uris, sizes, ...rest }) => {
    const target = inside ? `<a Id="t">${inside}</a>` : '<a Id="t"/>'
    const root = `<r xmlns:p="urn:p" xml:lang="de" ID="r">${before}${target}${after}</r>`
    const bytes = ENCODINGS[encoding](`<?xml version="1.0" encoding="${encoding}"?>\r\n<!--c-->${root}<?end?>\r\n`)
    const options = { secret, references: uris.map((uri) => ({ uri })), ...rest }
    const signed = await sign(bytes, options).catch((error) => error)
    const streamed = () => gathered(signStream(pieces(bytes, sizes), options))
    if (signed instanceof Error) return void (await refuses(streamed, signed.code))
    signedCount++
    assert.is((await streamed()).toString('latin1'), Buffer.from(signed).toString('latin1'))
    assert.equal(
      summary(await verifyStream(pieces(signed, sizes), { secret })),
      summary(await verify(signed, { secret })),
    )
  })
  await fc.assert(property, { seed: 6, numRuns: 400 })
  assert.ok(signedCount > 200)
})

test.run()
