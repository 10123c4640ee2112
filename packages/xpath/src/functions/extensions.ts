// What the caller supplies: variables and extension functions.
import { type Node, quote } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '../budget.js'
import { type Refuse, type Term, term, Uses, usesOf } from '../expressions/term.js'
import type { Value } from '../expressions/values.js'
import { lookUp } from '../lookup.js'
import { inDocumentOrder, requireOneDocument } from '../paths/node-lists.js'

/** What an extension function is given beside its arguments. */
export interface FunctionContext {
  readonly node: Node
  readonly position: number
  readonly size: number
  /** The context node of the whole expression, which XSLT calls the current node. */
  readonly origin: Node
  /** The budget, from which a function spends for its own work. */
  readonly budget: WorkBudget
}

/** A function that an expression can call. Nodes may be returned in any order. An array must not change once it has been returned. */
export type ExtensionFunction = (context: FunctionContext, ...args: Value[]) => Value

const CACHE_FROM_LENGTH = 16
const checkedLists = new WeakMap<readonly Node[], readonly Node[]>()

function checked(value: Value | undefined, budget: WorkBudget, refuse: () => never): Value {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value
  if (!Array.isArray(value)) return refuse()
  const kept = value.length >= CACHE_FROM_LENGTH ? checkedLists.get(value) : undefined
  if (kept) return kept
  budget.spend(value.length / 2)
  for (const node of value) {
    if (typeof node?.order !== 'number' || !node.document) refuse()
    requireOneDocument(node, value[0])
  }
  const nodes = inDocumentOrder(value, budget)
  if (value.length >= CACHE_FROM_LENGTH) checkedLists.set(value, nodes)
  return nodes
}

export function variable(name: string, refuse: Refuse): Term {
  const notAValue = (): never =>
    refuse(`the variable ${quote(name)} is not a string, number, boolean or array of nodes`)
  return term('unknown', Uses.VARIABLES, ({ evaluation }) => {
    evaluation.budget.spend(2 + (name.length >> 5))
    const value = lookUp(evaluation.variables, name)
    return value === undefined
      ? refuse(`unknown variable ${quote(name)}`)
      : checked(value, evaluation.budget, notAValue)
  })
}

export function extensionCall(name: string, body: ExtensionFunction, args: readonly Term[], refuse: Refuse): Term {
  const notAValue = (): never => refuse(`the function ${quote(name)} gave no string, number, boolean or array of nodes`)
  // XML Signature 1.1 section 6.6.3: here() is the node that holds the expression, so it never changes.
  const uses = name === 'here' && args.length === 0 ? Uses.NOTHING : Uses.NODE | Uses.EXTENSION
  return term('unknown', uses | usesOf(args), (context) => {
    const { node, position, size } = context
    const { budget, origin } = context.evaluation
    budget.spend(4 + args.length)
    const values = args.map((arg) => arg.evaluate(context))
    return checked(body({ node, position, size, origin, budget }, ...values), budget, notAValue)
  })
}
