import type { WorkBudget } from '@xmlseal/xpath'
import { checkSize } from '../size-limit.js'

export interface Grouping {
  readonly separator: string
  /** Digits in a group. Less than 1, or NaN, for no groups. */
  readonly size: number
}

export const NO_GROUPS: Grouping = { separator: '', size: 0 }

/** Writes ASCII digits in the script whose zero is given. */
export function writeDigits(digits: string, zero: number, { separator, size }: Grouping, budget: WorkBudget): string {
  const length = digits.length * (1 + separator.length)
  budget.spend(length)
  checkSize(length)
  const group = Math.floor(size)
  let text = ''
  for (let i = 0; i < digits.length; i++) {
    if (i > 0 && group > 0 && (digits.length - i) % group === 0) text += separator
    text += String.fromCodePoint(zero + Number(digits[i]))
  }
  return text
}

/** Unicode's decimal digits come in runs of ten, from zero to nine. */
export function digitValue(codePoint: number): number | undefined {
  let first = codePoint + 1
  while (first > 0 && /\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--
  return first > codePoint ? undefined : (codePoint - first) % 10
}
