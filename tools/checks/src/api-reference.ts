// The pages of docs/api, made from the declarations and their doc comments.
import { basename, join } from 'node:path'
import ts from 'typescript-5'
import { type Package, ROOT } from './packages.js'
import { type PublicApi, type PublicEntry, typeNamesOf } from './public-api.js'

export const REFERENCE: string = join(ROOT, 'docs/api')
export const referenceFile = ({ folder }: Package): string => join(REFERENCE, `${basename(folder)}.md`)

const NOTICE = '<!-- `npm run api` writes this page from the doc comments in the source. Edit those instead. -->'
const PRIVATE_MEMBER = /^( +\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)? +(#private|private (?!constructor)).*\n/gm

const withoutLinkTags = (text: string): string => text.replace(/\{@link ([^\s}]+)[^}]*\}/g, '`$1`')
// The manual's tests run each `js` block, and these are fragments.
const codeBlock = (code: string): string => `\`\`\`ts\n${code}\n\`\`\``
const page = (parts: readonly string[]): string => `${[NOTICE, ...parts].filter(Boolean).join('\n\n')}\n`

/** The comment without its stars and slashes. */
function docComment(declaration: ts.Declaration): string {
  const comment = ts.getJSDocCommentsAndTags(declaration).filter(ts.isJSDoc).at(-1)?.getText() ?? ''
  return withoutLinkTags(comment.replace(/^\/\*\*|\s*\*\/$|^ *\* ?/gm, '').trim())
}

function describe(declaration: ts.Declaration): string[] {
  const [prose, ...tags] = docComment(declaration).split(/^@(?=\w)/m)
  const described = tags.map((tag) => {
    const [, name, text] = /^(\w+) *\n?([\s\S]*?)\s*$/.exec(tag) ?? []
    if (name === 'example') return `Example:\n\n${codeBlock(text.replace(/^```\w*\n|\n```$/g, ''))}`
    return `${name[0].toUpperCase()}${name.slice(1)}: ${text}`
  })
  return [prose.trim(), ...described]
}

function signature(declaration: ts.Declaration): string {
  const text = ts.isVariableDeclaration(declaration) ? `const ${declaration.getText()};` : declaration.getText()
  return withoutLinkTags(text.replace(/^(export )?(declare )?/, '').replace(PRIVATE_MEMBER, ''))
}

function section(name: string, declarations: readonly ts.Declaration[]): string[] {
  const parts = declarations.flatMap((declaration) => [codeBlock(signature(declaration)), ...describe(declaration)])
  return [`### \`${name}\``, ...parts]
}

function entrySections(entry: PublicEntry, described: Map<ts.Declaration, string>): string[] {
  const sections = [...entry.values, ...typeNamesOf(entry)].flatMap((name) => {
    const declarations = entry.exports.get(name) ?? []
    const earlier = described.get(declarations[0])
    if (earlier) return [`### \`${name}\``, `This is the same as ${earlier}, above.`]
    for (const declaration of declarations) described.set(declaration, `\`${name}\` from \`${entry.specifier}\``)
    return section(name, declarations)
  })
  return [`## \`${entry.specifier}\``, ...sections]
}

export function referencePage(owner: Package, { entries, reached }: PublicApi): string {
  const described = new Map<ts.Declaration, string>()
  const exported = entries.flatMap((entry) => entrySections(entry, described))
  const others = reached.filter(([declaration]) => !described.has(declaration))
  return page([
    `# API of ${owner.name}`,
    `${owner.description}. Each entry lists its functions, classes and constants first, and then its types.`,
    ...exported,
    ...(others.length > 0 ? ['## Other declarations', 'The exports refer to these, but you cannot import them.'] : []),
    ...others.flatMap(([declaration, name]) => section(name, [declaration])),
  ])
}

export function referenceIndex(libraries: readonly Package[]): string {
  const rows = libraries.map(
    (owner) => `| [\`${owner.name}\`](${basename(referenceFile(owner))}) | ${owner.description} |`,
  )
  return page([
    '# API reference',
    'These pages list everything that each package exports. Most programs need only `@xmlseal/dsig-core`.',
    ['| Package | What it does |', '| --- | --- |', ...rows].join('\n'),
  ])
}

/** The exported names that have no doc comment. */
export function undocumentedNames({ entries }: PublicApi): string[] {
  const exports = entries.flatMap((entry) => [...entry.exports])
  return [...new Set(exports.filter(([, declarations]) => !declarations.some(docComment)).map(([name]) => name))]
}
