// Comparisons (XPath 1.0 section 3.4). Those of node-sets take time for each node, not for each pair.
import type { Node } from '@xmlseal/xml-nodeset'
import { chargeForString, type WorkBudget } from '../budget.js'
import { booleanOf, numberOf, stringValue, type Value } from './values.js'

type Nodes = readonly Node[]

/** A set this large is likely to be the value of a cached term or a variable, and so to be compared again. */
const CACHE_FROM_LENGTH = 8
const keptStrings = new WeakMap<Nodes, ReadonlySet<string>>()

function stringsOf(nodes: Nodes, budget: WorkBudget): ReadonlySet<string> {
  const kept = keptStrings.get(nodes)
  if (kept) return kept
  budget.spend(4 + 4 * nodes.length)
  const strings = new Set(nodes.map((node) => stringValue(node, budget)))
  if (nodes.length >= CACHE_FROM_LENGTH) keptStrings.set(nodes, strings)
  return strings
}

function hasString(nodes: Nodes, text: string, equal: boolean, budget: WorkBudget): boolean {
  if (nodes.length < CACHE_FROM_LENGTH) return nodes.some((node) => (stringValue(node, budget) === text) === equal)
  const strings = stringsOf(nodes, budget)
  const found = strings.has(chargeForString(text, budget))
  return equal ? found : strings.size > 1 || !found
}

/** `=`, or `!=` when `equal` is false. With a node-set, one is not the other's negation. */
export function equality(a: Value, b: Value, equal: boolean, budget: WorkBudget): boolean {
  if (typeof a === 'boolean' || typeof b === 'boolean') return (booleanOf(a) === booleanOf(b)) === equal
  if (typeof a === 'object') {
    if (typeof b === 'string') return hasString(a, b, equal, budget)
    if (typeof b === 'number') return a.some((node) => (numberOf([node], budget) === b) === equal)
    const [few, many] = a.length < b.length ? [a, b] : [b, a]
    return few.some((node) => hasString(many, stringValue(node, budget), equal, budget))
  }
  if (typeof b === 'object') return equality(b, a, equal, budget)
  if (typeof a === 'number' || typeof b === 'number') return (numberOf(a, budget) === numberOf(b, budget)) === equal
  return (a.length === b.length && chargeForString(a, budget) === b) === equal
}

/** The number that stands for `value` against `other`. For a node-set that is its least or its greatest number. */
function extreme(value: Value, other: Value, better: typeof Math.min, budget: WorkBudget): number {
  if (typeof value !== 'object') return numberOf(value, budget)
  if (typeof other === 'boolean') return Number(booleanOf(value))
  let best = Number.NaN
  for (const node of value) {
    const number = numberOf([node], budget)
    if (!Number.isNaN(number)) best = Number.isNaN(best) ? number : better(best, number)
  }
  return best
}

export function less(a: Value, b: Value, orEqual: boolean, budget: WorkBudget): boolean {
  const least = extreme(a, b, Math.min, budget)
  const greatest = extreme(b, a, Math.max, budget)
  return orEqual ? least <= greatest : least < greatest
}
