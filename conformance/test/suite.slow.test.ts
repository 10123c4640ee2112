// The suite itself: that it notices wrong answers, and that other implementations run through it.
import { spawnSync } from 'node:child_process'
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT, temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { adapterChecks } from '../src/adapter-checks.js'
import { runChecks } from '../src/check.js'
import { packageChecks } from '../src/package-checks.js'
import { OWN_VECTORS, Vectors } from '../src/vectors.js'

const passedBy = async (adapter) =>
  (await runChecks(adapterChecks(new Vectors(OWN_VECTORS), adapter)))
    .filter(({ failure }) => !failure)
    .map(({ id }) => id)

function conformance(args, vectors = OWN_VECTORS) {
  const node = [
    '--conditions=@xmlseal/source',
    '--import',
    './tools/test-runner/from-source.js',
    'conformance/src/main.ts',
  ]
  const env = { ...process.env, XMLSEAL_VECTORS: vectors }
  return spawnSync(process.execPath, [...node, ...args], { cwd: ROOT, env, encoding: 'utf8' })
}

test('accepting everything passes nothing', async () => assert.equal(await passedBy({ verify: () => true }), []))

test('refusing everything passes only the invalid signatures', async () =>
  assert.equal(await passedBy({ verify: () => false }), ['own/altered-content', 'own/altered-signed-info']))

test('an exception is no verdict, and the input is not its canonical form', async () => {
  const fail = () => Promise.reject(new Error(''))
  assert.equal(await passedBy({ verify: fail, isWellFormed: fail, canonicalize: ({ xml }) => xml }), [])
})

test('a changed expectation fails in the packages that it concerns', async () => {
  const folder = temporaryFolder()
  cpSync(OWN_VECTORS, folder, { recursive: true })
  writeFileSync(join(folder, 'files/detached.digested-1.txt'), 'other')
  writeFileSync(join(folder, 'files/detached.signed.txt'), 'other')
  const failed = (await runChecks(packageChecks(new Vectors(folder)))).filter(({ failure }) => failure)
  assert.equal(failed.flatMap(({ packages }) => packages).sort(), ['c14n', 'digest', 'transforms'])
})

for (const [name, passes, fails] of [
  ['xml-crypto', 'own/enveloped', 'own/filters'],
  ['xmldsigjs', 'own/enveloping', 'own/filters'],
])
  test(`${name} runs through its adapter`, () => {
    const { status, stdout } = conformance(['--adapter', `conformance/adapters/${name}.js`])
    assert.is(status, 1)
    assert.match(stdout, /^own-signatures +\d\/8$/m)
    assert.match(stdout, `FAIL signature cases: ${fails}:`)
    assert.not.match(stdout, `FAIL signature cases: ${passes}:`)
  })

test('the command prints a table of package by set', () => {
  const { status, stdout } = conformance(['--only', 'own-c14n'])
  assert.is(status, 0)
  assert.match(stdout, /^ +c14n +xpath\nown-c14n +7\/7 +4\/4$/m)
  assert.match(stdout, /\n\d+ passed, 0 failed\n$/)
})

test('vectors that were asked for and are missing are an error', () => {
  const { status, stderr } = conformance([], temporaryFolder())
  assert.is(status, 2)
  assert.match(stderr, /npm run conformance -- fetch/)
})

test.run()
