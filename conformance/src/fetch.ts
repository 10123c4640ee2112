// Lays out the folder of public vectors from pinned upstream commits, with git.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { APPENDIX_A, CASE_LISTS, PKITS, Vectors, type XadesCase } from './vectors.js'

export interface Source {
  /** Where it goes in the folder of vectors. */
  readonly folder: string
  readonly repository: string
  readonly commit: string
  /** Where it is in the repository. */
  readonly path: string
}

/** A repository that the XAdES cases name in `from`, each with a commit and a path of its own. */
export interface XadesSource {
  readonly name: string
  readonly repository: string
  /** The names of schema files to take too, from the commit of the last case. */
  readonly schemas?: readonly string[]
}

const WHOLE_FOLDERS = [APPENDIX_A, ...Object.values(PKITS)]
const LICENCE = /^(licen[cs]e|notice|copyright)[^/]*$/i

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : []
}

/** Blobs are read as they are stored: a checkout could convert line ends, and these files are digested. */
function readBlobs(git: (args: string[], input?: string) => Buffer, names: readonly string[]): Buffer[] {
  const output = git(['cat-file', '--batch'], names.map((name) => `${name}\n`).join(''))
  let at = 0
  return names.map((name) => {
    const start = output.indexOf('\n', at) + 1
    const size = /^\w+ blob (\d+)\n$/.exec(output.toString('latin1', at, start))?.[1]
    if (size === undefined) throw new Error(`the repository has no file ${name}`)
    at = start + Number(size) + 1
    return output.subarray(start, at - 1)
  })
}

type Git = (args: string[], input?: string) => Buffer

function bareRepository(folder: string): Git {
  const git: Git = (args, input) =>
    execFileSync('git', ['--git-dir', folder, ...args], { input, stdio: 'pipe', maxBuffer: 2 ** 30 })
  git(['init', '--bare'])
  return git
}

/** Each copy is the name of a blob, and its path among the vectors. */
function copyBlobs(git: Git, copies: readonly string[][], work: string): void {
  const blobs = readBlobs(
    git,
    copies.map(([from]) => from),
  )
  for (const [index, [, to]] of copies.entries()) {
    const file = join(work, 'vectors', to)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, blobs[index])
  }
}

/** These repositories are large, so git is asked for only the files that are read. */
function copyXadesSource(
  { name, repository, schemas = [] }: XadesSource,
  cases: readonly XadesCase[],
  work: string,
): void {
  const git = bareRepository(join(work, `${basename(name)}.git`))
  const own = cases.filter(({ from }) => from.startsWith(`${name}@`))
  const copies = own.map(({ from, file }) => [from.slice(name.length + 1), file])
  const commits = copies.map(([from]) => from.split(':')[0])
  git(['remote', 'add', '--', 'origin', repository])
  git(['fetch', '--depth=1', '--no-tags', '--filter=blob:none', 'origin', ...new Set(commits)])
  const last = commits[commits.length - 1]
  const upstream = git(['ls-tree', '-r', '-z', '--name-only', last]).toString().split('\0')
  for (const schema of schemas) {
    const path = upstream.find((file) => basename(file) === schema && !file.includes('/test/')) ?? schema
    copies.push([`${last}:${path}`, `xades/schemas/${schema}`])
  }
  for (const path of upstream.filter((file) => LICENCE.test(file)))
    copies.push([`${last}:${path}`, `licenses/${basename(name)}-${path}`])
  copyBlobs(git, copies, work)
}

function copySource({ folder, repository, commit, path }: Source, named: readonly string[], work: string): void {
  const git = bareRepository(join(work, `${folder}.git`))
  git(['fetch', '--depth=1', '--no-tags', '--', repository, commit])

  const upstream = git(['ls-tree', '-r', '-z', '--name-only', commit]).toString().split('\0')
  const present = upstream.filter((file) => file.startsWith(`${path}/`)).map((file) => folder + file.slice(path.length))
  const wanted = [...named]
  for (const whole of WHOLE_FOLDERS.filter((name) => name.startsWith(`${folder}/`))) {
    const files = present.filter((file) => dirname(file) === whole)
    if (files.length === 0) throw new Error(`${repository} has nothing for ${whole}`)
    wanted.push(...files)
  }
  const copies = [
    ...wanted.filter((file) => file.startsWith(`${folder}/`)).map((to) => [path + to.slice(folder.length), to]),
    ...upstream.filter((file) => LICENCE.test(file)).map((from) => [from, `licenses/${folder}-${from}`]),
  ]
  copyBlobs(
    git,
    copies.map(([from, to]) => [`${commit}:${from}`, to]),
    work,
  )
}

/** The folder appears only once it is whole. */
export function fetchVectors(
  target: string,
  sources: readonly (Source | XadesSource)[],
  xades = new Vectors(CASE_LISTS).xades,
): void {
  if (existsSync(target) && readdirSync(target).length > 0) throw new Error(`${target} is not empty`)
  const { signatures, c14n, xml, paths } = new Vectors(CASE_LISTS)
  const named = [...new Set(stringsIn([signatures, c14n, xml, paths]))]
  mkdirSync(dirname(target), { recursive: true })
  const work = mkdtempSync(`${target}.partial-`)
  try {
    cpSync(CASE_LISTS, join(work, 'vectors'), { recursive: true })
    for (const source of sources) {
      console.error(`fetching ${source.repository}`)
      if ('name' in source) copyXadesSource(source, xades, work)
      else copySource(source, named, work)
    }
    if (!sources.some((source) => 'name' in source)) rmSync(join(work, 'vectors/xades-cases.json'))
    rmSync(target, { recursive: true, force: true })
    renameSync(join(work, 'vectors'), target)
  } finally {
    rmSync(work, { recursive: true, force: true })
  }
}
