import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { verify } from '@xmlseal/dsig-core'
import { needs, ROOT } from '@xmlseal/test-support'
import { xmlsecVerify } from '@xmlseal/test-support/peers'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { CASES } from '../src/cases.js'
import { CHROMIUM } from '../src/chromium.js'
import { makeFixtures } from '../src/make-fixtures.js'
import { evaluate, inChromium, prepare, RUNTIMES, resultsOf } from '../src/runtimes.js'

const HOST = ['openssl', 'xmllint', 'xmlsec1', join(ROOT, 'packages/dsig-core/dist')]

function once(make) {
  let made: unknown
  return () => (made ??= make())
}

const host = once(async () => {
  const fixtures = await makeFixtures()
  return { fixtures, folder: await prepare(fixtures) }
})

/** One column of the manual's table, as sorted lines of "family, variant: cell". */
function documented(runtime) {
  const [heading, , ...rows] = readFileSync(join(ROOT, 'docs/runtimes.md'), 'utf8')
    .split('## Algorithms')[1]
    .match(/^\|.*/gm)
    .map((line) => line.split('|').map((cell) => cell.trim()))
  const column = heading.indexOf(runtime.name)
  return rows.flatMap((row) => row[2].split(', ').map((variant) => `${row[1]}, ${variant}: ${row[column]}`)).sort()
}

for (const runtime of RUNTIMES) {
  const onRuntime = needs(test, ...HOST, runtime.program)
  const measured = once(async () => {
    const { fixtures, folder } = await host()
    return { fixtures, ...(await resultsOf(runtime, folder)) }
  })

  for (const name of Object.keys(CASES))
    onRuntime(`${runtime.name} ${name}`, async () => {
      const { fixtures, cases } = await measured()
      assert.equal(cases[name].failure, undefined)
      if (name.startsWith('signs')) assert.is(xmlsecVerify(cases[name].signed, { key: fixtures.rsa.key }), 'valid')
    })

  onRuntime(`${runtime.name} refuses what it lacks by its name and the algorithm's`, async () => {
    const { fixtures, probes } = await measured()
    for (const [index, { family, variant, names }] of fixtures.probes.entries())
      for (const { failure } of probes[index].filter(({ failure }) => failure)) {
        const context = `${family}, ${variant}: ${JSON.stringify(failure)}`
        assert.ok(failure.code === 'ERR_UNSUPPORTED' && failure.message.includes(runtime.namedAs), context)
        assert.ok(
          names.some((name) => failure.message.toLowerCase().includes(name.toLowerCase())),
          context,
        )
      }
  })

  onRuntime(`what ${runtime.name} signs with each algorithm is valid here`, async () => {
    const { fixtures, probes } = await measured()
    for (const [index, { kind, options }] of fixtures.probes.entries()) {
      const [, signing] = probes[index]
      if (kind !== 'signature' || signing.failure) continue
      const { key, secret } = options
      assert.ok((await verify(signing.signed, { key, secret, allow: ['legacy', 'broken'] })).coversDocument)
    }
  })

  onRuntime(`docs/runtimes.md says what ${runtime.name} has`, async () => {
    const { fixtures, probes } = await measured()
    const cell = (outcomes) => [...new Set(outcomes.map(({ failure }) => (failure ? 'no' : 'yes')))].join('/')
    const lines = fixtures.probes.map(({ family, variant }, index) => `${family}, ${variant}: ${cell(probes[index])}`)
    assert.equal(lines.sort(), documented(runtime))
  })
}

needs(
  test,
  ...HOST,
  CHROMIUM,
)("Chromium's own DOM is canonicalized as xmllint does", async () => {
  const { fixtures, folder } = await host()
  const dom = `new DOMParser().parseFromString(${JSON.stringify(fixtures.document)}, 'application/xml')`
  const all = `${JSON.stringify(Object.keys(fixtures.canonical))}.map((algorithm) =>
    new TextDecoder().decode(canonicalize(${dom}, { algorithm })))`
  const forms = await inChromium((page) => evaluate(page, folder, "import { canonicalize } from '@xmlseal/c14n'", all))
  assert.equal(forms, Object.values(fixtures.canonical))
})

needs(
  test,
  ...HOST,
  CHROMIUM,
)("Chromium's own DOM is verified, explained and signed", async () => {
  const { fixtures, folder } = await host()
  // This runs in the page.
  async function useDom({ signed, rsa }, { explain, sign, verify }) {
    const parse = (text) => new DOMParser().parseFromString(text, 'application/xml')
    const options = { key: rsa.certificate }
    const codeOf = (promise) =>
      promise.then(
        () => 'accepted',
        ({ code }) => code,
      )
    const changed = parse(signed.rsa)
    changed.documentElement.setAttribute('added', '')
    const changedLater = parse(signed.rsa)
    const pending = verify(changedLater, options)
    changedLater.documentElement.remove()

    // None of these nodes has a declaration for its namespace.
    const made = document.implementation.createDocument('urn:a', 'a:order')
    const item = made.documentElement.appendChild(made.createElementNS('urn:b', 'item'))
    item.setAttributeNS('urn:c', 'c:unit', 'cup\t')
    item.appendChild(made.createElementNS(null, 'note')).append('one\r\ntwo')
    return {
      outcomes: [
        (await pending).coversDocument,
        await codeOf(verify(changed, options)),
        await codeOf(verify(parse(signed.rsa.replace(/^(<\?xml.*?\?>)?/, '$1<!DOCTYPE a>')), options)),
        (await explain(parse(signed.rsa))).signatures[0].status,
      ],
      made: await sign(made, { key: rsa.key }),
    }
  }
  const call = `(${useDom})(${JSON.stringify({ signed: fixtures.signed, rsa: fixtures.rsa })}, core)`
  const { outcomes, made } = await inChromium((page) =>
    evaluate(page, folder, "import * as core from '@xmlseal/dsig-core'", call),
  )
  assert.equal(outcomes, [true, 'ERR_DIGEST_MISMATCH', 'ERR_NOT_ALLOWED', 'matches'])
  assert.is(xmlsecVerify(made, { key: fixtures.rsa.key }), 'valid')
  const [item] = (await verify(made, { key: fixtures.rsa.certificate })).references[0].element.children
  const [note] = item.children
  assert.equal(
    [item.namespaceURI, item.getAttribute('unit', 'urn:c'), note.namespaceURI, note.textContent],
    ['urn:b', 'cup\t', '', 'one\r\ntwo'],
  )
})

needs(
  test,
  ...HOST,
  CHROMIUM,
)('outside a secure context, HMAC works and RSA says what is missing', async () => {
  const { fixtures, folder } = await host()
  const both = `Promise.all([
    sign('<a/>', { secret: 'x'.repeat(32) }),
    sign('<a/>', { key: ${JSON.stringify(fixtures.rsa.key)} }).catch(({ code, message }) => code + message),
  ])`
  const [signed, refusal] = await inChromium(async (page) => {
    const blank = await page.context().browser().newPage()
    assert.is(await blank.evaluate('isSecureContext'), false)
    return evaluate(blank, folder, "import { sign } from '@xmlseal/dsig-core'", both)
  })
  assert.is(xmlsecVerify(signed, { secret: 'x'.repeat(32) }), 'valid')
  assert.match(refusal, /^ERR_UNSUPPORTED.*Chrome.*secure context/)
})

test.run()
