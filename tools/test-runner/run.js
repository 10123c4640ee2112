// Runs uvu test files, each in its own process, against the packages' sources.
//
//   node tools/test-runner/run.js [--quick | --slow] [FOLDER | FILE]...      default: the whole workspace
//
// A slow test is one whose file is named *.slow.test.ts. Without a flag, both kinds run.
// uvu exits 0 when `test.run()` is missing or a hook throws, so a file counts only by its totals.
import { spawn } from 'node:child_process'
import { existsSync, readdirSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const FROM_SOURCE = new URL('from-source.js', import.meta.url).href
const TIMEOUT_MS = 15 * 60_000

const list = (folder) => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [])
// The tools' tests are the longest, so they start first.
const workspace = () => [...list(join(ROOT, 'tools')), join(ROOT, 'conformance'), ...list(join(ROOT, 'packages'))]
const filesUnder = (path) => (statSync(path).isFile() ? [path] : list(path).flatMap(filesUnder))

/** The path is a test file, a package, or a folder among a package's tests. */
function testFiles(path) {
  const start = existsSync(join(path, 'package.json')) ? join(path, 'test') : path
  return existsSync(start) ? filesUnder(start).filter((file) => file.endsWith('.test.ts')) : []
}

const isSlow = (file) => file.endsWith('.slow.test.ts')

function execute(file) {
  // Node 20 reads extra certificates at every start, and only slow tests reach a registry.
  const { NODE_EXTRA_CA_CERTS, ...offline } = process.env
  const child = spawn(process.execPath, ['--conditions=@xmlseal/source', '--import', FROM_SOURCE, file], {
    cwd: ROOT,
    env: { ...(isSlow(file) ? process.env : offline), NO_COLOR: '1', FORCE_COLOR: '0' },
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: TIMEOUT_MS,
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text))
  return new Promise((done) => child.on('close', (status) => done({ status, output })))
}

function tally({ status, output }) {
  const count = (label) => Number(output.match(new RegExp(`^\\s*${label}:\\s+(\\d+)`, 'm'))?.[1] ?? 0)
  const skips = output.match(/SKIPPED: .*/g) ?? []
  const [total, passed] = [count('Total'), count('Passed')]
  const ranNothing = total === 0 && skips.length === 0
  const aborted = [...output.matchAll(/\((\d+) \/ (\d+)\)$/gm)].some(([, ran, planned]) => ran !== planned)
  return { passed, failed: Math.max(total - passed, status !== 0 || ranNothing || aborted ? 1 : 0), skips }
}

const flags = { quick: { type: 'boolean' }, slow: { type: 'boolean' } }
const { values, positionals } = parseArgs({ options: flags, allowPositionals: true })
const isWanted = (file) => (isSlow(file) ? !values.quick : !values.slow)
const paths = positionals.map((path) => resolve(path))
const queue = (paths.length > 0 ? paths : workspace()).flatMap(testFiles).filter(isWanted)
const sum = { passed: 0, failed: 0, skipped: 0 }

async function work() {
  for (let file = queue.shift(); file; file = queue.shift()) {
    const start = performance.now()
    const result = await execute(file)
    const { passed, failed, skips } = tally(result)
    const seconds = ((performance.now() - start) / 1000).toFixed(1)
    console.log(`${failed ? 'FAIL' : 'ok  '} ${relative(ROOT, file)} (${passed}) ${seconds} s`)
    if (failed) console.log(result.output)
    for (const skip of new Set(skips)) console.log(`     ${skip}`)
    sum.passed += passed
    sum.failed += failed
    sum.skipped += skips.length
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work))
console.log(`${sum.passed} passed, ${sum.failed} failed${sum.skipped ? `, ${sum.skipped} skipped` : ''}`)
process.exitCode = sum.failed > 0 || sum.passed === 0 ? 1 : 0
