// Unusual calls and documents, each given to xml-crypto as well.
import { createHash, generateKeyPairSync } from 'node:crypto'
import { verifySync } from '@xmlseal/dsig-core/sync'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  C14N,
  canonicalSignedInfo,
  certificate,
  check,
  compat,
  DSIG,
  ENVELOPED,
  EXCLUSIVE,
  ORDER,
  outcome,
  RSA_SHA256,
  sign,
  signatureIn,
  signatureText,
  signedAgain,
  signer,
  verifier,
  xmlCrypto,
} from './support.js'

const hasCode = (code) => (error) => error.code === code

test("a caller's transform that decodes cannot stand in for the canonicalization of SignedInfo", () => {
  const BASE64 = `${DSIG}base64`
  const genuine = sign(compat)
  const signedInfo = Buffer.from(canonicalSignedInfo(genuine)).toString('base64')
  const item = '<item Id="i">gold</item>'
  const forged = genuine
    .replace(/<item.*<\/item>/, item)
    .replace(/(<DigestValue>)[^<]*/, `$1${createHash('sha256').update(item).digest('base64')}`)
    .replace(
      /<CanonicalizationMethod[^>]*>/,
      `<CanonicalizationMethod Algorithm="${BASE64}">${signedInfo}</CanonicalizationMethod>`,
    )
  const instance = new compat.SignedXml({ publicCert: certificate })
  instance.CanonicalizationAlgorithms[BASE64] = class {
    process = (node) => Buffer.from(node.firstChild.textContent, 'base64').toString()
    getAlgorithmName = () => BASE64
  }
  instance.loadSignature(signatureIn(forged))
  assert.throws(
    () => instance.checkSignature(forged),
    ({ code, message }) => code === 'ERR_SIGNATURE_MISMATCH' && message.includes('changes the content of SignedInfo'),
  )
  assert.equal(instance.getSignedReferences(), [])
})

test('a part of the signature is signed even if its reference lists the enveloped transform', () => {
  for (const transforms of [[ENVELOPED], [ENVELOPED, EXCLUSIVE]]) {
    const options = { objects: [{ content: '<amount>1</amount>', attributes: { Id: 'o' } }] }
    const [ours, theirs] = [compat, xmlCrypto].map((library) =>
      sign(library, { options, references: [{ xpath: "//*[@Id='o']", transforms }] }),
    )
    assert.ok(verifySync(ours, { key: certificate }).references[0].coversTarget)
    for (const xml of [ours, theirs])
      for (const library of [compat, xmlCrypto]) {
        assert.is(check(xml, {}, library), true)
        assert.is(check(xml.replace('<amount>1', '<amount>2'), {}, library), false)
      }
  }
})

test('a signature over the root element needs no enveloped transform if it travels apart', () => {
  for (const isEmptyUri of [false, true]) {
    const [ours, theirs] = [compat, xmlCrypto].map((library) => signer(library, {}, [{ xpath: '/*', isEmptyUri }]))
    for (const instance of [ours, theirs]) instance.computeSignature(ORDER)
    assert.is(ours.getSignedXml(), theirs.getSignedXml())
    assert.is(verifier(ours.getSignatureXml()).checkSignature(ours.getOriginalXmlWithIds()), true)
  }
})

test('the canonicalization that no reference lists can be banned or replaced too', () => {
  const references = [{ xpath: '/*', transforms: [ENVELOPED] }]
  const xml = sign(compat, { references })
  const ban = (instance) => delete instance.CanonicalizationAlgorithms[C14N]
  const replace = (instance) => {
    instance.CanonicalizationAlgorithms[C14N] = class {
      process = () => '<other></other>'
      getAlgorithmName = () => C14N
    }
  }
  for (const prepare of [ban, replace]) {
    const [ours, theirs] = [compat, xmlCrypto].map((library) => {
      const instance = verifier(signatureIn(xml), {}, library)
      prepare(instance)
      return [outcome(() => instance.checkSignature(xml)), outcome(() => sign(library, { references, prepare }))]
    })
    assert.equal(ours, theirs)
    assert.not.ok(ours[0].result)
  }
})

test('an object checks the signature that it has just made, and no earlier one', () => {
  const earlier = sign(compat, { xml: ORDER.replace('tea', 'coffee') })
  const instance = signer(compat, { publicCert: certificate })
  const references = instance.references
  instance.loadSignature(signatureIn(earlier))
  instance.references = references
  instance.computeSignature(ORDER)
  assert.is(instance.checkSignature(instance.getSignedXml()), true)
  assert.is(instance.checkSignature(instance.getOriginalXmlWithIds()), true)
  assert.throws(() => instance.checkSignature(earlier), hasCode('ERR_SIGNATURE_MISSING'))

  const signed = instance.getSignedXml()
  assert.throws(() => instance.loadSignature('<other/>'), hasCode('ERR_SIGNATURE_MALFORMED'))
  assert.throws(() => instance.checkSignature(signed), hasCode('ERR_SIGNATURE_MISSING'))
})

test('a subclass may give its own members any name that xml-crypto does not use', () => {
  class Checker extends compat.SignedXml {
    check(xml) {
      this.loadSignature(signatureIn(xml))
      this.loaded = true
      return this.checkSignature(xml)
    }
  }
  assert.is(new Checker({ publicCert: certificate }).check(sign(compat)), true)
})

test('an element with one id under two names is refused, as in xml-crypto', () => {
  const xml = sign(compat, { xml: '<order><item Id="a" ID="a"/></order>' })
  assert.equal(
    outcome(() => check(xml)),
    outcome(() => check(xml, {}, xmlCrypto)),
  )
  assert.throws(() => check(xml), hasCode('ERR_AMBIGUOUS_ID'))
})

test("XMLSEAL_STRICT=1 refuses a 1024-bit key for a caller's signature algorithm too", () => {
  const options = { privateKey: generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey }
  const prepare = ({ SignatureAlgorithms }) => {
    SignatureAlgorithms[RSA_SHA256] = class extends SignatureAlgorithms[RSA_SHA256] {
      getSignature = () => 'AAAA'
    }
  }
  assert.match(sign(compat, { options, prepare }), '>AAAA<')
  process.env.XMLSEAL_STRICT = '1'
  try {
    assert.throws(() => sign(compat, { options, prepare }), hasCode('ERR_NOT_ALLOWED'))
  } finally {
    delete process.env.XMLSEAL_STRICT
  }
})

test('a reference that covers nothing does not verify', () => {
  const whole = sign(compat, { references: [{ xpath: '/*', isEmptyUri: true, transforms: [ENVELOPED, EXCLUSIVE] }] })
  const ofNothing = createHash('sha256').digest('base64')
  const xml = signedAgain(signatureText(whole).replace(/(<DigestValue>)[^<]*/, `$1${ofNothing}`))
  for (const library of [compat, xmlCrypto]) assert.is(check(xml, {}, library), false)
})

test('an algorithm is looked up as it is written, and a reference that failed has no node', () => {
  const xml = sign(compat)
  for (const name of ['DigestMethod', 'Transform']) {
    const padded = signedAgain(xml.replace(`<${name} Algorithm="`, '$& '))
    assert.throws(() => check(padded, {}, xmlCrypto), /is not supported/)
    assert.throws(() => check(padded), hasCode('ERR_UNSUPPORTED'))
  }
  for (const library of [compat, xmlCrypto]) {
    const instance = verifier(signatureIn(xml), {}, library)
    assert.is(instance.checkSignature(xml.replace('tea', 'gin')), false)
    assert.is(instance.getReferences()[0].getValidatedNode(), null)
  }
})

test.run()
