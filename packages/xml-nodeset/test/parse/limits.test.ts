import { refuses, run } from '@xmlseal/test-support'
import { NodeSet, PARSE_LIMITS, parse, replayDom } from '@xmlseal/xml-nodeset'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { bytewise, recorder, replayed, streamed } from '../recorder.js'

const times = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join('')
const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth)
const padded = (length, start, filler, end) => start + filler.repeat(length - start.length - end.length) + end
const chain = (length) => `<!ENTITY e0 "x">${times(length - 1, (i) => `<!ENTITY e${i + 1} "&e${i};">`)}`
const doc = (subset, body) => `<!DOCTYPE r [${subset}]>${body}`

// Each makes a document that takes exactly `n` of its limit.
for (const [name, what, make] of [
  ['depth', 'elements', nested],
  ['attributes', 'written', (n) => `<r xmlns="u:a"${times(n - 1, (i) => ` a${i}=""`)}/>`],
  ['attributes', 'by default', (n) => doc(`<!ATTLIST r${times(n, (i) => ` a${i} CDATA ""`)}>`, '<r/>')],
  ['namespaces', 'in scope', (n) => '<a xmlns="u:a">'.repeat(n) + '</a>'.repeat(n)],
  ['namespaces', 'in one name', (n) => `<r xmlns="${padded(n, 'u:', 'x', '')}"/>`],
  ['names', 'of elements', (n) => `<r>${times(n - 1, (i) => `<a${i}/><a${i}/>`)}</r>`],
  ['names', 'of namespaces', (n) => `<r>${times(n - 2, (i) => `<r xmlns:p="u:${i}"/>`)}</r>`],
  ['names', 'that are long', (n) => `<${'a'.repeat(64 * n)}/>`],
  ['markupSize', 'a start tag', (n) => padded(n, '<r a="', 'x', '"/>')],
  ['markupSize', 'an end tag', (n) => `<r>${'text'.repeat(n)}${padded(n, '</r', ' ', '>')}`],
  ['markupSize', 'a comment', (n) => `<r><![CDATA[${'text'.repeat(n)}]]>${padded(n, '<!--', 'x', '-->')}</r>`],
  ['markupSize', 'an instruction', (n) => `${padded(n, '<?p ', 'x', '?>')}<r/>`],
  ['markupSize', 'a DOCTYPE', (n) => `${padded(n, '<!DOCTYPE r', ' ', '>')}<r/>`],
  [
    'entityExpansion',
    'in text',
    (n) => doc(`<!ENTITY e "${'x'.repeat(n - 80)}"><!ENTITY n "">`, '<r>&e;&n;&n;&n;&n;</r>'),
  ],
  ['entityExpansion', 'the DOCTYPE', (n) => `<!DOCTYPE${padded(n, ' r', ' ', '')}><r/>`],
  ['entityDepth', 'in text', (n) => doc(chain(n), `<r>&e${n - 1};</r>`)],
  ['entityDepth', 'in a value', (n) => doc(chain(n), `<r a="&e${n - 1};"/>`)],
]) {
  test(`limits.${name} is exact, whole and as a stream: ${what}`, async () => {
    const options = { dtd: true, limits: { [name]: 100 } }
    const message = new RegExp(`the limit is 100; raise limits\\.${name} `)
    for (const read of [(xml) => parse(xml, options), (xml) => streamed(bytewise(xml), options)]) {
      assert.ok(await read(make(100)))
      await refuses(() => read(make(101)), 'ERR_LIMIT', message)
    }
  })
}

test('limits.inputSize points to streaming, which it does not bind', async () => {
  assert.ok(parse('<r/>', { limits: { inputSize: 4 } }))
  for (const input of ['<r />', Buffer.from('<r />')])
    await refuses(() => parse(input, { limits: { inputSize: 4 } }), 'ERR_LIMIT', /limits\.inputSize.*streaming/)
  assert.is((await streamed(bytewise('<r />'), { limits: { inputSize: 4 } })).length, 2)
  await refuses(() => parse(new Uint8Array(PARSE_LIMITS.inputSize + 1)), 'ERR_LIMIT', /inputSize/)
})

test('markup that never ends is refused while it grows', async () => {
  for (const start of ['<r', '<r a="', '<!--', '<?p ', '<!DOCTYPE ', '<r>&', '<?xml version="1.0"?><r></']) {
    const endless = (function* () {
      yield Buffer.from(start)
      for (let left = 100; left > 0; left--) yield Buffer.from('x'.repeat(500))
      assert.unreachable(start)
    })()
    await refuses(() => streamed(endless, { dtd: true, limits: { markupSize: 5000 } }), 'ERR_LIMIT', /markupSize/)
  }
})

