// `npm run -s pack`: writes each package's tarball into tarballs/, and prints their paths. The names hold no version,
// so that a line in someone's package.json stays right after the next one.
import { mkdirSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { build, execute, install, packageFolders, ROOT } from './workspace.js'

const destination = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? join(ROOT, 'tarballs'))

await install({ tools: false })
await build()
mkdirSync(destination, { recursive: true })
execute(['pnpm', '--filter=./packages/*', 'pack', '--out', join(destination, '%s.tgz')])
for (const folder of packageFolders()) console.log(join(destination, `xmlseal-${basename(folder)}.tgz`))
