import { NULL_C14N, sign, verify } from '@xmlseal/draft-1999'
import * as core from '@xmlseal/dsig-core'
import { publicKeyFromComponents } from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  ALG,
  allow,
  base64,
  detached,
  hmac,
  identity,
  method,
  NS,
  OBJECT,
  reference,
  STEMS,
  sha1,
  signature,
  signedBy,
  text,
  transform,
  trusted,
} from './support.js'

const check = needs(test, 'openssl')
const JULY_C14N = 'http://www.w3.org/1999/07/WD-xml-c14n-19990729'

test("the SHA-1 example of section 5.2.1 is what is written for 'abc'", async () => {
  assert.match(await sign('abc', { ...trusted, form: 'detached' }), 'DigestValue>qZk+NkcGgWq6PiVxeFDCbJzQ2J0=</')
})

check(
  'the DSA example of section 5.4.1 verifies, with the key that makes its r and s right for a SignedInfo',
  async () => {
    const example = 'i6watmQQQ1y3GB+VsWq5fJKzQcBB4jRfH1bfJFj0JtFVtLotttzYyA=='
    const [r, s] = [0x8bac1ab66410435cb7181f95b16ab97c92b341c0n, 0x41e2345f1f56df2458f426d155b4ba2db6dcd8c8n]
    // The group and the nonce of the DSS's own example, which give this r.
    const p =
      0x8df2a494492276aa3d25759bb06869cbeac0d83afb8d0cf7cbb8324f0d7882e5d0762fc5b7210eafc2e9adac32ab7aac49693dfbf83724c2ec0736ee31c80291n
    const q = 0xc773218c737ec8ee993b4f2ded30f48edace915fn
    const g =
      0x626d027839ea0a13413163a55b4cb500299d5522956cefcb3bff10f399ce2c2e71cb9de5fa24babf58e5b79521925c9cc42e9f6f464b088cc572af53e6d78802n
    const k = 0x358dad571462710f50e254cf1a376b2bdeaadfbfn
    const power = (base, exponent, modulus) =>
      exponent === 0n
        ? 1n
        : (power((base * base) % modulus, exponent / 2n, modulus) * (exponent % 2n ? base : 1n)) % modulus
    const bytes = (number) => Buffer.from(number.toString(16).padStart(128, '0'), 'hex')
    assert.is(power(g, k, p) % q, r)

    const xml = signature({ methods: method('dsa'), value: () => Buffer.from(example, 'base64') })
    const hash = BigInt(`0x${sha1(/<SignedInfo>.*<\/SignedInfo>/.exec(xml)[0]).toString('hex')}`)
    const y = power(g, ((s * k - hash) * power(r, q - 2n, q)) % q, p)
    const key = await publicKeyFromComponents({ type: 'dsa', p: bytes(p), q: bytes(q), g: bytes(g), y: bytes(y) })
    const options = { key, allow: ['legacy', 'broken'] }
    assert.is(text((await verify(xml, options)).references[0].bytes), OBJECT)
    await refuses(() => verify(xml.replace('i6wa', 'i6wb'), options), 'ERR_SIGNATURE_MISMATCH')
  },
)

check("OpenSSL's values verify, for each method, and not after one changed character", async () => {
  for (const [name, uri] of [
    ['rsa', 'rsa-sha1'],
    ['dsa', 'dsa'],
    ['dsa', 'dsaWithSHA-1'],
    ['ec', 'ecdsa'],
  ] as const) {
    const xml = signature({ methods: method(uri), value: signedBy(name) })
    const options = { key: identity(name).certificate, allow }
    const verified = await verify(xml, options)
    assert.is(verified.signatureMethod, `${ALG}/${uri.replace('WithSHA-1', '')}`)
    assert.is(verified.canonicalizationMethod, NULL_C14N)
    assert.is(base64(verified.certificate), base64(identity(name).der))
    assert.is(text(verified.references[0].bytes), OBJECT)
    await refuses(() => verify(xml.replace('tea', 'tee'), options), 'ERR_DIGEST_MISMATCH', /"#o" has changed/)
    await refuses(() => verify(xml.replace('<SignedInfo', '$& '), options), 'ERR_SIGNATURE_MISMATCH')
  }
})

