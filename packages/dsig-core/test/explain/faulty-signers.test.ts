// Signers that get one or two things wrong. Each is written here with node:crypto and strings, and none of our code.
import {
  constants,
  createHash,
  generateKeyPairSync,
  privateEncrypt,
  sign as signBytes,
  X509Certificate,
} from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { explain } from '@xmlseal/dsig-core'
import { ROOT, refuses } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const DS = 'http://www.w3.org/2000/09/xmldsig#'
const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315'
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#'
const [rsaKey, certificate] = ['key.pem', 'cert.pem'].map((name) =>
  readFileSync(join(ROOT, 'docs/examples', name), 'utf8'),
)
const ec = generateKeyPairSync('ec', { namedCurve: 'P-256' })
const hash = (data, name = 'sha256') => createHash(name).update(data).digest()
const byRsa = (signedInfo) => signBytes('sha256', Buffer.from(signedInfo), rsaKey)
const inDer = (data) => signBytes('sha256', Buffer.from(data), ec.privateKey)
const EC = { method: 'ecdsa-sha256', key: ec.publicKey }

/** Puts a signature where § stands in `sent`. Its digest is that of `digested`. */
function signed(sent, digested, options = {}) {
  const { uri = '', c14n = C14N, method = 'rsa-sha256', digest = hash, value = byRsa, keyInfo = '' } = options
  const empty = (name, algorithm) => `<${name} Algorithm="${algorithm}"></${name}>`
  const stated = Buffer.from(digest(digested))
  const signedInfo =
    `<SignedInfo xmlns="${DS}">${empty('CanonicalizationMethod', options.signedInfoC14n ?? EXCLUSIVE)}` +
    `${empty('SignatureMethod', `http://www.w3.org/2001/04/xmldsig-more#${method}`)}<Reference URI="${uri}"><Transforms>` +
    `${empty('Transform', `${DS}enveloped-signature`)}${empty('Transform', c14n)}</Transforms>` +
    `${empty('DigestMethod', 'http://www.w3.org/2001/04/xmlenc#sha256')}<DigestValue>${stated.toString('base64')}</DigestValue></Reference></SignedInfo>`
  const written = Buffer.from(value(signedInfo, stated)).toString('base64')
  return sent.replace(
    '§',
    `<Signature xmlns="${DS}">${signedInfo}<SignatureValue>${written}</SignatureValue>${keyInfo}</Signature>`,
  )
}

const reportOn = async (xml, { key = certificate } = {}) => (await explain(xml, { key })).signatures[0]
const causesOf = ({ finding }) => (finding ? [finding.cause, ...(finding.also ?? [])].join(' ') : '')
const inHex = (data) => hash(data).toString('hex')
const BY_ID = { uri: '#a' }

