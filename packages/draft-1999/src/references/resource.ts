// What passes from one transform to the next: always octets (section 5.6), with whatever is already known of them.
import { canonicalize, MINIMAL_C14N } from '@xmlseal/c14n'
import { concatBytes, type Document, decode, type Element, quote, XmlError } from '@xmlseal/xml-nodeset'
import { type Decoded, declaredEncoding, type Source, sourceOctets, sourceText, utf8 } from '../source.js'
import { attributeOf, readerOf } from '../syntax/signature.js'

export interface Resource {
  readonly octets: Uint8Array
  readonly decoded?: Decoded
  /** The part of the signature's document whose source these octets are. */
  readonly node?: Document | Element
  /** The same, and still known after minimal canonicalization, which changes no markup. */
  readonly origin?: Document | Element
}

export function resourceOf(node: Document | Element, source: Source): Resource {
  if (node.type === 'document') return { octets: source.bytes, decoded: source, node, origin: node }
  const decoded = { text: sourceText(node), encoding: source.encoding }
  return { octets: sourceOctets(node, source), decoded, node, origin: node }
}

/** A transform's `Charset` counts only where the octets do not tell their own (section 3.3.3.1). */
export function textOf({ octets, decoded }: Resource, transform: Element): Decoded {
  if (decoded) return decoded
  const charset = attributeOf(transform, 'Charset')?.value
  const head = String.fromCharCode(...octets.subarray(0, 1024))
  if (charset === undefined || /^(\xef\xbb\xbf|\xfe\xff|\xff\xfe)/.test(head) || declaredEncoding(head))
    return decode(octets)
  if (!/^[A-Za-z][\w.-]*$/.test(charset)) readerOf(transform).refuse(`has ${quote(charset)} for the name of a Charset`)

  // The decoder reads the encoding from the octets, so they get a declaration or a byte order mark, which is then removed.
  const isUtf16 = /^utf-16/i.test(charset)
  const label = isUtf16 ? '\uFEFF' : `<?xml version="1.0" encoding="${charset}"?>`
  const mark = /le$/i.test(charset) ? Uint8Array.of(0xff, 0xfe) : Uint8Array.of(0xfe, 0xff)
  const { text, encoding } = decode(concatBytes([isUtf16 ? mark : utf8(label), octets]))
  return { text: text.slice(label.length), encoding }
}

/** Normalizing takes time for each pair of marks in a run, and SignedInfo is normalized before any key is checked. */
function inNfc(text: string, element: Element): string {
  if (!/(?<!\p{M})\p{M}{256}/u.test(text)) return text.normalize('NFC')
  throw new XmlError(
    'ERR_LIMIT',
    'The text has over 255 combining marks in a row. This limit is fixed.',
    element.position,
  )
}

/** Section 5.5.2, in the words of its successor, RFC 3075: UTF-8 and line feeds, and NFC for text that was not Unicode. */
export function minimal(resource: Resource, element: Element): Uint8Array {
  const { text, encoding } = textOf(resource, element)
  return canonicalize(encoding.startsWith('utf-') ? text : inNfc(text, element), { algorithm: MINIMAL_C14N })
}
