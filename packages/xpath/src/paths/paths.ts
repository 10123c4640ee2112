// Location paths, filter expressions and unions (XPath 1.0 sections 2 and 3.3).
import type { Node } from '@xmlseal/xml-nodeset'
import { type Context, type NodesTerm, type Term, term, Uses, usesOf } from '../expressions/term.js'
import { compileStep, type StepSyntax, selectsAnything, takeStep } from './location-steps.js'
import { merge, NO_NODES, sizeOfUnion } from './node-lists.js'
import { applyPredicates, isPositional, outerUses } from './predicates.js'

export const CONTEXT_NODE: NodesTerm = term('node-set', Uses.NODE, ({ node }) => [node])
export const ROOT: NodesTerm = term('node-set', Uses.NOTHING, ({ node }) => [node.document])

/** What `//` stands for. */
export const ANY_DEPTH: StepSyntax = { axis: 'descendant-or-self', test: {}, predicates: [] }

/** Drops `.`, and makes `//a` into `descendant::a` unless a predicate counts siblings. */
function simplified(steps: readonly StepSyntax[]): StepSyntax[] {
  const result: StepSyntax[] = []
  for (const step of steps) {
    const { axis, test, predicates } = step
    if (axis === 'child' && result.at(-1) === ANY_DEPTH && !predicates.some(isPositional))
      result[result.length - 1] = { axis: 'descendant', test, predicates }
    else if (axis !== 'self' || test.type !== undefined || predicates.length > 0) result.push(step)
  }
  return result
}

export function path(start: NodesTerm, syntax: readonly StepSyntax[]): NodesTerm {
  const steps = simplified(syntax).map(compileStep)
  const uses = start.uses | usesOf(steps)
  const last = steps.pop()
  if (!last) return start
  if (start === CONTEXT_NODE && steps.length === 0)
    return term(
      'node-set',
      uses,
      ({ node, evaluation }) => last.from(node, evaluation),
      ({ node, evaluation }) => last.existsFrom(node, evaluation),
    )
  const beforeLast = (context: Context): readonly Node[] => {
    let nodes = start.evaluate(context)
    for (let i = 0; i < steps.length && nodes.length > 0; i++) nodes = takeStep(steps[i], nodes, context.evaluation)
    return nodes
  }
  return term(
    'node-set',
    uses,
    (context) => takeStep(last, beforeLast(context), context.evaluation),
    (context) => selectsAnything(last, beforeLast(context), context.evaluation),
  )
}

export function filtered(nodes: NodesTerm, predicates: readonly Term[]): NodesTerm {
  return term('node-set', nodes.uses | outerUses(predicates), (context) =>
    applyPredicates(nodes.evaluate(context), predicates, context.evaluation),
  )
}

function mergeAll(operands: readonly NodesTerm[], context: Context): readonly Node[] {
  const { budget } = context.evaluation
  budget.spend(operands.length)
  let nodes = NO_NODES
  for (const operand of operands) nodes = merge(nodes, operand.evaluate(context), budget)
  return nodes
}

export function union(operands: readonly NodesTerm[]): NodesTerm {
  const anyHasNodes = (context: Context): boolean => {
    context.evaluation.budget.spend(operands.length)
    return operands.some((operand) => operand.test(context))
  }
  return { ...term('node-set', usesOf(operands), (context) => mergeAll(operands, context), anyHasNodes), operands }
}

export function counter(nodes: NodesTerm): (context: Context) => number {
  if (!nodes.operands) return (context) => nodes.evaluate(context).length
  const [first, ...others] = nodes.operands
  return (context) => sizeOfUnion(first.evaluate(context), mergeAll(others, context), context.evaluation.budget)
}
