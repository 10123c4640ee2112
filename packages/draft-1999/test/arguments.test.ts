// What the draft's calls share with dsig-core's: checked and copied options, own results, and a caller's transform first.
import { BASE64, sign, verify } from '@xmlseal/draft-1999'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ALG, allow, base64, identity, method, OBJECT, signature, signedBy, text, trusted } from './support.js'

test('a misspelt option is refused with the right name, and another setting is passed over', async () => {
  const signed = await sign('<a/>', trusted)
  await refuses(() => verify(signed, { ...trusted, algorithm: ['x'] }), 'ERR_INVALID_ARGUMENT', /"algorithms"/)
  await refuses(() => verify(signed, { allow, publicCert: 'x' }), 'ERR_INVALID_ARGUMENT', /"key"/)
  await refuses(() => sign('<a/>', { ...trusted, refrences: [] }), 'ERR_INVALID_ARGUMENT', /mean "references"/)
  assert.ok((await verify(signed, { ...trusted, form: 'enveloped', logLevel: 1 })).coversDocument)
})

test('sign and verify read their arguments at the call', async () => {
  const [xml, data, secret] = ['<a>tea</a>', 'rice', 'a secret of some length'].map((value) => Buffer.from(value))
  const references = [{ uri: '' }, { uri: 'data', data }]
  const signing = sign(xml, { secret, allow, references })
  for (const buffer of [xml, data, secret]) buffer.fill(32)
  references.length = 0
  const signed = Buffer.from(await signing)

  const options = { secret: Buffer.from(trusted.secret), allow: ['legacy'], resolve: () => Buffer.from('rice') }
  const verifying = verify(signed, options)
  for (const buffer of [signed, options.secret]) buffer.fill(32)
  options.allow.length = 0
  assert.equal(
    (await verifying).references.map(({ bytes }) => text(bytes)),
    ['<a>tea</a>', 'rice'],
  )
})

test('results share no bytes with the resolver or with each other', async () => {
  const supplied = Buffer.from('<tea/>')
  const options = { ...trusted, resolve: () => supplied, checkManifests: true }
  const twice = [{ uri: 'data' }, { uri: 'data' }]
  const signed = await sign('<a/>', {
    ...trusted,
    resolve: options.resolve,
    references: twice,
    objects: [{ package: twice }],
  })
  const { references, manifestReferences, packages } = await verify(signed, options)
  assert.ok(packages[0].identical)
  for (const result of [...references.slice(0, 2), ...manifestReferences]) {
    assert.equal([text(result.bytes), result.element.name], ['<tea/>', 'tea'])
    result.bytes.fill(0)
  }
  assert.is(text(supplied), '<tea/>')
})

test("a caller's transform wins over a built-in one, in any spelling of its URI", async () => {
  for (const uri of [BASE64, `${ALG}/base-64`]) {
    const options = {
      ...trusted,
      resolve: () => Buffer.from('dGVh'),
      transforms: [{ uri, apply: () => Buffer.from('own') }],
    }
    const signed = await sign('<a/>', { ...options, references: [{ uri: 'data', transforms: [BASE64] }] })
    assert.is(text((await verify(signed, options)).references[0].bytes), 'own')
    await refuses(() => verify(signed, { ...options, transforms: [] }), 'ERR_DIGEST_MISMATCH')
  }
})

test('signKeyInfo signs KeyInfo under the id that the caller chose', async () => {
  const signed = await sign('<a/>', { ...trusted, keyInfo: { id: 'own', keyName: 'k' }, signKeyInfo: true })
  const { uri, path } = (await verify(signed, trusted)).references[1]
  assert.equal([uri, path], ['#own', '/a/dsig:Signature/dsig:KeyInfo'])
  await refuses(() => sign('<a Id="own"/>', { ...trusted, keyInfo: { id: 'own', keyName: 'k' } }), 'ERR_AMBIGUOUS_ID')
})

test('a long run of combining marks is refused before it is normalized', async () => {
  const signed = (await sign('<a/>', trusted)).replace('</dsig:SignedInfo>', `<!--${'\xcc\xf2'.repeat(128)}-->$&`)
  const bytes = Buffer.from(`<?xml version="1.0" encoding="windows-1258"?>${signed}`, 'latin1')
  await refuses(() => verify(bytes, trusted), 'ERR_LIMIT', /combining marks/)
})

needs(test, 'openssl')(
  'KeyInfo only suggests: what is garbled or about another certificate is passed over',
  async () => {
    const [signer, other] = [identity('ec'), identity('other')]
    const certificate = ({ der }) => `<X509Data><X509Certificate>${base64(der)}</X509Certificate></X509Data>`
    const carrying = (content) =>
      signature({ methods: method('ecdsa'), value: signedBy('ec'), after: `<KeyInfo>${content}</KeyInfo>${OBJECT}` })
    const trust = { anchors: [other.certificate, signer.certificate] }
    const inDraft = (element) => (element.children[0].children[1].localName === 'ObjectReference' ? trust : {})
    for (const noise of [
      certificate(other),
      '<SubjectName>CN=other</SubjectName>',
      '<X509Data><X509SKI>*</X509SKI></X509Data>',
      '<RetrievalMethod><a/></RetrievalMethod>',
    ]) {
      const xml = carrying(noise + certificate(signer))
      for (const source of [{ insecureEmbeddedKey: true }, { trust }, { trust: inDraft }])
        assert.is(base64((await verify(xml, { ...source, allow })).certificate), base64(signer.der), noise)
    }
    const both = carrying(certificate(other) + certificate(signer))
    await refuses(() => verify(both, { allow, trust: { anchors: other.certificate } }), 'ERR_UNTRUSTED')
  },
)

test.run()
