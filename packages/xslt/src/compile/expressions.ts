// Expressions (XSLT 1.0 section 4) and attribute value templates (section 7.6.2).
import { type Node, quote, XmlError } from '@xmlseal/xml-nodeset'
import { compile, type EvaluateOptions, type Expression, stringOf, type Value } from '@xmlseal/xpath'
import { Fragment } from '../output/fragment.js'
import type { Binding, Evaluator, Focus } from '../run/tasks.js'
import { joined } from '../size-limit.js'
import { findFunction } from './functions.js'
import type { StylesheetReader } from './stylesheet-reader.js'

/** What an expression may not use: `current`, `key` or `variables`. */
export type Forbidden = readonly string[]

const STEPS_PER_CHARACTER = 4
const LONE_VARIABLE = /^[\s(]*\$[\w.:\x80-\uFFFF-]+[ \t\n\r)]*$/

function compileAt(reader: StylesheetReader, source: string, forbidden: Forbidden): Expression {
  reader.stylesheet.budget.spend(STEPS_PER_CHARACTER * source.length)
  try {
    return compile(source, {
      namespaces: (prefix) => reader.findNamespace(prefix),
      functions: (name) =>
        forbidden.includes(name) ? reader.refuse(`cannot use ${name}() here`) : findFunction(reader, name),
    })
  } catch (error) {
    if (!(error instanceof XmlError) || error.code !== 'ERR_XPATH') throw error
    const refuse = (): never =>
      reader.refuse(`has a faulty expression: ${error.message.replace(/\.$/, '')}`, error.code)
    return reader.inherited.forwardsCompatible ? { variables: new Map(), evaluate: refuse, test: refuse } : refuse()
  }
}

function variableGetter(reader: StylesheetReader, name: string): Evaluator<Binding> {
  const slot = reader.slotOf(name)
  if (slot !== undefined) return ({ locals }) => locals[slot]
  const global =
    reader.stylesheet.globals.get(name) ?? reader.refuse(`uses the variable ${quote(name)}, which is not in scope`)
  return () => global.read()
}

/** An XPath expression with its variables resolved. */
export class BoundExpression {
  private readonly expression: Expression
  private readonly getters = new Map<string, Evaluator<Binding>>()
  /** This is set when the expression is only a variable, which is the one way to pass a fragment on. */
  private readonly loneVariable: Evaluator<Binding> | undefined

  constructor(
    private readonly reader: StylesheetReader,
    private readonly source: string,
    forbidden: Forbidden = [],
  ) {
    this.expression = compileAt(reader, source, forbidden)
    for (const name of this.expression.variables.keys()) {
      if (forbidden.includes('variables')) reader.refuse('cannot use a variable here')
      this.getters.set(name, variableGetter(reader, name))
    }
    if (LONE_VARIABLE.test(source)) [this.loneVariable] = this.getters.values()
  }

  private variable(name: string, focus: Focus): Value {
    const binding = (this.getters.get(name) as Evaluator<Binding>)(focus)
    if (!(binding instanceof Fragment)) return binding
    if (this.expression.variables.get(name) === 'any') return binding.asValue()
    return this.reader.refuse(`uses the variable ${quote(name)} as a node-set, but it is a result tree fragment`)
  }

  private options(focus: Focus): EvaluateOptions {
    const { budget } = this.reader.stylesheet
    budget.spend(1)
    return { budget, position: focus.position, size: focus.size, variables: (name) => this.variable(name, focus) }
  }

  /** The current values of the expression's variables. */
  inputs(focus: Focus): Binding[] {
    this.reader.stylesheet.budget.spend(1 + this.getters.size)
    return Array.from(this.getters.values(), (get) => get(focus))
  }

  value(focus: Focus): Value {
    return this.expression.evaluate(focus.node, this.options(focus))
  }

  binding(focus: Focus): Binding {
    return this.loneVariable ? this.loneVariable(focus) : this.value(focus)
  }

  test(focus: Focus): boolean {
    return this.expression.test(focus.node, this.options(focus))
  }

  string(focus: Focus): string {
    const binding = this.binding(focus)
    return stringOf(binding instanceof Fragment ? binding.textContent : binding, this.reader.stylesheet.budget)
  }

  nodes(focus: Focus): readonly Node[] {
    const binding = this.binding(focus)
    if (Array.isArray(binding)) return binding
    const type = binding instanceof Fragment ? 'result tree fragment' : typeof binding
    return this.reader.refuse(`needs a node-set, but ${quote(this.source)} gives a ${type}`)
  }
}

/** Where the expression that starts at `start` ends. A brace in a string literal does not end it. */
function closingBrace(template: string, start: number): number {
  for (let at = start; at < template.length; at++) {
    if (template[at] === '}') return at
    if (template[at] === '"' || template[at] === "'") at = template.indexOf(template[at], at + 1)
    if (at < 0) break
  }
  return -1
}

export function valueTemplate(reader: StylesheetReader, template: string): Evaluator<string> {
  const parts: (string | BoundExpression)[] = []
  const braces = /\{\{?|\}\}?/g
  let from = 0
  for (let brace = braces.exec(template); brace; brace = braces.exec(template)) {
    const escaped = brace[0].length === 2
    parts.push(template.slice(from, brace.index + (escaped ? 1 : 0)))
    if (!escaped) {
      const end = brace[0] === '{' ? closingBrace(template, braces.lastIndex) : -1
      if (end < 0) reader.refuse(`has an unmatched brace in ${quote(template)}; write {{ or }} for a brace itself`)
      parts.push(new BoundExpression(reader, template.slice(braces.lastIndex, end)))
      braces.lastIndex = end + 1
    }
    from = braces.lastIndex
  }
  parts.push(template.slice(from))
  const { budget } = reader.stylesheet
  return (focus) => {
    let value = ''
    for (const part of parts)
      value = joined(value, typeof part === 'string' ? stringOf(part, budget) : part.string(focus))
    return value
  }
}

export function optionalTemplate(reader: StylesheetReader, attribute: string): Evaluator<string | undefined> {
  const template = reader.optional(attribute)
  return template === undefined ? () => undefined : valueTemplate(reader, template)
}
