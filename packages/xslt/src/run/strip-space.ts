// Stripping white space from the source (XSLT 1.0 section 3.4).
import { createTreeBuilder, type Document, NodeSet, type StartTag, XML_NAMESPACE } from '@xmlseal/xml-nodeset'
import type { WorkBudget } from '@xmlseal/xpath'
import { expanded, isBlank } from '../names.js'

export type SpaceRule = 'strip-space' | 'preserve-space'

export function stripSpace(
  document: Document,
  spaceRules: ReadonlyMap<string, SpaceRule>,
  budget: WorkBudget,
): Document {
  if (spaceRules.size === 0) return document
  budget.spend(2 * document.size)
  const builder = createTreeBuilder()
  const open = [{ strips: false, preserves: false }]
  const startElement = (tag: StartTag): void => {
    const { qname, attributes } = tag
    const space = attributes.find(({ qname }) => qname.localName === 'space' && qname.namespaceURI === XML_NAMESPACE)
    const preserves = space?.value === 'preserve' || (space?.value !== 'default' && open[open.length - 1].preserves)
    const rule =
      spaceRules.get(expanded(qname, budget)) ??
      spaceRules.get(expanded({ ...qname, localName: '*' }, budget)) ??
      spaceRules.get('*')
    open.push({ strips: rule === 'strip-space' && !preserves, preserves })
    builder.startElement(tag)
  }
  NodeSet.subtree(document).replay({
    ...builder,
    startElement,
    startPartialElement: startElement,
    endElement() {
      open.pop()
      builder.endElement()
    },
    // A tree gives each text node in one piece.
    text(value) {
      if (!open[open.length - 1].strips || !isBlank(value)) builder.text(value)
    },
  })
  return builder.finish()
}
