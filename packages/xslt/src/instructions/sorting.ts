// Sorting (XSLT 1.0 section 10).
import type { Node } from '@xmlseal/xml-nodeset'
import { numberOf } from '@xmlseal/xpath'
import { BoundExpression, optionalTemplate } from '../compile/expressions.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import type { Focus } from '../run/tasks.js'

/** Compares two nodes by their places in the unsorted list. */
type Comparison = (a: number, b: number) => number

const STEPS_PER_COLLATOR = 2000

const ascending = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0)

/** Moves the surrogates behind the rest of UTF-16, so that `<` compares code points. */
function byCodePoint(text: string): string {
  return text.replace(/[\uD800-\uFFFF]/g, (char) => {
    const unit = char.charCodeAt(0)
    return String.fromCharCode(unit < 0xe000 ? unit + 0x2000 : unit - 0x800)
  })
}

/** English stands in for an unknown language, so that the machine's own locale never decides. */
function collator(language: string, caseOrder: string | undefined): Intl.Collator {
  const options = { caseFirst: caseOrder === 'upper-first' ? 'upper' : caseOrder && 'lower' } as Intl.CollatorOptions
  try {
    return new Intl.Collator([language, 'en'], options)
  } catch {
    return new Intl.Collator('en', options)
  }
}

function sortKey(reader: StylesheetReader): (nodes: readonly Node[], focus: Focus) => Comparison {
  reader.allow('select', 'lang', 'data-type', 'order', 'case-order')
  reader.children()
  const { budget } = reader.stylesheet
  const select = new BoundExpression(reader, reader.optional('select') ?? '.')
  const choice = (attribute: string, ...allowed: string[]) => {
    const template = optionalTemplate(reader, attribute)
    return (focus: Focus) => reader.oneOf(attribute, allowed, template(focus))
  }
  const dataType = choice('data-type', 'text', 'number')
  const order = choice('order', 'ascending', 'descending')
  const caseOrder = choice('case-order', 'upper-first', 'lower-first')
  const lang = optionalTemplate(reader, 'lang')
  const collators = new Map<string, Intl.Collator>()

  const comparison = (keys: readonly string[], focus: Focus): Comparison => {
    if (dataType(focus) === 'number') {
      const numbers = keys.map((key) => numberOf(key, budget))
      const isNumber = (i: number): boolean => !Number.isNaN(numbers[i])
      return (a, b) => ascending(isNumber(a), isNumber(b)) || ascending(numbers[a], numbers[b])
    }
    const [language, cases] = [lang(focus), caseOrder(focus)]
    if (language === undefined && cases === undefined) {
      for (const key of keys) if (/[\uD800-\uFFFF]/.test(key)) budget.spend(key.length)
      const units = keys.map(byCodePoint)
      return (a, b) => {
        budget.spend(Math.min(units[a].length, units[b].length) / 32)
        return ascending(units[a], units[b])
      }
    }
    const name = `${language} ${cases}`
    if (!collators.has(name)) budget.spend(STEPS_PER_COLLATOR + name.length)
    const rules = collators.get(name) ?? collator(language?.slice(0, 64) ?? 'en', cases)
    collators.set(name, rules)
    return (a, b) => {
      budget.spend(2 + (keys[a].length + keys[b].length) / 4)
      return rules.compare(keys[a], keys[b])
    }
  }

  return (nodes, focus) => {
    const { locals } = focus
    budget.spend(16 + 2 * nodes.length)
    const keys = nodes.map((node, i) => select.string({ node, position: i + 1, size: nodes.length, locals }))
    const compare = comparison(keys, focus)
    const sign = order(focus) === 'descending' ? -1 : 1
    return (a, b) => {
      budget.spend(1)
      return sign * compare(a, b)
    }
  }
}

/** The sort is stable. */
export function sorter(
  readers: readonly StylesheetReader[],
): (nodes: readonly Node[], focus: Focus) => readonly Node[] {
  const keys = readers.map(sortKey)
  if (keys.length === 0) return (nodes) => nodes
  return (nodes, focus) => {
    const comparisons = keys.map((key) => key(nodes, focus))
    const places = nodes.map((_, i) => i)
    places.sort((a, b) => {
      let sign = 0
      for (let i = 0; sign === 0 && i < comparisons.length; i++) sign = comparisons[i](a, b)
      return sign
    })
    return places.map((i) => nodes[i])
  }
}