check('a mismatch has the position of the signature, and no advice that only dsig-core can follow', async () => {
  const xml = `<r>\n\n  ${signature()}</r>`
  await refuses(() => verify(xml, { allow, secret: 'x' }), 'ERR_SIGNATURE_MISMATCH', /signed\. \(line 3, column 3\)$/)
})

check('each stem serves as the namespace and in the identifiers', async () => {
  for (const stem of STEMS) {
    const xml = signature({ namespace: stem, edit: (signedInfo) => signedInfo.replaceAll(ALG, stem) })
    const { signatureMethod, references } = await verify(xml, trusted)
    assert.equal([signatureMethod, references[0].digestMethod], [`${ALG}/hmac-sha1`, `${ALG}/sha1`])
  }
})

check(
  'dsig-core answers each namespace with the name of this package, and this package answers for dsig-core',
  async () => {
    for (const namespace of STEMS)
      for (const xml of [signature({ namespace }), `<r>${signature({ namespace })}</r>`]) {
        const stream = async function* () {
          yield Buffer.from(xml)
        }
        await refuses(() => core.verify(xml, trusted), 'ERR_UNSUPPORTED', /@xmlseal\/draft-1999/)
        await refuses(() => core.verifyStream(stream, trusted), 'ERR_UNSUPPORTED', /@xmlseal\/draft-1999/)
      }
    await refuses(
      async () => verify(await core.sign('<a/>', trusted), trusted),
      'ERR_UNSUPPORTED',
      /@xmlseal\/dsig-core/,
    )
    await refuses(() => verify(signature({ namespace: `${NS}/` }), trusted), 'ERR_SIGNATURE_MISSING')
  },
)

check('the other spellings of names and attributes are accepted', async () => {
  for (const [standard, other] of [
    ['/sha1', '/SHA1'],
    ['/hmac-sha1', '/hmac'],
    ['<DigestValue', `<DigestValue encoding="${ALG}/base64"`],
    ['<DigestValue', `<DigestValue Encoding="${ALG}/Base64"`],
    ['<SignatureMethod', `<CanonicalizationMethod Algorithm="${ALG}/null"/><SignatureMethod`],
    ['<DigestMethod', `<Transforms>${transform(`${ALG}/null`)}</Transforms><DigestMethod`],
  ]) {
    const { references } = await verify(signature({ edit: (xml) => xml.replace(standard, other) }), trusted)
    assert.is(text(references[0].bytes), OBJECT, other)
  }
  const located = signature({ references: reference('Location="page"', 'page') })
  assert.is((await verify(located, { ...trusted, resolve: (uri) => Buffer.from(uri) })).references[0].uri, 'page')
  const object = '<Object ID="5"/>'
  const numbered = signature({ references: reference('IDREF="5"', object), after: object })
  assert.is((await verify(numbered, trusted)).references[0].path, '/Signature/Object')
})

check('a DigestValue can be quoted-printable', async () => {
  const quoted = sha1(OBJECT).toString('hex').toUpperCase().replace(/../g, '=$&')
  const withEncoding = (uri) =>
    signature({ edit: (xml) => xml.replace(/<DigestValue>[^<]*/, `<DigestValue Encoding="${uri}">${quoted}`) })
  assert.is(text((await verify(withEncoding(`${ALG}/qp`), trusted)).references[0].bytes), OBJECT)
  await refuses(() => verify(withEncoding('urn:hex'), trusted), 'ERR_UNSUPPORTED', /urn:hex/)
})

check('an HMAC is truncated as its parameter says, in each way of writing that', async () => {
  const length = `<hmac-outputlength xmlns="${STEMS[3]}/hmac-sha1">\n 128\n</hmac-outputlength>`
  const value = (octets) => hmac(octets).subarray(0, 16)
  for (const parameter of [length, `<Parameter>${length}</Parameter>`, '<Parameter>128</Parameter>']) {
    const methods = method('hmac-sha1', parameter)
    assert.is((await verify(signature({ methods, value }), trusted)).key.type, 'secret')
    await refuses(() => verify(signature({ methods }), trusted), 'ERR_SIGNATURE_MISMATCH')
  }
  await refuses(() => verify(signature({ value }), trusted), 'ERR_SIGNATURE_MISMATCH')
})

