// Signing changes no byte outside the Signature, whatever the encoding, the byte order mark and the line ends.
import { sign, signTemplate } from '@xmlseal/dsig-core'
import { needs } from '@xmlseal/test-support'
import { template, xmlsecSign, xmlsecVerify } from '@xmlseal/test-support/peers'
import { parse } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bothAccept, key, secret } from '../support.ts'

const utf16 = (xml) => Buffer.from(xml, 'utf16le')
const legacy = (label, sample, hex) => ({
  label,
  sample,
  encode: (xml) => Buffer.from(xml.replaceAll(sample, Buffer.from(hex, 'hex').toString('latin1')), 'latin1'),
})

const ENCODINGS = [
  { label: 'UTF-8', encode: Buffer.from },
  { label: 'UTF-8', bom: '\uFEFF', encode: Buffer.from },
  { label: 'UTF-16', bom: '\uFEFF', encode: utf16 },
  { label: 'UTF-16', bom: '\uFEFF', encode: (xml) => utf16(xml).swap16() },
  { label: 'UTF-16LE', encode: utf16 },
  { label: 'UTF-16BE', encode: (xml) => utf16(xml).swap16() },
  legacy('US-ASCII', 'plain', '706c61696e'),
  legacy('ISO-8859-1', 'é\u0080', 'e980'),
  legacy('ISO-8859-2', 'Łő', 'a3f5'),
  legacy('ISO-8859-9', 'ğİ', 'f0dd'),
  legacy('ISO-8859-15', '€œ', 'a4bd'),
  legacy('windows-1250', 'Łś', 'a39c'),
  legacy('windows-1251', 'Жя', 'c6ff'),
  legacy('windows-1252', '€é', '80e9'),
  legacy('KOI8-R', 'Жя', 'f6d1'),
  // The second byte of the first character is a backslash.
  legacy('Shift_JIS', '表示', '955c8ea6'),
  legacy('EUC-JP', '表示', 'c9bdbca8'),
  // These hold the bytes of "<" and ">".
  legacy('ISO-2022-JP', '社上', '1b24423c523e651b2842'),
  legacy('EUC-KR', '한글', 'c7d1b1db'),
  legacy('GBK', '中文', 'd6d0cec4'),
  legacy('GB18030', '中\u{10000}', 'd6d090308130'),
  legacy('Big5', '中文', 'a4a4a4e5'),
].map((encoding) => ({ bom: '', sample: 'é€\u{1F600}', ...encoding }))

const source = ({ label, bom, sample }, lineEnd) =>
  `${bom}<?xml version='1.0' encoding="${label}" ?>\n<!-- ${sample} -->\n<r  a = '${sample}'>\n <a Id='a'>${sample}</a >${sample}\n <b>&#233;${sample}</b>\n</r>\n\n`.replaceAll(
    '\n',
    lineEnd,
  )

function withoutSignature(bytes, encode) {
  const [buffer, endTag] = [Buffer.from(bytes), encode('</ds:Signature>')]
  const [start, end] = [buffer.indexOf(encode('<ds:Signature ')), buffer.indexOf(endTag) + endTag.length]
  return {
    rest: Buffer.concat([buffer.subarray(0, start), buffer.subarray(end)]),
    signature: buffer.subarray(start, end),
  }
}

const NOTE = 'ü€漢\u{1F600}\nline'
const objects = [{ text: NOTE }]

for (const encoding of ENCODINGS) {
  const { label, bom, sample, encode } = encoding
  const name = `${label}${bom && ` with the mark ${encode(bom).toString('hex')}`}`

  test(`${name}: only the Signature is added`, async () => {
    for (const lineEnd of ['\n', '\r\n', '\r'])
      for (const options of [{}, { placement: 'first' }, { placement: { after: 'a' } }, { target: '#a' }]) {
        const input = encode(source(encoding, lineEnd))
        const output = await sign(input, { secret, objects, ...options })
        const { rest, signature } = withoutSignature(output, encode)
        assert.is(rest.toString('hex'), input.toString('hex'))
        assert.ok(signature.includes(encode(`${lineEnd}line`)))
        const [content, note] = (await bothAccept(output, { secret })).references
        assert.equal([content.element.textContent.includes(sample), note.element.textContent], [true, NOTE])
      }
  })

  test(`${name}: a new id and an envelope are spliced in too`, async () => {
    const xml = source(encoding, '\r\n')
    const output = await sign(encode(xml), { secret, target: '//b' })
    const [{ uri }] = (await bothAccept(output, { secret })).references
    assert.equal(withoutSignature(output, encode).rest, encode(xml.replace('<b>', `<b Id="${uri.slice(1)}">`)))
    const enveloping = Buffer.from(await sign(encode(xml), { secret, form: 'enveloping' }))
    const [prolog, root] = xml.trimEnd().split(/(?=<r )/)
    assert.equal([enveloping.indexOf(encode(prolog)), enveloping.includes(encode(root))], [0, true])
    assert.match((await bothAccept(enveloping, { secret })).references[0].element.textContent, sample)
  })

  needs(test, 'xmlsec1')(`${name}: xmlsec1 accepts ours, and we accept its own`, async () => {
    const xml = source(encoding, '\r\n')
    assert.is(xmlsecVerify(await sign(encode(xml), { key, objects }), { key }), 'valid')
    const empty = encode(xml.replace('</r>', `${template({ rest: `<ds:Object>${sample}</ds:Object>` })}</r>`))
    const theirs = xmlsecSign(empty, { key })
    assert.is((await bothAccept(theirs)).references[0].element.getAttribute('a'), sample)

    const filled = await signTemplate(empty, { key })
    const [value, expected] = [filled, theirs].map((bytes) =>
      parse(bytes).getElementsByTagNameNS('*', 'SignatureValue'),
    )
    assert.is(value[0].textContent, expected[0].textContent)
    assert.equal(withoutSignature(filled, encode).rest, encode(xml))
  })
}

test.run()
