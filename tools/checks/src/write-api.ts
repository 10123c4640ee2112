// npm run api
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { apiListing, LISTINGS, listingFile } from './api.js'
import { REFERENCE, referenceFile, referenceIndex, referencePage, undocumentedNames } from './api-reference.js'
import { readLibraries } from './packages.js'
import { readPublicApi } from './public-api.js'

const libraries = readLibraries()
const files = new Map([[join(REFERENCE, 'README.md'), referenceIndex(libraries)]])
for (const owner of libraries) {
  const api = readPublicApi(owner)
  files.set(listingFile(owner), apiListing(api)).set(referenceFile(owner), referencePage(owner, api))
  const undocumented = undocumentedNames(api)
  if (undocumented.length > 0) console.error(`${owner.name} has no doc comment for ${undocumented.join(', ')}.`)
}
for (const folder of [LISTINGS, REFERENCE]) {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder)
}
for (const [file, text] of files) writeFileSync(file, text)
