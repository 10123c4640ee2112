// The attachment transforms. No implementation of the profile can be installed here, so the expected octets are written
// out by its rules, and Python's email package and lxml check the MIME decoding and the canonical XML.
import { sign, verify } from '@xmlseal/dsig-core'
import { needs, refuses, run } from '@xmlseal/test-support'
import {
  attachmentCompleteTransform as complete,
  attachmentContentTransform as content,
} from '@xmlseal/transforms/ws-security'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { octetsOf } from '../support.js'

const transforms = [content, complete]
const digested = (transform, part) =>
  octetsOf('<r>§</r>', ['cid:a', transform.uri], { transforms, resolve: () => Buffer.from(part) })
const headers = (...lines) => digested(complete, `${lines.join('\r\n')}\r\n\r\n`)
const DEFAULT_TYPE = 'Content-Type:text/plain;charset="us-ascii"\r\n'

test('XML is canonicalized, text gets CRLF, and anything else stays as it is', async () => {
  for (const [type, body, expected] of [
    ['text/xml', '<?xml version="1.0"?>\n<a xmlns:u="u:u" k=\'v\'><!--c--></a>', '<a k="v"></a>'],
    ['Application/SOAP+XML; x=y', '<a/>', '<a></a>'],
    ['text/plain', 'a\nb\r\nc\r\r\n', 'a\r\nb\r\nc\r\n\r\n'],
    ['application/xml-dtd', 'a\n', 'a\n'],
    ['image/png', '\r\n\r\n<a/>\n', '\r\n\r\n<a/>\n'],
  ])
    for (const end of ['\r\n', '\n'])
      assert.is(await digested(content, `Content-Type: ${type}${end}${end}${body}`), expected)
  assert.is(await digested(complete, 'Content-ID: <a>\r\n\r\nb\n'), `Content-ID:<a>\r\n${DEFAULT_TYPE}b\r\n`)
})

test('five headers are signed, in canonical form and order', async () => {
  assert.is(
    await headers(
      'content-type: Image/PNG (a (nested\\)) comment) ;\r\n\tZ = "A \\b \\" (kept);" ; Charset=UTF-8;',
      'X-Other: ignored',
      'CONTENT-LOCATION: http://example.org/\r\n A',
      'Content-Id : <A@b> (c)',
      'Content-Transfer-Encoding: binary',
      'Content-Disposition: ATTACHMENT; filename*1=".TXT"; filename*0*=iso-8859-1\'fr\'%E9t%E9',
      'Content-Description:  Two\r\n =?UTF-8?Q?caf=C3=A9_?= =?utf-8?b?bm9pcg==?= (kept) ',
    ),
    [
      'Content-Description:  Two café noir (kept)',
      'Content-Disposition:attachment;filename="été.TXT"',
      'Content-ID:<A@b>',
      'Content-Location:http://example.org/A',
      'Content-Type:image/png;charset="utf-8";z="A b \\" (kept);"\r\n',
    ].join('\r\n'),
  )
})

const PYTHON = `
import email, email.message, email.policy, json, sys
from lxml import etree
cases = []
for kind, encoding, body in [('image/png', 'base64', bytes(range(128)) * 2), ('text/plain', 'quoted-printable', 'é =\\\\ '.encode() * 40),
                             ('application/xml', 'base64', '<a xmlns:u="u:u" b="é" a="1"><!--c--><u:b/></a>'.encode())]:
    part = email.message.EmailMessage(email.policy.SMTP)
    part.set_content(body, *kind.split('/'), cte=encoding, filename='Été ' * 30 + '.bin')
    part['Content-Description'] = 'Ünï ' * 30 + 'end'
    read = email.message_from_bytes(part.as_bytes(), policy=email.policy.SMTP)
    expected = read.get_payload(decode=True)
    if kind.endswith('xml'): expected = etree.tostring(etree.fromstring(expected), method='c14n', exclusive=True, with_comments=False)
    cases.append([part.as_bytes().decode(), kind, str(read['Content-Description']), read.get_filename(), expected.decode()])
json.dump(cases, sys.stdout)`

needs(
  test,
  '/usr/bin/python3',
  '/usr/lib/python3/dist-packages/lxml',
)('parts that Python writes are read as Python reads them', async () => {
  const cases = JSON.parse(run('/usr/bin/python3', ['-c', PYTHON]).toString())
  assert.is(cases.length, 3)
  for (const [part, type, description, name, expected] of cases) {
    assert.is(await digested(content, part), expected)
    const head = `Content-Description: ${description}\r\nContent-Disposition:attachment;filename="${name}"\r\nContent-Type:${type}\r\n`
    assert.is(await digested(complete, part), head + expected)
  }
})

test('a signature survives another transfer encoding, and only the complete transform notices a header', async () => {
  const part = 'Content-Type: image/png\r\nContent-ID: <a>\r\n\r\ntea'
  const recoded = part.replace('\r\ntea', 'Content-Transfer-Encoding: BASE64\r\n\r\ndGVh\r\n')
  const options = (text) => ({ secret: new Uint8Array(32), transforms, resolve: () => Buffer.from(text) })
  for (const transform of transforms) {
    const signed = await sign('<r/>', { ...options(part), references: [{ uri: 'cid:a', transforms: [transform.uri] }] })
    const [{ bytes, path, coversTarget }] = (await verify(signed, options(recoded))).references
    assert.equal([Buffer.from(bytes.slice(-3)).toString(), path, coversTarget], ['tea', undefined, false])
    await refuses(() => verify(signed, options(`${part}!`)), 'ERR_DIGEST_MISMATCH')
    const retyped = () => verify(signed, options(part.replace('png', 'gif')))
    await (transform === complete ? refuses(retyped, 'ERR_DIGEST_MISMATCH') : retyped())
  }
})

test('bare content, and headers that could be read in two ways, are refused', async () => {
  for (const part of ['tea', '<a/>\r\n\r\n', '\r\ntea', '\r\n\r\ntea', `A: ${'b'.repeat(2 ** 16)}\r\n\r\n`])
    await refuses(() => digested(content, part), 'ERR_TRANSFORM', /not a MIME part/)
  for (const lines of [
    ['Content-Type: a/b', 'content-type: a/c'],
    ['Content-Type: a/b; x=1; X=2'],
    ['Content-Type: a/b; x=1; x*=2'],
    ['Content-Type: a/b; x*1=2'],
    ['Content-Type: a/b; x'],
    ['Content-Type: a/b; x="1'],
    ['Content-Type: "a/b"'],
    ['Content-ID: <a> (b'],
    ["Content-Type: a/b; x*=none''a"],
    ['Content-Description: =?utf-8?q?a=0D=0AContent-ID:<b>?='],
    ['Content-Transfer-Encoding: uuencode'],
    ['Content-Transfer-Encoding: base64\r\n\r\n*'],
  ])
    await refuses(() => headers(...lines), 'ERR_TRANSFORM', /^The attachment/)
  await refuses(() => octetsOf('<r>§</r>', ['', content.uri], { transforms }), 'ERR_TRANSFORM', /first transform/)
  const withParameter = ['cid:a', { algorithm: content.uri, xml: '<x/>' }]
  await refuses(
    () => octetsOf('<r>§</r>', withParameter, { transforms, resolve: () => new Uint8Array() }),
    'ERR_SIGNATURE_MALFORMED',
  )
})

test.run()
