import { defaultSignatureMethod, importPrivateKey, importPublicKeys } from '@xmlseal/keys'
import { needs } from '@xmlseal/test-support'
import fc from 'fast-check'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CERT_PEM, DATA, openssl, privatePem, spkiOf } from '../openssl.js'

const numRuns = Number(process.env.XMLSEAL_RUNS ?? 500)

async function use(input) {
  const attempts = await Promise.allSettled([
    importPublicKeys(input).then(([key]) => {
      const length = key.type === 'dsa' ? 40 : Math.ceil(key.bits / 8) * (key.type === 'rsa' ? 1 : 2)
      return defaultSignatureMethod(key).verify(key, DATA, new Uint8Array(length).fill(1), { legacy: true })
    }),
    importPrivateKey(input, { passphrase: 'x' }).then((key) => defaultSignatureMethod(key).sign(key, DATA)),
  ])
  for (const { value, reason } of attempts) {
    assert.is.not(value, true)
    if (reason) assert.is(reason.name, 'KeyError', reason.stack)
  }
}

needs(test, 'openssl')('a damaged key works or gives a coded error', async () => {
  const pems = ['rsa', 'dsa', 'ec', 'ed25519', '-algorithm RSA-PSS -pkeyopt rsa_pss_keygen_md:sha256'].map(privatePem)
  const conversions = [
    'ec -param_enc explicit -conv_form compressed -outform DER',
    'pkcs8 -topk8 -iter 2 -passout pass:x -outform DER',
    'pkey -traditional -aes128 -passout pass:x',
  ]
  const seeds = [
    Buffer.from(CERT_PEM),
    ...pems.flatMap((pem) => [spkiOf(pem), openssl('pkey -outform DER', pem)]),
    ...conversions.map((command) => openssl(command, privatePem('ec'))),
  ]
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 3 })
  const property = fc.asyncProperty(fc.nat(seeds.length - 1), edits, (seed, changes) => {
    const input = Buffer.from(seeds[seed])
    for (const [position, octet] of changes) input[position % input.length] = octet
    return use(input)
  })
  await fc.assert(property, { seed: 1, numRuns })
})

test('any JSON works or gives a coded error', async () => {
  const member = fc.oneof(fc.base64String(), fc.jsonValue({ maxDepth: 1 }), fc.constant('A'.repeat(43)))
  const jwk = fc.record({
    kty: fc.constantFrom('RSA', 'EC', 'OKP', 'oct', 1),
    crv: fc.constantFrom('P-256', 'Ed25519', 'X25519', null),
    ...Object.fromEntries(['n', 'e', 'd', 'x', 'y'].map((name) => [name, member])),
  })
  await fc.assert(fc.asyncProperty(fc.oneof(jwk, fc.jsonValue(), fc.json()), use), { seed: 1, numRuns })
})

test.run()
