// Each of the verifier's rules, through xml-crypto's interface.
import { constants, createHash, createHmac, generateKeyPairSync, privateEncrypt, X509Certificate } from 'node:crypto'
import { sign as signWithEngine } from '@xmlseal/dsig-core'
import { refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  canonicalSignedInfo,
  certificate,
  check,
  compat,
  DSIG,
  ENVELOPED,
  EXCLUSIVE,
  HMAC_SHA1,
  key,
  ORDER,
  RSA_SHA256,
  sign,
  signatureIn,
  signatureText,
  signedAgain,
  verifier,
  withValue,
} from './support.js'

const signed = sign(compat, { options: { publicCert: certificate } })
const enveloped = sign(compat, { references: [{ xpath: '/*', transforms: [ENVELOPED, EXCLUSIVE] }] })
const stranger = generateKeyPairSync('rsa', { modulusLength: 1024 })
const checkAgainst = (node, text) => verifier(node).checkSignature(text)
const DISAGREES = ['ERR_SIGNATURE_MISSING', /^invalid signature: The document does not hold the signature/]

test("a caller's node that disagrees with the text fails, whichever of the two is genuine", async () => {
  const alterations = [
    withValue(signed, 'AAAA'),
    signed.replace('URI="#i"', 'URI="#forged"'),
    signed.replace(/<Reference.*Reference>/, '$&$&'),
    signed.replace(/<DigestValue>..../, '<DigestValue>AAAA'),
    signed.replace('<Transforms>', `$&<Transform Algorithm="${ENVELOPED}"/>`),
    signed.replace('#rsa-sha256', '#rsa-sha512'),
    signed.replace(/<X509Certificate>..../, '<X509Certificate>AAAA'),
    signed.replace('</Signature>', '<Object>forged</Object>$&'),
    signed.replace('<Reference ', '<Reference xmlns="urn:other" '),
    sign(compat, { references: [{ xpath: '//note' }, {}] }),
  ]
  for (const altered of alterations)
    for (const load of [signatureIn, signatureText]) {
      await refuses(() => checkAgainst(load(altered), signed), ...DISAGREES)
      await refuses(() => checkAgainst(load(signed), altered), ...DISAGREES)
    }
})

test('a node that stands in a document must stand in the text', async () => {
  for (const text of [ORDER, signed.replace(signatureText(signed), '<!--$&-->')])
    await refuses(() => checkAgainst(signatureIn(signed), text), ...DISAGREES)
})

test('a node that is repaired after getReferences() reported it still fails', async () => {
  const node = signatureIn(signed.replace('URI="#i"', 'URI="#forged"'))
  const checker = verifier(node)
  assert.is(checker.getReferences()[0].uri, '#forged')
  node.getElementsByTagName('Reference')[0].setAttribute('URI', '#i')
  await refuses(() => checker.checkSignature(signed), ...DISAGREES)
})

test('a signature that cannot be loaded does not leave the last one in place', async () => {
  const checker = verifier(signatureIn(signed))
  await refuses(() => checker.loadSignature('<Signature/>'), 'ERR_SIGNATURE_MALFORMED')
  await refuses(() => checker.checkSignature(signed), 'ERR_SIGNATURE_MISSING')
})

test('rule 1: a document that is not well-formed, or has a DOCTYPE, is refused', async () => {
  const node = signatureIn(signed)
  for (const note of ['<p:note/>', '<note a=1/>', '<note a="1" a="2"/>', '<note>', '&none;', '</order><order>'])
    await refuses(() => checkAgainst(node, signed.replace('<note/>', note)), 'ERR_XML_MALFORMED')
  await refuses(() => checkAgainst(node, `<!DOCTYPE order>${signed}`), 'ERR_NOT_ALLOWED')
})

test('rule 2: the signature is read against the schema', async () => {
  const misshapen = [
    signed.replace(/(<SignatureValue.*SignatureValue>)(<KeyInfo.*KeyInfo>)/, '$2$1'),
    signed.replace('</Signature>', '<SignatureValue>AAAA</SignatureValue>$&'),
    signed.replace('</Signature>', '<item/>$&'),
    signed.replace('<SignatureValue>', '<SignatureValue xmlns="urn:other">'),
  ]
  for (const xml of misshapen) await refuses(() => check(xml), 'ERR_SIGNATURE_MALFORMED')
  const foreign = signed.replace(`<Signature xmlns="${DSIG}"`, '<Signature xmlns="urn:other"')
  await refuses(() => checkAgainst(signatureText(foreign), foreign), ...DISAGREES)
})

