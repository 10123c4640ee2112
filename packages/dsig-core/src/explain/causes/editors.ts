// The trials that work on octets, set up for the place that those have in the document.
import type { Document, Element } from '@xmlseal/xml-nodeset'
import { ancestorsOf, depthOf } from '../bounds.js'
import type { Editor } from '../search/search.js'
import { elementOf } from './canonicalization.js'
import { encodingTrials } from './encoding.js'
import { indentationTrials, type Layout } from './indentation.js'
import { lineEndTrials } from './line-ends.js'
import { markupTrials } from './markup.js'
import { declarationName, type RootContext, rootTagTrials } from './root-tag.js'

const FEW_SIBLINGS = 64
const FEW_NAMESPACES = 16

/** It is undefined when the Signature is the last child, and -1 when it stands deeper, or after many siblings. */
function indexOfSignature(parent: Element, signature: Element): number | undefined {
  if (signature.parent !== parent) return -1
  const next = signature.nextSibling
  if (!next || (next.type === 'text' && !next.nextSibling)) return undefined
  let index = 0
  for (let child = parent.firstChild; child && index < FEW_SIBLINGS; child = child.nextSibling) {
    if (child === signature) return index
    if (child.type === 'element' || child.type === 'processing-instruction') index++
  }
  return -1
}

function rootContextOf(element: Element, signature: Element, id: string | undefined): RootContext {
  const { declarations, attributes } = element.startTag
  const ownNames = new Set([
    ...declarations.map(({ prefix }) => declarationName(prefix)),
    ...attributes.map(({ qname }) => qname.name),
  ])
  const nearby = new Map<string, string>()
  for (const holder of [element, ...ancestorsOf(element), signature])
    for (const { prefix, uri } of holder.startTag.declarations)
      if (nearby.size < FEW_NAMESPACES && !nearby.has(prefix)) nearby.set(prefix, uri)
  return { ownNames, nearby, id }
}

/** `target` is undefined for data outside the document. The order is that in which two edits are combined. */
export function editorsFor(target: Document | Element | undefined, signature: Element, id?: string): Editor[] {
  const element = target && elementOf(target)
  const layout: Layout = element?.contains(signature)
    ? { depth: depthOf(element), isEnveloped: true, signatureIndex: indexOfSignature(element, signature) }
    : { depth: element ? depthOf(element) : 0, isEnveloped: false }
  const context = element ? rootContextOf(element, signature, id) : { ownNames: new Set<string>(), nearby: new Map() }
  return [
    (text) => rootTagTrials(text, context),
    (text) => indentationTrials(text, layout),
    lineEndTrials,
    encodingTrials,
    markupTrials,
  ]
}
