// The same calls go to xml-crypto and to this package, and must give the same text.
import { createPrivateKey, createSecretKey } from 'node:crypto'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  C14N,
  certificate,
  check,
  compat,
  ENVELOPED,
  EXCLUSIVE,
  HMAC_SHA1,
  key,
  ORDER,
  outcome,
  RSA_SHA1,
  SHA1,
  sign,
  signatureIn,
  signer,
  verifier,
  xmlCrypto,
} from './support.js'

const root = { xpath: '/*', transforms: [ENVELOPED, EXCLUSIVE] }
const encrypted = createPrivateKey(key).export({ type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'p' })

const CASES = {
  'an element with an id': {},
  'new ids, for several matches': { xml: '<r><item/><item ID="b"/><item/></r>', references: [{}, root] },
  'ids in any namespace, and idAttribute': {
    xml: '<r xmlns:p="urn:p"><item p:Id="a"/><item id="b" ID="c"/><item Key="1 é%41"/></r>',
    options: { idAttribute: 'Key' },
  },
  'WS-Security ids': { options: { idMode: 'wssecurity' } },
  'an empty URI, with instructions and comments': {
    xml: `<?xml version="1.0"?>\r\n<?p q?><!--c--><r a='"&#9;&#13;>'>\r\n&#xD;&#xe9;<![CDATA[<]]><e></e><!--d--></r>\n`,
    references: [{ ...root, isEmptyUri: true }],
  },
  'SHA-1 and relative namespace names': {
    xml: '<r><item xmlns="ns"/></r>',
    options: { signatureAlgorithm: RSA_SHA1 },
    references: [{ digestAlgorithm: SHA1 }],
  },
  'SHA-512': {
    options: { signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha512' },
    references: [{ digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha512' }],
  },
  'inclusive canonicalization': {
    xml: '<r xmlns="urn:r" xmlns:a="urn:a" xml:lang="en"><item><!--c--></item></r>',
    options: { canonicalizationAlgorithm: C14N },
    references: [{ transforms: [`${C14N}#WithComments`] }, { ...root, transforms: [ENVELOPED] }],
    compute: { prefix: 'ds' },
  },
  'prefix lists': {
    xml: '<r xmlns="urn:r" xmlns:a="urn:a" xmlns:b="urn:b"><b:item/></r>',
    options: { inclusiveNamespacesPrefixList: 'a b' },
    references: [{ transforms: [ENVELOPED, EXCLUSIVE], inclusiveNamespacesPrefixList: ['a', '#default'] }],
  },
  'enveloped after a canonicalization': { references: [{ ...root, transforms: [EXCLUSIVE, ENVELOPED] }] },
  'two canonicalizations': { references: [{ transforms: [C14N, EXCLUSIVE] }] },
  'attributes, objects and a signed KeyInfo': {
    options: {
      publicCert: Buffer.from(certificate + certificate),
      keyInfoAttributes: { Id: 'k' },
      objects: [{ content: '<o>1</o>', attributes: { Id: 'o', MimeType: 'a&amp;b' } }, { content: '<p/>' }],
    },
    references: [{ xpath: "//*[@Id='o']", id: 'r', type: 'urn:t&' }, { xpath: "//*[@Id='k' or local-name()='p']" }, {}],
    compute: { attrs: { Id: 's', xmlns: 'ignored', 'xmlns:q': 'urn:q', b: 'x&y' } },
  },
  "a caller's KeyInfo with existing prefixes": {
    options: { getKeyInfoContent: ({ prefix }) => `<a:token>${prefix}</a:token>` },
    compute: { prefix: 'sig', existingPrefixes: { a: 'urn:a' } },
  },
  'an encrypted key': { options: { privateKey: { key: encrypted, passphrase: 'p' } } },
  'a KeyObject': { options: { privateKey: createPrivateKey(key) } },
}
for (const action of ['append', 'prepend', 'before', 'after'])
  CASES[`the action ${action}`] = { references: [root], compute: { location: { reference: '//item', action } } }

for (const [name, { xml = ORDER, options, references, compute }] of Object.entries(CASES))
  test(`signs and verifies as xml-crypto does: ${name}`, () => {
    const [ours, theirs] = [compat, xmlCrypto].map((library) => {
      const instance = signer(library, options, references)
      instance.computeSignature(xml, compute)
      const signed = instance.getSignedXml()
      const checker = verifier(signatureIn(signed), { idAttribute: options?.idAttribute }, library)
      const listed = checker.getReferences().map(({ getValidatedNode, ...reference }) => reference)
      assert.is(checker.checkSignature(signed), true)
      return [
        signed,
        instance.getSignatureXml(),
        instance.getOriginalXmlWithIds(),
        listed,
        checker.getSignedReferences(),
      ]
    })
    assert.equal(ours, theirs)
  })

test('one object signs many messages, and its references can be changed in place', () => {
  const [ours, theirs] = [compat, xmlCrypto].map((library) => {
    const instance = signer(library)
    instance.references[0].xpath = '//note'
    return [1, 2].map(() => {
      instance.computeSignature(ORDER)
      return instance.getSignedXml()
    })
  })
  assert.equal(ours, theirs)
  assert.match(ours[1], '<note Id="_1"/>')
})

test('RSA-PSS and HMAC verify in both directions', () => {
  const pss = { signatureAlgorithm: 'http://www.w3.org/2007/05/xmldsig-more#sha256-rsa-MGF1' }
  assert.is(check(sign(compat, { options: pss }), {}, xmlCrypto), true)
  assert.is(check(sign(xmlCrypto, { options: pss })), true)

  const options = { signatureAlgorithm: HMAC_SHA1, privateKey: 'secret', publicCert: certificate }
  const [ours, theirs] = [compat, xmlCrypto].map((each) => sign(each, { options, prepare: (it) => it.enableHMAC() }))
  assert.is(ours, theirs)
  for (const publicCert of ['secret', Buffer.from('secret'), createSecretKey('secret', 'utf8')]) {
    const checker = verifier(signatureIn(theirs), { publicCert })
    checker.enableHMAC()
    assert.is(checker.checkSignature(theirs), true)
  }
})

test("mistakes get xml-crypto's messages", () => {
  const mistakes = [
    ...[undefined, 'urn:x'].flatMap((value) => [
      { options: { signatureAlgorithm: value } },
      { options: { canonicalizationAlgorithm: value } },
      { options: { privateKey: value } },
      { references: [{ digestAlgorithm: value }] },
    ]),
    { options: { signatureAlgorithm: HMAC_SHA1 } },
    { options: { publicCert: certificate.slice(0, 200) } },
    ...[[], ['urn:x']].map((transforms) => ({ references: [{ transforms }] })),
    ...['//none', "//*[local-name()='SignedInfo']"].map((xpath) => ({ references: [{ xpath }] })),
    ...[{ action: 'beside' }, { reference: '//none' }].map((location) => ({ compute: { location } })),
  ]
  for (const mistake of mistakes) {
    const ours = outcome(() => sign(compat, mistake))
    assert.ok(ours.message, JSON.stringify(mistake))
    assert.equal(
      ours,
      outcome(() => sign(xmlCrypto, mistake)),
    )
  }
})

test('where xml-crypto makes a signature that does not verify, this one verifies or is refused', async () => {
  assert.is(check(sign(compat, { xml: '<r><item/><other Id="_0"/></r>' })), true)
  const inherits = {
    xml: '<r xmlns="urn:r"/>',
    options: { objects: [{ content: '<item/>' }] },
    compute: { prefix: 'ds' },
  }
  assert.is(check(sign(compat, inherits)), true)
  await refuses(() => sign(compat, { xml: '<r><item Id="a"/><item Id="a"/></r>' }), 'ERR_AMBIGUOUS_ID')
  await refuses(() => sign(compat, { compute: { location: { action: 'after' } } }), 'ERR_INVALID_ARGUMENT')
})

test('signing changes no content, and refuses what is not well-formed', async () => {
  const signed = sign(compat, { xml: '<r><item>a\u2028b\x85</item ></r>' })
  const checker = verifier(signatureIn(signed))
  assert.is(checker.checkSignature(signed), true)
  assert.equal(checker.getSignedReferences(), ['<item Id="_0">a\u2028b\x85</item>'])
  for (const xml of ['<r><item></r>', '<r><p:item/></r>', '<r a=1><item/></r>'])
    await refuses(() => sign(compat, { xml }), 'ERR_XML_MALFORMED')
  await refuses(() => sign(compat, { options: { getKeyInfoContent: () => '<a b=>' } }), 'ERR_XML_MALFORMED')
})

test.run()
