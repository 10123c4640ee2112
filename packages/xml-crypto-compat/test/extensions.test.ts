// A caller's own algorithms, the callback form, and the Async methods.
import { createSign, createVerify } from 'node:crypto'
import { promisify } from 'node:util'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  certificate,
  compat,
  dom,
  ENVELOPED,
  EXCLUSIVE,
  key,
  ORDER,
  RSA_SHA256,
  SHA256,
  sign,
  signatureIn,
  signer,
  verifier,
  withValue,
  xmlCrypto,
} from './support.js'

const signed = sign(xmlCrypto)
const altered = signed.replace('tea', 'gin')
const forged = withValue(signed, 'AAAA')
const rsaSign = (text, privateKey) => createSign('sha256').update(text).sign(privateKey, 'base64')
const rsaVerify = (text, publicKey, value) => createVerify('sha256').update(text).verify(publicKey, value, 'base64')

function using(instance, methods) {
  instance.SignatureAlgorithms[RSA_SHA256] = class {
    getAlgorithmName = () => RSA_SHA256
    constructor() {
      Object.assign(this, methods)
    }
  }
  return instance
}

test('custom transforms, canonicalizations and signature algorithms work as in xml-crypto', () => {
  const algorithm = (name, process) =>
    class {
      process = process
      getAlgorithmName = () => name
    }
  function prepare(instance) {
    Object.assign(instance.CanonicalizationAlgorithms, {
      'urn:text': algorithm(
        'urn:text',
        (node, { ancestorNamespaces }) => `${node}<!--${JSON.stringify(ancestorNamespaces)}-->`,
      ),
      'urn:node': algorithm('urn:node', (node) => {
        node.removeAttribute('unsigned')
        return node
      }),
    })
    instance.SignatureAlgorithms['urn:device'] = class {
      getSignature = (text, name) => rsaSign(name + text, key)
      verifySignature = (text, name, value) => rsaVerify(name + text, certificate, value)
      getAlgorithmName = () => 'urn:device'
    }
  }
  const xml = '<r xmlns:a="urn:a"><item unsigned="1" xmlns:b="urn:b" Id="i">tea<!--c--></item></r>'
  const options = { privateKey: 'slot 1', signatureAlgorithm: 'urn:device', canonicalizationAlgorithm: 'urn:text' }
  const lists = [['urn:text'], ['urn:node'], ['urn:node', EXCLUSIVE], [EXCLUSIVE, 'urn:text']]
  const references = [
    ...lists.map((transforms) => ({ transforms })),
    { xpath: '/*', transforms: ['urn:node', ENVELOPED] },
  ]
  const [ours, theirs] = [compat, xmlCrypto].map((library) => sign(library, { xml, options, references, prepare }))
  assert.is(ours, theirs)

  const checker = new compat.SignedXml({ publicCert: 'slot 1' })
  prepare(checker)
  checker.loadSignature(signatureIn(ours))
  assert.is(checker.checkSignature(ours), true)
  assert.is(checker.checkSignature(ours.replace('tea', 'gin')), false)
})

test('the Async methods work with built-in and with waiting algorithms', async () => {
  const waiting = {
    getSignatureAsync: async (...values) => rsaSign(...values),
    verifySignatureAsync: async (...values) => rsaVerify(...values),
  }
  for (const prepare of [(instance) => instance, (instance) => using(instance, waiting)]) {
    const instance = prepare(signer(compat))
    assert.is(await instance.computeSignatureAsync(ORDER), instance)
    assert.is(instance.getSignedXml(), signed)
    const check = (xml) => prepare(verifier(signatureIn(xml))).checkSignatureAsync(xml)
    assert.is(await check(signed), true)
    assert.is(await check(altered), false)
    await refuses(() => check(forged), 'ERR_SIGNATURE_MISMATCH', /the signature value AAAA is incorrect/)
  }
})

test('a callback is called at once, with what xml-crypto gives it', () => {
  for (const xml of [signed, altered, forged]) {
    const [ours, theirs] = [compat, xmlCrypto].map((library) => {
      const calls = []
      verifier(signatureIn(xml), {}, library).checkSignature(xml, (error, isValid) =>
        calls.push([error?.message, isValid]),
      )
      return calls
    })
    assert.equal(ours, theirs)
  }
  const calls = []
  signer(compat).computeSignature(ORDER, (error, instance) => calls.push([error, instance.getSignedXml()]))
  signer(compat).computeSignature(ORDER, { location: { reference: '/none' } }, ({ code }) => calls.push(code))
  assert.equal(calls, [[null, signed], 'ERR_UNRESOLVED'])
})

test('an algorithm may answer later through a callback, and what it returns meanwhile does not count', async () => {
  const later = {
    getSignature: (text, privateKey, done) => setImmediate(done, null, rsaSign(text, privateKey)),
    verifySignature: (text, publicKey, value, done) =>
      Boolean(setImmediate(done, null, rsaVerify(text, publicKey, value))),
  }
  const instance = using(signer(compat), later)
  await promisify(instance.computeSignature).call(instance, ORDER)
  assert.is(instance.getSignedXml(), signed)
  const check = (xml) => promisify(instance.checkSignature).call(using(verifier(signatureIn(xml)), later), xml)
  assert.is(await check(signed), true)
  await refuses(() => check(forged), 'ERR_SIGNATURE_MISMATCH')
})

test("only true is a verdict, and an algorithm's error reaches the caller", async () => {
  const checkWith = (verifySignature) =>
    using(verifier(signatureIn(signed)), { verifySignature }).checkSignature(signed)
  await refuses(() => checkWith(() => 'yes'), 'ERR_SIGNATURE_MISMATCH')
  await refuses(() => checkWith(async () => false), 'ERR_INVALID_ARGUMENT', /checkSignatureAsync/)
  const failure = new Error('The device is busy.')
  assert.throws(
    () =>
      checkWith(() => {
        throw failure
      }),
    (error) => error === failure,
  )
  await refuses(() => using(signer(compat), { getSignature() {} }).computeSignature(ORDER), 'ERR_SIGNER')
})

test('what is left out says so', async () => {
  const withHash = (instance) => Object.assign(instance, { HashAlgorithms: { [SHA256]: class {} } })
  class Overriding extends compat.C14nCanonicalization {
    renderNs() {}
  }
  const attempts = [
    () => withHash(signer(compat)).computeSignature(ORDER),
    () => withHash(verifier(signatureIn(signed))).checkSignature(signed),
    () => sign(compat, { xml: '<r><item Id="xpointer(/)"/></r>' }),
    () => new Overriding().process(dom(ORDER)),
    () => new compat.ExclusiveCanonicalization().processInner(dom(ORDER)),
    () => sign(compat, { options: { privateKey: { key, padding: 6 } } }),
  ]
  for (const attempt of attempts)
    await refuses(attempt, 'ERR_UNSUPPORTED', /not supported by @xmlseal\/xml-crypto-compat/)
})

test.run()
