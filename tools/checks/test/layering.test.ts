import { spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ROOT, temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { layeringFaults } from '../src/layering.js'

const source = (name) => ({ '@xmlseal/source': `./src/${name}.ts`, default: `./dist/${name}.js` })
const manifest = (name, more = {}) =>
  JSON.stringify({ name: `@xmlseal/${name}`, exports: { '.': source('index') }, ...more })
const USES_PARSER = "import { parse } from '@xmlseal/xml-nodeset'\n"
const dependencies = { '@xmlseal/xml-nodeset': 'workspace:^' }

function workspace(changes) {
  const root = temporaryFolder()
  const files = {
    'xml-nodeset/package.json': manifest('xml-nodeset'),
    'xml-nodeset/src/index.ts': 'export const parse = 1',
    'c14n/package.json': manifest('c14n', { dependencies }),
    'c14n/src/index.ts': USES_PARSER,
    ...changes,
  }
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, 'packages', name)), { recursive: true })
    writeFileSync(join(root, 'packages', name), text)
  }
  return root
}
const faults = async (changes) => (await layeringFaults(workspace(changes))).join('\n')

test('this workspace keeps to its layers', async () => assert.equal(await layeringFaults(ROOT), []))

for (const [code, expected] of [
  ["import { select } from '@xmlseal/xpath'", 'imports @xmlseal/xpath, which the layers do not allow'],
  ["import type {\n  A,\n  B,\n} from '@xmlseal/keys'", 'imports @xmlseal/keys, which the layers do not allow'],
  ["export * from '@xmlseal/dsig-core'", 'imports @xmlseal/dsig-core, which the layers do not allow'],
  ["const later = () => import('pkijs')", 'imports pkijs, which the layers do not allow'],
  ["import '@xmlseal/xml-nodeset/src/tape.js'", 'imports @xmlseal/xml-nodeset/src/tape.js, which is no public entry'],
  ["import '../../xml-nodeset/src/index.js'", 'imports ../../xml-nodeset/src/index.js, which is outside its src/'],
  ["import { readFile } from 'node:fs'", 'uses node:fs, which only Node has'],
  ["import { readFile } from 'fs'", 'uses fs, which only Node has'],
  ["export const bytes = Buffer.from('a')", 'uses Buffer, which only Node has'],
  ['export const { argv } = process', 'uses process, which only Node has'],
])
  test(`finds: ${expected}`, async () =>
    assert.is(await faults({ 'c14n/src/index.ts': USES_PARSER + code }), `packages/c14n/src/index.ts: ${expected}`))

test('comments, strings, properties and local names are no use of Node', async () => {
  const code =
    "/**\n * import 'node:fs'\n */\n// import('pkijs')\nexport const a = (process) => [process.Buffer, 'Buffer']"
  assert.is(await faults({ 'c14n/src/index.ts': USES_PARSER + code }), '')
})

test('dependencies are declared if and only if they are used', async () => {
  assert.match(await faults({ 'c14n/src/index.ts': '' }), /declares @xmlseal\/xml-nodeset, which src\/ does not import/)
  assert.match(await faults({ 'c14n/package.json': manifest('c14n') }), /which package.json does not declare/)
})

test('a new package needs a layer', async () =>
  assert.match(
    await faults({ 'extra/package.json': manifest('extra'), 'extra/src/index.ts': '' }),
    /@xmlseal\/extra has no layer/,
  ))

test('Node is allowed behind a /node subpath until the main entry reaches it', async () => {
  const exports = { '.': source('index'), './node': source('node') }
  const files = {
    'c14n/package.json': manifest('c14n', { dependencies, exports }),
    'c14n/src/node.ts': "export * from './files.js'",
    'c14n/src/files.ts': "import 'node:fs'",
  }
  assert.is(await faults(files), '')
  assert.match(await faults({ ...files, 'c14n/src/index.ts': `${USES_PARSER}import './files.js'` }), /uses node:fs/)
})

test('only the platform packages may choose Node by a condition', async () => {
  const files = (name) => ({
    [`${name}/package.json`]: manifest(name, { imports: { '#platform': { node: source('a'), default: source('b') } } }),
    [`${name}/src/index.ts`]: "import '#platform'",
    [`${name}/src/a.ts`]: "import 'node:crypto'",
    [`${name}/src/b.ts`]: '',
  })
  assert.is(await faults(files('digest')), '')
  assert.match(await faults({ ...files('digest'), 'digest/src/b.ts': "import './a.js'" }), /uses node:crypto/)
  assert.match(await faults(files('xpath')), /uses node:crypto/)
})

test('a circle of imports is found, also one of types or of imports on demand', async () => {
  const files = (last) => ({
    'c14n/src/index.ts': `${USES_PARSER}import './a.js'\nimport './b/b.js'`,
    'c14n/src/a.ts': "export * from './b/b.js'",
    'c14n/src/b/b.ts': last,
  })
  assert.is(await faults(files('')), '')
  for (const code of ["import '../a.js'", "import type { A } from '../a.js'", "type A = typeof import('../a.js')"])
    assert.is(
      await faults(files(code)),
      'packages/c14n/src/a.ts: is in a circle: it imports src/b/b.ts, which imports src/a.ts',
    )
})

test('a crowded folder is found, among sources and among tests', async () => {
  const files = (folder, length) => Object.fromEntries(Array.from({ length }, (_, n) => [`c14n/${folder}/${n}.ts`, '']))
  assert.is(await faults({ ...files('src/a', 24), ...files('src/b', 24) }), '')
  assert.match(await faults(files('src/a', 25)), 'packages/c14n/src/a: holds 25 files')
  assert.match(await faults(files('test', 25)), 'packages/c14n/test: holds 25 files')
})

test('an /internal subpath needs an exact version, and is closed to xades', async () => {
  const exports = { '.': source('index'), './internal': source('index') }
  const files = (name, range) => ({
    'xml-nodeset/package.json': manifest('xml-nodeset', { exports }),
    [`${name}/package.json`]: manifest(name, { dependencies: { '@xmlseal/xml-nodeset': range } }),
    [`${name}/src/index.ts`]: "import '@xmlseal/xml-nodeset/internal'",
  })
  assert.is(await faults(files('xpath', 'workspace:*')), '')
  assert.match(await faults(files('xpath', 'workspace:^')), 'needs an exact version')
  assert.match(await faults(files('xades', 'workspace:*')), 'may use only the public API')
})

test("the build's step exits with 1 on a fault, and with 0 without", () => {
  const check = (changes) =>
    spawnSync(
      process.execPath,
      ['--import', './tools/test-runner/from-source.js', 'tools/checks/src/check-layers.ts', workspace(changes)],
      {
        cwd: ROOT,
      },
    )
  assert.is(check({}).status, 0)
  const { status, stderr } = check({ 'xml-nodeset/src/index.ts': "import '@xmlseal/c14n'" })
  assert.is(status, 1)
  assert.match(stderr.toString(), /xml-nodeset\/src\/index.ts: imports @xmlseal\/c14n/)
})

test.run()
