// Certificate paths through verify, and the keys of production through sign. OpenSSL and keytool make the credentials.

import { sign as rawSign, webcrypto } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { sign } from '@xmlseal/dsig-core'
import { needs, ROOT, refuses, run } from '@xmlseal/test-support'
import { template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { createToken, SOFTHSM } from '@xmlseal/test-support/softhsm'
import { readOcspResponse } from '@xmlseal/x509'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { ocsp } from '../../../x509/test/authorities.ts'
import { ca, crl, derOf, family, folder, inDays, issue, once, openssl } from '../../../x509/test/pki.ts'
import { verify, verifyAll } from '../both-forms.ts'
import {
  base64Of,
  bothAccept,
  bothRefuse,
  carrying,
  certificate,
  key,
  MORE,
  newKey,
  text,
  withKeyInfo,
} from '../support.ts'

const peerTest = needs(test, 'xmlsec1', 'openssl')
const XML = '<r><a>1</a></r>'
const keyOf = (holder) => readFileSync(holder.key, 'utf8')
const signedBy = (holder, rest, certificates) =>
  text(xmlsecSign(`<r>${template({ method: `${MORE}ecdsa-sha256`, rest })}</r>`, { key: keyOf(holder), certificates }))
const bare = once(() => signedBy(family().leaf))
const withChain = (more = '') => withKeyInfo(bare(), carrying(family().leaf.pem, family().sub.pem) + more)
const trusting = (more) => ({ trust: { anchors: family().root.pem, ...more } })

peerTest('the chain leads from the signer to the anchor, wherever its certificates come from', async () => {
  const { root, sub, leaf } = family()
  const chain = [leaf, sub, root].map(({ pem }) => new Uint8Array(derOf(pem)))
  const hint = `<ds:X509IssuerSerial><ds:X509IssuerName>CN=Sub</ds:X509IssuerName><ds:X509SerialNumber>${leaf.serial}</ds:X509SerialNumber></ds:X509IssuerSerial>`
  const byXmlsec =
    '<ds:KeyInfo><ds:X509Data><ds:X509Certificate/><ds:X509SubjectName/><ds:X509IssuerSerial/></ds:X509Data></ds:KeyInfo>'
  for (const [xml, certificates] of [
    [signedBy(leaf, byXmlsec, [leaf.pem, sub.pem])],
    [withKeyInfo(bare(), carrying(leaf.pem)), sub.pem],
    [withKeyInfo(bare(), `<ds:X509Data>${hint}</ds:X509Data>`), [sub.pem, leaf.pem]],
    [withKeyInfo(bare(), '<ds:KeyName>Leaf</ds:KeyName>'), sub.pem + leaf.pem],
  ]) {
    const result = await bothAccept(xml, trusting({ certificates }))
    assert.equal([result.certificate, result.chain], [chain[0], chain])
  }
  assert.is((await verify(withChain(), { trust: { anchors: leaf.pem } })).chain.length, 1)
})

peerTest('trust.ocspResponses give the status of the path, and can revoke it', async () => {
  const { root, sub, leaf } = family()
  const [ofLeaf, ofSub] = [ocsp(leaf, sub), ocsp(sub, root)]
  const required = (ocspResponses, more) => trusting({ ocspResponses, requireRevocationStatus: true, ...more })
  for (const options of [
    required([ofLeaf, ofSub]),
    required([await readOcspResponse(ofLeaf), ofSub.toString('base64')]),
    required(ofLeaf, { crls: crl(root) }),
  ])
    assert.is((await bothAccept(withChain(), options)).chain.length, 3)

  await bothRefuse(withChain(), required(ofLeaf), 'ERR_UNTRUSTED', /CN=Sub.*unknown revocation status/)
  for (const [options, message] of [
    [{ status: 'unknown' }, /does not know/],
    [{ responder: ca('Sub') }, /signed neither by the issuer/],
  ])
    await bothRefuse(withChain(), required([ocsp(leaf, sub, options), ofSub]), 'ERR_UNTRUSTED', message)
  await bothRefuse(withChain(), required([ofLeaf, ofSub], { at: inDays(11) }), 'ERR_UNTRUSTED', /out of date/)
  await bothRefuse(withChain(), trusting({ ocspResponses: ofLeaf.subarray(0, 99) }), 'ERR_UNTRUSTED', /cannot be read/)

  const revoking = ocsp(leaf, sub, { status: 'keyCompromise' })
  await bothRefuse(withChain(), trusting({ ocspResponses: [ofLeaf, revoking] }), 'ERR_REVOKED', /CN=Leaf.*OCSP/)
  await bothRefuse(withChain(), trusting({ ocspResponse: revoking }), 'ERR_INVALID_ARGUMENT', /ocspResponses/)
  await bothRefuse(withChain(), { ...trusting(), ocspResponses: revoking }, 'ERR_INVALID_ARGUMENT', /inside trust/)
})

peerTest('without a valid path nobody is trusted, and the error names the certificate', async () => {
  const { root, leaf } = family()
  await bothRefuse(withKeyInfo(bare(), carrying(leaf.pem)), trusting(), 'ERR_UNTRUSTED', /CN=Leaf.*CN=Sub/)
  await bothRefuse(withChain(), { trust: { anchors: ca('Root').pem } }, 'ERR_UNTRUSTED', /CN=Sub/)
  await bothRefuse(withChain(), trusting({ at: inDays(60) }), 'ERR_UNTRUSTED', /expired/)
  await bothRefuse(bare(), trusting({ certificates: leaf.pem }), 'ERR_UNTRUSTED', /KeyInfo neither/)
  const encipherer = issue('Encipherer', { issuer: root, key: leaf.key, extensions: ['keyUsage=keyAgreement'] })
  await bothRefuse(withKeyInfo(bare(), carrying(encipherer.pem)), trusting(), 'ERR_UNTRUSTED', /not for signing/)
})

peerTest('trust.signer requires one signer, by name or by a test', async () => {
  for (const signer of ['CN=Leaf', 'cn=leaf', ({ subject }) => subject === 'CN=Leaf'])
    await bothAccept(withChain(), trusting({ signer }))
  for (const signer of ['CN=Sub', 'CN=Leaf,O=Other', () => false, () => 'yes', ({ no }) => no.such])
    await bothRefuse(withChain(), trusting({ signer }), 'ERR_UNTRUSTED', /required signer|trust\.signer failed/)
  await bothRefuse(withChain(), trusting({ signer: async () => false }), 'ERR_INVALID_ARGUMENT', /async/)
})

peerTest('a requirement that is misspelt or misplaced is an error, not a check left out', async () => {
  await bothRefuse(withChain(), trusting({ crl: 'x' }), 'ERR_INVALID_ARGUMENT', /no field "crl"/)
  await bothRefuse(withChain(), { ...trusting(), signer: 'CN=Other' }, 'ERR_INVALID_ARGUMENT', /inside trust/)
  await bothRefuse(withChain(), { key: family().leaf.pem, crls: [] }, 'ERR_INVALID_ARGUMENT', /inside trust/)
})

peerTest("revocation, by the caller's CRLs and by those in KeyInfo", async () => {
  const { root, sub, leaf } = family()
  const inKeyInfo = (pem) => withChain(`<ds:X509Data><ds:X509CRL>${base64Of(pem)}</ds:X509CRL></ds:X509Data>`)
  const [revoking, clean] = [crl(sub, [leaf]), crl(sub)]
  await bothRefuse(withChain(), trusting({ crls: revoking }), 'ERR_REVOKED', /CN=Leaf/)
  await bothRefuse(withChain(), trusting({ crls: [clean, crl(root, [sub])] }), 'ERR_REVOKED', /CN=Sub/)
  await bothRefuse(inKeyInfo(revoking), trusting(), 'ERR_REVOKED')
  await bothRefuse(inKeyInfo(clean), trusting({ crls: revoking }), 'ERR_REVOKED')
  const strict = trusting({ requireRevocationStatus: true, crls: crl(root) })
  await bothRefuse(withChain(), strict, 'ERR_UNTRUSTED', /CN=Leaf/)
  await bothAccept(inKeyInfo(clean), strict)
})

peerTest("one signature's path does not excuse the next from its own CRL", async () => {
  const { root, sub, leaf } = family()
  const options = { key: keyOf(leaf), certificates: [leaf.pem, sub.pem], target: '//a', parent: '/r' }
  const first = await sign(XML, options)
  assert.is((await verifyAll(await sign(first, options), trusting())).length, 2)
  const second = await sign(first, { ...options, keyInfo: { crls: crl(root, [sub]) } })
  await refuses(() => verifyAll(second, trusting()), 'ERR_REVOKED')
})

peerTest("allow holds for the path too, and trust's own for the path alone", async () => {
  const { root, leaf } = family()
  const weak = carrying(issue('Weak', { issuer: root, key: leaf.key, args: ['-sha1'] }).pem)
  await bothRefuse(withKeyInfo(bare(), weak), trusting(), 'ERR_NOT_ALLOWED', /SHA-1.*'legacy'/)
  await bothAccept(withKeyInfo(bare(), weak), { ...trusting(), allow: ['legacy'] })
  await bothAccept(withKeyInfo(bare(), weak), trusting({ allow: ['legacy'] }))
  const sha1 = await sign(XML, { key: keyOf(leaf), signatureMethod: `${MORE}ecdsa-sha1`, allow: ['legacy'] })
  await bothRefuse(withKeyInfo(sha1, weak), trusting({ allow: ['legacy'] }), 'ERR_NOT_ALLOWED', /ecdsa-sha1/)
})

peerTest('of two certificates for one key, the valid one is found', async () => {
  const { root, leaf } = family()
  const [old, renewed] = [1, 20].map((days) => issue('Renewed', { issuer: root, key: leaf.key, days }))
  const result = await verify(withKeyInfo(bare(), carrying(old.pem, renewed.pem)), trusting({ at: inDays(5) }))
  assert.equal(Buffer.from(result.certificate), derOf(renewed.pem))
})

peerTest("OpenSSL's PKCS#12 files sign, and bring their chain", async () => {
  const { leaf, sub } = family()
  for (const flavour of [[], ['-legacy']]) {
    const parts = ['-inkey', leaf.key, '-in', leaf.path, '-certfile', sub.path]
    const p12 = openssl('pkcs12', '-export', ...flavour, ...parts, '-passout', 'pass:pässword')
    const signed = await sign(XML, { key: p12, passphrase: 'pässword' })
    assert.is(xmlsecVerify(signed, { key: leaf.pem }), 'valid')
    assert.is((await verify(signed, trusting())).chain.length, 3)
    await refuses(() => sign(XML, { key: p12, passphrase: 'other' }), 'ERR_KEY', /pass(phrase|word)/)
  }
})

needs(
  test,
  'xmlsec1',
  'keytool',
)("keytool's PKCS#12 file signs", async () => {
  const store = ['-keystore', join(folder, 'java.p12'), '-storepass', 'password', '-J-XX:TieredStopAtLevel=1']
  run('keytool', ['-genkeypair', '-keyalg', 'RSA', '-keysize', '2048', '-dname', 'CN=Java', ...store])
  const pem = text(run('keytool', ['-exportcert', '-rfc', ...store]))
  const signed = await sign(XML, { key: readFileSync(store[1]), passphrase: 'password' })
  assert.is(xmlsecVerify(signed, { key: pem }), 'valid')
  assert.match(signed, base64Of(pem))
})

peerTest("an external signer signs, and its result is checked against the certificate's key", async () => {
  const { leaf } = family()
  // Node gives ECDSA in DER, as most key services do.
  const signer = (own) => ({ sign: async (data) => rawSign('sha256', data, own) })
  for (const [own, certificates] of [
    [key, certificate],
    [keyOf(leaf), leaf.pem],
  ])
    assert.is(xmlsecVerify(await sign(XML, { key: signer(own), certificates }), { key: certificates }), 'valid')
  const anonymous = await sign(XML, { key: signer(key), signatureMethod: `${MORE}rsa-sha256` })
  assert.is(xmlsecVerify(anonymous, { key }), 'valid')
  await refuses(() => sign(XML, { key: signer(key) }), 'ERR_KEY', /certificate or a signature method/)
  await refuses(() => sign(XML, { key: signer(newKey()), certificates: leaf.pem }), 'ERR_KEY', /certificate/)
  const locked = { sign: () => Promise.reject(new Error('locked')) }
  await refuses(() => sign(XML, { key: locked, certificates: certificate }), 'ERR_SIGNER')
})

peerTest('a CryptoKey that cannot be extracted signs', async () => {
  const { leaf } = family()
  for (const [own, certificates, algorithm] of [
    [key, certificate, { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-384' }],
    [keyOf(leaf), leaf.pem, { name: 'ECDSA', namedCurve: 'P-256' }],
  ]) {
    const cryptoKey = await webcrypto.subtle.importKey('pkcs8', derOf(own), algorithm, false, ['sign'])
    for (const options of [{ certificates }, {}])
      assert.is(xmlsecVerify(await sign(XML, { key: cryptoKey, ...options }), { key: certificates }), 'valid')
  }
})

needs(
  test,
  'xmlsec1',
  ...SOFTHSM,
)('xmlsec1 accepts RSA and ECDSA signatures made in SoftHSM', async () => {
  const { rsa, ec, close } = createToken()
  try {
    for (const [signer, certificates] of [
      [rsa.digestSigner, rsa.certificate],
      [rsa.dataSigner, rsa.certificate],
      [ec.digestSigner, ec.certificate],
    ])
      assert.is(xmlsecVerify(await sign(XML, { key: signer, certificates }), { key: certificates }), 'valid')
  } finally {
    close()
  }
})

// It reads the build, since the sources load their lazy modules up front.
test('signing, and verifying with a pinned key, load neither path validation nor pkijs; trust loads only the first', () => {
  const script = `
    const { signSync, verifySync } = require('@xmlseal/dsig-core/sync')
    const [key, certificates] = ${JSON.stringify([key, certificate])}
    const signed = signSync('<r/>', { key, certificates })
    const loadedBy = (options) => verifySync(signed, options) && Object.keys(require.cache)
    console.log(JSON.stringify([loadedBy({ key: certificates }), loadedBy({ trust: { anchors: certificates } })]))`
  const has = (files, source) => files.some((file) => source.test(readFileSync(file, 'utf8')))
  const found = JSON.parse(run(process.execPath, ['-e', script], { cwd: ROOT })).map((files) => [
    has(files, /^\/\/ src\/path\/validate-path\.ts$/m),
    has(files, /^\/\/ \S*(pkijs|asn1js)\S*\.js$/m),
  ])
  assert.equal(found, [
    [false, false],
    [true, false],
  ])
})

test.run()
