// A package's public API as text, from its built declarations: the exports, and every type of its own that they reach.
// TypeScript 7 has no compiler API, so version 5 reads the declarations.
import { basename, join, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript-5'
import { entriesOf, type Package, ROOT, resolveTarget } from './packages.js'

export const LISTINGS: string = join(ROOT, 'tools/checks/api')
export const listingFile = ({ folder }: Package): string => join(LISTINGS, `${basename(folder)}.txt`)

const OPTIONS: ts.CompilerOptions = { module: ts.ModuleKind.NodeNext, noLib: true, types: [] }
const PRIVATE_MEMBER = /^ +(#private|private (?!constructor)).*\n/gm
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

const isTopLevel = (node: ts.Node): boolean => ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node)

function print(declaration: ts.Declaration): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
  if (ts.isVariableDeclaration(declaration)) return `const ${text};`
  return text.replace(/^(export )?(declare )?/, '').replace(PRIVATE_MEMBER, '')
}

function reachableDeclarations(checker: ts.TypeChecker, exported: readonly ts.Symbol[], dist: string): string[] {
  const isOwn = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) && isTopLevel(node) && join(node.getSourceFile().fileName).startsWith(dist)
  const found = new Map<ts.Declaration, string>()
  function reach(symbol: ts.Symbol | undefined): void {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    for (const declaration of target?.declarations?.filter(isOwn) ?? []) found.set(declaration, target?.name ?? '')
  }
  function visit(node: ts.Node): void {
    if (ts.isIdentifier(node)) reach(checker.getSymbolAtLocation(node))
    ts.forEachChild(node, visit)
  }
  exported.forEach(reach)
  for (const declaration of found.keys()) visit(declaration)
  // The sort is stable, so overloads keep their order.
  return [...found].sort(([, a], [, b]) => Number(a > b) - Number(a < b)).map(([declaration]) => print(declaration))
}

export async function apiListing(owner: Package): Promise<string> {
  const publicEntries = entriesOf(owner).filter(({ specifier }) => !specifier.endsWith('/internal'))
  const entries = publicEntries.map(({ specifier, target }) => {
    const [types, code] = [['types'], ['node', 'import']].map((conditions) =>
      join(owner.folder, resolveTarget(target, conditions) ?? ''),
    )
    return { specifier, types, code }
  })
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    OPTIONS,
  )
  const checker = program.getTypeChecker()
  const sections: string[] = []
  const exported: ts.Symbol[] = []
  for (const { specifier, types, code } of entries) {
    const file = program.getSourceFile(types)
    const module = file && checker.getSymbolAtLocation(file)
    if (!module) throw new Error(`${types} is missing or exports nothing; run npm run build`)
    const symbols = checker.getExportsOfModule(module)
    const values = Object.keys(await import(pathToFileURL(code).href))
    const typeNames = symbols.map(({ name }) => name).filter((name) => !values.includes(name))
    sections.push([`${specifier} exports`, ...values, ...typeNames.sort().map((name) => `type ${name}`)].join('\n  '))
    exported.push(...symbols)
  }
  const declarations = reachableDeclarations(checker, exported, join(owner.folder, 'dist', sep))
  return `${[...sections, declarations.join('\n')].join('\n\n')}\n`
}
