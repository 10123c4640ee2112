import { randomBytes } from 'node:crypto'
import { SHA1, SHA256, SHA512 } from '@xmlseal/digest'
import { HMAC_SHA256, HMAC_SHA512 } from '@xmlseal/keys'
import { needs, refuses, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { deriveSecret, encryptSecret, readSecret } from '../../src/encryption.js'
import {
  base64,
  DSIG,
  file,
  hex,
  MORE,
  newKey,
  readDocument,
  rsa,
  written,
  xmlsecAccepts,
  xmlsecSign,
} from '../support.js'

const withOpenssl = needs(test, 'openssl')
const XENC = 'http://www.w3.org/2001/04/xmlenc#'
const XENC11 = 'http://www.w3.org/2009/xmlenc11#'
const password = 'pässword'
const masterKey = randomBytes(32)

async function opened(children, sources, method = HMAC_SHA256) {
  const signedInfo = `<SignedInfo><SignatureMethod Algorithm="${method}"/></SignedInfo>`
  const keyInfo = await readDocument(
    `<Signature xmlns="${DSIG}">${signedInfo}<KeyInfo>${children}</KeyInfo></Signature>`,
  )
  return hex((await readSecret(keyInfo, sources)).export())
}

const derivedKey = (algorithm, parameters) =>
  `<DerivedKey xmlns="${XENC11}"><KeyDerivationMethod Algorithm="${XENC11}${algorithm}">${parameters}</KeyDerivationMethod>
  <MasterKeyName>master</MasterKeyName></DerivedKey>`
const pbkdf2 = ({ iterations = 100, length = 32, prf = HMAC_SHA256 } = {}) =>
  derivedKey(
    'pbkdf2',
    `<PBKDF2-params><Salt><Specified>AQIDBA==</Specified></Salt><IterationCount>${iterations}</IterationCount>
    <KeyLength>${length}</KeyLength><PRF Algorithm="${prf}"/></PBKDF2-params>`,
  )
const concatKdf = (attributes) =>
  derivedKey(
    'ConcatKDF',
    `<ConcatKDFParams ${attributes}><DigestMethod xmlns="${DSIG}" Algorithm="${SHA256}"/></ConcatKDFParams>`,
  )
const encryptedKey = (algorithm, value, { parameters = '', keyInfo = '' } = {}) =>
  `<EncryptedKey xmlns="${XENC}"><EncryptionMethod Algorithm="${algorithm}">${parameters}</EncryptionMethod>
  ${keyInfo && `<KeyInfo xmlns="${DSIG}">${keyInfo}</KeyInfo>`}<CipherData><CipherValue>${base64(value)}</CipherValue></CipherData></EncryptedKey>`
const cipherValue = ({ keyInfo }) => Buffer.from(/CipherValue>(.*?)</.exec(keyInfo.xml)[1], 'base64')

const flags = (flag, options) => options.flatMap((option) => [flag, option])
const opensslKdf = (name, length, ...options) =>
  run('openssl', ['kdf', '-binary', '-keylen', `${length}`, ...flags('-kdfopt', options), name])
const opensslPbkdf2 = (length, hash) =>
  opensslKdf('PBKDF2', length, `digest:${hash}`, `pass:${password}`, 'hexsalt:01020304', 'iter:100')
const opensslConcat = (length, hash, info) =>
  opensslKdf('SSKDF', length, `digest:${hash}`, `hexkey:${hex(masterKey)}`, `hexinfo:${info}`)
const opensslWrap = (mode, key, input) =>
  run('openssl', ['enc', mode, `-id-aes${8 * key.length}-wrap`, '-K', hex(key), '-iv', 'A6'.repeat(8)], { input })
function opensslOaep(mode, hash, input, ...more) {
  const options = ['rsa_padding_mode:oaep', `rsa_oaep_md:${hash}`, `rsa_mgf1_md:${hash}`, ...more]
  return run('openssl', ['pkeyutl', mode, '-inkey', rsa().path, ...flags('-pkeyopt', options)], { input })
}

withOpenssl('PBKDF2 agrees with OpenSSL', async () => {
  assert.is(await opened(pbkdf2({ length: 48, prf: `${DSIG}hmac-sha1` }), { password }), hex(opensslPbkdf2(48, 'SHA1')))
  const options = { password, salt: Buffer.of(1, 2, 3, 4), iterations: 100, signatureMethod: HMAC_SHA512 }
  const { secret, keyInfo, signatureMethod } = await deriveSecret(options)
  const expected = hex(opensslPbkdf2(64, 'SHA512'))
  assert.equal([hex(secret.export()), await opened(keyInfo.xml, { password })], [expected, expected])
  assert.is(signatureMethod, HMAC_SHA512)
})

withOpenssl("ConcatKDF agrees with OpenSSL, at the length of the signature's hash", async () => {
  const fields = concatKdf(
    'SuppPrivInfo="00FF" AlgorithmID="" PartyUInfo="03D8" PartyVInfo="05A0" SuppPubInfo="000102"',
  )
  assert.is(await opened(fields, { masterKey }, HMAC_SHA512), hex(opensslConcat(64, 'SHA256', 'DD0102FF')))
  const [algorithmId, partyUInfo, partyVInfo] = [1, 2, 3].map((octet) => Buffer.of(octet))
  const { secret, keyInfo } = await deriveSecret({ masterKey, algorithmId, partyUInfo, partyVInfo })
  const expected = hex(opensslConcat(32, 'SHA256', '010203'))
  assert.equal([hex(secret.export()), await opened(keyInfo.xml, { masterKey })], [expected, expected])

  await refuses(() => opened(concatKdf('PartyUInfo="03D8"'), { masterKey }), 'ERR_UNSUPPORTED', /whole octets/)
  for (const value of ['0', '03', '0800', '00GG'])
    await refuses(() => opened(concatKdf(`PartyUInfo="${value}"`), { masterKey }), 'ERR_SIGNATURE_MALFORMED')
})

withOpenssl('AES key wrap agrees with OpenSSL, under a derived key too', async () => {
  for (const wrappingKey of [16, 24, 32].map((length) => randomBytes(length))) {
    const ours = await encryptSecret({ wrappingKey })
    const secret = ours.secret.export()
    assert.is(hex(opensslWrap('-d', wrappingKey, cipherValue(ours))), hex(secret))
    const theirs = encryptedKey(`${XENC}kw-aes${8 * wrappingKey.length}`, opensslWrap('-e', wrappingKey, secret))
    assert.is(await opened(theirs, { wrappingKey }), hex(secret))
    await refuses(() => opened(theirs, { wrappingKey: randomBytes(wrappingKey.length) }), 'ERR_DECRYPTION')
    await refuses(() => opened(theirs, { wrappingKey: randomBytes(20) }), 'ERR_KEY', /needs a key of/)
  }
  const secret = randomBytes(32)
  const under = (key, keyInfo) => encryptedKey(`${XENC}kw-aes128`, opensslWrap('-e', key, secret), { keyInfo })
  assert.is(await opened(under(opensslPbkdf2(16, 'SHA256'), pbkdf2({ length: 16 })), { password }), hex(secret))
  const derived = under(opensslConcat(16, 'SHA256', '01'), concatKdf('PartyUInfo="0001"'))
  assert.is(await opened(derived, { masterKey }), hex(secret))
})

withOpenssl('RSA-OAEP agrees with OpenSSL', async () => {
  const privateKey = rsa().pem
  for (const [name, hash] of Object.entries({ sha1: SHA1, sha256: SHA256, sha512: SHA512 })) {
    const ours = await encryptSecret({ recipient: rsa().spki, hash })
    const secret = ours.secret.export()
    assert.is(hex(opensslOaep('-decrypt', name, cipherValue(ours))), hex(secret))
    assert.is(await opened(ours.keyInfo.xml, { privateKey }), hex(secret))
    const parameters = `<MGF xmlns="${XENC11}" Algorithm="${XENC11}mgf1${name}"/><OAEPparams>AQI=</OAEPparams>
      <DigestMethod xmlns="${DSIG}" Algorithm="${hash}"/>`
    const value = opensslOaep('-encrypt', name, secret, 'rsa_oaep_label:0102')
    assert.is(await opened(encryptedKey(`${XENC11}rsa-oaep`, value, { parameters }), { privateKey }), hex(secret))
  }
})

needs(test, 'xmlsec1')('xmlsec1 and we open the EncryptedKey of the other', async () => {
  const wrappingKey = randomBytes(32)
  for (const [algorithm, args, sources, options] of [
    ['kw-aes256', ['--aeskey:k', file(wrappingKey)], { wrappingKey }, { wrappingKey }],
    [
      'rsa-oaep-mgf1p',
      ['--privkey-pem:k', rsa().path],
      { privateKey: rsa().pem },
      { recipient: rsa().spki, hash: SHA1 },
    ],
  ]) {
    const template = encryptedKey(XENC + algorithm, [], { keyInfo: '<KeyName>k</KeyName>' })
    const theirs = xmlsecSign(HMAC_SHA256, template, [...args, '--session-key', 'hmac-256'])
    const secret = (await readSecret(await readDocument(theirs), sources)).export()
    const again = xmlsecSign(HMAC_SHA256, '', ['--hmackey', file(secret)])
    const [one, other] = [theirs, again].map((xml) => /<SignatureValue>(.*?)</s.exec(xml)[1])
    assert.is(one, other)

    const ours = async (chosen) => written((await encryptSecret({ ...options, name: 'k', secret: chosen })).keyInfo)
    assert.ok(xmlsecAccepts(theirs, await ours(secret), args), algorithm)
    assert.not.ok(xmlsecAccepts(theirs, await ours(undefined), args), algorithm)
  }
})

test('each secret is new, and is found by name among those for others', async () => {
  for (const make of [() => deriveSecret({ password, iterations: 1 }), () => deriveSecret({ masterKey })])
    assert.is.not(hex((await make()).secret.export()), hex((await make()).secret.export()))
  const secret = randomBytes(32)
  const xmlFor = async (options) => (await encryptSecret({ ...options, secret })).keyInfo.xml
  const others = (await xmlFor({ recipient: newKey('rsa').spki })) + encryptedKey(`${XENC}kw-tripledes`, [1])
  assert.is(await opened(others + (await xmlFor({ recipient: rsa().spki })), { privateKey: rsa().pem }), hex(secret))
  const named = await xmlFor({ wrappingKey: masterKey, name: 'a<b' })
  const wrappingKey = async (name) => (name === 'a<b' ? masterKey : undefined)
  assert.is(
    await opened(pbkdf2() + named, { wrappingKey, password: (name) => ({ other: password })[name] }),
    hex(secret),
  )
  await refuses(() => opened(others.repeat(17), {}), 'ERR_LIMIT')
})

test('each source serves its own algorithm only', async () => {
  const all = { password: masterKey, masterKey, wrappingKey: masterKey, privateKey: rsa().pem }
  const forms = {
    password: await deriveSecret({ password: masterKey, iterations: 1 }),
    masterKey: await deriveSecret({ masterKey }),
    wrappingKey: await encryptSecret({ wrappingKey: masterKey }),
    privateKey: await encryptSecret({ recipient: rsa().spki }),
  }
  for (const [source, { secret, keyInfo }] of Object.entries(forms)) {
    assert.is(await opened(keyInfo.xml, all), hex(secret.export()))
    await refuses(() => opened(keyInfo.xml, { ...all, [source]: undefined }), 'ERR_KEY', /nothing that was given/)
  }
})

withOpenssl('a document cannot choose a short secret, endless work or a weak algorithm', async () => {
  const sources = { password, privateKey: rsa().pem }
  await refuses(() => opened(pbkdf2({ length: 15 }), sources), 'ERR_KEY', /guessed/)
  const short = encryptedKey(`${XENC}rsa-oaep-mgf1p`, opensslOaep('-encrypt', 'sha1', Buffer.of(1)))
  await refuses(() => opened(short, sources), 'ERR_KEY', /guessed/)
  for (const costly of [{ iterations: 2_000_001 }, { iterations: '9'.repeat(400) }, { iterations: 1e6, length: 65 }])
    await refuses(() => opened(pbkdf2(costly), sources), 'ERR_LIMIT', /maxIterations/)
  const twice = encryptedKey(`${XENC}kw-aes256`, randomBytes(40), { keyInfo: pbkdf2() }).repeat(2)
  await refuses(() => opened(twice, { password, maxIterations: 150 }), 'ERR_LIMIT')
  await refuses(() => opened(pbkdf2({ iterations: 0 }), sources), 'ERR_SIGNATURE_MALFORMED')
  await refuses(() => opened(encryptedKey(`${XENC}rsa-1_5`, [1]), sources), 'ERR_UNSUPPORTED', /v1.5/)
  for (const xml of [
    pbkdf2({ prf: `${MORE}hmac-md5` }),
    derivedKey('hkdf', ''),
    short.replace(/<CipherValue>.*<\/CipherValue>/, '<CipherReference URI="a"/>'),
  ])
    await refuses(() => opened(xml, sources), 'ERR_UNSUPPORTED')
})

test('arguments that cannot work are refused', async () => {
  await refuses(() => readSecret(undefined, { password }), 'ERR_KEY')
  for (const sources of [{ password: '' }, { password: null }, { password, maxIterations: Number.NaN }])
    await refuses(() => opened(pbkdf2(), sources), 'ERR_INVALID_ARGUMENT')
  for (const options of [undefined, { password, masterKey }, { masterKey: 'text' }, { masterKey, name: 1 }])
    await refuses(() => deriveSecret(options), 'ERR_INVALID_ARGUMENT')
  for (const options of [
    undefined,
    { wrappingKey: masterKey, recipient: rsa().spki },
    { recipient: rsa().spki, hash: 'a' },
  ])
    await refuses(() => encryptSecret(options), 'ERR_INVALID_ARGUMENT')
  await refuses(() => deriveSecret({ password, signatureMethod: `${MORE}rsa-sha256` }), 'ERR_KEY')
  await refuses(() => encryptSecret({ recipient: rsa().spki, secret: Buffer.of(1) }), 'ERR_KEY')
})

test.run()
