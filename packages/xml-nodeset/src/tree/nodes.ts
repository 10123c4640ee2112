// The XPath 1.0 data model (section 5), as read-only views of a NodeTable. A view is made when it is first asked for.
import type { Position } from '../errors.js'
import type { QName, Span, StartTag, SubsetHandler } from '../events.js'
import type { Source, SourceText } from '../source/source-text.js'
import { XML_NAMESPACE } from '../text/syntax.js'
import { NamespaceScope } from './namespace-scope.js'
import { Field, Kind, type NodeTable } from './node-table.js'
import { replay, WHOLE_SUBTREE } from './replay.js'
import { TreeIndex } from './tree-index.js'

/** A node that can be the child of an element or a document. */
export type ChildNode = Element | Text | Comment | ProcessingInstruction
/** Any node of a tree. Its `type` tells the kinds apart. */
export type Node = Document | ChildNode | Attribute | Namespace

/** An element's place in `Source.text`. In `<a/>` the content starts and ends at `end`. */
export interface ElementSpan extends Span {
  readonly contentStart: number
  readonly contentEnd: number
}

const NO_NAME: QName = { name: '', prefix: '', localName: '', namespaceURI: '' }

abstract class BaseNode implements QName {
  readonly document: Document
  /** A number that rises in document order. Two nodes of one document are the same node when this is equal. */
  readonly order: number

  /** @internal */
  constructor(document: Document | undefined, order: number) {
    this.document = document ?? (this as unknown as Document)
    this.order = order
  }

  /** @internal */
  protected get qname(): QName {
    return NO_NAME
  }

  /** The name as it is written, with its prefix. It is empty for a node that has no name. */
  get name(): string {
    return this.qname.name
  }

  get prefix(): string {
    return this.qname.prefix
  }

  get localName(): string {
    return this.qname.localName
  }

  /** It is empty for a name in no namespace. */
  get namespaceURI(): string {
    return this.qname.namespaceURI
  }

  get parent(): Element | Document | undefined {
    return this.order === 0 ? undefined : (this.document.nodeAt(this.document.table.parent(this.order)) as Element)
  }

  get firstChild(): ChildNode | undefined {
    return undefined
  }

  get nextSibling(): ChildNode | undefined {
    const { table } = this.document
    if (!Number.isInteger(this.order) || this.order === 0 || table.kind(this.order) >= Kind.DECLARATION)
      return undefined
    const next = table.after(this.order)
    return next < table.after(table.parent(this.order)) ? (this.document.nodeAt(next) as ChildNode) : undefined
  }

  get previousSibling(): ChildNode | undefined {
    const { table } = this.document
    if (!Number.isInteger(this.order) || this.order === 0 || table.kind(this.order) >= Kind.DECLARATION)
      return undefined
    const parent = table.parent(this.order)
    let previous = this.order - 1
    while (previous !== parent && table.parent(previous) !== parent) previous = table.parent(previous)
    return previous === parent || table.kind(previous) >= Kind.DECLARATION
      ? undefined
      : (this.document.nodeAt(previous) as ChildNode)
  }

  /** XPath's string-value. An element's is all the text below it: comments and CDATA sections do not split it. */
  get textContent(): string {
    return this.document.table.value(this.order)
  }
}

abstract class ParentNode extends BaseNode {
  override get firstChild(): ChildNode | undefined {
    const { table } = this.document
    const first = table.contentStart(this.order)
    return first < table.after(this.order) ? (this.document.nodeAt(first) as ChildNode) : undefined
  }

  get childNodes(): ChildNode[] {
    const nodes: ChildNode[] = []
    for (let child = this.firstChild; child; child = child.nextSibling) nodes.push(child)
    return nodes
  }

  /** The child elements. */
  get children(): Element[] {
    const { table } = this.document
    const elements: Element[] = []
    for (let at = this.order + 1, end = table.after(this.order); at < end; at = table.after(at))
      if (table.kind(at) === Kind.ELEMENT) elements.push(this.document.nodeAt(at) as Element)
    return elements
  }

  override get textContent(): string {
    const { table } = this.document
    let text = ''
    for (let at = this.order + 1, end = table.after(this.order); at < end; at++)
      if (table.kind(at) === Kind.TEXT) text += table.value(at)
    return text
  }

