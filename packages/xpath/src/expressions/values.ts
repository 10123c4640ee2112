// The four types, and the conversions between them (XPath 1.0 sections 4.2 to 4.4).
import { type Node, trimSpace } from '@xmlseal/xml-nodeset'
import { chargeForString, type WorkBudget } from '../budget.js'

/** An XPath value. A node-set is an array of nodes from one document, in document order. */
export type Value = string | number | boolean | readonly Node[]

const NUMBER = /^-?(?:\d+(?:\.\d*)?|\.\d+)$/

export function stringValue(node: Node, budget: WorkBudget): string {
  const { type } = node
  if (type === 'element' || type === 'document') budget.spend(node.size)
  else if (type === 'processing-instruction') chargeForString(node.name, budget)
  return chargeForString(node.textContent, budget)
}

/** The shortest digits that identify the number, and never an exponent. */
function formatNumber(number: number): string {
  const text = String(number)
  const e = text.indexOf('e')
  if (e < 0) return text
  const sign = number < 0 ? '-' : ''
  const digits = text.slice(sign.length, e).replace('.', '')
  const exponent = Number(text.slice(e + 1))
  return sign + (exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : digits.padEnd(exponent + 1, '0'))
}

/** Converts a value as XPath's `string()` does. */
export function stringOf(value: Value, budget: WorkBudget): string {
  if (typeof value === 'object') return value.length > 0 ? stringValue(value[0], budget) : ''
  if (typeof value !== 'number') return chargeForString(String(value), budget)
  budget.spend(4)
  return chargeForString(formatNumber(value), budget)
}

/** Converts a value as XPath's `number()` does. */
export function numberOf(value: Value, budget: WorkBudget): number {
  if (typeof value === 'number') return value
  if (typeof value === 'boolean') return value ? 1 : 0
  const text = trimSpace(stringOf(value, budget))
  budget.spend(2)
  return NUMBER.test(text) ? Number(text) : Number.NaN
}

export function booleanOf(value: Value): boolean {
  return typeof value === 'object' ? value.length > 0 : Boolean(value)
}
