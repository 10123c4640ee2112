// The lexical structure of expressions (XPath 1.0 section 3.7).
import { isNCName, quote, XmlError } from '@xmlseal/xml-nodeset'
import type { Refuse } from '../expressions/term.js'

export interface Token {
  /** A `name` is a QName, `*` or `prefix:*`. Operator names are symbols. */
  readonly kind: 'symbol' | 'name' | 'variable' | 'literal' | 'number' | 'end'
  readonly text: string
  readonly offset: number
}

const SPACE = /[ \t\n\r]*/y
// Wider than a name, which is checked afterwards: no other token holds a character beyond ASCII.
const WORD = '[A-Za-z_\\x80-\\uFFFF][\\w.\\x80-\\uFFFF-]*'
const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['number', /\d+(?:\.\d*)?|\.\d+/y],
  ['symbol', /\.\.|::|\/\/|[!<>]=|[()[\].@,/|+=<>-]/y],
  ['literal', /"[^"]*"|'[^']*'/y],
  ['name', new RegExp(`\\*|${WORD}(?::(?:\\*|${WORD}))?`, 'y')],
  ['variable', new RegExp(`\\$${WORD}(?::${WORD})?`, 'y')],
]
const OPERATOR_NAMES = new Set(['*', 'and', 'or', 'div', 'mod'])
const OPERAND_ENDS = new Set([')', ']', '.', '..'])

export function refuseAt(expression: string, offset: number): Refuse {
  return (message) => {
    const error = new XmlError(
      'ERR_XPATH',
      `The XPath ${quote(expression)} has an error at offset ${offset}: ${message}.`,
    )
    throw Object.assign(error, { offset })
  }
}

function tokenAt(expression: string, offset: number, previous: Token | undefined): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = offset
    const text = pattern.exec(expression)?.[0]
    if (text === undefined) continue
    if (kind !== 'name' && kind !== 'variable') return { kind, text, offset }
    const afterOperand = previous && (previous.kind !== 'symbol' || OPERAND_ENDS.has(previous.text))
    if (afterOperand && OPERATOR_NAMES.has(text)) return { kind: 'symbol', text, offset }
    const parts = text.slice(kind === 'variable' ? 1 : 0).split(':')
    if (parts.every((part) => part === '*' || isNCName(part))) return { kind, text, offset }
    refuseAt(expression, offset)(`${quote(text)} is not a valid name`)
  }
  const char = expression[offset]
  return refuseAt(
    expression,
    offset,
  )(`"'`.includes(char) ? 'a string has no closing quote' : `unexpected ${quote(char)}`)
}

export function tokenize(expression: string): Token[] {
  const tokens: Token[] = []
  for (let offset = 0; ; offset += tokens[tokens.length - 1].text.length) {
    SPACE.lastIndex = offset
    SPACE.test(expression)
    offset = SPACE.lastIndex
    if (offset === expression.length) return [...tokens, { kind: 'end', text: '', offset }]
    tokens.push(tokenAt(expression, offset, tokens.at(-1)))
  }
}
