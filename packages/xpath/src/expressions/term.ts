// What an expression compiles to: a tree of closures, each knowing which parts of the context it reads.
import type { Document, Node } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '../budget.js'
import type { Lookup } from '../lookup.js'
import { booleanOf, type Value } from './values.js'

/** What stays the same during one evaluation. */
export interface Evaluation {
  readonly budget: WorkBudget
  readonly variables: Lookup<Value> | undefined
  readonly origin: Node
}

export interface Context {
  readonly node: Node
  readonly position: number
  readonly size: number
  readonly evaluation: Evaluation
}

/** What a term's value depends on, beside the context node's document. */
export enum Uses {
  NOTHING = 0,
  NODE = 1,
  /** The context position or size. */
  POSITION = 2,
  VARIABLES = 4,
  /** An extension function, which may give another result each time. */
  EXTENSION = 8,
}

export type Type = 'node-set' | 'string' | 'number' | 'boolean' | 'unknown'

export interface Term<T extends Value = Value> {
  readonly type: Type
  readonly uses: Uses
  readonly evaluate: (context: Context) => T
  /** `boolean()` of the value, with no more work than that takes. */
  readonly test: (context: Context) => boolean
  /** A literal's value. */
  readonly constant?: T
  /** A union's operands. */
  readonly operands?: readonly NodesTerm[]
  /** Tells a variable reference that it stands where only a node-set will do. */
  readonly requireNodes?: () => void
}

export type NodesTerm = Term<readonly Node[]>

/** Throws `ERR_XPATH`, pointing at one place in the expression. */
export type Refuse = (message: string) => never

export function term<T extends Value>(
  type: Type,
  uses: Uses,
  evaluate: (context: Context) => T,
  test = (context: Context): boolean => booleanOf(evaluate(context)),
): Term<T> {
  return { type, uses, evaluate, test, constant: undefined, operands: undefined, requireNodes: undefined }
}

export function literal(value: string | number): Term {
  return { ...term(typeof value as Type, Uses.NOTHING, () => value), constant: value }
}

export function usesOf(terms: readonly { readonly uses: Uses }[]): Uses {
  return terms.reduce((uses, part) => uses | part.uses, Uses.NOTHING)
}

/** Checks a term's type: now where it is known, else at each evaluation. */
export function asNodes(operand: Term, refuse: Refuse): NodesTerm {
  if (operand.type === 'node-set') return operand as NodesTerm
  const wrongType = (type: string): never => refuse(`expected a node-set, found a ${type}`)
  if (operand.type !== 'unknown') wrongType(operand.type)
  operand.requireNodes?.()
  return term('node-set', operand.uses, (context) => {
    const value = operand.evaluate(context)
    return typeof value === 'object' ? value : wrongType(typeof value)
  })
}

/** Keeps what `make` gives for as long as `uses` allows: for a document, for one evaluation, or not at all. */
export function memo<T>(uses: Uses, make: (context: Context) => T): (context: Context) => T {
  if (uses & Uses.EXTENSION) return make
  let kept: WeakMap<Document, { evaluation: Evaluation | undefined; value: T }> | undefined
  return (context) => {
    const evaluation = uses & Uses.VARIABLES ? context.evaluation : undefined
    kept ??= new WeakMap()
    let entry = kept.get(context.node.document)
    if (entry === undefined || entry.evaluation !== evaluation) {
      context.evaluation.budget.spend(8)
      entry = { evaluation, value: make(context) }
      kept.set(context.node.document, entry)
    }
    return entry.value
  }
}

/** A term such as `//a` is worked out once, however many context nodes ask for it. */
export function cachedIfContextFree(inner: Term): Term {
  const { type, uses } = inner
  if (uses & (Uses.NODE | Uses.POSITION)) return inner
  return term(type, uses, memo(uses, inner.evaluate), memo(uses, inner.test))
}
