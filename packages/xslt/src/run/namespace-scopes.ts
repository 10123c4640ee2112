// The namespaces in scope. Elements that declare none share their parent's map, which spares the serializer a comparison.
import type { Element, Node } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { type Namespaces, NO_NAMESPACES } from '../names.js'

export function scopeWithin(element: Element, outer: Namespaces, budget: WorkBudget): Namespaces {
  const { attributes, declarations } = element.startTag
  budget.spend(1 + attributes.length / 2)
  if (declarations.length === 0) return outer
  budget.spend(8 + 2 * (outer.size + declarations.length))
  const scope = new Map(outer)
  for (const { prefix, uri } of declarations) if (prefix !== 'xml') scope.set(prefix, uri)
  return scope
}

/** Remembers the path to the element last asked about, so that a pass over a document reads each declaration once. */
export class NamespaceScopes {
  private readonly path: { readonly element: Element; readonly namespaces: Namespaces }[] = []

  constructor(private readonly budget: WorkBudget) {}

  of(element: Element): Namespaces {
    const { path } = this
    while (path.at(-1)?.element.contains(element) === false) path.pop()
    const known = path.at(-1)
    const entered: Element[] = []
    for (let at: Node | undefined = element; at?.type === 'element' && at !== known?.element; at = at.parent)
      entered.push(at)
    let namespaces = known?.namespaces ?? NO_NAMESPACES
    for (const each of entered.reverse()) {
      namespaces = scopeWithin(each, namespaces, this.budget)
      path.push({ element: each, namespaces })
    }
    return namespaces
  }
}
