// Every js block of the manual runs against the built packages, and every relative link leads somewhere.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { dirname, join, posix, relative } from 'node:path'
import { temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { layOut } from '../../setup/layout.js'
import { anchors, codeBlocks, relativeLinks } from '../src/markdown.js'
import { filesUnder, ROOT, readPackages } from '../src/packages.js'

const read = (file) => readFileSync(file, 'utf8')
const readmes = [ROOT, ...readPackages().map(({ folder }) => folder)].map((folder) => join(folder, 'README.md'))

/** A folder from which `xmlseal` resolves as it does once installed, then the integrations' and the root's modules. */
function resolvingFolder() {
  let folder = temporaryFolder()
  for (const modules of [join(ROOT, 'node_modules'), join(ROOT, 'tools/integration/node_modules')].filter(existsSync)) {
    symlinkSync(modules, join(folder, 'node_modules'), 'junction')
    folder = join(folder, 'inner')
    mkdirSync(folder)
  }
  layOut(join(folder, 'node_modules/xmlseal/dist'))
  cpSync(join(ROOT, 'package.json'), join(folder, 'node_modules/xmlseal/package.json'))
  return folder
}
const base = resolvingFolder()

function runExample(code) {
  const folder = mkdtempSync(join(base, 'example-'))
  for (const place of ['.', 'docs/examples'])
    cpSync(join(ROOT, 'docs/examples'), join(folder, place), { recursive: true })
  writeFileSync(join(folder, 'example.mjs'), code)
  return spawnSync(process.execPath, ['example.mjs'], { cwd: folder, encoding: 'utf8', timeout: 120_000 })
}

function brokenLinks(page) {
  return relativeLinks(read(page)).filter((link) => {
    const [path, fragment] = link.split('#').map(decodeURIComponent)
    const target = path ? join(dirname(page), path) : page
    return !existsSync(target) || (fragment && target.endsWith('.md') && !anchors(read(target)).includes(fragment))
  })
}

for (const page of [
  ...readmes,
  ...['SECURITY.md', 'CONTRIBUTING.md'].map((name) => join(ROOT, name)),
  ...filesUnder(join(ROOT, 'docs'), '.md'),
]) {
  const name = relative(ROOT, page)
  test(`${name} is there, and its links resolve`, () => assert.equal(brokenLinks(page), []))
  for (const { language, code, line } of existsSync(page) ? codeBlocks(read(page)) : [])
    if (language === 'js' || language === 'javascript')
      test(`the example at ${name}:${line} runs`, () => {
        const { status, stderr, error } = runExample(code)
        assert.ok(status === 0, error?.message ?? stderr)
      })
}

const linksOutOfFolder = (text) => relativeLinks(text).filter((link) => /^(\.\.|\/)/.test(posix.normalize(link)))

for (const { name, folder } of readPackages())
  test(`the README of ${name} has no link out of the package`, () =>
    assert.equal(linksOutOfFolder(read(join(folder, 'README.md'))), []))

test('a link out of a package is noticed', () =>
  assert.equal(linksOutOfFolder('[a](src/a.ts) [b](#b) [c](src/../../c.md) [d](/docs)'), ['src/../../c.md', '/docs']))

test('the manual does not mention the /internal subpaths of packages', () => {
  for (const page of [...readmes, ...filesUnder(join(ROOT, 'docs'), '.md')])
    if (!page.endsWith('architecture.md')) assert.not.match(read(page), /xmlseal\/[\w-]+\/internal/, page)
})

test('a failing example and a broken link are noticed', () => {
  const page = join(temporaryFolder(), 'page.md')
  const block =
    "- item\n\n  ```js\n  import { verify } from 'xmlseal'\n  await verify('<a/>', { secret: '[a](b)' })\n  ```\n"
  writeFileSync(
    page,
    `# The \`verify\` call\n${block}[a](#the-verify-call) [b](page.md#other) [c](gone.md) \`[d](e)\`\n`,
  )
  assert.equal(brokenLinks(page), ['page.md#other', 'gone.md'])
  const { status, stderr } = runExample(codeBlocks(read(page))[0].code)
  assert.is(status, 1)
  assert.match(stderr, /code: 'ERR_(?!MODULE)/)
})

test.run()
