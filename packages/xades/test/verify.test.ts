// The ways to cheat, and validation long after signing.
import { createPublicKey, X509Certificate } from 'node:crypto'
import { sign } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { extendXades, verifyXades } from '../src/index.js'
import { inDays } from './authorities.js'
import { elementIn, INVOICE, setUp, tokenIn, verdicts } from './signatures.js'

const check = needs(test, 'openssl')
const base64Of = (pem) => new X509Certificate(pem).raw.toString('base64')

check(
  'a signer that expired or was revoked after a trusted timestamp verifies, and one revoked before does not',
  async () => {
    const { pki, signed, trusting } = await setUp()
    const xml = await signed('LT')
    const at = inDays(100)
    const result = await verifyXades(xml, trusting({ at, requireRevocationStatus: true }))
    assert.equal([result.level, result.validatedAt], ['LT', result.timestamps[0].time])
    await refuses(() => verifyXades(xml, { trust: trusting({ at }).trust }), 'ERR_UNTRUSTED', /expired/)

    const revokedOn = (days) => pki.crl('ca', { revoked: { signer: inDays(days) }, from: inDays(3) })
    assert.is((await verifyXades(xml, trusting({ at, crls: revokedOn(2) }))).level, 'LT')
    await refuses(() => verifyXades(xml, trusting({ at, crls: revokedOn(-2) })), 'ERR_REVOKED')
    const ocspResponses = pki.ocsp('signer', { revoked: { signer: inDays(-2) } })
    const damning = await signed('LT', { validationData: { ocspResponses } })
    await refuses(() => verifyXades(damning, trusting()), 'ERR_REVOKED')
  },
)

check('a false SigningTime changes nothing', async () => {
  const { signed, trusting } = await setUp()
  const xml = await signed('B', { signingTime: inDays(1) })
  await refuses(() => verifyXades(xml, trusting({ at: inDays(100) })), 'ERR_UNTRUSTED', /expired/)
  const at = inDays(2)
  assert.equal((await verifyXades(await signed('B', { signingTime: new Date(0) }), trusting({ at }))).validatedAt, at)
})

check('a copied, damaged or empty timestamp is listed as not valid, and proves nothing', async () => {
  const { signed, trusting } = await setUp()
  const [xml, other] = [await signed('T'), await signed('T')]
  const damaged = Buffer.from(tokenIn(xml), 'base64')
  damaged[damaged.length - 1] ^= 1
  for (const token of [tokenIn(other), damaged.toString('base64'), 'AAAA', '?', '']) {
    const cheat = xml.replace(tokenIn(xml), token)
    const result = await verifyXades(cheat, trusting())
    assert.equal([result.level, verdicts(result)], ['B', ['signature bad']])
    await refuses(() => verifyXades(cheat, { ...trusting(), requireLevel: 'T' }), 'ERR_LEVEL', /timestamp is trusted/)
    await refuses(() => verifyXades(cheat, trusting({ at: inDays(100) })), 'ERR_UNTRUSTED')
  }
})

check("an unknown authority, one under the signers' anchor, or one without the purpose is not trusted", async () => {
  const { pki, signed, trusting } = await setUp()
  const xml = await signed('T')
  const byClerk = pki.signedAgain(Buffer.from(tokenIn(xml), 'base64'), 'clerk').toString('base64')
  for (const [cheat, options, reason] of [
    [await signed('T', { timestamp: pki.authority('stranger') }), trusting(), /no trust anchor/],
    [xml.replace(tokenIn(xml), byClerk), trusting(), /timeStamping/],
    [xml, { trust: { anchors: [pki.ca, pki.clock] } }, /timestampTrust/],
    [xml, trusting({ crls: pki.crl('clock', { revoked: { tsa: inDays(-1) } }) }), /revoked/],
  ]) {
    const result = await verifyXades(cheat, options)
    assert.equal([result.level, verdicts(result)], ['B', ['signature valid']])
    assert.match(result.timestamps[0].problem, reason)
  }
  const early = { key: pki.signer, timestampTrust: { anchors: pki.clock, at: inDays(-1) } }
  assert.match((await verifyXades(xml, early)).timestamps[0].problem, /later than/)
})

