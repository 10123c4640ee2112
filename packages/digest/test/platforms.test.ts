import { join } from 'node:path'
import { needs, ROOT, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const PACKAGE = join(ROOT, 'packages/digest')

for (const [condition, file] of Object.entries({ workerd: 'web', browser: 'web', bun: 'mixed', deno: 'mixed' })) {
  const node = (...args) =>
    run(process.execPath, ['-C', condition, '-C', '@xmlseal/source', ...args], { cwd: PACKAGE }).toString()

  test(`the condition ${condition} selects the ${file} platform`, () => {
    const resolved = node('--input-type=module', '-e', "console.log(import.meta.resolve('#platform'))")
    assert.match(resolved, `platform-${file}.ts`)
  })

  if (condition === 'workerd' || condition === 'bun') {
    needs(test, 'openssl')(`the ${file} platform passes the same tests`, () => {
      assert.match(
        node('--import', '../../tools/test-runner/from-source.js', 'test/digest.test.ts'),
        /Total: +([1-9]\d*)\b[\s\S]*Passed: +\1\b/,
      )
    })
  }
}

test.run()
