// Variables and parameters (XSLT 1.0 section 11).

import { quote } from '@xmlseal/xml-nodeset'
import { BoundExpression } from '../compile/expressions.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { type Definition, GlobalVariable } from '../run/global-variables.js'
import { type Binding, type Body, type Context, type Instruction, inSequence, type Task } from '../run/tasks.js'
import { contentAsFragment } from './fragment-content.js'

const STEPS_PER_BINDING = 4

const nameOf = (reader: StylesheetReader): string => reader.expand(reader.required('name'))

function definition(reader: StylesheetReader): Definition {
  reader.allow('name', 'select')
  const { budget } = reader.stylesheet
  const source = reader.optional('select')
  if (source === undefined && reader.content().length > 0) return contentAsFragment(reader)
  reader.children()
  const select = new BoundExpression(reader, source ?? '""')
  return (context, keep) => {
    budget.spend(STEPS_PER_BINDING)
    keep(select.binding(context))
    return undefined
  }
}

export function localVariable(reader: StylesheetReader): Instruction {
  const name = nameOf(reader)
  if (reader.slotOf(name) !== undefined) reader.refuse(`shadows ${quote(name)} of the same template`)
  const slot = reader.freeSlot
  const define = definition(reader)
  return (context) =>
    define(context, (value) => {
      context.locals[slot] = value
    })
}

/** A template's body, with the parameters that it starts with. */
export function withParameters(template: StylesheetReader): Body {
  const [parameters, content] = template.leading('param')
  const { budget, deferred } = template.stylesheet
  if (parameters.length === 0) return template.body(content)
  const instructions: Instruction[] = []
  // A default may use a global variable that is declared further on.
  deferred.push(() => {
    let scope = template
    for (const parameter of parameters) {
      const reader = scope.enter(parameter)
      const name = nameOf(reader)
      const slot = reader.freeSlot
      const byDefault = localVariable(reader)
      instructions.push((context) => {
        const passed = context.params?.get(name)
        if (passed === undefined) return byDefault(context)
        context.locals[slot] = passed
      })
      scope = scope.withVariable(name)
    }
    instructions.push(scope.body(content))
  })
  return (context) => inSequence(instructions, context, budget)
}

/** Evaluates `xsl:with-param` elements, and then makes the call. */
export function withArguments(
  readers: readonly StylesheetReader[],
  call: (context: Context, params: Context['params']) => Task,
): Instruction {
  if (readers.length === 0) return (context) => call(context, undefined)
  const definitions = new Map<string, Definition>()
  for (const reader of readers) {
    if (definitions.has(nameOf(reader))) reader.refuse(`passes ${quote(nameOf(reader))} a second time`)
    definitions.set(nameOf(reader), definition(reader))
  }
  return function* (context) {
    const params = new Map<string, Binding>()
    for (const [name, define] of definitions) yield define(context, (value) => params.set(name, value))
    yield call(context, params)
  }
}

export function declareGlobal(reader: StylesheetReader): void {
  const { globals, deferred } = reader.stylesheet
  const name = nameOf(reader)
  if (globals.has(name)) reader.refuse(`has the name ${quote(name)}, which another top-level variable has too`)
  const global = new GlobalVariable(() => reader.refuse(`defines ${quote(name)} in terms of itself`))
  globals.set(name, global)
  deferred.push(() => {
    global.define = definition(reader)
  })
}
