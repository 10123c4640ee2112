import { OMITTED, type Selection, type StartTag } from '../events.js'
import type { Document, Element, Node } from '../tree/nodes.js'

const NODE = 1
const SOME_NAMESPACES = 2
const ALL_NAMESPACES = 4

/** The nodes of an arbitrary node-set: a byte for each record, and prefixes only where a namespace axis is partial. */
export class Members {
  private readonly document: Document
  private readonly first: number
  private readonly flags: Uint8Array
  private readonly prefixes = new Map<number, Set<string>>()

  constructor(root: Document | Element) {
    this.document = root.document
    this.first = root.order
    this.flags = new Uint8Array(root.size)
  }

  add(node: Node): void {
    const at = Math.floor(node.order) - this.first
    if (node.type !== 'namespace') this.flags[at] |= NODE
    else if (!(this.flags[at] & ALL_NAMESPACES)) {
      const prefixes = (this.prefixes.get(at) ?? new Set<string>()).add(node.name)
      const whole = prefixes.size > node.parent.namespaces.size
      this.flags[at] |= whole ? SOME_NAMESPACES | ALL_NAMESPACES : SOME_NAMESPACES
      if (whole) this.prefixes.delete(at)
      else this.prefixes.set(at, prefixes)
    }
  }

  has(node: Node): boolean {
    return node.type === 'namespace' ? this.#hasPrefix(node.parent.order, node.name) : this.hasRecord(node.order)
  }

  hasRecord(order: number): boolean {
    return (this.flags[order - this.first] & NODE) !== 0
  }

  hasNamespaces(element: number): boolean {
    return (this.flags[element - this.first] & SOME_NAMESPACES) !== 0
  }

  #hasPrefix(element: number, prefix: string): boolean {
    const at = element - this.first
    return (this.flags[at] & ALL_NAMESPACES) !== 0 || (this.prefixes.get(at)?.has(prefix) ?? false)
  }

  /** What the set holds of an element, or undefined when it holds all of it. */
  selection(order: number, tag: StartTag): Selection | undefined {
    const firstAttribute = order + 1 + tag.declarations.length
    const attributes = tag.attributes.filter((_, i) => this.hasRecord(firstAttribute + i))
    const inSet = this.hasRecord(order)
    const wholeAxis = (this.flags[order - this.first] & ALL_NAMESPACES) !== 0
    if (inSet && wholeAxis && attributes.length === tag.attributes.length) return undefined
    const namespaces = this.hasNamespaces(order)
      ? new Map([...this.document.scope.of(order)].filter(([prefix]) => this.#hasPrefix(order, prefix)))
      : OMITTED.namespaces
    return { element: inSet, attributes, namespaces }
  }
}
