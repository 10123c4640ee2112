// Location steps (XPath 1.0 sections 2.1 and 2.3).
import type { Node } from '@xmlseal/xml-nodeset'
import { type Context, type Evaluation, memo, type Term, type Uses } from '../expressions/term.js'
import { Ancestry } from './ancestry.js'
import { type Axis, SKIPS_PER_STEP, WALKS, withoutRedundantStarts } from './axes.js'
import { inDocumentOrder, isParent, NO_NODES } from './node-lists.js'
import { applyPredicates, isPositional, outerUses } from './predicates.js'

/** A field that is undefined is not tested. */
export interface NodeTest {
  readonly type?: Node['type']
  readonly namespaceURI?: string
  readonly localName?: string
}

export interface StepSyntax {
  readonly axis: Axis
  readonly test: NodeTest
  readonly predicates: readonly Term[]
}

export interface Step {
  readonly uses: Uses
  /** The subset of these context nodes that is enough to reach every result. */
  starts(nodes: readonly Node[]): readonly Node[]
  /** The results for one context node, in document order. */
  from(node: Node, evaluation: Evaluation): readonly Node[]
  /** The results for several context nodes, in any order and perhaps with repeats. */
  fromEach(nodes: readonly Node[], evaluation: Evaluation): readonly Node[]
  existsFrom(node: Node, evaluation: Evaluation): boolean
}

type Accepts = (node: Node, evaluation: Evaluation) => boolean

/** Copying an array is this much faster than visiting its nodes. */
const COPIES_PER_STEP = 32
const MANY_NODES = 2 ** 20

/** A namespace node works out its name each time that it is asked. */
const costOf = ({ type, namespaceURI = '', localName = '' }: NodeTest): number =>
  (type === 'namespace' && localName !== '' ? 6 : 1) + ((namespaceURI.length + localName.length) >> 7)

function acceptor(test: NodeTest, filters: readonly Term[]): Accepts {
  const { type, namespaceURI, localName } = test
  const cost = costOf(test)
  return (node, evaluation) => {
    evaluation.budget.spend(cost)
    if (type !== undefined && node.type !== type) return false
    if (localName !== undefined) {
      const name = node.localName
      if (name.length > 128) evaluation.budget.spend(name.length >> 7)
      if (name !== localName) return false
    }
    if (namespaceURI !== undefined && node.namespaceURI !== namespaceURI) return false
    for (let i = 0; i < filters.length; i++) {
      evaluation.budget.spend(1)
      if (!filters[i].test({ node, position: 1, size: 1, evaluation })) return false
    }
    return true
  }
}

function gather(nodes: readonly Node[], from: Step['from'], evaluation: Evaluation): Node[] {
  let all: Node[] = []
  let deduplicateAt = MANY_NODES
  for (const node of nodes) {
    const found = from(node, evaluation)
    evaluation.budget.spend(1 + found.length / 2)
    for (let i = 0; i < found.length; i++) all.push(found[i])
    // Repeats are dropped on the way, so that memory follows the document and not the budget.
    if (all.length <= deduplicateAt) continue
    all = inDocumentOrder(all, evaluation.budget) as Node[]
    deduplicateAt = Math.max(deduplicateAt, 2 * all.length)
  }
  return all
}

