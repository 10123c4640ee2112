// The core function library (XPath 1.0 section 4).
import { type Element, type Node, quote, XML_NAMESPACE, XmlError } from '@xmlseal/xml-nodeset'
import { chargeForString, type WorkBudget } from '../budget.js'
import {
  asNodes,
  type Context,
  memo,
  type Refuse,
  type Term,
  type Type,
  term,
  Uses,
  usesOf,
} from '../expressions/term.js'
import { numberOf, stringOf, stringValue, type Value } from '../expressions/values.js'
import { Ancestry } from '../paths/ancestry.js'
import { WALKS } from '../paths/axes.js'
import { inDocumentOrder } from '../paths/node-lists.js'
import { CONTEXT_NODE, counter } from '../paths/paths.js'
import { concat, indexOf, lengthOf, substring, translate, words } from './strings.js'

type Body = (context: Context) => Value

interface CoreFunction {
  readonly type: Type
  readonly arity: readonly [least: number, most: number]
  readonly uses?: Uses
  readonly compile: (args: readonly Term[], refuse: Refuse) => Body
}

/** The arity of a function whose argument is the context node unless one is given. */
const OPTIONAL = [0, 1] as const

const text = (arg: Term, context: Context): string => stringOf(arg.evaluate(context), context.evaluation.budget)
const number = (arg: Term, context: Context): number => numberOf(arg.evaluate(context), context.evaluation.budget)

function nullary(type: Type, uses: Uses, body: Body): CoreFunction {
  return { type, arity: [0, 0], uses, compile: () => body }
}

function unary(type: Type, body: (arg: Term, context: Context) => Value): CoreFunction {
  return { type, arity: [1, 1], compile: (args) => (context) => body(args[0], context) }
}

function onStrings(
  type: Type,
  arity: CoreFunction['arity'],
  body: (strings: string[], budget: WorkBudget) => Value,
): CoreFunction {
  const compile = (args: readonly Term[]) => (context: Context) => {
    context.evaluation.budget.spend(args.length)
    return body(
      args.map((arg) => text(arg, context)),
      context.evaluation.budget,
    )
  }
  return { type, arity, compile }
}

function onNodes(
  type: Type,
  arity: CoreFunction['arity'],
  body: (nodes: readonly Node[], budget: WorkBudget) => Value,
): CoreFunction {
  const compile: CoreFunction['compile'] = ([arg], refuse) => {
    const nodes = asNodes(arg, refuse)
    return (context) => body(nodes.evaluate(context), context.evaluation.budget)
  }
  return { type, arity, compile }
}

function namePart(part: 'name' | 'localName' | 'namespaceURI'): CoreFunction {
  return onNodes('string', OPTIONAL, (nodes, budget) =>
    nodes.length > 0 ? chargeForString(nodes[0][part], budget) : '',
  )
}

function id(arg: Term, context: Context): readonly Node[] {
  const { budget } = context.evaluation
  const value = arg.evaluate(context)
  const lists = typeof value === 'object' ? value.map((node) => stringValue(node, budget)) : [stringOf(value, budget)]
  const elements: Element[] = []
  for (const list of lists)
    for (const word of words(list, budget)) {
      budget.spend(8)
      const found = context.node.document.getElementsById(word)
      if (found.length > 1)
        throw new XmlError(
          'ERR_AMBIGUOUS_ID',
          `${found.length} elements have the id ${quote(word)}; an id that is referred to must be unique.`,
          found[1].position,
        )
      elements.push(...found)
    }
  return inDocumentOrder(elements, budget)
}

const isLanguage = (node: Node): boolean => node.localName === 'lang' && node.namespaceURI === XML_NAMESPACE

