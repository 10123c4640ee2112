// Between octets and node-sets (XML Signature 1.1 section 4.4.3.2), within one bound on all that is produced.
import { C14N, canonicalize, MINIMAL_C14N, type OutputLimit } from '@xmlseal/c14n'
import { canonicalOctets } from '@xmlseal/c14n/internal'
import { NodeSet, parse } from '@xmlseal/xml-nodeset'
import type { ProcessorOptions } from './options.js'
import type { Canonicalization, Data } from './transform.js'

/** Its methods are bound, since transforms receive them as plain functions. */
export class Conversions {
  constructor(
    private readonly options: ProcessorOptions,
    private readonly limit: OutputLimit,
  ) {
    this.toNodeSet = this.toNodeSet.bind(this)
    this.toOctets = this.toOctets.bind(this)
  }

  toNodeSet(data: Data): NodeSet {
    if (data instanceof NodeSet) return data
    // Parsing costs several times what writing does, and a list of transforms can ask for it again and again.
    this.limit.addOutput(2 * data.length)
    return NodeSet.subtree(parse(data, this.options))
  }

  toOctets(data: Data, method?: Canonicalization): Uint8Array {
    if (!method && !(data instanceof NodeSet)) return data
    const { algorithm = C14N, inclusivePrefixes } = method ?? {}
    if (algorithm === MINIMAL_C14N) {
      const octets = canonicalize(this.toOctets(data), { algorithm, inclusivePrefixes })
      this.limit.addOutput(octets.length)
      return octets
    }
    const nodeSet = this.toNodeSet(data)
    // A walk takes time even where it writes nothing.
    this.limit.addOutput(nodeSet.root.size)
    const { relativeNamespaces } = this.options
    return canonicalOctets(nodeSet, { algorithm, inclusivePrefixes, relativeNamespaces }, this.limit)
  }
}
