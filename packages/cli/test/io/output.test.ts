import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { needs, run } from '@xmlseal/test-support'
import { test } from 'uvu'
import * as assert from 'uvu/assert'
import { COMMAND, scratch } from '../command.js'

const LARGE = `<r>${'<a>hello</a>'.repeat(30_000)}</r>`

function shell({ folder }, script) {
  const prelude = `xmlseal() { '${process.execPath}' '${COMMAND}' "$@"; }; set -o pipefail; `
  const { status, stdout, stderr } = spawnSync('bash', ['-c', prelude + script], { cwd: folder, encoding: 'utf8' })
  assert.not.match(stderr, /\n\s+at /)
  return { status, out: stdout, err: stderr }
}

needs(
  test,
  'bash',
  '/dev/full',
)('a full device gives status 2, whatever was to be written', () => {
  const here = scratch()
  for (const line of [
    'c14n invoice.xml >',
    'c14n invoice.xml --stream -o',
    'verify invoice.signed.xml --key cert.pem >',
    'verify invoice.signed.xml invoice.signed.xml --key cert.pem --json >',
    'explain invoice.signed.xml >',
    '--help >',
  ]) {
    const { status, err } = shell(here, `xmlseal ${line} /dev/full`)
    assert.is(status, 2, line)
    assert.match(err, /the disk is full.*\[ERR_FILE\]/)
  }
  assert.is(shell(here, 'xmlseal verify invoice.xml --key cert.pem 2> /dev/full').status, 1)
})

needs(test, 'bash')('a short write gives status 2, and leaves the old file', () => {
  const here = scratch()
  here.write('in.xml', LARGE)
  here.write('old.xml', 'precious')
  here.write('cut.xml', '')
  const before = fs.readdirSync(here.folder)
  for (const where of ['> cut.xml', '-o old.xml', '--stream -o new.xml']) {
    const { status, err } = shell(here, `ulimit -f 64; xmlseal c14n in.xml ${where}`)
    assert.equal([status, /\[(\w+)\]/.exec(err)?.[1]], [2, 'ERR_FILE'], where)
  }
  assert.is(here.read('old.xml'), 'precious')
  assert.equal(fs.readdirSync(here.folder), before)
  assert.is(shell(here, 'ulimit -f 0; xmlseal keygen --type ec --key new.key --cert new.crt').status, 2)
  assert.equal(fs.readdirSync(here.folder), before)
})

needs(test, 'bash')('a closed pipe gives the status of SIGPIPE, and no message', () => {
  const here = scratch()
  here.write('in.xml', LARGE)
  for (const flags of ['', '--stream -o /dev/stdout'])
    assert.equal(shell(here, `xmlseal c14n in.xml ${flags} | head -c 3`), { status: 141, out: '<r>', err: '' })
})

needs(test, 'bash')('/dev/stdout appends where the shell does', () => {
  const here = scratch()
  here.write('log', 'before ')
  assert.is(shell(here, 'echo "<r/>" | xmlseal c14n - -o /dev/stdout >> log').status, 0)
  assert.is(here.read('log'), 'before <r></r>')
})

needs(test, 'mkfifo')('a signal ends a command that waits for a named pipe', async () => {
  const here = scratch()
  run('mkfifo', [here.path('pipe')])
  const before = fs.readdirSync(here.folder)
  const child = spawn(process.execPath, [COMMAND, 'c14n', 'pipe', '--stream', '-o', 'out.xml'], { cwd: here.folder })
  const writer = await fs.promises.open(here.path('pipe'), 'w')
  child.kill('SIGTERM')
  assert.equal(await once(child, 'exit'), [null, 'SIGTERM'])
  await writer.close()
  assert.equal(fs.readdirSync(here.folder), before)
})

test('--output writes through a chain of links whose target does not exist yet', () => {
  const here = scratch()
  fs.mkdirSync(here.path('real/inner'), { recursive: true })
  fs.symlinkSync('real/inner', here.path('folder'))
  fs.symlinkSync('../target.xml', here.path('real/inner/second.xml'))
  fs.symlinkSync('folder/second.xml', here.path('first.xml'))
  here.ok('c14n - -o first.xml', { input: '<r/>' })
  assert.is(here.read('real/target.xml'), '<r></r>')
  assert.ok(fs.lstatSync(here.path('first.xml')).isSymbolicLink())
  fs.symlinkSync('circle', here.path('circle'))
  here.fails('c14n invoice.xml -o circle', 2, 'ERR_FILE')
})

test('--output keeps hard links, whether the result is longer or shorter', () => {
  const here = scratch()
  here.write('a.xml', 'some old content')
  fs.linkSync(here.path('a.xml'), here.path('b.xml'))
  for (const input of [LARGE, '<r></r>']) {
    here.ok('c14n - -o a.xml', { input })
    assert.ok(here.read('b.xml') === input)
  }
})

test('--output keeps the owner and the mode', () => {
  const here = scratch()
  here.write('out.xml', 'old')
  // Only root can give a file away.
  if (process.getuid?.() === 0) fs.chownSync(here.path('out.xml'), 1234, 5678)
  fs.chmodSync(here.path('out.xml'), 0o2664)
  const identity = () => ['uid', 'gid', 'mode'].map((name) => fs.statSync(here.path('out.xml'))[name])
  const before = identity()
  here.ok('c14n - -o out.xml', { input: '<r/>' })
  assert.equal([here.read('out.xml'), identity()], ['<r></r>', before])
})

test.run()
