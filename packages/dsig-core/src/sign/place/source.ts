// A document is changed only by splicing text into its source, so that every other byte stays as it was.
import { type Document, type Edit, type Element, quote, spliceBytes, spliceText, XmlError } from '@xmlseal/xml-nodeset'
import { type Insertion, insertAt, insertInEmptyTag } from './placement.js'

export type Xml = string | Uint8Array

/** Every document that is signed was parsed from text or bytes, so it has a source. */
export const sourceOf = (document: Document) => document.source as NonNullable<Document['source']>

export function splice(xml: Xml, document: Document, edits: readonly Edit[]): Xml {
  if (typeof xml === 'string') return spliceText(xml, edits)
  const { text, encoding } = sourceOf(document)
  return spliceBytes({ bytes: xml, text, encoding: encoding as string }, edits)
}

export function spanOf(element: Element): NonNullable<Element['span']> {
  const { span } = element
  if (span) return span
  throw new XmlError(
    'ERR_UNSUPPORTED',
    `The element ${quote(element.path)} comes from an entity, so nothing can be written into it or beside it.`,
  )
}

/** The offset in an element's start tag at which an attribute can be added. */
export function endOfAttributes(element: Element): number {
  const { contentStart, end } = spanOf(element)
  return contentStart - (contentStart === end ? '/>' : '>').length
}

/** Puts XML before an element's content, after it, or in its place. */
export function insertInto(element: Element, where: 'first' | 'last' | 'instead'): Insertion {
  const { contentStart, contentEnd, end } = spanOf(element)
  if (contentStart === end) return insertInEmptyTag(element.name, end, sourceOf(element.document).encoding)
  return insertAt(where === 'last' ? contentEnd : contentStart, where === 'first' ? contentStart : contentEnd)
}
