import { join } from 'node:path'
import { needs, ROOT, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'

const PACKAGE = join(ROOT, 'packages/digest')

for (const [condition, file] of Object.entries({ workerd: 'web', browser: 'web', node: 'mixed' })) {
  const node = (...args) =>
    run(process.execPath, ['-C', condition, '-C', '@xmlseal/source', ...args], { cwd: PACKAGE }).toString()

  test(`the condition ${condition} selects the ${file} platform`, () => {
    const resolved = node('--input-type=module', '-e', "console.log(import.meta.resolve('#platform'))")
    assert.match(resolved, `platform-${file}.ts`)
  })

  if (condition === 'workerd') {
    needs(test, 'openssl')(`the ${file} platform passes the same tests`, () => {
      assert.match(
        node('--import', '../../tools/test-runner/from-source.js', 'test/digest.test.ts'),
        /Total: +([1-9]\d*)\b[\s\S]*Passed: +\1\b/,
      )
    })
  }
}

test('Bun and Deno get another implementation of a hash that node:crypto lacks, and Node does not', () => {
  const md5Under = (runtime) => {
    const code = `
      import crypto from 'node:crypto'
      import { syncBuiltinESMExports } from 'node:module'
      process.versions.${runtime} ??= '1.0.0'
      crypto.createHash = crypto.hash = () => { throw new Error('unsupported') }
      syncBuiltinESMExports()
      const { digest, MD5 } = await import('@xmlseal/digest')
      console.log(await digest(MD5, Buffer.from('abc')).then((value) => Buffer.from(value).toString('hex'), ({ code }) => code))`
    const fromSource = ['-C', '@xmlseal/source', '--import', './tools/test-runner/from-source.js']
    return run(process.execPath, [...fromSource, '--input-type=module', '-e', code], { cwd: ROOT })
      .toString()
      .trim()
  }
  // The value is from RFC 1321, appendix A.5.
  for (const runtime of ['bun', 'deno']) assert.is(md5Under(runtime), '900150983cd24fb0d6963f7d28e17f72')
  assert.is(md5Under('node'), 'ERR_UNSUPPORTED')
})

test.run()
