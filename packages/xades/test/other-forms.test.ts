// The older namespaces, and the shapes that other products write. xmlsec1 signs, and OpenSSL stamps.
import { createHash, X509Certificate } from 'node:crypto'
import { canonicalize } from '@xmlseal/c14n'
import { needs, refuses } from '@xmlseal/test-support'
import { template, xmlsecSign } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { extendXades, verifyXades } from '../src/index.js'
import { readDateTime } from '../src/syntax/read-properties.js'
import { setUp, verdicts } from './signatures.js'

const check = needs(test, 'openssl', 'xmlsec1')
const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
const namespaceOf = (version) => `http://uri.etsi.org/01903/v${version}#`

function signingCertificate(pki, prefix = 'ds:') {
  const cert = (pem) => {
    const digest = createHash('sha1').update(new X509Certificate(pem).raw).digest('base64')
    const method = `<${prefix}DigestMethod Algorithm="http://www.w3.org/2000/09/xmldsig#sha1"/>`
    return `<Cert><CertDigest>${method}<${prefix}DigestValue>${digest}</${prefix}DigestValue></CertDigest></Cert>`
  }
  return `<SigningCertificate>${cert(pki.ca)}${cert(pki.signer)}</SigningCertificate>`
}

/** A signature over `#data` and the properties, whose reference has no Type. */
function signedByXmlsec(
  pki,
  { version = '1.3.2', properties = signingCertificate(pki), ofData = '', uris = ['#properties'] },
) {
  const signed = `<SignedSignatureProperties>${properties}<Unknown/></SignedSignatureProperties>${ofData}`
  const unsigned =
    '<UnsignedProperties><UnsignedSignatureProperties>\n</UnsignedSignatureProperties></UnsignedProperties>'
  const qualifying = `<QualifyingProperties xmlns="${namespaceOf(version)}" Target="#signature"><SignedProperties Id="properties">${signed}</SignedProperties>${unsigned}</QualifyingProperties>`
  const rest = `<ds:KeyInfo Id="key"><ds:X509Data/></ds:KeyInfo><ds:Object>${qualifying}</ds:Object>`
  let count = 0
  const signature = template({
    id: 'signature',
    rest,
    references: ['#data', ...uris].map((uri) => ({ uri, transforms: [] })),
  })
    .replace('<ds:SignedInfo', '$& Id="info"')
    .replace('<ds:SignatureValue', '$& Id="value"')
    .replace(/<ds:Reference/g, (tag) => `${tag} Id="reference-${count++}"`)
  const xml = `<root xmlns:unused="urn:unused"><data Id="data">1</data>${signature}</root>`
  return xmlsecSign(xml, { key: pki.signing().key, certificates: [pki.signer] }).toString()
}

/** A token over the canonical forms of the elements with these ids. */
function tokenOver(pki, xml, ids, algorithm = C14N) {
  const document = parse(xml)
  pki.write('stamped', Buffer.concat(ids.map((id) => canonicalize(document.getElementsById(id)[0], { algorithm }))))
  pki.write('query', pki.openssl('ts -query -data stamped -sha256 -cert'))
  const token = pki.openssl('ts -reply -config config -queryfile query -signer tsa.pem -inkey tsa.key -token_out')
  return `<EncapsulatedTimeStamp>${token.toString('base64')}</EncapsulatedTimeStamp>`
}

const adding = (xml, property) => xml.replace('</UnsignedSignatureProperties>', `${property}$&`)

