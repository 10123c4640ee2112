// prepareSignature and finishSignature, with OpenSSL as the signer between them.
import { createHash, sign as rawSign } from 'node:crypto'
import { join } from 'node:path'
import { finishSignature, prepareSignature, sign, verify, verifyAll } from '@xmlseal/dsig-core'
import { needs, ROOT, refuses, run } from '@xmlseal/test-support'
import { jdk, template, xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { C14N, certificate, DSIG, edit, key, MORE, newKey, rsa, secret } from '../support.ts'
import { folder, openssl, read, signer, write } from './signers.ts'

const ORDER = '<order xmlns:u="urn:u">\n<sum Id="sum">100</sum></order>'
const certificates = certificate

needs(
  test,
  'openssl',
  'java',
)('one process prepares, openssl pkeyutl signs, and another process finishes', async () => {
  const hashed = ({ hash }) => [`digest:${hash.replace('-', '')}`]
  const pss = (info) => [...hashed(info), 'rsa_padding_mode:pss', `rsa_pss_saltlen:${info.pss.saltLength}`]
  const cases = [
    ['rsa', {}, ({ digest }) => digest, hashed],
    ['rsa', {}, ({ info }) => info.digestInfo, () => []],
    ['rsa', { signatureMethod: 'http://www.w3.org/2007/05/xmldsig-more#sha384-rsa-MGF1' }, ({ digest }) => digest, pss],
    ['rsa', { pss: { saltLength: 20 } }, ({ digest }) => digest, pss],
    ['ec', {}, ({ digest }) => digest, hashed],
    ['ed25519', {}, ({ signedInfo }) => signedInfo, () => []],
  ]
  for (const [index, [name, options, inputOf, settingsOf]] of cases.entries()) {
    const prepared = await prepareSignature(Buffer.from(ORDER), { certificates: signer(name).chain, ...options })
    assert.is(prepared.digest === undefined, name === 'ed25519')
    write(`${index}.xml`, prepared.draft)
    write('input', inputOf(prepared))
    const settings = settingsOf(prepared.info).flatMap((setting) => ['-pkeyopt', setting])
    const files = ['-inkey', `${name}.key`, '-in', 'input', '-out', `${index}.value`]
    openssl('pkeyutl', '-sign', ...files, ...(prepared.digest ? settings : ['-rawin']))
  }
  const program = `
    import { readFileSync as read, writeFileSync as write } from 'node:fs'
    import { finishSignature } from '@xmlseal/dsig-core'
    for (const at of process.argv.slice(1)) write(at + '.signed', await finishSignature(read(at + '.xml'), read(at + '.value')))`
  const files = cases.map((_, index) => join(folder, `${index}`))
  run(process.execPath, [...process.execArgv, '--input-type=module', '-e', program, ...files], { cwd: ROOT })
  const jobs = cases.map(([name], index) => ({ verify: read(`${index}.signed`), key: signer(name).certificate }))
  assert.equal(jdk(jobs), Array(cases.length).fill('valid'))
})

test('with RSA the two steps give just what sign gives, in the type that was given', async () => {
  const latin1 = Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<r>é</r>`, 'latin1')
  const signatureElement = { name: 'Auth', namespace: 'urn:auth' }
  for (const [xml, options, finishing] of [
    [ORDER, {}],
    [ORDER, { target: '#sum', prefix: '', canonicalizationMethod: C14N, signatureValueId: 'v' }],
    [ORDER, { form: 'detached', uri: 'order.xml' }],
    [ORDER, { base64LineLength: 76 }],
    [ORDER, { base64LineLength: 76, keyInfo: false }, { base64LineLength: 76, key: certificate }],
    [ORDER, { signatureElement }, { signatureElement }],
    [latin1, { base64LineLength: 64, objects: [{ id: 'm', manifest: [{ uri: '' }] }] }],
    [Buffer.from(`\ufeff${ORDER}`, 'utf16le'), {}],
  ]) {
    const { draft, signedInfo, digest, info } = await prepareSignature(xml, { certificates, ...options })
    assert.is(typeof draft, typeof xml)
    if (xml === ORDER) assert.match(draft, /<(ds:)?SignatureValue[^>]*><\/(ds:)?SignatureValue>/)
    assert.equal([...digest], [...createHash('sha256').update(signedInfo).digest()])
    assert.equal([info.algorithm, info.hash], [`${MORE}rsa-sha256`, 'SHA-256'])
    const finished = await finishSignature(draft, rsa(signedInfo), finishing)
    assert.equal(finished, await sign(xml, { key, certificates, ...options }))
  }
})

needs(
  test,
  'openssl',
  'xmlsec1',
)('an ECDSA value may be raw or in DER', async () => {
  const { key, certificate } = signer('ec')
  const { draft, signedInfo } = await prepareSignature(ORDER, { certificates: certificate, form: 'enveloping' })
  for (const dsaEncoding of ['der', 'ieee-p1363'])
    assert.is(
      xmlsecVerify(await finishSignature(draft, rawSign('sha512', signedInfo, { key, dsaEncoding })), { key }),
      'valid',
    )
  await refuses(() => finishSignature(draft, new Uint8Array(64)), 'ERR_SIGNATURE_MISMATCH')
})

test('a draft beside a finished signature is found without help', async () => {
  const first = await sign(ORDER, { key, target: '#sum' })
  const { draft, signedInfo } = await prepareSignature(first, { certificates })
  assert.is((await verifyAll(await finishSignature(draft, rsa(signedInfo)), { key })).length, 2)
  await refuses(() => finishSignature(draft, rsa(signedInfo), { signature: 0 }), 'ERR_INVALID_ARGUMENT', /already/)
})

test('a wrong value, draft or key is refused', async () => {
  const { draft, signedInfo } = await prepareSignature(ORDER, { certificates })
  const value = rsa(signedInfo)
  const bare = (await prepareSignature(ORDER, { certificates, keyInfo: false })).draft
  const signed = await finishSignature(bare, value, { key: certificate })
  await verify(signed, { key: certificate })
  const other = newKey('rsa', { modulusLength: 1024 })
  for (const [code, ...args] of [
    ['ERR_SIGNATURE_MISMATCH', draft, rsa(Buffer.from('something else'))],
    ['ERR_SIGNATURE_MISMATCH', draft, rawSign('sha512', signedInfo, key)],
    ['ERR_SIGNATURE_MISMATCH', draft, new Uint8Array()],
    ['ERR_SIGNATURE_MISMATCH', draft, new Uint8Array(300).fill(1)],
    ['ERR_SIGNATURE_MISMATCH', edit(draft, '<ds:Reference ', '$&Id="x" '), value],
    ['ERR_SIGNATURE_MISMATCH', draft, value, { key: other }],
    ['ERR_NOT_ALLOWED', draft, rawSign('sha256', signedInfo, other), { key: other }],
    ['ERR_KEY', draft, value, { key: newKey() }],
    ['ERR_KEY', bare, value],
    ['ERR_INVALID_ARGUMENT', draft, value.toString('base64')],
    ['ERR_INVALID_ARGUMENT', draft, value, null],
    ['ERR_INVALID_ARGUMENT', signed, value, { key: certificate }],
    ['ERR_INVALID_ARGUMENT', `<r>${template()}</r>`, value, { key: certificate }],
    ['ERR_SIGNATURE_MISSING', ORDER, value],
  ])
    await refuses(() => finishSignature(...args), code)

  for (const options of [
    {},
    { key },
    { certificates, secret },
    { certificates, signatureMethod: `${MORE}ecdsa-sha256` },
  ])
    await refuses(() => prepareSignature(ORDER, options), 'ERR_KEY')
  await refuses(() => prepareSignature(ORDER, { certificates: other }), 'ERR_NOT_ALLOWED', /1024/)
})

test('each step applies the policy', async () => {
  const options = { certificates, signatureMethod: `${DSIG}rsa-sha1` }
  await refuses(() => prepareSignature(ORDER, options), 'ERR_NOT_ALLOWED')
  const { draft, signedInfo } = await prepareSignature(ORDER, { ...options, allow: ['legacy'] })
  const value = rawSign('sha1', signedInfo, key)
  await refuses(() => finishSignature(draft, value), 'ERR_NOT_ALLOWED')
  await verify(await finishSignature(draft, value, { allow: ['legacy'] }), { key, allow: ['legacy'] })
})

test("a method of the caller's own goes through both steps", async () => {
  const method = { uri: 'urn:own', keyType: 'rsa', verify: (_key, data, value) => value[0] === data.length % 256 }
  const { draft, signedInfo, info } = await prepareSignature(ORDER, { certificates, signatureMethod: method })
  assert.is(info.algorithm, 'urn:own')
  const value = Uint8Array.of(signedInfo.length)
  await refuses(() => finishSignature(draft, value), 'ERR_UNSUPPORTED')
  const signatureMethods = [method]
  await verify(await finishSignature(draft, value, { signatureMethods }), { key, signatureMethods })
})

test.run()
