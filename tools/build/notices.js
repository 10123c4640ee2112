// The licences of other people's code that a build holds.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { readManifest } from '../setup/workspace.js'

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/

function notice(folder) {
  const { name, version, license, author } = readManifest(folder)
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  const text = file ? readFileSync(join(folder, file), 'utf8') : `By ${author?.name ?? author}.`
  return `${name} ${version} (${license})\n\n${text.trim()}\n`
}

export function writeNotices(folder, output) {
  const bundledFiles = output.flatMap(({ moduleIds = [] }) => moduleIds).filter(isAbsolute)
  const folders = [...new Set(bundledFiles.flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []))].sort()
  if (folders.length > 0) writeFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), folders.map(notice).join('\n\n'))
}
