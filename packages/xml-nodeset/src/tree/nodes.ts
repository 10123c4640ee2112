// The XPath 1.0 data model (section 5), as read-only views of a NodeTable. A view is made when it is first asked for.

import type { Position } from '../errors.js'
import type { QName, Span, StartTag } from '../events.js'
import { locator } from '../text/position.js'
import { XML_NAMESPACE } from '../text/syntax.js'
import { BaseNode, NO_NAME, ParentNode } from './base-nodes.js'
import { NamespaceScope } from './namespace-scope.js'
import { Field, Kind, type NodeTable } from './node-table.js'
import { TreeIndex } from './tree-index.js'

export type ChildNode = Element | Text | Comment | ProcessingInstruction
export type Node = Document | ChildNode | Attribute | Namespace

/** The text that a document was parsed from. */
export interface Source {
  /** Decoded, with line ends as they were, and a byte order mark as U+FEFF. */
  readonly text: string
  /** In lower case; undefined when a string was parsed. */
  readonly encoding: string | undefined
  readonly hasDoctype: boolean
}

/** An element's place in `Source.text`. In `<a/>` the content starts and ends at `end`. */
export interface ElementSpan extends Span {
  readonly contentStart: number
  readonly contentEnd: number
}

const VIEWS_PER_PAGE = 256

export class Document extends ParentNode {
  /** Undefined for a tree that was built from events. */
  readonly source: Source | undefined
  /** @internal */
  readonly table: NodeTable
  /** @internal */
  readonly index: TreeIndex
  /** @internal */
  readonly scope: NamespaceScope
  /** @internal */
  readonly locate: (offset: number) => Position
  private readonly views: Node[][] = []

  /** @internal */
  constructor(table: NodeTable, source: Source | undefined) {
    super(undefined, 0)
    this.table = table
    this.source = source
    this.index = new TreeIndex(table)
    this.scope = new NamespaceScope(table)
    this.locate = locator(source?.text ?? '')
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

  /** Without the namespace declarations. */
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
      const qname = table.qname(at)
      if (table.kind(at) !== Kind.DECLARATION && qname.localName === localName && qname.namespaceURI === namespaceURI)
        return table.value(at)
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

  /** Undefined for an element that came from an entity, or from events. */
  get span(): ElementSpan | undefined {
    const { table, source } = this.document
    const contentStart = table.field(this.order, Field.START_TAG_END)
    const end = table.field(this.order, Field.END_TAG_END)
    if (!source || end === 0) return undefined
    // No "<" can stand inside a tag.
    const contentEnd = end === contentStart ? end : source.text.lastIndexOf('<', end - 1)
    return { start: table.field(this.order, Field.START_TAG_START), contentStart, contentEnd, end }
  }

  /** The line and column of the start tag. */
  get position(): Position | undefined {
    const { span } = this
    return span && this.document.locate(span.start)
  }
}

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

/** Its name is the prefix, and its `textContent` the URI. */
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

export class Text extends BaseNode {
  get type(): 'text' {
    return 'text'
  }
}

export class Comment extends BaseNode {
  get type(): 'comment' {
    return 'comment'
  }
}

/** Its name is the target, and its `textContent` the data. */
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
export const sourceLength = (document: Document): number | undefined => document.source?.text.length
