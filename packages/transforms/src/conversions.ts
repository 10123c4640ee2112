// Between octets and node-sets (XML Signature 1.1 section 4.4.3.2), within one bound on all that is produced.
import { C14N, canonicalize, createCanonicalWriter, MINIMAL_C14N, type OutputLimit } from '@xmlseal/c14n'
import { concatBytes, NodeSet, type ParseOptions, parse } from '@xmlseal/xml-nodeset'
import type { Canonicalization, Data } from './transform.js'

export class Conversions {
  constructor(
    private readonly parseOptions: ParseOptions,
    private readonly limit: OutputLimit,
  ) {}

  toNodeSet(data: Data): NodeSet {
    if (data instanceof NodeSet) return data
    // Parsing costs several times what writing does, and a list of transforms can ask for it again and again.
    this.limit.addOutput(2 * data.length)
    return NodeSet.subtree(parse(data, this.parseOptions))
  }

  toOctets(data: Data, method?: Canonicalization): Uint8Array {
    if (!method && !(data instanceof NodeSet)) return data
    if (method?.algorithm === MINIMAL_C14N) {
      const octets = canonicalize(this.toOctets(data), method)
      this.limit.addOutput(octets.length)
      return octets
    }
    const nodeSet = this.toNodeSet(data)
    // A walk takes time even where it writes nothing.
    this.limit.addOutput(nodeSet.root.size)
    const chunks: Uint8Array[] = []
    const writer = createCanonicalWriter((chunk) => {
      this.limit.addOutput(chunk.length)
      chunks.push(chunk.slice())
    }, method ?? { algorithm: C14N })
    nodeSet.replay(writer)
    writer.flush()
    return chunks.length === 1 ? chunks[0] : concatBytes(chunks)
  }
}
