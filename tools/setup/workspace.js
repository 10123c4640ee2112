// Installs and builds the workspace with nothing but Node and npm, and does nothing when that is already done.
// Standard input and output belong to the command that runs next, so neither is touched.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { withLock } from './lock.js'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const STAMPS = join(ROOT, 'node_modules/.cache/xmlseal')
const LOCK = join(ROOT, '.turbo/setup.lock')

/** What `npm run --silent` and `npm install --global` pass down, and the programs below would obey. */
const INHERITED_FLAGS = /^npm_config_(loglevel|global|location|prefix|force|omit|include|package_lock\w*|dry_run)$/i

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
const list = (folder) => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [])
const hasManifest = (folder) => existsSync(join(folder, 'package.json'))
const hash = (parts) => createHash('sha256').update(parts.join('\0')).digest('hex')

export const packageFolders = () => list(join(ROOT, 'packages')).filter((folder) => existsSync(join(folder, 'src')))

function installState() {
  const folders = [ROOT, ...list(join(ROOT, 'packages')), join(ROOT, 'conformance'), ...list(join(ROOT, 'tools'))]
  const files = [
    ...['pnpm-lock.yaml', 'pnpm-workspace.yaml'].map((name) => join(ROOT, name)),
    ...folders.filter(hasManifest).map((folder) => join(folder, 'package.json')),
  ]
  return hash([ROOT, ...files.map((file) => readFileSync(file, 'utf8'))])
}

function describe(path) {
  const stats = statSync(path)
  return stats.isDirectory() ? list(path).flatMap(describe) : [`${path} ${stats.size} ${stats.mtimeMs}`]
}

/** Outputs count too, so that a removed or edited `dist` is built again. */
function buildState() {
  const inPackages = packageFolders().flatMap(list)
  const shared = ['tools/build', 'tsconfig.base.json', 'turbo.json', 'pnpm-lock.yaml'].map((name) => join(ROOT, name))
  return hash([...shared, ...inPackages.filter((path) => /[\\/](src|dist)$|\.js(on)?$/.test(path))].flatMap(describe))
}

function environment() {
  const inherited = Object.entries(process.env).filter(([name]) => !INHERITED_FLAGS.test(name) && !/^path$/i.test(name))
  const PATH = [join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter)
  return { ...Object.fromEntries(inherited), PATH, TURBO_TELEMETRY_DISABLED: '1' }
}

export function execute([program, ...args]) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd: ROOT,
    env: environment(),
    stdio: ['ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    shell: process.platform === 'win32',
  })
  if (status !== 0) throw new Error(`${program} ${args.join(' ')}\n${error?.message ?? stdout + stderr}`)
}

function isDone(stamp, state) {
  const file = join(STAMPS, stamp)
  return existsSync(file) && readFileSync(file, 'utf8') === state()
}

async function step({ stamps, state, notice, commands }) {
  if (isDone(stamps[0], state)) return
  try {
    // Both ends of `xmlseal sign | xmlseal verify` get here at once.
    await withLock(LOCK, () => {
      if (isDone(stamps[0], state)) return
      console.error(`xmlseal: ${notice}`)
      commands().forEach(execute)
      mkdirSync(STAMPS, { recursive: true })
      for (const stamp of stamps) writeFileSync(join(STAMPS, stamp), state())
    })
  } catch (error) {
    console.error(`xmlseal: set-up failed: ${error.message}`)
    // Not 1, which from the command means that a document was refused.
    process.exit(2)
  }
}

/** Without `tools`, leaves out what only tests and benchmarks need, which is most of the download. */
export function install({ tools }) {
  const flags = ['--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false']
  const filters = tools ? [] : ['--filter=.', '--filter=./packages/*']
  return step({
    stamps: tools ? ['tools', 'packages'] : ['packages'],
    state: installState,
    notice: 'installing dependencies',
    commands: () => [['npx', '--yes', readManifest(ROOT).packageManager, 'install', ...flags, ...filters]],
  })
}

export function build() {
  const filterFor = (folder) => `--filter=${readManifest(folder).name}`
  return step({
    stamps: ['build'],
    state: buildState,
    notice: 'building',
    commands: () => [
      ['node', '--import', './tools/test-runner/from-source.js', 'tools/checks/src/check-layers.ts'],
      ['turbo', 'run', 'build', '--output-logs=errors-only', ...packageFolders().map(filterFor)],
    ],
  })
}
