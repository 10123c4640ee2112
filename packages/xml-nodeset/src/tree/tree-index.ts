// Look-ups over a NodeTable, each built when it is first needed.
import { trimSpace } from '../text/syntax.js'
import { Kind, type NodeTable } from './node-table.js'

interface IdTable {
  /** By entry: the attribute's record, and the previous entry in its bucket. Entry 0 is none. */
  readonly attributes: readonly number[]
  readonly earlier: Int32Array
  /** By bucket: its last entry. */
  readonly latest: Int32Array
  /** By entry, for a value with so much white space around it that it should be trimmed only once: its id. */
  readonly trimmed: ReadonlyMap<number, string>
}

const FEW_SPACES = 16

export class TreeIndex {
  private ids: IdTable | undefined
  /** Unknown to a document's author, who therefore cannot aim every id at one bucket. */
  private readonly seed = Math.floor(Math.random() * 2 ** 30)
  private readonly positions = new Map<number, number>()

  constructor(private readonly table: NodeTable) {}

  /** Ids are compared without surrounding white space, as a schema-aware reader of the document would. */
  elementsWithId(id: string): number[] {
    const { table } = this
    this.ids ??= this.#collectIds()
    const { latest, earlier, attributes, trimmed } = this.ids
    const elements = new Set<number>()
    for (let entry = latest[this.#bucket(id, latest.length)]; entry > 0; entry = earlier[entry])
      if ((trimmed.get(entry) ?? trimSpace(table.value(attributes[entry]))) === id)
        elements.add(table.parent(attributes[entry]))
    return [...elements].reverse()
  }

  /** A hash table in typed arrays: a document can have more ids than a Map can hold. */
  #collectIds(): IdTable {
    const { table } = this
    const attributes = [0]
    for (let at = 1, end = table.after(0); at < end; at++) if (table.kind(at) === Kind.ID_ATTRIBUTE) attributes.push(at)
    const latest = new Int32Array(attributes.length)
    const earlier = new Int32Array(attributes.length)
    const trimmed = new Map<number, string>()
    for (let entry = 1; entry < attributes.length; entry++) {
      const value = table.value(attributes[entry])
      const id = trimSpace(value)
      if (value.length - id.length > FEW_SPACES) trimmed.set(entry, id)
      const bucket = this.#bucket(id, latest.length)
      earlier[entry] = latest[bucket]
      latest[bucket] = entry
    }
    return { latest, earlier, attributes, trimmed }
  }

  #bucket(id: string, buckets: number): number {
    let hash = this.seed
    for (let i = 0; i < id.length; i++) {
      hash = Math.imul(hash ^ id.charCodeAt(i), 0x9e3779b1)
      hash ^= hash >>> 15
    }
    return (hash >>> 0) % buckets
  }

  path(element: number): string {
    let path = ''
    for (let at = element; at > 0; at = this.table.parent(at)) {
      if (!this.positions.has(at)) this.#numberNamesakes(at)
      const position = this.positions.get(at)
      path = `/${this.table.qname(at).name}${position ? `[${position}]` : ''}${path}`
    }
    return path
  }

  /** Numbers the siblings that have this element's local name; one without namesakes gets 0. */
  #numberNamesakes(element: number): void {
    const { table } = this
    const { localName } = table.qname(element)
    const parent = table.parent(element)
    let count = 0
    for (let at = parent + 1; at < table.after(parent); at = table.after(at))
      if (table.kind(at) === Kind.ELEMENT && table.qname(at).localName === localName) this.positions.set(at, ++count)
    if (count === 1) this.positions.set(element, 0)
  }
}
