import { createHash } from 'node:crypto'
import { SHA256, SHA512 } from '@xmlseal/digest'
import { encode, encodeOid } from '@xmlseal/keys/der'
import { needs, refuses } from '@xmlseal/test-support'
import { readTimestamp, requestTimestamp, validateTimestamp, verifyTimestamp } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import {
  authority,
  cmsToken,
  ocsp,
  query,
  reply,
  SIGNED_DATA,
  SIGNER,
  TIME_STAMPING,
  TST_INFO,
} from '../authorities.js'
import { at, members, rewritten, signedBy } from '../der.js'
import { ca, crl, derOf, family, file, inDays, issue, newKey, once, openssl } from '../pki.js'

const tests = suite('timestamps')
const test = needs(tests, 'openssl')

const data = Buffer.from('what was signed')
const granted = once(() => reply(query(data)))
const token = () => at(granted(), [1])
const info = () => at(token(), TST_INFO)
const withTime = (text) => rewritten(info(), [4], () => encode(0x18, Buffer.from(text)))
const tomorrow = inDays(1).toISOString().slice(0, 19)

const verify = async (input, options) =>
  (await verifyTimestamp(await readTimestamp(input), { data, ...options })).subject
const validate = async (input, options) =>
  validateTimestamp(await readTimestamp(input), { data, ...family().trust, ...options })
const trusted = async (input, options) => assert.is((await validate(input, options)).length, 3)

/** Intact, but not from an authority that counts. */
async function untrusted(input, message, options, code = 'ERR_UNTRUSTED') {
  assert.ok(await verify(input))
  await refuses(() => validate(input, options), code, message)
}

test('OpenSSL answers our request, and accepts the token for it', async () => {
  const requests = []
  const send = async (request) => reply(requests[requests.push(request) - 1])
  const [first, second] = [
    await requestTimestamp(data, send),
    await requestTimestamp(data, send, { digestMethod: SHA512 }),
  ]
  assert.equal(
    [first.digestMethod, second.digestMethod, first.policy, first.serialNumber],
    [SHA256, SHA512, '1.2.3.4', 2n],
  )
  const texts = requests.map((request) => `${openssl('ts', '-query', '-in', file(request), '-text')}`)
  assert.match(texts[0], /Certificate required: yes/)
  assert.is.not(...texts.map((text) => /Nonce: 0x\w+/.exec(text)[0]))
  const checked = ['-queryfile', file(requests[0]), '-in', file(first.der), '-token_in', '-CAfile', family().root.path]
  assert.match(`${openssl('ts', '-verify', ...checked)}`, /OK/)
  await trusted(second.der)
})

test('a reply is refused for its status, its nonce, its imprint or its signature', async () => {
  const fails = (send, message) =>
    refuses(() => requestTimestamp(data, async (request) => send(request)), 'ERR_TIMESTAMP', message)
  await fails((request) => reply(request, { settings: ['digests=sha384'] }), /did not grant.*rejection, badAlg/)
  await fails(granted, /nonce/)
  await fails(() => reply(query(data, '-no_nonce')), /nonce/)
  await fails((request) => reply(rewritten(request, [1, 1], () => encode(4, new Uint8Array(32)))), /imprint/)
  await fails(
    (request) => rewritten(reply(request), [1, ...SIGNER, 5], () => encode(4, signedBy(authority(), data))),
    /signature/,
  )
  for (const junk of [Buffer.from('<html>'), encode(0x30, encode(0x30, [2, 1, 0])), undefined])
    await fails(() => junk, /malformed/)
  await fails(() => Promise.reject(new TypeError('no route')), /failed: no route\.$/)
})

test('a timestamp covers its own data and no other', async () => {
  assert.is(await verify(token()), 'CN=Clock')
  assert.is(await verify(token(), { data: undefined, digest: createHash('sha256').update(data).digest() }), 'CN=Clock')
  for (const check of [verify, validate]) {
    await refuses(() => check(token(), { data: Buffer.from('other') }), 'ERR_TIMESTAMP', /other data/)
    await refuses(() => check(token(), { data: undefined }), 'ERR_INVALID_ARGUMENT')
    const backdated = rewritten(token(), TST_INFO, () => withTime('20200101000000Z'))
    await refuses(() => check(backdated), 'ERR_TIMESTAMP', /altered/)
  }
})

