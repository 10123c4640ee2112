// The exports beside SignedXml, compared with xml-crypto's.
import { createPrivateKey } from 'node:crypto'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import {
  C14N,
  certificate,
  compat,
  dom,
  ENVELOPED,
  EXCLUSIVE,
  key,
  outcome,
  RSA_SHA256,
  SHA256,
  sign,
  signatureIn,
  verifier,
  xmlCrypto,
} from './support.js'

function same(call, label) {
  assert.equal(
    outcome(() => call(compat)),
    outcome(() => call(xmlCrypto)),
    label,
  )
}

test('every export of xml-crypto is there', () => {
  assert.equal(Object.keys(compat).sort(), Object.keys(xmlCrypto).sort())
})

test('the PEM helpers accept and refuse the same values', () => {
  const der = xmlCrypto.pemToDer(certificate)
  const base64 = der.toString('base64')
  const privateKey = createPrivateKey(key)
  const pkcs1 = privateKey.export({ type: 'pkcs1', format: 'der' }).toString('base64')
  const encrypted = privateKey.export({ type: 'pkcs1', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'p' })
  const indefinite = Buffer.concat([Buffer.of(0x30, 0x80), der.subarray(4), Buffer.of(0, 0)])
  const lineEnds = ['\r\n', '\r', ' ', '\n  ', ' \t\n', '\n\n', ''].map((end) => certificate.replaceAll('\n', end))
  const texts = [
    ...lineEnds,
    ...[
      '',
      ' ',
      'abcd',
      'abc',
      'ab=d',
      'QR==',
      'a!cd',
      base64,
      base64.slice(0, -4),
      base64.replace(/.{50}/g, '$&\n\n '),
      pkcs1,
    ],
    ...[key, encrypted, key + certificate, encrypted + certificate, `${certificate}\n\n${certificate}`],
    ...['\uFEFF', 'subject=x\n', 'text ', certificate.trim()].map((before) => before + certificate),
    `${certificate}text`,
    certificate.slice(0, 300),
    certificate.replace('-----\n', '$&\n'),
    certificate.replace('\n-----END', '\n$&'),
    certificate.replace('END CERTIFICATE', 'END KEY'),
    ...['', 'X', 'A--B', 'PRIVATE KEY', 'X'.repeat(49)].map((label) => certificate.replaceAll('CERTIFICATE', label)),
    '-----BEGIN X-----\n-----END X-----',
    `-----BEGIN X-----\n!\n-----END X-----\n${certificate}`,
  ]
  const buffers = [
    der,
    indefinite,
    Buffer.concat([der, der]),
    Buffer.from(certificate),
    Buffer.from(base64),
    Buffer.of(),
  ]
  for (const text of texts)
    for (const name of ['pemToDer', 'pemCertificates', 'normalizePem'])
      same((library) => library[name](text), `${name} ${JSON.stringify(text)}`)
  for (const value of [...texts, ...buffers]) {
    for (const label of [undefined, '', 'X', 'CERTIFICATE', 'PRIVATE KEY', 'RSA PRIVATE KEY'])
      same((library) => library.toPem(value, label), `${label} ${JSON.stringify(String(value))}`)
    same(
      (library) => library.SignedXml.getKeyInfoContent({ publicCert: value, prefix: 'ds' }),
      JSON.stringify(String(value)),
    )
  }
})

const NESTED =
  '<?p?><!--a--><r xmlns="urn:d" xmlns:a="urn:a" xmlns:b="b" xml:lang="en"><m xmlns:c="urn:c" xmlns:a="urn:a2">' +
  '<a:x xmlns:b="urn:b2" c:t="&#9;" s="1"><y>&#13;&gt;<![CDATA[&]]></y><!--c--><?q r?></a:x><z xmlns=""><b:w/></z></m></r>'

test('the canonicalization classes give the same text for each node and option', () => {
  const classes = Object.keys(compat).filter((name) => name.includes('Canonicalization'))
  for (const name of classes)
    for (const path of ['r', 'm', 'x', 'y', 'z', 'w'].map((element) => `//*[local-name()='${element}']`)) {
      same((library) => library.findAncestorNs(dom(NESTED), path), path)
      const ancestorNamespaces = xmlCrypto.findAncestorNs(dom(NESTED), path)
      const lists = [[], ['b', 'c'], ['#default']].map((list) => ({
        ancestorNamespaces,
        inclusiveNamespacesPrefixList: list,
      }))
      const node = () => dom(NESTED).getElementsByTagNameNS('*', path.at(-3))[0]
      for (const options of [{}, ...lists])
        same(
          (library) => new library[name]().process(node(), structuredClone(options)),
          `${name} ${path} ${JSON.stringify(options)}`,
        )
    }
  for (const name of classes) {
    same((library) => new library[name]().process(dom(NESTED), {}), name)
    same((library) => new library[name]().process(dom('<x xmlns="urn:d"/>').firstChild, { defaultNs: 'urn:d' }), name)
    same(
      (library) => new library[name]().process(dom('<ds:x/>').firstChild, { defaultNsForPrefix: { ds: 'urn:s' } }),
      name,
    )
    same((library) => new library[name]().getAlgorithmName(), name)
  }
})

test('getCanonXml applies a list of transforms, and leaves the node as it was', () => {
  const signed = sign(compat)
  for (const transforms of [[], [ENVELOPED], [ENVELOPED, EXCLUSIVE], [C14N, EXCLUSIVE], ['urn:x']])
    same((library) => {
      const root = dom(signed).documentElement
      return [verifier(signatureIn(signed), {}, library).getCanonXml(transforms, root), String(root)]
    })
})

test('the classes in the maps sign, verify and hash any text', () => {
  same((library) => new new library.SignedXml().HashAlgorithms[SHA256]().getHash('é'))
  same((library) => {
    const algorithm = new new library.SignedXml().SignatureAlgorithms[RSA_SHA256]()
    const value = algorithm.getSignature('é', key)
    const attempts = [
      ['é', value],
      [Buffer.from('é'), value],
      ['e', value],
      ['é', 'AAAA'],
      ['é', ''],
    ]
    return [value, ...attempts.map(([text, each]) => algorithm.verifySignature(text, certificate, each))]
  })
})

test('the deprecated helpers give the same answers', () => {
  const document = dom(NESTED)
  const [x] = Array.from(document.getElementsByTagName('a:x'))
  same((library) => [
    [['t'], ['t', 'urn:c'], ['s', 'urn:a2'], ['t', 'urn:z']].map((query) => library.findAttr(x, ...query)?.name),
    [
      [document, 'm'],
      [x, 'y', 'urn:d'],
      [x, 'y', 'urn:z'],
    ].map((query) => library.findChildren(...query).length),
    [library.isDescendantOf(x, document), library.isDescendantOf(x, x), library.isArrayHasLength([])],
    [library.encodeSpecialCharactersInAttribute('<>&"\'\t\n\r'), library.encodeSpecialCharactersInText('<>&"\t\n\r')],
    [library.validateDigestValue('QQ==', 'QQ'), library.validateDigestValue('QQ==', 'QUE=')],
    [library.PEM_FORMAT_REGEX.test(certificate.trim()), certificate.match(library.EXTRACT_X509_CERTS)],
    ['QUJD\nQQ==', 'QQ='].map((text) => library.BASE64_REGEX.test(text)),
  ])
})

test.run()
