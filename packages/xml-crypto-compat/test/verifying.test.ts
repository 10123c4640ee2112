import { createPublicKey, createSign, generateKeyPairSync } from 'node:crypto'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  C14N,
  certificate,
  check,
  compat,
  dom,
  ENVELOPED,
  EXCLUSIVE,
  key,
  ORDER,
  outcome,
  RSA_SHA1,
  RSA_SHA256,
  SHA1,
  SHA256,
  sign,
  signatureIn,
  signatureText,
  signedAgain,
  verifier,
  withValue,
  xmlCrypto,
} from './support.js'

const signed = sign(xmlCrypto, { options: { publicCert: certificate }, compute: { prefix: 'ds' } })
const plain = sign(xmlCrypto)
const ITEM = '<item xmlns:a="urn:a" Id="i" a:n="1">tea</item>'

test('a signature is loaded from a node, a document or a string, however its lines end', () => {
  const wrapped = signed.replace(/(SignatureValue>[^<]{40})/, '$1&#13;\r\n')
  const text = signatureText(wrapped)
  const cutOut = text.replace(/ xmlns:ds="[^"]*"/, '')
  for (const given of [signatureIn(wrapped), dom(text), text, cutOut, text.replace('&#13;\r', '')]) {
    const checker = verifier(given)
    assert.is(checker.checkSignature(wrapped), true)
    assert.equal(checker.getSignedReferences(), [ITEM])
  }
})

test('a signature may travel apart from its document', () => {
  const node = signatureIn(signed)
  node.parentNode.removeChild(node)
  for (const given of [signatureText(signed), node]) {
    assert.is(verifier(given).checkSignature(ORDER), true)
    assert.is(verifier(given).checkSignature(ORDER.replace('tea', 'gin')), false)
  }
})

test("results and messages are xml-crypto's", () => {
  const documents = [
    plain.replace('tea', 'gin'),
    plain.replace(' Id="i"', ''),
    plain.replace(' Id="i"', ' Id=" i"'),
    withValue(plain, 'AAAA'),
    withValue(plain, createSign('sha256').update('other').sign(key, 'base64')),
    plain.replace('<note/>', '<note a:ID="i"/>'),
    plain.replace('<note/>', signatureText(plain)),
    ...[RSA_SHA256, SHA256, EXCLUSIVE].map((uri) => plain.replace(uri, 'urn:x')),
    plain.replace(/<SignatureMethod[^>]*>/, ''),
    plain.replace(/<Reference.*Reference>/, ''),
    plain.replace(/<SignedInfo.*SignedInfo>/, '$&$&'),
    ...['i', '#%69', "#i'", '#xpointer(/)', ' #i', 'file:///i'].map((uri) => signedAgain(plain.replace('#i', uri))),
    signedAgain(
      sign(xmlCrypto, { references: [{ xpath: '/*', isEmptyUri: true, transforms: [ENVELOPED] }] }).replace(
        ' URI=""',
        '',
      ),
    ),
  ]
  for (const xml of documents) {
    const [ours, theirs] = [compat, xmlCrypto].map((library) =>
      outcome(() => {
        const checker = verifier(signatureIn(xml), {}, library)
        const isValid = checker.checkSignature(xml)
        return [isValid, checker.getSignedReferences(), checker.getReferences()[0].validationError?.message]
      }),
    )
    assert.equal(ours, theirs, xml)
  }
})

test('implicit transforms follow the listed ones', () => {
  const xml = signedAgain(
    sign(xmlCrypto, { xml: '<r xmlns:u="urn:u"><item/></r>' }).replace(/<Transforms.*Transforms>/, ''),
  )
  for (const library of [compat, xmlCrypto]) {
    assert.is(check(xml, {}, library), false)
    assert.is(check(xml, { implicitTransforms: [C14N] }, library), false)
    assert.is(check(xml, { implicitTransforms: [EXCLUSIVE] }, library), true)
  }
})