test('tokens are read as authorities write them', async () => {
  const rsa = issue('Rsa', {
    issuer: family().sub,
    extensions: TIME_STAMPING,
    key: newKey('rsa', { modulusLength: 2048 }),
  })
  const settings = [
    'ess_cert_id_alg=sha512',
    'ess_cert_id_chain=yes',
    'tsa_name=yes',
    'ordering=yes',
    'accuracy=secs:1,millisecs:5',
  ]
  const noAccuracy = encode(0x30, ...members(info()).toSpliced(5, 0, encode(0x30)))
  const oddAccuracy = encode(0x30, ...members(info()).toSpliced(5, 0, encode(0x30, encode(0xa0, [2, 1, 5]))))
  const forms = {
    'a whole reply': granted(),
    base64: granted().toString('base64'),
    'bytes after it': Buffer.concat([token(), Buffer.of(0, 0)]),
    'rsaEncryption, and all optional fields': reply(query(data), { signer: rsa, settings }),
    'RSA-PSS': cmsToken(withTime(`${tomorrow.replace(/\D/g, '')}Z`), rsa, '-cades', '-keyopt', 'rsa_padding_mode:pss'),
    BER: cmsToken(info(), authority(), '-cades', '-stream'),
    'a key identifier': cmsToken(info(), authority(), '-cades', '-keyid'),
    'an empty accuracy': cmsToken(noAccuracy, authority(), '-cades'),
    'an accuracy with an explicit tag': cmsToken(oddAccuracy, authority(), '-cades'),
    'another hash in the algorithm': rewritten(token(), [...SIGNER, 4], () =>
      encode(0x30, encodeOid('1.2.840.10045.4.3.4')),
    ),
    'the key algorithm of EC': rewritten(token(), [...SIGNER, 4], () => encode(0x30, encodeOid('1.2.840.10045.2.1'))),
    'no digest algorithms': rewritten(token(), [...SIGNED_DATA, 1], () => encode(0x31)),
    'an odd certificate': rewritten(token(), [...SIGNED_DATA, 3], (all) =>
      encode(0xa0, encode(0xa2), encode(0x30), ...members(all)),
    ),
  }
  for (const [form, input] of Object.entries(forms))
    await trusted(input).catch((error) => assert.unreachable(`${form}: ${error.stack}`))
})

test('signed attributes out of order may have been signed in either order', async () => {
  const attributes = members(at(token(), [...SIGNER, 3])).toReversed()
  const reversed = rewritten(token(), [...SIGNER, 3], () => encode(0xa0, ...attributes))
  await trusted(reversed)
  await trusted(
    rewritten(reversed, [...SIGNER, 5], () => encode(4, signedBy(authority(), encode(0x31, ...attributes)))),
  )
})

test('fractions of seconds and offsets are kept', async () => {
  for (const [written, meant] of [
    ['.5Z', '.500Z'],
    ['.001Z', '.001Z'],
    ['.123999Z', '.123Z'],
    ['+0130', '+01:30'],
  ]) {
    const { time } = await readTimestamp(cmsToken(withTime(tomorrow.replace(/\D/g, '') + written), authority()))
    assert.equal(time, new Date(tomorrow + meant))
  }
})

test('a certificate that the token lacks may come from the caller', async () => {
  const { sub } = family()
  const bare = cmsToken(info(), authority(), '-cades', '-nocerts')
  await refuses(() => verify(bare), 'ERR_TIMESTAMP', /does not carry/)
  await trusted(bare, { certificates: [sub.pem, authority().pem] })
  assert.is((await validate(bare, { anchors: authority().pem })).length, 1)
})

