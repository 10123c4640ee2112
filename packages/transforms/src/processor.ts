// The reference processing model (XML Signature 1.1 section 4.4.3.2): URI to data, transforms, data to octets.
import { type CanonicalLimits, findCanonicalizationMethod, OutputLimit } from '@xmlseal/c14n'
import { callSteps, runAsync, type Steps } from '@xmlseal/digest/internal'
import {
  type Document,
  type Element,
  isBytes,
  NodeSet,
  PARSE_LIMITS,
  type ParseOptions,
  quote,
  resolveLimits,
  XmlError,
} from '@xmlseal/xml-nodeset'
import { WorkBudget } from '@xmlseal/xpath/budget'
import { base64 } from './base64.js'
import { canonicalization } from './canonicalization.js'
import { Conversions } from './conversions.js'
import { enclosingSignature, enveloped } from './enveloped.js'
import { type Resolver, readExternalSteps, reasonOf } from './external.js'
import { isSameDocument } from './fragment.js'
import { asPlainReference } from './plain-reference.js'
import { dereferenceInDocument } from './same-document.js'
import { algorithmOf, type Canonicalization, type Data, type Transform } from './transform.js'
import { xpath } from './xpath.js'
import { xpathFilter2 } from './xpath-filter2.js'

export interface TransformLimits extends CanonicalLimits {
  /** Steps of XPath and XSLT, for all references together. The default grows with the input. */
  readonly xpathWork: number
}

export interface ProcessorOptions extends ParseOptions {
  /** Without it nothing outside the document is read. */
  readonly resolve?: Resolver
  /** Transforms beside the built-in ones. */
  readonly transforms?: readonly Transform[]
  readonly limits?: Partial<TransformLimits>
}

/** A `Reference` or `RetrievalMethod`. */
export interface Reference {
  readonly element: Element
  /** Undefined when it is omitted. */
  readonly uri: string | undefined
  /** The `Transform` elements. */
  readonly transforms: readonly Element[]
}

export interface ProcessedReference {
  /** What is digested. */
  readonly octets: Uint8Array
  /** What the URI names, when that is the document or one of its elements. */
  readonly target: Document | Element | undefined
  /** Whether the octets hold all that the URI names, apart from comments and the reference's own `Signature`. */
  readonly coversTarget: boolean
}

const PROCESS = Symbol('process')

const BUILT_IN: readonly Transform[] = [enveloped, base64, xpath, xpathFilter2]
const XSLT = 'http://www.w3.org/TR/1999/REC-xslt-19991116'

/**
 * Processes the references of one document. All of them share one bound on XPath work and one on canonical output.
 *
 * @example
 * const processor = new ReferenceProcessor(document, { resolve })
 * const { octets } = await processor.process({ element, uri: '#order', transforms })
 */
export class ReferenceProcessor {
  private readonly outputLimit: OutputLimit
  private readonly conversions: Conversions
  private readonly budget: WorkBudget
  /** Many signatures may sign the same thing. */
  private readonly results = new Map<string, ProcessedReference>()
  /** Each URI is resolved once, so that all references to it speak of the same octets. */
  private readonly fetched = new Map<string | undefined, Uint8Array>()

  constructor(
    private readonly document: Document,
    private readonly options: ProcessorOptions = {},
  ) {
    this.outputLimit = new OutputLimit(options.limits)
    this.outputLimit.addInput(document.source?.text.length ?? document.size)
    this.conversions = new Conversions(options, this.outputLimit)
    const { xpathWork } = resolveLimits({ xpathWork: -1 }, options.limits)
    this.budget = xpathWork < 0 ? WorkBudget.forDocument(document) : new WorkBudget(xpathWork)
  }

  /** The transform that a `Transform` element names. Throws `ERR_UNSUPPORTED` for an unknown one. */
  transformOf(element: Element): Pick<Transform, 'apply'> {
    const uri = algorithmOf(element)
    if (findCanonicalizationMethod(uri)) return canonicalization
    const named = (transform: Transform): boolean => transform.uri === uri
    const transform = BUILT_IN.find(named) ?? this.options.transforms?.find(named)
    if (transform) return transform
    const remedy =
      uri === XSLT
        ? 'pass xsltTransform of @xmlseal/xslt in transforms (--allow xslt)'
        : 'pass an implementation in transforms'
    throw new XmlError(
      'ERR_UNSUPPORTED',
      `the transform ${quote(uri)} is not built in; to accept it, ${remedy}`,
      element.position,
    )
  }

