import { SAML } from '@node-saml/node-saml'
import { needs, refuses } from '@xmlseal/test-support'
import { xmlsecVerify } from '@xmlseal/test-support/peers'
import samlify from 'samlify'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { certificate, example, identity, key, rejects } from './page.js'

const { signResponse } = await example('saml', 'Sign a response and its assertion')
const { signedAssertion, nameId } = await example('saml', 'Verify a login')

const [IDP, SP, ACS] = ['https://idp.example.org', 'https://sp.example.org', 'https://sp.example.org/acs']
const POST = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST'
const USER = 'zoë@example.org.evil.example'
const decode = (base64) => Buffer.from(base64, 'base64').toString()
const edit = (base64, change) => Buffer.from(change(decode(base64))).toString('base64')
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString()

const response = `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion"
    ID="_response" Version="2.0" IssueInstant="${inMinutes(0)}" Destination="${ACS}">
  <saml:Issuer>${IDP}</saml:Issuer>
  <samlp:Status><samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></samlp:Status>
  <saml:Assertion ID="_assertion" Version="2.0" IssueInstant="${inMinutes(0)}">
    <saml:Issuer>${IDP}</saml:Issuer>
    <saml:Subject>
      <saml:NameID>${USER}</saml:NameID>
      <saml:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">
        <saml:SubjectConfirmationData NotOnOrAfter="${inMinutes(30)}" Recipient="${ACS}"/>
      </saml:SubjectConfirmation>
    </saml:Subject>
    <saml:Conditions NotBefore="${inMinutes(-1)}" NotOnOrAfter="${inMinutes(30)}">
      <saml:AudienceRestriction><saml:Audience>${SP}</saml:Audience></saml:AudienceRestriction>
    </saml:Conditions>
    <saml:AuthnStatement AuthnInstant="${inMinutes(0)}">
      <saml:AuthnContext>
        <saml:AuthnContextClassRef>urn:oasis:names:tc:SAML:2.0:ac:classes:Password</saml:AuthnContextClassRef>
      </saml:AuthnContext>
    </saml:AuthnStatement>
  </saml:Assertion>
</samlp:Response>`
const ours = await signResponse(response, { key, certificates: certificate })
const altered = edit(ours, (xml) => xml.replace('zoë', 'zoe'))

// samlify brings no schema validator, and wants to be told so.
samlify.setSchemaValidator({ validate: async () => 'skipped' })
const idp = samlify.IdentityProvider({
  entityID: IDP,
  privateKey: key,
  signingCert: certificate,
  singleSignOnService: [{ Binding: POST, Location: IDP }],
  singleLogoutService: [{ Binding: POST, Location: IDP }],
})
const spWanting = (wants) =>
  samlify.ServiceProvider({ entityID: SP, assertionConsumerService: [{ Binding: POST, Location: ACS }], ...wants })
const theirs = async (wants) =>
  (await idp.createLoginResponse(spWanting(wants), { extract: { request: { id: '_1' } } }, 'post', { email: USER }))
    .context

test('node-saml accepts both signatures, and refuses a changed name', async () => {
  const wants = { wantAssertionsSigned: true, wantAuthnResponseSigned: true }
  const saml = new SAML({ idpCert: certificate, issuer: SP, callbackUrl: ACS, ...wants })
  assert.is((await saml.validatePostResponseAsync({ SAMLResponse: ours })).profile.nameID, USER)
  await rejects(() => saml.validatePostResponseAsync({ SAMLResponse: altered }), /signature/i)
})

test('samlify accepts the response, and refuses a changed name', async () => {
  const sp = spWanting({ wantAssertionsSigned: true, wantMessageSigned: true })
  const parse = (SAMLResponse) => sp.parseLoginResponse(idp, 'post', { body: { SAMLResponse } })
  assert.is((await parse(ours)).extract.nameID, USER)
  await rejects(() => parse(altered), /signature/i)
})

needs(test, 'xmlsec1')('xmlsec1 accepts both signatures, and each follows its Issuer', () => {
  for (const signature of [0, 1]) assert.is(xmlsecVerify(decode(ours), { key: certificate, signature }), 'valid')
  assert.is(decode(ours).match(/<\/saml:Issuer>\s*<ds:Signature/g).length, 2)
})

for (const [what, wants, signatures] of [
  ['the assertion', { wantAssertionsSigned: true }, 1],
  ['the response', { wantMessageSigned: true }, 1],
  ['both', { wantAssertionsSigned: true, wantMessageSigned: true }, 2],
])
  test(`the assertion is read when samlify signs ${what}`, async () => {
    const signed = await theirs(wants)
    assert.is(decode(signed).match(/<(\w+:)?SignatureValue/g).length, signatures)
    assert.is(nameId(await signedAssertion(signed, certificate)), USER)
    const changed = edit(signed, (xml) => xml.replace('zoë', 'zoe'))
    await refuses(() => signedAssertion(changed, certificate), 'ERR_DIGEST_MISMATCH')
    const split = edit(signed, (xml) => xml.replace('.evil', '<!---->.evil'))
    assert.is(nameId(await signedAssertion(split, certificate)), USER)
  })

const UNSIGNED = '<saml:Assertion ID="_x"><saml:Subject><saml:NameID>root</saml:NameID></saml:Subject></saml:Assertion>'

test('an unsigned assertion is not seen, beside the signed one or inside the Signature', async () => {
  const beside = edit(await theirs({ wantAssertionsSigned: true }), (xml) =>
    xml.replace('<saml:Assertion', `${UNSIGNED}$&`),
  )
  const inside = edit(ours, (xml) => xml.replace('</ds:Signature>', `<ds:Object>${UNSIGNED}</ds:Object>$&`))
  for (const wrapped of [beside, inside]) {
    assert.match(decode(wrapped), '>root<')
    assert.is(nameId(await signedAssertion(wrapped, certificate)), USER)
  }
})

test('a response without a signature is refused', () =>
  refuses(() => signedAssertion(Buffer.from(response).toString('base64'), certificate), 'ERR_SIGNATURE_MISSING'))

needs(test, 'openssl')('another signer is refused, and accepted during a rollover', async () => {
  const other = identity()
  const signed = await signResponse(response, { key: other.key, certificates: other.certificate })
  await refuses(() => signedAssertion(signed, certificate), 'ERR_SIGNATURE_MISMATCH')
  assert.is(nameId(await signedAssertion(signed, [certificate, other.certificate])), USER)
})

test.run()
