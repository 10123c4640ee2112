// The verifier's rules 1 to 10, through the async and the synchronous calls. Rules 11 and 12 have files of their own.
// Where it can be, a document here is faultless but for the one thing that is tested, so
// that it is accepted once the guard is taken out. tools/guards does that, and finds the tests by their names.

import { createPublicKey, X509Certificate } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { sign } from '@xmlseal/dsig-core'
import { refuses, temporaryFolder } from '@xmlseal/test-support'
import { createSelfSignedCertificate } from '@xmlseal/x509'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { verify, verifyAll } from '../both-forms.ts'
import {
  bothAccept,
  bothRefuse,
  C14N,
  carrying,
  certificate,
  cut,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  hmac,
  key,
  MORE,
  newKey,
  prefixList,
  resigned,
  secret,
  signatureValue,
  streamed,
  text,
  WSU,
  withKeyInfo,
  withValue,
} from '../support.ts'

const pinned = { key: certificate }
const SOURCE = '<response><assertion Id="a"><user>alice@example.org.test</user></assertion></response>'
const WHOLE = await sign(SOURCE, { key })
const PART = await sign(SOURCE, { key, target: '#a' })
const SIGNED_CONTENT = cut(SOURCE, 'assertion')
const [ASSERTION, SIGNATURE] = [cut(PART, 'assertion'), cut(PART, 'ds:Signature')]
const forged = (id, signature = '') => `<assertion ${id}><user>admin</user>${signature}</assertion>`

const otherKey = newKey()
const otherCertificate = (await createSelfSignedCertificate(otherKey, { subject: 'CN=Other' })).pem
const BY_OTHER = await sign(SOURCE, { key: otherKey, certificates: otherCertificate })

const malformed = (xml, message) => bothRefuse(xml, pinned, 'ERR_SIGNATURE_MALFORMED', message)
const inObject = (xml, content) => edit(xml, '</ds:Signature>', `<ds:Object>${content}</ds:Object>$&`)
const withTransform = (xml, transform) => resigned(edit(xml, '</ds:Transforms>', `${transform}$&`))

test('the documents that the others start from are valid', async () => {
  await bothAccept(WHOLE)
  await bothAccept(resigned(PART))
  await bothAccept(inObject(edit(PART, '</response>', '<unsigned/>$&'), '<unsigned/>'))
  await bothAccept(BY_OTHER, { trust: { anchors: otherCertificate } })
})

test('rule 1: a well-formedness error is fatal, even in what is not signed', async () => {
  for (const fault of [
    '<a>',
    '<a></b>',
    '&undefined;',
    '<a b=1/>',
    '<!-- -- -->',
    '\u0001',
    '&#0;',
    ']]>',
    '<!DOCTYPE a>',
  ])
    await bothRefuse(edit(PART, '</response>', `${fault}</response>`), pinned, 'ERR_XML_MALFORMED')
  for (const xml of [`${PART}<second/>`, `${PART}text`, PART.slice(0, -1), PART.replace('</response>', '')])
    await bothRefuse(xml, pinned, 'ERR_XML_MALFORMED')
})

test('rule 1: a prefix must be bound', async () => {
  for (const fault of ['<p:a/>', '<a p:b=""/>'])
    await bothRefuse(edit(PART, '</response>', `${fault}$&`), pinned, 'ERR_XML_MALFORMED')
})

test('rule 1: the reserved prefixes and namespaces cannot be rebound', async () => {
  for (const fault of ['xmlns:xml="urn:x"', 'xmlns:xmlns="urn:x"', 'xmlns:p="http://www.w3.org/XML/1998/namespace"'])
    await bothRefuse(edit(PART, '</response>', `<a ${fault}/>$&`), pinned, 'ERR_XML_MALFORMED')
})

test('rule 1: an attribute cannot stand twice, under any prefixes', async () => {
  for (const fault of ['Id="x" Id="y"', 'xmlns:p="urn:x" xmlns:q="urn:x" p:Id="x" q:Id="y"'])
    await bothRefuse(edit(PART, '</response>', `<a ${fault}/>$&`), pinned, 'ERR_XML_MALFORMED')
})