  /** Canonicalizes within this processor's bound on output. */
  canonicalize(nodeSet: NodeSet, method: Canonicalization): Uint8Array {
    this.outputLimit.addOutput(contextCost(nodeSet.root))
    return this.conversions.toOctets(nodeSet, method)
  }

  /** Parses octets under this processor's options, and within its bound on output. */
  parse(octets: Uint8Array): Document {
    return this.conversions.toNodeSet(octets).document
  }

  /** A same-document URI is looked up in `document`, wherever the reference's own element is. */
  async process(reference: Reference, document: Document = this.document): Promise<ProcessedReference> {
    return runAsync(this[PROCESS](reference, document))
  }

  /** @internal */
  *[PROCESS](reference: Reference, document: Document = this.document): Steps<ProcessedReference> {
    const { uri, element } = reference
    const signature = enclosingSignature(element)
    const inDocument = isSameDocument(uri)
      ? yield* dereferenceInDocument(uri, element, document, this.budget)
      : undefined
    const target = inDocument?.target
    if (target) this.outputLimit.addOutput(contextCost(target))

    const entangled = signature && target && (target.contains(signature) || signature.contains(target))
    const plain = entangled || document !== this.document ? undefined : asPlainReference(reference)
    const key = plain && JSON.stringify([uri, plain.canonicalization])
    const known = key && this.results.get(key)
    if (known) return known

    // A target that lies in the Signature is covered only if all of it is.
    const isInSignature = target && signature?.contains(target.type === 'element' ? target : target.documentElement)
    let data: Data = inDocument?.data ?? (yield* this.fetch(uri))
    let coversTarget = true
    for (const step of reference.transforms) {
      const transform = this.transformOf(step)
      const input = data
      data = yield* this.apply(transform, step, input)
      if (transform === enveloped) coversTarget &&= !isInSignature
      else if (transform !== canonicalization)
        coversTarget &&= this.keepsAll(input, data, isInSignature ? undefined : signature)
    }
    const result = { octets: this.conversions.toOctets(data), target, coversTarget }
    if (key) this.results.set(key, result)
    return result
  }

  private keepsAll(input: Data, output: Data, except: Element | undefined): boolean {
    if (!(input instanceof NodeSet && output instanceof NodeSet) || output.root !== input.root) return false
    this.outputLimit.addOutput(2 * input.root.size)
    const [before, after] = [input, output].map((nodes) => countWhole(except ? nodes.without(except) : nodes))
    return before === after
  }

  private *apply(transform: Pick<Transform, 'apply'>, element: Element, input: Data): Steps<Data> {
    const toOctets = this.conversions.toOctets.bind(this.conversions)
    const toNodeSet = this.conversions.toNodeSet.bind(this.conversions)
    const failure = (problem: string, cause?: unknown): XmlError =>
      new XmlError('ERR_TRANSFORM', `the transform ${quote(algorithmOf(element))} ${problem}`, element.position, {
        cause,
      })
    let output: Data
    try {
      output = yield* callSteps(`the transform ${quote(algorithmOf(element))}`, transform, transform.apply, input, {
        element,
        toOctets,
        toNodeSet,
        budget: this.budget,
      })
    } catch (cause) {
      throw cause instanceof XmlError ? cause : failure(`failed${reasonOf(cause)}`, cause)
    }
    if (output instanceof NodeSet || isBytes(output)) return output
    throw failure('must return a Uint8Array or a NodeSet')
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

/** The steps behind {@link ReferenceProcessor.process}. */
export const processSteps = (
  processor: ReferenceProcessor,
  reference: Reference,
  document?: Document,
): Steps<ProcessedReference> => processor[PROCESS](reference, document)

/** Text, instructions, and elements with all their attribute and namespace nodes. Listing those could take too long. */
function countWhole(nodeSet: NodeSet): number {
  let count = 0
  const add = (): void => void count++
  const skip = (): void => {}
  const others = { startPartialElement: skip, endElement: skip, comment: skip }
  nodeSet.replay({ startElement: add, text: add, processingInstruction: add, ...others })
  return count
}

/**
 * What it takes to enter a node's ancestors and to spell its path, in octets of output that take as much time and
 * memory. Whoever holds a signed element can put it below any ancestors, and repeat its signature.
 */
function contextCost(node: Document | Element): number {
  let cost = 0
  for (let ancestor = node.parent; ancestor?.type === 'element'; ancestor = ancestor.parent) {
    const { qname, attributes, declarations } = ancestor.startTag
    cost += 128 + 4 * qname.name.length + 64 * (attributes.length + declarations.length)
  }
  return cost
}
