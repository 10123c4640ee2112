// The forms in which a document may be given. A call reads it before its first wait, so later changes cannot matter.
import { type Document, type DomNode, isBytes, type ParseOptions, parse } from '@xmlseal/xml-nodeset'
import { isDomNode, serializeDom } from '@xmlseal/xml-nodeset/internal'
import { invalid } from './options/shape.js'

/** A document as text, as bytes in its own encoding, or as a W3C DOM `Document` from a browser or xmldom. */
export type XmlInput = string | Uint8Array | DomNode

/** A DOM becomes text that keeps its carriage returns, so that the one parser reads it under the same limits. */
export function textOrBytes(xml: XmlInput, options: ParseOptions): string | Uint8Array {
  if (typeof xml === 'string' || isBytes(xml)) return xml
  if (isDomNode(xml)) return serializeDom(xml, options)
  throw invalid('The document must be a string or a Uint8Array, or a W3C DOM Document.')
}

/** The tree shares nothing with the caller's bytes or DOM. */
export const parseInput = (xml: XmlInput, options: ParseOptions): Document => parse(textOrBytes(xml, options), options)