check('stale, foreign or missing status proves no LT, and neither does status that only the caller has', async () => {
  const { pki, signed, trusting } = await setUp()
  const [root, clock, ca] = ['root', 'clock', 'ca'].map((name) => pki.crl(name))
  const levelWith = async (validationData, more?) =>
    (await verifyXades(await signed('LTA', { validationData }), trusting(more))).level
  assert.is(await levelWith({ crls: [root, clock], ocspResponses: pki.ocsp('signer') }), 'LTA')
  for (const data of [
    { crls: [root, clock], ocspResponses: pki.ocsp('other') },
    { crls: [root, clock], ocspResponses: pki.ocsp('signer', { signer: 'other' }) },
    { crls: [root, clock], ocspResponses: pki.ocsp('signer', { signer: 'stranger' }) },
    { crls: [root, clock, pki.crl('ca', { from: inDays(-9), until: inDays(-2) })] },
    { crls: [root, ca] },
    { crls: [clock, ca] },
  ])
    assert.is(await levelWith(data), 'T')
  assert.is(await levelWith({ crls: [root, clock] }, { crls: ca }), 'T')

  // This response is stale by the time that is asked about.
  const { trust } = trusting({
    at: inDays(20),
    requireRevocationStatus: true,
    crls: pki.crl('root', { until: inDays(25) }),
  })
  const xml = await signed('LT')
  await refuses(() => verifyXades(xml, { trust }), 'ERR_UNTRUSTED', /out of date/)
})

check('an archive timestamp carries an expired authority, but only if it covers this signature', async () => {
  const { pki, signed, services, trusting } = await setUp()
  const archive = (xml) => extendXades(xml, { ...services, level: 'LTA', timestamp: pki.authority('archivist') })
  const [plain, other] = [await signed('LT'), await archive(await signed('LT'))]
  const late = trusting({ at: inDays(1000) })
  await refuses(() => verifyXades(plain, late), 'ERR_UNTRUSTED', /expired/)
  assert.is((await verifyXades(await archive(plain), late)).level, 'LTA')
  const copied = plain.replace('</xades:UnsignedSignatureProperties>', `${elementIn(other, 'ArchiveTimeStamp')}$&`)
  await refuses(() => verifyXades(copied, late), 'ERR_UNTRUSTED', /expired/)
  assert.equal(verdicts(await verifyXades(copied, trusting())), ['signature trusted', 'archive bad'])
})

check('an archive timestamp must cover the validation data and every Object', async () => {
  const { pki, signed, trusting } = await setUp()
  const bare = await signed('LTA', { validationData: { crls: pki.crl('root') } })
  const appended = bare.replace(
    '</xades:UnsignedSignatureProperties>',
    `${elementIn(await signed('LT'), 'RevocationValues')}$&`,
  )
  await refuses(
    () => verifyXades(appended, { ...trusting(), requireLevel: 'LTA' }),
    'ERR_LEVEL',
    /only level LT .* covers/,
  )
  const withObject = (await signed('LTA')).replace('</ds:Signature>', '<ds:Object>new</ds:Object>$&')
  assert.is((await verifyXades(withObject, trusting())).level, 'LT')
})

check('properties count only where they are signed, and for this signature', async () => {
  const { pki, signed } = await setUp()
  const key = pki.signer
  const xml = await signed('B', { roles: ['clerk'] })
  const object = elementIn(xml, 'Object')
  const forged = object.replace('clerk', 'director').replace('Id="', 'Id="forged-')
  for (const both of [forged + object, object + forged])
    assert.equal((await verifyXades(xml.replace(object, both), { key })).roles, ['clerk'])
  const plain = await sign(INVOICE, pki.signing())
  for (const [cheat, reason] of [
    [plain, /not XAdES/],
    [plain.replace('</ds:Signature>', `${forged.replace(/ Target="[^"]*"/, '')}$&`), /not signed/],
    [xml.replace(object, `${forged}<ds:Object><aside xmlns="">${object}</aside></ds:Object>`), /not signed/],
    [xml.replace('Target="#', 'Target="#another-'), /another signature/],
  ])
    await refuses(() => verifyXades(cheat, { key }), 'ERR_XADES', reason)
  await refuses(() => verifyXades(xml.replace('clerk', 'director'), { key }), 'ERR_DIGEST_MISMATCH')
})

