import { ScopedMap } from '../scoped-map.js'
import { Kind, type NodeTable } from './node-table.js'

/** The namespaces in scope at one element. Moving to the next element costs only the steps between the two. */
export class NamespaceScope {
  /** The element and its ancestors, outermost first. */
  readonly #open: number[] = [0]
  readonly #bindings = new ScopedMap<string>()
  #snapshot: ReadonlyMap<string, string> | undefined

  constructor(private readonly table: NodeTable) {}

  of(element: number): ReadonlyMap<string, string> {
    const { table } = this
    while (element < this.#innermost || element >= table.after(this.#innermost)) this.#leave()
    const entered: number[] = []
    for (let at = element; at !== this.#innermost; at = table.parent(at)) entered.push(at)
    for (const at of entered.reverse()) this.#enter(at)
    this.#snapshot ??= this.#copyBindings()
    return this.#snapshot
  }

  get #innermost(): number {
    return this.#open[this.#open.length - 1]
  }

  #enter(element: number): void {
    this.#open.push(element)
    this.#bindings.enter()
    for (let at = element + 1; this.table.kind(at) === Kind.DECLARATION; at++) {
      const { prefix, uri } = this.table.declaration(at)
      this.#bindings.set(prefix, uri)
      this.#snapshot = undefined
    }
  }

  #leave(): void {
    const element = this.#open.pop() as number
    this.#bindings.leave()
    if (this.table.kind(element + 1) === Kind.DECLARATION) this.#snapshot = undefined
  }

  #copyBindings(): Map<string, string> {
    const copy = new Map<string, string>()
    for (const { key, value } of this.#bindings.inScope) if (value !== '' && key !== 'xml') copy.set(key, value)
    return copy
  }
}
