// Repetition, conditions and messages (XSLT 1.0 sections 8, 9 and 13).
import { quote } from '@xmlseal/xml-nodeset'
import { BoundExpression } from '../compile/expressions.js'
import { isXslt, type StylesheetReader } from '../compile/stylesheet-reader.js'
import type { Body, Instruction } from '../run/tasks.js'
import { contentAsFragment } from './fragment-content.js'
import { sorter } from './sorting.js'

export function forEach(reader: StylesheetReader): Instruction {
  reader.allow('select')
  const select = new BoundExpression(reader, reader.required('select'))
  const [keys, content] = reader.leading('sort')
  const sort = sorter(keys.map((key) => reader.enter(key)))
  const body = reader.body(content)
  return function* (context) {
    const nodes = sort(select.nodes(context), context)
    const { out, locals, params } = context
    for (let i = 0; i < nodes.length; i++)
      yield body({ node: nodes[i], position: i + 1, size: nodes.length, out, locals, params, mode: undefined })
  }
}

function branch(reader: StylesheetReader): { condition: BoundExpression; body: Body } {
  reader.allow('test')
  return { condition: new BoundExpression(reader, reader.required('test')), body: reader.body() }
}

export function conditional(reader: StylesheetReader): Instruction {
  const { condition, body } = branch(reader)
  return (context) => (condition.test(context) ? body(context) : undefined)
}

export function choose(reader: StylesheetReader): Instruction {
  reader.allow()
  const children = reader.children('when', 'otherwise')
  const last = isXslt(children.at(-1)?.element, 'otherwise') ? children.pop() : undefined
  if (children.length === 0 || children.some(({ element }) => isXslt(element, 'otherwise')))
    reader.refuse('must hold one xsl:when or more, and then at most one xsl:otherwise')
  last?.allow()
  const branches = children.map(branch)
  const otherwise = last?.body()
  return (context) => (branches.find(({ condition }) => condition.test(context))?.body ?? otherwise)?.(context)
}

/** A message that does not end the transformation goes nowhere. */
export function message(reader: StylesheetReader): Instruction {
  reader.allow('terminate')
  const terminates = reader.flag('terminate')
  const build = contentAsFragment(reader)
  return (context) =>
    build(context, (fragment) => {
      if (terminates) reader.refuse(`ended the transformation: ${quote(fragment.textContent)}`)
    })
}
