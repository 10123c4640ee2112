// Turning the input of a timestamp into octets, and finding the input that a token covers.
import { C14N, findCanonicalizationMethod } from '@xmlseal/c14n'
import {
  type Canonicalization,
  ENVELOPED_SIGNATURE,
  type Reference,
  ReferenceProcessor,
  readCanonicalization,
  XPATH,
  XPATH_FILTER_2,
  XPOINTER,
} from '@xmlseal/transforms'
import type { Timestamp } from '@xmlseal/x509'
import { type Element, NodeSet, XmlError } from '@xmlseal/xml-nodeset'
import { digestOf, equalBytes } from '../bytes.js'
import { type DocumentOptions, processorOptions } from '../options/read.js'
import { attributeOf, dsigChildren, kindOf, sharedChild, xadesChild } from '../syntax/names.js'
import type { SignatureParts } from '../syntax/signature-parts.js'
import { type Input, inputsOf, isReference, type Part } from './inputs.js'

/** Each archive timestamp covers all before it, so the octets that are hashed for one signature are counted. */
const HASHED_OCTETS = 256 * 2 ** 20
const HASHINGS_OF_SIGNED_DATA = 64
/** What handling one part costs, in octets that take as long to hash. */
const COST_OF_A_PART = 1024

const NODE_SET_TRANSFORMS: readonly (string | undefined)[] = [ENVELOPED_SIGNATURE, XPATH, XPATH_FILTER_2, XPOINTER]

export const isSameDocument = ({ uri }: Reference): boolean => uri === '' || uri?.startsWith('#') === true

/** Whether a reference's data is a node-set, which its digest canonicalizes by default with C14N 1.0. */
export function endsInNodeSet(reference: Reference): boolean {
  const last = reference.transforms.at(-1)
  return last ? NODE_SET_TRANSFORMS.includes(attributeOf(last, 'Algorithm')) : isSameDocument(reference)
}

/** The element that names a timestamp's canonicalization. Version 1.1.1 names it in a transform. */
function methodElement(timestamp: Element): Element | undefined {
  const [named] = dsigChildren(timestamp, 'CanonicalizationMethod')
  if (named) return attributeOf(named, 'Algorithm') ? named : undefined
  const transforms = dsigChildren(sharedChild(xadesChild(timestamp, 'HashDataInfo'), 'Transforms'), 'Transform')
  return transforms.findLast((transform) => findCanonicalizationMethod(attributeOf(transform, 'Algorithm') ?? ''))
}

/** One for each signature. It canonicalizes each part once for each method. */
export class Coverage {
  private readonly processor: ReferenceProcessor
  private readonly canonical = new Map<string, Map<Part, Uint8Array>>()
  private readonly digested = new Map<Reference, Uint8Array>()
  private readonly covered = new Map<Timestamp, Input | undefined>()
  private work = HASHED_OCTETS

  constructor(
    private readonly parts: SignatureParts,
    options: DocumentOptions,
  ) {
    this.processor = new ReferenceProcessor(parts.signature.document, processorOptions(options))
  }

  /** Supplies the octets that the references digest, in their order. Only a signature timestamp does without them. */
  useReferenceOctets(octets: readonly Uint8Array[]): void {
    for (const [index, reference] of this.parts.references.entries()) {
      this.digested.set(reference, octets[index])
      this.work += HASHINGS_OF_SIGNED_DATA * (octets[index].length + 2 * COST_OF_A_PART)
    }
  }

  private cacheFor(method: Canonicalization): Map<Part, Uint8Array> {
    const key = JSON.stringify(method)
    const cache = this.canonical.get(key) ?? new Map<Part, Uint8Array>()
    this.canonical.set(key, cache)
    return cache
  }

  /** The octets of each part, with each reference as it is digested. */
  octetsOf(input: Input, method: Canonicalization): Uint8Array[] {
    const cache = this.cacheFor(method)
    return input.map((part) => {
      if (isReference(part)) return this.digested.get(part) as Uint8Array
      const octets = cache.get(part) ?? this.processor.canonicalize(NodeSet.subtree(part), method)
      cache.set(part, octets)
      return octets
    })
  }

  /** The standard canonicalizes a reference's node-set by the timestamp's method, and not as its digest does. */
  private async withNodeSetsBy(named: Element, input: Input, octets: readonly Uint8Array[]): Promise<Uint8Array[]> {
    const cache = this.cacheFor(readCanonicalization(named))
    const result = [...octets]
    for (const [index, part] of input.entries()) {
      if (!isReference(part) || !endsInNodeSet(part)) continue
      result[index] =
        cache.get(part) ?? (await this.processor.process({ ...part, transforms: [...part.transforms, named] })).octets
      cache.set(part, result[index])
    }
    return result
  }

  private spend(work: number): void {
    this.work -= work
    if (this.work < 0) throw new XmlError('ERR_LIMIT', 'The timestamps of this signature take too much work to check.')
  }

  private matches(token: Timestamp, octets: readonly Uint8Array[]): boolean {
    this.spend(octets.reduce((sum, { length }) => sum + length + COST_OF_A_PART, 0))
    return equalBytes(digestOf(token.digestMethod, octets), token.digest)
  }

  private async search(timestamp: Element, token: Timestamp): Promise<Input | undefined> {
    const { references, objects, unsigned } = this.parts
    const candidates = kindOf(timestamp) === 'signature' ? 0 : references.length + objects.length + unsigned.length
    this.spend(COST_OF_A_PART * (timestamp.size + candidates))
    const named = methodElement(timestamp)
    const method = named ? readCanonicalization(named) : { algorithm: C14N }
    for (const input of inputsOf(timestamp, this.parts)) {
      const octets = this.octetsOf(input, method)
      if (this.matches(token, octets)) return input
      if (!named || method.algorithm === C14N || !input.some((part) => isReference(part) && endsInNodeSet(part)))
        continue
      if (this.matches(token, await this.withNodeSetsBy(named, input, octets))) return input
    }
    return undefined
  }

  /** The input whose digest the token holds, or undefined when the token is for something else. */
  async inputCoveredBy(timestamp: Element, token: Timestamp): Promise<Input | undefined> {
    if (!this.covered.has(token)) this.covered.set(token, await this.search(timestamp, token))
    return this.covered.get(token)
  }
}
