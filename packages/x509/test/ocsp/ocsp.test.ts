import { encode, encodeOid } from '@xmlseal/keys/der'
import { needs, refuses } from '@xmlseal/test-support'
import { createOcspRequest, readOcspResponse, revocationStatus, validatePath } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { basicOf, madeIn, ocsp, resigned } from '../authorities.js'
import { members } from '../der.js'
import { ca, crl, family, inDays, issue, once, openssl } from '../pki.js'

const tests = suite('OCSP')
const test = needs(tests, 'openssl')

const answer = (options) => ocsp(family().leaf, family().sub, options)
const clean = once(answer)
const OCSP_SIGNING = ['extendedKeyUsage=OCSPSigning']
const delegate = once(() =>
  issue('Responder', { issuer: family().sub, extensions: [...OCSP_SIGNING, 'noCheck=critical,ignored'] }),
)

const validate = (ocspResponses, options) =>
  validatePath(family().leaf.pem, { anchors: family().sub.pem, ocspResponses, ...options })
const required = (responses, options) => validate(responses, { requireRevocationStatus: true, ...options })
const good = async (responses, options) => assert.is((await required(responses, options)).length, 2)
const revoked = (responses, options, message) => refuses(() => validate(responses, options), 'ERR_REVOKED', message)

/** Refused when the status is required, and only then. */
async function unknown(responses, message, options) {
  assert.is((await validate(responses, options)).length, 2)
  await refuses(() => required(responses, options), 'ERR_UNTRUSTED', message)
}

test("a request is OpenSSL's own, and its answer gives the status", async () => {
  const { root, sub, leaf } = family()
  const request = await createOcspRequest(leaf.pem, sub.pem)
  assert.ok(openssl('ocsp', '-issuer', sub.path, '-cert', leaf.path, '-no_nonce', '-reqout', '-').equals(request))
  await good(answer({ request }))
  await refuses(() => createOcspRequest(leaf.pem, root.pem), 'ERR_INVALID_ARGUMENT')
})

test('a response may be whole or bare, bytes or base64, and have any hash in its CertID', async () => {
  const read = await readOcspResponse(basicOf(clean()))
  assert.ok(clean().equals(read.der))
  assert.equal(
    read.certificates.map(({ subject }) => subject),
    ['CN=Sub'],
  )
  assert.ok(Math.abs(read.producedAt - Date.now()) < 600_000)
  const forms = [read, basicOf(clean()), clean().toString('base64'), new Uint8Array(clean()).buffer]
  for (const form of [...forms, Buffer.concat([clean(), Buffer.of(10)]), answer({ hash: '-sha256' })])
    await good([form])
})

test('a revocation counts from its date, whatever else is given', async () => {
  const listing = answer({ status: 'keyCompromise' })
  await revoked([clean(), listing], { crls: crl(family().sub) }, /CN=Leaf.*keyCompromise.*OCSP/)
  await revoked(listing, { at: inDays(20) })
  await revoked(clean(), { crls: crl(family().sub, [family().leaf]) })
  await good(answer({ status: 'superseded', revokedOn: 2 }))
})

test('only a current answer about this certificate gives the status', async () => {
  const { root, sub, leaf } = family()
  await unknown(answer({ status: 'unknown' }), /does not know/)
  await unknown(clean(), /out of date/, { at: inDays(11) })
  await unknown(madeIn(2, clean(), sub), /issued after/)
  await unknown(ocsp(sub, root), /No CRL or OCSP response/)
  const twin = ca('Sub')
  await unknown(ocsp(issue('Leaf', { issuer: twin, serial: leaf.serial }), twin, { responder: sub }), /No CRL or OCSP/)
  const open = answer({ args: [] })
  await good(open)
  await unknown(open, /out of date/, { at: inDays(0.1) })
  const critical = encode(0xa1, encode(0x30, encode(0x30, encodeOid('1.2.3'), [1, 1, 255], encode(4, [5, 0]))))
  const extended = resigned(clean(), sub, (data) => encode(0x30, ...members(data).slice(0, 3), critical))
  await unknown(extended, /critical extension 1\.2\.3/)
})

test('the responder is the issuer, or is certified directly by it for OCSPSigning', async () => {
  const { root, sub, leaf } = family()
  await good(answer({ responder: delegate() }))
  await revoked(answer({ responder: delegate(), status: 'keyCompromise' }))
  const bare = answer({ responder: delegate(), args: ['-ndays', '1', '-resp_no_certs', '-resp_key_id'] })
  await unknown(bare, /signed neither/)
  await good(bare, { certificates: delegate().pem })
  const strangers = [
    leaf,
    root,
    issue('Any', { issuer: sub, extensions: ['extendedKeyUsage=anyExtendedKeyUsage'] }),
    issue('Above', { issuer: root, extensions: OCSP_SIGNING }),
    issue('Forged', { issuer: ca('Sub'), extensions: OCSP_SIGNING }),
  ]
  for (const responder of strangers) {
    await unknown(answer({ responder }), /signed neither/)
    await good([answer({ responder, status: 'keyCompromise' }), clean()])
  }
})