const OF_CONTENT = [
  [
    'indentation',
    /where the Signature stands/,
    '<r>\n <a>1</a>\n   §\n     <b></b></r>',
    '<r>\n <a>1</a>\n     <b></b></r>',
  ],
  ['indentation', /where the Signature stands/, '<r><a>\n<b></b></a>§\n</r>', '<r><a>\n<b></b></a></r>'],
  ['indentation', /around their values/, '<r>\n<a>\n 1\n</a>§</r>', '<r><a>1</a></r>'],
  ['indentation', /tabs in place of two spaces/, '<r>\n  <a></a><b></b>§</r>', '<r>\n\t<a></a><b></b></r>'],
  ['indentation', /no-break/, '<r>a\u00a0b§</r>', '<r>a b</r>'],
  ['line-ends', /attribute values/, '<r a="1&#10;2">§</r>', '<r a="1 2"></r>'],
  ['line-ends', /without the carriage returns/, '<r>&#13;<a></a>§</r>', '<r><a></a></r>'],
  ['encoding', /question mark/, '<r>京§</r>', '<r>?</r>'],
  ['encoding', /NFC/, '<r>e\u0301§</r>', '<r>é</r>'],
  ['encoding', /misread as ISO-8859-1/, '<r>é§</r>', '<r>Ã©</r>'],
  ['processing-instruction', /xml-stylesheet/, '<?xml-stylesheet href="a"?><r>§</r>', '<r></r>'],
  ['enveloped-transform', /"\/r\/w"/, '<r><w><x>§</x></w><a></a></r>', '<r><a></a></r>'],
  ['added-signature', /Signature\[2\]/, `<r>§<Signature xmlns="${DS}"/></r>`, '<r></r>'],
  ['namespace-context', /without "xmlns:x"/, '<r xmlns:x="u:x" xmlns:y="u:y">§</r>', '<r xmlns:y="u:y"></r>'],
  [
    'namespace-context',
    /with "xmlns:xsi"/,
    '<r>§</r>',
    '<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"></r>',
  ],
  [
    'namespace-context',
    /"\/r\/a" is a document/,
    '<r xmlns="u:r"><a Id="a"><b xmlns="u:r"></b></a>§</r>',
    '<a Id="a"><b xmlns="u:r"></b></a>',
    BY_ID,
  ],
  ['id-attribute', /"Id"/, '<r><a Id="a">1</a>§</r>', '<a>1</a>', BY_ID],
  ['not-canonical', /as the document spells/, "<r b='1' a='2'>§</r>", "<r b='1' a='2'></r>"],
  ['not-canonical', /XML declaration/, '<r>§</r>', '<?xml version="1.0"?>\n<r></r>\n'],
  ['signed-data', /whole document/, '<r><a Id="a"></a>§</r>', '<r><a Id="a"></a></r>', BY_ID],
  ['signed-data', /empty input/, '<r>1§</r>', ''],
  ['digest-method', /SHA-1/, '<r>§</r>', '<r></r>', { digest: (data) => hash(data, 'sha1') }],
  ['digest-method', /SHA3-256/, '<r>§</r>', '<r></r>', { digest: (data) => hash(data, 'sha3-256') }],
  ['value-encoding', /twice/, '<r>§</r>', '<r></r>', { digest: (data) => hash(data).toString('base64') }],
  ['indentation encoding', /, and as ISO/, '<r>\n <a>Ã©</a>§</r>', '<r><a>é</a></r>'],
  ['comments indentation', /comments, and without white/, '<r>\n<!--c-->\n§</r>', '<r><!--c--></r>'],
  ['namespace-context line-ends', /carriage/, '<e xmlns:s="u:s"><r>a\nb§</r></e>', '<r>a&#xD;\nb</r>'],
  ['hex-digest indentation', /hex/, '<r>\n<a></a>§</r>', '<r><a></a></r>', { digest: inHex }],
  [
    'hex-digest canonicalization-method not-canonical',
    /exclusive.*<a\/>/,
    '<r xmlns:d="u:d"><a Id="a"><d:b/></a>§</r>',
    '<a Id="a"><d:b xmlns:d="u:d"/></a>',
    { ...BY_ID, digest: inHex },
  ],
  // Where several causes give the same octets, the one that changes least is named.
  ['prefix-list', /"x"/, '<r xmlns:x="u:x">§</r>', '<r xmlns:x="u:x"></r>', { c14n: EXCLUSIVE }],
  ['namespace-context', /without "xmlns:s"/, '<r xmlns:s="u:s"><a Id="a">§</a></r>', '<a Id="a"></a>', BY_ID],
]

for (const [causes, message, sent, digested, options] of OF_CONTENT)
  test(`a digest: ${causes}, ${message.source}`, async () => {
    const { status, fault, digests, summary } = await reportOn(signed(sent, digested, options))
    assert.equal([status, fault, causesOf(digests[0])], ['matches', 'content', causes])
    assert.match(digests[0].finding.message, message)
    assert.not.match(digests[0].finding.message, /after signing/)
    assert.match(summary, /^The signature fails because of .*value matches the key that you gave, but/)
  })

