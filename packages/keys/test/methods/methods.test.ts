import { privateEncrypt } from 'node:crypto'
import { digest, digestMethod, SHA1, SHA3_256, SHA224, SHA256, SHA384, SHA512 } from '@xmlseal/digest'
import * as keys from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  CERT_PEM,
  CURVES,
  certificateOf,
  DATA,
  hex,
  KEY_PEM,
  onCurve,
  openssl,
  opensslSign,
  opensslVerify,
  privatePem,
  whereAvailable,
} from '../openssl.js'

const { defaultSignatureMethod, importPrivateKey, importPublicKeys, importSecret, signatureMethod } = keys
const withOpenssl = needs(test, 'openssl')
const WEB_HASHES = [undefined, SHA1, SHA256, SHA384, SHA512]
const SECRET = importSecret(DATA.subarray(0, 20))
const pssOptions = (hash, mask, salt) =>
  `-${hash} -sigopt rsa_padding_mode:pss -sigopt rsa_mgf1_md:${mask} -sigopt rsa_pss_saltlen:${salt}`

/** Each side accepts the other's value, and we refuse it over other data or with a bit changed. */
async function agreesWithOpenssl(method, pem, options, parameters?) {
  const key = await importPrivateKey(pem)
  const isPair = key.type === 'ec' || key.type === 'dsa'
  const ours = await method.sign(key, DATA, parameters)
  opensslVerify(pem, isPair ? keys.signatureToDer(ours) : ours, options)
  const raw = opensslSign(pem, options)
  const theirs = isPair ? keys.signatureFromDer(raw, key.publicKey) : raw
  const verify = (data, value) => method.verify(key.publicKey, data, value, parameters)
  assert.is(await verify(DATA, theirs), true)
  assert.is(await verify(DATA.subarray(1), theirs), false)
  assert.is(
    await verify(
      DATA,
      theirs.map((octet, i) => (i === 9 ? octet ^ 1 : octet)),
    ),
    false,
  )
  for (const octet of [0, 0xff])
    assert.is(
      await verify(
        DATA,
        theirs.map(() => octet),
      ),
      false,
    )
}

// What a URI means is read from its spelling here, so a wrong row in the table fails.
for (const method of keys.signatureMethods) {
  const name = method.uri.split('#')[1]
  const hash = /md5|ripemd160|sha3-\d+|sha\d+/.exec(name)?.[0]
  const family = /ed25519|ed448|hmac|^ec|dsa$|^dsa|rsa/.exec(name)[0]
  if (method.uri === keys.RSA_PSS) continue

  withOpenssl(`${name} agrees with OpenSSL`, async () => {
    assert.is(method.weakness, /md5/.test(name) ? 'broken' : /sha1|ripemd|^dsa/.test(name) ? 'legacy' : undefined)
    if (family === 'hmac') {
      const theirs = openssl(`dgst -${hash} -binary -mac hmac -macopt hexkey:${hex(SECRET.export())}`, DATA)
      assert.is(hex(await method.sign(SECRET, DATA)), hex(theirs))
      assert.is(await method.verify(SECRET, DATA, theirs), true)
      assert.is(await method.verify(SECRET, DATA.subarray(1), theirs), false)
      return
    }
    const options = name.endsWith('MGF1') ? pssOptions(hash, hash, 'digest') : hash && `-${hash}`
    const inWebCrypto = family !== 'dsa' && WEB_HASHES.includes(method.hash)
    await whereAvailable(inWebCrypto, () => agreesWithOpenssl(method, privatePem(family), options))
  })
}

for (const { name } of CURVES) {
  withOpenssl(`ECDSA on ${name} agrees with OpenSSL`, () => {
    const check = () => agreesWithOpenssl(signatureMethod(keys.ECDSA_SHA256), onCurve(name), '-sha256')
    return whereAvailable(/P-(256|384|521)/.test(name), check, new RegExp(name))
  })
}

withOpenssl('unusual RSA and DSA keys, and the pairs that only certificates use', async () => {
  const rsa2032 = privatePem('-algorithm RSA -pkeyopt rsa_keygen_bits:2032 -pkeyopt rsa_keygen_pubexp:3')
  await agreesWithOpenssl(signatureMethod(keys.RSA_SHA256), rsa2032, '-sha256')
  const rsa1025 = privatePem('-algorithm RSA -pkeyopt rsa_keygen_bits:1025')
  await agreesWithOpenssl(signatureMethod(keys.RSA_PSS_SHA256), rsa1025, pssOptions('sha256', 'sha256', 32))
  const dsa = keys.signatureMethodFor('dsa', SHA224)
  await whereAvailable(false, () => agreesWithOpenssl(dsa, privatePem('dsa224'), '-sha224'))
  await whereAvailable(false, () => agreesWithOpenssl(keys.signatureMethodFor('rsa', SHA3_256), KEY_PEM, '-sha3-256'))
})

