// SignatureProperties (section 4.2).
import type { Element } from '@xmlseal/xml-nodeset'
import { isDraft } from '../syntax/identifiers.js'
import { attributeOf } from '../syntax/signature.js'
import type { Matched } from './check-reference.js'

/** A signed `SignatureProperty`. */
export interface VerifiedProperty {
  /** The id of the element that it is about. */
  readonly target: string | undefined
  /** Its content as it is written, with line feeds for line ends. */
  readonly xml: string
}

function propertyOf(element: Element): VerifiedProperty[] {
  const { span, document } = element
  if (!span || !document.source || !isDraft(element, 'SignatureProperty')) return []
  const xml = document.source.text.slice(span.contentStart, span.contentEnd).replace(/\r\n?/g, '\n')
  return [{ target: attributeOf(element, 'Target')?.value, xml }]
}

export function signedProperties(matched: readonly Matched[]): VerifiedProperty[] {
  const lists = new Set(matched.flatMap(({ signed }) => signed('SignatureProperties') ?? []))
  return [...lists].flatMap(({ children }) => children.flatMap(propertyOf))
}
