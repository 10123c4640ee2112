// RFC 3075 section 6.5.1: minimal canonicalization. It reads characters, not XML.
import { type Document, type DomNode, decode, type Element, isBytes, XmlError } from '@xmlseal/xml-nodeset'

/** XML 1.0's production EncodingDecl, which includes the white space before it. */
const ENCODING_DECLARATION =
  /^(<\?xml(?:[ \t\n]+version[ \t\n]*=[ \t\n]*["'][\d.]+["'])?)[ \t\n]+encoding[ \t\n]*=[ \t\n]*("[^"]*"|'[^']*')/

function sourceOf(node: Document | Element | DomNode): { text: string; encoding: string | undefined } {
  const source = 'document' in node ? node.document.source : undefined
  const span = 'span' in node ? node.span : { start: 0, end: undefined }
  if (!source || !span)
    throw new XmlError('ERR_UNSUPPORTED', 'Minimal canonicalization needs source text, and this node has none.')
  return { text: source.text.slice(span.start, span.end), encoding: source.encoding }
}

/** Normalizing takes time in proportion to the square of the length of a run of combining marks. */
const LONGEST_RUN_OF_MARKS = 255

function normalized(text: string): string {
  for (const [run] of text.matchAll(new RegExp(`\\p{M}{1,${LONGEST_RUN_OF_MARKS + 1}}`, 'gu')))
    if (run.length > LONGEST_RUN_OF_MARKS)
      throw new XmlError('ERR_LIMIT', `The text has more than ${LONGEST_RUN_OF_MARKS} combining marks in a row.`)
  return text.normalize('NFC')
}

/** For an element, this takes the source text from the start tag to the end tag (section 4.3.1). */
export function canonicalizeMinimally(input: string | Uint8Array | Document | Element | DomNode): Uint8Array {
  const { text, encoding } =
    typeof input === 'string' ? { text: input, encoding: undefined } : isBytes(input) ? decode(input) : sourceOf(input)
  if (/[\ud800-\udfff]/u.test(text))
    throw new XmlError('ERR_XML_MALFORMED', 'The string holds half of a surrogate pair.')
  const unicode = encoding === undefined || encoding.startsWith('utf-') ? text : normalized(text)
  const canonical = unicode
    .replace(/^\uFEFF/, '')
    .replace(/\r\n?/g, '\n')
    .replace(ENCODING_DECLARATION, '$1')
  return new TextEncoder().encode(canonical)
}
