// Calls xml-crypto's five large dependents as their users do. The tests copy this into a project that has installed them.
// It reads a job as JSON from standard input, and prints what each library accepted and what each signed.
const { readFileSync } = require('node:fs')
const { createRequire } = require('node:module')
const { SAML } = require('@node-saml/node-saml')
const saml20 = require('@boxyhq/saml20').default
const saml2 = require('saml2-js')
const samlify = require('samlify')
const soap = require('soap')

const { key, certificate, logins, signs } = JSON.parse(readFileSync(0, 'utf8'))
const IDP = 'https://idp.example.org'
const SP = 'https://sp.example.org'
const ACS = `${SP}/acs`
const POST = 'urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST'

const encode = (xml) => Buffer.from(xml).toString('base64')
const decode = (base64) => Buffer.from(base64, 'base64').toString()

const nodeSaml = (options) =>
  new SAML({ callbackUrl: ACS, issuer: SP, idpCert: certificate, wantAuthnResponseSigned: false, ...options })

// samlify demands a schema validator, which has no part in signatures.
samlify.setSchemaValidator({ validate: async () => 'not checked' })
const samlifySp = samlify.ServiceProvider({
  entityID: SP,
  wantAssertionsSigned: true,
  assertionConsumerService: [{ Binding: POST, Location: ACS }],
})
const samlifyIdp = samlify.IdentityProvider({
  entityID: IDP,
  privateKey: key,
  signingCert: certificate,
  singleSignOnService: [{ Binding: POST, Location: `${IDP}/sso` }],
  singleLogoutService: [{ Binding: POST, Location: `${IDP}/slo` }],
})

const saml2Sp = new saml2.ServiceProvider({
  entity_id: SP,
  private_key: key,
  certificate,
  assert_endpoint: ACS,
  allow_unencrypted_assertion: true,
})
const saml2Idp = new saml2.IdentityProvider({ sso_login_url: `${IDP}/sso`, certificates: [certificate] })

/** Each gives the name of the user who logged in. soap verifies nothing. */
const VERIFIERS = {
  '@node-saml/node-saml': async (xml) =>
    (await nodeSaml().validatePostResponseAsync({ SAMLResponse: encode(xml) })).profile.nameID,
  samlify: async (xml) =>
    (await samlifySp.parseLoginResponse(samlifyIdp, 'post', { body: { SAMLResponse: encode(xml) } })).extract.nameID,
  'saml2-js': (xml) =>
    new Promise((resolve, reject) =>
      saml2Sp.post_assert(saml2Idp, { request_body: { SAMLResponse: encode(xml) } }, (error, response) =>
        error ? reject(error) : resolve(response.user.name_id),
      ),
    ),
  '@boxyhq/saml20': async (xml) => {
    const { claims } = await saml20.validate(xml, { publicKey: certificate, audience: SP })
    return claims['http://schemas.xmlsoap.org/ws/2005/05/identity/claims/nameidentifier']
  },
}

/** Each gives a list of signed messages. */
const SIGNERS = {
  '@node-saml/node-saml': async () => {
    const options = {
      privateKey: key,
      publicCert: certificate,
      signatureAlgorithm: 'sha256',
      digestAlgorithm: 'sha256',
    }
    const saml = nodeSaml({ ...options, entryPoint: `${IDP}/sso`, skipRequestCompression: true, signMetadata: true })
    const { SAMLRequest } = await saml.getAuthorizeMessageAsync('')
    return [decode(SAMLRequest), saml.generateServiceProviderMetadata(null, certificate)]
  },
  samlify: async () => {
    const request = { extract: { request: { id: '_request' } } }
    return [
      decode((await samlifyIdp.createLoginResponse(samlifySp, request, 'post', { email: 'a@example.org' })).context),
    ]
  },
  soap: () =>
    [{}, { signerOptions: { idMode: 'wssecurity', prefix: 'ds', attrs: { Id: 'signature' } } }].flatMap((options) => {
      const security = new soap.WSSecurityCert(key, certificate, '', options)
      const envelope = (item) =>
        `<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/"><soap:Header></soap:Header><soap:Body><order xmlns="urn:shop">${item}</order></soap:Body></soap:Envelope>`
      return ['tea', 'rice'].map((item) => security.postProcess(envelope(item), 'soap'))
    }),
  'saml2-js': () => [saml2Sp.create_authn_request_xml(saml2Idp)],
  '@boxyhq/saml20': () => [
    saml20.request({ ssoUrl: `${IDP}/sso`, entityID: SP, callbackUrl: ACS, signingKey: key, publicKey: certificate })
      .request,
  ],
}

async function main() {
  const report = { replaced: {}, logins: {}, signed: {} }
  for (const [name, sign] of Object.entries(SIGNERS)) {
    report.replaced[name] = createRequire(require.resolve(name))('xml-crypto/package.json').name
    if (signs) report.signed[name] = await sign()
  }
  for (const [name, verify] of Object.entries(VERIFIERS)) {
    report.logins[name] = {}
    for (const [kind, xml] of Object.entries(logins))
      report.logins[name][kind] = await verify(xml).catch(
        (error) => `refused: ${(error.inner ?? error).message ?? error}`,
      )
  }
  console.log(JSON.stringify(report))
}

main()
