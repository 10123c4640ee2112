// Dereferencing a same-document URI (XML Signature 1.1 section 4.4.3.3).
import type { Steps } from '@xmlseal/digest/internal'
import { type Document, type Element, NodeSet, quote, XmlError } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { loadXPath } from '../expressions/load.js'
import { parseFragment } from './fragment.js'

/**
 * Returns the one thing that was found for an id. None is `ERR_UNRESOLVED`. Several are `ERR_AMBIGUOUS_ID`, because
 * taking the first would let an attacker choose which one is signed. The errors point at `bearer`.
 */
export function onlyWithId<Found>(id: string, found: readonly Found[], bearer?: Element): Found {
  if (found.length === 1) return found[0]
  if (found.length > 1)
    throw new XmlError(
      'ERR_AMBIGUOUS_ID',
      `More than one element has the id ${quote(id)}, so it is not clear which is signed.`,
      bearer?.position,
    )
  throw new XmlError(
    'ERR_UNRESOLVED',
    `No element has the id ${quote(id)}. If the id attribute has an unusual name, add it to idAttributes.`,
    bearer?.position,
  )
}

/** Two of the elements for each ambiguous id. Thousands of references may name an id that thousands of elements have. */
const ambiguousIds = new WeakMap<Document, Map<string, readonly Element[]>>()

function elementsWithId(document: Document, id: string): readonly Element[] {
  const known = ambiguousIds.get(document)
  const found = known?.get(id) ?? document.getElementsById(id)
  if (found.length > 1) ambiguousIds.set(document, (known ?? new Map()).set(id, found.slice(0, 2)))
  return found
}

/** Gives the node-set that a URI names, and its root where it is one whole subtree. */
export function* dereferenceInDocument(
  uri: string,
  bearer: Element,
  document: Document,
  budget: WorkBudget,
): Steps<{ data: NodeSet; target?: Document | Element }> {
  const fragment = parseFragment(uri)
  if (!Array.isArray(fragment)) {
    const { id, comments } = fragment
    const target = id === undefined ? document : onlyWithId(id, elementsWithId(document, id), bearer)
    return { data: NodeSet.subtree(target, { comments }), target }
  }
  const { compileAt, keepSubtrees, selectNodes } = yield* loadXPath()
  // Section 6.6.3: here() is the node that directly bears the expression.
  const attribute = bearer.attributes.find(({ name }) => name === 'URI')
  for (const { expression, namespaces } of fragment) {
    const roots = selectNodes(compileAt(bearer, document, expression, namespaces, attribute), document, budget)
    const [first] = roots
    if (!first) continue
    if (roots.length === 1 && (first.type === 'element' || first.type === 'document'))
      return { data: NodeSet.subtree(first), target: first }
    return { data: keepSubtrees(NodeSet.subtree(document), roots, budget) }
  }
  throw new XmlError('ERR_UNRESOLVED', `The URI ${quote(uri)} selects nothing.`, bearer.position)
}