test('rule 1: a DOCTYPE, which could rewrite the document, is refused by default', async () => {
  const xml = `<!DOCTYPE response [<!ATTLIST response role CDATA "admin">]>${PART}`
  await bothRefuse(xml, pinned, 'ERR_NOT_ALLOWED', /'dtd'/)
  await bothRefuse(xml.replace(PART, WHOLE), { ...pinned, allow: ['dtd'] }, 'ERR_DIGEST_MISMATCH')
})

test('rule 2: Signature has nothing but its own children, in their order', async () => {
  for (const extra of [
    cut(PART, 'ds:SignedInfo'),
    cut(PART, 'ds:SignatureValue'),
    forged(''),
    '<ds:Object/><ds:KeyInfo/>',
  ])
    await malformed(edit(PART, '</ds:Signature>', `${extra}$&`), /unexpected child/)
  const value = cut(PART, 'ds:SignatureValue')
  await malformed(edit(edit(PART, value, ''), '<ds:SignedInfo>', `${value}$&`), /where SignedInfo must stand/)
  await malformed(edit(PART, value, `<ds:Object>${value}</ds:Object>`), /where SignatureValue must stand/)
})

test('rule 2: SignedInfo ends with its references', async () => {
  for (const extra of [cut(PART, 'ds:SignatureMethod'), `<wrapper>${cut(PART, 'ds:Reference')}</wrapper>`])
    await malformed(resigned(edit(PART, '</ds:SignedInfo>', `${extra}$&`)), /SignedInfo has the unexpected child/)
})

test('rule 2: a signature without a Reference is not valid', async () => {
  await malformed(resigned(edit(PART, cut(PART, 'ds:Reference'), '')), /lacks Reference/)
})

test('rule 2: a Reference has one DigestValue, and nothing after it', async () => {
  for (const name of ['ds:DigestValue', 'ds:Transforms'])
    await malformed(resigned(edit(PART, '</ds:Reference>', `${cut(PART, name)}$&`)), /Reference has the unexpected/)
})

test('rule 2: Transforms holds only Transform elements', async () => {
  await malformed(withTransform(PART, `<Transform Algorithm="${EXC}"/>`), /Transforms has the unexpected/)
})

test('rule 2: there is no text between the elements of a signature', async () => {
  await malformed(edit(PART, '</ds:Signature>', 'admin$&'), /may not hold text/)
})

test('rule 2: an element in another namespace is not the one that it looks like', async () => {
  const foreign = (name) => edit(PART, new RegExp(`<ds:${name}\\b`), '$& xmlns:ds="urn:other"')
  for (const name of ['SignatureValue', 'SignatureMethod', 'DigestValue'])
    await malformed(resigned(foreign(name)), /urn:other/)
})

test('rule 2: a Signature in another namespace is no signature, and is not removed as one', async () => {
  await bothRefuse(resigned(edit(WHOLE, `xmlns:ds="${DSIG}"`, 'xmlns:ds="urn:other"')), pinned, 'ERR_SIGNATURE_MISSING')
  await bothRefuse(edit(WHOLE, '<assertion', `<Signature>${forged('')}</Signature>$&`), pinned, 'ERR_DIGEST_MISMATCH')
})

test('rule 2: an attribute in a namespace is not the one that it looks like', async () => {
  const decoys = edit(PART, '<ds:Reference ', '$&xmlns:x="urn:x" x:URI="#b" ds:URI="#b" ')
  const xml = resigned(edit(decoys, '<ds:DigestMethod ', `$&x:Algorithm="${MORE}md5" `))
  assert.is((await bothAccept(edit(xml, '</response>', `${forged('Id="b"')}$&`))).references[0].uri, '#a')
})

test('rule 2: an Id in another namespace is no id', async () => {
  const xml = edit(PART, '<assertion', `${forged('xmlns:x="urn:x" x:Id="a"')}$&`)
  assert.is((await bothAccept(xml)).references[0].path, '/response/assertion[2]')
})