check('what the draft leaves undefined, or defines elsewhere, is refused by name', async () => {
  await refuses(() => verify(...detached('x', 'x', transform('urn:ECMA-org:java'))), 'ERR_UNSUPPORTED', /Java/)
  await refuses(() => verify(...detached('x', 'x', transform(JULY_C14N))), 'ERR_UNSUPPORTED', /July 1999/)
  const methods = `<CanonicalizationMethod Algorithm="${JULY_C14N}"/>${method('hmac-sha1')}`
  await refuses(() => verify(signature({ methods }), trusted), 'ERR_UNSUPPORTED', /July 1999/)
  await refuses(() => verify(signature({ methods: method('md5') }), trusted), 'ERR_UNSUPPORTED', /md5/)
  await refuses(() => verify(signature({ edit: (xml) => xml.replace('/sha1', '/md5') }), trusted), 'ERR_UNSUPPORTED')
})

check('SHA-1 is legacy, a small key is broken, and algorithms narrows the choice in any spelling', async () => {
  await refuses(() => verify(signature(), { ...trusted, allow: [] }), 'ERR_NOT_ALLOWED', /'legacy'/)
  const small = signature({ methods: method('rsa-sha1'), value: signedBy('small') })
  const key = identity('small').certificate
  await refuses(() => verify(small, { key, allow }), 'ERR_NOT_ALLOWED', /'broken'/)
  assert.is((await verify(small, { key, allow: ['legacy', 'broken'] })).key.bits, 768)

  const [xml, options] = detached('YQ==', 'a', transform(`${ALG}/base64`))
  const algorithms = [`${NS}/hmac`, `${ALG}/SHA1`, NULL_C14N, `${ALG}/base-64`]
  assert.is(text((await verify(xml, { ...options, algorithms })).references[0].bytes), 'a')
  for (const left of algorithms)
    await refuses(
      () => verify(xml, { ...options, algorithms: algorithms.filter((uri) => uri !== left) }),
      'ERR_NOT_ALLOWED',
    )
})

check('one of several signatures must be chosen', async () => {
  const xml = `<r>${signature({ after: '', value: () => 'wrong' })}${signature({ namespace: STEMS[2] })}</r>`
  await refuses(() => verify(xml, trusted), 'ERR_AMBIGUOUS_SIGNATURE', /Signature\[2\]/)
  await refuses(() => verify(xml, { ...trusted, signature: 0 }), 'ERR_SIGNATURE_MISMATCH')
  await refuses(() => verify(xml, { ...trusted, signature: 2 }), 'ERR_SIGNATURE_MISSING')
  await refuses(() => verify(xml, { ...trusted, signature: async () => false }), 'ERR_SIGNATURE_MISSING')
  for (const choice of [1, (element) => element.namespaceURI === STEMS[2]])
    assert.is((await verify(xml, { ...trusted, signature: choice })).references[0].path, '/r/Signature[2]/Object')
})

check('limits hold, and wrong options are coded errors', async () => {
  const [xml, options] = detached('a', 'a', transform(NULL_C14N))
  for (const name of ['signatures', 'references', 'transforms', 'inputSize', 'outputRatio'])
    await refuses(() => verify(xml, { ...options, limits: { [name]: 0 } }), 'ERR_LIMIT', new RegExp(name))
  for (const wrong of [
    { allow: 'legacy' },
    { allow: ['legacy', 'all'] },
    { transforms: [null] },
    { resolve: 1 },
    { signature: -1 },
    { algorithms: 1 },
    { limits: { references: 'x' } },
    { key: identity('ec').certificate },
  ])
    await refuses(() => verify(xml, { ...options, ...wrong }), 'ERR_INVALID_ARGUMENT')
  await refuses(() => verify(xml, undefined), 'ERR_INVALID_ARGUMENT')
  await refuses(() => verify(7, options), 'ERR_INVALID_ARGUMENT')
})

test.run()
