// How each runtime runs the suite. Node, Bun and Deno resolve the built packages themselves; the others get a bundle.
import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { ROOT, run, temporaryFolder } from '@xmlseal/test-support'
import { buildSync } from 'esbuild'
import type { Page } from 'playwright-core'
import { CHROMIUM, launchChromium } from './chromium.js'
import type { Fixtures, Results } from './fixtures.js'

export interface Runtime {
  /** The heading of its column in the table. */
  readonly name: string
  /** What errors call it. */
  readonly namedAs: string
  readonly program: string
  /** Gives the results as JSON. */
  run(folder: string): string | Promise<string>
}

export const installed = (path: string): string => join(ROOT, 'tools/runtimes/programs/node_modules', path)

const MAIN = `import { verify } from '@xmlseal/dsig-core'
import required from './required.cjs'
import results from './results.mjs'
if (required.verify !== verify) throw new Error('import and require give two copies')
console.log(await results())`

/** A folder with the packages as they are once installed, and `results.mjs`, whose default export runs the suite. */
export async function prepare(fixtures: Fixtures): Promise<string> {
  const outer = temporaryFolder()
  const folder = join(outer, 'suite')
  symlinkSync(join(ROOT, 'node_modules'), join(outer, 'node_modules'), 'junction')
  mkdirSync(folder)
  const { layOut } = await import(pathToFileURL(join(ROOT, 'tools/setup/layout.js')).href)
  layOut(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  const contents = `import { runSuite } from './suite.js'
    export default async () => JSON.stringify(await runSuite(${JSON.stringify(fixtures)}))`
  buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    packages: 'external',
    format: 'esm',
    outfile: join(folder, 'results.mjs'),
  })
  writeFileSync(join(folder, 'required.cjs'), "exports.verify = require('@xmlseal/dsig-core').verify")
  writeFileSync(join(folder, 'main.mjs'), MAIN)
  return folder
}

export function bundle(folder: string, contents: string, conditions: string[]): string {
  const stdin = { contents, resolveDir: folder }
  return buildSync({ stdin, conditions, bundle: true, format: 'esm', platform: 'browser', write: false }).outputFiles[0]
    .text
}

function command(name: string, namedAs: string, program: string, args: string[] = []): Runtime {
  const quiet = { DO_NOT_TRACK: '1', DENO_NO_UPDATE_CHECK: '1', NO_COLOR: '1' }
  function execute(cwd: string): string {
    const options = { cwd, env: { ...quiet, HOME: cwd, PATH: process.env.PATH }, maxBuffer: 2 ** 30 }
    const { status, stdout, stderr } = spawnSync(program, [...args, 'main.mjs'], options)
    // A warning counts as a failure.
    if (status !== 0 || stderr.length > 0) throw new Error(`${name} ended with status ${status}: ${stderr}`)
    return stdout.toString()
  }
  return { name, namedAs, program, run: execute }
}

function node(major: number): Runtime {
  const pinned = installed(`node-${major}/bin/node`)
  const isRunning = process.versions.node.startsWith(`${major}.`)
  return command(`Node ${major}`, `Node.js ${major}`, isRunning && !existsSync(pinned) ? process.execPath : pinned)
}

// Its date is before nodejs_compat became the default, so nothing of Node is there. It may connect to nothing.
const WORKER = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "suite", worker = (modules = [(name = "main", esModule = embed "worker.js")], compatibilityDate = "2026-01-01")),
  (name = "internet", network = (allow = [])),
]);`

const workerd: Runtime = {
  name: 'workerd',
  namedAs: 'workerd',
  program: installed('workerd/bin/workerd'),
  run(cwd) {
    const worker =
      "import results from './results.mjs'\nexport default { test: async () => console.log(await results()) }"
    writeFileSync(join(cwd, 'worker.js'), bundle(cwd, worker, ['workerd', 'worker']))
    writeFileSync(join(cwd, 'worker.capnp'), WORKER)
    return run(this.program, ['test', 'worker.capnp'], { cwd }).toString()
  },
}

/** Opens an empty page on loopback, which is a secure context. */
export async function inChromium<Result>(action: (page: Page) => Promise<Result>): Promise<Result> {
  const browser = await launchChromium()
  const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end('<!doctype html>'))
  try {
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening))
    const page = await browser.newPage()
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`)
    return await action(page)
  } finally {
    await browser.close()
    server.close()
  }
}

/** The value of an expression that can use `imports`, which are bundled for a browser. */
export async function evaluate(page: Page, folder: string, imports: string, expression: string): Promise<string> {
  const module = bundle(folder, `${imports}\nexport default await (${expression})`, [])
  await page.evaluate(`globalThis.source = ${JSON.stringify(module)}`)
  const url = "URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))"
  return page.evaluate(`import(${url}).then((module) => module.default)`)
}

export const RUNTIMES: readonly Runtime[] = [
  ...[20, 22, 24].map(node),
  command('Bun', 'Bun', installed('bun/bin/bun.exe'), ['--no-install']),
  // It needs no permission but to read required.cjs, which is outside node_modules.
  command('Deno', 'Deno', installed('deno/deno'), [
    'run',
    '--allow-read=required.cjs',
    '--no-remote',
    '--no-prompt',
    '--node-modules-dir=manual',
  ]),
  workerd,
  {
    name: 'Chromium',
    namedAs: 'Chrome',
    program: CHROMIUM,
    run: (folder) => inChromium((page) => evaluate(page, folder, "import results from './results.mjs'", 'results()')),
  },
]

export const resultsOf = async (runtime: Runtime, folder: string): Promise<Results> =>
  JSON.parse(await runtime.run(folder))
