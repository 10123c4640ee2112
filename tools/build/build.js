// Builds the package in the current folder into dist/. Every package's `build` script is this file.
//
//   dist/NAME.cjs          The entry for Node, Bun and Deno, beside the chunks that the entries share.
//   dist/NAME.js           Re-exports NAME.cjs, so that `import` and `require` get one copy.
//   dist/web/NAME.js       The entry for browsers and workerd, as one ES module for each source file.
//   dist/require/NAME.cjs  What `require` gets where nothing says whether Node or a browser will run the code.
//   dist/types/            The declarations, which NAME.d.ts and NAME.d.cts re-export.
import { rmSync } from 'node:fs'
import { readManifest } from '../setup/workspace.js'
import { bundleForNode } from './bundle-node.js'
import { bundleForWeb } from './bundle-web.js'
import { writeDeclarations } from './declarations.js'
import { writeImportEntries, writeRequireEntries } from './entry-files.js'
import { entriesOf, isNodeOnly } from './manifest.js'

const manifest = readManifest('.')
const entries = entriesOf(manifest)
const isPortable = !isNodeOnly(manifest)

rmSync('dist', { recursive: true, force: true })
const [exportedNames] = await Promise.all([
  bundleForNode(manifest, { ...entries, ...manifest.xmlseal?.programs }),
  isPortable && bundleForWeb(manifest, entries),
  writeDeclarations(entries, isPortable ? ['.d.cts', '.d.ts'] : ['.d.cts']),
])
if (isPortable) {
  writeImportEntries(exportedNames)
  writeRequireEntries(Object.keys(entries))
}
