// The grammar of XPath 1.0, by recursive descent. Each production gives its compiled term.
import { type Node, quote, XML_NAMESPACE, XmlError } from '@xmlseal/xml-nodeset'
import { chain, negated, PRECEDENCE } from '../expressions/operators.js'
import {
  asNodes,
  cachedIfContextFree,
  literal,
  type NodesTerm,
  type Refuse,
  type Term,
  Uses,
} from '../expressions/term.js'
import { coreCall, isCoreFunction } from '../functions/core-functions.js'
import { type ExtensionFunction, extensionCall, variable } from '../functions/extensions.js'
import { type Lookup, lookUp } from '../lookup.js'
import { type Axis, isAxis } from '../paths/axes.js'
import type { NodeTest, StepSyntax } from '../paths/location-steps.js'
import { ANY_DEPTH, CONTEXT_NODE, filtered, path, ROOT, union } from '../paths/paths.js'
import { refuseAt, type Token, tokenize } from './tokens.js'

const MAX_LENGTH = 100_000
const MAX_NESTING = 128
const MAX_ARGUMENTS = 10_000

const NODE_TYPES = new Map<string, Node['type'] | undefined>([
  ['node', undefined],
  ['text', 'text'],
  ['comment', 'comment'],
  ['processing-instruction', 'processing-instruction'],
])

function overLimit(what: string, limit: number): never {
  throw new XmlError('ERR_LIMIT', `An XPath expression has too many ${what}: the limit is ${limit}, and is fixed.`)
}

export class Parser {
  readonly variables = new Map<string, 'node-set' | 'any'>()
  private readonly tokens: readonly Token[]
  private index = 0
  private nesting = 0
  private openPredicates = 0

  constructor(
    private readonly source: string,
    private readonly namespaces: Lookup<string> | undefined,
    private readonly functions: Lookup<ExtensionFunction> | undefined,
  ) {
    if (source.length > MAX_LENGTH) overLimit('characters', MAX_LENGTH)
    this.tokens = tokenize(source)
  }

  parse(): Term {
    const whole = this.expression()
    return this.next.kind === 'end' ? whole : this.expected('an operator')
  }

  private get next(): Token {
    return this.tokens[this.index]
  }

  private take(): Token {
    return this.tokens[this.index++]
  }

  private sees(symbol: string, ahead = 0): boolean {
    const token = this.tokens[this.index + ahead]
    return token?.kind === 'symbol' && token.text === symbol
  }

  private accept(symbol: string): boolean {
    const seen = this.sees(symbol)
    if (seen) this.index++
    return seen
  }

  private expect(symbol: string): void {
    if (!this.accept(symbol)) this.expected(`"${symbol}"`)
  }

  private expected(what: string): never {
    const { kind, text } = this.next
    return this.refuser()(`expected ${what}, found ${kind === 'end' ? 'the end' : quote(text)}`)
  }

  /** Points at the next token. */
  private refuser(): Refuse {
    return refuseAt(this.source, this.next.offset)
  }

  /** A variable is constant only during one evaluation, so caching a term with variables pays only inside a predicate. */
  private cacheIfContextFree(term: Term): Term {
    return term.uses & Uses.VARIABLES && this.openPredicates === 0 ? term : cachedIfContextFree(term)
  }

  private expression(): Term {
    if (++this.nesting > MAX_NESTING) overLimit('levels of nesting', MAX_NESTING)
    const term = this.binary(0)
    this.nesting--
    return term
  }

  private binary(level: number): Term {
    if (level === PRECEDENCE.length) return this.unary()
    const operands = [this.binary(level + 1)]
    const symbols: string[] = []
    while (this.next.kind === 'symbol' && PRECEDENCE[level].includes(this.next.text)) {
      symbols.push(this.take().text)
      operands.push(this.binary(level + 1))
    }
    return symbols.length === 0 ? operands[0] : this.cacheIfContextFree(chain(operands, symbols))
  }

  private unary(): Term {
    let minuses = 0
    while (this.accept('-')) minuses++
    const operand = this.union()
    return minuses === 0 ? operand : this.cacheIfContextFree(negated(operand, minuses))
  }

  private union(): Term {
    const refuse = this.refuser()
    const first = this.path()
    if (!this.sees('|')) return first
    const operands = [asNodes(first, refuse)]
    while (this.accept('|')) {
      const refuseNext = this.refuser()
      operands.push(asNodes(this.path(), refuseNext))
    }
    return this.cacheIfContextFree(union(operands))
  }

