import { sign, verify, verifyStream } from '@xmlseal/dsig-core'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { C14N, carrying, certificate, DSIG, ENVELOPED, EXC, key, repeat, secret, withKeyInfo } from '../support.js'
import { counted, PADDING, pieces, summary } from './sources.js'

async function agree(xml, options) {
  assert.equal(summary(await verifyStream(counted(xml), options)), summary(await verify(xml, options)))
}

test('signatures share their ancestors, and those that are not chosen take no room', async () => {
  const nested = (content) => `<r xmlns="${DSIG}">${'<e a="1">'.repeat(500)}${content}${'</e>'.repeat(500)}</r>`
  const limits = { streamedSignatures: 100_000 }
  const many = nested('<Signature/>'.repeat(500))
  await refuses(() => verifyStream(pieces(many), { secret, limits, signature: () => true }), 'ERR_AMBIGUOUS_SIGNATURE')
  const large = `<Signature xmlns="${DSIG}">${'x'.repeat(150_000)}</Signature>`
  const xml = await sign(`<r>${large}</r>`, { secret })
  await agree(xml, { secret, limits, signature: 1 })
  await refuses(() => verifyStream(pieces(xml), { secret, limits, signature: 0 }), 'ERR_LIMIT', /streamedSignatures/)
})

test('large attributes of open elements are dropped, but for what canonicalization inherits', async () => {
  const open = `<e big="${'x'.repeat(700_000)}" xml:lang="de" xmlns:p="urn:p">`
  const options = { secret, target: '#a', canonicalizationMethod: C14N }
  const xml = await sign(`${open.repeat(4)}${PADDING}<a Id="a"/>${'</e>'.repeat(4)}`, options)
  const limits = { streamedSignatures: 2 ** 20 }
  await agree(xml, { secret, limits })
  const signature = ({ parent }) => parent.parent.getAttribute('big') !== undefined
  await agree(xml, { secret, signature })
  await refuses(() => verifyStream(counted(xml), { secret, signature, limits }), 'ERR_LIMIT', /streamedSignatures/)
})

test('a low limit on names counts each name once, at however many depths', async () => {
  const level = repeat(100, (n) => `<n${n}/>`)
  const xml = await sign(`${`<e>${level}`.repeat(20)}<a Id="a"/>${'</e>'.repeat(20)}`, { secret, target: '#a' })
  await agree(xml, { secret, limits: { names: 150 } })
})

test('a predicate and an error message see the paths that a tree has', async () => {
  const first = await sign(`<r><a/><a Id="x"/>${PADDING}<a/><a Id="y"/></r>`, { secret, target: '#x' })
  const xml = await sign(first, { secret, target: '#y' })
  await agree(xml, { secret, signature: ({ path }) => path === '/r/a[4]/ds:Signature' })
  await agree(xml, { secret, signature: ({ parent }) => parent.path === '/r/a[2]' })
  await refuses(() => verifyStream(pieces(xml), { secret }), 'ERR_AMBIGUOUS_SIGNATURE', /a\[2\].*a\[4\]/)
})

test('a resource is resolved once, however many references name it', async () => {
  const data = Buffer.from('<d  a="1"><!--c--></d>')
  const references = [[], [EXC], [`${C14N}#WithComments`]].map((transforms) => ({ uri: 'data', transforms }))
  const xml = await sign('<r/>', { secret, references, resolve: () => data })
  const once = pieces(data, [5])
  assert.is((await verifyStream(pieces(xml), { secret, resolve: () => once })).references.length, 3)
  const resolve = () => Buffer.from('<d a="1"><!--c--></d>')
  await refuses(() => verifyStream(pieces(xml), { secret, resolve }), 'ERR_DIGEST_MISMATCH')
})

test("a caller's transform that replaces a built-in one is refused by name, and never ignored", async () => {
  const xml = await sign('<r/>', { secret })
  const options = (uri) => ({ secret, transforms: [{ uri, apply: (input) => input }] })
  for (const uri of [ENVELOPED, EXC])
    await refuses(() => verifyStream(pieces(xml), options(uri)), 'ERR_UNSUPPORTED', new RegExp(`${uri}.*option`))
  await agree(xml, options(C14N))
})

test('the result depends on the arguments as they were at the call', async () => {
  const xml = await sign('<r>a</r>', { key })
  for (const wrap of [(bytes) => bytes, (bytes) => [bytes.subarray(0, 9), bytes.subarray(9)]]) {
    const bytes = Buffer.from(xml)
    const options = { key: Buffer.from(certificate), limits: { depth: 10 }, idAttributes: [], signature: 0 }
    const result = verifyStream(wrap(bytes), options)
    bytes.fill(0)
    options.key.fill(0)
    options.limits.depth = 1
    options.signature = 1
    assert.ok((await result).coversDocument)
  }
})

test('a KeyInfoReference is refused by name, unless the rest of KeyInfo has the key', async () => {
  const pointer = '<KeyInfoReference xmlns="http://www.w3.org/2009/xmldsig11#" URI="#k"/>'
  const elsewhere = `<ds:KeyInfo xmlns:ds="${DSIG}" Id="k">${carrying(certificate)}</ds:KeyInfo>`
  const xml = await sign(`<r>${elsewhere}</r>`, { key })
  for (const options of [{ insecureEmbeddedKey: true }, { trust: { anchors: certificate } }]) {
    const pointing = withKeyInfo(xml, pointer)
    assert.ok((await verify(pointing, options)).coversDocument)
    await refuses(() => verifyStream(pieces(pointing), options), 'ERR_UNSUPPORTED', /KeyInfoReference/)
    await agree(withKeyInfo(xml, pointer + carrying(certificate)), options)
  }
})

test('results share no bytes', async () => {
  const xml = await sign('<r/>', { key })
  const first = await verifyStream(pieces(xml), { key: certificate })
  const before = Buffer.from(first.certificate)
  first.certificate.fill(0)
  assert.ok(before.equals((await verifyStream(pieces(xml), { key: certificate })).certificate))
})

test('a misspelt option is refused', async () => {
  const xml = await sign('<r/>', { secret })
  await refuses(() => verifyStream(pieces(xml), { secret, algorithm: [] }), 'ERR_INVALID_ARGUMENT', /algorithms/)
})

test('signatureElement names the element to look for, early or late', async () => {
  const signatureElement = { name: 'AuthSignature', namespace: 'urn:bank' }
  for (const padding of ['', PADDING]) {
    const xml = await sign(`<r>${padding}<Signature xmlns="${DSIG}"/></r>`, { secret, signatureElement })
    await agree(xml, { secret, signatureElement })
    const altered = xml.replace(`<Signature xmlns="${DSIG}"/>`, '')
    await refuses(() => verifyStream(pieces(altered), { secret, signatureElement }), 'ERR_DIGEST_MISMATCH')
    await refuses(() => verifyStream(pieces(altered), { secret }), 'ERR_SIGNATURE_MISSING')
  }
})

test.run()