test('rule 3: a comment, an instruction or CDATA neither splits a value nor hides part of it', async () => {
  const carried = await sign(SOURCE, {
    key,
    certificates: certificate,
    keyInfo: { keyName: 'alice.test', keyValue: true },
  })
  const truncated = await sign(SOURCE, { secret, hmacOutputLength: 128 })
  for (const splitter of ['$1<!--AAAA-->$2', '$1<?p AAAA?>$2', '$1<![CDATA[$2]]>', '<!--AAAA-->$1$2']) {
    const split = (xml, name) => edit(xml, new RegExp(`(?<=<ds:${name}>)(.)(.)`), splitter)
    for (const name of ['DigestValue', 'SignatureValue', 'X509Certificate', 'Modulus', 'Exponent']) {
      const xml = split(carried, name)
      await bothAccept(name === 'DigestValue' ? resigned(xml) : xml, { insecureEmbeddedKey: true })
    }
    await bothAccept(split(carried, 'KeyName'), { resolveKey: ({ keyNames }) => keyNames[0] === 'alice.test' && key })
    await bothAccept(
      resigned(split(truncated, 'HMACOutputLength'), (octets) => hmac(secret)(octets).subarray(0, 16)),
      { secret },
    )
  }
})

test('rule 3: a digest in a comment does not stand in for the signed one', async () => {
  const evil = await sign(SOURCE.replace('alice', 'admin'), { secret, target: '#a' })
  const [digest] = /(?<=DigestValue>)[^<]+/.exec(evil)
  const xml = edit(edit(PART, 'alice', 'admin'), '<ds:DigestValue>', `$&<!--${digest}-->`)
  await bothRefuse(xml, pinned, 'ERR_DIGEST_MISMATCH')
})

test('rule 3: an XPath expression is read whole', async () => {
  const transforms = [ENVELOPED, { xpath: 'self::none or true()' }, EXC]
  const xml = await sign(SOURCE, { key, references: [{ uri: '', transforms }] })
  for (const splitter of ['<!---->', '<![CDATA[]]>'])
    assert.is(text((await verify(edit(xml, 'self::none', `$&${splitter}`), pinned)).references[0].bytes), SOURCE)
})

test('rule 3: a comment cannot cut signed text short', async () => {
  const { references } = await verify(edit(PART, 'example.org', '$&<!---->'), pinned)
  assert.is(references[0].element.children[0].firstChild.textContent, 'alice@example.org.test')
})

test('rule 3: a value holds no elements', async () => {
  await malformed(edit(PART, /(?<=<ds:SignatureValue>)..../, '<part>$&</part>'), /SignatureValue has the unexpected/)
})

test('rule 4: nothing is resolved or transformed before SignatureValue holds under a trusted key', async () => {
  const calls = []
  const options = {
    resolve: (uri) => calls.push(uri) && Buffer.from('<d/>'),
    transforms: [{ uri: 'urn:own', apply: (input) => calls.push('urn:own') && input }],
  }
  const references = [{ uri: 'd.xml' }, { uri: '#a', transforms: [ENVELOPED, 'urn:own'] }]
  const xml = await sign(SOURCE, { ...options, key: otherKey, certificates: otherCertificate, references })
  calls.length = 0
  await bothRefuse(xml, { ...options, key: newKey() }, 'ERR_SIGNATURE_MISMATCH')
  await bothRefuse(xml, { ...options, trust: { anchors: certificate } }, 'ERR_UNTRUSTED')
  assert.equal(calls, [])
  await verify(xml, { ...options, key: otherKey })
  assert.equal(calls, ['d.xml', 'urn:own', 'd.xml', 'urn:own'], 'once for each form')
})

test('rule 4: SignedInfo cannot be changed', async () => {
  const evil = await sign(SOURCE.replace('alice', 'admin'), { key, target: '#a' })
  await bothRefuse(withValue(evil, signatureValue(PART)), pinned, 'ERR_SIGNATURE_MISMATCH')
  await bothRefuse(withValue(evil, Buffer.alloc(0)), pinned, 'ERR_SIGNATURE_MISMATCH')
})

const RETRIEVING = withKeyInfo(
  WHOLE,
  `<ds:RetrievalMethod URI="c.der" Type="${DSIG}rawX509Certificate"><ds:Transforms><ds:Transform Algorithm="urn:own"/></ds:Transforms></ds:RetrievalMethod>`,
)
const retrieving = {
  insecureEmbeddedKey: true,
  resolve: () => new X509Certificate(certificate).raw,
  transforms: [{ uri: 'urn:own', apply: (input) => input }],
}

