import { pathToFileURL } from 'node:url'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { entriesOf, ROOT, readManifest, readPackages } from '../src/packages.js'
import { assertImportAndRequire, assertMainJob, assertTypes, projectWith, snapshot } from './outside.js'

const packages = readPackages()
const specifiers = ['xmlseal', ...packages.flatMap(entriesOf).map(({ specifier }) => specifier.slice('@'.length))]

test("the root lists exactly the packages' third-party dependencies", () => {
  const all = packages.flatMap(({ dependencies = {} }) => Object.entries(dependencies))
  const thirdParty = Object.fromEntries(all.filter(([name]) => !name.startsWith('@xmlseal/')))
  assert.equal(readManifest(ROOT).dependencies, thirdParty)
})

let project: string
test('npm install git+file://... gives the command and the library', () => {
  project = projectWith(`git+${pathToFileURL(snapshot())}`)
  assertMainJob(project, 'xmlseal')
})
test('each package is a subpath that can be imported and required', () => assertImportAndRequire(project, specifiers))
test('each subpath has its types', () => assertTypes(project, specifiers))

test.run()
