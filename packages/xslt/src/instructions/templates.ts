// Template rules and named templates (XSLT 1.0 sections 5 and 6).

import { type Node, quote } from '@xmlseal/xml-nodeset'
import { numberOf, stringOf, type WorkBudget } from '@xmlseal/xpath'
import { BoundExpression } from '../compile/expressions.js'
import { alternatives, Pattern } from '../compile/patterns.js'
import type { Stylesheet } from '../compile/stylesheet.js'
import { isXslt, type StylesheetReader } from '../compile/stylesheet-reader.js'
import type { Result } from '../output/result.js'
import { Rules } from '../run/rules.js'
import type { Body, Context, Instruction, Task } from '../run/tasks.js'
import { sorter } from './sorting.js'
import { withArguments, withParameters } from './variables.js'

const STEPS_PER_CALL = 4

export function addRules(reader: StylesheetReader, match: string, body: Body): void {
  const { stylesheet, element } = reader
  const given = (attribute: string): boolean => isXslt(element, 'template') && reader.optional(attribute) !== undefined
  const mode = given('mode') ? reader.optionalName('mode') : ''
  const priority = given('priority') ? numberOf(reader.required('priority'), stylesheet.budget) : undefined
  if (Number.isNaN(priority)) reader.refuse('has a priority that is not a number')
  const rules = stylesheet.rules.get(mode) ?? new Rules(stylesheet.budget)
  stylesheet.rules.set(mode, rules)
  for (const shape of alternatives(reader, match)) {
    const pattern = new Pattern(reader, shape.source, ['variables'])
    rules.add({
      shape,
      matches: (focus) => pattern.nodes(focus),
      priority: priority ?? shape.priority,
      order: element.order,
      body,
    })
  }
}

export function declareTemplate(reader: StylesheetReader): void {
  reader.allow('match', 'name', 'priority', 'mode')
  const match = reader.optional('match')
  const name = reader.optionalName('name')
  if (match === undefined && (name === '' || reader.optional('mode') !== undefined))
    reader.refuse('lacks the attribute match')
  const body = withParameters(reader)
  if (match !== undefined) addRules(reader, match, body)
  if (reader.stylesheet.templates.has(name))
    reader.refuse(`has the name ${quote(name)}, which another template has too`)
  if (name !== '') reader.stylesheet.templates.set(name, body)
}

function childrenOf(node: Node, budget: WorkBudget): readonly Node[] {
  if (node.type !== 'element' && node.type !== 'document') return []
  const children = node.childNodes
  // The attributes lie before the children, and are passed over.
  budget.spend(children.length + (children.length > 0 ? children[0].order - node.order : node.size) / 8)
  return children
}

/** Section 5.8. */
function builtInRule(stylesheet: Stylesheet, node: Node, mode: string, out: Result): Task | undefined {
  if (node.type === 'text' || node.type === 'attribute') out.text(stringOf([node], stylesheet.budget))
  const children = childrenOf(node, stylesheet.budget)
  return children.length > 0 ? applyRules(stylesheet, children, mode, undefined, out) : undefined
}

export function* applyRules(
  stylesheet: Stylesheet,
  nodes: readonly Node[],
  mode: string,
  params: Context['params'],
  out: Result,
): Task {
  const rules = stylesheet.rules.get(mode)
  for (let i = 0; i < nodes.length; i++) {
    stylesheet.budget.spend(STEPS_PER_CALL)
    const context: Context = { node: nodes[i], position: i + 1, size: nodes.length, out, locals: [], params, mode }
    yield rules?.find(context)?.(context) ?? builtInRule(stylesheet, nodes[i], mode, out)
  }
}

export function applyTemplates(reader: StylesheetReader): Instruction {
  reader.allow('select', 'mode')
  const { stylesheet } = reader
  const source = reader.optional('select')
  const select = source === undefined ? undefined : new BoundExpression(reader, source)
  const mode = reader.optionalName('mode')
  const children = reader.children('sort', 'with-param')
  const sort = sorter(children.filter(({ element }) => isXslt(element, 'sort')))
  return withArguments(
    children.filter(({ element }) => isXslt(element, 'with-param')),
    (context, params) => {
      const nodes = select?.nodes(context) ?? childrenOf(context.node, stylesheet.budget)
      return applyRules(stylesheet, sort(nodes, context), mode, params, context.out)
    },
  )
}

/** Nothing is ever imported, which leaves the built-in rules. */
export function applyImports(reader: StylesheetReader): Instruction {
  reader.allow()
  reader.children()
  return ({ node, mode, out }) =>
    builtInRule(reader.stylesheet, node, mode ?? reader.refuse('has no current template rule'), out)
}

export function callTemplate(reader: StylesheetReader): Instruction {
  reader.allow('name')
  const { templates, budget } = reader.stylesheet
  const name = reader.required('name')
  const body =
    templates.get(reader.expand(name)) ?? reader.refuse(`names ${quote(name)}, and no template has that name`)
  return withArguments(reader.children('with-param'), (context, params) => {
    budget.spend(STEPS_PER_CALL)
    return body({ ...context, locals: [], params })
  })
}
