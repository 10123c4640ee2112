// The reference processing model (XML Signature 1.1 section 4.4.3.2): URI to data, transforms, data to octets.
import { findCanonicalizationMethod, OutputLimit } from '@xmlseal/c14n'
import { callSteps, runAsync, type Steps } from '@xmlseal/digest/internal'
import {
  type Document,
  type Element,
  isBytes,
  NodeSet,
  PARSE_LIMITS,
  quote,
  resolveLimits,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { sourceLength } from '@xmlseal/xml-nodeset/internal'
import { WorkBudget } from '@xmlseal/xpath/budget'
import { base64 } from './built-in/base64.js'
import { canonicalization } from './built-in/canonicalization.js'
import { enclosingSignature, enveloped } from './built-in/enveloped.js'
import { xpath } from './built-in/xpath.js'
import { xpathFilter2 } from './built-in/xpath-filter2.js'
import { xpointer } from './built-in/xpointer.js'
import { Conversions } from './conversions.js'
import { keepsAll } from './coverage.js'
import { copyOptions, type ProcessorOptions } from './options.js'
import { asPlainReference } from './plain-reference.js'
import type { ProcessedReference, Reference } from './reference.js'
import { readExternalSteps, reasonOf } from './resolvers/external.js'
import { dereferenceInDocument } from './same-document/dereference.js'
import { isSameDocument } from './same-document/fragment.js'
import { algorithmOf, type Canonicalization, type Data, type Transform } from './transform.js'

const BUILT_IN: readonly Transform[] = [enveloped, base64, xpath, xpathFilter2, xpointer]
const XSLT = 'http://www.w3.org/TR/1999/REC-xslt-19991116'

let stepsOf: (processor: ReferenceProcessor, reference: Reference, document?: Document) => Steps<ProcessedReference>

/**
 * Processes the references of one document. All of them share one bound on XPath work and one on canonical output.
 *
 * @example
 * const processor = new ReferenceProcessor(document, { resolve })
 * const { octets } = await processor.process({ element, uri: '#order', transforms })
 */
export class ReferenceProcessor {
  static {
    // This lets processSteps reach the private method, which is no part of the public interface.
    stepsOf = (processor, reference, document) => processor.steps(reference, document)
  }

  private readonly options: ProcessorOptions
  private readonly outputLimit: OutputLimit
  private readonly conversions: Conversions
  private readonly budget: WorkBudget
  /** The results of plain references, since many signatures may sign the same thing. */
  private readonly results = new Map<string, ProcessedReference>()
  /** Each URI is resolved once, so that all references to it speak of the same octets. */
  private readonly fetched = new Map<string | undefined, Uint8Array>()

  constructor(
    private readonly document: Document,
    options: ProcessorOptions = {},
  ) {
    this.options = copyOptions(options)
    this.outputLimit = new OutputLimit(options.limits)
    this.outputLimit.addInput(sourceLength(document) ?? document.size)
    this.conversions = new Conversions(this.options, this.outputLimit)
    const { xpathWork } = resolveLimits({ xpathWork: -1 }, options.limits)
    this.budget = xpathWork < 0 ? WorkBudget.forDocument(document) : new WorkBudget(xpathWork)
  }

  /**
   * The transform that a `Transform` element names. One in the `transforms` option wins over a built-in one of the same
   * URI. An unknown one is `ERR_UNSUPPORTED`.
   */
  transformOf(element: Element): Pick<Transform, 'apply'> {
    const uri = algorithmOf(element)
    const named = (transform: Transform): boolean => transform.uri === uri
    const transform = this.options.transforms?.find(named) ?? BUILT_IN.find(named)
    if (transform) return transform
    if (findCanonicalizationMethod(uri)) return canonicalization
    const remedy =
      uri === XSLT
        ? 'pass xsltTransform of @xmlseal/xslt in transforms (--allow xslt)'
        : 'pass an implementation in transforms'
    const message = `The transform ${quote(uri)} is not built in; to accept it, ${remedy}.`
    throw new XmlError('ERR_UNSUPPORTED', message, element.position)
  }

  /** Canonicalizes a node-set within this processor's bound on output. */
  canonicalize(nodeSet: NodeSet, method: Canonicalization): Uint8Array {
    this.chargeAncestors(nodeSet.root)
    return this.conversions.toOctets(nodeSet, method)
  }

  /** Parses octets under this processor's options, and within its bound on output. */
  parse(octets: Uint8Array): Document {
    return this.conversions.toNodeSet(octets).document
  }

  /**
   * Gives the octets that a reference digests. A same-document URI is looked up in `document`, wherever the reference's
   * own element is.
   */
  async process(reference: Reference, document: Document = this.document): Promise<ProcessedReference> {
    const { element, uri, transforms } = reference
    const result = await runAsync(this.steps({ element, uri, transforms: [...transforms] }, document))
    return { ...result, octets: result.octets.slice() }
  }

  private *steps(reference: Reference, document: Document = this.document): Steps<ProcessedReference> {
    const { uri, element } = reference
    const signature = enclosingSignature(element, this.options.signatureElement)
    const inDocument = isSameDocument(uri)
      ? yield* dereferenceInDocument(uri, element, document, this.budget)
      : undefined
    const target = inDocument?.target
    if (target) this.chargeAncestors(target)

    // Where the target and the signature overlap, the result belongs to this one signature.
    const overlaps = signature && target && (target.contains(signature) || signature.contains(target))
    const plain = overlaps || document !== this.document ? undefined : asPlainReference(reference, this.options)
    const key = plain && JSON.stringify([uri, plain.canonicalization])
    const known = key && this.results.get(key)
    if (known) return known

    // A target that lies in the signature is covered only if all of it is.
    const isInSignature = target && signature?.contains(target.type === 'element' ? target : target.documentElement)
    let data: Data = inDocument?.data ?? (yield* this.fetch(uri))
    let coversTarget = true
    for (const step of reference.transforms) {
      const transform = this.transformOf(step)
      const input = data
      data = yield* this.apply(transform, input, step, signature)
      if (transform === enveloped) coversTarget &&= !isInSignature
      else if (transform !== canonicalization && coversTarget) {
        if (data instanceof NodeSet) this.outputLimit.addOutput(2 * data.root.size)
        coversTarget = keepsAll(input, data, isInSignature ? undefined : signature)
      }
    }
    const result = { octets: this.conversions.toOctets(data), target, coversTarget }
    if (key) this.results.set(key, result)
    return result
  }

  private chargeAncestors(node: Document | Element): void {
    // Counting them is work too, and a caller may go on after the limit was passed.
    this.outputLimit.addOutput(0)
    this.outputLimit.addOutput(costOfAncestors(node))
  }

  private *apply(
    transform: Pick<Transform, 'apply'>,
    input: Data,
    element: Element,
    signature: Element | undefined,
  ): Steps<Data> {
    const { toOctets, toNodeSet } = this.conversions
    const context = { element, signature, toOctets, toNodeSet, budget: this.budget }
    if (transform === canonicalization || transform === enveloped) return transform.apply(input, context) as Data

    // A caller's transform may change the octets that it is given, or keep those that it returns, so both are copied.
    const isCallers = !BUILT_IN.includes(transform as Transform)
    const isolated = (data: Data): Data => (isCallers && isBytes(data) ? new Uint8Array(data) : data)
    const name = `transform ${quote(algorithmOf(element))}`
    let output: Data
    try {
      output = yield* callSteps(`the ${name}`, transform, transform.apply, isolated(input), context)
    } catch (cause) {
      if (cause instanceof XmlError) throw cause
      throw new XmlError('ERR_TRANSFORM', `The ${name} failed${reasonOf(cause)}.`, element.position, { cause })
    }
    if (output instanceof NodeSet || isBytes(output)) return isolated(output)
    throw new XmlError('ERR_TRANSFORM', `The ${name} must return a Uint8Array or a NodeSet.`, element.position)
  }

  private *fetch(uri: string | undefined): Steps<Uint8Array> {
    const known = this.fetched.get(uri)
    if (known) return known
    const { inputSize } = resolveLimits(PARSE_LIMITS, this.options.limits)
    const octets = yield* readExternalSteps(uri, this.options, inputSize)
    this.outputLimit.addInput(octets.length)
    this.budget.extend(octets.length)
    this.fetched.set(uri, octets)
    return octets
  }
}

/**
 * The steps behind {@link ReferenceProcessor.process}, without its copy: references to the same data get the same array
 * of octets, so that it needs to be digested only once. Copy the array before it goes into a second result.
 */
export function processSteps(
  processor: ReferenceProcessor,
  reference: Reference,
  document?: Document,
): Steps<ProcessedReference> {
  return stepsOf(processor, reference, document)
}

/**
 * The cost of entering a node's ancestors and spelling its path, as the octets of output that take as much time and
 * memory. It is counted because whoever holds a signed element can put it below any ancestors, and repeat its signature.
 */
function costOfAncestors(node: Document | Element): number {
  let cost = 0
  for (let ancestor = node.parent; ancestor?.type === 'element'; ancestor = ancestor.parent) {
    const { qname, attributes, declarations } = ancestor.startTag
    cost += 128 + 4 * qname.name.length + 64 * (attributes.length + declarations.length)
    // Each namespace name is read up to its scheme's colon.
    for (const { uri } of declarations) cost += uri.length >> 3
  }
  return cost
}