withOpenssl('a hash that the runtime lacks is never a mismatch', async () => {
  const [key] = await importPublicKeys(CERT_PEM)
  const check = async () =>
    assert.ok(await keys.signatureMethodFor('rsa', SHA224).verify(key, DATA, opensslSign(KEY_PEM, '-sha224')))
  await whereAvailable(false, check, /SHA-224/)
})

withOpenssl('parameterised RSA-PSS', async () => {
  const method = signatureMethod(keys.RSA_PSS)
  const agrees = (options, pss) => agreesWithOpenssl(method, KEY_PEM, options, { pss })
  await agrees(pssOptions('sha256', 'sha256', 32), undefined)
  await agrees(pssOptions('sha512', 'sha512', 64), { hash: SHA512 })
  await agrees(pssOptions('sha256', 'sha256', 0), { saltLength: 0 })
  await whereAvailable(false, () =>
    agrees(pssOptions('sha384', 'sha1', 20), { hash: SHA384, mgfHash: SHA1, saltLength: 20 }),
  )

  const key = await importPrivateKey(KEY_PEM)
  const value = await method.sign(key, DATA)
  for (const saltLength of [31, 500])
    assert.is(await method.verify(key.publicKey, DATA, value, { pss: { saltLength } }), false)
  for (const saltLength of [-1, -2, 1.5, 1e9]) {
    await refuses(() => method.verify(key.publicKey, DATA, value, { pss: { saltLength } }), 'ERR_SIGNATURE_MALFORMED')
  }
  await refuses(() => method.sign(key, DATA, { pss: { saltLength: 500 } }), 'ERR_KEY', /too small/)
})

withOpenssl('an RSA-PSS key keeps to its restrictions', async () => {
  const free = privatePem('-algorithm RSA-PSS')
  const bound = privatePem(
    '-algorithm RSA-PSS -pkeyopt rsa_pss_keygen_md:sha384 -pkeyopt rsa_pss_keygen_mgf1_md:sha384 -pkeyopt rsa_pss_keygen_saltlen:48',
  )
  for (const [pem, uri, hash] of [
    [free, keys.RSA_PSS_SHA256, 'sha256'],
    [bound, keys.RSA_PSS_SHA384, 'sha384'],
  ]) {
    const key = await importPrivateKey(pem, { certificate: certificateOf(pem) })
    assert.is(defaultSignatureMethod(key).uri, uri)
    await agreesWithOpenssl(signatureMethod(uri), pem, pssOptions(hash, hash, 'digest'))
    await refuses(() => signatureMethod(keys.RSA_SHA256).verify(key.publicKey, DATA, DATA), 'ERR_KEY', /RSA-PSS only/)
  }
  const key = await importPrivateKey(bound)
  await refuses(() => signatureMethod(keys.RSA_PSS_SHA256).sign(key, DATA), 'ERR_KEY', /only for RSA-PSS with SHA-384/)
})

test('a DigestInfo without NULL is legacy, and nothing else near it is accepted', async () => {
  const [key] = await importPublicKeys(CERT_PEM)
  const value = hex(await digest(SHA256, DATA))
  const verify = (encoding, legacy) =>
    signatureMethod(keys.RSA_SHA256).verify(key, DATA, privateEncrypt(KEY_PEM, Buffer.from(encoding, 'hex')), {
      legacy,
    })
  const withoutNull = `302f300b06096086480165030402010420${value}`
  assert.is(await verify(withoutNull, true), true)
  assert.is(await verify(withoutNull, false), false)
  for (const other of [`${withoutNull}00`, value, `3031300d060960864801650304020104000420${value}`]) {
    assert.is(await verify(other, true), false)
  }
  const aboveModulus = new Uint8Array(256).fill(0xff)
  assert.is(await signatureMethod(keys.RSA_SHA256).verify(key, DATA, aboveModulus, { legacy: true }), false)
})

