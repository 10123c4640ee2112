// Each cause is tried on a document that xmlsec1 signed, and that was then damaged in that way.
import { createHash, createPrivateKey, sign as signBytes } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { C14N, canonicalize, EXCLUSIVE_C14N, EXCLUSIVE_C14N_WITH_COMMENTS } from '@xmlseal/c14n'
import { explain, sign, verify } from '@xmlseal/dsig-core'
import { ECDSA_SHA256, RSA_SHA1, RSA_SHA256, signatureToDer } from '@xmlseal/keys'
import { needs, ROOT, refuses, run, temporaryFolder } from '@xmlseal/test-support'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const withPeers = needs(test, 'xmlsec1', 'xmllint', 'openssl')
const DS = 'http://www.w3.org/2000/09/xmldsig#'
const RSA = { key: join(ROOT, 'docs/examples/key.pem'), cert: join(ROOT, 'docs/examples/cert.pem') }
const folder = temporaryFolder()

function ecPair() {
  const pair = { key: join(folder, 'ec.key'), cert: join(folder, 'ec.crt') }
  const args = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=Other'.split(' ')
  run('openssl', [...args, '-keyout', pair.key, '-out', pair.cert])
  return pair
}

/** Signs `xml` where § stands. */
function signed(
  xml,
  { uri = '', c14n = EXCLUSIVE_C14N, parameter = '', method = RSA_SHA256, pair = RSA, gap = '' } = {},
) {
  const template =
    `<ds:Signature xmlns:ds="${DS}"><ds:SignedInfo>${gap}<ds:CanonicalizationMethod Algorithm="${c14n}"/>${gap}` +
    `<ds:SignatureMethod Algorithm="${method}"/>${gap}<ds:Reference URI="${uri}">${gap}<ds:Transforms>${gap}` +
    `<ds:Transform Algorithm="${DS}enveloped-signature"/>${gap}<ds:Transform Algorithm="${c14n}">${parameter}</ds:Transform>${gap}` +
    `</ds:Transforms>${gap}<ds:DigestMethod Algorithm="http://www.w3.org/2001/04/xmlenc#sha256"/>${gap}<ds:DigestValue/>${gap}` +
    `</ds:Reference>${gap}</ds:SignedInfo><ds:SignatureValue/><ds:KeyInfo><ds:X509Data/></ds:KeyInfo></ds:Signature>`
  const file = join(folder, 'template.xml')
  writeFileSync(file, `<?xml version="1.0" encoding="UTF-8"?>\n${xml.replace('§', template)}`)
  const flags = [
    '--enabled-reference-uris',
    'empty,same-doc',
    '--id-attr:ID',
    'order',
    '--privkey-pem',
    `${pair.key},${pair.cert}`,
  ]
  return String(run('xmlsec1', ['--sign', ...flags, file]))
}

const xmllint = (xml, flag, indent = '  ') =>
  String(run('xmllint', ['--nonet', flag, '-'], { input: xml, env: { ...process.env, XMLLINT_INDENT: indent } }))
const bare = (xml) => xml.replace(/^<\?xml.*\n/, '')

async function causes(xml, options) {
  const [{ finding, digests }] = (await explain(xml, options)).signatures
  return { value: finding?.cause, digest: digests[0].finding?.cause }
}

async function digestCause(xml, cause, message = /./) {
  const [digest] = (await explain(xml)).signatures[0].digests
  assert.equal([digest.status, digest.finding?.cause], ['differs', cause])
  assert.match(digest.finding.message, message)
}

const ORDER =
  '<order ID="o" xmlns:xs="urn:xs" xmlns:u="urn:unused"><item type="xs:string"><name>Café</name><n>2</n></item><note> </note>§</order>'
const INDENTED = '<order>\n  <item>\n    <n>2</n>\n  </item>\n  §\n</order>'

