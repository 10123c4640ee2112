// `npm install git+...` installs the root alone, so this lays the packages out under the root's dist/. Each is whole in
// dist/node_modules, where they find each other, and where the root's optional dependencies point, so that npm links
// each @xmlseal/NAME into the user's project. Small files beside them give every entry its `xmlseal/NAME` name too.
import { cpSync, existsSync, rmSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import { writeFile } from '../build/entry-files.js'
import { isInGitInstall, manifestText } from '../build/manifest.js'
import { packageFolders, readManifest } from './workspace.js'

function layOutPackage(folder, dist) {
  const { dependencies, devDependencies, scripts, bin = {}, ...manifest } = readManifest(folder)
  const copy = join(dist, 'node_modules', manifest.name)
  writeFile(join(copy, 'package.json'), manifestText(manifest))
  for (const name of [...manifest.files, 'README.md', 'LICENSE'].filter((name) => existsSync(join(folder, name))))
    cpSync(join(folder, name), join(copy, name), { recursive: true })

  for (const [command, file] of Object.entries(bin)) {
    const target = posix.join('../node_modules', manifest.name, file)
    writeFile(join(dist, 'bin', `${command}.cjs`), `#!/usr/bin/env node\nrequire('${target}')\n`, 0o755)
  }
  for (const subpath of Object.keys(manifest.exports).filter((subpath) => !subpath.endsWith('.json'))) {
    const [path, specifier] = [join(dist, basename(folder), subpath), posix.join(manifest.name, subpath)]
    for (const extension of ['.js', '.d.ts', '.d.cts']) writeFile(path + extension, `export * from '${specifier}'\n`)
    writeFile(`${path}.cjs`, `module.exports = require('${specifier}')\n`)
  }
}

export function layOut(dist) {
  rmSync(dist, { recursive: true, force: true })
  for (const folder of packageFolders()) if (isInGitInstall(readManifest(folder))) layOutPackage(folder, dist)
}
