import type { Document, Element, Node } from '@xmlseal/xml-nodeset'
import type { Evaluation } from '../expressions/term.js'
import { isParent } from './node-lists.js'

/**
 * The ancestors that pass a test. It remembers the path to the node last asked about, so a pass over a document tests
 * each element once, however deep it lies.
 */
export class Ancestry<Budgeted extends Pick<Evaluation, 'budget'> = Evaluation> {
  private readonly path: (Element | Document)[] = []
  private readonly matches: Node[] = []

  constructor(private readonly accepts: (node: Node, evaluation: Budgeted) => boolean) {}

  /** Outermost first, with `node` itself. The array is only good until the next call. */
  of(node: Node, evaluation: Budgeted): readonly Node[] {
    const { path, matches } = this
    let innermost = path.at(-1)
    for (; innermost && !innermost.contains(node); innermost = path.at(-1)) path.pop()
    const limit = innermost?.order ?? -1
    while (matches.length > 0 && matches[matches.length - 1].order > limit) matches.pop()
    if (node === innermost) return matches
    const entered: Node[] = []
    for (let at: Node | undefined = node; at !== innermost; at = at?.parent) entered.push(at as Node)
    evaluation.budget.spend(entered.length)
    for (let i = entered.length - 1; i >= 0; i--) {
      const ancestor = entered[i]
      if (this.accepts(ancestor, evaluation)) matches.push(ancestor)
      if (isParent(ancestor)) path.push(ancestor)
    }
    return matches
  }
}
