import type { XmlHandler } from '../events.js'
import { NodeTableWriter } from './node-table-writer.js'
import { Document } from './nodes.js'

/** Receives events, and gives the tree that they describe. It checks nothing: the events must be well-formed. */
export interface TreeBuilder extends XmlHandler {
  /** Closes the elements that are still open, and returns the tree. Call it once. */
  finish(): Document
}

/** Builds a tree from events: a part of a stream, or a filtered copy of another tree. It has no source positions. */
export function createTreeBuilder(): TreeBuilder {
  const writer = new NodeTableWriter()
  return {
    startElement: (tag) => writer.startElement(tag),
    endElement: () => writer.endElement(),
    text: (value) => writer.text(value),
    comment: (value) => writer.comment(value),
    processingInstruction: (target, data) => writer.processingInstruction(target, data),
    finish: () => new Document(writer.finish(), undefined),
  }
}
