// When esbuild splits a program, it counts each file that an entry re-exports by name as needed at once, even if only a
// part that loads later uses it. It sees through `export *`. So an entry of the web's build that only re-exports is
// rewritten as `export *` from small files, each of which re-exports the public names of one source file.
import { readFileSync, rmSync } from 'node:fs'
import { writeFile } from './entry-files.js'

const IMPORT = /^import \{ (.*) \} from "(.*)";$/gm
const EXPORT = /^export \{ (.*) \};$/m

/** `a, b as c` gives [['a', 'a'], ['b', 'c']]. */
const namesIn = (list) => list.split(', ').map((item) => [item.split(' as ')[0], item.split(' as ').at(-1)])

export function splitReExports(entry) {
  const file = `dist/web/${entry}.js`
  const code = readFileSync(file, 'utf8')
  const ownCode = code
    .replace(IMPORT, '')
    .replace(EXPORT, '')
    .replace(/^\/\/.*/gm, '')
    .trim()
  if (ownCode || !EXPORT.test(code)) return
  const exported = namesIn(EXPORT.exec(code)[1])
  const lines = [...code.matchAll(IMPORT)].map(([, list, source], index) => {
    const names = namesIn(list).flatMap(([imported, local]) =>
      exported
        .filter(([name]) => name === local)
        .map(([, name]) => (name === imported ? name : `${imported} as ${name}`)),
    )
    writeFile(`dist/web/${entry}.${index}.js`, `export { ${names.join(', ')} } from '${source}'\n`)
    return `export * from './${entry}.${index}.js'\n`
  })
  writeFile(file, lines.join(''))
  rmSync(`${file}.map`, { force: true })
}
