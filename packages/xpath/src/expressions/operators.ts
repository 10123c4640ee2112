// Operators (XPath 1.0 sections 3.4 and 3.5). A chain of one precedence is a loop, so its length takes no stack.
import type { WorkBudget } from '../budget.js'
import { equality, less } from './comparisons.js'
import { type Context, type Term, term, usesOf } from './term.js'
import { numberOf, type Value } from './values.js'

type Operator = (a: Value, b: Value, budget: WorkBudget) => Value

/** From the loosest to the tightest. */
export const PRECEDENCE: readonly (readonly string[])[] = [
  ['or'],
  ['and'],
  ['=', '!='],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', 'div', 'mod'],
]

const COMPARISONS: Readonly<Record<string, Operator>> = {
  '=': (a, b, budget) => equality(a, b, true, budget),
  '!=': (a, b, budget) => equality(a, b, false, budget),
  '<': (a, b, budget) => less(a, b, false, budget),
  '<=': (a, b, budget) => less(a, b, true, budget),
  '>': (a, b, budget) => less(b, a, false, budget),
  '>=': (a, b, budget) => less(b, a, true, budget),
}

const ARITHMETIC: Readonly<Record<string, Operator>> = {
  '+': (a, b, budget) => numberOf(a, budget) + numberOf(b, budget),
  '-': (a, b, budget) => numberOf(a, budget) - numberOf(b, budget),
  '*': (a, b, budget) => numberOf(a, budget) * numberOf(b, budget),
  div: (a, b, budget) => numberOf(a, budget) / numberOf(b, budget),
  mod: (a, b, budget) => {
    const dividend = numberOf(a, budget)
    const divisor = numberOf(b, budget)
    // A remainder takes time for each bit of the quotient.
    if (Math.abs(dividend / divisor) > 2 ** 53) budget.spend(128)
    return dividend % divisor
  },
}

function logical(operands: readonly Term[], decisive: boolean): Term {
  const test = (context: Context): boolean => {
    for (let i = 0; i < operands.length; i++) {
      context.evaluation.budget.spend(1)
      if (operands[i].test(context) === decisive) return decisive
    }
    return !decisive
  }
  return term('boolean', usesOf(operands), test, test)
}

/** `symbols[i]` stands between `operands[i]` and the next. */
export function chain(operands: readonly Term[], symbols: readonly string[]): Term {
  if (symbols[0] === 'or' || symbols[0] === 'and') return logical(operands, symbols[0] === 'or')
  const operators = symbols.map((symbol) => COMPARISONS[symbol] ?? ARITHMETIC[symbol])
  return term(symbols[0] in COMPARISONS ? 'boolean' : 'number', usesOf(operands), (context) => {
    const { budget } = context.evaluation
    budget.spend(operators.length)
    let value = operands[0].evaluate(context)
    for (let i = 0; i < operators.length; i++) value = operators[i](value, operands[i + 1].evaluate(context), budget)
    return value
  })
}

export function negated(operand: Term, times: number): Term {
  return term('number', operand.uses, (context) => {
    context.evaluation.budget.spend(1)
    const number = numberOf(operand.evaluate(context), context.evaluation.budget)
    return times % 2 === 1 ? -number : number
  })
}
