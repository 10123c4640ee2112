// What XPath and XPointer filtering select (sections 5.6.3 and 5.6.4).
import { onlyWithId } from '@xmlseal/transforms'
import { type Document, type Element, NodeSet, quote, XmlError } from '@xmlseal/xml-nodeset'
import { select, type WorkBudget } from '@xmlseal/xpath'
import { parameterHolder, parameterText } from '../syntax/signature.js'

export type Filter = (document: Document, budget: WorkBudget) => NodeSet

/** The expression is evaluated once, at the root. Only in later editions is it a test of each node. */
export function xpathFilter(transform: Element): Filter {
  const holder = parameterHolder(transform)
  const expression = parameterText(holder)
  return (document, budget) => select(document, expression, { namespaces: holder.namespaces, budget })
}

/** A bare name is fragment identification, so the element comes with all that it holds. */
export function xpointerFilter(transform: Element): Filter {
  const name = parameterText(parameterHolder(transform))
  if (!/^[^\s()/#]+$/.test(name))
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `The XPointer ${quote(name)} is not a bare name; use XPath filtering for anything else.`,
      transform.position,
    )
  return (document) => NodeSet.subtree(onlyWithId(name, document.getElementsById(name), transform))
}

/** Whether nothing is left out but comments and `signature`. */
export function keepsAll(selected: NodeSet, signature: Element | undefined, budget: WorkBudget): boolean {
  const { document } = selected
  const all = NodeSet.subtree(document, { comments: false })
  for (const node of signature ? all.without(signature) : all) {
    budget.spend(1)
    const isImplied = node.type === 'document' || (node.type === 'namespace' && node.name === 'xml')
    if (!isImplied && !selected.has(node)) return false
  }
  return true
}
