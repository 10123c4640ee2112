import { needs, refuses, run } from '@xmlseal/test-support'
import { checkedMarkup, decode, escapeForEncoding, parse, spliceBytes } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bytewise, eventsOf, streamed } from '../recorder.js'

const declared = (label, body) => `<?xml version="1.0" encoding="${label}"?>${body}`
const latin1 = (text) => Buffer.from(text, 'latin1')
const utf16 = (text) => Buffer.from(text, 'utf16le')

for (const [label, text] of [
  ['UTF-8', 'é€\u{10000}'],
  ['UTF-16', 'é€\u{10000}\u3C3E'],
  ['UTF-16BE', 'é€\u{10000}\u3C3E'],
  ['UTF-16LE', 'é€\u{10000}\u3C3E'],
  ['US-ASCII', 'a'],
  ['ISO-8859-1', 'é\u0080\u0085\u009Fÿ'],
  ['latin1', '\u0080'],
  ['windows-1252', 'é€“Ÿ'],
  ['ISO-8859-2', 'ŁőŽ'],
  ['ISO-8859-9', 'ğİş\u0080'],
  ['ISO-8859-11', 'ไทย\u0085'],
  ['ISO-8859-15', '€œ'],
  ['KOI8-R', 'Ёж'],
  ['windows-1251', 'Ёж'],
  ['Shift_JIS', '表ソ能ｱ'],
  ['EUC-JP', '表ソ能'],
  // In ISO-2022-JP these are written with the bytes of "<" and ">".
  ['ISO-2022-JP', '七人社上'],
  ['EUC-KR', '한글'],
  ['GB18030', '中文\u{10000}'],
  ['Big5', '許功蓋'],
]) {
  const written = (body) => run('xmllint', ['--nonet', '--encode', label, '-'], { input: body })

  needs(test, 'xmllint')(`${label} as xmllint writes it: whole, byte by byte, and spliced`, async () => {
    const bytes = written(`<r a="${text}">${text}<b>${text}</b>${text}<c/></r>`)
    assert.not.match(bytes.toString(), /&#/)
    const expected = [['<r', `a=${text}`], text, ['<b'], text, ['>'], text, ['<c'], ['>'], ['>']]
    assert.equal(eventsOf(bytes), expected)
    assert.equal(await streamed(bytewise(bytes)), expected)

    const { source, documentElement } = parse(bytes)
    const { start, end } = documentElement.children[0].span
    const xml = '<n>é名\u{10000}~\\</n>'
    const input = spliceBytes({ ...source, bytes }, [
      { start: end, end, xml },
      { start, end: start, xml },
    ])
    assert.is(
      run('xmllint', ['--nonet', '--c14n', '-'], { input }).toString(),
      `<r a="${text}">${text}${xml}<b>${text}</b>${xml}${text}<c></c></r>`,
    )
  })
}

test('a byte order mark tells the encoding, and stays in the source', () => {
  const text = '\uFEFF<r>é\uFEFF</r>'
  for (const [encoding, bytes] of [
    ['utf-8', Buffer.from(text)],
    ['utf-16le', utf16(text)],
    ['utf-16be', utf16(text).swap16()],
  ]) {
    assert.equal(decode(bytes), { text, encoding })
    assert.equal(parse(bytes).source, { text, encoding, hasDoctype: false })
    assert.is(parse(bytes).textContent, 'é\uFEFF')
  }
})

test('a string is decoded already, whatever it declares', () => {
  for (const label of ['UTF-16', 'ISO-8859-1', 'Shift_JIS', 'unheard-of']) {
    const document = parse(`\uFEFF${declared(label, '<r>é€</r>')}`)
    assert.equal([document.textContent, document.source.encoding], ['é€', undefined])
  }
})

test('invalid bytes are refused with the encoding and the offset, however they are chunked', async () => {
  for (const [name, before, bad, after] of [
    ['UTF-8', Buffer.from('<r>\n€€'), [0xe9], latin1('</r>')],
    ['UTF-8', Buffer.from('<r>\n'), [0xc0, 0xbc], latin1('</r>')],
    ['UTF-8', Buffer.from('<r>\n'), [0xed, 0xa0, 0x80], latin1('</r>')],
    ['UTF-8', Buffer.from('<r/>\n'), [0xe2, 0x82], latin1('')],
    ['UTF-8', Buffer.from(`<r>\n${'€'.repeat(11_000)}`), [0xff], latin1('</r>')],
    ['UTF-16LE', utf16('\uFEFF<r>\n\u{10000}'), [0x00, 0xd8], utf16('</r>')],
    ['UTF-16LE', utf16('\uFEFF<r/>\n'), [0x20], latin1('')],
    ['US-ASCII', latin1(declared('US-ASCII', '<r>\n')), [0xe9], latin1('</r>')],
    ['SHIFT_JIS', latin1(declared('Shift_JIS', '<r>\n\x95\x5c')), [0x81], latin1('</r>')],
  ]) {
    const bytes = Buffer.concat([before, Buffer.from(bad), after])
    const message = new RegExp(`offset ${before.length} are not valid ${name}.*line 2`)
    await refuses(() => parse(bytes), 'ERR_XML_MALFORMED', message)
    await refuses(() => streamed(bytewise(bytes)), 'ERR_XML_MALFORMED', message)
    for (let cut = before.length - 4; cut <= bytes.length; cut++)
      await refuses(() => streamed([bytes.subarray(0, cut), bytes.subarray(cut)]), 'ERR_XML_MALFORMED', message)
  }
})

test('a declaration that the first bytes contradict is refused', async () => {
  for (const bytes of [
    Buffer.from(declared('UTF-16', '<r/>')),
    Buffer.from(`\uFEFF${declared('ISO-8859-1', '<r/>')}`),
    utf16(`\uFEFF${declared('UTF-8', '<r/>')}`),
  ])
    await refuses(() => parse(bytes), 'ERR_XML_MALFORMED', /declares the encoding/)
  const padded = latin1(`<?xml version="1.0"${' '.repeat(2000)}encoding="ISO-8859-1"?><r/>`)
  await refuses(() => parse(padded), 'ERR_XML_MALFORMED', /does not end within/)
  await refuses(() => streamed(bytewise(padded)), 'ERR_XML_MALFORMED', /does not end within/)
})

test('an encoding that cannot be read is named', async () => {
  for (const label of ['UTF-7', 'ISO-2022-KR', 'unheard-of'])
    await refuses(() => parse(latin1(declared(label, '<r/>'))), 'ERR_UNSUPPORTED', new RegExp(label))
  for (const start of ['fffe00003c000000', '0000003c', '4c6fa794'])
    await refuses(() => parse(Buffer.from(start, 'hex')), 'ERR_UNSUPPORTED', /UTF-32, EBCDIC/)
})

test('what an encoding may lack is written as a reference', () => {
  assert.is(escapeForEncoding('~é\u{10000}', 'windows-1252'), '~&#xE9;&#x10000;')
  assert.is(escapeForEncoding('~\\', 'shift_jis'), '&#x7E;&#x5C;')
  for (const encoding of [undefined, 'utf-8', 'utf-16be']) assert.is(escapeForEncoding('é', encoding), 'é')
})

test('a chunk of ISO-2022-JP that begins among shifted characters can be spliced', () => {
  const chunk = { bytes: latin1('<7<7\x1b(B<a/>0123456789'), text: '七七<a/>0123456789', encoding: 'iso-2022-jp' }
  const spliced = spliceBytes(chunk, [{ start: 2, end: 2, xml: '<n/>' }])
  assert.is(Buffer.from(spliced).toString('latin1'), '<7<7\x1b(B<n/><a/>0123456789')
})

test('an instruction whose name only begins with "xml" is no declaration', async () => {
  // JavaScript takes the first two for white space, and XML takes them for part of a name.
  for (const rest of ['\u1680', '\uFEFF', '-x']) {
    const xml = `<?xml${rest} encoding="windows-1252"?><a>é</a>`
    const expected = [['?', `xml${rest}`, 'encoding="windows-1252"'], ['<a'], 'é', ['>']]
    for (const bytes of [Buffer.from(xml), utf16(xml)]) {
      assert.equal(eventsOf(bytes), expected)
      assert.equal(await streamed(bytewise(bytes)), expected)
    }
    assert.ok(checkedMarkup(xml).xml.startsWith(`<?xml${rest} `))
  }
})

const spliced = (label, xml) => {
  const bytes = latin1(declared(label, '<r></r>'))
  const { source, documentElement } = parse(bytes)
  const { contentStart } = documentElement.span
  return spliceBytes({ ...source, bytes }, [{ start: contentStart, end: contentStart, xml }])
}

needs(test, 'xmllint')('names, comments, instructions and CDATA are written unchanged', () => {
  for (const [label, letter] of [
    ['ISO-8859-1', 'é'],
    ['ISO-8859-2', 'ő'],
    ['windows-1252', 'Ÿ'],
    ['KOI8-R', 'ж'],
  ]) {
    const xml = `<n_ a_="名>_"><?p_ _"?><!--_'--><![CDATA[<名]]]]>_</n_>`.replaceAll('_', letter)
    const canonical = (input) => run('xmllint', ['--nonet', '--c14n', '-'], { input }).toString()
    assert.is(canonical(spliced(label, xml)), canonical(`<r>${xml}</r>`))
  }
})

test('and are refused where the encoding cannot hold them', async () => {
  for (const [label, letter] of [
    ['ISO-8859-1', 'ő'],
    ['US-ASCII', 'é'],
    ['Shift_JIS', '表'],
  ])
    for (const xml of ['<_/>', '<a _=""/>', '<!--_-->', '<?p _?>'])
      await refuses(() => spliced(label, xml.replace('_', letter)), 'ERR_UNSUPPORTED', /cannot be written in/)
})

test.run()
