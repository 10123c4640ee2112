// Ordinary documents that other libraries refuse or misread. "§" marks where the Signature stands.

import { sign } from '@xmlseal/dsig-core'
import { needs, refuses } from '@xmlseal/test-support'
import { jdk, template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { verify, verifyAll } from '../both-forms.ts'
import {
  bothAccept,
  bothRefuse,
  C14N,
  C14N11,
  certificate,
  DSIG,
  ENVELOPED,
  EXC,
  edit,
  key,
  prefixList,
  resigned,
  text,
  WSU,
  XPATH,
} from '../support.ts'

const peerTest = needs(test, 'xmlsec1')
const pinned = { key: certificate }
const signed = (xml, signature, options) => text(xmlsecSign(xml.replace('§', template(signature)), { key, ...options }))
const digested = ({ references }) => text(references[0].bytes)

/** A kind, a document, the URI that is signed, and what exclusive canonicalization must give. */
const DOCUMENTS = [
  [
    'escaped white space',
    '<r a="1&#9;2&#10;&#13;">x&#13;y&#13;\n§</r>',
    '',
    '<r a="1&#x9;2&#xA;&#xD;">x&#xD;y&#xD;\n</r>',
  ],
  ['white space in an attribute', '<r a=" 1\t2\n3 ">§</r>', '', '<r a=" 1 2 3 "></r>'],
  ['Unicode line separators', '<r a="\u0085">\u2028\r\u0085§</r>', '', '<r a="\u0085">\u2028\n\u0085</r>'],
  ['CDATA', '<r><![CDATA[a<b&amp;]]]]><![CDATA[>]]>§</r>', '', '<r>a&lt;b&amp;amp;]]&gt;</r>'],
  [
    'XHTML',
    '<html xmlns="http://www.w3.org/1999/xhtml"><script>a &amp;&amp; b&lt;c</script><br/>§</html>',
    '',
    '<html xmlns="http://www.w3.org/1999/xhtml"><script>a &amp;&amp; b&lt;c</script><br></br></html>',
  ],
  ['top-level nodes', '<?style x?>\n<!--c--><r>§</r><?end?>', '', '<?style x?>\n<r></r>\n<?end?>'],
  [
    'prefix order',
    '<r xmlns:a="urn:1" xmlns:B="urn:2" B:x="" a:x="">§</r>',
    '',
    '<r xmlns:B="urn:2" xmlns:a="urn:1" a:x="" B:x=""></r>',
  ],
  [
    'attribute order',
    '<r xmlns:a="urn:a" xmlns:b="urn:ab" b:c="" a:z="" z="">§</r>',
    '',
    '<r xmlns:a="urn:a" xmlns:b="urn:ab" z="" a:z="" b:c=""></r>',
  ],
  ['names beyond U+FFFF', '<r \u{10000}="" \uFF21="">§</r>', '', '<r \uFF21="" \u{10000}=""></r>'],
  [
    'an inherited default namespace',
    '<r xmlns="urn:r" xml:lang="en"><a Id="a">§</a></r>',
    '#a',
    '<a xmlns="urn:r" Id="a"></a>',
  ],
  [
    'a prefix bound twice',
    '<p:r xmlns:p="urn:1" xml:lang="en"><p:m xmlns:p="urn:2" xml:lang="de"><p:a Id="a">§</p:a></p:m></p:r>',
    '#a',
    '<p:a xmlns:p="urn:2" Id="a"></p:a>',
  ],
  [
    'an undeclared default namespace',
    '<r xmlns="urn:r"><m xmlns=""><a Id="a"><b/>§</a></m></r>',
    '#a',
    '<a Id="a"><b></b></a>',
  ],
  ['wsu:Id', `<r xmlns:u="${WSU}"><a u:Id="a"/>§</r>`, '#a', `<a xmlns:u="${WSU}" u:Id="a"></a>`],
  ['xml:id', '<r><a xml:id="a"/>§</r>', '#a', '<a xml:id="a"></a>'],
  ['an id that starts with a digit', '<r><a ID="0f-1">§</a></r>', '#0f-1', '<a ID="0f-1"></a>'],
  ['an empty root', '<r>§</r>', '', '<r></r>'],
]

/** The JDK has the names of XML 1.0's fourth edition, and inherits the outermost xml:lang, not the nearest. */
const FOR_JDK = DOCUMENTS.filter(([kind]) => kind !== 'names beyond U+FFFF' && kind !== 'a prefix bound twice')

const signatureFor = (uri, canonicalization) => ({
  canonicalization,
  references: [{ uri, transforms: [ENVELOPED, canonicalization] }],
})
const ours = (xml, uri, canonicalizationMethod) =>
  sign(xml.replace('§', '').replace('<r></r>', '<r/>'), { key, canonicalizationMethod, references: [{ uri }] })

for (const [kind, xml, uri, expected] of DOCUMENTS)
  peerTest(`${kind}: both ways with xmlsec1`, async () => {
    assert.is(digested(await bothAccept(signed(xml, signatureFor(uri, EXC)))), expected)
    await bothAccept(signed(xml, signatureFor(uri, C14N)))
    assert.is(digested(await verify(await ours(xml, uri, EXC), pinned)), expected)
    assert.is(xmlsecVerify(await ours(xml, uri, C14N11), pinned), 'valid')
  })

needs(test, 'java')('the same documents, and a few that xmlsec1 cannot take: both ways with the JDK', async () => {
  const documents = [
    ...FOR_JDK,
    ['one value in two id attributes', '<r><a Id="a" ID="a"/>§</r>', '#a'],
    ['duplicates that nothing references', '<r><b id="d"/><b id="d"/><a Id="a"/>§</r>', '#a'],
    ['a namespace name that is no URI', '<r xmlns="file:C:\\My Schemas\\r.xsd" xmlns:p="urn:a b"><p:a/>§</r>', ''],
  ]
  const jobs = []
  for (const [, xml, uri] of documents)
    for (const method of [EXC, C14N])
      jobs.push(
        { key, sign: xml.replace('§', template(signatureFor(uri, method))) },
        { key, verify: await ours(xml, uri, method) },
      )
  for (const [index, answer] of jdk(jobs).entries())
    if (jobs[index].sign) await bothAccept(answer)
    else assert.is(answer, 'valid', `${answer} ${jobs[index].verify}`)
})

peerTest('line ends: saved again with CRLF or CR, in SignedInfo too', async () => {
  const xml = text(xmlsecSign(`<r a="1\n2">\n<a>x\ny</a>\n${template().replaceAll('><ds', '>\n<ds')}\n</r>`, { key }))
  for (const lineEnd of ['\r\n', '\r']) await bothAccept(xml.replaceAll('\n', lineEnd))
})

peerTest('a string is already decoded, whatever it starts with or declares', async () => {
  const body = signed('<r>é€§</r>')
    .replace(/^<\?xml.*\?>/, '')
    .replace('&#xE9;&#x20AC;', 'é€')
  for (const prolog of [
    '\uFEFF',
    ...['UTF-16', 'ISO-8859-1'].map((name) => `<?xml version="1.0" encoding="${name}"?>`),
  ]) {
    assert.is(digested(await verify(prolog + body, pinned)), '<r>é€</r>')
    const own = await sign(`${prolog}<r>é€</r>`, { key })
    assert.ok(own.startsWith(`${prolog}<r>é€<ds:Signature`))
    assert.is(xmlsecVerify(own.slice(prolog.length), pinned), 'valid')
  }
})

peerTest(
  'comments: dropped by "" and #id, kept by an XPointer, and signed in SignedInfo only by WithComments',
  async () => {
    for (const method of [`${C14N}#WithComments`, `${EXC}WithComments`])
      for (const uri of ['', '#r', '#xpointer(/)', "#xpointer(id('r'))"]) {
        const xml = signed('<r Id="r"><!--c-->§</r>', signatureFor(uri, method))
        const isKept = uri.includes('xpointer')
        assert.is(digested(await bothAccept(xml)).includes('<!--c-->'), isKept)
        if (isKept) await bothRefuse(edit(xml, '--c--', '--d--'), pinned, 'ERR_DIGEST_MISMATCH')
        else await bothAccept(edit(xml, '--c--', '--d--'))
      }
    const commented = (canonicalization) =>
      xmlsecSign(`<r>${template({ canonicalization }).replace('<ds:Reference', '<!--c-->$&')}</r>`, { key })
    await bothAccept(edit(commented(EXC), '--c--', '--d--'))
    await bothAccept(commented(`${EXC}WithComments`))
    await bothRefuse(edit(commented(`${EXC}WithComments`), '--c--', '--d--'), pinned, 'ERR_SIGNATURE_MISMATCH')
  },
)

peerTest('ds bound only on the root, or no prefix at all', async () => {
  for (const canonicalization of [EXC, C14N]) {
    const signature = template(signatureFor('', canonicalization))
    const inherits = `<r xmlns:ds="${DSIG}" xml:space="preserve">${signature.replace(/ xmlns:ds="[^"]*"/, '')}</r>`
    const unprefixed = `<r xmlns="urn:r">${signature.replaceAll('ds:', '').replace(':ds', '')}</r>`
    for (const xml of [inherits, unprefixed]) await bothAccept(xmlsecSign(xml, { key }))
  }
})

peerTest('a PrefixList on a transform and on CanonicalizationMethod: with #default, unbound, or empty', async () => {
  const xml = '<r xmlns="urn:d" xmlns:xs="urn:xs" xmlns:p="urn:p"><p:a Id="a" type="xs:string">§</p:a></r>'
  for (const [list, declared] of [
    ['xs', 'xmlns:p="urn:p" xmlns:xs="urn:xs"'],
    ['#default unbound xs xs', 'xmlns="urn:d" xmlns:p="urn:p" xmlns:xs="urn:xs"'],
    ['', 'xmlns:p="urn:p"'],
  ]) {
    const result = await bothAccept(signed(xml, signatureFor('#a', [EXC, prefixList(list)])))
    assert.is(digested(result), `<p:a ${declared} Id="a" type="xs:string"></p:a>`)
  }
})

peerTest('several signatures: each removes only itself, at any depth', async () => {
  const on = (uri, rest) => template({ references: [{ uri }], rest })
  const counter = template({ references: [{ uri: '#v', transforms: [EXC] }] })
  const countersigned = on('#a', `<ds:Object>${counter}</ds:Object>`).replace('<ds:SignatureValue', '$& Id="v"')
  for (const [xml, order] of [
    [`<r><a Id="a">1</a>${on('#a')}${on('#a')}</r>`, [0, 1]],
    [`<r Id="r">${on('#r')}<a Id="a">1<deep><er>${on('#a')}</er></deep></a></r>`, [1, 0]],
    [`<r><a Id="a">1</a>${on('#a')}${on('')}</r>`, [0, 1]],
    [`<r><a Id="a">1</a>${countersigned}</r>`, [0, 1]],
    [
      `<r><a Id="a">1</a>${on('', `<ds:KeyInfo><t:token xmlns:t="urn:t" Id="t">${on('#t')}</t:token></ds:KeyInfo>`)}</r>`,
      [1, 0],
    ],
  ]) {
    const both = order.reduce((so, signature) => xmlsecSign(so, { key, signature }), xml)
    assert.is((await verifyAll(both, pinned)).length, 2)
    for (const signature of order) await bothAccept(both, { ...pinned, signature })
    await refuses(() => verifyAll(edit(both, '>1<', '>9<'), pinned), 'ERR_DIGEST_MISMATCH')
  }
})

peerTest('odd transform lists end with Canonical XML 1.0, and remove nothing that is not there', async () => {
  const xml = '<r xmlns:u="urn:u"><a Id="a"/>§</r>'
  for (const [uri, transforms, expected] of [
    ['', [ENVELOPED], '<r xmlns:u="urn:u"><a Id="a"></a></r>'],
    ['', [ENVELOPED, ENVELOPED, EXC, C14N], '<r><a Id="a"></a></r>'],
    ['#a', [], '<a xmlns:u="urn:u" Id="a"></a>'],
    ['#a', [ENVELOPED], '<a xmlns:u="urn:u" Id="a"></a>'],
  ])
    assert.is(digested(await verify(signed(xml, { references: [{ uri, transforms }] }), pinned)), expected)

  // xmlsec1 refuses an enveloped transform after canonicalization, so it is added afterwards.
  const plain = signed(xml, { references: [{ uri: '#a', transforms: [EXC] }] })
  const late = resigned(edit(plain, '</ds:Transforms>', `<ds:Transform Algorithm="${ENVELOPED}"/>$&`))
  assert.is(digested(await verify(late, pinned)), '<a Id="a"></a>')
})

peerTest("fragments are decoded and evaluated, and XPath's id() needs no DTD", async () => {
  const xml = '<r><p:a xmlns:p="urn:p" Id="é">1</p:a>§</r>'
  const expected = '<p:a xmlns:p="urn:p" Id="é">1</p:a>'
  const inId = [
    XPATH,
    "<ds:XPath>count(ancestor-or-self::node() | id('é')) = count(ancestor-or-self::node())</ds:XPath>",
  ]
  const byId = signed(xml, { references: [{ transforms: [inId, EXC] }] })
  assert.is(digested(await verify(byId, pinned)), expected)
  const pointed = signed(xml, { references: [{ uri: '#xmlns(q=urn:p)xpointer(//q:a)' }] })
  assert.is(digested(await verify(pointed, pinned)), expected)
  for (const uri of ['#%C3%A9', '#xpointer(id(%27%c3%a9%27))', '#xmlns(q=urn%3Ap)%20xpointer(//q:a%5B1%5D)'])
    assert.is(digested(await verify(resigned(edit(pointed, /URI="[^"]*"/, `URI="${uri}"`)), pinned)), expected)
})

peerTest("a relative URI is the resolver's, never an id", async () => {
  const references = [{ uri: 'doc.xml', transforms: [] }]
  const xml = signed('<r><a Id="doc.xml"/>§</r>', { references }, { resources: { 'doc.xml': 'outside' } })
  assert.is(digested(await bothAccept(xml, { ...pinned, resolve: () => Buffer.from('outside') })), 'outside')
  await bothRefuse(xml, pinned, 'ERR_UNRESOLVED', /outside the document/)
})

peerTest('base64: white space is skipped in any value, and any other stray character is an error', async () => {
  const xml = signed(
    '<r>§</r>',
    { rest: '<ds:KeyInfo><ds:KeyValue/><ds:X509Data/></ds:KeyInfo>' },
    { certificates: [certificate] },
  )
  const options = { insecureEmbeddedKey: true }
  for (const name of ['DigestValue', 'SignatureValue', 'Modulus', 'X509Certificate']) {
    const holding = (stray) => {
      const edited = edit(xml, new RegExp(`(<ds:${name}>\\s*...)`), `$1${stray}`)
      return name === 'DigestValue' ? resigned(edited) : edited
    }
    await bothAccept(holding(' \t\r\n&#13;&#32;'), options)
    for (const stray of ['!', '-', '\u00A0', '='])
      await bothRefuse(holding(stray), options, 'ERR_SIGNATURE_MALFORMED', new RegExp(`${name} is not valid base64`))
  }
})

peerTest('white space around an Algorithm value is trimmed', async () => {
  await bothAccept(resigned(edit(signed('<r>§</r>'), /Algorithm="([^"]*)"/g, 'Algorithm="\n   $1&#10; "')))
})

peerTest("Microsoft's identifiers are aliases, and are never written", async () => {
  const aliased = edit(signed('<r>§</r>'), /"[^"]*#((rsa-)?sha256)"/g, `"${DSIG}$1"`)
  const { signatureMethod, references } = await bothAccept(resigned(aliased))
  assert.not.match(signatureMethod + references[0].digestMethod, DSIG)
  const own = await sign('<r/>', { key, signatureMethod: `${DSIG}rsa-sha256`, digestMethod: `${DSIG}sha256` })
  assert.is(xmlsecVerify(own, pinned), 'valid')
})

peerTest('what is not XML is refused, naming what it looks like', async () => {
  const xml = signed('<r>§</r>')
  const base64 = Buffer.from(xml).toString('base64')
  for (const [input, message] of [
    [`\n${xml}`, /before the XML declaration.*line \d/],
    [`HTTP/1.1 200 OK\n\n${xml}`, /before.*line \d/],
    [base64, /base64/],
    [encodeURIComponent(xml), /URL-encoded/],
    [`SAMLResponse=${encodeURIComponent(base64)}`, /SAMLResponse|URL-encoded/],
    [JSON.stringify(xml), /JSON/],
    [JSON.stringify(xml).slice(1, -1), /JSON/],
    [Buffer.from('<r>caf\xe9</r>', 'latin1'), /utf-8.*\b6\b|\b6\b.*utf-8/i],
  ]) {
    await bothRefuse(input, pinned, 'ERR_XML_MALFORMED', message)
    await refuses(() => sign(input, { key }), 'ERR_XML_MALFORMED', message)
  }
})

peerTest('a digest in hex is refused, naming that', async () => {
  const xml = signed('<r>§</r>')
  const [digest] = /(?<=DigestValue>)[^<]+/.exec(xml)
  const hex = Buffer.from(digest, 'base64').toString('hex')
  for (const spelling of [btoa(hex), btoa(hex.toUpperCase()), hex])
    await bothRefuse(resigned(edit(xml, digest, spelling)), pinned, 'ERR_DIGEST_MISMATCH', /hex/)
})

test.run()
