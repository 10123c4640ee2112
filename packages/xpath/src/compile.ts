import { type Document, type Element, type Node, NodeSet, XmlError } from '@xmlseal/xml-nodeset'
import { WorkBudget } from './budget.js'
import { asNodes, type Context } from './expressions/term.js'
import type { Value } from './expressions/values.js'
import type { ExtensionFunction } from './functions/extensions.js'
import type { Lookup } from './lookup.js'
import { Parser } from './syntax/parser.js'
import { refuseAt } from './syntax/tokens.js'

/** The options of {@link compile} and {@link select}. */
export interface CompileOptions {
  /** The namespace of each prefix. `xml` is always bound, and a name without a prefix is in no namespace. */
  readonly namespaces?: Lookup<string>
  /** Extension functions, by `name` or `{uri}name`. `here()` is taken to give the same result each time, as in XML Signature. */
  readonly functions?: Lookup<ExtensionFunction>
}

/** The options for one evaluation of an {@link Expression}. */
export interface EvaluateOptions {
  /** The variables, by `name` or `{uri}name`. An array must not change once it has been passed. */
  readonly variables?: Lookup<Value>
  /** The context position. Default 1. */
  readonly position?: number
  /** The context size. Default 1. */
  readonly size?: number
  /** The bound on work. The default is a new `WorkBudget.forDocument` for this call. */
  readonly budget?: WorkBudget
}

/** A compiled expression. It remembers what does not depend on the context node, so reuse it for all nodes of a document. */
export interface Expression {
  /** The variables that it refers to, and whether each must be a node-set. */
  readonly variables: ReadonlyMap<string, 'node-set' | 'any'>
  /** The value of the expression, with `node` as the context node. */
  evaluate(node: Node, options?: EvaluateOptions): Value
  /** `boolean()` of the value. It stops as soon as the answer is known. */
  test(node: Node, options?: EvaluateOptions): boolean
}

function parserOf(expression: string, options: CompileOptions | undefined): Parser {
  if (typeof expression !== 'string')
    throw new XmlError('ERR_INVALID_ARGUMENT', 'An XPath expression must be a string.')
  return new Parser(expression, options?.namespaces, options?.functions)
}

function contextOf(node: Node, options: EvaluateOptions | undefined): Context {
  if (typeof node?.order !== 'number' || !node.document)
    throw new XmlError('ERR_INVALID_ARGUMENT', 'The context of an XPath expression must be a node from parse().')
  const budget = options?.budget ?? WorkBudget.forDocument(node.document)
  if (typeof budget.spend !== 'function')
    throw new XmlError('ERR_INVALID_ARGUMENT', 'The option budget must be a WorkBudget.')
  budget.spend(1)
  const evaluation = { budget, variables: options?.variables, origin: node }
  return { node, position: options?.position ?? 1, size: options?.size ?? 1, evaluation }
}

/**
 * Compiles an XPath 1.0 expression.
 *
 * @example
 * compile('sum(//price) * $rate').evaluate(parse(xml), { variables: { rate: 1.2 } })
 */
export function compile(expression: string, options?: CompileOptions): Expression {
  const parser = parserOf(expression, options)
  const term = parser.parse()
  return {
    variables: parser.variables,
    evaluate: (node, given) => term.evaluate(contextOf(node, given)),
    test: (node, given) => term.test(contextOf(node, given)),
  }
}

/**
 * The nodes that an expression selects, and only those: an element brings neither its attributes nor its children.
 *
 * @example
 * select(parse(xml), '(//. | //@* | //namespace::*)[ancestor-or-self::p:Body]', { namespaces: { p: 'urn:example' } })
 */
export function select(
  context: Document | Element,
  expression: string,
  options?: CompileOptions & Pick<EvaluateOptions, 'variables' | 'budget'>,
): NodeSet {
  const nodes = asNodes(parserOf(expression, options).parse(), refuseAt(expression, 0))
  const start = contextOf(context, options)
  return NodeSet.of(context.document, nodes.evaluate(start))
}
