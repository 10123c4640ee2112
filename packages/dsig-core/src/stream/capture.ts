// Keeping a stream's Signature elements, each as a small tree of its own under copies of its ancestors' start tags.
import { createTreeBuilder, type Element, type StartTag, type XmlHandler } from '@xmlseal/xml-nodeset'
import { isDsig } from '../syntax/identifiers.js'
import type { Receiver } from './subtree-digest.js'

/** About what a node takes beside its text. */
const NODE_SIZE = 16

/** The content of its objects is left out: it can be of any size, and is digested as it goes by. */
export function capturing(
  ancestors: readonly StartTag[],
  keep: (characters: number) => void,
  done: (signature: Element) => void,
): Receiver {
  const builder = createTreeBuilder()
  const kept = (text: string): string => {
    keep(NODE_SIZE + text.length)
    return text
  }
  const handler: XmlHandler = {
    startElement(tag) {
      keep(NODE_SIZE)
      for (const { value } of tag.attributes) kept(value)
      for (const { uri } of tag.declarations) kept(uri)
      builder.startElement(tag)
    },
    endElement: () => builder.endElement(),
    text: (value) => builder.text(kept(value)),
    comment: (value) => builder.comment(kept(value)),
    processingInstruction: (target, data) => builder.processingInstruction(kept(target), kept(data)),
  }
  for (const tag of ancestors) handler.startElement(tag)
  const { length } = ancestors
  return {
    handler,
    skips(tag, depth) {
      if (depth !== length + 2 || !isDsig(tag.qname, 'Object')) return false
      handler.startElement(tag)
      handler.endElement()
      return true
    },
    finish() {
      let signature = builder.finish().documentElement
      for (let level = 0; level < length; level++) signature = signature.children[0]
      done(signature)
    },
  }
}
