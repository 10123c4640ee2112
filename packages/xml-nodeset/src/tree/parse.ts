import { NodeSet } from '../node-set/node-set.js'
import { checkInput, parseEvents } from '../parse/parse-events.js'
import type { ParseOptions } from '../parse/parser.js'
import { NodeTableWriter } from './node-table-writer.js'
import { Document } from './nodes.js'

/** Keeps compiled code, as in `parseEvents`. */
let _specimens: unknown[] | undefined

function makeSpecimens(): unknown[] {
  const writer = new NodeTableWriter(0)
  const source = parseEvents('<a/>', writer)
  return [writer, NodeSet.subtree(new Document(writer.finish(), source).documentElement)]
}

/**
 * Parses a document into a read-only tree. Bytes are decoded by their byte order mark and declaration; a string is
 * taken as already decoded. Any well-formedness or namespace error throws.
 *
 * @example
 * const { documentElement } = parse('<order id="7"><item>tea</item></order>')
 * documentElement.getAttribute('id') // '7'
 */
export function parse(xml: string | Uint8Array, options: ParseOptions = {}): Document {
  // Before the writer allocates by its length.
  checkInput(xml, options)
  _specimens ??= makeSpecimens()
  const writer = new NodeTableWriter(xml.length)
  const source = parseEvents(xml, writer, options)
  return new Document(writer.finish(), source)
}
