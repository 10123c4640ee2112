// The small files that lead from an entry in package.json to the built code.
import { mkdirSync, statSync, writeFileSync } from 'node:fs'
import { dirname, posix } from 'node:path'

export function writeFile(path, text, mode) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text, { mode })
}

/** How the file at `from` names the file at `to` in an import. */
export const specifierOf = (from, to) => posix.relative(posix.dirname(from), to).replace(/^(?!\.\.\/)/, './')

/** Node scans a CommonJS file for its exports when it is imported. Above this size, one more small file costs less. */
const MOST_BYTES_TO_SCAN = 4096

export function writeImportEntries(exportedNames) {
  for (const [entry, names] of Object.entries(exportedNames)) {
    let imported = `${entry}.cjs`
    if (statSync(`dist/${imported}`).size > MOST_BYTES_TO_SCAN) {
      const lines = names.map((name) => `exports.${name} = entry.${name}\n`)
      writeFile(`dist/${entry}.names.cjs`, `const entry = require('./${posix.basename(imported)}')\n${lines.join('')}`)
      imported = `${entry}.names.cjs`
    }
    writeFile(`dist/${entry}.js`, `export { ${names.join(', ')} } from './${posix.basename(imported)}'\n`)
  }
}

/**
 * Jest's jsdom environment and a browser bundler can ask for a package with the same conditions, `browser` and
 * `require`. Only the bundler obeys the `browser` field, which turns it from Node's build to the web's.
 */
export function writeRequireEntries(entries) {
  for (const entry of entries) {
    writeFile(`dist/require/${entry}.cjs`, `module.exports = require('./${entry}.node.cjs')\n`)
    // The field can replace only a file in its own folder.
    writeFile(`dist/require/${entry}.node.cjs`, `module.exports = require('../${entry}.cjs')\n`)
  }
  const browser = Object.fromEntries(entries.map((entry) => [`./${entry}.node.cjs`, `../web/${entry}.js`]))
  writeFile('dist/require/package.json', `${JSON.stringify({ browser }, null, 2)}\n`)
}
