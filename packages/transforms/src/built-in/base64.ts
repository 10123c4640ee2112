// The base64 transform (XML Signature 1.1 section 6.6.2).
import { decodeBase64, NodeSet, XmlError } from '@xmlseal/xml-nodeset'
import { BASE64, refuseParameters, type Transform } from '../transform.js'

/** The text is gathered from events, because listing the members would make every namespace node of every element. */
function textOf(nodeSet: NodeSet): string {
  const pieces: string[] = []
  const skip = (): void => {}
  const tags = { startElement: skip, startPartialElement: skip, endElement: skip }
  nodeSet.replay({ ...tags, comment: skip, processingInstruction: skip, text: (value) => pieces.push(value) })
  return pieces.join('')
}

export const base64: Transform = {
  uri: BASE64,
  apply(input, { element, budget }) {
    refuseParameters(element)
    if (input instanceof NodeSet) budget.spend(input.root.size)
    const octets = decodeBase64(input instanceof NodeSet ? textOf(input) : new TextDecoder().decode(input))
    if (octets) return octets
    throw new XmlError('ERR_TRANSFORM', 'The input of the base64 transform is not base64.', element.position)
  },
}
