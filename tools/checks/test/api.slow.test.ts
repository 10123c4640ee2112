import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { apiListing, LISTINGS, listingFile } from '../src/api.js'
import { REFERENCE, referenceFile, referenceIndex, referencePage, undocumentedNames } from '../src/api-reference.js'
import { readLibraries } from '../src/packages.js'
import { readPublicApi } from '../src/public-api.js'

const REMEDY = 'The public API has changed. If that is meant, run `npm run api` and commit the result.'
const STALE = 'The API reference is out of date. Run `npm run api` and commit the result.'

test('each library has a listing', () =>
  assert.equal(
    readdirSync(LISTINGS).sort(),
    readLibraries()
      .map((owner) => basename(listingFile(owner)))
      .sort(),
    REMEDY,
  ))

test('the reference has a page for each library, and a current index', () => {
  const pages = readLibraries().map((owner) => basename(referenceFile(owner)))
  assert.equal(readdirSync(REFERENCE).sort(), ['README.md', ...pages].sort(), STALE)
  assert.fixture(readFileSync(join(REFERENCE, 'README.md'), 'utf8'), referenceIndex(readLibraries()), STALE)
})

for (const owner of readLibraries())
  test(`the API of ${owner.name} is the listed one, and its reference is current`, () => {
    const api = readPublicApi(owner)
    assert.fixture(apiListing(api), readFileSync(listingFile(owner), 'utf8'), REMEDY)
    assert.fixture(referencePage(owner, api), readFileSync(referenceFile(owner), 'utf8'), STALE)
  })

function apiWith(declarations) {
  const folder = temporaryFolder()
  mkdirSync(join(folder, 'dist'))
  writeFileSync(join(folder, 'dist/index.mjs'), 'export function f() {}')
  writeFileSync(
    join(folder, 'dist/index.d.ts'),
    "import type { A } from './a.js'\nexport declare function f(a: A): void",
  )
  writeFileSync(join(folder, 'dist/a.d.ts'), `export interface A { b: B }\n${declarations}`)
  return readPublicApi({
    name: 'p',
    folder,
    exports: { '.': { types: './dist/index.d.ts', default: './dist/index.mjs' }, './internal': './dist/missing.js' },
  })
}
const listingWith = (declarations) => apiListing(apiWith(declarations))

test('a type that is only reached counts; comments, private members and what nothing reaches do not', () => {
  const listing = listingWith('declare class B { size: number }')
  assert.is.not(listingWith('declare class B { size: string }'), listing)
  assert.is(listingWith('/** New. */ declare class B { size: number; private cache }\nexport type C = 1'), listing)
})

test('the reference has comments, examples and public members, and nothing private or internal', () => {
  const comment = '/**\n * A box. See {@link f}.\n *\n * @example\n * new B()\n */'
  const members = '  /** Hidden. */\n  private cache\n  /** In bytes. */\n  size: number'
  const api = apiWith(`${comment}\ndeclare class B {\n${members}\n}`)
  const page = referencePage({ name: 'p', description: 'P' }, api)
  assert.match(page, '### `f`\n\n```ts\nfunction f(a: A): void\n```')
  assert.match(
    page,
    'class B {\n  /** In bytes. */\n  size: number\n}\n```\n\nA box. See `f`.\n\nExample:\n\n```ts\nnew B()\n```',
  )
  assert.not.match(page, /Hidden|cache|internal/)
  assert.equal(undocumentedNames(api), ['f'])
})

test.run()