test('a responder that expired, was revoked or signs weakly does not vouch', async () => {
  const { sub } = family()
  const brief = issue('Brief', { issuer: sub, extensions: OCSP_SIGNING, days: 1 })
  await unknown(answer({ responder: brief }), /CN=Brief.*expired/, { at: inDays(2) })
  await unknown([answer({ responder: brief }), ocsp(brief, sub, { status: 'keyCompromise' })], /CN=Brief.*revoked/)
  const weak = answer({ args: ['-ndays', '1', '-rmd', 'sha1'] })
  await refuses(() => required(weak), 'ERR_NOT_ALLOWED', /OCSP response.*SHA-1/)
  await good(weak, { allow: ['legacy'] })
})

test('a hold ends with a later answer of either kind', async () => {
  const { sub, leaf } = family()
  const hold = answer({ status: 'certificateHold' })
  const then = { at: inDays(2.5) }
  await revoked([hold, madeIn(-0.5, clean(), sub)])
  await good([hold, madeIn(2, clean(), sub)], then)
  await good(hold, { ...then, crls: crl(sub, [], { from: 2 }) })
  await good(madeIn(2, clean(), sub), { ...then, crls: crl(sub, [leaf], { reason: 'certificateHold' }) })
  await revoked([hold, madeIn(5, clean(), sub)], { ...then, retrospective: true })
})

test('a response that cannot be read is an error, and one without an answer gives no status', async () => {
  for (const input of [clean().subarray(0, -1), 'junk', family().leaf.pem, 7]) {
    await refuses(() => validate([input]), 'ERR_UNTRUSTED', /OCSP response.*cannot be read/)
  }
  const tryLater = encode(0x30, encode(0x0a, [3]))
  await unknown(tryLater, /No CRL or OCSP/)
  await refuses(() => readOcspResponse(tryLater), 'ERR_UNTRUSTED', /tryLater/)
  await refuses(() => readOcspResponse(encode(0x30, new Uint8Array(2 ** 20))), 'ERR_LIMIT')
})

test('no changed response gives the status', async () => {
  const response = answer({ args: ['-ndays', '1', '-resp_no_certs'] })
  const [data] = members(basicOf(response))
  for (let offset = response.indexOf(data); offset < response.indexOf(data) + data.length; offset += 2) {
    const changed = Buffer.from(response)
    changed[offset] ^= 1 << (offset % 7)
    await refuses(() => required(changed), 'ERR_UNTRUSTED')
  }
})

test('in retrospect, later data counts while the certificate has not expired', async () => {
  const { sub, leaf } = family()
  const past = { at: inDays(2), retrospective: true }
  const [later, tooLate] = [5, 31].map((days) => [madeIn(days, clean(), sub), crl(sub, [], { from: days, until: 40 })])
  await good(later[0], past)
  await good([], { ...past, crls: later[1] })
  await unknown(later[0], /issued after the time/, { at: past.at, crls: later[1] })
  await unknown(tooLate[0], /had expired/, past)
  await unknown([], /had expired/, { ...past, crls: tooLate[1] })
  await unknown(madeIn(0, clean(), sub), /out of date/, past)
  await good([], { ...past, crls: crl(sub, [leaf], { from: 5, revokedOn: 3 }) })
  await revoked(later[0], { ...past, crls: crl(sub, [leaf], { from: 35, until: 40, revokedOn: 1 }) })
})

test('the status of each certificate of a path is told apart', async () => {
  const { root, sub, leaf } = family()
  const status = (options) => revocationStatus([leaf.pem, sub.pem, root.pem], options)
  assert.equal(await status(), ['unknown', 'unknown'])
  assert.equal(await status({ ocspResponses: clean() }), ['good', 'unknown'])
  assert.equal(await status({ ocspResponses: clean(), crls: crl(root, [sub]) }), ['good', 'revoked'])
  assert.equal(await status({ crls: [crl(root), crl(ca('Sub'))] }), ['unknown', 'good'])
  await refuses(() => status({ crls: 'junk' }), 'ERR_UNTRUSTED')
})

test('the arguments are read at the call', async () => {
  const listing = answer({ status: 'keyCompromise' })
  const ocspResponses = [Buffer.from(clean()), listing]
  const pending = validate(ocspResponses)
  ocspResponses.pop().fill(0)
  await refuses(() => pending, 'ERR_REVOKED')
})

tests.run()
