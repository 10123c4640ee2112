// Predicates (XPath 1.0 section 2.4).
import type { Node } from '@xmlseal/xml-nodeset'
import { type Context, type Evaluation, type Term, Uses, usesOf } from '../expressions/term.js'
import { booleanOf } from '../expressions/values.js'
import { NO_NODES } from './node-lists.js'

const mayBeNumber = ({ type }: Term): boolean => type === 'number' || type === 'unknown'

export function isPositional(predicate: Term): boolean {
  return mayBeNumber(predicate) || (predicate.uses & (Uses.POSITION | Uses.EXTENSION)) !== 0
}

/** Predicates get a node and a position of their own, so only the rest of what they use shows outside. */
export function outerUses(predicates: readonly Term[]): Uses {
  return usesOf(predicates) & ~(Uses.NODE | Uses.POSITION)
}

function holds(predicate: Term, context: Context): boolean {
  context.evaluation.budget.spend(1)
  if (!mayBeNumber(predicate)) return predicate.test(context)
  const value = predicate.evaluate(context)
  return typeof value === 'number' ? value === context.position : booleanOf(value)
}

/** The index that a predicate such as `[2]` or `[$i]` picks, if it is the same for every node. */
function fixedIndex(predicate: Term, nodes: readonly Node[], evaluation: Evaluation): number | undefined {
  if (!mayBeNumber(predicate) || predicate.uses & ~Uses.VARIABLES) return undefined
  const value = predicate.evaluate({ node: nodes[0], position: 1, size: nodes.length, evaluation })
  return typeof value === 'number' ? value - 1 : undefined
}

/** Filters nodes in document order. On a reverse axis positions count from the end. */
export function applyPredicates(
  candidates: readonly Node[],
  predicates: readonly Term[],
  evaluation: Evaluation,
  reverse = false,
): readonly Node[] {
  let nodes = candidates
  for (const predicate of predicates) {
    const size = nodes.length
    if (size === 0) return NO_NODES
    evaluation.budget.spend(1)
    const index = fixedIndex(predicate, nodes, evaluation)
    if (index === undefined)
      nodes = nodes.filter((node, i) =>
        holds(predicate, { node, position: reverse ? size - i : i + 1, size, evaluation }),
      )
    else if (Number.isInteger(index) && index >= 0 && index < size) nodes = [nodes[reverse ? size - 1 - index : index]]
    else return NO_NODES
  }
  return nodes
}
