// Finding the numbers of xsl:number (XSLT 1.0 section 7.7). Each count is a search in a list that is made once.
import type { Node } from '@xmlseal/xml-nodeset'
import { numberOf, stringOf, type WorkBudget } from '@xmlseal/xpath'
import { BoundExpression, optionalTemplate } from '../compile/expressions.js'
import { Pattern } from '../compile/patterns.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { expanded } from '../names.js'
import { countUpTo, isAmong, STEPS_PER_SEARCH } from '../run/matching.js'
import type { Evaluator, Instruction } from '../run/tasks.js'
import { formatList } from './number-formats.js'

type Nodes = readonly Node[]

const NO_NODES: Nodes = []

const isAttributeOrNamespace = ({ type }: Node): boolean => type === 'attribute' || type === 'namespace'

interface SiblingNumbers {
  /** The counted nodes without attributes and namespace nodes, which have no siblings and precede nothing. */
  readonly inTree: Nodes
  /** The number of each of those nodes among its counted siblings. */
  readonly places: readonly number[]
}

const siblingNumbers = new WeakMap<Nodes, SiblingNumbers>()

function siblingNumbersOf(nodes: Nodes, budget: WorkBudget): SiblingNumbers {
  const known = siblingNumbers.get(nodes)
  if (known) return known
  budget.spend(16 + 2 * nodes.length)
  const inTree = nodes.filter((node) => !isAttributeOrNamespace(node))
  const seen = new Map<Node | undefined, number>()
  const places = inTree.map(({ parent }) => {
    const place = (seen.get(parent) ?? 0) + 1
    seen.set(parent, place)
    return place
  })
  siblingNumbers.set(nodes, { inTree, places })
  return { inTree, places }
}

/** By document: its nodes, grouped by type and name. */
const kinds = new WeakMap<Node, Map<string, Node[]>>()

/** What is counted by default: the nodes with the current node's type and name. */
function nodesWithSameName(reader: StylesheetReader): Evaluator<Nodes> {
  const everything = new Pattern(reader, '/|node()')
  const kindOf = (node: Node): string => `${node.type} ${expanded(node, reader.stylesheet.budget)}`
  return (focus) => {
    const { node } = focus
    if (isAttributeOrNamespace(node)) return [node]
    let groups = kinds.get(node.document)
    if (!groups) {
      groups = new Map()
      for (const each of everything.nodes(focus)) {
        const kind = kindOf(each)
        const group = groups.get(kind) ?? []
        group.push(each)
        groups.set(kind, group)
      }
      kinds.set(node.document, groups)
    }
    return groups.get(kindOf(node)) ?? NO_NODES
  }
}

function countAnywhere(node: Node, counted: Nodes, starts: Nodes, budget: WorkBudget): number {
  const { inTree } = siblingNumbersOf(counted, budget)
  const limits = siblingNumbersOf(starts, budget).inTree
  const start = limits[countUpTo(limits, node) - (isAmong(limits, node) ? 2 : 1)]
  const itself = isAttributeOrNamespace(node) && isAmong(counted, node) ? 1 : 0
  return itself + countUpTo(inTree, node) - (start ? countUpTo(inTree, start) : 0)
}

function countLevels(node: Node, counted: Nodes, starts: Nodes, most: number, budget: WorkBudget): number[] {
  const { inTree, places } = siblingNumbersOf(counted, budget)
  const numbers: number[] = []
  for (let at: Node | undefined = node; at && numbers.length < most; at = at.parent) {
    budget.spend(STEPS_PER_SEARCH)
    if (at !== node && isAmong(starts, at)) break
    if (isAmong(counted, at)) numbers.push(isAttributeOrNamespace(at) ? 1 : places[countUpTo(inTree, at) - 1])
  }
  return numbers.reverse()
}

function counter(reader: StylesheetReader): Evaluator<number[]> {
  const { budget } = reader.stylesheet
  const matching = (attribute: string): Evaluator<Nodes> | undefined => {
    const source = reader.optional(attribute)
    const pattern = source === undefined ? undefined : new Pattern(reader, source)
    return pattern && ((focus) => pattern.nodes(focus))
  }
  const level = reader.oneOf('level', ['single', 'multiple', 'any'])
  const count = matching('count') ?? nodesWithSameName(reader)
  const from = matching('from') ?? (() => NO_NODES)
  if (level === 'any') return (focus) => [countAnywhere(focus.node, count(focus), from(focus), budget)]
  const most = level === 'multiple' ? Number.POSITIVE_INFINITY : 1
  return (focus) => countLevels(focus.node, count(focus), from(focus), most, budget)
}

export function number(reader: StylesheetReader): Instruction {
  reader.allow(
    'level',
    'count',
    'from',
    'value',
    'format',
    'lang',
    'letter-value',
    'grouping-separator',
    'grouping-size',
  )
  reader.children()
  const { budget } = reader.stylesheet
  const source = reader.optional('value')
  const value = source === undefined ? undefined : new BoundExpression(reader, source)
  const numbers: Evaluator<number[]> = value
    ? (focus) => [Math.round(numberOf(value.value(focus), budget))]
    : counter(reader)
  const format = optionalTemplate(reader, 'format')
  const separator = optionalTemplate(reader, 'grouping-separator')
  const size = optionalTemplate(reader, 'grouping-size')
  return (context) => {
    const list = numbers(context)
    const grouping = { separator: separator(context) ?? '', size: numberOf(size(context) ?? '', budget) }
    // What no sequence can number is written as XPath writes it.
    const isPlain = list[0] < 0 || list.some((each) => !Number.isFinite(each))
    context.out.text(isPlain ? stringOf(list[0], budget) : formatList(list, format(context) ?? '1', grouping, budget))
  }
}