const pss = { key: rsaKey, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 20 }
const OF_THE_VALUE = [
  [
    'namespace-context',
    /with the prefix "ds"/,
    { value: (data) => byRsa(data.replace(/<\/?/g, '$&ds:').replace('xmlns', 'xmlns:ds')) },
  ],
  [
    'indentation',
    /only around SignatureMethod/,
    { value: (data) => byRsa(data.replace(/<SignatureMethod.*SignatureMethod>/, '\n    $&\n  ')) },
  ],
  ['value-encoding', /reversed/, { value: (data) => byRsa(data).reverse() }],
  ['value-encoding', /hex/, { value: (data) => byRsa(data).toString('hex') }],
  ['value-encoding', /leading zero/, { value: (data) => [0, ...byRsa(data)] }],
  ['signature-method', /SHA-1/, { value: (data) => signBytes('sha1', Buffer.from(data), rsaKey) }],
  [
    'signature-method',
    /PSS, SHA-256 and a salt of 20/,
    { value: (data) => signBytes('sha256', Buffer.from(data), pss) },
  ],
  ['signature-method', /bare digest/, { value: (data) => privateEncrypt(rsaKey, hash(data)) }],
  ['signed-data', /second time/, { value: (data) => byRsa(hash(data)) }],
  ['signed-data', /data of reference 0/, { value: () => byRsa('<r></r>') }],
  ['namespace-context', /without "xmlns"/, { value: (data) => byRsa(data.replace(` xmlns="${DS}"`, '')) }],
  [
    'der-signature signature-method',
    /ecdsa-sha1/,
    { ...EC, value: (data) => signBytes('sha1', Buffer.from(data), ec.privateKey) },
  ],
  ['der-signature signed-data', /digest in reference 0/, { ...EC, value: (_, digest) => inDer(digest) }],
  ['der-signature not-canonical', /<a\/>/, { ...EC, value: (data) => inDer(data.replace(/"><\/\w+>/g, '"/>')) }],
  [
    'der-signature hex-digest',
    /DER.*hex/,
    {
      ...EC,
      digest: inHex,
      value: (data, hex) => inDer(data.replace(hex.toString('base64'), hash('<r></r>').toString('base64'))),
    },
  ],
]

for (const [causes, message, options] of OF_THE_VALUE)
  test(`a value: ${causes}, ${message.source}`, async () => {
    const report = await reportOn(signed('<r>§</r>', '<r></r>', options), options)
    assert.equal([report.status, causesOf(report)], ['differs', causes])
    assert.match(report.finding.message, message)
  })

test('without a cause, RSA tells a wrong key from a changed SignedInfo, and ECDSA does not', async () => {
  const xml = signed('<r>§</r>', '<r></r>')
  const alter = (text) => text.replace('<Reference', '$& Type="t"')
  const other = generateKeyPairSync('rsa', { modulusLength: 2048 }).publicKey
  const byEc = signed('<r>§</r>', '<r></r>', { ...EC, value: inDer })
  const byPss = signed('<r>§</r>', '<r></r>', { value: (data) => signBytes('sha256', Buffer.from(data), pss) })
  for (const [report, fault, words] of [
    [await reportOn(xml, { key: other }), 'key', /not made with the key that you gave.*document matches its digest/],
    [await reportOn(alter(xml)), 'signed-info', /not over SignedInfo as it stands/],
    [await reportOn(alter(byPss)), 'signed-info', /not over SignedInfo as it stands/],
    [await reportOn(alter(byEc), EC), 'key-or-signed-info', /either/],
    [await reportOn(xml.replace('<r>', '<r>1')), 'content', /value matches.*but the document does not match/],
  ]) {
    assert.equal([report.fault, report.finding, report.digests[0].finding], [fault, undefined, undefined])
    assert.match(report.summary, words)
  }
  assert.is((await reportOn(xml)).fault, undefined)
})

test('an added element is a fact, and not a cause', async () => {
  const [{ finding, remark }] = (await reportOn(signed('<r><a></a>§<b>1</b></r>', '<r><a></a></r>'))).digests
  assert.is(finding, undefined)
  assert.match(remark, 'without the element "/r/b"')
})

test("the key in KeyInfo is paired with another cause, and its certificate's fingerprint is given", async () => {
  const keyInfo = `<KeyInfo><X509Data><X509Certificate>${certificate.replace(/-----.*/g, '')}</X509Certificate></X509Data></KeyInfo>`
  const report = await reportOn(signed('<r>§</r>', '<r></r>', { keyInfo }).replace('<Reference', '\n$&'), EC)
  assert.equal([report.fault, causesOf(report)], ['key', 'other-key indentation'])
  assert.is(report.claimedSigner.certificate.fingerprint256, new X509Certificate(certificate).fingerprint256)
})

test('references to the same content share one search', async () => {
  const content = '<b>text</b>'.repeat(5000)
  const xml = signed(`<r><a Id="a">${content}</a>§</r>`, 'other', BY_ID).replace(
    /<Reference.*Reference>/,
    '$&'.repeat(300),
  )
  const { gaveUp, signatures } = await explain(xml)
  assert.equal([gaveUp, signatures[0].digests.filter(({ status }) => status === 'differs').length], [false, 300])
})

test('a pair of causes is found in 5 MB', async () => {
  const document = (gap, name) =>
    `<r>${`${gap}<t><n>${name} und noch etwas Text</n><v>100.00</v></t>`.repeat(90_000)}§</r>`
  const xml = signed(document('\n  ', 'ZÃ¼rich'), document('', 'Zürich').replace('§', ''))
  const { gaveUp, signatures } = await explain(xml)
  assert.equal([xml.length > 5e6, gaveUp, causesOf(signatures[0].digests[0])], [true, false, 'indentation encoding'])
})

test('a misspelt option is refused', () =>
  refuses(() => explain('<r/>', { orginal: '<r/>' }), 'ERR_INVALID_ARGUMENT', /"original"/))

test.run()
