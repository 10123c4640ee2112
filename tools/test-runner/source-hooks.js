// Module hooks that load TypeScript. Each file is compiled once by esbuild and then read from a cache, which makes a
// test process start several times sooner than it does under a general loader.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { threadId } from 'node:worker_threads'
import { withEagerModules } from './eager-modules.js'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const CACHE = join(ROOT, 'node_modules/.cache/xmlseal/sources')
const require = createRequire(import.meta.url)

const OPTIONS = {
  loader: 'ts',
  format: 'esm',
  target: 'node20',
  sourcemap: 'external',
  sourcesContent: false,
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true } },
}
const COMPILER = require('esbuild/package.json').version + JSON.stringify(OPTIONS)

/** Another process may read the file at any moment, so it appears whole or not at all. */
function writeWhole(file, text) {
  const partial = `${file}.${process.pid}.${threadId}`
  writeFileSync(partial, text)
  renameSync(partial, file)
}

/** The path of the compiled form of a TypeScript file. Its source map is beside it, with `.map` added. */
export function compiledFile(url) {
  const text = readFileSync(new URL(url), 'utf8')
  const source = /\/packages\/[^/]+\/src\//.test(url) ? withEagerModules(text) : text
  const file = join(CACHE, createHash('sha1').update(COMPILER).update(source).digest('hex'))
  if (!existsSync(file)) {
    const { code, map } = require('esbuild').transformSync(source, { ...OPTIONS, sourcefile: fileURLToPath(url) })
    mkdirSync(CACHE, { recursive: true })
    writeWhole(`${file}.map`, map)
    writeWhole(file, code)
  }
  return file
}

/** TypeScript sources name each other by the `.js` that they are compiled to. */
export function resolve(specifier, context, nextResolve) {
  if (/^(\.|\/|file:).*\.js$/.test(specifier) && context.parentURL?.startsWith('file:')) {
    const url = new URL(specifier.replace(/js$/, 'ts'), context.parentURL)
    if (!url.pathname.includes('/node_modules/') && existsSync(url)) return { url: url.href, shortCircuit: true }
  }
  return nextResolve(specifier, context)
}

export function load(url, context, nextLoad) {
  if (!/^file:[^?]*\.ts(\?|$)/.test(url)) return nextLoad(url, context)
  return { format: 'module', source: readFileSync(compiledFile(url), 'utf8'), shortCircuit: true }
}
