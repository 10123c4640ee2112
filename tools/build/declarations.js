// One set of declarations serves `import` and `require`, so that a class is one type under both. They are marked as
// CommonJS, because an ES module can import that in every mode of TypeScript, and the reverse is not true.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../setup/workspace.js'
import { specifierOf, writeFile } from './entry-files.js'

const CONFIG = {
  extends: join(ROOT, 'tsconfig.base.json'),
  // `npm run typecheck` checks the types of all packages at once.
  compilerOptions: {
    rootDir: '../src',
    outDir: 'types',
    emitDeclarationOnly: true,
    declarationMap: true,
    noCheck: true,
  },
  include: ['../src'],
}

export async function writeDeclarations(entries, extensions) {
  if (Object.keys(entries).length === 0) return
  writeFile('dist/tsconfig.json', JSON.stringify(CONFIG))
  const tsc = spawn(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', 'dist'], {
    stdio: 'inherit',
  })
  const [status] = await once(tsc, 'close')
  rmSync('dist/tsconfig.json')
  if (status !== 0) throw new Error('TypeScript could not write the declarations.')
  writeFile('dist/types/package.json', '{ "type": "commonjs" }\n')
  for (const [entry, source] of Object.entries(entries)) {
    const declarations = source.replace('./src/', 'dist/types/').replace(/\.ts$/, '.js')
    for (const path of extensions.map((extension) => `dist/${entry}${extension}`))
      writeFile(path, `export * from '${specifierOf(path, declarations)}'\n`)
  }
}
