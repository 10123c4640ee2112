// Whether a transform kept all of its input, which decides `coversTarget`.
import { type Element, NodeSet } from '@xmlseal/xml-nodeset'
import type { Data } from './transform.js'

/** Counts text, instructions, and the elements that have all their attribute and namespace nodes, without listing them. */
function countWholeNodes(nodeSet: NodeSet): number {
  let count = 0
  const add = (): void => void count++
  const skip = (): void => {}
  const others = { startPartialElement: skip, endElement: skip, comment: skip }
  nodeSet.replay({ startElement: add, text: add, processingInstruction: add, ...others })
  return count
}

/** Whether `output` holds all of `input` but comments and the subtree `except`. Octets never count as doing so. */
export function keepsAll(input: Data, output: Data, except: Element | undefined): boolean {
  if (!(input instanceof NodeSet && output instanceof NodeSet) || output.root !== input.root) return false
  const [before, after] = [input, output].map((nodes) => countWholeNodes(except ? nodes.without(except) : nodes))
  return before === after
}
