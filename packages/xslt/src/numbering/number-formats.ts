// Writing the numbers of xsl:number (XSLT 1.0 section 7.7.1).
import { stringOf, type WorkBudget } from '@xmlseal/xpath'
import { joined } from '../size-limit.js'
import { digitValue, type Grouping, writeDigits } from './digits.js'

const LARGEST_ROMAN = 5000
const ROMAN = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
})
const STEPS_PER_NUMBER = 16

function roman(number: number): string {
  let rest = number
  let text = ''
  for (const [letters, value] of ROMAN) for (; rest >= value; rest -= value) text += letters
  return text
}

function alphabetic(number: number): string {
  let text = ''
  for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / 26))
    text = String.fromCharCode(0x61 + ((rest - 1) % 26)) + text
  return text
}

/** A token that names no known sequence stands for `1`. */
function formatOne(number: number, token: string, grouping: Grouping, budget: WorkBudget): string {
  budget.spend(STEPS_PER_NUMBER + token.length)
  const cased = (text: string): string => (token < 'a' ? text.toUpperCase() : text)
  if (/^[aA]$/.test(token) && number > 0 && Number.isSafeInteger(number)) return cased(alphabetic(number))
  if (/^[iI]$/.test(token) && number > 0 && number <= LARGEST_ROMAN) return cased(roman(number))
  const codePoints = Array.from(token, (char) => char.codePointAt(0) as number)
  const one = codePoints.pop() as number
  if (one > 0x7f) budget.spend(64)
  const isDecimal = digitValue(one) === 1 && codePoints.every((each) => each === one - 1)
  const digits = stringOf(number, budget).padStart(isDecimal ? codePoints.length + 1 : 1, '0')
  return writeDigits(digits, isDecimal ? one - 1 : 0x30, grouping, budget)
}

export function formatList(numbers: readonly number[], format: string, grouping: Grouping, budget: WorkBudget): string {
  if (numbers.length === 0) return ''
  budget.spend(2 * format.length)
  // Punctuation and format tokens by turns. The first and the last are punctuation, and may be empty.
  const parts = format.split(/([\p{L}\p{N}]+)/u)
  if (parts.length === 1) parts.push('1', '')
  let text = parts[0]
  numbers.forEach((number, i) => {
    const at = Math.min(2 * i + 1, parts.length - 2)
    const separator = i === 0 ? '' : at > 1 ? parts[at - 1] : '.'
    text = joined(text, separator + formatOne(number, parts[at], grouping, budget))
  })
  return text + parts[parts.length - 1]
}
