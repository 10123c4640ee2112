import { createPrivateKey, privateEncrypt, sign } from 'node:crypto'
import * as keys from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { createToken, SOFTHSM } from '@xmlseal/test-support/softhsm'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  CERT_PEM,
  certificateOf,
  DATA,
  file,
  hex,
  KEY_PEM,
  onCurve,
  openssl,
  opensslSign,
  opensslVerify,
  privatePem,
} from '../openssl.js'

const { defaultSignatureMethod, importPrivateKey, signatureMethod, signatureToDer } = keys
const withOpenssl = needs(test, 'openssl')

async function signWith(input, certificate?, uri?) {
  const key = await importPrivateKey(input, { certificate })
  return (uri ? signatureMethod(uri) : defaultSignatureMethod(key)).sign(key, DATA)
}

const sealed = (pem, algorithm) =>
  crypto.subtle.importKey('pkcs8', createPrivateKey(pem).export({ format: 'der', type: 'pkcs8' }), algorithm, false, [
    'sign',
  ])

withOpenssl('an RSA signer may take the data or the DigestInfo', async () => {
  const ofData = { sign: async (data, { hash }) => sign(hash.replace('-', ''), data, KEY_PEM) }
  const ofDigest = {
    signDigest: async (_, { digestInfo }) => new Uint8Array(privateEncrypt(KEY_PEM, digestInfo)).buffer,
  }
  for (const signer of [ofData, ofDigest]) {
    assert.is(hex(await signWith(signer, CERT_PEM)), hex(opensslSign(KEY_PEM, '-sha256')))
    assert.is(hex(await signWith(signer, undefined, keys.RSA_SHA512)), hex(opensslSign(KEY_PEM, '-sha512')))
  }
})

withOpenssl('an ECDSA signer may return DER or fixed width', async () => {
  const pem = onCurve('P-521')
  const signers = [
    { signDigest: async (digest) => openssl(`pkeyutl -sign -inkey ${file(pem)}`, digest) },
    { sign: async (data) => sign('sha512', data, { key: pem, dsaEncoding: 'ieee-p1363' }) },
  ]
  for (const signer of signers) {
    const value = await signWith(signer, certificateOf(pem))
    assert.is(value.length, 132)
    opensslVerify(pem, signatureToDer(value), '-sha512')
  }
  await refuses(() => signWith(signers[0], undefined, keys.ECDSA_SHA512), 'ERR_KEY', /Pass its certificate/)
})

withOpenssl("a signer's faults are caught", async () => {
  const wrongKey = { sign: async (data) => sign('sha256', data, privatePem('-algorithm RSA')) }
  await refuses(() => signWith(wrongKey, CERT_PEM), 'ERR_KEY', /do not belong together/)
  const changesData = { sign: async (data) => sign('sha256', data.fill(0), KEY_PEM) }
  await refuses(() => signWith(changesData, CERT_PEM), 'ERR_KEY', /does not verify/)
  await refuses(() => signWith(wrongKey), 'ERR_KEY', /type of key is unknown/)
  await refuses(() => signWith({ sign: async () => 'AAAA' }, CERT_PEM), 'ERR_SIGNER', /Uint8Array/)
  const cause = new TypeError('the token was removed')
  const error = await refuses(() => signWith({ sign: () => Promise.reject(cause) }, CERT_PEM), 'ERR_SIGNER', /removed/)
  assert.is(error.cause, cause)
  await refuses(() => signWith({ signDigest: async () => DATA }, privatePem('ed25519')), 'ERR_KEY', /needs sign\(\)/)
})

withOpenssl('a non-extractable CryptoKey signs with what it was made for', async () => {
  const rsa = await sealed(KEY_PEM, { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-384' })
  for (const certificate of [undefined, CERT_PEM]) opensslVerify(KEY_PEM, await signWith(rsa, certificate), '-sha384')
  const pss = await sealed(KEY_PEM, { name: 'RSA-PSS', hash: 'SHA-256' })
  opensslVerify(KEY_PEM, await signWith(pss), '-sha256 -sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:32')
  const ec = await sealed(onCurve('P-384'), { name: 'ECDSA', namedCurve: 'P-384' })
  opensslVerify(onCurve('P-384'), signatureToDer(await signWith(ec)), '-sha384')
  opensslVerify(privatePem('ed25519'), await signWith(await sealed(privatePem('ed25519'), 'Ed25519')))

  for (const uri of [keys.RSA_SHA256, keys.RSA_PSS_SHA384])
    await refuses(() => signWith(rsa, undefined, uri), 'ERR_KEY', /SHA-384 only/)
  for (const key of [rsa, ec])
    await refuses(() => signWith(key, privatePem('-algorithm RSA')), 'ERR_KEY', /do not belong together/)
  await refuses(async () => (await importPrivateKey(rsa)).export(), 'ERR_KEY', /cannot be exported/)
  const small = await sealed(privatePem('-algorithm RSA -pkeyopt rsa_keygen_bits:1024'), pss.algorithm)
  assert.is((await importPrivateKey(small)).weakness, 'legacy')
})

needs(test, ...SOFTHSM)('keys that cannot leave a PKCS#11 token sign, and OpenSSL accepts', async () => {
  const { rsa, ec, close } = createToken()
  const accepts = ({ certificate }, value, options) =>
    openssl(
      `dgst ${options} -verify ${file(openssl('x509 -pubkey -noout', certificate))} -signature ${file(value)}`,
      DATA,
    )
  try {
    for (const key of [rsa, ec]) assert.throws(key.extract, /CKR_ATTRIBUTE_SENSITIVE/)
    for (const signer of [rsa.dataSigner, rsa.digestSigner])
      accepts(rsa, await signWith(signer, rsa.certificate), '-sha256')
    accepts(
      rsa,
      await signWith(rsa.digestSigner, rsa.certificate, keys.RSA_PSS_SHA384),
      '-sha384 -sigopt rsa_padding_mode:pss',
    )
    accepts(ec, signatureToDer(await signWith(ec.digestSigner, ec.certificate)), '-sha256')
    await refuses(() => signWith(rsa.digestSigner, CERT_PEM), 'ERR_KEY', /do not belong together/)
  } finally {
    close()
  }
})

test.run()
