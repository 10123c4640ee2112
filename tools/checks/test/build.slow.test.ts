// The manifests and the built packages, as far as they can be checked without packing them.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { generatedFiles } from '../../build/generated-files.js'
import { entriesOf, filesUnder, ROOT, readLibraries, readPackages } from '../src/packages.js'

const read = (file) => readFileSync(file, 'utf8')

/** Runs CommonJS in a new process, against the built packages, and gives the JSON that it prints. */
const evaluate = (code) => JSON.parse(run(process.execPath, ['-e', code], { cwd: ROOT }).toString())

test('each package.json and LICENSE is as `npm run manifests` writes it', () => {
  for (const [file, text] of generatedFiles())
    assert.fixture(read(file), text, `Run \`npm run manifests\`: ${relative(ROOT, file)} is out of date.`)
})

test('the addresses in project.json reach the manifests, and an empty one is left out', () => {
  const project = { repository: 'git+https://example.org/xmlseal.git', homepage: '', bugs: 'https://example.org/bugs' }
  const { repository, bugs, homepage } = JSON.parse(
    generatedFiles(project).get(join(ROOT, 'packages/c14n/package.json')),
  )
  assert.equal(repository, { type: 'git', url: project.repository, directory: 'packages/c14n' })
  assert.equal([bugs, homepage], [project.bugs, undefined])
})

test('what a package loads on the first call exists', () => {
  for (const { folder, xmlseal } of readPackages())
    for (const path of xmlseal?.loadOnFirstCall ?? []) assert.ok(existsSync(join(folder, path)), join(folder, path))
})

test('the build for Node exports what the source does', async () => {
  const specifiers = readLibraries()
    .flatMap(entriesOf)
    .map(({ specifier }) => specifier)
  const kinds = (module) =>
    Object.keys(module)
      .sort()
      .map((name) => `${name}: ${typeof module[name]}`)
  const built = evaluate(`console.log(JSON.stringify(${JSON.stringify(specifiers)}.map(require).map(${kinds})))`)
  for (const [index, specifier] of specifiers.entries()) {
    // In this build, an internal entry has its package's public names too.
    const source = { ...(await import(specifier.replace(/\/internal$/, ''))), ...(await import(specifier)) }
    assert.equal(built[index], kinds(source), specifier)
  }
})

test('every file of the build for Node can be the first to load, and needs no require() of an ES module', () => {
  const files = readLibraries().flatMap(({ folder }) => filesUnder(join(folder, 'dist'), '.cjs'))
  const code = `for (const file of ${JSON.stringify(files.filter((file) => existsSync(`${file}.map`)))}) {
    for (const loaded in require.cache) if (require('path').dirname(loaded) === require('path').dirname(file)) delete require.cache[loaded]
    require(file)
  }`
  assert.is(run(process.execPath, ['--no-experimental-require-module', '-e', code]).length, 0)
})

test('verifying with a pinned key opens few files, and none that only other work needs', () => {
  const loaded = evaluate(`
    const read = (name) => require('fs').readFileSync('docs/examples/' + name)
    require('@xmlseal/dsig-core').verify(read('invoice.signed.xml'), { key: read('cert.pem') })
      .then(() => console.log(JSON.stringify(Object.keys(require.cache))))`)
  assert.ok(loaded.length <= 20, loaded.join('\n'))
  const regions = loaded.flatMap((file) => read(file).match(/^\/\/ .*\.[jt]s$/gm) ?? [])
  assert.ok(regions.includes('// src/verify/verify.ts'))
  assert.equal(
    regions.filter((region) => /^\/\/ src\/(sign|explain)\/|pkijs|asn1js|@noble/.test(region)),
    [],
  )
  assert.equal(
    loaded.filter((file) => /(xpath\/dist\/index|xslt|keyinfo)/.test(relative(ROOT, file))),
    [],
  )
})

test('the declarations name nothing that was stripped from them', () => {
  const files = readLibraries().flatMap(({ folder }) => filesUnder(join(folder, 'dist'), '.d.cts'))
  const args = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--lib',
    'es2022',
    '--types',
    'node',
    ...files,
  ]
  const { status, stdout } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), args, { cwd: ROOT, encoding: 'utf8' })
  assert.is(status, 0, stdout)
})

test('a stack trace leads to the source', () => {
  const code = "try { require('@xmlseal/c14n').canonicalize('<a>') } catch (error) { console.log(error.stack) }"
  const stack = run(process.execPath, ['--enable-source-maps', '-e', code], { cwd: ROOT }).toString()
  const [, file, line] = /at (?:\S+\.)?canonicalize \((.*\.ts):(\d+):/.exec(stack) ?? assert.unreachable(stack)
  assert.match(read(file).split('\n')[line - 1], /\w\(/)
  assert.ok(file.startsWith(join(ROOT, 'packages/c14n/src')), file)
})

test("a package that holds other people's code has their licences", () => {
  const notices = read(join(ROOT, 'packages/xml-nodeset/dist/THIRD-PARTY-NOTICES.txt'))
  assert.equal(notices.match(/^\w+(?= \d+\.\d+\.\d+ \()/gm), ['saxes', 'xmlchars'])
})

test.run()
