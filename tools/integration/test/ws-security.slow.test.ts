import { X509Certificate } from 'node:crypto'
import { needs, refuses } from '@xmlseal/test-support'
import { jdk, xmlsecVerify } from '@xmlseal/test-support/peers'
import soap from 'soap'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { certificate, example, identity, key, rejects } from './page.js'

const { signedEnvelope } = await example('ws-security', 'Sign a body and a timestamp')
const { verifiedBody } = await example('ws-security', 'Verify a message')

const BODY = '<Transfer xmlns="urn:example:bank"><Amount>100</Amount></Transfer>'
const ours = await signedEnvelope(BODY, { key, certificate })
const versions = [ours, ours.replace('>100<', '>900<'), ours.replace('<wsu:Expires>2', '<wsu:Expires>3')]

function signedBySoap(sender, options) {
  const envelope = `<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Header></soap:Header><soap:Body>${BODY}</soap:Body></soap:Envelope>`
  return new soap.WSSecurityCert(sender.key, sender.certificate, '', options).postProcess(envelope, 'soap')
}

needs(test, 'xmlsec1')('xmlsec1 accepts the envelope, but not with another body or timestamp', () => {
  const verdicts = versions.map((xml) => xmlsecVerify(xml, { key: certificate }) === 'valid')
  assert.equal(verdicts, [true, false, false])
})

needs(test, 'java')('so does the JDK', () => {
  const verdicts = jdk(versions.map((verify) => ({ verify, key: certificate }))).map((answer) => answer === 'valid')
  assert.equal(verdicts, [true, false, false])
})

const withOpenssl = needs(test, 'openssl')

for (const [name, signedBy] of [
  ['the soap package', signedBySoap],
  ['the page', (sender) => signedEnvelope(BODY, sender)],
])
  withOpenssl(`what ${name} signs is verified through its token, if that is trusted`, async () => {
    const sender = identity()
    const xml = await signedBy(sender)
    const result = await verifiedBody(xml, sender.certificate)
    assert.is(result.body.textContent, '100')
    assert.ok(new X509Certificate(sender.certificate).raw.equals(result.certificate))

    await refuses(() => verifiedBody(xml.replace('>100<', '>900<'), sender.certificate), 'ERR_DIGEST_MISMATCH')
    await refuses(() => verifiedBody(xml, identity().certificate), 'ERR_UNTRUSTED')

    const [body] = xml.match(/<soap:Body.*<\/soap:Body>/s)
    const moved = xml
      .replace(body, '<soap:Body>900</soap:Body>')
      .replace('</soap:Header>', `<Aside>${body}</Aside></soap:Header>`)
    await rejects(() => verifiedBody(moved, sender.certificate), /Body is not signed/)
  })

withOpenssl('a message without a timestamp is refused', async () => {
  const sender = identity()
  await rejects(() => verifiedBody(signedBySoap(sender, { hasTimeStamp: false }), sender.certificate), /timestamp/)
})

test.run()
