// The result tree, as it is written. It holds a start tag back for as long as attributes can be added.
import type { WorkBudget } from '@xmlseal/xpath'
import { expanded, type Name, type Namespaces } from '../names.js'

export interface Tag {
  readonly name: Name
  readonly namespaces: Namespaces
  /** By expanded name. */
  readonly attributes: ReadonlyMap<string, { readonly name: Name; readonly value: string }> | undefined
}

export interface Receiver {
  start(tag: Tag): void
  end(): void
  /** Never empty. `raw` stands for `disable-output-escaping`. */
  text(value: string, raw: boolean): void
  comment(value: string): void
  processingInstruction(target: string, data: string): void
}

const STEPS_PER_NODE = 4
const STEPS_PER_MAP = 8
const CHARACTERS_PER_STEP = 4

export class Result implements Receiver {
  private open:
    | { name: Name; namespaces: Namespaces; attributes: Map<string, { name: Name; value: string }> | undefined }
    | undefined
  /** The open tag's namespaces, once they are no longer a map that others share. */
  private ownNamespaces: Map<string, string> | undefined

  constructor(
    private readonly receiver: Receiver,
    private readonly budget: WorkBudget,
  ) {}

  private pay(characters: number): void {
    this.budget.spend(STEPS_PER_NODE + characters / CHARACTERS_PER_STEP)
  }

  private next(characters: number): Receiver {
    this.pay(characters)
    if (this.open) this.receiver.start(this.open)
    this.open = undefined
    this.ownNamespaces = undefined
    return this.receiver
  }

  element(name: Name, namespaces: Namespaces): void {
    this.next(0)
    this.open = { name, namespaces, attributes: undefined }
  }

  /** After children, or outside an element, it is left out, as section 7.1.3 allows. */
  attribute(name: Name, value: string): void {
    const { open, budget } = this
    this.pay(value.length)
    if (!open) return
    if (!open.attributes) budget.spend(STEPS_PER_MAP)
    open.attributes ??= new Map()
    open.attributes.set(expanded(name, budget), { name, value })
  }

  namespace(prefix: string, uri: string): void {
    const { open } = this
    this.pay(prefix.length)
    if (!open || prefix === 'xml') return
    if (!this.ownNamespaces) this.budget.spend(STEPS_PER_MAP + 2 * open.namespaces.size)
    this.ownNamespaces ??= new Map(open.namespaces)
    open.namespaces = this.ownNamespaces.set(prefix, uri)
  }

  /** A start tag that is whole. */
  start(tag: Tag): void {
    this.next(0).start(tag)
  }

  end(): void {
    this.next(0).end()
  }

  text(value: string, raw = false): void {
    if (value !== '') this.next(value.length).text(value, raw)
  }

  comment(value: string): void {
    this.next(value.length).comment(value)
  }

  processingInstruction(target: string, data: string): void {
    this.next(target.length + data.length).processingInstruction(target, data)
  }
}
