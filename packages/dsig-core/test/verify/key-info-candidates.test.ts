// Rule 11: KeyInfo suggests candidates, and the signature and the caller's trust decide. OpenSSL makes the certificates.
import { createHash, createPublicKey, randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { explain, sign } from '@xmlseal/dsig-core'
import { findCandidates, findSigners } from '@xmlseal/keyinfo'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { crl, derOf, family, inDays, issue, once, openssl } from '../../../x509/test/pki.ts'
import { verify, verifyAll } from '../both-forms.ts'
import {
  base64Of,
  bothAccept,
  bothRefuse,
  carrying,
  certificate,
  cut,
  edit,
  key,
  newKey,
  repeat,
  SHA256,
  withKeyInfo,
} from '../support.ts'

const peerTest = needs(test, 'openssl')
const DSIG11 = 'http://www.w3.org/2009/xmldsig11#'
const embedded = { insecureEmbeddedKey: true }
const trusting = (more) => ({ trust: { anchors: family().root.pem, ...more } })

const keyOf = (holder) => readFileSync(holder.key, 'utf8')
const signedBy = (own) => sign('<r><a Id="a">1</a></r>', { key: own, target: '#a', parent: '/r' })
const byLeaf = once(() => signedBy(keyOf(family().leaf)))
const stranger = once(() => issue('Stranger'))

const data = (...parts) => `<ds:X509Data>${parts.join('')}</ds:X509Data>`
const der = (base64) => `<ds:X509Certificate>${base64}</ds:X509Certificate>`
const held = ({ pem }) => der(base64Of(pem))
const subject = (name) => `<ds:X509SubjectName>${name}</ds:X509SubjectName>`
const serial = (issuer, number) =>
  `<ds:X509IssuerSerial><ds:X509IssuerName>${issuer}</ds:X509IssuerName><ds:X509SerialNumber>${number}</ds:X509SerialNumber></ds:X509IssuerSerial>`
const digest = ({ pem }) =>
  `<X509Digest xmlns="${DSIG11}" Algorithm="${SHA256}">${createHash('sha256').update(derOf(pem)).digest('base64')}</X509Digest>`
const bare = (own) =>
  `<DEREncodedKeyValue xmlns="${DSIG11}">${createPublicKey(own).export({ type: 'spki', format: 'der' }).toString('base64')}</DEREncodedKeyValue>`
const rsaValue = (n, e) =>
  `<ds:KeyValue><ds:RSAKeyValue><ds:Modulus>${n}</ds:Modulus><ds:Exponent>${e}</ds:Exponent></ds:RSAKeyValue></ds:KeyValue>`

const assertIs = (found, { pem }, about) => assert.equal(Buffer.from(found ?? []), derOf(pem), about)

peerTest('the documents that the others start from are valid', async () => {
  const { sub, leaf } = family()
  const xml = withKeyInfo(await byLeaf(), carrying(leaf.pem, sub.pem))
  for (const options of [trusting(), embedded]) assertIs((await bothAccept(xml, options)).certificate, leaf)
})

peerTest('rule 11: whatever else KeyInfo says, the certificate whose key verifies is found', async () => {
  const { root, sub, leaf } = family()
  const chain = held(leaf) + held(sub)
  const bundle = openssl('crl2pkcs7', '-nocrl', '-certfile', sub.path, '-certfile', leaf.path, '-outform', 'DER')
  const shapes = {
    'a misspelt subject': data(subject('CN=Laef'), chain),
    'a subject that is no name': data(subject('Leaf, the signer'), chain),
    "the issuer's subject": data(subject('CN=Sub'), chain),
    'a wrong serial number': data(serial('CN=Sub', 1), chain),
    'a serial number in hex': data(serial('CN=Sub', '0A1F'), chain),
    'an issuer without a serial number': data('<ds:X509IssuerSerial><ds:X509IssuerName/></ds:X509IssuerSerial>', chain),
    'a key identifier that is not base64': data('<ds:X509SKI>0a:1f:!</ds:X509SKI>', chain),
    'a digest without its algorithm': data(`<X509Digest xmlns="${DSIG11}">AAAA</X509Digest>`, chain),
    'hints about a stranger': data(digest(stranger()), subject('CN=Stranger'), held(stranger()), chain),
    'hints for each certificate': [root, sub, leaf].map((each) => data(digest(each), held(each))).join(''),
    'unrelated certificates': carrying(certificate, stranger().pem) + data(chain),
    'a certificate that is none': data(der('AAAA'), der('MAA='), der(base64Of(root.pem).slice(0, 200)), chain),
    'empty elements': `<ds:KeyName/><ds:KeyValue><ds:RSAKeyValue/></ds:KeyValue>${rsaValue('', '')}${data(der(''), chain)}`,
    'a bare key that disagrees': bare(newKey()) + bare(key) + data(chain),
    "the issuer's bare key": bare(keyOf(sub)) + data(chain),
    'its own bare key': bare(keyOf(leaf)) + data(chain),
    'unknown children': `<x xmlns="urn:x"/><ds:KeyName><b/></ds:KeyName>${data('<ds:X509Other>1</ds:X509Other>', chain)}`,
    'pointers that lead nowhere': `<ds:RetrievalMethod URI="c.der"/><KeyInfoReference xmlns="${DSIG11}" URI="#no"/>${data(chain)}`,
    'PEM in base64': data(der(btoa(leaf.pem)), held(sub)),
    'a PKCS#7 bundle': data(der(bundle.toString('base64'))),
  }
  for (const [about, content] of Object.entries(shapes)) {
    const xml = withKeyInfo(await byLeaf(), content)
    for (const options of [trusting(), embedded]) assertIs((await bothAccept(xml, options)).certificate, leaf, about)
    const [{ status, claimedSigner }] = (await explain(xml)).signatures
    assert.is(status, 'matches', about)
    assertIs(claimedSigner.certificate.der, leaf, about)
    await bothRefuse(edit(xml, '>1</a>', '>2</a>'), trusting(), 'ERR_DIGEST_MISMATCH')
  }
})

peerTest('rule 11: a signer is found that is a CA, or the issuer of another certificate', async () => {
  const { root, sub, leaf } = family()
  const xml = withKeyInfo(await signedBy(keyOf(sub)), carrying(stranger().pem, leaf.pem, sub.pem, root.pem))
  assertIs((await bothAccept(xml, embedded)).certificate, sub)
  await bothRefuse(xml, trusting(), 'ERR_UNTRUSTED', /not for signing/)
})

peerTest("rule 11: a certificate for another key is never returned in the signer's stead", async () => {
  const { sub, leaf } = family()
  const victim = data(digest(leaf), subject('CN=Leaf'), held(leaf), held(sub))
  const forged = await signedBy(keyOf(stranger()))
  for (const content of [victim + carrying(stranger().pem), carrying(stranger().pem) + victim]) {
    const xml = withKeyInfo(forged, content)
    assertIs((await bothAccept(xml, embedded)).certificate, stranger())
    await bothRefuse(xml, trusting(), 'ERR_UNTRUSTED', /CN=Stranger/)
  }
  const withBareKey = withKeyInfo(forged, victim + bare(keyOf(stranger())))
  assert.is((await bothAccept(withBareKey, embedded)).certificate, undefined)
  await bothRefuse(withBareKey, trusting(), 'ERR_UNTRUSTED', /no certificate/)
  for (const options of [embedded, trusting()])
    await bothRefuse(withKeyInfo(forged, victim), options, 'ERR_SIGNATURE_MISMATCH')
})

peerTest("rule 11: one trusted signer cannot pass for another by carrying the other's certificate", async () => {
  const { root, sub, leaf } = family()
  const other = issue('Other', { issuer: root })
  const xml = withKeyInfo(await byLeaf(), data(digest(other), held(other), held(leaf), held(sub)))
  assertIs((await bothAccept(xml, trusting())).certificate, leaf)
  await bothRefuse(xml, trusting({ signer: 'CN=Other' }), 'ERR_UNTRUSTED', /required signer/)
})

peerTest("rule 11: of several certificates for the signer's key, trust returns the one that it validated", async () => {
  const { root, sub, leaf } = family()
  const claim = issue('Admin', { key: leaf.key })
  const brief = issue('Brief', { issuer: root, key: leaf.key, days: 1 })
  const all = data(digest(claim), held(claim), held(brief), held(leaf), held(sub))
  const xml = withKeyInfo(await byLeaf(), all)
  for (const [more, expected] of [
    [{}, brief],
    [{ at: inDays(5) }, leaf],
    [{ signer: 'CN=Leaf' }, leaf],
  ]) {
    const result = await bothAccept(xml, trusting(more))
    for (const found of [result.certificate, result.chain[0], result.key.certificate]) assertIs(found, expected)
  }
  await bothRefuse(xml, trusting({ signer: 'CN=Admin' }), 'ERR_UNTRUSTED')
  await bothRefuse(xml, trusting({ crls: [crl(sub, [leaf]), crl(root, [brief])] }), 'ERR_REVOKED')
  // Hints order the candidates.
  assertIs((await verify(withKeyInfo(await byLeaf(), all + data(digest(leaf))), trusting())).certificate, leaf)
})

peerTest("rule 11: a hint finds the caller's certificate, although the others are wrong", async () => {
  const { sub, leaf } = family()
  const options = trusting({ certificates: [stranger().pem, sub.pem, leaf.pem] })
  for (const content of [
    data(subject('CN=Laef'), digest(leaf)),
    data(subject('CN=Stranger'), serial('CN=Sub', leaf.serial)),
    data(serial('CN=Sub, E=misspelt@example.org', leaf.serial)),
    `<ds:KeyName>Leaf</ds:KeyName>${carrying(certificate)}`,
    bare(keyOf(leaf)) + carrying(certificate),
  ])
    assertIs((await bothAccept(withKeyInfo(await byLeaf(), content), options)).certificate, leaf, content)
  await bothRefuse(withKeyInfo(await byLeaf(), data(subject('CN=Laef'))), options, 'ERR_UNTRUSTED', /KeyInfo neither/)
})

peerTest('rule 11: when no key verifies, what could not be read is reported', async () => {
  const { sub, leaf } = family()
  const holding = async (content) => withKeyInfo(await byLeaf(), content)
  for (const options of [embedded, trusting()]) {
    await bothRefuse(await holding(data(der('AAAA'), held(sub))), options, 'ERR_KEY', /X509Certificate/)
    await bothRefuse(await holding(data(serial('CN=Sub', 'x'))), options, 'ERR_SIGNATURE_MALFORMED', /X509SerialNumber/)
    await bothRefuse(await holding(data(serial('CN=Sub', 'x'), held(sub))), options, 'ERR_SIGNATURE_MISMATCH')
  }
  const cutShort = await holding(
    data(held(leaf), held(sub), `<ds:X509CRL>${base64Of(crl(sub)).slice(0, 80)}</ds:X509CRL>`),
  )
  await bothAccept(cutShort, embedded)
  await bothRefuse(cutShort, trusting(), 'ERR_KEY', /X509CRL/)
})

peerTest('rule 11: resolveKey gets what could be read, and findSigners stays strict', async () => {
  const { leaf } = family()
  const xml = withKeyInfo(await byLeaf(), data(serial('CN=Sub', 'x'), held(stranger()), held(leaf)))
  const seen = []
  await bothAccept(xml, { resolveKey: (keyInfo) => seen.push(keyInfo) && leaf.pem })
  const [keyInfo] = seen
  assert.equal(
    keyInfo.unreadable.map(({ element, error }) => [element.localName, error.code]),
    [['X509IssuerSerial', 'ERR_SIGNATURE_MALFORMED']],
  )
  assert.equal(
    (await findCandidates(keyInfo)).map((candidate) => Buffer.from(candidate.certificate)),
    [derOf(stranger().pem), derOf(leaf.pem)],
  )
  await refuses(() => findSigners(keyInfo), 'ERR_KEY', /disagree/)
  await bothRefuse(xml, { resolveKey: () => undefined }, 'ERR_SIGNATURE_MALFORMED', /X509SerialNumber/)
})

/** An odd number of this many octets, in base64. */
function odd(octets) {
  const number = randomBytes(octets)
  number[0] |= 0x80
  number[octets - 1] |= 1
  return number.toString('base64')
}

test('rule 11: trying the wrong keys is bounded for the whole document, but a long honest batch passes', async () => {
  const signed = await signedBy(key)
  const decoys = (count, exponent) => repeat(count, () => rsaValue(odd(384), exponent()))
  const slow = (count) => withKeyInfo(signed, decoys(count, () => odd(32)) + bare(key))
  await bothAccept(slow(90), embedded)
  await bothRefuse(slow(100), embedded, 'ERR_LIMIT', /too many keys.*limits\.certificates/)
  await bothRefuse(slow(300), { ...embedded, limits: { certificates: 999 } }, 'ERR_LIMIT', /take too long/)
  const copies = (xml, count) => edit(xml, '</r>', `${cut(xml, 'ds:Signature').repeat(count - 1)}$&`)
  await refuses(() => verifyAll(copies(slow(90), 4), embedded), 'ERR_LIMIT', /take too long/)
  const { signatures } = await explain(copies(slow(90), 12))
  assert.equal([signatures[0].status, signatures[11].claimedSigner.problem.code], ['matches', 'ERR_LIMIT'])
  const honest = withKeyInfo(signed, decoys(10, () => 'AQAB') + bare(key))
  assert.is((await verifyAll(copies(honest, 250), embedded)).length, 250)
})

peerTest('trust.signer as OpenSSL prints it matches, or is said to be reversed', async () => {
  const own = issue('/C=CH/O=Zürich, Inc./CN=Billing')
  const xml = withKeyInfo(await signedBy(keyOf(own)), carrying(own.pem))
  const pasted = (...format) => {
    const signer = openssl('x509', '-in', own.path, '-noout', '-subject', ...format).toString()
    return { trust: { anchors: own.pem, signer } }
  }
  for (const format of ['RFC2253', 'oneline,dn_rev', 'multiline,dn_rev'])
    await bothAccept(xml, pasted('-nameopt', format))
  for (const format of [[], ['-nameopt', 'multiline'], ['-nameopt', 'oneline,-esc_msb']])
    await bothRefuse(xml, pasted(...format), 'ERR_UNTRUSTED', /order is reversed/)
})

peerTest('trust.signer may stand on lines of its own, as in a template literal', async () => {
  const [own, lookalike] = ['/O=b/CN=a', '/CN=a,O=b'].map((name) => issue(name))
  const [xml, other] = await Promise.all(
    [own, lookalike].map(async (each) => withKeyInfo(await signedBy(keyOf(each)), carrying(each.pem))),
  )
  const signers = (signer) => ({ trust: { anchors: [own.pem, lookalike.pem], signer } })
  for (const signer of ['\n  CN=a,O=b\n', '\n  CN=a,\n  O=b\n', '\n  commonName = a\n  organizationName = b\n']) {
    await bothAccept(xml, signers(signer))
    await bothRefuse(other, signers(signer), 'ERR_UNTRUSTED', /required signer/)
  }
  await bothAccept(other, signers('subject=\n    commonName = a,O=b\n'))
})

peerTest('trust may be a function of the Signature element, which is asked before any reference is read', async () => {
  const { root, sub, leaf } = family()
  const xml = withKeyInfo(await byLeaf(), carrying(leaf.pem))
  const trust = ({ localName }) => ({ anchors: root.pem, certificates: localName === 'Signature' ? sub.pem : [] })
  assert.is((await bothAccept(xml, { trust })).chain.length, 3)
  assert.is((await bothAccept(xml, { trust: async (signature) => trust(signature) })).chain.length, 3)
  const altered = edit(xml, '>1</a>', '>2</a>')
  await bothRefuse(altered, { trust: () => ({ anchors: certificate }) }, 'ERR_UNTRUSTED')
  await bothRefuse(xml, { trust: ({ no }) => no.such }, 'ERR_UNTRUSTED', /trust failed/)
  await bothRefuse(xml, { trust: () => undefined }, 'ERR_INVALID_ARGUMENT')
})

test.run()
