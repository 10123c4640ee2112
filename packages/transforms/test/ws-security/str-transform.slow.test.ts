// The STR Dereference transform, in both directions against WSS4J.
import { createHash, createPrivateKey, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { C14N, EXCLUSIVE_C14N, MINIMAL_C14N } from '@xmlseal/c14n'
import { sign, verify } from '@xmlseal/dsig-core'
import { needs, ROOT, refuses, run } from '@xmlseal/test-support'
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import { createStrTransform, strTransform } from '@xmlseal/transforms/ws-security'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { octetsOf } from '../support.js'

const OASIS = 'http://docs.oasis-open.org/wss'
const WSSE = `${OASIS}/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd`
const WSU = `${OASIS}/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd`
const X509_V3 = `${OASIS}/2004/01/oasis-200401-wss-x509-token-profile-1.0#X509v3`
const BASE64_BINARY = `${OASIS}/2004/01/oasis-200401-wss-soap-message-security-1.0#Base64Binary`
const SAML_ID = `${OASIS}/oasis-wss-saml-token-profile-1.1#SAMLID`
const SAML_1_ID = `${OASIS}/oasis-wss-saml-token-profile-1.0#SAMLAssertionID`
const JARS = ['wss4j', 'xmlsec', 'commons-logging', 'commons-codec', 'slf4j-api', 'slf4j-nop'].map(
  (name) => `/usr/share/java/${name}.jar`,
)

const key = readFileSync(join(ROOT, 'docs/examples/key.pem'))
const certificate = new X509Certificate(readFileSync(join(ROOT, 'docs/examples/cert.pem')))
const base64 = (data) => Buffer.from(data).toString('base64')
const withCertificate = createStrTransform(() => certificate.raw)

const envelope = (header, namespaces = '') =>
  `<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/" xmlns:wsu="${WSU}"${namespaces}>` +
  `<s:Header>${header}</s:Header><s:Body wsu:Id="body">tea</s:Body></s:Envelope>`

const message = (token, pointer, namespaces) =>
  envelope(
    `<wsse:Security xmlns:wsse="${WSSE}">${token}` +
      `<wsse:SecurityTokenReference wsu:Id="str">${pointer}</wsse:SecurityTokenReference></wsse:Security>§`,
    namespaces,
  )

const BINARY = `<wsse:BinarySecurityToken wsu:Id="token" ValueType="${X509_V3}">${base64(certificate.raw)}</wsse:BinarySecurityToken>`
const SAML_2 = '<Assertion xmlns="urn:oasis:names:tc:SAML:2.0:assertion" ID="a"><Issuer>é<!--c--></Issuer></Assertion>'
const SAML_1 = '<a:Assertion xmlns:a="urn:oasis:names:tc:SAML:1.0:assertion" AssertionID="a"><plain/></a:Assertion>'
const BY_ID = `<wsse:Reference URI="#token" ValueType="${X509_V3}"/>`
const identifier = (type, text, more = '') =>
  `<wsse:KeyIdentifier ValueType="${type}"${more}>${text}</wsse:KeyIdentifier>`
const THUMBPRINT = identifier(
  `${OASIS}/oasis-wss-soap-message-security-1.1#ThumbprintSHA1`,
  createHash('sha1').update(certificate.raw).digest('base64'),
  ` EncodingType="${BASE64_BINARY}"`,
)
const ISSUER_SERIAL =
  `<X509Data xmlns="${DSIG_NAMESPACE}"><X509IssuerSerial><X509IssuerName>CN=a</X509IssuerName>` +
  '<X509SerialNumber>1</X509SerialNumber></X509IssuerSerial></X509Data>'

function wss4j(jobs) {
  const source = fileURLToPath(new URL('Wss4j.java', import.meta.url))
  const keys = [createPrivateKey(key).export({ type: 'pkcs8', format: 'der' }), certificate.raw].map(base64)
  const input = jobs.map(([verb, xml]) => `${verb} ${base64(xml)}\n`).join('')
  const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', JARS.join(':')]
  return run('java', [...flags, source, ...keys], { input })
    .toString()
    .trim()
    .split('\n')
}

needs(
  test,
  'java',
  ...JARS,
)('WSS4J verifies what we sign, and we verify what it signs', async () => {
  const references = [{ uri: '#str', transforms: [strTransform.step()] }]
  const ours = await Promise.all(
    [
      message(BINARY, BY_ID),
      message(BINARY, BY_ID, ' xmlns="urn:default"'),
      message(SAML_2, identifier(SAML_ID, 'a')),
      message(SAML_1, identifier(SAML_1_ID, 'a')),
      message(SAML_1, identifier(SAML_1_ID, 'a'), ' xmlns="urn:default"'),
      message('', THUMBPRINT),
      message('', THUMBPRINT, ' xmlns="urn:default"'),
      message('', ISSUER_SERIAL),
      message('', identifier(X509_V3, base64(certificate.raw), ` EncodingType="${BASE64_BINARY}"`)),
    ].map((xml) => sign(xml.replace('§', ''), { key, references, parent: '/*/*/*', transforms: [withCertificate] })),
  )
  const altered = [ours[0].replace('wsu:Id="token"', '$& k="v"'), ours[2].replace('é', 'e')]
  const types = [
    'BST_DIRECT_REFERENCE',
    'ISSUER_SERIAL',
    'X509_KEY_IDENTIFIER',
    'SKI_KEY_IDENTIFIER',
    'THUMBPRINT_IDENTIFIER',
  ]
  const toVerify = [...ours, ...altered].map((xml) => ['verify', xml])
  const toSign = ['', ' xmlns="urn:default"'].flatMap((namespaces) =>
    types.map((type) => [type, envelope('', namespaces)]),
  )
  const answers = wss4j([...toVerify, ...toSign])
  assert.equal(answers.splice(0, toVerify.length), [...ours.map(() => 'true'), 'false', 'false'])

  const options = { key: certificate.raw, transforms: [withCertificate] }
  assert.is(answers.length, toSign.length)
  for (const answer of answers) {
    const [token, body] = (await verify(Buffer.from(answer, 'base64'), options)).references
    assert.equal([token.element.localName, token.element.textContent], ['BinarySecurityToken', base64(certificate.raw)])
    assert.match(token.path, /SecurityTokenReference$/)
    assert.equal([token.coversTarget, body.coversTarget], [false, true])
  }
  for (const xml of altered) await refuses(() => verify(xml, options), 'ERR_DIGEST_MISMATCH')
  await refuses(() => verify(ours[0], { key: certificate.raw }), 'ERR_UNSUPPORTED')
  const wrong = { key: certificate.raw, transforms: [createStrTransform(async () => new Uint8Array(3))] }
  await refuses(() => verify(ours[5], wrong), 'ERR_DIGEST_MISMATCH')
})

const digested = (xml, step = strTransform.step(), uri = '#str', transform = strTransform) =>
  octetsOf(xml, [uri, step], { transforms: [transform] })

test('an embedded token, and the canonicalization that the parameter names', async () => {
  const xml = message('', '<wsse:Embedded><t:é xmlns:t="u:t"/></wsse:Embedded>')
  assert.is(await digested(xml), '<t:é xmlns="" xmlns:t="u:t"></t:é>')
  const listed = strTransform.step({ algorithm: EXCLUSIVE_C14N, inclusivePrefixes: ['wsu'] })
  assert.is(await digested(xml, listed), `<t:é xmlns="" xmlns:t="u:t" xmlns:wsu="${WSU}"></t:é>`)
  assert.match(await digested(xml, strTransform.step({ algorithm: C14N })), /^<t:é xmlns="" xmlns:s=/)
})

test('a reference to the root never counts as covering the document', async () => {
  const xml = `<SecurityTokenReference xmlns="${WSSE}"><Embedded><t/></Embedded></SecurityTokenReference>`
  const options = { key: certificate.raw, transforms: [strTransform] }
  const references = [{ uri: 'str.xml', data: Buffer.from(xml), transforms: [strTransform.step()] }]
  const signed = await sign('<r/>', { ...options, key, references })
  const result = await verify(signed, { ...options, resolve: () => Buffer.from(xml) })
  assert.equal([result.coversDocument, result.references[0].coversTarget], [false, false])
})

test('a token that is missing, doubled or not understood is refused', async () => {
  for (const [xml, code] of [
    [message('', BY_ID), 'ERR_UNRESOLVED'],
    [message(BINARY + BINARY, BY_ID), 'ERR_AMBIGUOUS_ID'],
    [message(SAML_1 + SAML_1, identifier(SAML_1_ID, 'a')), 'ERR_AMBIGUOUS_ID'],
    [message(SAML_1, identifier(SAML_ID, 'a')), 'ERR_UNRESOLVED'],
    [message(BINARY, '<wsse:Reference URI="token"/>'), 'ERR_UNRESOLVED'],
    [message('', THUMBPRINT), 'ERR_UNRESOLVED'],
    [message(BINARY, BY_ID + THUMBPRINT), 'ERR_SIGNATURE_MALFORMED'],
    [message(BINARY, '<other/>'), 'ERR_UNSUPPORTED'],
  ])
    await refuses(() => digested(xml), code)
  const xml = message(BINARY, BY_ID)
  await refuses(() => digested(xml, strTransform.uri), 'ERR_SIGNATURE_MALFORMED', /TransformationParameters/)
  await refuses(() => digested(xml, strTransform.step({ algorithm: MINIMAL_C14N })), 'ERR_UNSUPPORTED')
  await refuses(() => digested(xml, undefined, '#body'), 'ERR_TRANSFORM', /one SecurityTokenReference/)
  await refuses(
    () =>
      digested(
        message('', THUMBPRINT),
        undefined,
        '#str',
        createStrTransform(() => 'PEM'),
      ),
    'ERR_INVALID_ARGUMENT',
  )
  await refuses(() => createStrTransform(certificate.raw), 'ERR_INVALID_ARGUMENT')
})

test.run()
