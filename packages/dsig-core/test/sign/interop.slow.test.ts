// Every signature method with every canonicalization, and every digest, both ways with xmlsec1 and with the JDK.
import { digestMethods } from '@xmlseal/digest'
import { sign, verify } from '@xmlseal/dsig-core'
import { signatureMethods } from '@xmlseal/keys'
import { needs, refuses } from '@xmlseal/test-support'
import { jdk, template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { C14N, C14N11, DSIG, ENVELOPED, EXC, edit, key, MORE, newKey, SHA256, secret, text } from '../support.ts'

const MORE_2007 = 'http://www.w3.org/2007/05/xmldsig-more#'
const CANONICALIZATIONS = [C14N, C14N11]
  .flatMap((uri) => [uri, `${uri}#WithComments`])
  .concat(EXC, `${EXC}WithComments`)
const allow = ['legacy', 'broken']

const KEYS = {
  rsa: { key },
  ec: { key: newKey() },
  dsa: { key: newKey('dsa', { modulusLength: 1024, divisorLength: 160 }) },
  ed25519: { key: newKey('ed25519', {}) },
  ed448: { key: newKey('ed448', {}) },
  secret: { secret },
}

/** The six canonicalizations give six different results for the order. */
const document = (signature = '') =>
  `<r xmlns="urn:r" xmlns:u="urn:unused" xml:lang="en" xml:id="top"><order Id="o" b='2' a="1"><!-- c --><sum>100</sum>${signature}</order></r>`
const uri = "#xpointer(id('o'))"
const altered = (xml) => edit(xml, '>100<', '>900<')
const alteredSignedInfo = (xml) => edit(xml, '<ds:Reference ', '<ds:Reference Id="x" ')

function combinations(lacks, more) {
  const rsa = { ...KEYS.rsa, method: `${MORE}rsa-sha256` }
  const all = [
    ...signatureMethods
      .filter(({ uri }) => !lacks.test(uri))
      .flatMap(({ uri, keyType }) => CANONICALIZATIONS.map((c14n) => ({ ...KEYS[keyType], method: uri, c14n }))),
    ...digestMethods.filter(({ uri }) => !lacks.test(uri)).map(({ uri }) => ({ ...rsa, digest: uri })),
    ...['P-384', 'P-521'].map((namedCurve) => ({ key: newKey('ec', { namedCurve }), method: `${MORE}ecdsa-sha512` })),
    {
      secret,
      method: `${MORE}hmac-sha256`,
      options: { hmacOutputLength: 256 },
      parameters: '<ds:HMACOutputLength>256</ds:HMACOutputLength>',
    },
    ...more,
  ]
  return all.map(({ key, secret, method, c14n = EXC, digest = SHA256, options, parameters = '' }) => {
    const transforms = [ENVELOPED, c14n]
    const algorithms = { signatureMethod: method, canonicalizationMethod: c14n, digestMethod: digest }
    const references = [{ uri, transforms, digest }]
    return {
      name: `${method} ${c14n} ${digest} ${parameters}`,
      keys: { key, secret },
      algorithms,
      ours: () => sign(document(), { key, secret, allow, ...algorithms, ...options, references: [{ uri }] }),
      template: document(template({ method: [method, parameters], canonicalization: c14n, references })),
    }
  })
}

/** Returns the octets that were signed. */
async function weAccept(signed, { keys, algorithms, name }) {
  const options = { ...keys, allow }
  const { signatureMethod, canonicalizationMethod, references } = await verify(signed, options).catch((error) =>
    assert.unreachable(`${name}: ${error.stack}`),
  )
  assert.equal({ signatureMethod, canonicalizationMethod, digestMethod: references[0].digestMethod }, algorithms)
  await refuses(() => verify(altered(signed), options), 'ERR_DIGEST_MISMATCH')
  await refuses(() => verify(alteredSignedInfo(signed), options), 'ERR_SIGNATURE_MISMATCH')
  return text(references[0].bytes)
}

needs(test, 'xmlsec1')('xmlsec1 accepts ours, we accept its own, and both refuse a changed character', async () => {
  const truncated = {
    secret,
    method: `${MORE}hmac-sha256`,
    options: { hmacOutputLength: 128 },
    parameters: '<ds:HMACOutputLength>128</ds:HMACOutputLength>',
  }
  const cases = combinations(/2007|2021/, [truncated])
  assert.is(cases.length, 21 * 6 + 7 + 4)
  const forms = new Set()
  for (const [index, each] of cases.entries()) {
    const ours = await each.ours()
    assert.is(xmlsecVerify(ours, each.keys), 'valid', each.name)
    if (index % 7 === 0) assert.match(xmlsecVerify(altered(ours), each.keys), /data and digest do not match/)
    forms.add(await weAccept(xmlsecSign(each.template, each.keys), each))
  }
  assert.is(forms.size, 6)
})

needs(test, 'java')('the JDK accepts ours, we accept its own, and both refuse a changed character', async () => {
  const hash = 'http://www.w3.org/2001/04/xmlenc#sha512'
  const digest = `<ds:DigestMethod Algorithm="${hash}"/>`
  const pss = {
    key,
    method: `${MORE_2007}rsa-pss`,
    options: { pss: { hash, saltLength: 20 } },
    parameters: `<p:RSAPSSParams xmlns:p="${MORE_2007}">${digest}<p:MaskGenerationFunction Algorithm="${MORE_2007}MGF1">${digest}</p:MaskGenerationFunction><p:SaltLength>20</p:SaltLength></p:RSAPSSParams>`,
  }
  const cases = combinations(/md5|ripemd|ecdsa-sha3-/, [pss])
  assert.is(cases.length, 29 * 6 + 9 + 4)
  const jobs = []
  for (const { keys, ours, template } of cases) {
    const signed = await ours()
    jobs.push({ ...keys, verify: signed }, { ...keys, verify: altered(signed) }, { ...keys, sign: template })
  }
  const answers = jdk(jobs)
  for (const each of cases) {
    const [verdict, verdictOnAltered, theirs] = answers.splice(0, 3)
    assert.is(verdict, 'valid', `${each.name}: ${verdict}`)
    assert.match(verdictOnAltered, /SignatureException: digest/)
    await weAccept(theirs, each)
  }
})

test("the methods that neither peer has, and RFC 3075's canonicalizations, at least agree with themselves", async () => {
  const cases = [
    ...signatureMethods.map(({ uri, keyType }) => [KEYS[keyType], { signatureMethod: uri }]),
    ...[`${DSIG}minimal`, 'http://www.w3.org/TR/2000/CR-xml-c14n-20001026'].map((canonicalizationMethod) => [
      { key },
      { canonicalizationMethod },
    ]),
  ]
  for (const [keys, options] of cases) {
    const signed = await sign(document(), { ...keys, ...options, allow })
    assert.ok((await verify(signed, { ...keys, allow })).coversDocument)
    await refuses(() => verify(alteredSignedInfo(signed), { ...keys, allow }), 'ERR_SIGNATURE_MISMATCH')
  }
})

test.run()
