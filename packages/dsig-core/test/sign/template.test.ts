// signTemplate, compared with xmlsec1 --sign.
import { canonicalize } from '@xmlseal/c14n'
import { sign, signTemplate, verify, verifyAll } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { referenceTemplate, template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  base64Of,
  C14N,
  C14N11,
  certificate,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  key,
  MORE,
  newKey,
  repeat,
  SHA256,
  secret,
  XPATH,
} from '../support.ts'
import { signer } from './signers.ts'

const SHA512 = 'http://www.w3.org/2001/04/xmlenc#sha512'
const DSIG11 = 'http://www.w3.org/2009/xmldsig11#'
const peerTest = needs(test, 'xmlsec1', 'openssl')
const inDocument = (signature) => `<r><a Id="a">1</a>${signature}</r>`
const withKeyInfo = (content, more) => inDocument(template({ rest: `<ds:KeyInfo>${content}</ds:KeyInfo>`, ...more }))
const canonical = (xml) => Buffer.from(canonicalize(parse(xml), { algorithm: `${C14N}#WithComments` })).toString()
const textOf = (xml, name) =>
  parse(xml)
    .getElementsByTagNameNS('*', name)
    .map(({ textContent }) => textContent)

const ENCODINGS = {
  'UTF-8': ['utf8', (text) => Buffer.from(text)],
  'UTF-16': ['utf16le', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  'ISO-8859-1': ['latin1', (text) => Buffer.from(text, 'latin1')],
  // The two bytes of 表, of which the second is a backslash.
  Shift_JIS: ['latin1', (text) => Buffer.from(text.replaceAll('é', '\x95\x5c'), 'latin1')],
}

const KEY_INFOS = [
  '',
  '<ds:X509Data/>',
  '<ds:X509Data>\n  </ds:X509Data>',
  '<ds:KeyName/><ds:X509Data> <ds:X509Certificate/> <ds:X509CRL/></ds:X509Data>',
  '<ds:KeyName>é</ds:KeyName>\n<ds:KeyValue/>',
  '<ds:KeyValue> </ds:KeyValue><ds:X509Data><ds:X509Certificate> </ds:X509Certificate><ds:X509Certificate/></ds:X509Data>',
]

function generated({ encoding, lineEnd, empty, prefix, canonicalization, digest, keyInfo, uris, isHmac }) {
  const inner = (uri) => ({ uri, digest, transforms: [canonicalization] })
  const references = uris.map((uri) => {
    if (uri === '') return { digest, transforms: [ENVELOPED, canonicalization] }
    if (uri === 'xpath') return { digest, transforms: [[XPATH, '<ds:XPath>ancestor-or-self::*[@Id="a"]</ds:XPath>']] }
    return uri === 'terms.txt' ? { uri, digest, transforms: [] } : inner(uri)
  })
  const manifest = (id, ...parts) => `<ds:Manifest Id="${id}">${parts.map(referenceTemplate).join('')}</ds:Manifest>`
  const objects = `<ds:Object Id="o">é<!-- é -->${manifest('n', inner('#a'))}</ds:Object><ds:Object>${manifest('m', inner('#n'))}</ds:Object>`
  const rest = `<ds:KeyInfo Id="k">${isHmac ? '<ds:KeyName/>' : keyInfo}</ds:KeyInfo>${objects}`
  const method = isHmac ? [`${MORE}hmac-sha512`, '<ds:HMACOutputLength>448</ds:HMACOutputLength>'] : undefined
  const signature = template({ method, canonicalization, references, rest })
    .replace(/<(ds:\w+Value)><\/\1>/g, empty)
    .replace(/><ds:(?=Reference|SignatureValue)/g, '>\n\t<ds:')
    .replace(/(?<=<\/?)ds:/g, prefix && `${prefix}:`)
    .replace('xmlns:ds', prefix ? `xmlns:${prefix}` : 'xmlns')
  const root = `<r xmlns:u='urn:u' xml:lang="fr">\n<a  Id='a'>é&#13;<![CDATA[<]]></a >${signature}<z/></r>\n`
  return `<?xml version="1.0" encoding="${encoding}"?>\n<?pi é?>${root}`.replaceAll('\n', lineEnd)
}

/** The text without the elements that are filled in. */
const unfilled = (text) =>
  text.replace(/<((?:\w+:)?(?:DigestValue|SignatureValue|KeyValue|X509Data)) ?(?:\/>|>.*?<\/\1>)/gs, '§')

peerTest('generated templates get the same values as from xmlsec1, and no other byte changes', async () => {
  const choices = fc.record({
    encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    empty: fc.constantFrom('<$1/>', '<$1 />', '<$1></$1>', '<$1>\n  </$1>'),
    prefix: fc.constantFrom('ds', 'dsig', ''),
    canonicalization: fc.constantFrom(EXC, C14N, C14N11, `${EXC}WithComments`),
    digest: fc.constantFrom(SHA256, SHA512),
    keyInfo: fc.constantFrom(...KEY_INFOS),
    uris: fc.shuffledSubarray(['', '#a', '#k', '#m', '#o', 'xpath', 'terms.txt'], { minLength: 2 }),
    isHmac: fc.nat(4).map((number) => number === 0),
  })
  const { key, chain } = signer('rsa')
  const resources = { 'terms.txt': 'terms' }
  for (const choice of fc.sample(choices, { seed: 15, numRuns: 40 })) {
    const [asText, encode] = ENCODINGS[choice.encoding]
    const input = encode(generated(choice))
    const keys = choice.isHmac ? { secret } : { key, certificates: chain }
    const ours = Buffer.from(await signTemplate(input, { ...keys, resolve: (uri) => Buffer.from(resources[uri]) }))
    assert.is(canonical(ours), canonical(xmlsecSign(input, { ...keys, resources })), JSON.stringify(choice))
    assert.is(unfilled(ours.toString(asText)), unfilled(input.toString(asText)))
    if (choice.lineEnd === '\r\n') assert.not.match(ours.toString(asText), /[^\r]\n/)
  }
})

peerTest("a signed pointer to the certificate, or a DSA key's value, is written as xmlsec1 writes it", async () => {
  const references = [{}, { uri: '#k', transforms: [] }]
  const signedKeyInfo = (content, method) =>
    edit(withKeyInfo(content, { references, method }), '<ds:KeyInfo', '$& Id="k"')
  for (const child of ['X509SubjectName', 'X509IssuerSerial', 'X509SKI']) {
    const xml = signedKeyInfo(`<ds:X509Data><ds:${child}/></ds:X509Data>`)
    const theirs = xmlsecSign(xml, { key, certificates: [certificate] })
    assert.is(canonical(await signTemplate(xml, { key, certificates: certificate })), canonical(theirs))
  }
  const dsa = { key: newKey('dsa', { modulusLength: 1024, divisorLength: 160 }), allow: ['legacy'] }
  const xml = signedKeyInfo('<ds:KeyValue/>', `${DSIG}dsa-sha1`)
  const ours = await signTemplate(xml, dsa)
  assert.equal(textOf(ours, 'DigestValue'), textOf(xmlsecSign(xml, dsa), 'DigestValue'))
  assert.is(xmlsecVerify(ours, dsa), 'valid')
})

peerTest('the empty elements that xmlsec1 1.2 leaves or refuses are filled too', async () => {
  const { key, certificate, chain } = signer('rsa')
  const content = `<ds:KeyName/><ds:KeyValue><ds:RSAKeyValue><ds:Modulus/><ds:Exponent/></ds:RSAKeyValue></ds:KeyValue>
    <d:DEREncodedKeyValue xmlns:d="${DSIG11}"/><ds:X509Data><ds:X509SubjectName/><ds:X509Certificate/>
    <ds:X509IssuerSerial><ds:X509IssuerName/><ds:X509SerialNumber/></ds:X509IssuerSerial><ds:X509SKI/>
    <X509Digest xmlns="${DSIG11}" Algorithm="${SHA512}"/></ds:X509Data>`
  const keyInfo = { keyName: 'a < b', certificates: 'leaf', names: 'text' }
  const ours = await signTemplate(withKeyInfo(content), { key, certificates: chain, keyInfo })
  const all = { keyValue: true, derEncodedKeyValue: true, issuerSerial: true, ski: true, subjectName: true }
  const written = await sign('<r/>', { key, certificates: chain, keyInfo: { ...keyInfo, ...all, digest: SHA512 } })
  const values = (xml, name) => textOf(xml, name).map((text) => text.replaceAll('\n', ''))
  for (const name of content.match(/\w+(?=(?: [^<>]*)?\/>)/g).filter((name) => name !== 'Algorithm')) {
    assert.is(values(ours, name).length, 1, name)
    assert.equal(values(ours, name), values(written, name), name)
  }
  assert.equal(values(ours, 'X509Certificate'), [base64Of(certificate)])

  const ec = await signTemplate(withKeyInfo('<ds:KeyValue/>', { method: `${MORE}ecdsa-sha512` }), {
    key: signer('ec').key,
  })
  assert.is(xmlsecVerify(ec, signer('ec')), 'valid')
  assert.is((await verify(ec, { insecureEmbeddedKey: true })).key.bits, 521)
})

test('KeyInfo stays as it is where there is nothing for it, or on request', async () => {
  const xml = withKeyInfo('<ds:KeyName/><ds:X509Data/>')
  for (const options of [{}, { certificates: certificate, keyInfo: false }])
    assert.match(await signTemplate(xml, { key, ...options }), '<ds:KeyInfo><ds:KeyName/><ds:X509Data/></ds:KeyInfo>')
  assert.not.match(await signTemplate(xml, { key, certificates: certificate, base64LineLength: Infinity }), '\n')
})

peerTest('a template may be the root, inherit its prefix, or stand under a DTD', async () => {
  const object = { references: [{ uri: '#o', transforms: [] }], rest: '<ds:Object Id="o">data</ds:Object>' }
  const inherited = edit(inDocument(edit(template(), / xmlns:ds="[^"]*"/, '')), '<r>', `<r xmlns:ds="${DSIG}">`)
  const withEntity = `<!DOCTYPE r [<!ENTITY e "<b/>">]>${edit(inDocument(template(object)), 'data', '&e;')}`
  for (const xml of [template(object), inherited])
    assert.is(canonical(await signTemplate(xml, { key })), canonical(xmlsecSign(xml, { key })))
  await refuses(() => signTemplate(withEntity, { key }), 'ERR_NOT_ALLOWED', /'dtd'/)
  const signed = await signTemplate(withEntity, { key, allow: ['dtd'] })
  assert.match(signed, '>&e;<')
  assert.is((await verify(signed, { key, allow: ['dtd'] })).references[0].element.children[0].name, 'b')
})

test('of several signatures it fills the empty one, or the chosen one', async () => {
  const xml = `<r><a Id="a">${template({ references: [{ uri: '#a' }] })}</a>${template()}</r>`
  await refuses(() => signTemplate(xml, { key }), 'ERR_AMBIGUOUS_SIGNATURE', /signature option/)
  const first = await signTemplate(xml, { key, signature: (element) => element.parent.name === 'a' })
  await refuses(() => signTemplate(first, { key, signature: 0 }), 'ERR_INVALID_ARGUMENT', /already filled/)
  assert.is((await verifyAll(await signTemplate(first, { key }), { key })).length, 2)
})

test("a Manifest's digest that the template has already is kept, and its data is not read", async () => {
  const given = edit(referenceTemplate({ uri: 'far.bin', transforms: [] }), '<ds:DigestValue>', `$&${'A'.repeat(43)}=`)
  const rest = `<ds:Object><ds:Manifest Id="m">${given}</ds:Manifest></ds:Object>`
  const signed = await signTemplate(inDocument(template({ references: [{ uri: '#m', transforms: [] }], rest })), {
    key,
  })
  assert.match(signed, given)
  await verify(signed, { key })
})

test('a chain of manifests is followed, but only so far', async () => {
  const next = (index) => ({ uri: `#m${index}`, transforms: [] })
  const chain = (length) => {
    const manifests = repeat(
      length,
      (at) => `<ds:Manifest Id="m${at}">${referenceTemplate(next(at + 1))}</ds:Manifest>`,
    )
    return `<r><a Id="m${length}"/>${template({ references: [next(0)], rest: `<ds:Object>${manifests}</ds:Object>` })}</r>`
  }
  const { manifestReferences } = await verify(await signTemplate(chain(31), { key }), { key, checkManifests: true })
  assert.equal(
    manifestReferences.map(({ valid }) => valid),
    Array(31).fill(true),
  )
  await refuses(() => signTemplate(chain(32), { key }), 'ERR_LIMIT', /manifests/)
})

test('bad templates and keys are refused with a code', async () => {
  const xml = inDocument(template())
  const referring = (reference, rest) => inDocument(template({ references: [reference], rest }))
  for (const [input, code, message, options] of [
    ['<r/>', 'ERR_SIGNATURE_MISSING'],
    [await signTemplate(xml, { key }), 'ERR_INVALID_ARGUMENT', /already filled/],
    [edit(xml, '<ds:DigestValue>', '$&AAAA'), 'ERR_INVALID_ARGUMENT', /already filled/],
    [edit(xml, '<ds:SignatureValue></ds:SignatureValue>', ''), 'ERR_SIGNATURE_MALFORMED'],
    [edit(xml, '<ds:DigestValue></ds:DigestValue>', ''), 'ERR_SIGNATURE_MALFORMED'],
    [referring({ transforms: [] }), 'ERR_INVALID_ARGUMENT', /enveloped transform/],
    [referring({ uri: '#none' }), 'ERR_UNRESOLVED'],
    [referring({ uri: '#a' }, '<ds:Object Id="a"/>'), 'ERR_AMBIGUOUS_ID'],
    [referring({ uri: 'file.txt', transforms: [] }), 'ERR_UNRESOLVED', /resolve/],
    [referring({ transforms: ['urn:unknown'] }), 'ERR_UNSUPPORTED'],
    [template(), 'ERR_UNRESOLVED', /nothing/],
    [inDocument(template({ method: `${DSIG}rsa-sha1` })), 'ERR_NOT_ALLOWED', /'legacy'/],
    [inDocument(template({ method: `${MORE}hmac-sha256` })), 'ERR_KEY'],
    [xml, 'ERR_KEY', /do not belong together/, { certificates: newKey() }],
    [xml, 'ERR_KEY', /exactly one/, { key: undefined }],
    [xml, 'ERR_INVALID_ARGUMENT', /"certificates"/, { publicCert: certificate }],
    [1, 'ERR_INVALID_ARGUMENT'],
  ])
    await refuses(() => signTemplate(input, { key, ...options }), code, message)
})

test.run()
