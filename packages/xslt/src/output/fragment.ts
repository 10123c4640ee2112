// Result tree fragments (XSLT 1.0 section 11.1), as flat lists of events.
import { createTreeBuilder, type Node } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { joined } from '../size-limit.js'
import type { Receiver, Tag } from './result.js'

export type Event =
  | { readonly type: 'start'; readonly tag: Tag }
  | { readonly type: 'end' }
  | { readonly type: 'text'; readonly value: string; readonly raw: boolean }
  | { readonly type: 'comment'; readonly value: string }
  | { readonly type: 'processing-instruction'; readonly target: string; readonly data: string }

const END: Event = { type: 'end' }
/** Events stay in memory. */
const STEPS_PER_EVENT = 2
const STEPS_PER_DOCUMENT = 64

export function send(event: Event, receiver: Receiver): void {
  if (event.type === 'start') receiver.start(event.tag)
  else if (event.type === 'end') receiver.end()
  else if (event.type === 'text') receiver.text(event.value, event.raw)
  else if (event.type === 'comment') receiver.comment(event.value)
  else receiver.processingInstruction(event.target, event.data)
}

export class Fragment implements Receiver {
  readonly events: Event[] = []
  textContent = ''
  /** Without the text inside elements. */
  ownText = ''
  private depth = 0
  private value: readonly Node[] | undefined

  constructor(private readonly budget: WorkBudget) {}

  private add(event: Event): void {
    this.budget.spend(STEPS_PER_EVENT)
    this.events.push(event)
  }

  start(tag: Tag): void {
    this.depth++
    this.add({ type: 'start', tag })
  }

  end(): void {
    this.depth--
    this.add(END)
  }

  text(value: string, raw: boolean): void {
    this.textContent = joined(this.textContent, value)
    if (this.depth === 0) this.ownText += value
    this.add({ type: 'text', value, raw })
  }

  comment(value: string): void {
    this.add({ type: 'comment', value })
  }

  processingInstruction(target: string, data: string): void {
    this.add({ type: 'processing-instruction', target, data })
  }

  copyTo(receiver: Receiver): void {
    for (const event of this.events) send(event, receiver)
  }

  /** For XPath: a root node with this text. No expression may look at more of it than that. */
  asValue(): readonly Node[] {
    if (this.value) return this.value
    this.budget.spend(STEPS_PER_DOCUMENT)
    const builder = createTreeBuilder()
    builder.text(this.textContent)
    this.value = [builder.finish()]
    return this.value
  }
}
