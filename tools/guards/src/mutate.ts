// Runs the tests of the rules on a temporary bundle, from which one guard is taken out.
import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { ROOT, temporaryFolder } from '@xmlseal/test-support'
import { build } from 'esbuild'
import type { Edit, Guard } from './guards.js'

export const TESTS: string = join(ROOT, 'packages/dsig-core/test/verify/rules.test.ts')
const CONTROL = 'the documents that the others start from are valid'

/** `xml-nodeset/schema` is `packages/xml-nodeset/src/schema.ts`. */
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

/** The names of the tests that fail. */
export async function failingTests(edits: readonly Edit[]): Promise<string[]> {
  const sources = editedSources(edits)
  const folder = temporaryFolder()
  const load = ({ path }: { path: string }) => {
    const source = sources.get(path) ?? readFileSync(path, 'utf8')
    return { contents: source.replaceAll('import.meta.url', `'${pathToFileURL(path)}'`), loader: 'ts' as const }
  }
  await build({
    entryPoints: [TESTS],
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
  const failing = await failingTests(edits)
  if (failing.includes(CONTROL)) return 'the edit breaks valid documents too'
  const passing = tests.find((test) => !failing.some((name) => name.startsWith(test)))
  return passing && `"${passing}" still passes`
}
