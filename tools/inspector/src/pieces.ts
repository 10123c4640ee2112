// A document as pieces of text, each with its mark. It is written from the tree, so it shows what the verifier saw.
import { DSIG_NAMESPACE } from '@xmlseal/transforms'
import type { ChildNode, Document, Element } from '@xmlseal/xml-nodeset'
import type { Mark, Marks } from './marks.js'
import { visible } from './text.js'

export type Piece =
  | { readonly kind: 'tag' | 'attribute' | 'text' | 'comment'; readonly text: string; readonly mark: Mark }
  /** A line break that is not in the document. */
  | { readonly kind: 'layout'; readonly text: string; readonly mark?: undefined }
  /** The content of a Signature stands between these two. Their text is empty. */
  | { readonly kind: 'fold-start' | 'fold-end'; readonly text: string; readonly mark?: undefined }

const DEEPEST_INDENT = 20

const escaped = (text: string): string => visible(text.replaceAll('&', '&amp;').replaceAll('<', '&lt;'))

const quoted = (value: string): string =>
  `"${escaped(value).replaceAll('"', '&quot;').replaceAll('\t', '&#x9;').replaceAll('\n', '&#xA;')}"`

const lineBreak = (depth: number): Piece => ({
  kind: 'layout',
  text: `\n${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}`,
})

function* startTag(element: Element, marks: Marks): Generator<Piece> {
  const mark = marks.of(element)
  yield { kind: 'tag', text: `<${visible(element.name)}`, mark }
  for (const { prefix, uri } of element.startTag.declarations) {
    const text = ` xmlns${prefix && ':'}${visible(prefix)}=${quoted(uri)}`
    yield { kind: 'attribute', text, mark: marks.of(element, prefix) }
  }
  for (const attribute of element.attributes) {
    const text = ` ${visible(attribute.name)}=${quoted(attribute.textContent)}`
    yield { kind: 'attribute', text, mark: marks.of(attribute) }
  }
  yield { kind: 'tag', text: element.firstChild ? '>' : '/>', mark }
}

function leaf(node: Exclude<ChildNode, Element>, mark: Mark): Piece {
  const { type, name, textContent } = node
  if (type === 'text') return { kind: 'text', text: escaped(textContent).replaceAll(']]>', ']]&gt;'), mark }
  const text = type === 'comment' ? `<!--${textContent}-->` : `<?${name}${textContent && ' '}${textContent}?>`
  return { kind: 'comment', text: visible(text), mark }
}

/** Children are put on lines of their own where that cannot be mistaken for text. */
const isLaidOut = ({ childNodes }: Element): boolean => childNodes.every(({ type }) => type !== 'text')

const isSignature = ({ localName, namespaceURI }: Element): boolean =>
  localName === 'Signature' && namespaceURI === DSIG_NAMESPACE

export function* piecesOf(document: Document, marks: Marks): Generator<Piece> {
  const open: { element: Element; laidOut: boolean }[] = []
  for (let node = document.firstChild; node || open.length > 0; ) {
    if (!node) {
      const { element, laidOut } = open.pop() as (typeof open)[number]
      if (laidOut) yield lineBreak(open.length)
      if (isSignature(element)) yield { kind: 'fold-end', text: '' }
      yield { kind: 'tag', text: `</${visible(element.name)}>`, mark: marks.of(element) }
      node = element.nextSibling
      continue
    }
    if (open.at(-1)?.laidOut ?? node !== document.firstChild) yield lineBreak(open.length)
    if (node.type === 'element') yield* startTag(node, marks)
    else yield leaf(node, marks.of(node))
    if (node.type === 'element' && node.firstChild) {
      open.push({ element: node, laidOut: isLaidOut(node) })
      if (isSignature(node)) yield { kind: 'fold-start', text: '' }
    }
    node = node.firstChild ?? node.nextSibling
  }
}