test("the authority's certificate is trusted, named by the token, only for timestamps, and valid then", async () => {
  const { sub } = family()
  await untrusted(token(), /no trust anchor/, { anchors: ca('Other').pem })
  await untrusted(token(), /expired.*time of validation/, { at: inDays(31) })
  await untrusted(
    cmsToken(withTime('20200101000000Z'), authority(), '-cades'),
    /not valid before.*timestamp is dated 2020/,
  )
  for (const extensions of [['keyUsage=digitalSignature'], ['extendedKeyUsage=timeStamping,emailProtection']]) {
    await untrusted(cmsToken(info(), issue('Wide', { issuer: sub, extensions }), '-cades'), /only extended key usage/)
  }
  for (const args of [[], ['-keyid']]) await untrusted(cmsToken(info(), authority(), ...args), /ESS/)
  const { key, serial } = authority()
  const twin = issue('Twin', { issuer: sub, key, serial, extensions: TIME_STAMPING })
  await untrusted(
    rewritten(token(), [...SIGNED_DATA, 3], () => encode(0xa0, derOf(twin.pem))),
    /CN=Twin.*ESS/,
  )
})

test('a token whose ESS identifier names its CA is intact, and is not trusted', async () => {
  const sha1 = ({ pem }) => createHash('sha1').update(derOf(pem)).digest()
  const sound = at(reply(query(data), { settings: ['ess_cert_id_alg=sha1'] }), [1])
  const attributes = members(at(sound, [...SIGNER, 3])).map((attribute) => Buffer.from(attribute))
  const ess = attributes.find((attribute) => attribute.includes(sha1(authority())))
  ess.set(sha1(family().sub), ess.indexOf(sha1(authority())))
  const changed = rewritten(sound, [...SIGNER, 3], () => encode(0xa0, ...attributes))
  const value = encode(4, signedBy(authority(), encode(0x31, ...attributes)))
  const input = rewritten(changed, [...SIGNER, 5], () => value)
  assert.is(await verify(input, { certificates: family().sub.pem }), 'CN=Clock')
  await refuses(() => validate(input), 'ERR_UNTRUSTED', /ESS/)
})

test('SHA-1 needs allow in the imprint and the signature, but not in the ESS identifier', async () => {
  await trusted(reply(query(data), { settings: ['ess_cert_id_alg=sha1'] }))
  for (const weak of [reply(query(data, '-sha1')), reply(query(data), { settings: ['signer_digest=sha1'] })]) {
    await untrusted(weak, /SHA-1/, {}, 'ERR_NOT_ALLOWED')
    await trusted(weak, { allow: ['legacy'] })
  }
})

test('the CRLs and OCSP responses in a token are used', async () => {
  const { root, sub } = family()
  const carrying = (...items) =>
    rewritten(token(), SIGNED_DATA, (der) => encode(0x30, ...members(der).toSpliced(4, 0, encode(0xa1, ...items))))
  const other = (response) => encode(0xa1, encodeOid('1.3.6.1.5.5.7.16.2'), response)
  const options = { requireRevocationStatus: true }
  await untrusted(token(), /unknown revocation status/, options)
  await trusted(carrying(encode(0x30), derOf(crl(root)), other(ocsp(authority(), sub))), options)
  await untrusted(carrying(derOf(crl(sub, [authority()]))), /CN=Clock/, {}, 'ERR_REVOKED')
  await refuses(() => readTimestamp(carrying(...Array(101).fill(encode(0x30)))), 'ERR_LIMIT')
})

test('no change to what the authority signed is accepted', async () => {
  const der = Buffer.from(token())
  for (const part of [info(), at(der, [...SIGNER, 3])]) {
    for (let offset = der.indexOf(part); offset < der.indexOf(part) + part.length; offset += 3) {
      const changed = Buffer.from(der)
      changed[offset] ^= 1 << (offset % 8)
      assert.match(await validate(changed).then(String, ({ code }) => `${code}`), /^ERR_(TIMESTAMP|UNSUPPORTED)$/)
    }
  }
})

test('a timestamp shares nothing with its caller', async () => {
  const input = Buffer.from(token())
  const pending = readTimestamp(input)
  input.fill(0)
  const timestamp = await pending
  timestamp.der.fill(0)
  timestamp.digest.fill(0)
  timestamp.time.setTime(0)
  timestamp.certificates.length = 0
  assert.equal(timestamp.der, new Uint8Array(token()))
  assert.is((await validateTimestamp(timestamp, { data, anchors: family().root.pem })).length, 3)
})

tests.run()
