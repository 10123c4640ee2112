// A DOM as input, relative namespace names, a signature element of another name, and a caller's own signature method.
import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { explain, sign } from '@xmlseal/dsig-core'
import { signatureMethod } from '@xmlseal/keys'
import { needs, ROOT, refuses } from '@xmlseal/test-support'
import { template, xmlsecSign } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { verify, verifyAll } from '../both-forms.ts'
import {
  bothAccept,
  bothRefuse,
  certificate,
  cut,
  DSIG,
  edit,
  key,
  MORE,
  resigned,
  text,
  withValue,
} from '../support.ts'

const pinned = { key: certificate }
const xmldomOf = (folder) => createRequire(join(ROOT, folder, 'package.json'))

for (const [version, load] of Object.entries({ '0.8': xmldomOf('conformance'), '0.9': xmldomOf('.') })) {
  const { DOMParser } = load('@xmldom/xmldom')
  const domOf = (xml) => new DOMParser().parseFromString(xml, 'text/xml')

  needs(test, 'xmlsec1')(`a DOM of xmldom ${version} verifies, with its carriage returns`, async () => {
    assert.ok(load('@xmldom/xmldom/package.json').version.startsWith(version))
    const xml = text(xmlsecSign(`<?p d?><r a="1&#9;&#13;">x&#13;y<![CDATA[<]]><!--c-->${template({})}</r>`, { key }))
    const expected = text((await verify(xml, pinned)).references[0].bytes)
    const dom = domOf(xml)
    assert.is(text((await verify(dom, pinned)).references[0].bytes), expected)
    assert.is((await verifyAll(dom, pinned)).length, 1)
    assert.is((await explain(dom, pinned)).signatures[0].digests[0].status, 'matches')

    dom.documentElement.setAttribute('a', '2')
    await refuses(() => verify(dom, pinned), 'ERR_DIGEST_MISMATCH')
    const [{ digests }] = (await explain(dom, { original: domOf(xml) })).signatures
    assert.match(digests[0].difference.received, /^2/)
  })

  test(`xmldom ${version}: nodes from createElementNS need no declarations`, async () => {
    const dom = domOf(await sign('<r><p:a xmlns:p="urn:p">1</p:a></r>', { key }))
    const made = dom.createElementNS('urn:p', 'p:a')
    made.appendChild(dom.createTextNode('1'))
    dom.documentElement.replaceChild(made, dom.documentElement.firstChild)
    assert.ok((await verify(dom, pinned)).coversDocument)
  })

  test(`xmldom ${version}: the policy and the limits for text hold for a DOM`, async () => {
    const xml = await sign('<r><a><b/></a></r>', { key })
    const withDoctype = domOf(`<!DOCTYPE r>${xml}`)
    await refuses(() => verify(withDoctype, pinned), 'ERR_NOT_ALLOWED', /'dtd'/)
    await verify(withDoctype, { ...pinned, allow: ['dtd'] })
    for (const limits of [{ depth: 2 }, { inputSize: 100 }])
      await refuses(() => verify(domOf(xml), { ...pinned, limits }), 'ERR_LIMIT')
    await refuses(() => verify(domOf(xml).documentElement, pinned), 'ERR_INVALID_ARGUMENT', /Document/)
  })
}

test("allow: ['relative-namespaces'] treats a relative namespace name as a plain string", async () => {
  // The canonical forms are written out, since the peers refuse such names.
  const content = '<p:r xmlns:p="invoice"></p:r>'
  const digest = createHash('sha256').update(content).digest('base64')
  const signature = resigned(edit(cut(await sign('<r/>', { key }), 'ds:Signature'), /(?<=DigestValue>)[^<]+/, digest))
  const xml = `<p:r xmlns:p="invoice">${signature}</p:r>`
  const allow = ['relative-namespaces']
  await bothRefuse(xml, pinned, 'ERR_RELATIVE_NAMESPACE')
  assert.is(text((await bothAccept(xml, { ...pinned, allow })).references[0].bytes), content)
  await bothRefuse(edit(xml, '"invoice"', '"./invoice"'), { ...pinned, allow }, 'ERR_DIGEST_MISMATCH')
  const [{ status, digests }] = (await explain(xml, { ...pinned, allow })).signatures
  assert.equal([status, digests[0].status], ['matches', 'matches'])
})

const signatureElement = { name: 'AuthSignature', namespace: 'urn:org:ebics:H004' }
const renamed = (xml) =>
  edit(
    edit(xml, '<ds:Signature ', `<e:AuthSignature xmlns:e="${signatureElement.namespace}" `),
    '</ds:Signature>',
    '</e:AuthSignature>',
  )

test('signatureElement is looked for in place of ds:Signature, and the enveloped transform removes it', async () => {
  const ordinary = await sign('<r>1</r>', { key })
  const xml = renamed(ordinary)
  const options = { ...pinned, signatureElement }
  assert.ok((await bothAccept(xml, options)).coversDocument)
  assert.is((await verifyAll(xml, options)).length, 1)
  const [{ status, digests }] = (await explain(xml, options)).signatures
  assert.equal([status, digests[0].status], ['matches', 'matches'])
  await bothRefuse(xml, pinned, 'ERR_SIGNATURE_MISSING')
  await bothRefuse(ordinary, options, 'ERR_SIGNATURE_MISSING', /AuthSignature/)
  await bothRefuse(edit(xml, '</r>', `${cut(ordinary, 'ds:Signature')}$&`), options, 'ERR_DIGEST_MISMATCH')
  await bothRefuse(edit(xml, /ds:SignatureValue/g, 'e:SignatureValue'), options, 'ERR_SIGNATURE_MALFORMED')
  for (const wrong of [{ name: 'e:A', namespace: 'urn:e' }, { name: 'A' }, { name: 'A', namespace: '*' }, 'A'])
    await bothRefuse(xml, { ...pinned, signatureElement: wrong }, 'ERR_INVALID_ARGUMENT', /signatureElement/)
})

test('here() works inside a signatureElement', async () => {
  const xpath = 'count(ancestor-or-self::* | here()/ancestor::*[4]/..) > count(ancestor-or-self::*)'
  const xml = renamed(await sign('<r>1</r>', { key, references: [{ uri: '', transforms: [{ xpath }] }] }))
  assert.is(text((await verify(xml, { ...pinned, signatureElement })).references[0].bytes), '<r>1</r>')
})

test("a caller's signature method wins over the built-in one, and over its alias", async () => {
  const uri = `${MORE}rsa-sha256`
  const signed = await sign('<r/>', { key })
  const answering = (answer) => ({ ...pinned, signatureMethods: [{ ...signatureMethod(uri), verify: () => answer }] })
  for (const xml of [signed, resigned(edit(signed, uri, `${DSIG}rsa-sha256`))]) {
    await bothAccept(xml)
    await bothRefuse(xml, answering(false), 'ERR_SIGNATURE_MISMATCH')
    await bothAccept(withValue(xml, Buffer.from('other')), answering(true))
  }
})

test.run()