test('rule 4: KeyInfo cannot ask for retrieval unless that is allowed', async () => {
  const plain = RETRIEVING.replace(/(?<=Certificate">)<ds:Transforms>.*<\/ds:Transforms>/, '')
  await refuses(() => verify(plain, retrieving), 'ERR_NOT_ALLOWED', /'retrieval-method'/)
  await verify(plain, { ...retrieving, allow: ['retrieval-method'] })
})

test('rule 4: a KeyInfoReference stays in the document unless that is allowed', async () => {
  const xml = withKeyInfo(WHOLE, '<KeyInfoReference xmlns="http://www.w3.org/2009/xmldsig11#" URI="k.xml"/>')
  await refuses(() => verify(xml, retrieving), 'ERR_NOT_ALLOWED', /'retrieval-method'/)
})

test("rule 4: KeyInfo never runs the caller's transforms", async () => {
  await refuses(() => verify(RETRIEVING, { ...retrieving, allow: ['retrieval-method'] }), 'ERR_UNSUPPORTED', /urn:own/)
})

test('rule 5: a key in the document does not stand in for a pinned one', async () => {
  await bothRefuse(BY_OTHER, { key: newKey() }, 'ERR_SIGNATURE_MISMATCH')
})

test('rule 5: without a source of trust nothing is valid', async () => {
  for (const options of [{}, { key: undefined }, { key: null }])
    await bothRefuse(BY_OTHER, options, 'ERR_KEY', /whom to trust/)
})

test('rule 5: a certificate in the document needs a path to an anchor', async () => {
  await bothRefuse(BY_OTHER, { trust: { anchors: certificate } }, 'ERR_UNTRUSTED', /CN=Other/)
  await bothRefuse(BY_OTHER, { trust: { anchors: certificate, certificates: otherCertificate } }, 'ERR_UNTRUSTED')
})

test("rule 5: a trusted certificate in the document does not vouch for another's key", async () => {
  const { pem } = await createSelfSignedCertificate(key, { subject: 'CN=Trusted' })
  const trust = { anchors: pem }
  const bare = await sign(SOURCE, { key: otherKey, keyInfo: { keyValue: true } })
  await bothRefuse(bare, { trust }, 'ERR_UNTRUSTED')
  const trusted = carrying(pem)
  for (const xml of [bare, BY_OTHER])
    await bothRefuse(edit(xml, '<ds:KeyInfo>', `$&${trusted}`), { trust }, 'ERR_UNTRUSTED')
})

test('rule 5: an empty list of keys, anchors or secret bytes fails', async () => {
  for (const options of [{ key: [] }, { key: '' }, { resolveKey: () => [] }])
    await bothRefuse(BY_OTHER, options, 'ERR_KEY')
  for (const trust of [{}, { anchors: [] }]) await bothRefuse(BY_OTHER, { trust }, 'ERR_UNTRUSTED', /anchors is empty/)
  const unkeyed = resigned(await sign(SOURCE, { secret }), hmac(''))
  await bothRefuse(unkeyed, { secret: '' }, 'ERR_KEY', /empty/)
})

test('rule 6: a public key is never an HMAC secret', async () => {
  const spki = (format) => createPublicKey(key).export({ type: 'spki', format })
  for (const form of [
    certificate,
    Buffer.from(certificate),
    new X509Certificate(certificate).raw,
    spki('pem'),
    spki('der'),
  ]) {
    const xml = await sign(SOURCE, { secret: form })
    for (const options of [{ key: form }, { resolveKey: () => form }])
      await bothRefuse(xml, options, 'ERR_KEY', /hmac-sha256/)
  }
})

test("rule 6: the key's type fixes the family, for a method of the caller's too", async () => {
  const careless = { uri: `${MORE}hmac-sha256`, keyType: 'secret', verify: async () => true }
  await bothRefuse(await sign(SOURCE, { secret }), { ...pinned, signatureMethods: [careless] }, 'ERR_KEY')
  await bothRefuse(WHOLE, { secret }, 'ERR_KEY', /an HMAC secret/)
  await bothRefuse(WHOLE, { key: otherKey }, 'ERR_KEY', /a public EC key/)
})

const MACED = await sign(SOURCE, { secret, hmacOutputLength: 256 })

test('rule 6: HMACOutputLength is at least 80 bits and half the hash', async () => {
  for (const bits of [0, 8, 80, 120, 129, 264]) {
    const xml = resigned(edit(MACED, '>256<', `>${bits}<`), (octets) => hmac(secret)(octets).subarray(0, bits / 8))
    await bothRefuse(xml, { secret }, 'ERR_SIGNATURE_MALFORMED', /HMACOutputLength/)
  }
  const md5 = { secret, signatureMethod: `${MORE}hmac-md5`, allow: ['broken'] }
  await bothRefuse(
    edit(await sign(SOURCE, { ...md5, hmacOutputLength: 80 }), '>80<', '>72<'),
    md5,
    'ERR_SIGNATURE_MALFORMED',
  )
})

test('rule 6: a MAC is compared whole', async () => {
  const mac = signatureValue(MACED)
  const flipped = [0, 31].map((at) => mac.map((byte, index) => (index === at ? byte ^ 1 : byte)))
  for (const value of [mac.subarray(0, 0), mac.subarray(0, 16), Buffer.concat([mac, mac]), ...flipped])
    await bothRefuse(withValue(MACED, value), { secret }, 'ERR_SIGNATURE_MISMATCH')
})

const twins = (id) => [
  edit(PART, '<assertion', `${forged(id)}$&`),
  edit(PART, '</response>', `${forged(id)}$&`),
  inObject(PART, forged(id)),
  `<response>${forged(id, ASSERTION)}</response>`,
]

test('rule 7: a referenced id has exactly one element, wherever its twin stands', async () => {
  for (const id of ['Id="a"', 'ID="a"', 'id="a"', 'xml:id="a"', `xmlns:u="${WSU}" u:Id="a"`, 'Id="&#97;"'])
    for (const xml of twins(id)) await bothRefuse(xml, pinned, 'ERR_AMBIGUOUS_ID')
  await bothRefuse(edit(PART, '</response>', `${SIGNED_CONTENT}$&`), pinned, 'ERR_AMBIGUOUS_ID')
})

test('rule 7: white space around an id does not make it another', async () => {
  for (const xml of twins('Id=" a&#10;"')) await bothRefuse(xml, pinned, 'ERR_AMBIGUOUS_ID')
})

test("rule 7: an id is as ambiguous in an XPointer or XPath's id()", async () => {
  for (const reference of [
    { uri: "#xpointer(id('a'))" },
    { uri: "#xpointer(id('a')[1]/user)" },
    { uri: '', transforms: [ENVELOPED, { filters: [{ filter: 'intersect', xpath: "id('a')" }] }] },
  ]) {
    const xml = await sign(SOURCE, { key, references: [reference], parent: '/response' })
    await refuses(() => verify(edit(xml, '</response>', `${forged('Id="a"')}$&`), pinned), 'ERR_AMBIGUOUS_ID')
  }
})

test('rule 7: the enveloped transform removes its own Signature, not a copy or another', async () => {
  for (const other of [cut(WHOLE, 'ds:Signature'), `<Signature xmlns="${DSIG}">${forged('')}</Signature>`])
    for (const [place, signature] of [
      ['<assertion', 1],
      ['</assertion>', 1],
      ['</response>', 0],
    ])
      await bothRefuse(edit(WHOLE, place, `${other}$&`), { ...pinned, signature }, 'ERR_DIGEST_MISMATCH')
})

test('rule 7: a signature moved to another element does not sign it', async () => {
  const moved = edit(edit(PART, SIGNATURE, ''), '<assertion', `${forged('Id="b"', SIGNATURE)}$&`)
  const { references, coversDocument } = await bothAccept(moved)
  assert.equal(
    [references[0].path, text(references[0].bytes), coversDocument],
    ['/response/assertion[2]', SIGNED_CONTENT, false],
  )
  await bothRefuse(`<response>${forged('Id="a"', SIGNATURE)}</response>`, pinned, 'ERR_DIGEST_MISMATCH')
  const hidden = `<response>${forged('Id="b"', inObject(SIGNATURE, SIGNED_CONTENT))}</response>`
  await refuses(() => verify(hidden, pinned), 'ERR_DIGEST_MISMATCH')
  await refuses(() => streamed(hidden, pinned), 'ERR_UNSUPPORTED', /removes all/)
})

test('rule 7: every Reference is checked', async () => {
  const references = ['#a', '#b', '#c'].map((uri) => ({ uri }))
  const xml = await sign('<r><a Id="a">1</a><b Id="b">2</b><c Id="c">3</c></r>', { key, references })
  for (const value of ['>1<', '>2<', '>3<']) await bothRefuse(edit(xml, value, '>9<'), pinned, 'ERR_DIGEST_MISMATCH')
  await bothRefuse(edit(xml, cut(xml, 'c'), ''), pinned, 'ERR_UNRESOLVED')
})

test('rule 7: a digest is compared whole', async () => {
  const [digest] = /(?<=DigestValue>)[^<]+/.exec(PART)
  for (const value of ['', digest.slice(0, 4), btoa(`${atob(digest)}\0`)])
    await bothRefuse(resigned(edit(PART, digest, value)), pinned, 'ERR_DIGEST_MISMATCH')
})

test('rule 7: an unknown transform is an error', async () => {
  for (const uri of ['urn:unknown', 'http://www.w3.org/TR/1999/REC-xslt-19991116', ENVELOPED.toUpperCase()])
    await bothRefuse(
      withTransform(PART, `<ds:Transform Algorithm="${uri}"/>`),
      pinned,
      'ERR_UNSUPPORTED',
      /not built in/,
    )
})

const withParameter = (start, parameter) =>
  resigned(edit(PART, new RegExp(`<(${start})([^>]*)/>`), `<$1$2>${parameter}</${start.split(' ')[0]}>`))

test('rule 7: an unknown parameter of a transform is an error', async () => {
  await malformed(withParameter(`ds:Transform Algorithm="${ENVELOPED}"`, '<ds:XPath>true()</ds:XPath>'))
})

test('rule 7: an unknown parameter of a canonicalization is an error', async () => {
  for (const start of [`ds:Transform Algorithm="${EXC}"`, 'ds:CanonicalizationMethod'])
    await malformed(withParameter(start, '<ds:InclusiveNamespaces PrefixList=""/>'))
  await malformed(
    resigned(
      edit(
        PART,
        `<ds:Transform Algorithm="${EXC}"/>`,
        `<ds:Transform Algorithm="${C14N}">${prefixList('')}</ds:Transform>`,
      ),
    ),
  )
})

test('rule 7: an unknown parameter of a signature or digest method is an error', async () => {
  for (const start of ['ds:SignatureMethod', 'ds:DigestMethod'])
    await malformed(withParameter(start, '<ds:HMACOutputLength>256</ds:HMACOutputLength>'))
})

test('rule 7: of several signatures none is taken for granted', async () => {
  const xml = edit(PART, '</response>', `${forged('Id="b"', edit(SIGNATURE, '#a', '#b'))}$&`)
  await bothRefuse(xml, pinned, 'ERR_AMBIGUOUS_SIGNATURE')
  await refuses(() => verifyAll(xml, pinned), 'ERR_SIGNATURE_MISMATCH')
})

/** What a verifier would accept if a failure gave it no octets: the signature and the digest of nothing. */
const OF_NOTHING = resigned(edit(PART, /(?<=DigestValue>)[^<]+/, '47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='))

test('rule 8: a relative namespace name fails canonicalization', async () => {
  for (const xml of [PART, OF_NOTHING])
    for (const element of ['<user', '<ds:SignedInfo'])
      await bothRefuse(edit(xml, element, '$& xmlns:p="relative"'), pinned, 'ERR_RELATIVE_NAMESPACE')
})

test('rule 8: output that passes its limit is not used in part', async () => {
  const limits = { outputRatio: 1 / 128 }
  await bothAccept(PART, { ...pinned, limits })
  await bothRefuse(edit(PART, '</assertion>', `${'x'.repeat(50_000)}$&`), { ...pinned, limits }, 'ERR_LIMIT')
})

test('rule 8: a transform that fails does not yield nothing', async () => {
  for (const [transform, code, apply] of [
    ['<ds:Transform Algorithm="urn:own"/>', 'ERR_TRANSFORM', () => null.length],
    ['<ds:Transform Algorithm="urn:own"/>', 'ERR_TRANSFORM', () => undefined],
    [`<ds:Transform Algorithm="${DSIG}base64"/>`, 'ERR_TRANSFORM', () => {}],
    [
      `<ds:Transform Algorithm="urn:own"/><ds:Transform Algorithm="${EXC}"/>`,
      'ERR_XML_MALFORMED',
      () => Buffer.from('<'),
    ],
  ])
    await refuses(
      () => verify(withTransform(OF_NOTHING, transform), { ...pinned, transforms: [{ uri: 'urn:own', apply }] }),
      code,
    )
})

test('rule 8: an unknown canonicalization is not replaced by another', async () => {
  await bothRefuse(
    resigned(edit(PART, `Method Algorithm="${EXC}`, '$&unknown')),
    pinned,
    'ERR_UNSUPPORTED',
    /canonicalization/,
  )
})

test('rule 9: the result holds what was signed, and nothing around it or in its Signature', async () => {
  for (const xml of [
    edit(PART, '<assertion', `${forged('Id="b"')}$&`),
    `<response>${forged('Id="b"', `<advice>${ASSERTION}</advice>`)}</response>`,
    inObject(PART, forged('Id="b"')),
    withKeyInfo(PART, forged('Id="b"')),
  ]) {
    const [{ bytes, element }] = (await bothAccept(xml)).references
    const users = element.document.getElementsByTagNameNS('', 'user').map(({ textContent }) => textContent)
    assert.equal([text(bytes), users], [SIGNED_CONTENT, ['alice@example.org.test']])
  }
})

test('rule 9: a signed root that is wrapped no longer covers the document', async () => {
  assert.ok((await bothAccept(ASSERTION)).coversDocument)
  assert.not((await bothAccept(forged('Id="b"', ASSERTION))).coversDocument)
})

test('rule 9: a filter that leaves something out does not cover the document', async () => {
  const transforms = [ENVELOPED, { filters: [{ filter: 'subtract', xpath: '//note' }] }]
  const xml = await sign(SOURCE, { key, references: [{ uri: '', transforms }] })
  assert.ok((await verify(xml, pinned)).coversDocument)
  assert.not((await verify(edit(xml, '<assertion', `<note>${forged('')}</note>$&`), pinned)).coversDocument)
})

test('rule 9: an unsigned document is an error, not an empty list', async () => {
  await refuses(() => verifyAll(SOURCE, pinned), 'ERR_SIGNATURE_MISSING')
  await bothRefuse(SOURCE, pinned, 'ERR_SIGNATURE_MISSING')
})

test('rule 9: a stream is not valid before its end', async () => {
  const padded = edit(PART, '</response>', ' '.repeat(2 ** 21))
  await bothAccept(`${padded}</response>`)
  await bothRefuse(padded, pinned, 'ERR_XML_MALFORMED')
})

/** Gives `use` a path, a file URL and a loopback URL that all hold `content`, and checks that the server stays idle. */
async function withPlaces(content, use) {
  const path = join(temporaryFolder(), 'data')
  writeFileSync(path, content)
  let requests = 0
  const server = createServer((_, response) => response.end(++requests && readFileSync(path)))
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening))
  try {
    for (const uri of [path, pathToFileURL(path).href, `http://127.0.0.1:${server.address().port}/data`]) await use(uri)
    assert.is(requests, 0)
  } finally {
    server.closeAllConnections()
    server.close()
  }
}