withPeers('an intact signature is laid out whole, without a key', async () => {
  const xml = signed(ORDER, { uri: '#o' })
  const report = await explain(xml)
  const [signature] = report.signatures
  assert.equal(Object.keys(report), ['signatures', 'gaveUp'])
  assert.equal([signature.path, signature.status, signature.checkedWith], ['/order/ds:Signature', 'matches', 'KeyInfo'])
  assert.equal([signature.signatureMethod, signature.canonicalizationMethod], [RSA_SHA256, EXCLUSIVE_C14N])
  assert.match(signature.claimedSigner.certificate.subject, 'CN=invoices.example.org')
  assert.match(Buffer.from(signature.canonicalSignedInfo).toString(), /^<ds:SignedInfo xmlns:ds=/)
  const [digest] = signature.digests
  assert.equal([digest.status, digest.target, digest.finding], ['matches', '/order', undefined])
  assert.equal([...digest.stated], [...createHash('sha256').update(digest.octets).digest()])
  assert.equal(digest.computed, digest.stated)
})

withPeers('re-indentation', async () => {
  const both = { value: 'indentation', digest: 'indentation' }
  assert.equal(await causes(xmllint(signed(ORDER), '--format')), both)
  assert.equal(await causes(xmllint(signed(INDENTED), '--format', '\t')), both)
  assert.equal(await causes(xmllint(signed(INDENTED, { gap: '\n' }), '--noblanks')), both)
  await digestCause(xmllint(signed(INDENTED.replace('  §\n', '§')), '--format', '    '), 'indentation', /two spaces/)
  const shifted = bare(signed(INDENTED.replace('<order', '<order ID="o"'), { uri: '#o' })).replaceAll('\n', '\n      ')
  await digestCause(`<e>\n      ${shifted}</e>`, 'indentation', /left margin/)
})

withPeers('a large document with a record on each line', async () => {
  const records = '<tx><name>Zürich</name><n>1</n></tx>\n'.repeat(30_000)
  const xml = xmllint(signed(`<order>\n${records}§</order>`), '--format')
  assert.equal(await causes(xml), { value: 'indentation', digest: 'indentation' })
})

withPeers('an irregular layout is recognized from the original', async () => {
  const original = signed('<order>\n  <a><b/></a>\n     <c>\n<d/></c>§</order>')
  const formatted = xmllint(original, '--format')
  assert.is((await causes(formatted)).digest, undefined)
  assert.is((await causes(formatted, { original })).digest, 'indentation')
  assert.is((await causes(formatted.replace('<d/>', '<e/>'), { original })).digest, undefined)
})

