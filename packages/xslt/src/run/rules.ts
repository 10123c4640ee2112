// Choosing the template rule for a node (XSLT 1.0 section 5.5).
import type { Node } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { type Alternative, fits, isAmong, STEPS_PER_SEARCH } from './matching.js'
import type { Body, Context, Evaluator } from './tasks.js'

interface Rule {
  readonly shape: Alternative
  /** All the nodes that the rule's pattern matches. */
  readonly matches: Evaluator<readonly Node[]>
  readonly priority: number
  /** Of two rules with one priority, the later wins. */
  readonly order: number
  readonly body: Body
}

const precedence = (a: Rule, b: Rule): number => b.priority - a.priority || b.order - a.order

/** The rules of one mode. */
export class Rules {
  /** By the local name that they ask for; the empty string has those that ask for none. */
  private readonly byName = new Map<string, Rule[]>([['', []]])
  private sorted = false

  constructor(private readonly budget: WorkBudget) {}

  add(rule: Rule): void {
    const { localName = '' } = rule.shape
    const rules = this.byName.get(localName) ?? []
    rules.push(rule)
    this.byName.set(localName, rules)
  }

  find(context: Context): Body | undefined {
    if (!this.sorted) for (const rules of this.byName.values()) rules.sort(precedence)
    this.sorted = true
    const { localName } = context.node
    this.budget.spend(localName.length / 32)
    const named = localName === '' ? undefined : this.firstMatch(localName, context, undefined)
    return (this.firstMatch('', context, named) ?? named)?.body
  }

  private firstMatch(localName: string, context: Context, toBeat: Rule | undefined): Rule | undefined {
    const { node } = context
    for (const rule of this.byName.get(localName) ?? []) {
      if (toBeat && precedence(rule, toBeat) > 0) break
      const { shape, matches } = rule
      this.budget.spend(1 + (localName.length + (shape.namespaceURI?.length ?? 0)) / 128)
      if (!fits(shape, node)) continue
      if (shape.simple) return rule
      this.budget.spend(STEPS_PER_SEARCH)
      if (isAmong(matches(context), node)) return rule
    }
    return undefined
  }
}
