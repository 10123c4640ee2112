// Finding and opening a file costs a new process more than compiling it does. So in the build for Node, a package's
// `/internal` entry also has all of its public names, and all that it loads at once is one chunk. Another xmlseal
// package then resolves one entry and opens two files, where it would resolve two entries and open up to seven.
import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { readManifest } from '../setup/workspace.js'

/** The module that stands for both entries. */
export const COMBINED = '\0index-and-internal'

export function combinedEntry({ index, internal }) {
  const source = () => [index, internal].map((file) => `export * from ${JSON.stringify(resolve(file))}\n`).join('')
  return {
    name: 'combined-entry',
    resolveId: (specifier) => (specifier === COMBINED ? specifier : null),
    load: (id) => (id === COMBINED ? source() : null),
  }
}

/** The bundler adds to this chunk whatever the combined entry imports. */
export const COMBINED_CHUNK = { name: 'shared', test: (id) => id === COMBINED }

/** An entry that promises to load little keeps what it imports out of that chunk. */
export const lightChunk = (name, file) => ({ name, test: (id) => id === resolve(file), priority: 1 })

const importsInternals = (file) =>
  file.endsWith('.ts') && /from '@xmlseal\/[\w-]+\/internal'/.test(readFileSync(join('src', file), 'utf8'))

/** By package: the entry to require in its place. A package that keeps to the others' public API is left as it is. */
export function combinedEntriesOf(dependencies) {
  if (!readdirSync('src', { recursive: true }).some(importsInternals)) return {}
  const combined = dependencies.filter(
    (name) => name.startsWith('@xmlseal/') && readManifest(join('node_modules', name)).exports['./internal'],
  )
  return Object.fromEntries(combined.map((name) => [name, `${name}/internal`]))
}
