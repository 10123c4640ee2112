// npm run manifests
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageFolders, ROOT, readManifest } from '../setup/workspace.js'
import { completeManifest, completeRootManifest, manifestText } from './manifest.js'

for (const folder of packageFolders()) {
  const manifest = completeManifest(readManifest(folder), folder, readManifest(ROOT))
  writeFileSync(join(folder, 'package.json'), manifestText(manifest))
}
const root = completeRootManifest(readManifest(ROOT), packageFolders().map(readManifest))
writeFileSync(join(ROOT, 'package.json'), manifestText(root))
