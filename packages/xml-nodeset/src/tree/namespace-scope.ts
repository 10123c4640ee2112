import { Kind, type NodeTable } from './node-table.js'

/** The namespaces in scope at one element. Moving to the next costs only the steps between the two. */
export class NamespaceScope {
  /** The element and its ancestors, outermost first. */
  private readonly open: number[] = [0]
  private readonly bindings = new Map<string, string>()
  private readonly shadowed: { element: number; prefix: string; uri: string | undefined }[] = []
  private snapshot: ReadonlyMap<string, string> | undefined

  constructor(private readonly table: NodeTable) {}

  of(element: number): ReadonlyMap<string, string> {
    const { table, open } = this
    while (element < this.#innermost || element >= table.after(this.#innermost)) this.#leave(open.pop() as number)
    const entered: number[] = []
    for (let at = element; at !== this.#innermost; at = table.parent(at)) entered.push(at)
    for (const at of entered.reverse()) this.#enter(at)
    this.snapshot ??= new Map([...this.bindings].filter(([prefix, uri]) => uri !== '' && prefix !== 'xml'))
    return this.snapshot
  }

  get #innermost(): number {
    return this.open[this.open.length - 1]
  }

  #enter(element: number): void {
    const { table, bindings } = this
    this.open.push(element)
    for (let at = element + 1; table.kind(at) === Kind.DECLARATION; at++) {
      const prefix = table.qname(at).localName
      this.shadowed.push({ element, prefix, uri: bindings.get(prefix) })
      bindings.set(prefix, table.value(at))
      this.snapshot = undefined
    }
  }

  #leave(element: number): void {
    const { shadowed, bindings } = this
    for (let last = shadowed.at(-1); last?.element === element; last = shadowed.at(-1)) {
      if (last.uri === undefined) bindings.delete(last.prefix)
      else bindings.set(last.prefix, last.uri)
      shadowed.pop()
      this.snapshot = undefined
    }
  }
}
