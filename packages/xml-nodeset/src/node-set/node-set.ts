import { XmlError } from '../errors.js'
import type { SubsetHandler } from '../events.js'
import { Kind } from '../tree/node-table.js'
import type { Document, Element, Node } from '../tree/nodes.js'
import { replay } from '../tree/replay.js'
import { Members } from './members.js'

/**
 * An immutable set of nodes from one document. It is a subtree minus other subtrees, with or without comments, and
 * lists no nodes until `of` or `filter` makes it arbitrary.
 */
export class NodeSet implements Iterable<Node> {
  readonly document: Document

  private constructor(
    /** No member lies outside this subtree. */
    readonly root: Document | Element,
    private readonly comments: boolean,
    private readonly excluded: readonly Element[],
    private readonly members: Members | undefined,
  ) {
    this.document = root.document
  }

  /** A node with all its descendants, and their attribute and namespace nodes. Comments are in by default. */
  static subtree(root: Document | Element, { comments = true }: { readonly comments?: boolean } = {}): NodeSet {
    return new NodeSet(root, comments, [], undefined)
  }

  /** Exactly these nodes: an element brings neither its attributes nor its children. */
  static of(document: Document, nodes: Iterable<Node>): NodeSet {
    const members = new Members(document)
    for (const node of nodes) {
      if (node.document !== document)
        throw new XmlError('ERR_INVALID_ARGUMENT', 'A node-set can only hold nodes of one document.')
      members.add(node)
    }
    return new NodeSet(document, true, [], members)
  }

  /** This set minus an element's subtree. An element of another document takes nothing away. */
  without(subtree: Element): NodeSet {
    if (subtree.document !== this.document) return this
    return new NodeSet(this.root, this.comments, [...this.excluded, subtree], this.members)
  }

  /** The members for which `keep` is true. It is called once for each, in document order. */
  filter(keep: (node: Node) => boolean): NodeSet {
    const members = new Members(this.root)
    for (const node of this) if (keep(node)) members.add(node)
    return new NodeSet(this.root, this.comments, this.excluded, members)
  }

  has(node: Node): boolean {
    return (
      this.root.contains(node) &&
      (this.comments || node.type !== 'comment') &&
      !this.excluded.some((subtree) => subtree.contains(node)) &&
      (this.members?.has(node) ?? true)
    )
  }

  /** The end of the excluded subtree that holds this record, or 0. */
  #endOfExclusion(order: number): number {
    for (let i = 0; i < this.excluded.length; i++) {
      const subtree = this.excluded[i]
      if (order >= subtree.order && order < subtree.order + subtree.size) return subtree.order + subtree.size
    }
    return 0
  }

  /** The members in document order. */
  *[Symbol.iterator](): Iterator<Node> {
    const { document, members } = this
    const { table } = document
    for (let at = this.root.order, end = table.after(at); at < end; ) {
      const resume = this.#endOfExclusion(at)
      const kind = table.kind(at)
      if (resume === 0 && kind !== Kind.DECLARATION && (this.comments || kind !== Kind.COMMENT)) {
        if (members?.hasRecord(at) ?? true) yield document.nodeAt(at)
        if (kind === Kind.ELEMENT && (members?.hasNamespaces(at) ?? true))
          for (const node of (document.nodeAt(at) as Element).namespaceNodes) if (members?.has(node) ?? true) yield node
      }
      at = resume || at + 1
    }
  }

  /** Delivers the set as events, from the document's root element down, so that each member arrives in its context. */
  replay(handler: SubsetHandler): void {
    const { comments, members } = this
    const excluded = this.excluded.map(({ order }) => order).sort((a, b) => a - b)
    replay(this.document.table, this.root.order, { comments, excluded, members }, handler)
  }
}
