// Runs the tests of the rules on a temporary bundle, from which one guard is taken out.
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT, temporaryFolder } from '@xmlseal/test-support'
import { build } from 'esbuild'
import { withEagerModules } from '../../test-runner/eager-modules.js'
import type { Edit, Guard } from './guards.js'

/** The files that hold the tests of the rules. Each has the control test too. */
export const TEST_FILES: readonly string[] = ['rules', 'key-info-candidates', 'arguments'].map((name) =>
  join(ROOT, `packages/dsig-core/test/verify/${name}.test.ts`),
)
const CONTROL = 'the documents that the others start from are valid'

/** `keys/methods/hmac` is `packages/keys/src/methods/hmac.ts`. */
const pathOf = (module: string): string => join(ROOT, 'packages', `${module.replace('/', '/src/')}.ts`)

/** By path: the edited source. Throws unless each edit has exactly one place. */
export function editedSources(edits: readonly Edit[]): Map<string, string> {
  const sources = new Map<string, string>()
  for (const [module, from, to] of edits) {
    const path = pathOf(module)
    const pieces = (sources.get(path) ?? readFileSync(path, 'utf8')).split(from)
    if (pieces.length !== 2) throw new Error(`${module} holds this ${pieces.length - 1} times, not once: ${from}`)
    sources.set(path, pieces.join(to))
  }
  return sources
}

/** The source of a test file that defines only the control test and those whose names start with one of `tests`. */
function narrowed(source: string, tests: readonly string[]): string {
  const isChosen = `${JSON.stringify([CONTROL, ...tests])}.some((start) => name.startsWith(start))`
  return source.replace(
    "import { test } from 'uvu'",
    () => `import { test as any } from 'uvu'
      const test = Object.assign((name, body) => ${isChosen} && any(name, body), any)`,
  )
}

/** The names of the tests that fail, among the control test and those whose names start with one of `tests`. */
export async function failingTests(edits: readonly Edit[], tests: readonly string[]): Promise<string[]> {
  const failing: string[] = []
  for (const file of TEST_FILES) {
    const source = readFileSync(file, 'utf8')
    if (!tests.some((start) => source.includes(start))) continue
    failing.push(...(await failingIn(file, editedSources(edits).set(file, narrowed(source, tests)))))
  }
  return failing
}

/** Runs one test file, with `sources` in place of the files at those paths. */
async function failingIn(file: string, sources: ReadonlyMap<string, string>): Promise<string[]> {
  const folder = temporaryFolder()
  const load = ({ path }: { path: string }) => {
    const source = withEagerModules(sources.get(path) ?? readFileSync(path, 'utf8'))
    return { contents: source.replaceAll('import.meta.url', `'${pathToFileURL(path)}'`), loader: 'ts' as const }
  }
  await build({
    entryPoints: [file],
    outfile: join(folder, 'rules.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    conditions: ['@xmlseal/source'],
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url)" },
    logLevel: 'error',
    plugins: [{ name: 'edits', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, load) }],
  })
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' }
  const { stdout, stderr } = spawnSync(process.execPath, ['rules.mjs'], { cwd: folder, env, encoding: 'utf8' })
  rmSync(folder, { recursive: true })
  if (!/Total: +[1-9]/.test(stdout)) throw new Error(`the tests did not run: ${stderr}`)
  return [...stdout.matchAll(/^ +FAIL +"(.*)"$/gm)].map(([, name]) => name)
}

/** Undefined when the guard's tests notice that it is gone. */
export async function whyMissed({ edits, tests }: Guard): Promise<string | undefined> {
  const failing = await failingTests(edits, tests)
  if (failing.includes(CONTROL)) return 'the edit breaks valid documents too'
  const passing = tests.find((test) => !failing.some((name) => name.startsWith(test)))
  return passing && `"${passing}" still passes`
}
