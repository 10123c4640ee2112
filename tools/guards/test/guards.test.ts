// The table of guards keeps up with the source and with the tests.
import { readFileSync } from 'node:fs'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { GUARDS } from '../src/guards.ts'
import { editedSources, TEST_FILES, whyMissed } from '../src/mutate.ts'

test('every edit still applies, at one place', () => {
  for (const { name, edits } of GUARDS) assert.ok(editedSources(edits).size > 0, name)
  assert.throws(() => editedSources([['dsig-core/verify/verify', 'no such code', '']]), /0 times/)
})

test('every test of a rule has a guard, and every guard names one test at a time', () => {
  const source = TEST_FILES.map((file) => readFileSync(file, 'utf8')).join('')
  const names = [...source.matchAll(/^(?:test|peerTest)\((['"])(rule .*?)\1,/gm)].map((match) => match[2])
  const named = GUARDS.flatMap(({ tests }) => tests)
  for (const start of named) assert.is(names.filter((name) => name.startsWith(start)).length, 1, start)
  for (const name of names)
    assert.ok(
      named.some((start) => name.startsWith(start)),
      name,
    )
  assert.is(new Set(names.map((name) => name.split(':')[0])).size, 12)
})

test('a guard is caught only by a test that fails for it', async () => {
  const [guard] = GUARDS
  assert.match(await whyMissed({ ...guard, tests: [...guard.tests, 'rule 6: a MAC'] }), '"rule 6: a MAC" still passes')
})

test.run()
