// What all kinds of node share: a name, and the ways to the nodes around them.
import type { QName, SubsetHandler } from '../events.js'
import { NodeSet } from '../node-set/node-set.js'
import { Kind } from './node-table.js'
import type { ChildNode, Document, Element, Node } from './nodes.js'

export const NO_NAME: QName = { name: '', prefix: '', localName: '', namespaceURI: '' }

export abstract class BaseNode implements QName {
  readonly document: Document
  /** Rises in document order. Two nodes of one document are the same node when this is equal. */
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

  /** As written, with its prefix. Empty for a node that has no name. */
  get name(): string {
    return this.qname.name
  }

  get prefix(): string {
    return this.qname.prefix
  }

  get localName(): string {
    return this.qname.localName
  }

  /** Empty for no namespace. */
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

export abstract class ParentNode extends BaseNode {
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
    NodeSet.subtree(this as unknown as Element).replay(handler)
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