test('the key comes from getCertFromKeyInfo, then publicCert, then privateKey', () => {
  const { getCertFromKeyInfo } = compat.SignedXml
  assert.is(check(signed, { publicCert: 'unused', getCertFromKeyInfo }), true)
  assert.is(check(plain, { getCertFromKeyInfo }), true)
  assert.is(check(plain, { publicCert: undefined, privateKey: key }), true)
  for (const publicCert of [Buffer.from(certificate), createPublicKey(key)])
    assert.is(check(plain, { publicCert }), true)
})

test('one object accumulates what it has verified, and forgets it all at a failure', async () => {
  const checker = verifier(signatureIn(signed))
  checker.checkSignature(signed)
  checker.checkSignature(signed)
  assert.equal(checker.getSignedReferences(), [ITEM, ITEM])
  await refuses(() => checker.checkSignature('<'), 'ERR_XML_MALFORMED', /^invalid signature/)
  assert.equal(checker.getSignedReferences(), [])
  assert.is(checker.getReferences()[0].signedReference, undefined)
  assert.is(checker.checkSignature(signed), true)
})

test('deleting an entry of a map bans it, on that object alone', async () => {
  const entries = { SignatureAlgorithms: RSA_SHA256, HashAlgorithms: SHA256, CanonicalizationAlgorithms: EXCLUSIVE }
  for (const [map, uri] of Object.entries(entries)) {
    const checker = verifier(signatureIn(signed))
    assert.equal(Object.keys(checker[map]), Object.keys(new xmlCrypto.SignedXml()[map]))
    delete checker[map][uri]
    await refuses(() => checker.checkSignature(signed), 'ERR_UNSUPPORTED', /is not supported/)
  }
  const narrowed = verifier(signatureIn(signed))
  narrowed.idAttributes = ['ID']
  assert.is(narrowed.checkSignature(signed), false)
  const pinned = Object.assign(verifier(signatureIn(signed)), { signatureAlgorithm: RSA_SHA1 })
  await refuses(() => pinned.checkSignature(signed), 'ERR_NOT_ALLOWED')
})

test('the deprecated readers give only signed content', async () => {
  const checker = verifier(signatureIn(signed))
  await refuses(() => checker.getReferences()[0].getValidatedNode(), 'ERR_INVALID_ARGUMENT')
  checker.checkSignature(signed)
  const [reference] = checker.getReferences()
  assert.is(reference.getValidatedNode().toString(), ITEM)
  assert.is(reference.getValidatedNode('//item/text()').nodeValue, 'tea')
  assert.is(reference.getValidatedNode('//note'), null)
  assert.is(checker.validateElementAgainstReferences('//item', dom(signed)), reference)
  await refuses(() => checker.validateElementAgainstReferences('//note', dom(signed)), 'ERR_DIGEST_MISMATCH')
})

test('XMLSEAL_STRICT=1 refuses SHA-1, 1024-bit RSA and relative namespace names, which pass without it', async () => {
  const small = generateKeyPairSync('rsa', { modulusLength: 1024 })
  const weak = [
    { options: { signatureAlgorithm: RSA_SHA1 } },
    { references: [{ digestAlgorithm: SHA1 }] },
    { options: { privateKey: small.privateKey } },
    { xml: '<r><item xmlns="ns"/></r>' },
  ]
  const documents = weak.map((each) => [
    sign(compat, each),
    each.options?.privateKey ? { publicCert: small.publicKey } : {},
  ])
  for (const [xml, options] of documents) assert.is(check(xml, options), true)
  const redirect = new new compat.SignedXml().SignatureAlgorithms[RSA_SHA1]()
  const value = redirect.getSignature('query', key)
  assert.is(redirect.verifySignature('query', certificate, value), true)

  process.env.XMLSEAL_STRICT = '1'
  try {
    assert.is(check(signed), true)
    for (const [index, [xml, options]] of documents.entries()) {
      const code = weak[index].xml ? 'ERR_RELATIVE_NAMESPACE' : 'ERR_NOT_ALLOWED'
      await refuses(() => check(xml, options), code, /^invalid signature.*unset XMLSEAL_STRICT/)
      await refuses(() => sign(compat, weak[index]), code, /unset XMLSEAL_STRICT/)
    }
    await refuses(() => redirect.verifySignature('query', certificate, value), 'ERR_NOT_ALLOWED')
  } finally {
    delete process.env.XMLSEAL_STRICT
  }
})

test.run()