test('the defaults stop what expands or nests without end', async () => {
  const laughs = (sigil, reference, leaf) =>
    `<!ENTITY ${sigil}e0 "${leaf}">${times(12, (i) => `<!ENTITY ${sigil}e${i + 1} "${`${reference}e${i};`.repeat(10)}">`)}`
  for (const xml of [
    doc(laughs('', '&', 'lol'), '<r>&e12;</r>'),
    doc(laughs('', '&', ''), '<r a="&e12;"/>'),
    doc(`${laughs('% ', '&#37;', '<!---->')}%e12;`, '<r/>'),
    doc(`<!ENTITY e "${'x'.repeat(50_000)}">`, `<r>${'&e;'.repeat(50_000)}</r>`),
    doc(`<!ATTLIST a b CDATA "${'x'.repeat(50_000)}">`, `<r>${'<a/>'.repeat(50_000)}</r>`),
  ])
    await refuses(() => parse(xml, { dtd: true }), 'ERR_LIMIT', /entityExpansion/)
  assert.ok(parse(nested(1000)))
  await refuses(() => parse(nested(1001)), 'ERR_LIMIT', /limits\.depth/)
})

test('a document may not be all new names, whole or as a stream, unless limits.names is raised', async () => {
  const bare = Buffer.from(`<r>${times(60_000, (i) => `<a${i.toString(36)}/>`)}</r>`)
  const columns = []
  for (const read of [parse, streamed])
    columns.push((await refuses(() => read(bare), 'ERR_LIMIT', /for its length/)).column)
  assert.is(columns[0], columns[1])
  assert.ok(parse(bare, { limits: { names: PARSE_LIMITS.names + 1 } }))
  assert.ok(parse(`<r>${times(50_000, (i) => `<a${i}>1</a${i}>`)}</r>`))
})

test('a limit that is no number is refused, not switched off', async () => {
  for (const depth of [Number.NaN, -1, '5', null])
    await refuses(() => parse('<r/>', { limits: { depth } }), 'ERR_INVALID_ARGUMENT', /limits\.depth/)
  await refuses(() => parse(nested(1001), { limits: { depth: undefined } }), 'ERR_LIMIT')
})

test('nothing recurses on depth', async () => {
  const depth = 50_000
  const options = { dtd: true, limits: { depth: Number.POSITIVE_INFINITY } }
  const model = `<!ELEMENT r ${'('.repeat(depth)}a${')'.repeat(depth)}>`
  const document = parse(doc(model, `<r xmlns:p="u:p">${nested(depth).replace('></', '>x</')}</r>`), options)
  const leaf = document.getElementsByTagNameNS('', 'a').at(-1)
  assert.equal([document.textContent, leaf.path.length, leaf.namespaces.get('p')], ['x', 2 * depth + 2, 'u:p'])
  for (const nodeSet of [NodeSet.subtree(leaf), NodeSet.subtree(document).filter(() => true)])
    assert.is(replayed(nodeSet).length, 2 * depth + 3)

  let node = null
  for (let i = 0; i < depth; i++) node = { nodeType: 1, nodeName: 'a', firstChild: node }
  await refuses(() => replayDom(node, recorder()), 'ERR_LIMIT', /depth/)
})

/** Runs a module that has `parse` and `parseStream` in a process with a small heap, and gives what it prints. */
const inSmallHeap = (body) =>
  run(process.execPath, [
    ...process.execArgv,
    ...['--max-old-space-size=64', '--input-type=module', '--eval'],
    `import { parse, parseStream } from '@xmlseal/xml-nodeset'\n${body}`,
  ]).toString()

test('markup that is read one character at a time takes no more memory than other markup', () => {
  const printed = inSmallHeap(`
    const many = (piece, count = 3e6) => piece.repeat(count)
    for (const make of [
      () => '<r><!--' + many('-x', 2e6) + '--></r>',
      () => '<r a="' + many('\\t') + '"/>',
      () => '<r' + Array.from({ length: 1000 }, (_, i) => ' a' + i + '="' + many('\\t', 3000) + '"').join('') + '/>',
      () => '<r>' + many('<?p .' + many('\\r', 30_000) + '?>', 100) + '</r>',
      () => '<!DOCTYPE r [<!ENTITY e "' + many('&a;', 5e5) + '">]><r/>',
    ]) process.stdout.write(parse(make(), { dtd: true }).documentElement.name)`)
  assert.is(printed, 'rrrrr')
})

test('a stream holds neither its text nor the chunks that its names came in', () => {
  const printed = inSmallHeap(`
    function* source() {
      yield Buffer.from('<r>')
      for (let i = 0; i < 3000; i++) yield Buffer.from('<éléments-uniques-' + i + ' xmlns="urn:example:' + i + '"/>' + 'x'.repeat(30_000))
      yield Buffer.from('</r>')
    }
    let length = 0
    for await (const _ of parseStream(source(), { startElement() {}, endElement() {}, text: (piece) => (length += piece.length) }));
    console.log(length)`)
  assert.is(printed, '90000000\n')
})

test.run()