check('versions 1.1.1 and 1.2.2 list what their timestamps cover, and the list must be complete', async () => {
  const { pki, services, trusting } = await setUp()
  for (const [version, prefix, pointer] of [
    ['1.1.1', '', (id) => `<HashDataInfo uri="#${id}"/>`],
    ['1.2.2', 'ds:', (id) => `<Include URI="#${id}"${id.startsWith('reference') ? ' referencedData="true"' : ''}/>`],
  ]) {
    const xml = signedByXmlsec(pki, { version, properties: signingCertificate(pki, prefix) })
    const stamp = (name, ids) => {
      const covered = ids.map((id) => ({ 'reference-0': 'data', 'reference-1': 'properties' })[id] ?? id)
      return `<${name}>${ids.map(pointer).join('')}${tokenOver(pki, xml, covered)}</${name}>`
    }
    const stamps = [
      stamp('SignatureTimeStamp', ['value']),
      stamp('SignatureTimeStamp', ['info']),
      stamp('ArchiveTimeStamp', ['reference-0', 'reference-1', 'info', 'value', 'key']),
      stamp('ArchiveTimeStamp', ['reference-1', 'info', 'value', 'key']),
    ]
    const result = await verifyXades(adding(xml, stamps.join('')), trusting())
    assert.equal(verdicts(result), ['signature trusted', 'signature bad', 'archive trusted', 'archive bad'])
    assert.is((await verifyXades(await extendXades(xml, { level: 'LTA', ...services }), trusting())).level, 'LTA')
  }
})

check("an archive timestamp may canonicalize a reference's node-set by its own method", async () => {
  const { pki, trusting } = await setUp()
  const xml = signedByXmlsec(pki, {})
  const token = tokenOver(pki, xml, ['data', 'properties', 'info', 'value', 'key'], EXCLUSIVE)
  const archive = `<a:ArchiveTimeStamp xmlns:a="${namespaceOf('1.4.1')}"><ds:CanonicalizationMethod Algorithm="${EXCLUSIVE}"/>${token}</a:ArchiveTimeStamp>`
  const result = await verifyXades(adding(xml, archive), trusting())
  assert.equal([result.level, verdicts(result)], ['B', ['archive trusted']])
})

check('content timestamps are listed, and prove no level', async () => {
  const { pki, trusting } = await setUp()
  const token = tokenOver(pki, signedByXmlsec(pki, {}), ['data'])
  const individual = (id) =>
    `<IndividualDataObjectsTimeStamp><Include URI="#${id}" referencedData="true"/>${token}</IndividualDataObjectsTimeStamp>`
  const stamps = `<AllDataObjectsTimeStamp>${token}</AllDataObjectsTimeStamp>${individual('reference-0')}${individual('reference-1')}`
  const xml = signedByXmlsec(pki, { ofData: `<SignedDataObjectProperties>${stamps}</SignedDataObjectProperties>` })
  const result = await verifyXades(xml, trusting())
  assert.equal([result.level, verdicts(result)], ['B', ['content trusted', 'content trusted', 'content bad']])
})

check('without SigningCertificate, KeyInfo must be signed', async () => {
  const { pki, trusting } = await setUp()
  const withKeyInfo = signedByXmlsec(pki, { properties: '', uris: ["#xpointer(id('properties'))", '#key'] })
  assert.is((await verifyXades(withKeyInfo, trusting())).signingCertificate, undefined)
  await refuses(() => verifyXades(withKeyInfo, { key: pki.twin }), 'ERR_XADES')
  await refuses(() => verifyXades(signedByXmlsec(pki, { properties: '' }), trusting()), 'ERR_XADES', /does not protect/)
})

test('dates are read as producers write them', () => {
  for (const [text, expected] of [
    ['2020-01-02T03:04:05.1234567+01:00', '2020-01-02T02:04:05.123Z'],
    ['2020-01-02T03:04:05-0530', '2020-01-02T08:34:05.000Z'],
    ['2020-01-02T03:04:05', '2020-01-02T03:04:05.000Z'],
    ['2020-01-02T24:00:00Z', '2020-01-03T00:00:00.000Z'],
    ['2020-02-30T00:00:00Z', undefined],
    ['yesterday', undefined],
  ])
    assert.is(readDateTime(text)?.toISOString(), expected)
})

test.run()