function lang([arg]: readonly Term[]): Body {
  const declares = memo(
    Uses.NOTHING,
    () => new Ancestry((node, evaluation) => WALKS.attribute(node, isLanguage, evaluation.budget)),
  )
  return (context) => {
    const { node, evaluation } = context
    const wanted = text(arg, context).toLowerCase()
    const nearest = declares(context).of(node, evaluation).at(-1) as Element | undefined
    if (!nearest) return false
    const { attributes, declarations } = nearest.startTag
    evaluation.budget.spend(2 + attributes.length + declarations.length)
    const language = chargeForString(
      nearest.getAttribute('lang', XML_NAMESPACE) as string,
      evaluation.budget,
    ).toLowerCase()
    return language === wanted || language.startsWith(`${wanted}-`)
  }
}

const FUNCTIONS: Readonly<Record<string, CoreFunction>> = {
  last: nullary('number', Uses.POSITION, ({ size }) => size),
  position: nullary('number', Uses.POSITION, ({ position }) => position),
  count: { type: 'number', arity: [1, 1], compile: ([arg], refuse) => counter(asNodes(arg, refuse)) },
  id: unary('node-set', id),
  'local-name': namePart('localName'),
  'namespace-uri': namePart('namespaceURI'),
  name: namePart('name'),

  string: { ...unary('string', text), arity: OPTIONAL },
  concat: onStrings('string', [2, Number.POSITIVE_INFINITY], concat),
  'starts-with': onStrings('boolean', [2, 2], ([whole, part]) => whole.startsWith(part)),
  contains: onStrings('boolean', [2, 2], ([whole, part]) => indexOf(whole, part) >= 0),
  'substring-before': onStrings('string', [2, 2], ([whole, part]) => whole.slice(0, Math.max(indexOf(whole, part), 0))),
  'substring-after': onStrings('string', [2, 2], ([whole, part]) => {
    const at = indexOf(whole, part)
    return at < 0 ? '' : whole.slice(at + part.length)
  }),
  substring: {
    type: 'string',
    arity: [2, 3],
    compile: (args) => (context) =>
      substring(text(args[0], context), number(args[1], context), args[2] && number(args[2], context)),
  },
  'string-length': onStrings('number', OPTIONAL, ([whole]) => lengthOf(whole)),
  'normalize-space': onStrings('string', OPTIONAL, ([whole], budget) => words(whole, budget).join(' ')),
  translate: onStrings('string', [3, 3], ([whole, from, to], budget) => translate(whole, from, to, budget)),

  boolean: unary('boolean', (arg, context) => arg.test(context)),
  not: unary('boolean', (arg, context) => !arg.test(context)),
  true: nullary('boolean', Uses.NOTHING, () => true),
  false: nullary('boolean', Uses.NOTHING, () => false),
  lang: { type: 'boolean', arity: [1, 1], uses: Uses.NODE, compile: lang },

  number: { ...unary('number', number), arity: OPTIONAL },
  sum: onNodes('number', [1, 1], (nodes, budget) => nodes.reduce((sum, node) => sum + numberOf([node], budget), 0)),
  floor: unary('number', (arg, context) => Math.floor(number(arg, context))),
  ceiling: unary('number', (arg, context) => Math.ceil(number(arg, context))),
  round: unary('number', (arg, context) => Math.round(number(arg, context))),
}

/** Whether XPath 1.0 itself has a function of this name. Such a function cannot be replaced. */
export function isCoreFunction(name: string): boolean {
  return Object.hasOwn(FUNCTIONS, name)
}

export function coreCall(name: string, given: readonly Term[], refuse: Refuse): Term {
  const { type, arity, uses = Uses.NOTHING, compile } = FUNCTIONS[name]
  if (given.length < arity[0] || given.length > arity[1])
    refuse(`${name}() cannot take ${given.length} argument${given.length === 1 ? '' : 's'}`)
  const args = arity === OPTIONAL && given.length === 0 ? [CONTEXT_NODE] : given
  const body = compile(args, refuse)
  return term(type, uses | usesOf(args), (context) => {
    context.evaluation.budget.spend(1)
    return body(context)
  })
}