for (const [kind, width] of [
  ['ec', 32],
  ['dsa', 20],
]) {
  withOpenssl(`${kind}: r and s keep their width when they start with zero`, () =>
    whereAvailable(kind === 'ec', async () => {
      const key = await importPrivateKey(privatePem(kind))
      const method = defaultSignatureMethod(key)
      for (const offset of [0, width]) {
        let value = await method.sign(key, DATA)
        for (let tries = 0; value[offset] !== 0 && tries < 20_000; tries++) value = await method.sign(key, DATA)
        assert.equal([value[offset], value.length], [0, 2 * width])
        assert.is(await method.verify(key.publicKey, DATA, value), true)
        opensslVerify(privatePem(kind), keys.signatureToDer(value), '-sha256')
      }
    }),
  )
}

withOpenssl('an ECDSA value in DER or of another width is malformed', async () => {
  const [key] = await importPublicKeys(privatePem('ec'))
  const verify = (value) => () => signatureMethod(keys.ECDSA_SHA256).verify(key, DATA, value)
  await refuses(
    verify(opensslSign(privatePem('ec'), '-sha256')),
    'ERR_SIGNATURE_MALFORMED',
    /in DER.*r and s at fixed width/,
  )
  for (const length of [0, 63, 66])
    await refuses(verify(new Uint8Array(length)), 'ERR_SIGNATURE_MALFORMED', /32 octets each/)
  for (const der of ['30060201ff020101', '300702020001020101', '300602010102010100', '']) {
    await refuses(() => keys.signatureFromDer(Buffer.from(der, 'hex'), key), 'ERR_SIGNATURE_MALFORMED')
  }
})

withOpenssl('an RSA or EdDSA value of another length is a mismatch', async () => {
  for (const kind of ['rsa', 'ed25519', 'ed448']) {
    const key = await importPrivateKey(privatePem(kind))
    const method = defaultSignatureMethod(key)
    const value = await method.sign(key, DATA)
    for (const other of [new Uint8Array(), value.subarray(1), Uint8Array.of(0, ...value)]) {
      assert.is(await method.verify(key.publicKey, DATA, other), false)
    }
  }
})

withOpenssl("the key's type fixes the family", async () => {
  const pairs = await Promise.all(['rsa', 'ec', 'ed25519'].map((kind) => importPrivateKey(privatePem(kind))))
  for (const method of keys.signatureMethods) {
    for (const key of [...pairs, SECRET].filter(({ type }) => type !== method.keyType)) {
      await refuses(() => method.sign(key, DATA), 'ERR_KEY')
      await refuses(() => method.verify(key.publicKey ?? key, DATA, DATA), 'ERR_KEY')
    }
    await refuses(() => method.verify(undefined, DATA, DATA), 'ERR_KEY')
  }
  await refuses(() => importSecret(pairs[0].publicKey), 'ERR_KEY')
  await refuses(() => importSecret(new Uint8Array()), 'ERR_KEY', /empty/)
})

test('HMACOutputLength', async () => {
  for (const [hash, least] of [
    [SHA1, 80],
    [SHA256, 128],
    [SHA512, 256],
  ]) {
    const method = keys.signatureMethodFor('secret', hash)
    const whole = await method.sign(SECRET, DATA)
    const verify = (octets, hmacOutputLength) =>
      method.verify(SECRET, DATA, whole.subarray(0, octets), { hmacOutputLength })
    assert.equal(await method.sign(SECRET, DATA, { hmacOutputLength: least }), whole.slice(0, least / 8))
    assert.is(await verify(least / 8, least), true)
    assert.is(await verify(whole.length, least), false)
    for (const octets of [0, least / 8]) assert.is(await verify(octets, undefined), false)
    for (const bits of [0, -8, least - 8, least + 4, digestMethod(hash).length * 8 + 8, Number.NaN]) {
      await refuses(() => verify(bits / 8, bits), 'ERR_SIGNATURE_MALFORMED', /HMACOutputLength/)
    }
  }
})

withOpenssl('look-ups', async () => {
  assert.is(signatureMethod('http://www.w3.org/2000/09/xmldsig#rsa-sha256').uri, keys.RSA_SHA256)
  await refuses(() => signatureMethod('urn:nothing'), 'ERR_UNSUPPORTED', /urn:nothing/)
  const signers = await importPublicKeys([KEY_PEM, ...['P-256', 'P-384', 'P-521'].map(onCurve), privatePem('ed448')])
  assert.equal(
    [...signers, SECRET].map((key) => defaultSignatureMethod(key).uri),
    [keys.RSA_SHA256, keys.ECDSA_SHA256, keys.ECDSA_SHA384, keys.ECDSA_SHA512, keys.ED448, keys.HMAC_SHA256],
  )
})

test.run()
