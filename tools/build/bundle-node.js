// The build for Node, Bun and Deno: CommonJS in few files, since finding and opening a file costs more than reading it.
import { chmodSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { join } from 'node:path'
import { build } from 'rolldown'
import { readManifest } from '../setup/workspace.js'
import { inputOptions, packageOf, READABLE_ASCII } from './bundle-options.js'
import { COMBINED, COMBINED_CHUNK, combinedEntriesOf, combinedEntry, lightChunk } from './combined-entry.js'
import { loadOnFirstCall } from './load-on-first-call.js'
import { writeNotices } from './notices.js'

/** Jest cannot require an ES module. saxes is five files, and is used at an exact version anyway. */
function isInlined(name) {
  if (name.startsWith('@xmlseal/')) return false
  return name === 'saxes' || readManifest(join('node_modules', name)).type === 'module'
}

/** Node takes each `exports.NAME =` in an imported CommonJS file for an export, so saxes must not be in an entry's file. */
const SAXES_CHUNK = { name: 'saxes', test: /node_modules[\\/](saxes|xmlchars)[\\/]/ }

/** What the bundler makes of `lazyModule(() => import(...))`. A module inside a larger chunk adds the second `then`. */
const LAZY_IMPORT =
  /(\b(?:lazyModule[$\d]*\)?|requireNow)\(\(\) => )Promise\.resolve\(\)\.then\(\(\) => (.*?)\)(?:\.then\(\(n\) => n(\.[\w$]+)\))?\)([;,]?)$/gm
const REQUIRE = /\brequire\("([\w:/]+)"\)/g
/** How a chunk ends: it hands each of its names to the other chunks through a getter. */
const EXPORT_BY_GETTER =
  /^Object\.defineProperty\(exports, (["'][\w$]+["']), \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);$/gm

/** Whether a chunk declares a variable that can get its value later. */
function canChange(name, code) {
  const pattern = name.replaceAll('$', '\\$')
  return new RegExp(`^(let ${pattern}\\b|var ([\\w$]+, )*${pattern}[,;])`, 'm').test(code)
}

/** These changes move no line that has a source, so the source maps still hold. */
function adapt(code, { fileName }) {
  const adapted = code
    // The synchronous calls cannot wait for a module.
    .replace(LAZY_IMPORT, '$1$2$3)$4')
    .replace(/\brequireNow\(\(\) => /g, '(')
    // Hundreds of getters are slow to define, and a name that never changes needs none.
    .replace(EXPORT_BY_GETTER, (getter, key, name) => (canChange(name, code) ? getter : `exports[${key}] = ${name};`))
    // A program that is bundled into an ES module has no require() for Node's own modules.
    .replace(REQUIRE, (call, name) => (isBuiltin(name) ? `(process.getBuiltinModule?.("${name}") ?? ${call})` : call))
  const waiting = /(\blazyModule[$\d]*\)?\(|\bconst load[$\d]* = \(\) => loaded).*(Promise|import\().*/.exec(adapted)
  if (waiting) throw new Error(`${fileName} would load a module asynchronously: ${waiting[0]}`)
  return { code: adapted, map: null }
}

/** Jest's jsdom environment hides these globals of Node. */
function restoreGlobals({ modules }) {
  if (!Object.values(modules).some(({ code }) => /\bText(En|De)coder\b/.test(code))) return ''
  return 'const { TextDecoder, TextEncoder } = globalThis.TextDecoder && globalThis.TextEncoder ? globalThis : require("node:util");'
}

/** Gives the names that each entry exports. */
export async function bundleForNode({ dependencies = {}, bin = {}, xmlseal = {} }, input) {
  const external = Object.keys(dependencies).filter((name) => !isInlined(name))
  const { output } = await build({
    ...inputOptions('node'),
    input: input.internal ? { ...input, internal: COMBINED } : input,
    platform: 'node',
    external: (specifier) => external.includes(packageOf(specifier)),
    plugins: [
      combinedEntry(input),
      loadOnFirstCall(xmlseal.loadOnFirstCall ?? [], input),
      { name: 'adapt', renderChunk: adapt },
    ],
    output: {
      dir: 'dist',
      format: 'cjs',
      strict: true,
      exports: 'named',
      esModule: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      codeSplitting: {
        groups: [
          COMBINED_CHUNK,
          ...(xmlseal.nodeOnly && input.index ? [SAXES_CHUNK] : []),
          ...(xmlseal.lightEntries ?? []).map((name) => lightChunk(name, input[name])),
        ],
      },
      paths: combinedEntriesOf(external),
      dynamicImportInCjs: false,
      intro: restoreGlobals,
      comments: false,
      minify: READABLE_ASCII,
      sourcemap: true,
    },
  })
  const chunks = output.filter(({ type }) => type === 'chunk')
  writeNotices('dist', output)
  for (const file of Object.values(bin)) chmodSync(file, 0o755)
  return Object.fromEntries(chunks.filter(({ isEntry }) => isEntry).map(({ name, exports }) => [name, exports]))
}