check('of several certificates for the key, the one that is named is taken, and no other', async () => {
  const { pki, signed, trusting } = await setUp()
  const xml = await signed('B')
  const [signer, twin] = [base64Of(pki.signer), base64Of(pki.twin)]
  const bare = createPublicKey(pki.signer).export({ type: 'spki', format: 'pem' })
  const both = xml.replace(signer, `${twin}</ds:X509Certificate><ds:X509Certificate>${signer}`)
  for (const options of [
    trusting(),
    { insecureEmbeddedKey: true },
    { key: bare },
    { resolveKey: () => bare },
    { key: [pki.twin, pki.signer] },
  ]) {
    const { certificate, chain = [certificate] } = await verifyXades(both, options)
    assert.equal(
      [certificate, chain[0]].map((der) => Buffer.from(der).toString('base64')),
      [signer, signer],
    )
  }
  await refuses(() => verifyXades(both, trusting({ signer: 'CN=twin' })), 'ERR_UNTRUSTED', /required signer/)
  await refuses(() => verifyXades(both, { key: pki.twin }), 'ERR_XADES', /another certificate/)
  for (const options of [trusting(), { insecureEmbeddedKey: true }, { key: bare }])
    await refuses(() => verifyXades(xml.replace(signer, twin), options), 'ERR_XADES')
})

check(
  'unreadable embedded data and unknown properties are passed over, and too many timestamps are refused',
  async () => {
    const { signed, trusting } = await setUp()
    const xml = await signed('LT')
    const junk = ['X509Certificate', 'CRLValue', 'OCSPValue'].map(
      (name) => `<xades:Encapsulated${name}>MAA=</xades:Encapsulated${name}>`,
    )
    const adding = (text) => xml.replace('</xades:UnsignedSignatureProperties>', `${text}$&`)
    assert.is(
      (await verifyXades(adding(`<xades:Future>${junk.join('')}</xades:Future><new/>`), trusting())).level,
      'LT',
    )
    await refuses(() => verifyXades(adding('<xades:SignatureTimeStamp/>'.repeat(256)), trusting()), 'ERR_LIMIT')
  },
)

check('no reference is read before the signer is trusted', async () => {
  const { pki, signed, trusting } = await setUp()
  const xml = await signed('LTA', { form: 'detached', uri: 'data' })
  let asked = 0
  await refuses(
    () => verifyXades(xml, { ...trusting({ anchors: pki.clock }), resolve: () => void asked++ }),
    'ERR_UNTRUSTED',
  )
  assert.is(asked, 0)
})

check('a restriction counts also when it is inherited, or comes from a class', async () => {
  const { pki, signed } = await setUp()
  const xml = await signed('B')
  class Trust {
    anchors = pki.ca
    get signer() {
      return this.nameOf('other')
    }
    nameOf(name) {
      return `CN=${name}`
    }
  }
  await refuses(() => verifyXades(xml, { trust: new Trust() }), 'ERR_UNTRUSTED', /required signer/)
  const inheriting = Object.assign(Object.create({ algorithms: [] }), { key: pki.signer })
  await refuses(() => verifyXades(xml, inheriting), 'ERR_NOT_ALLOWED')
  await refuses(() => verifyXades(xml, { key: pki.signer, limits: Object.create({ references: 1 }) }), 'ERR_LIMIT')
})

check('mistakes in the options are errors', async () => {
  const { pki, signed } = await setUp()
  const xml = await signed('B')
  for (const options of [
    { requireLevel: 'X' },
    { requiredLevel: 'T' },
    { timestampTrust: { anchors: pki.clock, crl: [] } },
  ])
    await refuses(() => verifyXades(xml, { key: pki.signer, ...options }), 'ERR_INVALID_ARGUMENT')
  await refuses(() => verifyXades(xml, { key: pki.signer, timestampTrust: { anchors: [] } }), 'ERR_UNTRUSTED')
  await refuses(() => verifyXades(xml, {}), 'ERR_KEY')
})

test.run()
