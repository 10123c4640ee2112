// A program that only verifies should not compile the code that signs. A bundler leaves such code out, and Node cannot.
// So in the build for Node, an entry's functions from the files and folders that a package lists under
// `xmlseal.loadOnFirstCall` are stand-ins, which require the real function when they are first called.
import { readFileSync } from 'node:fs'
import { basename, relative, resolve, sep } from 'node:path'

const STAND_IN = '\0first-call:'
const EXPORTED_FUNCTION = /^export (?:async )?function\*? (\w+)/gm

/** Classes and constants have no stand-in. The build fails if an entry exports one of them from a listed file. */
function standInsFor(file) {
  const names = new Set([...readFileSync(file, 'utf8').matchAll(EXPORTED_FUNCTION)].map(([, name]) => name))
  return [
    'let loaded',
    `const load = () => loaded ??= requireNow(() => import(${JSON.stringify(file)}))`,
    ...[...names].map((name) => `export function ${name}(...args) { return load().${name}(...args) }`),
  ].join('\n')
}

export function loadOnFirstCall(paths, entries) {
  const entryFiles = Object.values(entries).map((path) => resolve(path))
  // An index.ts inside a folder only passes names on to an entry.
  const passesNamesOn = (file) => entryFiles.includes(file) || basename(file) === 'index.ts'
  const isListed = (file) => paths.some((path) => file === resolve(path) || file.startsWith(resolve(path) + sep))
  return {
    name: 'load-on-first-call',
    async resolveId(specifier, importer, { kind }) {
      if (kind !== 'import-statement' || !importer || importer.startsWith(STAND_IN) || !passesNamesOn(importer))
        return null
      const { id } = (await this.resolve(specifier, importer)) ?? {}
      if (!id || !isListed(id) || passesNamesOn(id)) return null
      return { id: STAND_IN + relative('.', id), moduleSideEffects: false }
    },
    load: (id) => (id.startsWith(STAND_IN) ? standInsFor(resolve(id.slice(STAND_IN.length))) : null),
  }
}
