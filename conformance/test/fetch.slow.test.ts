// Upstream is played by a local repository, whose files hold their own names.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { run, temporaryFolder } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { fetchVectors } from '../src/fetch.js'
import { APPENDIX_A, CASE_LISTS } from '../src/vectors.js'

process.env.GIT_ALLOW_PROTOCOL = 'file'

const LISTS = ['cases.json', 'xml-cases.json', 'path-cases.json']
const read = (...path) => readFileSync(join(...path), 'utf8')
const pinned = JSON.parse(read(CASE_LISTS, 'sources.json')).filter(({ folder }) => folder)
const named = LISTS.flatMap((list) => read(CASE_LISTS, list).match(/(?<=")(santuario|xmlsec|xmlconf|pkits)\/[^"]+/g))
const needed = [...named, `${APPENDIX_A}/inputs.txt`, 'pkits/certs/GoodCACert.crt', 'pkits/crls/GoodCACRL.crl']

const repository = temporaryFolder()
const git = (...args) =>
  run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd: repository }).toString()
const upstreamOf = (file) => file.replace(/^\w+/, (top) => pinned.find(({ folder }) => folder === top).path)

function commit(files) {
  for (const [name, text] of files) {
    mkdirSync(dirname(join(repository, name)), { recursive: true })
    writeFileSync(join(repository, name), text)
  }
  git('add', '.')
  git('commit', '--quiet', '--no-gpg-sign', '--message', 'Files')
  return pinned.map((source) => ({ ...source, repository, commit: git('rev-parse', 'HEAD').trim() }))
}

git('init', '--quiet')
const incomplete = commit([[upstreamOf(`${APPENDIX_A}/inputs.txt`), '']])
const complete = commit([
  ...[...needed, 'xmlsec/unused.xml'].map((file) => [upstreamOf(file), `${file}\n`]),
  ['LICENSE.txt', 'terms'],
  ['.gitattributes', '*.xml eol=crlf'],
])
commit([[upstreamOf(named[0]), 'changed after the pinned commit']])

test('lays out the lists and every file that they need, as the pinned commit has it', () => {
  const target = join(temporaryFolder(), 'shared/vectors')
  fetchVectors(target, complete)
  for (const file of needed) assert.is(read(target, file), `${file}\n`)
  for (const list of LISTS) assert.is(read(target, list), read(CASE_LISTS, list))
  assert.is(read(target, 'licenses/santuario-LICENSE.txt'), 'terms')
  assert.not(existsSync(join(target, 'xmlsec/unused.xml')))
  assert.equal(readdirSync(dirname(target)), ['vectors'])
})

test('takes each XAdES file from its own commit, and the schemas by their names', () => {
  const cases = ['first', 'second'].map((text) => {
    const [{ commit: id }] = commit([
      ['signed.xml', text],
      ['main/xsd/a.xsd', text],
    ])
    return { file: `xades/${text}.xml`, from: `owner/name@${id}:signed.xml` }
  })
  const target = join(temporaryFolder(), 'vectors')
  fetchVectors(target, [{ name: 'owner/name', repository, schemas: ['a.xsd'] }], cases)
  const texts = ['first.xml', 'second.xml', 'schemas/a.xsd'].map((file) => read(target, 'xades', file))
  assert.equal(texts, ['first', 'second', 'second'])
})

test('leaves nothing behind when a file or the commit is missing', () => {
  const parent = temporaryFolder()
  assert.throws(() => fetchVectors(join(parent, 'vectors'), incomplete), /the repository has no file/)
  assert.throws(
    () => fetchVectors(join(parent, 'vectors'), [{ ...complete[0], commit: '1'.repeat(40) }]),
    /git .* fetch/,
  )
  assert.equal(readdirSync(parent), [])
})

test('does not touch a folder that holds something', () => {
  const target = temporaryFolder()
  writeFileSync(join(target, 'mine'), '')
  assert.throws(() => fetchVectors(target, complete), /is not empty/)
  assert.equal(readdirSync(target), ['mine'])
})

test.run()