withPeers('lost and converted carriage returns', async () => {
  const xml = signed('<order>\n<a>one&#13;\ntwo</a>\n<b>three\nfour</b>§</order>')
  await digestCause(xml.replace(/&#(13|xD);/, ''), 'line-ends', /lost/)
  await digestCause(signed('<order>a&#13;b§</order>').replace(/&#(13|xD);/, '\r'), 'line-ends', /lost/)
  await digestCause(signed('<order>a\nb§</order>').replace('a\nb', 'a&#13;\nb'), 'line-ends', /written as &#13;/)
})

withPeers('text decoded in the wrong encoding', async () => {
  const bytes = Buffer.from(signed('<order>Café, 5 € or 京都§</order>'))
  await digestCause(bytes.toString('latin1'), 'encoding', /ISO-8859-1/)
  const mislabelled = Buffer.from(signed('<order>5 €§</order>').replace('UTF-8', 'windows-1252'))
  await digestCause(mislabelled, 'encoding', /windows-1252/)
})

withPeers('namespace context gained from an envelope', async () => {
  const wrapped = (xml, more = '') => `<s:Envelope xmlns:s="urn:soap"${more}><s:Body>${bare(xml)}</s:Body></s:Envelope>`
  const both = { value: 'namespace-context', digest: 'namespace-context' }
  assert.equal(await causes(wrapped(signed(ORDER, { uri: '#o', c14n: C14N }))), both)
  await digestCause(wrapped(signed(ORDER)), 'namespace-context', /s:Body\/order/)
  await digestCause(wrapped(signed(ORDER, { uri: '#o' }), ' xmlns="urn:default"'), 'namespace-context')
})

const PREFIX_LIST = `<InclusiveNamespaces xmlns="${EXCLUSIVE_C14N}" PrefixList="xs"/>`

withPeers('the wrong algorithm or PrefixList', async () => {
  const relabelled = signed(ORDER, { c14n: C14N }).replace(
    `Transform Algorithm="${C14N}`,
    `Transform Algorithm="${EXCLUSIVE_C14N}`,
  )
  await digestCause(relabelled, 'canonicalization-method', /used Canonical XML 1.0/)
  await digestCause(signed(ORDER, { parameter: PREFIX_LIST }).replace(PREFIX_LIST, ''), 'prefix-list', /"xs"/)
  const added = signed(ORDER).replace(/(Transform Algorithm="[^"]*exc-c14n#")\/>/, `$1>${PREFIX_LIST}</ds:Transform>`)
  await digestCause(added, 'prefix-list', /no PrefixList/)

  // A signer that canonicalizes SignedInfo in another way than it says.
  const xml = signed(ORDER)
  const [signedInfo] = parse(xml).getElementsByTagNameNS(DS, 'SignedInfo')
  const value = signBytes('sha256', canonicalize(signedInfo), createPrivateKey(readFileSync(RSA.key))).toString(
    'base64',
  )
  assert.is((await causes(xml.replace(/(<ds:SignatureValue>)[^<]*/, `$1${value}`))).value, 'canonicalization-method')
})

withPeers('comments', async () => {
  const options = { uri: '#xpointer(/)', c14n: EXCLUSIVE_C14N_WITH_COMMENTS }
  await digestCause(signed(ORDER, options).replace('<item', '<!-- seen --><item'), 'comments', /without its comments/)
  const withComment = signed(ORDER.replace('<item', '<!-- a --><item'), options)
  await digestCause(withComment.replace('#xpointer(/)', ''), 'comments', /with its comments/)
})

withPeers('a missing enveloped transform', async () => {
  await digestCause(signed(ORDER).replace(/<ds:Transform [^>]*enveloped-signature"\/>/, ''), 'enveloped-transform')
})

withPeers('ECDSA in DER', async () => {
  const inDer = signed(ORDER, { method: ECDSA_SHA256, pair: ecPair() }).replace(
    /(?<=<ds:SignatureValue>)[^<]*/,
    (value) => Buffer.from(signatureToDer(Buffer.from(value, 'base64'))).toString('base64'),
  )
  assert.equal(await causes(inDer), { value: 'der-signature', digest: undefined })
  assert.is((await causes(inDer.replace('URI=""', 'Id="x" URI=""'))).value, undefined)
})

withPeers('a digest in hex', async () => {
  const respelled = (spell) =>
    signed(ORDER).replace(/(?<=<ds:DigestValue>)[^<]*/, (value) => spell(Buffer.from(value, 'base64').toString('hex')))
  await digestCause(respelled(btoa), 'hex-digest')
  await digestCause(
    respelled((hex) => hex.toUpperCase()),
    'hex-digest',
  )
  assert.is((await causes(respelled(btoa).replace('Café', 'Tea'))).digest, undefined)
})

withPeers('a key other than the one in KeyInfo', async () => {
  const other = readFileSync(ecPair().cert, 'utf8')
  const xml = signed(ORDER)
  const [given] = (await explain(xml, { key: other })).signatures
  assert.equal([given.status, given.finding.cause], ['differs', 'other-key'])
  assert.match(given.finding.message, 'invoices.example.org')

  const swapped = xml.replace(/(?<=<ds:X509Certificate>)[^<]*/, other.replace(/-----.*/g, ''))
  const [claimed] = (await explain(swapped, { key: readFileSync(RSA.cert) })).signatures
  assert.equal([claimed.status, claimed.finding.cause], ['matches', 'other-key'])
  assert.equal(await causes(swapped), { value: undefined, digest: undefined })
})

withPeers('no cause is named for a real change, but the original shows where it is', async () => {
  const original = signed(INDENTED)
  const changed = xmllint(original.replace('<n>2', '<n>9'), '--format', '\t')
  assert.is((await causes(changed)).digest, undefined)
  for (const given of [original, INDENTED.replace('§', '')]) {
    const [digest] = (await explain(original.replace('<n>2', '<n>9'), { original: given })).signatures[0].digests
    const { line, column, before, original: was, received } = digest.difference
    assert.equal([line, column, before.slice(-3), was[0], received[0]], [3, 8, '<n>', '2', '9'])
  }
  const [value] = (await explain(original.replace('URI=""', 'Type="t" URI=""'), { original })).signatures
  assert.match(value.difference.received, /^Type="t"/)
})

withPeers('it says what the policy would refuse, and carries on', async () => {
  const xml = `<!DOCTYPE order>${bare(signed(ORDER, { method: RSA_SHA1 }))}`
  const [strict] = (await explain(xml)).signatures
  assert.is(strict.status, 'matches')
  assert.equal(
    strict.objections.map(({ code, message }) => `${code} ${/'(\w+)'/.exec(message)[1]}`),
    ['ERR_NOT_ALLOWED dtd', 'ERR_NOT_ALLOWED legacy'],
  )
  assert.equal((await explain(xml, { allow: ['dtd', 'legacy'] })).signatures[0].objections, [])
})

test('it reads nothing external without a resolver', async () => {
  const xml = await sign('one\ntwo', { secret: 'secret', form: 'detached', uri: 'notes.txt' })
  const [signature] = (await explain(xml)).signatures
  assert.equal([signature.status, signature.digests[0].status], ['unchecked', 'unchecked'])
  assert.is(signature.digests[0].problem.code, 'ERR_UNRESOLVED')
  const [given] = (await explain(xml, { secret: 'secret', resolve: () => Buffer.from('one\r\ntwo') })).signatures
  assert.equal([given.status, given.digests[0].finding.cause], ['matches', 'line-ends'])
})

test('one malformed signature does not hide the others', async () => {
  const xml = await sign(`<r><Signature xmlns="${DS}"/></r>`, { secret: 'secret' })
  const { signatures } = await explain(xml, { secret: 'secret' })
  assert.equal(
    signatures.map(({ status, problem }) => problem?.code ?? status),
    ['ERR_SIGNATURE_MALFORMED', 'matches'],
  )
  await refuses(() => explain('<r>'), 'ERR_XML_MALFORMED')
  await refuses(() => explain('<r/>'), 'ERR_SIGNATURE_MISSING')
})

test('its work is bounded', async () => {
  const references = Array.from({ length: 100 }, (_, at) => ({ uri: `#d${at}` }))
  const nested = `${references.map((_, at) => `<d Id="d${at}">`).join('')}${'<a>text</a>'.repeat(5000)}${'</d>'.repeat(100)}`
  const xml = await sign(`<r>${nested}</r>`, { secret: 'secret', references })
  const changed = xml.replace('text', 'else')
  await refuses(() => verify(changed, { secret: 'secret' }), 'ERR_DIGEST_MISMATCH')
  const { gaveUp, signatures } = await explain(changed)
  assert.ok(gaveUp)
  assert.ok(signatures[0].digests.every(({ status }) => status === 'differs'))
})

test('trials cannot blow up', async () => {
  const secret = 'secret'
  // Indented, this would be longer than a string can be.
  const deep = await sign(`<r>${'<a>'.repeat(900)}${'<b/>'.repeat(160_000)}x${'</a>'.repeat(900)}</r>`, { secret })
  assert.is((await explain(deep.replace('x<', 'y<'))).signatures[0].digests[0].status, 'differs')

  const references = [{ uri: '#d', transforms: [`${DS}base64`] }]
  const brackets = await sign(`<r><d Id="d">${btoa('<'.repeat(600_000))}</d></r>`, { secret, references, parent: '/r' })
  assert.is((await explain(brackets.replace('PDw8', 'PDw9'))).signatures[0].digests[0].status, 'differs')

  const crowd = `${'<a>'.repeat(900)}${`<Signature xmlns="${DS}"/>`.repeat(5000)}${'</a>'.repeat(900)}`
  await refuses(() => explain(crowd), 'ERR_LIMIT', /nested too deeply/)
})

test('it keeps to the limit on key size', async () => {
  const xml = await sign('<r/>', { key: readFileSync(RSA.key), certificates: readFileSync(RSA.cert) })
  const [{ status, problem }] = (await explain(xml, { limits: { keySize: 1024 } })).signatures
  assert.equal([status, problem.code], ['unchecked', 'ERR_LIMIT'])
})

test("a fault in the original is not taken for the document's", async () => {
  const xml = await sign('<r/>', { secret: 'secret' })
  await refuses(() => explain(xml, { original: '<r>' }), 'ERR_XML_MALFORMED', /^The fault is in the original/)
})

test.run()
