// What a newcomer and a maintainer do in a clone that nothing has been installed in.
import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { readPackages } from '../src/packages.js'
import { attempt, snapshot, succeed, tool } from './outside.js'

const clone = snapshot()
const examples = join(clone, 'docs/examples')
const xmlseal = (cwd, ...args) => attempt(cwd, 'npm', 'run', '-s', 'xmlseal', '--', ...args)
const VERIFY = ['verify', 'docs/examples/invoice.signed.xml', '--key', 'docs/examples/cert.pem']

test('the first command sets up once, off the standard streams, in the folder where the user stands', () => {
  const sign = 'npm run -s xmlseal -- sign - --key key.pem < invoice.xml'
  const { status, stdout, stderr } = attempt(
    examples,
    'sh',
    '-c',
    `${sign} | npm run -s xmlseal -- verify - --key cert.pem --json`,
  )
  assert.is(stderr, 'xmlseal: installing dependencies\nxmlseal: building\n')
  assert.is(status, 0)
  assert.type(JSON.parse(stdout), 'object')
  assert.is(succeed(clone, 'git', 'status', '--short'), '')
})

test("the next one sets nothing up, and its exit status is the command's", () => {
  const { status, stderr } = xmlseal(clone, ...VERIFY)
  assert.equal([status, stderr], [0, ''])
  assert.is(xmlseal(examples, 'verify', 'invoice.xml', '--key', 'cert.pem').status, 1)
  assert.is(xmlseal(clone, 'verify', 'invoice.xml', '--key', 'cert.pem').status, 2)
})

test('a removed dist is built again', () => {
  rmSync(join(clone, 'packages/cli/dist'), { recursive: true })
  const { status, stderr } = xmlseal(clone, ...VERIFY)
  assert.equal([status, stderr], [0, 'xmlseal: building\n'])
})

test('an import against the layers fails the build', () => {
  appendFileSync(join(clone, 'packages/c14n/src/index.ts'), "import '@xmlseal/keys'\n")
  const { status, stdout, stderr } = xmlseal(clone, ...VERIFY)
  assert.equal([status, stdout], [2, ''])
  assert.match(stderr, 'packages/c14n/src/index.ts: imports @xmlseal/keys, which the layers do not allow')
})

test('changeset version moves all packages to one new version', () => {
  const [{ version: before }] = readPackages(clone)
  writeFileSync(join(clone, '.changeset/test.md'), "---\n'@xmlseal/c14n': patch\n---\n\nA change to tell of.\n")
  const { status, stderr } = attempt(clone, tool('changeset'), 'version')
  assert.equal([status, stderr], [0, ''])
  const [after, ...others] = new Set(readPackages(clone).map(({ version }) => version))
  assert.is.not(after, before)
  assert.equal(others, [])
  assert.match(readFileSync(join(clone, 'packages/c14n/CHANGELOG.md'), 'utf8'), 'A change to tell of.')
  succeed(join(clone, 'packages/c14n'), tool('pnpm'), 'pack', '--out', 'c14n.tgz')
  assert.match(succeed(clone, 'tar', '-tzf', 'packages/c14n/c14n.tgz'), 'package/CHANGELOG.md')
})

test.run()