  private path(): Term {
    if (this.sees('/') && !this.startsStep(1)) {
      this.take()
      return ROOT
    }
    if (this.seesSlash()) return this.steps(ROOT, [])
    const isCall = this.next.kind === 'name' && this.sees('(', 1) && !NODE_TYPES.has(this.next.text)
    if (!isCall && this.startsStep(0)) return this.steps(CONTEXT_NODE, [this.step()])
    const refuse = this.refuser()
    let term = isCall ? this.call() : this.primary()
    if (this.sees('[')) term = this.cacheIfContextFree(filtered(asNodes(term, refuse), this.predicates()))
    return this.seesSlash() ? this.steps(asNodes(term, refuse), []) : term
  }

  private seesSlash(): boolean {
    return this.sees('/') || this.sees('//')
  }

  private startsStep(ahead: number): boolean {
    return this.tokens[this.index + ahead].kind === 'name' || ['@', '.', '..'].some((each) => this.sees(each, ahead))
  }

  private steps(start: NodesTerm, steps: StepSyntax[]): Term {
    while (this.seesSlash()) {
      if (this.take().text === '//') steps.push(ANY_DEPTH)
      steps.push(this.step())
    }
    return this.cacheIfContextFree(path(start, steps))
  }

  private step(): StepSyntax {
    if (this.accept('.')) return { axis: 'self', test: {}, predicates: [] }
    if (this.accept('..')) return { axis: 'parent', test: {}, predicates: [] }
    const axis = this.axis()
    return { axis, test: this.nodeTest(axis), predicates: this.predicates() }
  }

  private axis(): Axis {
    if (this.accept('@')) return 'attribute'
    if (!this.sees('::', 1)) return 'child'
    const { text } = this.next
    if (!isAxis(text)) return this.expected('an axis')
    this.index += 2
    return text
  }

  private nodeTest(axis: Axis): NodeTest {
    if (this.next.kind !== 'name') this.expected('a node test')
    if (this.sees('(', 1)) return this.typeTest()
    const refuse = this.refuser()
    const type = axis === 'attribute' || axis === 'namespace' ? axis : 'element'
    const { text } = this.take()
    if (text === '*') return { type }
    const [namespaceURI, localName] = this.expand(text, refuse)
    return { type, namespaceURI, localName: localName === '*' ? undefined : localName }
  }

  private typeTest(): NodeTest {
    if (!NODE_TYPES.has(this.next.text)) this.expected('a node test')
    const type = NODE_TYPES.get(this.take().text)
    this.expect('(')
    const hasTarget = type === 'processing-instruction' && this.next.kind === 'literal'
    const localName = hasTarget ? this.take().text.slice(1, -1) : undefined
    this.expect(')')
    return { type, localName }
  }

  private predicates(): Term[] {
    const predicates: Term[] = []
    this.openPredicates++
    while (this.accept('[')) {
      predicates.push(this.expression())
      this.expect(']')
    }
    this.openPredicates--
    return predicates
  }

  private primary(): Term {
    const refuse = this.refuser()
    const { kind } = this.next
    if (kind === 'literal') return literal(this.take().text.slice(1, -1))
    if (kind === 'number') return literal(Number(this.take().text))
    if (kind === 'variable') return this.variable(refuse)
    if (!this.accept('(')) this.expected('an expression')
    const inner = this.expression()
    this.expect(')')
    return inner
  }

  private variable(refuse: Refuse): Term {
    const { variables } = this
    const name = this.expandedName(this.take().text.slice(1), refuse)
    if (!variables.has(name)) variables.set(name, 'any')
    return { ...variable(name, refuse), requireNodes: () => variables.set(name, 'node-set') }
  }

  private call(): Term {
    const refuse = this.refuser()
    const name = this.expandedName(this.take().text, refuse)
    const args: Term[] = []
    this.expect('(')
    if (!this.sees(')'))
      do args.push(this.expression())
      while (this.accept(','))
    this.expect(')')
    if (args.length > MAX_ARGUMENTS) overLimit('arguments in one call', MAX_ARGUMENTS)
    if (isCoreFunction(name)) return this.cacheIfContextFree(coreCall(name, args, refuse))
    if (name.endsWith('*')) refuse('a function name cannot hold "*"')
    const body = lookUp(this.functions, name)
    if (typeof body !== 'function') return refuse(`unknown function ${quote(name)}`)
    return extensionCall(name, body, args, refuse)
  }

  /** A name without a prefix is in no namespace, whatever the default namespace is. */
  private expand(name: string, refuse: Refuse): [namespaceURI: string, localName: string] {
    const [prefix, localName] = name.split(':')
    if (localName === undefined) return ['', name]
    const uri = prefix === 'xml' ? XML_NAMESPACE : lookUp(this.namespaces, prefix)
    if (typeof uri !== 'string' || uri === '') return refuse(`the prefix ${quote(prefix)} is not bound to a namespace`)
    return [uri, localName]
  }

  private expandedName(name: string, refuse: Refuse): string {
    const [uri, localName] = this.expand(name, refuse)
    return uri === '' ? localName : `{${uri}}${localName}`
  }
}
