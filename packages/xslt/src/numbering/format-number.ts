// format-number() and xsl:decimal-format (XSLT 1.0 section 12.3). The patterns are those of the JDK's DecimalFormat.

import { quote } from '@xmlseal/xml-nodeset'
import { stringOf, type WorkBudget } from '@xmlseal/xpath'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { DEFAULT_SYMBOLS, type DecimalSymbols } from './decimal-symbols.js'
import { NO_GROUPS, writeDigits } from './digits.js'

const ATTRIBUTES = Object.keys(DEFAULT_SYMBOLS) as (keyof DecimalSymbols)[]

export function declareDecimalFormat(reader: StylesheetReader): void {
  reader.allow('name', ...ATTRIBUTES)
  reader.children()
  const symbols = { ...DEFAULT_SYMBOLS }
  for (const attribute of ATTRIBUTES) {
    symbols[attribute] = reader.optional(attribute) ?? DEFAULT_SYMBOLS[attribute]
    if (DEFAULT_SYMBOLS[attribute].length === 1 && !/^.$/su.test(symbols[attribute]))
      reader.refuse(`must have one character as its ${attribute}`)
  }
  if (
    (symbols['zero-digit'].codePointAt(0) as number) > 0x10fff6 ||
    /[\uD7F7-\uD7FF\uFFF5-\uFFFD]/.test(symbols['zero-digit'])
  )
    reader.refuse('has a zero-digit that nine more characters do not follow')
  const name = reader.optionalName('name')
  const earlier = reader.stylesheet.decimalFormats.get(name)
  if (earlier && ATTRIBUTES.some((attribute) => earlier[attribute] !== symbols[attribute]))
    reader.refuse('declares a format a second time, with other values')
  reader.stylesheet.decimalFormats.set(name, symbols)
}

interface Subpattern {
  prefix: string
  /** In the default symbols. */
  digits: string
  suffix: string
  multiplier: number
}

const NUMERIC = ['digit', 'zero-digit', 'grouping-separator', 'decimal-separator'] as const

/** The positive subpattern, and perhaps the negative one. Undefined if the pattern is malformed. */
function subpatterns(pattern: string, symbols: DecimalSymbols): Subpattern[] | undefined {
  const all = [{ prefix: '', digits: '', suffix: '', multiplier: 1 }]
  let quoted = false
  for (const [piece] of pattern.matchAll(/''|./gsu)) {
    const current = all[all.length - 1]
    const numeric = quoted ? undefined : NUMERIC.find((name) => symbols[name] === piece)
    if (numeric) {
      if (current.suffix !== '') return undefined
      current.digits += DEFAULT_SYMBOLS[numeric]
    } else if (piece === "'") quoted = !quoted
    else if (!quoted && piece === symbols['pattern-separator']) {
      if (all.push({ prefix: '', digits: '', suffix: '', multiplier: 1 }) > 2) return undefined
    } else {
      const multiplier = quoted ? 1 : piece === symbols.percent ? 100 : piece === symbols['per-mille'] ? 1000 : 1
      if (multiplier > 1 && current.multiplier > 1) return undefined
      current.multiplier *= multiplier
      current[current.digits === '' ? 'prefix' : 'suffix'] += piece === "''" ? "'" : piece
    }
  }
  const [whole, fraction = '', extra] = all[0].digits.split('.')
  const isSound = extra === undefined && !/0#|,$/.test(whole.replace(/,(?!$)/g, '')) && !/#0|,/.test(fraction)
  return isSound && !quoted ? all : undefined
}

/** The digits before and after the point. A half rounds away from zero. */
function rounded(number: number, places: number, budget: WorkBudget): [whole: string, fraction: string] {
  const scaled = number * 10 ** places
  if (scaled < Number.MAX_SAFE_INTEGER) {
    const digits = String(Math.round(scaled)).padStart(places + 1, '0')
    return [digits.slice(0, digits.length - places), digits.slice(digits.length - places)]
  }
  // So many places lie beyond the number's precision.
  const [whole, fraction = ''] = stringOf(number, budget).split('.')
  return [whole, fraction.slice(0, places)]
}

function writeNumber(number: number, pattern: string, symbols: DecimalSymbols, budget: WorkBudget): string {
  if (!Number.isFinite(number)) return symbols.infinity
  // With a point and no zero, the digit next to the point is always written.
  const sure = pattern.includes('0') ? pattern : pattern.replace(/#\.|^\.#/, (part) => part.replace('#', '0'))
  const [before, after = ''] = sure.split('.')
  const zeros = (part: string): number => part.replace(/[#,]/g, '').length
  const [allWhole, allFraction] = rounded(number, after.length, budget)
  let end = allFraction.length
  while (allFraction[end - 1] === '0') end--
  const fraction = allFraction.slice(0, end).padEnd(zeros(after), '0')
  const whole = (allWhole === '0' && fraction !== '' ? '' : allWhole).padStart(zeros(before), '0')
  const size = before.includes(',') ? before.length - before.lastIndexOf(',') - 1 : 0
  const zero = symbols['zero-digit'].codePointAt(0) as number
  return (
    writeDigits(whole, zero, { separator: symbols['grouping-separator'], size }, budget) +
    (fraction !== '' || pattern.endsWith('.') ? symbols['decimal-separator'] : '') +
    writeDigits(fraction, zero, NO_GROUPS, budget)
  )
}

export function formatNumber(
  reader: StylesheetReader,
  number: number,
  pattern: string,
  format: string | undefined,
): string {
  const { decimalFormats, budget } = reader.stylesheet
  budget.spend(32 + 4 * pattern.length)
  const symbols =
    format === undefined
      ? (decimalFormats.get('') ?? DEFAULT_SYMBOLS)
      : (decimalFormats.get(reader.expand(format)) ??
        reader.refuse(`uses the decimal format ${quote(format)}, which is not declared`))
  const [positive, negative] =
    subpatterns(pattern, symbols) ?? reader.refuse(`gives format-number() the malformed pattern ${quote(pattern)}`)
  if (Number.isNaN(number)) return symbols.NaN
  const differs = negative?.digits && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix)
  const signed = differs ? negative : { ...positive, prefix: symbols['minus-sign'] + positive.prefix }
  const { prefix, suffix, multiplier } = number < 0 ? signed : positive
  return prefix + writeNumber(Math.abs(number) * multiplier, positive.digits, symbols, budget) + suffix
}