  /** How many nodes this one spans: itself, its descendants, and their attributes and namespace declarations. */
  get size(): number {
    return this.document.table.after(this.order) - this.order
  }

  /** Delivers this subtree as events, as `NodeSet.replay` does. */
  replay(handler: SubsetHandler): void {
    replay(this.document.table, this.order, WHOLE_SUBTREE, handler)
  }

  /** Whether `node` is this node or lies below it. */
  contains(node: Node): boolean {
    return node.document === this.document && node.order >= this.order && node.order < this.order + this.size
  }

  /** The descendants with this name, in document order. The namespace `*` is any, or none. */
  getElementsByTagNameNS(namespaceURI: string, localName: string): Element[] {
    const { table } = this.document
    const elements: Element[] = []
    for (let at = this.order + 1, end = table.after(this.order); at < end; at++) {
      if (table.kind(at) !== Kind.ELEMENT) continue
      const qname = table.qname(at)
      if (qname.localName === localName && (namespaceURI === '*' || qname.namespaceURI === namespaceURI))
        elements.push(this.document.nodeAt(at) as Element)
    }
    return elements
  }
}

const VIEWS_PER_PAGE = 256

/** The root of a read-only tree, as `parse` returns it. */
export class Document extends ParentNode {
  /** @internal */
  readonly table: NodeTable
  /** @internal */
  readonly sourceText: SourceText | undefined
  private readonly views: Node[][] = []
  private lazyIndex: TreeIndex | undefined = undefined
  private lazyScope: NamespaceScope | undefined = undefined

  /** @internal */
  constructor(table: NodeTable, sourceText: SourceText | undefined) {
    super(undefined, 0)
    this.table = table
    this.sourceText = sourceText
  }

  /** The text that the document was parsed from. It is undefined for a tree that was built from events. */
  get source(): Source | undefined {
    return this.sourceText?.source
  }

  /** @internal */
  get index(): TreeIndex {
    this.lazyIndex ??= new TreeIndex(this.table)
    return this.lazyIndex
  }

  /** @internal */
  get scope(): NamespaceScope {
    this.lazyScope ??= new NamespaceScope(this.table)
    return this.lazyScope
  }

  get type(): 'document' {
    return 'document'
  }

  get documentElement(): Element {
    return this.children[0]
  }

  /** Every element that has this id, in document order. There is more than one in an ambiguous document. */
  getElementsById(id: string): Element[] {
    return this.index.elementsWithId(id).map((at) => this.nodeAt(at) as Element)
  }

  /** @internal */
  nodeAt(order: number): Node {
    if (order === 0) return this
    const page = Math.floor(order / VIEWS_PER_PAGE)
    this.views[page] ??= new Array(VIEWS_PER_PAGE)
    this.views[page][order % VIEWS_PER_PAGE] ??= new VIEWS[this.table.kind(order)](this, order)
    return this.views[page][order % VIEWS_PER_PAGE]
  }
}

/** An element of a read-only tree. */
export class Element extends ParentNode {
  get type(): 'element' {
    return 'element'
  }

  /** @internal */
  protected override get qname(): QName {
    return this.document.table.qname(this.order)
  }

  /** The element's name, attributes and namespace declarations as the parser reported them. */
  get startTag(): StartTag {
    return this.document.table.startTag(this.order)
  }

  /** The attributes, without the namespace declarations. */
  get attributes(): Attribute[] {
    const { table } = this.document
    const attributes: Attribute[] = []
    for (let at = this.order + 1; table.kind(at) >= Kind.DECLARATION; at++)
      if (table.kind(at) !== Kind.DECLARATION) attributes.push(this.document.nodeAt(at) as Attribute)
    return attributes
  }

  /** The value of the attribute with this local name, in no namespace unless one is given. */
  getAttribute(localName: string, namespaceURI = ''): string | undefined {
    const { table } = this.document
    for (let at = this.order + 1; table.kind(at) >= Kind.DECLARATION; at++) {
      if (table.kind(at) === Kind.DECLARATION) continue
      const qname = table.qname(at)
      if (qname.localName === localName && qname.namespaceURI === namespaceURI) return table.value(at)
    }
    return undefined
  }

