// Copying nodes (XSLT 1.0 sections 7.5 and 11.3).
import type { Document, Element, Node } from '@xmlseal/xml-nodeset'
import { stringOf } from '@xmlseal/xpath'
import { BoundExpression } from '../compile/expressions.js'
import type { Stylesheet } from '../compile/stylesheet.js'
import type { StylesheetReader } from '../compile/stylesheet-reader.js'
import { NO_NAMESPACES } from '../names.js'
import { Fragment } from '../output/fragment.js'
import type { Result } from '../output/result.js'
import type { Instruction } from '../run/tasks.js'
import { useAttributeSets } from './attribute-sets.js'

function copyLeaf(node: Exclude<Node, Element | Document>, out: Result): void {
  const value = node.textContent
  if (node.type === 'text') out.text(value)
  else if (node.type === 'attribute') out.attribute(node, value)
  else if (node.type === 'namespace') out.namespace(node.name, value)
  else if (node.type === 'comment') out.comment(value)
  else out.processingInstruction(node.name, value)
}

function startCopy(element: Element, isTop: boolean, out: Result, stylesheet: Stylesheet): void {
  const { qname, attributes, declarations } = element.startTag
  // Below the top, the copy inherits the rest as the original does.
  out.element(qname, isTop ? stylesheet.sourceScopes.of(element) : NO_NAMESPACES)
  if (!isTop) for (const { prefix, uri } of declarations) out.namespace(prefix, uri)
  for (const attribute of attributes) out.attribute(attribute.qname, attribute.value)
}

function copyTree(top: Node, out: Result, stylesheet: Stylesheet): void {
  for (let node = top; ; ) {
    if (node.type === 'element') startCopy(node, node === top, out, stylesheet)
    else if (node.type !== 'document') copyLeaf(node, out)
    let next: Node | undefined = node.firstChild
    while (!next) {
      if (node.type === 'element') out.end()
      if (node === top) return
      next = node.nextSibling
      node = node.parent as Node
    }
    node = next
  }
}

export function copy(reader: StylesheetReader): Instruction {
  reader.allow('use-attribute-sets')
  const sets = useAttributeSets(reader, reader.optional('use-attribute-sets'))
  const body = reader.body()
  const copyElement: Instruction = function* (context) {
    const element = context.node as Element
    context.out.element(element, reader.stylesheet.sourceScopes.of(element))
    if (sets) yield sets(context)
    yield body(context)
    context.out.end()
  }
  return (context) => {
    const { node, out } = context
    if (node.type === 'element') return copyElement(context)
    return node.type === 'document' ? body(context) : copyLeaf(node, out)
  }
}

export function copyOf(reader: StylesheetReader): Instruction {
  reader.allow('select')
  reader.children()
  const { stylesheet } = reader
  const select = new BoundExpression(reader, reader.required('select'))
  return (context) => {
    const { out } = context
    const value = select.binding(context)
    if (value instanceof Fragment) value.copyTo(out)
    else if (typeof value === 'object') for (const node of value) copyTree(node, out, stylesheet)
    else out.text(stringOf(value, stylesheet.budget))
  }
}
