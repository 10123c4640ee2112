// The README's way to install, and the manual's examples after it.
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { isInGitInstall } from '../../build/manifest.js'
import { codeBlocks } from '../src/markdown.js'
import { entriesOf, filesUnder, ROOT, readManifest, readPackages } from '../src/packages.js'
import { assertImportAndRequire, assertMainJob, assertTypes, snapshot, succeed } from './outside.js'

const packages = readPackages().filter(isInGitInstall)
const scoped = packages.flatMap(entriesOf).map(({ specifier }) => specifier)
const specifiers = ['xmlseal', ...scoped, ...scoped.map((specifier) => specifier.slice('@'.length))]
const read = (file) => readFileSync(file, 'utf8')
const repository = `git+${pathToFileURL(snapshot())}`
const project = temporaryFolder()

test("the root lists exactly the packages' third-party dependencies", () => {
  const all = packages.flatMap(({ dependencies = {} }) => Object.entries(dependencies))
  const thirdParty = Object.fromEntries(all.filter(([name]) => !name.startsWith('@xmlseal/')))
  assert.equal(readManifest(ROOT).dependencies, thirdParty)
})

test("the README's command, in an empty folder, gives the command and the library under both names", () => {
  const [command] = /^npm install git\+file:\S+$/m.exec(read(join(ROOT, 'README.md')))
  succeed(project, 'sh', '-c', command.replace(/git\+file:\S+/, repository))
  for (const place of ['.', 'docs/examples'])
    cpSync(join(ROOT, 'docs/examples'), join(project, place), { recursive: true })
  assertMainJob(project, 'xmlseal')
  assertMainJob(project, '@xmlseal/dsig-core')
})

test("the manual's examples that import only xmlseal and Node then run as printed", () => {
  const readmes = [ROOT, ...packages.map(({ folder }) => folder)].map((folder) => join(folder, 'README.md'))
  const blocks = [...readmes, ...filesUnder(join(ROOT, 'docs'), '.md')].flatMap((page) => codeBlocks(read(page)))
  const importsOthers = /(from |import\(|require\()'(?!node:|xmlseal|@xmlseal\/(?!xml-crypto-compat))/
  const examples = blocks.filter(({ language, code }) => language === 'js' && !importsOthers.test(code))
  assert.ok(examples.length > 20)
  for (const { code } of examples) {
    const folder = mkdtempSync(join(project, 'example-'))
    for (const place of ['.', 'docs/examples'])
      cpSync(join(ROOT, 'docs/examples'), join(folder, place), { recursive: true })
    writeFileSync(join(folder, 'example.mjs'), code)
    succeed(folder, process.execPath, 'example.mjs')
  }
})

test('each entry can be imported and required, under both names', () => assertImportAndRequire(project, specifiers))
test('each entry has its types, under both names', () => assertTypes(project, specifiers))

test('the lockfile gives the same again', () => {
  succeed(project, 'npm', 'ci')
  assertMainJob(project, '@xmlseal/dsig-core')
})

test('-g --install-links gives a global command', () => {
  const prefix = temporaryFolder()
  succeed(prefix, 'npm', 'install', '-g', '--install-links', '--prefix', prefix, repository)
  const output = succeed(project, join(prefix, 'bin/xmlseal'), 'verify', 'invoice.signed.xml', '--key', 'cert.pem')
  assert.match(output, 'valid')
})

test.run()