  /** The namespaces in scope, as prefix to URI, without `xml`. The default namespace has the empty prefix. */
  get namespaces(): ReadonlyMap<string, string> {
    return this.document.scope.of(this.order)
  }

  /** XPath's namespace axis, with `xml`. These nodes are made anew each time: compare them by `order`. */
  get namespaceNodes(): Namespace[] {
    const { namespaces } = this
    const step = 1 / (namespaces.size + 2)
    const nodes = [new Namespace(this, step, 'xml', XML_NAMESPACE)]
    for (const [prefix, uri] of namespaces) nodes.push(new Namespace(this, step * (nodes.length + 1), prefix, uri))
    return nodes
  }

  /** Where the element is, such as `/order/item[2]`. A step has a position when siblings share its local name. */
  get path(): string {
    return this.document.index.path(this.order)
  }

  /** The element's place in the source. It is undefined for an element that came from an entity, or from events. */
  get span(): ElementSpan | undefined {
    const { table, sourceText } = this.document
    const contentStart = table.field(this.order, Field.START_TAG_END)
    const end = table.field(this.order, Field.END_TAG_END)
    if (!sourceText || end === 0) return undefined
    // No "<" can stand inside a tag, so the last one starts the end tag.
    const contentEnd = end === contentStart ? end : sourceText.utf8.bytes.lastIndexOf(0x3c, end - 1)
    return {
      start: sourceText.textOffset(table.field(this.order, Field.START_TAG_START)),
      contentStart: sourceText.textOffset(contentStart),
      contentEnd: sourceText.textOffset(contentEnd),
      end: sourceText.textOffset(end),
    }
  }

  /** The line and column of the start tag. */
  get position(): Position | undefined {
    const { span } = this
    return span && this.document.sourceText?.position(span.start)
  }
}

/** An attribute. Its `textContent` is its value. A namespace declaration is not an attribute. */
export class Attribute extends BaseNode {
  get type(): 'attribute' {
    return 'attribute'
  }

  /** @internal */
  protected override get qname(): QName {
    return this.document.table.qname(this.order)
  }

  get isId(): boolean {
    return this.document.table.kind(this.order) === Kind.ID_ATTRIBUTE
  }
}

/** A namespace node. Its name is the prefix, and its `textContent` is the URI. */
export class Namespace extends BaseNode {
  private readonly element: Element
  private readonly boundPrefix: string
  private readonly uri: string

  /** @internal */
  constructor(element: Element, fraction: number, prefix: string, uri: string) {
    super(element.document, element.order + fraction)
    this.element = element
    this.boundPrefix = prefix
    this.uri = uri
  }

  get type(): 'namespace' {
    return 'namespace'
  }

  /** @internal */
  protected override get qname(): QName {
    return { ...NO_NAME, name: this.boundPrefix, localName: this.boundPrefix }
  }

  override get parent(): Element {
    return this.element
  }

  override get textContent(): string {
    return this.uri
  }
}

/** A text node. Adjacent text, CDATA sections and references are one node. */
export class Text extends BaseNode {
  get type(): 'text' {
    return 'text'
  }
}

/** A comment. Its `textContent` is what stands between its marks. */
export class Comment extends BaseNode {
  get type(): 'comment' {
    return 'comment'
  }
}

/** A processing instruction. Its name is the target, and its `textContent` is the data. */
export class ProcessingInstruction extends BaseNode {
  get type(): 'processing-instruction' {
    return 'processing-instruction'
  }

  /** @internal */
  protected override get qname(): QName {
    const [target] = this.document.table.instruction(this.order)
    return { ...NO_NAME, name: target, localName: target }
  }

  override get textContent(): string {
    return this.document.table.instruction(this.order)[1]
  }
}

const VIEWS: Record<number, new (document: Document, order: number) => Node> = {
  [Kind.ELEMENT]: Element,
  [Kind.TEXT]: Text,
  [Kind.COMMENT]: Comment,
  [Kind.INSTRUCTION]: ProcessingInstruction,
  [Kind.ATTRIBUTE]: Attribute,
  [Kind.ID_ATTRIBUTE]: Attribute,
}

/** The length of `document.source.text`, which this does not read. Undefined for a tree that was built from events. */
export const sourceLength = (document: Document): number | undefined => document.sourceText?.length
