import { readWhole, scanWhole } from '../parse/parse-events.js'
import type { ParseOptions } from '../parse/parser.js'
import { NodeTableWriter } from './node-table-writer.js'
import { Document } from './nodes.js'

/**
 * Parses a document into a read-only tree. Bytes are copied, and decoded by their byte order mark and declaration. A
 * string is taken as already decoded. Any well-formedness or namespace error throws.
 *
 * @example
 * const { documentElement } = parse('<order id="7"><item>tea</item></order>')
 * documentElement.getAttribute('id') // '7'
 */
export function parse(xml: string | Uint8Array, options: ParseOptions = {}): Document {
  const text = readWhole(xml, options)
  const writer = new NodeTableWriter(text.utf8)
  scanWhole(text, writer, options)
  return new Document(writer.finish(), text)
}
