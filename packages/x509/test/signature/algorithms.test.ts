import { needs, refuses } from '@xmlseal/test-support'
import { validatePath } from '@xmlseal/x509'
import { suite } from 'uvu'
import * as assert from 'uvu/assert'
import { ca, crl, derOf, family, forged, issue, newKey } from '../pki.js'

const tests = suite('algorithms')
const test = needs(tests, 'openssl')

const SHA2 = ['-sha224', '-sha256', '-sha384', '-sha512']
const SHA3 = ['-sha3-224', '-sha3-256', '-sha3-384', '-sha3-512']
const PSS = '-sigopt rsa_padding_mode:pss'
const rsa = (modulusLength) => ['rsa', { modulusLength }]
const curve = (namedCurve) => ['ec', { namedCurve }]

for (const [key, choices, word] of [
  [
    rsa(2048),
    [...SHA2, ...SHA3, `-sha256 ${PSS}`, `-sha512 ${PSS} -sigopt rsa_mgf1_md:sha256 -sigopt rsa_pss_saltlen:7`],
  ],
  [rsa(2048), ['-sha1', '-ripemd160', `-sha1 ${PSS}`, `-sha256 ${PSS} -sigopt rsa_mgf1_md:sha1`], 'legacy'],
  [rsa(2048), ['-md5'], 'broken'],
  [rsa(1024), ['-sha256'], 'legacy'],
  [rsa(768), ['-sha256'], 'broken'],
  [['rsa-pss', { modulusLength: 2048, hashAlgorithm: 'sha256' }], ['-sha256']],
  [curve('P-256'), [...SHA2, ...SHA3]],
  [curve('P-256'), ['-sha1'], 'legacy'],
  [curve('P-192'), ['-sha256'], 'legacy'],
  [curve('P-521'), ['-sha512']],
  [curve('brainpoolP384r1'), ['-sha384']],
  [['dsa', { modulusLength: 1024, divisorLength: 160 }], ['-sha1', '-sha224', '-sha256'], 'legacy'],
  [['ed25519', {}], ['-batch']],
  [['ed448', {}], ['-batch']],
]) {
  test(`${JSON.stringify(key)} signs certificates${word ? ` under ${word}` : ''}`, async () => {
    const root = ca('Root', { key: newKey(...key) })
    for (const choice of choices) {
      const { pem } = issue('Leaf', { issuer: root, args: choice.split(' ') })
      const trust = { anchors: root.pem, allow: word ? ['dtd', word] : [] }
      assert.is((await validatePath(pem, trust)).length, 2)
      await refuses(() => validatePath(forged(pem), trust), 'ERR_UNTRUSTED', /not signed by/)
      if (word)
        await refuses(() => validatePath(pem, { ...trust, allow: ['dtd'] }), 'ERR_NOT_ALLOWED', RegExp(`'${word}'`))
    }
  })
}

test("the leaf's key is subject to allow, and an anchor's own signature is not", async () => {
  const root = ca('Root', { args: ['-sha1'] })
  assert.is((await validatePath(issue('Leaf', { issuer: root }).pem, { anchors: root.pem })).length, 2)
  const weak = issue('Weak', { issuer: root, key: newKey(...rsa(1024)) })
  await refuses(() => validatePath(weak.pem, { anchors: root.pem }), 'ERR_NOT_ALLOWED', /CN=Weak.*1024-bit RSA/)
})

test('a weakly signed CRL revokes, but vouches only where allowed', async () => {
  const { root, sub } = family()
  const leaf = issue('Leaf', { issuer: root })
  const [clean, listing] = [sub, leaf].map((revoked) => crl(root, [revoked], { args: ['-md', 'sha1'] }))
  const trust = { anchors: root.pem, crls: clean, requireRevocationStatus: true }
  await refuses(() => validatePath(leaf.pem, trust), 'ERR_NOT_ALLOWED', /CRL.*SHA-1.*'legacy'/)
  assert.is((await validatePath(leaf.pem, { ...trust, allow: ['legacy'] })).length, 2)
  await refuses(() => validatePath(leaf.pem, { anchors: root.pem, crls: listing }), 'ERR_REVOKED')
})

test('an unknown algorithm is named, and the two identifiers must agree', async () => {
  const { leaf, trust } = family()
  const der = derOf(leaf.pem)
  const oid = Buffer.from('2a8648ce3d040302', 'hex')
  der[der.lastIndexOf(oid) + 7] = 9
  await refuses(() => validatePath(der, trust), 'ERR_UNTRUSTED', /not signed by/)
  der[der.indexOf(oid) + 7] = 9
  await refuses(() => validatePath(der, trust), 'ERR_UNSUPPORTED', /CN=Leaf.*1\.2\.840\.10045\.4\.3\.9/)
})

tests.run()