test('rule 3: a comment neither splits a value nor stands in for one', () => {
  const split = signed.replace('tea', 't<!---->ea').replace(/(<\w+Value>....)/g, '$1<!--x-->')
  const checker = verifier(signatureIn(split))
  assert.is(checker.checkSignature(split), true)
  assert.match(checker.getSignedReferences()[0], '>tea<')
  const digest = createHash('sha256').update(checker.getSignedReferences()[0].replace('tea', 'gin')).digest('base64')
  assert.is(check(signed.replace('tea', 'gin').replace('<DigestValue>', `$&<!--${digest}-->`)), false)
})

test('rule 4: no reference is looked at before the value is verified', async () => {
  let calls = 0
  class Counting extends compat.ExclusiveCanonicalization {
    process(node, options) {
      if (node.localName === 'item') calls++
      return super.process(node, options)
    }
  }
  const run = (publicCert) => {
    const checker = verifier(signatureIn(signed), { publicCert })
    checker.CanonicalizationAlgorithms[EXCLUSIVE] = Counting
    return checker.checkSignature(signed.replace('tea', 'gin'))
  }
  await refuses(() => run(stranger.publicKey), 'ERR_SIGNATURE_MISMATCH', /^invalid signature: the signature value/)
  assert.is(calls, 0)
  assert.is(run(certificate), false)
  assert.is(calls, 1)
})

test('rules 5 and 11: a key in the document is never used unasked', async () => {
  await refuses(() => check(signed, { publicCert: undefined }), 'ERR_KEY')
  await refuses(() => check(signed, { publicCert: stranger.publicKey }), 'ERR_SIGNATURE_MISMATCH')
  assert.is(check(signed.replace(/(<X509Certificate>)[^<]*/, '$1garbled')), true)
})

test('only one key of publicCert is trusted', async () => {
  const pems = [stranger.publicKey, new X509Certificate(certificate).publicKey].map((each) =>
    each.export({ type: 'spki', format: 'pem' }),
  )
  await refuses(() => check(signed, { publicCert: pems.join('') }), 'ERR_SIGNATURE_MISMATCH')
  assert.is(check(signed, { publicCert: pems.reverse().join('') }), true)
})

