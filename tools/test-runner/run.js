// Runs uvu test files against the packages' sources.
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
const RUN_FILES = fileURLToPath(new URL('run-files.js', import.meta.url))
const FILES_PER_PROCESS = 12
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

/** Loading the sources takes longer than most tests, so a package's quick files share processes, in a fixed order. */
function inBatches(files) {
  const packageOf = (file) => (isSlow(file) ? file : file.replace(/[\\/]test[\\/].*/, ''))
  const batches = []
  for (const file of files) {
    const last = batches.at(-1)
    if (last && last.length < FILES_PER_PROCESS && packageOf(last[0]) === packageOf(file)) last.push(file)
    else batches.push([file])
  }
  return batches
}

function execute(files) {
  // Node 20 reads extra certificates at every start, and only slow tests reach a registry.
  const { NODE_EXTRA_CA_CERTS, ...offline } = process.env
  const child = spawn(
    process.execPath,
    ['--conditions=@xmlseal/source', '--import', FROM_SOURCE, RUN_FILES, ...files],
    {
      cwd: ROOT,
      env: { ...(isSlow(files[0]) ? process.env : offline), NO_COLOR: '1', FORCE_COLOR: '0' },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: TIMEOUT_MS,
    },
  )
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text))
  return new Promise((done) => child.on('close', (status) => done({ status, output })))
}

/** One result for each file that was started. A process that fails by itself fails the file that it was at. */
function resultsByFile({ status, output }, count) {
  const parts = output.split(/^END OF FILE (\d+) (\d+)$/m)
  const results = []
  for (let at = 0; at + 2 < parts.length; at += 3)
    results.push({ output: parts[at], status: Number(parts[at + 1]), ms: Number(parts[at + 2]) })
  if (results.length < count) results.push({ output: parts.at(-1), status: status || 1, ms: 0 })
  else if (status !== 0) Object.assign(results.at(-1), { status, output: results.at(-1).output + parts.at(-1) })
  return results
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
const queue = inBatches((paths.length > 0 ? paths : workspace()).flatMap(testFiles).filter(isWanted))
const sum = { passed: 0, failed: 0, skipped: 0 }

function report(file, result) {
  const { passed, failed, skips } = tally(result)
  console.log(`${failed ? 'FAIL' : 'ok  '} ${relative(ROOT, file)} (${passed}) ${(result.ms / 1000).toFixed(1)} s`)
  if (failed) console.log(result.output)
  for (const skip of new Set(skips)) console.log(`     ${skip}`)
  sum.passed += passed
  sum.failed += failed
  sum.skipped += skips.length
}

async function work() {
  for (let files = queue.shift(); files; files = queue.shift()) {
    const results = resultsByFile(await execute(files), files.length)
    for (const [index, result] of results.entries()) report(files[index], result)
    // The files after one that ended its process get a new one.
    if (results.length < files.length) queue.unshift(files.slice(results.length))
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work))
console.log(`${sum.passed} passed, ${sum.failed} failed${sum.skipped ? `, ${sum.skipped} skipped` : ''}`)
process.exitCode = sum.failed > 0 || sum.passed === 0 ? 1 : 0
