// Where in its parent an enveloped signature goes, and how new text is fitted to a document.
import { type Edit, escapeForEncoding, quote, XmlError } from '@xmlseal/xml-nodeset'
import { invalid } from '../../options/shape.js'
import type { Placement } from '../options.js'

/** Gives the edits that put some XML in its place. */
export type Insertion = (xml: string) => Edit[]

/** A placement, taken apart: at the start or the end of the parent, or beside one of its children. */
export function readPlacement(placement: Placement = 'last'): { child: string | undefined; atEnd: boolean } {
  if (placement === 'first' || placement === 'last') return { child: undefined, atEnd: placement === 'last' }
  const { after, before } = Object(placement) as { after?: unknown; before?: unknown }
  const child = after ?? before
  if (typeof child === 'string') return { child: child.slice(child.indexOf(':') + 1), atEnd: after !== undefined }
  throw invalid("The option placement must be 'first', 'last', { after: name } or { before: name }.")
}

export const noSuchChild = (parent: string, child: string): XmlError =>
  new XmlError(
    'ERR_UNRESOLVED',
    `The element ${quote(parent)} has no child named ${quote(child)} to put the signature beside.`,
  )

/** With `end`, the XML replaces the text up to there. */
export const insertAt =
  (start: number, end = start): Insertion =>
  (xml) => [{ start, end, xml }]

/** An element that is written `<name/>`, and ends at `end`, has to be given an end tag. */
export function insertInEmptyTag(name: string, end: number, encoding: string | undefined): Insertion {
  // This refuses a name that the encoding cannot spell, before anything is signed.
  const endTag = escapeForEncoding(`</${name}>`, encoding)
  return (xml) => [{ start: end - '/>'.length, end, xml: `>${xml}${endTag}` }]
}

/** Makes the function that gives new XML the line ends of `text`, and references for what `encoding` lacks. */
export function spelling(text: string, encoding: string | undefined): (xml: string) => string {
  let lineEnd: string | undefined
  return (xml) => {
    if (!xml.includes('\n')) return escapeForEncoding(xml, encoding)
    lineEnd ??= /\r\n?|\n/.exec(text)?.[0] ?? '\n'
    return escapeForEncoding(xml.replace(/\r?\n/g, lineEnd), encoding)
  }
}