function ancestorStep({ axis, predicates }: StepSyntax, accepts: Accepts, positional: readonly Term[]): Step {
  const uses = outerUses(predicates)
  const ancestry = memo(
    outerUses(predicates.slice(0, predicates.length - positional.length)),
    () => new Ancestry(accepts),
  )
  const matches = (node: Node, evaluation: Evaluation): readonly Node[] => {
    const start = axis === 'ancestor' ? node.parent : node
    const context: Context = { node, position: 1, size: 1, evaluation }
    return start ? ancestry(context).of(start, evaluation) : NO_NODES
  }
  const copy = (nodes: readonly Node[], evaluation: Evaluation): readonly Node[] => {
    evaluation.budget.spend(nodes.length / COPIES_PER_STEP)
    return nodes.length === 0 ? NO_NODES : nodes.slice()
  }
  const from: Step['from'] = (node, evaluation) => {
    const live = matches(node, evaluation)
    if (positional.length === 0) return copy(live, evaluation)
    // Any predicate but a literal may call back into this step, which changes `live`.
    return applyPredicates(
      positional[0].constant === undefined ? copy(live, evaluation) : live,
      positional,
      evaluation,
      true,
    )
  }
  if (positional.length > 0) return positionalStep(uses, from)
  const fromEach: Step['fromEach'] = (nodes, evaluation) => {
    let last = -1
    const unseen: Step['from'] = (node) => {
      const live = matches(node, evaluation)
      const fresh = live.slice(live.findLastIndex(({ order }) => order <= last) + 1)
      last = fresh.at(-1)?.order ?? last
      return fresh
    }
    return gather(nodes, unseen, evaluation)
  }
  return { uses, starts: (nodes) => nodes, from, fromEach, existsFrom: nonEmpty(matches) }
}

function nonEmpty(from: Step['from']): Step['existsFrom'] {
  return (node, evaluation) => from(node, evaluation).length > 0
}

/** Positions count from each context node anew, so nothing can be shared between them. */
function positionalStep(uses: Uses, from: Step['from']): Step {
  return {
    uses,
    starts: (nodes) => nodes,
    from,
    fromEach: (nodes, evaluation) => gather(nodes, from, evaluation),
    existsFrom: nonEmpty(from),
  }
}

function walkingStep({ axis, test, predicates }: StepSyntax, accepts: Accepts, positional: readonly Term[]): Step {
  const walk = WALKS[axis as keyof typeof WALKS]
  const reverse = axis.startsWith('preceding')
  const pick = positional[0]?.constant
  const enough = typeof pick === 'number' ? pick : Number.POSITIVE_INFINITY
  const { namespaceURI, localName } = test
  const byName = axis === 'descendant' && pick === undefined && namespaceURI !== undefined && localName !== undefined

  const candidates = (node: Node, evaluation: Evaluation): Node[] => {
    if (byName && isParent(node)) {
      evaluation.budget.spend((node.size * costOf(test)) / SKIPS_PER_STEP)
      return node.getElementsByTagNameNS(namespaceURI, localName).filter((element) => accepts(element, evaluation))
    }
    const found: Node[] = []
    walk(node, (candidate) => accepts(candidate, evaluation) && found.push(candidate) >= enough, evaluation.budget)
    return reverse ? found.reverse() : found
  }
  const uses = outerUses(predicates)
  if (positional.length > 0) {
    return positionalStep(uses, (node, evaluation) =>
      applyPredicates(candidates(node, evaluation), positional, evaluation, reverse),
    )
  }
  return {
    uses,
    starts: (nodes) => withoutRedundantStarts(axis, nodes),
    from: candidates,
    fromEach: (nodes, evaluation) => gather(nodes, candidates, evaluation),
    existsFrom: (node, evaluation) => walk(node, (candidate) => accepts(candidate, evaluation), evaluation.budget),
  }
}

/** Predicates that come before any positional one are tested on the way, as part of the node test. */
export function compileStep(syntax: StepSyntax): Step {
  const { axis, test, predicates } = syntax
  const first = predicates.findIndex(isPositional)
  const split = first < 0 ? predicates.length : first
  const build = axis.startsWith('ancestor') ? ancestorStep : walkingStep
  return build(syntax, acceptor(test, predicates.slice(0, split)), predicates.slice(split))
}

export function takeStep(step: Step, nodes: readonly Node[], evaluation: Evaluation): readonly Node[] {
  if (nodes.length === 0) return nodes
  evaluation.budget.spend(1 + nodes.length / 2)
  return nodes.length === 1
    ? step.from(nodes[0], evaluation)
    : inDocumentOrder(step.fromEach(step.starts(nodes), evaluation), evaluation.budget)
}

export function selectsAnything(step: Step, nodes: readonly Node[], evaluation: Evaluation): boolean {
  evaluation.budget.spend(1 + nodes.length)
  return (nodes.length > 1 ? step.starts(nodes) : nodes).some((node) => step.existsFrom(node, evaluation))
}
