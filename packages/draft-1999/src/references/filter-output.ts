// The document that a filter puts out (section 5.6.3, rules 1 to 5). It is not Canonical XML, which came later.
import type { OutputLimit } from '@xmlseal/c14n'
import { type Element, type Node, type NodeSet, spliceBytes, XmlError } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { type Decoded, utf8, xmlDeclaration } from '../source.js'
import type { Resource } from './resource.js'

const IN_TEXT = /[&<\r]|(?<=\]\])>/g
const IN_ATTRIBUTE = /[&<"\t\n\r]/g

const reference = (char: string): string =>
  char === '&' ? '&amp;' : char === '<' ? '&lt;' : `&#x${char.codePointAt(0)?.toString(16).toUpperCase()};`

const attribute = (name: string, value: string): string => ` ${name}="${value.replace(IN_ATTRIBUTE, reference)}"`

const declaration = (prefix: string, uri: string): string => attribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri)

function markupOf({ type, name, textContent }: Node): string {
  if (type === 'attribute') return attribute(name, textContent)
  if (type === 'namespace') return declaration(name, textContent)
  if (type === 'comment') return `<!--${textContent}-->`
  return textContent ? `<?${name} ${textContent}?>` : `<?${name}?>`
}

function* pieces(selected: NodeSet, budget: WorkBudget): Generator<string> {
  const open: { element: Element; namespaces: ReadonlyMap<string, string> }[] = []
  /** Text nodes that become neighbours are escaped as one, since together they may spell "]]>". */
  let text = ''
  function* flush(): Generator<string> {
    yield text.replace(IN_TEXT, reference)
    text = ''
  }
  function* closeBefore(node?: Node): Generator<string> {
    while (open.length > 0 && !(node && open[open.length - 1].element.contains(node))) {
      yield* flush()
      yield `</${open.pop()?.element.name}>`
    }
  }

  for (const node of selected) {
    budget.spend(1)
    if (node.type === 'document' || (node.type === 'namespace' && node.name === 'xml')) continue
    if ((node.type === 'attribute' || node.type === 'namespace') && selected.has(node.parent as Element)) continue
    yield* closeBefore(node)
    if (node.type === 'text') {
      text += node.textContent
      continue
    }
    yield* flush()
    if (node.type !== 'element') {
      yield markupOf(node)
      continue
    }
    const outer = open[open.length - 1]?.namespaces
    budget.spend(node.namespaces.size)
    const own = node.namespaceNodes.filter((namespace) => namespace.name !== 'xml' && selected.has(namespace))
    const namespaces = new Map(own.map(({ name, textContent }) => [name, textContent]))
    yield `<${node.name}`
    if (outer?.has('') && !namespaces.has('')) yield declaration('', '')
    for (const [prefix, uri] of namespaces) if (outer?.get(prefix) !== uri) yield declaration(prefix, uri)
    for (const member of node.attributes) if (selected.has(member)) yield markupOf(member)
    yield '>'
    open.push({ element: node, namespaces })
  }
  yield* closeBefore()
  yield* flush()
}

export const isWritable = (encoding: string): boolean => /^(utf-|iso-8859-1$|us-ascii$)/.test(encoding)

/** The output keeps the input's declaration, and so its encoding. */
function encoded(text: string, encoding: string): Uint8Array {
  if (encoding === 'iso-8859-1')
    return Uint8Array.from(text.replace(/[^\0-\xff]/gu, reference), (char) => char.charCodeAt(0))
  if (encoding === 'us-ascii') return utf8(text.replace(/[^\0-\x7f]/gu, reference))
  if (encoding.startsWith('utf-16'))
    return spliceBytes({ bytes: new Uint8Array(), text: '', encoding }, [{ start: 0, end: 0, xml: text }])
  if (isWritable(encoding) || !/[^\0-\x7f]/.test(text)) return utf8(text)
  throw new XmlError(
    'ERR_UNSUPPORTED',
    `A filter cannot write ${encoding} beyond ASCII; put minimal canonicalization before it, which gives UTF-8.`,
  )
}

export function writeFiltered(selected: NodeSet, input: Decoded, budget: WorkBudget, limit: OutputLimit): Resource {
  const { encoding } = input
  const mark = encoding.startsWith('utf-16') && input.text.startsWith('\uFEFF') ? '\uFEFF' : ''
  let text = mark + xmlDeclaration(input.text)
  for (const piece of pieces(selected, budget)) {
    limit.addOutput(piece.length)
    text += piece
  }
  return { octets: encoded(text, encoding), decoded: { text, encoding } }
}
