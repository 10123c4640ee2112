// Patterns (XSLT 1.0 section 5.2). The nodes that match `p` are those of `//p`, which is evaluated once for all of them.

import { type Node, quote, trimSpace } from '@xmlseal/xml-nodeset'
import { splitName } from '../names.js'
import type { Alternative, Shape } from '../run/matching.js'
import type { Binding, Focus } from '../run/tasks.js'
import { BoundExpression, type Forbidden } from './expressions.js'
import type { StylesheetReader } from './stylesheet-reader.js'

const CHILD_TYPES: Shape['types'] = ['element', 'text', 'comment', 'processing-instruction']
const ANY_NODE: Shape = { types: [...CHILD_TYPES, 'attribute', 'document'] }

const PIECES = /"[^"]*"|'[^']*'|[^"'[\]|]+|./gs
// These patterns read an outline: a pattern with each predicate shortened to `[]`, and each literal to `'`.
const ANCHOR = /^(id\('\)|key\(','\))$/
const STEP = /^(@|attribute::|child::)?(?:(node|text|comment|processing-instruction)\(('?)\)|([^[]+))([[\]]*)$/

function outlines(pattern: string): { source: string; outline: string }[] {
  const all = [{ source: '', outline: '' }]
  let depth = 0
  for (const piece of pattern.match(PIECES) ?? []) {
    if (piece === '|' && depth === 0) {
      all.push({ source: '', outline: '' })
      continue
    }
    const last = all[all.length - 1]
    last.source += piece
    if (piece === ']') depth--
    if (depth === 0) last.outline += /^["']/.test(piece) ? "'" : piece
    if (piece === '[') depth++
  }
  return all.map(({ source, outline }) => ({
    source,
    outline: trimSpace(outline.replace(/[ \t\n\r]+/g, ' ').replace(/ ?([/@()[\],]|::) ?/g, '$1')),
  }))
}

/** Gives undefined if the text is not a name test. */
export function nameTest(reader: StylesheetReader, test: string): Omit<Shape, 'types'> | undefined {
  if (test === '*') return {}
  if (test.endsWith(':*')) return test === ':*' ? undefined : { namespaceURI: reader.namespaceOf(test.slice(0, -2)) }
  return splitName(test) && reader.resolve(test)
}

function step(reader: StylesheetReader, outline: string): Omit<Alternative, 'source' | 'path'> | undefined {
  const [matched, axis = 'child::', type, target, name, predicates] = STEP.exec(outline) ?? []
  const names = matched && (type ? {} : nameTest(reader, name))
  if (!names) return undefined
  const onAxis: Shape['types'] = axis === 'child::' ? CHILD_TYPES : ['attribute']
  const types = onAxis.filter((each) => type === 'node' || each === (type ?? onAxis[0]))
  const specific = target || names.localName ? 0 : names.namespaceURI ? -0.25 : -0.5
  return { ...names, types, priority: predicates ? 0.5 : specific, simple: !predicates && !target }
}

export function alternatives(reader: StylesheetReader, pattern: string): Alternative[] {
  const refuse = (): never => reader.refuse(`has ${quote(pattern)}, which is not a pattern`)
  reader.stylesheet.budget.spend(4 * pattern.length)
  return outlines(pattern).map(({ source, outline }) => {
    if (outline === '/') return { source, path: source, types: ['document'], priority: 0.5, simple: true }
    const parts = outline.split(/\/\/?/)
    const anchored = outline.startsWith('/') || ANCHOR.test(parts[0])
    const steps = parts.slice(anchored ? 1 : 0).map((part) => step(reader, part) ?? refuse())
    const path = anchored ? source : `//${source}`
    if (!anchored && steps.length === 1) return { ...steps[0], source, path }
    return { ...(steps.at(-1) ?? ANY_NODE), source, path, priority: 0.5, simple: false }
  })
}

export class Pattern {
  private readonly select: BoundExpression
  private known: { readonly inputs: readonly Binding[]; readonly nodes: readonly Node[] } | undefined

  constructor(reader: StylesheetReader, pattern: string, forbidden: Forbidden = []) {
    const paths = alternatives(reader, pattern).map(({ path }) => path)
    this.select = new BoundExpression(reader, paths.join('|'), ['current', ...forbidden])
  }

  /** All that match, in document order. It is the same array for as long as the pattern's variables stay the same. */
  nodes(focus: Focus): readonly Node[] {
    const inputs = this.select.inputs(focus)
    if (!this.known?.inputs.every((input, i) => Object.is(input, inputs[i])))
      this.known = { inputs, nodes: this.select.nodes(focus) }
    return this.known.nodes
  }
}
