// Putting a Signature into or around a document. The source is changed only by splicing.
import { type Edit, escapeForEncoding, spliceBytes, spliceText } from '@xmlseal/xml-nodeset'
import { type Source, spanOf } from '../source.js'
import { ROOT_ELEMENT } from './template.js'

const at = (offset: number, xml: string): Edit => ({ start: offset, end: offset, xml })

function edits({ document: { documentElement: root } }: Source, signature: string): Edit[] {
  const { start, contentEnd, end } = spanOf(root)
  const [before, after] = signature.split(ROOT_ELEMENT)
  if (after !== undefined) return [at(start, before), at(end, after)]
  if (contentEnd < end) return [at(contentEnd, signature)]
  return [{ start: end - '/>'.length, end, xml: `>${signature}</${root.name}>` }]
}

/** The signature goes around the root element if it has a place for that, and else becomes its last child. */
export function withSignature(host: Source, signature: string, asText: boolean): string | Uint8Array {
  const changes = edits(host, escapeForEncoding(signature, host.encoding))
  return asText ? spliceText(host.text, changes) : spliceBytes(host, changes)
}
