// Holds the packages' imports against the layers, their package.json files and the rule that libraries run anywhere.
import { isBuiltin } from 'node:module'
import { dirname, join, relative, sep } from 'node:path'
import { circlesIn } from './circles.js'
import { MAY_USE, MOST_FILES_IN_FOLDER, NODE_PROGRAMS, PLATFORM_PACKAGES, PUBLIC_API_ONLY } from './layers.js'
import { entriesOf, filesUnder, type Package, readPackages, resolveTarget, SOURCE } from './packages.js'
import { readSourceFile, type SourceFile } from './source-file.js'

const PORTABLE_RUNTIMES = ['default', 'browser', 'workerd']
const RUNTIMES = [...PORTABLE_RUNTIMES, 'node']

const isLocal = (specifier: string): boolean => /^[./#]/.test(specifier)
const isNodeEntry = (specifier: string): boolean => /^@xmlseal\/.+\/node$/.test(specifier)
const packageOf = (specifier: string): string => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')

function localFile(owner: Package, from: string, specifier: string, runtime: string): string {
  if (!specifier.startsWith('#')) return join(dirname(from), specifier.replace(/\.js$/, '.ts'))
  return join(owner.folder, resolveTarget(owner.imports?.[specifier], [SOURCE, runtime]) ?? '')
}

function reachable(owner: Package, files: readonly SourceFile[], runtime: string, nodeEntry: boolean): Set<string> {
  const entries = entriesOf(owner).filter(({ specifier }) => isNodeEntry(specifier) === nodeEntry)
  const seen = new Set(entries.map(({ target }) => join(owner.folder, resolveTarget(target, [SOURCE]) ?? '')))
  for (const path of seen)
    for (const specifier of files.find((file) => file.path === path)?.imports.filter(isLocal) ?? [])
      seen.add(localFile(owner, path, specifier, runtime))
  return seen
}

/** The files that only Node loads: behind a `/node` subpath, or behind a platform package's `node` condition. */
function nodeOnlyFiles(owner: Package, files: readonly SourceFile[]): string[] {
  if (NODE_PROGRAMS.includes(owner.name)) return files.map(({ path }) => path)
  const portable = PORTABLE_RUNTIMES.flatMap((runtime) => [...reachable(owner, files, runtime, false)])
  const platform = PLATFORM_PACKAGES.includes(owner.name) ? reachable(owner, files, 'node', false) : []
  return [...reachable(owner, files, 'node', true), ...platform].filter((path) => !portable.includes(path))
}

function importFault(owner: Package, all: readonly Package[], from: string, specifier: string): string | undefined {
  if (isLocal(specifier)) {
    const file = localFile(owner, from, specifier, 'default')
    const inside = file.startsWith(join(owner.folder, 'src', sep)) || file === join(owner.folder, 'package.json')
    return inside && !specifier.startsWith('/') ? undefined : 'which is outside its src/'
  }
  if (isBuiltin(specifier)) return undefined
  const name = packageOf(specifier)
  if (!MAY_USE[owner.name].includes(name)) return 'which the layers do not allow'
  const used = all.find((other) => other.name === name)
  if (used && !entriesOf(used).some((entry) => entry.specifier === specifier)) return 'which is no public entry'
  if (specifier.endsWith('/internal')) {
    if (PUBLIC_API_ONLY.includes(owner.name)) return 'but may use only the public API'
    // pnpm publishes workspace:* as the exact version.
    const range = owner.dependencies?.[name]
    if (range && range !== 'workspace:*') return 'which needs an exact version in package.json: workspace:*'
  }
  // A program may bundle what it imports.
  const bundled = NODE_PROGRAMS.includes(owner.name) ? owner.devDependencies : {}
  return name in { ...owner.dependencies, ...bundled } ? undefined : 'which package.json does not declare'
}

/** Imports of types and imports on demand count too: a reader has to follow them like any other. */
function circles(owner: Package, files: readonly SourceFile[]): string[][] {
  const importedFiles = ({ path, imports }: SourceFile): string[] =>
    imports
      .filter(isLocal)
      .flatMap((specifier) => RUNTIMES.map((runtime) => localFile(owner, path, specifier, runtime)))
  return circlesIn(new Map(files.map((file) => [file.path, importedFiles(file)])))
}

function crowdedFolders(owner: Package): [folder: string, count: number][] {
  const counts = new Map<string, number>()
  for (const path of ['src', 'test'].flatMap((folder) => filesUnder(join(owner.folder, folder), '.ts')))
    counts.set(dirname(path), (counts.get(dirname(path)) ?? 0) + 1)
  return [...counts].filter(([, count]) => count > MOST_FILES_IN_FOLDER)
}

async function packageFaults(owner: Package, all: readonly Package[], root: string): Promise<string[]> {
  const faults: string[] = []
  const report = (path: string, fault: string) => faults.push(`${relative(root, path)}: ${fault}`)
  const manifest = join(owner.folder, 'package.json')
  if (!MAY_USE[owner.name]) {
    report(manifest, `${owner.name} has no layer`)
    return faults
  }
  const files = await Promise.all(filesUnder(join(owner.folder, 'src'), '.ts').map(readSourceFile))
  const nodeOnly = nodeOnlyFiles(owner, files)
  for (const { path, imports, nodeGlobals } of files) {
    for (const specifier of imports) {
      const fault = importFault(owner, all, path, specifier)
      if (fault) report(path, `imports ${specifier}, ${fault}`)
    }
    if (nodeOnly.includes(path)) continue
    for (const name of [...imports.filter((name) => isBuiltin(name) || isNodeEntry(name)), ...nodeGlobals])
      report(path, `uses ${name}, which only Node has`)
  }
  for (const [first, ...rest] of circles(owner, files))
    report(
      first,
      `is in a circle: it imports ${rest.map((path) => relative(owner.folder, path)).join(', which imports ')}`,
    )
  for (const [folder, count] of crowdedFolders(owner))
    report(folder, `holds ${count} files; group them into folders by job`)
  const used = new Set(files.flatMap(({ imports }) => imports.map(packageOf)))
  for (const name of Object.keys(owner.dependencies ?? {}))
    if (!used.has(name)) report(manifest, `declares ${name}, which src/ does not import`)
  return faults
}

/** One line for each fault in the workspace at `root`. */
export async function layeringFaults(root: string): Promise<string[]> {
  const all = readPackages(root)
  return (await Promise.all(all.map((owner) => packageFaults(owner, all, root)))).flat()
}
