// The ways in which a project that has installed the packages may run them.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run, temporaryFolder } from '@xmlseal/test-support'
import { buildSync } from 'esbuild'
import * as assert from 'uvu/assert'
import { succeed } from './outside.js'

const MODULES = { core: 'dsig-core', sync: 'dsig-core/sync', c14n: 'c14n', xml: 'xml-nodeset', xslt: 'xslt' }
const ALL_HOLD = Array(8).fill(true)

export const BUNDLES = [
  { platform: 'node', format: 'esm' },
  { platform: 'node', format: 'cjs', minify: true },
  { platform: 'browser', format: 'esm' },
  // With conditions of its own, esbuild leaves out `module`, and asks for the packages exactly as Jest's jsdom does.
  { platform: 'browser', format: 'iife', conditions: ['worker'] },
  { platform: 'neutral', format: 'esm', conditions: ['workerd'], mainFields: ['main'] },
]

/** The start of a program, after which `run()` gives a promise of the user program's results. */
function program(project, folder, syntax, hasSync) {
  mkdirSync(folder, { recursive: true })
  cpSync(new URL('user-program.cjs', import.meta.url), join(folder, 'user-program.cjs'))
  const [key, certificate] = ['key.pem', 'cert.pem'].map((name) => readFileSync(join(project, name), 'utf8'))
  const exporting = ['pkcs12', '-export', '-inkey', 'key.pem', '-in', 'cert.pem', '-passout', 'pass:secret']
  const inputs = { key, certificate, pkcs12: [...run('openssl', exporting, { cwd: project })] }
  const modules = Object.entries(MODULES).filter(([name]) => hasSync || name !== 'sync')
  const load = ([name, path]) =>
    syntax === 'import' ? `import * as ${name} from '@xmlseal/${path}'` : `const ${name} = require('@xmlseal/${path}')`
  return `${modules.map(load).join('\n')}
    ${syntax === 'import' ? "import userProgram from './user-program.cjs'" : "const userProgram = require('./user-program.cjs')"}
    const run = () => userProgram({ ${modules.map(([name]) => name)} }, ${JSON.stringify(inputs)})\n`
}

function writeProgram(project, syntax, hasSync) {
  const file = join(project, 'program', syntax === 'import' ? 'main.mjs' : 'main.cjs')
  const start = program(project, join(project, 'program'), syntax, hasSync)
  writeFileSync(file, `${start}run().then((results) => console.log(JSON.stringify(results)))`)
  return file
}

function assertResults(file, hasSync) {
  const results = JSON.parse(succeed(temporaryFolder(), process.execPath, file))
  assert.equal(results, hasSync ? { sync: ALL_HOLD, async: ALL_HOLD } : { async: ALL_HOLD })
}

export const assertProgram = (project, syntax) => assertResults(writeProgram(project, syntax, true), true)

/** Node runs every bundle, from a folder with no packages. It has all that a browser's bundle needs. */
export function assertBundle(project, syntax, options) {
  const isForNode = options.platform === 'node'
  const outfile = join(temporaryFolder(), options.format === 'esm' ? 'bundle.mjs' : 'bundle.cjs')
  const entryPoints = [writeProgram(project, syntax, isForNode)]
  const { warnings } = buildSync({ ...options, entryPoints, outfile, bundle: true, logLevel: 'silent' })
  assert.equal(warnings, [])
  assert.is(readFileSync(outfile, 'utf8').includes('"node:crypto"'), isForNode)
  assertResults(outfile, isForNode)
}

export function assertJest(project, environment, specifiers) {
  const folder = join(project, `jest-${environment}`)
  const start = program(project, folder, 'require', true)
  const tests = `
    test('the program', async () => expect(await run()).toEqual(${JSON.stringify({ sync: ALL_HOLD, async: ALL_HOLD })}), 60000)
    test.each(${JSON.stringify(specifiers)})('%s', (specifier) => expect(typeof require(specifier)).toBe('object'))`
  writeFileSync(join(folder, 'package.json'), '{}')
  writeFileSync(join(folder, 'user.test.js'), start + tests)
  succeed(folder, join(project, 'node_modules/.bin/jest'), `--env=${environment}`, '--no-watchman', '--no-cache')
}
