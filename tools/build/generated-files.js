// The committed files that `npm run manifests` writes, and that a test compares.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageFolders, ROOT, readManifest } from '../setup/workspace.js'
import { completeManifest, completeRootManifest, manifestText } from './manifest.js'

const read = (name) => readFileSync(join(ROOT, name), 'utf8')

/** The text of each file, by its path. */
export function generatedFiles(project = JSON.parse(read('project.json'))) {
  const root = readManifest(ROOT)
  const files = new Map()
  const manifests = packageFolders().map((folder) => {
    const manifest = completeManifest(readManifest(folder), folder, root, project)
    files.set(join(folder, 'package.json'), manifestText(manifest)).set(join(folder, 'LICENSE'), read('LICENSE'))
    return manifest
  })
  // All packages share one version. A pattern would take in the tools, which have none.
  const changesets = { ...JSON.parse(read('.changeset/config.json')), fixed: [manifests.map(({ name }) => name)] }
  files.set(join(ROOT, '.changeset/config.json'), manifestText(changesets))
  return files.set(join(ROOT, 'package.json'), manifestText(completeRootManifest(root, manifests)))
}
