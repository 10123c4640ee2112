// Our XAdES signatures, as xmlsec1, the JDK, xadesjs, OpenSSL and ETSI's schemas see them.
import { createHash, webcrypto } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { needs, run, temporaryFolder, VECTORS } from '@xmlseal/test-support'
import { jdk, xmlsecVerify } from '@xmlseal/test-support/peers'
import { extendXades } from '@xmlseal/xades'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { INVOICE, setUp } from '../../packages/xades/test/signatures.js'

const SCHEMAS = join(VECTORS, 'xades/schemas')
/** The policy has no url here, since xadesjs cannot load any SigPolicyQualifier. */
const PROPERTIES = {
  policy: { id: 'urn:oid:1.2.3', digest: createHash('sha256').update('policy').digest() },
  roles: ['supplier'],
  place: { city: 'Genève', region: 'GE', postalCode: '1200', country: 'CH' },
  commitments: ['http://uri.etsi.org/01903/v1.2.2#ProofOfOrigin'],
  dataFormats: [{ reference: 0, mimeType: 'application/xml', description: 'An invoice' }],
}
const resources = { 'invoice.xml': INVOICE }

async function makeDocuments() {
  const { pki, signed, services } = await setUp()
  const longTerm = await signed('LT', PROPERTIES)
  const first = await extendXades(longTerm, {
    level: 'LTA',
    timestamp: pki.authority('archivist'),
  })
  const enveloped = {
    old: await signed('B', { ...PROPERTIES, signingCertificate: 'v1' }),
    longTerm,
  }
  const documents = {
    ...enveloped,
    renewed: await extendXades(first, { level: 'LTA', ...services }),
    enveloping: await signed('LTA', { form: 'enveloping', policy: 'implied', place: { street: 'Rue 1' } }),
    detached: await signed('LTA', {
      form: 'detached',
      uri: 'invoice.xml',
      policy: { ...PROPERTIES.policy, url: 'urn:policy' },
    }),
    countered: await signed('T', { counterSign: 0 }, await signed('T')),
  }
  const jobs = [
    ...Object.values(documents).map((xml) => ({ xml, signature: 0 })),
    { xml: documents.countered, signature: 1 },
    { xml: documents.old.replace('supplier', 'director'), signature: 0 },
  ].map((job) => ({ ...job, key: pki.signer, resources: job.xml === documents.detached ? resources : undefined }))
  return { pki, enveloped, documents, jobs, expected: [true, true, true, true, true, true, true, false] }
}
let made: ReturnType<typeof makeDocuments> | undefined
const ours = () => (made ??= makeDocuments())

needs(
  test,
  'openssl',
  'xmlsec1',
)('xmlsec1 accepts each, and not an altered one', async () => {
  const { jobs, expected } = await ours()
  assert.equal(
    jobs.map((job) => xmlsecVerify(job.xml, job) === 'valid'),
    expected,
  )
})

needs(
  test,
  'openssl',
  'java',
)('so does the JDK', async () => {
  const { jobs, expected } = await ours()
  assert.equal(
    jdk(jobs.map((job) => ({ ...job, verify: job.xml }))).map((answer) => answer === 'valid'),
    expected,
  )
})

needs(test, 'openssl')(
  'xadesjs, which does not know the namespace 1.4.1, accepts levels B and LT, and reads the properties',
  async () => {
    const { enveloped } = await ours()
    const require = createRequire(import.meta.url)
    const { DOMImplementation, DOMParser, XMLSerializer } = require('@xmldom/xmldom')
    const xadesjs = require('xadesjs')
    require('xml-core').setNodeDependencies({ DOMImplementation, DOMParser, XMLSerializer, xpath: require('xpath') })
    xadesjs.Application.setEngine('NodeJS', webcrypto)
    async function roleIn(xml) {
      const document = new DOMParser().parseFromString(xml, 'application/xml')
      const signature = new xadesjs.SignedXml(document)
      signature.LoadXml(document.getElementsByTagNameNS('http://www.w3.org/2000/09/xmldsig#', 'Signature')[0])
      if (!(await signature.Verify().catch(() => false))) return 'refused'
      return signature.SignedProperties.SignedSignatureProperties.SignerRole.ClaimedRoles.Item(0)?.Value ?? 'accepted'
    }
    assert.is(await roleIn(enveloped.old), 'supplier')
    assert.is.not(await roleIn(enveloped.longTerm), 'refused')
    assert.is(await roleIn(enveloped.old.replace('supplier', 'director')), 'refused')
  },
)

needs(
  test,
  'openssl',
  'xmllint',
  SCHEMAS,
)("each is valid by ETSI's schemas", async () => {
  const { documents } = await ours()
  const cwd = temporaryFolder()
  const [dsig, v132, v141] = ['xmldsig-core-schema.xsd', 'XAdES01903v132-202407.xsd', 'XAdES01903v141-202407.xsd']
  // The schemas import each other by URL, so the copies name the local files.
  for (const name of [dsig, v132, v141]) {
    const local = (location) => `schemaLocation="${location.includes('xmldsig') ? dsig : v132}"`
    writeFileSync(join(cwd, name), readFileSync(join(SCHEMAS, name), 'utf8').replace(/schemaLocation="[^"]*"/g, local))
  }
  const validate = (xml) => {
    const input = xml.slice(xml.indexOf('<ds:Signature '), xml.lastIndexOf('</ds:Signature>') + 15)
    run('xmllint', ['--nonet', '--noout', '--schema', v141, '-'], { cwd, input })
  }
  for (const xml of Object.values(documents)) validate(xml)
  assert.throws(() => validate(documents.old.replaceAll('xades:City', 'xades:Town')), /Town/)
})

needs(
  test,
  'openssl',
  'xmllint',
)("OpenSSL accepts the tokens over xmllint's canonical forms, and the OCSP response", async () => {
  const { pki, documents } = await ours()
  const xml = documents.detached
  const textOf = (name) => xml.match(new RegExp(`<${name}[ >].*?</${name}>`, 's'))[0]
  const declarations = 'xmlns:ds="http://www.w3.org/2000/09/xmldsig#" xmlns:xades="http://uri.etsi.org/01903/v1.3.2#"'
  const canonical = (name) =>
    run('xmllint', ['--nonet', '--exc-c14n', '-'], { input: textOf(name).replace(name, `${name} ${declarations}`) })
  const archived = `xades:SignedProperties ds:SignedInfo ds:SignatureValue ds:KeyInfo
    xades:SignatureTimeStamp xades:CertificateValues xades:RevocationValues`.split(/\s+/)
  const inputs = [canonical('ds:SignatureValue'), Buffer.concat([Buffer.from(INVOICE), ...archived.map(canonical)])]
  const valuesOf = (name) =>
    [...xml.matchAll(new RegExp(`<xades:${name}>([^<]+)`, 'g'))].map(([, text]) => Buffer.from(text, 'base64'))
  const tokens = valuesOf('EncapsulatedTimeStamp')
  assert.is(tokens.length, 2)
  for (const [index, token] of tokens.entries()) {
    pki.write('token', token)
    pki.write('covered', inputs[index])
    assert.match(
      pki.openssl('ts -verify -token_in -in token -data covered -CAfile clock.pem').toString(),
      /Verification: OK/,
    )
  }
  pki.write('embedded', valuesOf('EncapsulatedOCSPValue')[0])
  assert.match(
    pki.openssl('ocsp -respin embedded -CAfile root.pem -issuer ca.pem -cert signer.pem -no_nonce').toString(),
    /good/,
  )
})

test.run()
