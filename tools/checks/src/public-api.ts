// A package's public API, read from its built declarations: the exports, and every type of its own that they reach.
// TypeScript 7 has no compiler API, so version 5 reads the declarations.
import { execFileSync } from 'node:child_process'
import { join, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript-5'
import { entriesOf, type Package, resolveTarget } from './packages.js'

export interface PublicEntry {
  readonly specifier: string
  /** The names that the built code exports. */
  readonly values: readonly string[]
  /** What each exported name, of a value or of a type, is declared as. Overloads are several declarations. */
  readonly exports: ReadonlyMap<string, readonly ts.Declaration[]>
}

export interface PublicApi {
  readonly entries: readonly PublicEntry[]
  /** The package's own declarations that the entries export or reach, with their names, in the order of those. */
  readonly reached: readonly (readonly [ts.Declaration, string])[]
}

const OPTIONS: ts.CompilerOptions = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] }
/** What Node adds when it imports a CommonJS file. */
const INTEROP_NAMES = ['default', '__esModule', 'module.exports']

const isTopLevel = (node: ts.Node): boolean => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node)

const behindAlias = (checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

function reachedFrom(checker: ts.TypeChecker, exported: readonly ts.Symbol[], dist: string): PublicApi['reached'] {
  const isOwn = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) && isTopLevel(node) && join(node.getSourceFile().fileName).startsWith(dist)
  const found = new Map<ts.Declaration, string>()
  function reach(symbol: ts.Symbol | undefined): void {
    const target = symbol && behindAlias(checker, symbol)
    for (const declaration of target?.declarations?.filter(isOwn) ?? []) found.set(declaration, target?.name ?? '')
  }
  function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node))
    ts.forEachChild(node, visit)
  }
  exported.forEach(reach)
  for (const declaration of found.keys()) visit(declaration)
  // The sort is stable, so overloads keep their order.
  return [...found].sort(([, a], [, b]) => Number(a > b) - Number(a < b))
}

/** The build is loaded in a process of its own, since this one may resolve the packages to their sources. */
function exportedValues(file: string): string[] {
  const script = 'import(process.argv[1]).then((module) => console.log(JSON.stringify(Object.keys(module))))'
  const names = execFileSync(process.execPath, ['-e', script, pathToFileURL(file).href], { encoding: 'utf8' })
  return JSON.parse(names).filter((name: string) => !INTEROP_NAMES.includes(name))
}

export function readPublicApi(owner: Package): PublicApi {
  const files = entriesOf(owner)
    .filter(({ specifier }) => !specifier.endsWith('/internal'))
    .map(({ specifier, target }) => {
      const fileFor = (...conditions: string[]): string => join(owner.folder, resolveTarget(target, conditions) ?? '')
      return { specifier, types: fileFor('types'), code: fileFor('node', 'import') }
    })
  const program = ts.createProgram(
    files.map(({ types }) => types),
    OPTIONS,
  )
  const checker = program.getTypeChecker()
  const entries: PublicEntry[] = []
  const exported: ts.Symbol[] = []
  for (const { specifier, types, code } of files) {
    const file = program.getSourceFile(types)
    const module = file && checker.getSymbolAtLocation(file)
    if (!module) throw new Error(`${types} is missing or exports nothing; run npm run build`)
    const symbols = checker.getExportsOfModule(module)
    const values = exportedValues(code)
    const exports = new Map(symbols.map((symbol) => [symbol.name, behindAlias(checker, symbol).declarations ?? []]))
    entries.push({ specifier, values, exports })
    exported.push(...symbols)
  }
  return { entries, reached: reachedFrom(checker, exported, join(owner.folder, 'dist', sep)) }
}

/** The exported names that are only types. */
export const typeNamesOf = ({ values, exports }: PublicEntry): string[] =>
  [...exports.keys()].filter((name) => !values.includes(name)).sort()
