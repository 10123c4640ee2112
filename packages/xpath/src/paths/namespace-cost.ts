// The tree finds an element's namespaces by moving there from the last one, and reads every declaration on the way.
import type { Document, Element, Node } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '../budget.js'
import { Ancestry } from './ancestry.js'

/** Unlike other nodes, these take new memory each time. */
const STEPS_PER_NODE = 8

type Budgeted = { readonly budget: WorkBudget }

function payForTag(node: Node, { budget }: Budgeted): boolean {
  const tag = node.type === 'element' ? node.startTag : undefined
  if (tag) budget.spend(1 + tag.attributes.length + 4 * tag.declarations.length)
  return false
}

const pathsByDocument = new WeakMap<Document, Ancestry<Budgeted>>()

export function payForNamespaceAxis(element: Element, budget: WorkBudget): void {
  let path = pathsByDocument.get(element.document)
  if (!path) {
    path = new Ancestry(payForTag)
    pathsByDocument.set(element.document, path)
  }
  path.of(element, { budget })
  budget.spend(STEPS_PER_NODE * (element.namespaces.size + 1))
}