test('rule 6: a public key is never an HMAC secret, and an HMAC is never truncated', async () => {
  const template = signed.replace(RSA_SHA256, HMAC_SHA1)
  const mac = (xml, secret, length) =>
    withValue(xml, createHmac('sha1', secret).update(canonicalSignedInfo(xml)).digest().toString('base64', 0, length))
  const checkMac = (xml, publicCert) => {
    const checker = verifier(signatureIn(xml), { publicCert })
    checker.enableHMAC()
    return checker.checkSignature(xml)
  }
  await refuses(() => check(mac(template, certificate)), 'ERR_UNSUPPORTED')
  const { raw, publicKey } = new X509Certificate(certificate)
  const ders = ['spki', 'pkcs1'].map((type) => publicKey.export({ type, format: 'der' }))
  for (const secret of [certificate, Buffer.from(certificate), key, raw, raw.toString('base64'), ...ders])
    await refuses(() => checkMac(mac(template, secret), secret), 'ERR_KEY')
  await refuses(() => checkMac(mac(template, 'x'), publicKey), 'ERR_KEY')

  assert.is(checkMac(mac(template, 'secret'), 'secret'), true)
  for (const bytes of [1, 10]) {
    const parameter = `<HMACOutputLength>${bytes * 8}</HMACOutputLength>`
    const truncated = template.replace(`${HMAC_SHA1}"/>`, `${HMAC_SHA1}">${parameter}</SignatureMethod>`)
    await refuses(() => checkMac(mac(truncated, 'secret', bytes), 'secret'), 'ERR_SIGNATURE_MISMATCH')
  }
  const { publicKey: ecKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  await refuses(() => check(signed, { publicCert: ecKey }), 'ERR_SIGNATURE_MISMATCH')
})

test('an RSA value without the NULL parameter, which xml-crypto refuses, is refused', async () => {
  const digest = createHash('sha256').update(canonicalSignedInfo(signed)).digest()
  const valueWith = (header) =>
    privateEncrypt(
      { key, padding: constants.RSA_PKCS1_PADDING },
      Buffer.concat([Buffer.from(header, 'hex'), digest]),
    ).toString('base64')
  assert.is(check(withValue(signed, valueWith('3031300d060960864801650304020105000420'))), true)
  await refuses(
    () => check(withValue(signed, valueWith('302f300b06096086480165030402010420'))),
    'ERR_SIGNATURE_MISMATCH',
  )
})

test('rule 7: ids and signatures are unique, every reference counts, and nothing unknown is passed over', async () => {
  for (const name of ['Id', 'ID', 'id', 'a:Id', 'xml:id'])
    await refuses(() => check(signed.replace('<note', `<note ${name}="i"`)), 'ERR_AMBIGUOUS_ID')
  const copy = signatureText(enveloped)
  for (const each of [copy, copy.replace(/<SignatureValue>..../, '$&\n'), copy.replace(DSIG, 'urn:other')])
    await refuses(() => check(enveloped.replace('</order>', `${each}$&`)), 'ERR_AMBIGUOUS_SIGNATURE')
  assert.is(check(enveloped.replace('</order>', `${withValue(copy, 'AAAA')}$&`)), false)

  assert.is(check(sign(compat, { references: [{}, { xpath: '//note' }] }).replace('<note', '<note b="1"')), false)
  const withTransform = (xml) => signedAgain(signed.replace('<Transforms>', `$&${xml}`))
  await refuses(() => check(withTransform('<Transform/>')), 'ERR_SIGNATURE_MALFORMED')
  await refuses(
    () => check(withTransform(`<Transform Algorithm="${EXCLUSIVE}"><x/></Transform>`)),
    'ERR_SIGNATURE_MALFORMED',
  )
  const filtered = await signWithEngine(ORDER, {
    key,
    references: [{ uri: '#i', transforms: [{ xpath: 'not(self::text())' }] }],
  })
  await refuses(() => check(filtered), 'ERR_UNSUPPORTED', /xpath-19991116' is not supported/)
})

test('rule 8: a canonicalization that fails, or gives nothing, throws', async () => {
  const failure = Object.assign(new Error('no canonical form'), { code: 'ERR_MINE' })
  const processes = {
    ERR_TRANSFORM: () => '',
    ERR_MINE: () => {
      throw failure
    },
  }
  for (const [code, process] of Object.entries(processes)) {
    const checker = verifier(signatureIn(signed), { implicitTransforms: ['urn:t'] })
    checker.CanonicalizationAlgorithms['urn:t'] = class {
      process = process
    }
    await refuses(() => checker.checkSignature(signed), code)
  }
})

test('rule 9: no content is given unless every reference matches', () => {
  const xml = sign(compat, { references: [{}, { xpath: '//note' }] }).replace('<note', '<note b="1"')
  const checker = verifier(signatureIn(xml))
  assert.is(checker.checkSignature(xml), false)
  assert.equal(checker.getSignedReferences(), [])
  assert.equal(
    checker.getReferences().map(({ signedReference }) => signedReference),
    [undefined, undefined],
  )
})

test('rule 10: a URI outside the document is not read', () => {
  const xml = signedAgain(signed.replace('#i', import.meta.url))
  const checker = verifier(signatureIn(xml))
  assert.is(checker.checkSignature(xml), false)
  assert.is(checker.getReferences()[0].validationError.code, 'ERR_UNRESOLVED')
})

test('rule 12: changes after the call, and to its results, have no effect', async () => {
  const checker = verifier(signatureIn(signed), { publicCert: Buffer.from(certificate) })
  const builtIn = new checker.SignatureAlgorithms[RSA_SHA256]()
  checker.SignatureAlgorithms[RSA_SHA256] = class {
    verifySignatureAsync = async (...values) => builtIn.verifySignature(...values)
  }
  checker.getReferences().length = 0
  const pending = checker.checkSignatureAsync(signed)
  checker.publicCert.fill(0)
  checker.idAttributes.length = 0
  delete checker.CanonicalizationAlgorithms[EXCLUSIVE]
  assert.is(await pending, true)
  checker.getSignedReferences().length = 0
  assert.is(checker.getSignedReferences().length, 1)
})

test.run()
