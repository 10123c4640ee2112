// The index behind key() (XSLT 1.0 section 12.2). It is built when it is first asked.
import type { Document, Node } from '@xmlseal/xml-nodeset'
import { stringOf, type Value, type WorkBudget } from '@xmlseal/xpath'
import type { Evaluator } from './tasks.js'

const STEPS_PER_ENTRY = 8

export class Key {
  readonly definitions: { readonly match: Evaluator<readonly Node[]>; readonly use: Evaluator<Value> }[] = []
  private index: Map<string, Node[]> | undefined

  constructor(private readonly budget: WorkBudget) {}

  lookUp(wanted: Value, document: Document): readonly Node[] {
    this.index ??= this.build(document)
    const { index } = this
    const lists = [...new Set(this.stringsOf(wanted))].map((value) => index.get(value) ?? [])
    // XPath knows an array that it has seen, and does not sort it again.
    if (lists.length === 1) return lists[0]
    for (const list of lists) this.budget.spend(list.length)
    return lists.flat()
  }

  private stringsOf(value: Value): string[] {
    const { budget } = this
    return (typeof value === 'object' ? value.map((node) => [node]) : [value]).map((each) => {
      const text = stringOf(each, budget)
      budget.spend(STEPS_PER_ENTRY + text.length)
      return text
    })
  }

  private build(document: Document): Map<string, Node[]> {
    const index = new Map<string, Node[]>()
    const focus = { node: document, position: 1, size: 1, locals: [] }
    for (const { match, use } of this.definitions)
      for (const node of match(focus))
        for (const value of this.stringsOf(use({ ...focus, node }))) {
          const nodes = index.get(value)
          if (nodes) nodes.push(node)
          else index.set(value, [node])
        }
    return index
  }
}
