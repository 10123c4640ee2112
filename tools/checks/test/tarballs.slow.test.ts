import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { needs, temporaryFolder } from '@xmlseal/test-support'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { entriesOf, ROOT, readLibraries, readPackages } from '../src/packages.js'
import { assertImportAndRequire, assertMainJob, assertTypes, projectWith, runModule, succeed } from './outside.js'
import { assertBundle, assertJest, assertProgram, BUNDLES } from './user-setups.js'

const withOpenssl = needs(test, 'openssl')
const packages = readPackages()
const specifiers = packages.flatMap(entriesOf).map(({ specifier }) => specifier)
const packed = temporaryFolder()
const tarballOf = ({ folder }) => join(packed, `xmlseal-${basename(folder)}.tgz`)

succeed(ROOT, 'npm', 'run', '-s', 'pack', '--', packed)

for (const owner of packages) {
  test(`${owner.name} is packed with its README, licence and changelog, and without its tests`, () => {
    const files = succeed(packed, 'tar', '-tzf', tarballOf(owner))
    assert.match(files, /^package\/README.md$/m, 'no README.md')
    assert.match(files, /^package\/LICENSE$/m, 'no LICENSE')
    if (owner.version !== '0.0.0') assert.match(files, /^package\/CHANGELOG.md$/m, 'no CHANGELOG.md')
    assert.not.match(files, /^package\/test\//m)
  })

  test(`${owner.name} depends on the other packages at their exact version`, () => {
    const { dependencies = {} } = JSON.parse(succeed(packed, 'tar', '-xzOf', tarballOf(owner), 'package/package.json'))
    const own = packages.filter(({ name }) => name in dependencies)
    assert.equal(
      own.map(({ name }) => dependencies[name]),
      own.map(({ version }) => version),
    )
  })

  test(`publint has nothing against ${owner.name}`, async () => {
    const tarball = new Uint8Array(readFileSync(tarballOf(owner))).buffer
    const { messages, pkg } = await publint({ pack: { tarball }, level: 'suggestion' })
    assert.equal(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    )
  })
}

for (const owner of readLibraries())
  test(`attw has nothing against ${owner.name}`, () => {
    const attw = join(ROOT, 'tools/checks/node_modules/.bin/attw')
    const report = succeed(packed, attw, tarballOf(owner), '--profile', 'strict', '--no-definitely-typed')
    assert.not.match(report, /does not contain types/)
  })

test('c14n installs alone, with no crypto and no ASN.1', () => {
  const project = projectWith(...packages.filter(({ name }) => /\/(c14n|xml-nodeset)$/.test(name)).map(tarballOf))
  const installed = (folder) => readdirSync(join(project, 'node_modules', folder)).filter((name) => name[0] !== '.')
  assert.equal([...installed(''), ...installed('@xmlseal')], ['@xmlseal', 'saxes', 'xmlchars', 'c14n', 'xml-nodeset'])
  const code = `import { canonicalize } from '@xmlseal/c14n'\nprocess.stdout.write(canonicalize("<a y='2' x='1'/>"))`
  assert.is(runModule(project, code), '<a x="1" y="2"></a>')
})

let project: string
test('everything installs together', () => {
  project = projectWith(...packages.map(tarballOf), 'jest@30.5.2', 'jest-environment-jsdom@30.5.2')
  for (const { name } of packages) assert.ok(existsSync(join(project, 'node_modules', name)), name)
})
test('the installed command and library sign and verify', () => assertMainJob(project, '@xmlseal/dsig-core'))
test('every entry can be imported and required', () => assertImportAndRequire(project, specifiers))
test('the declarations hold without skipLibCheck', () => assertTypes(project, specifiers))

for (const environment of ['node', 'jsdom'])
  withOpenssl(`Jest's ${environment} environment needs no configuration`, () =>
    assertJest(project, environment, specifiers),
  )
withOpenssl('a CommonJS program works', () => assertProgram(project, 'require'))
withOpenssl('an ES module works', () => assertProgram(project, 'import'))
for (const syntax of ['import', 'require'])
  for (const options of BUNDLES)
    withOpenssl(`a program that uses ${syntax} can be bundled with ${JSON.stringify(options)}`, () =>
      assertBundle(project, syntax, options),
    )

test.run()