test('rule 10: a Reference reads no file and no URL by itself', () =>
  withPlaces('data', async (uri) => {
    const xml = await sign('data', { key, form: 'detached', uri })
    await bothRefuse(xml, pinned, 'ERR_UNRESOLVED')
    await bothRefuse(xml, { ...pinned, resolve: () => undefined }, 'ERR_UNRESOLVED')
    await refuses(() => sign(SOURCE, { key, references: [{ uri }] }), 'ERR_UNRESOLVED')
  }))

test('rule 10: nor does KeyInfo', () =>
  withPlaces(new X509Certificate(certificate).raw, async (uri) => {
    const xml = withKeyInfo(WHOLE, `<ds:RetrievalMethod URI="${uri}" Type="${DSIG}rawX509Certificate"/>`)
    await refuses(() => verify(xml, { insecureEmbeddedKey: true, allow: ['retrieval-method'] }), 'ERR_UNRESOLVED')
  }))

test("rule 10: nor does a DTD, not even through the caller's resolver", () =>
  withPlaces('alice', async (uri) => {
    const options = { ...pinned, allow: ['dtd'], resolve: () => assert.unreachable() }
    await bothRefuse(
      `<!DOCTYPE response [<!ENTITY e SYSTEM "${uri}">]>${edit(PART, 'alice', '&e;')}`,
      options,
      'ERR_UNRESOLVED',
    )
    await bothAccept(`<!DOCTYPE response SYSTEM "${uri}">${PART}`, options)
  }))

test.run()
