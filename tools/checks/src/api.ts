// A package's public API as a listing without comments, so that a review shows every change to it.
import { basename, join } from 'node:path'
import ts from 'typescript-5'
import { type Package, ROOT } from './packages.js'
import { type PublicApi, typeNamesOf } from './public-api.js'

export const LISTINGS: string = join(ROOT, 'tools/checks/api')
export const listingFile = ({ folder }: Package): string => join(LISTINGS, `${basename(folder)}.txt`)

const PRIVATE_MEMBER = /^ +(#private|private (?!constructor)).*\n/gm
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })

function print(declaration: ts.Declaration): string {
  const text = printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile())
  if (ts.isVariableDeclaration(declaration)) return `const ${text};`
  return text.replace(/^(export )?(declare )?/, '').replace(PRIVATE_MEMBER, '')
}

export function apiListing({ entries, reached }: PublicApi): string {
  const sections = entries.map((entry) =>
    [`${entry.specifier} exports`, ...entry.values, ...typeNamesOf(entry).map((name) => `type ${name}`)].join('\n  '),
  )
  return `${[...sections, reached.map(([declaration]) => print(declaration)).join('\n')].join('\n\n')}\n`
}
