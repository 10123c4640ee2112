import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { FLAG_WORDING } from '../../src/text/flag-wording.js'

test('each rewording still fits a message of the libraries', () => {
  const source = readdirSync(join(ROOT, 'packages'))
    .filter((name) => name !== 'cli')
    .map((name) => join(ROOT, 'packages', name, 'src'))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.ts'))
    .map((path) => readFileSync(path, 'utf8'))
    .join('\n')
  const unused = FLAG_WORDING.map(([pattern]) => pattern).filter((pattern) => source.search(pattern) < 0)
  assert.equal(unused.map(String), [])
})

test.run()
