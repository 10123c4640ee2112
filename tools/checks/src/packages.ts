// The published packages, as their package.json files describe them.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT: string = fileURLToPath(new URL('../../..', import.meta.url))
export const SOURCE = '@xmlseal/source'

/** A target of `exports` or `imports`: a file, or targets by condition. */
export type Target = string | { readonly [condition: string]: Target }

export interface Manifest {
  readonly name: string
  readonly version: string
  readonly description: string
  readonly bin?: Readonly<Record<string, string>>
  readonly exports?: Readonly<Record<string, Target>>
  readonly imports?: Readonly<Record<string, Target>>
  readonly dependencies?: Readonly<Record<string, string>>
  readonly devDependencies?: Readonly<Record<string, string>>
}

export interface Package extends Manifest {
  readonly folder: string
}

export const readManifest = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

export function readPackages(root: string = ROOT): Package[] {
  return readdirSync(join(root, 'packages'))
    .map((name) => join(root, 'packages', name))
    .filter((folder) => existsSync(join(folder, 'src')))
    .map((folder) => ({ ...readManifest(folder), folder }))
}

/** The file that a resolver with these conditions chooses. */
export function resolveTarget(target: Target | undefined, conditions: readonly string[]): string | undefined {
  if (typeof target !== 'object') return target
  const chosen = Object.keys(target).find((condition) => condition === 'default' || conditions.includes(condition))
  return chosen && resolveTarget(target[chosen], conditions)
}

/** A package's public modules. */
export function entriesOf({ name, exports = {} }: Manifest): { specifier: string; target: Target }[] {
  return Object.entries(exports)
    .filter(([subpath]) => !subpath.endsWith('.json'))
    .map(([subpath, target]) => ({ specifier: posix.join(name, subpath), target }))
}

/** Every file under a folder with this ending. */
export function filesUnder(folder: string, ending: string): string[] {
  if (!existsSync(folder)) return []
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name))
    .sort()
}

/** The packages that can be imported. */
export const readLibraries = (): Package[] => readPackages().filter((owner) => entriesOf(owner).length > 0)
