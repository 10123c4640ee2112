// From an ObjectReference to the octets that are digested (sections 3.3.3 and 5.6).
import { OutputLimit } from '@xmlseal/c14n'
import { onlyWithId, type ProcessorOptions, ReferenceProcessor, type Transform } from '@xmlseal/transforms'
import { type Document, type Element, NodeSet, parse, XmlError } from '@xmlseal/xml-nodeset'
import { WorkBudget } from '@xmlseal/xpath'
import { unsupported } from '../policy.js'
import { dependsOnDtd, type Source } from '../source.js'
import { ENCODINGS, type Encoding } from '../syntax/encodings.js'
import { MINIMAL_C14N, NULL_C14N, standardSpelling, XPATH, XPOINTER, XSLT } from '../syntax/identifiers.js'
import { algorithmOf, type ObjectReference, parameterHolder, readerOf, refuseParameters } from '../syntax/signature.js'
import { type Filter, keepsAll, xpathFilter, xpointerFilter } from './filter.js'
import { writeFiltered } from './filter-output.js'
import { minimal, type Resource, resourceOf, textOf } from './resource.js'

/** The URI of `xsltTransform`. The draft names the Proposed Recommendation of a few weeks earlier. */
const XSLT_RECOMMENDATION = 'http://www.w3.org/TR/1999/REC-xslt-19991116'

/** `complete` is whether all of the input is still in it, apart from comments and the signature. */
type Output = Resource & { readonly complete?: boolean }
type Step = (input: Resource) => Output | Promise<Output>

export interface Processed {
  readonly octets: Uint8Array
  /** What the reference names, when that is the document or one of its elements. */
  readonly target: Document | Element | undefined
  readonly coversTarget: boolean
}

export const isCanonicalization = (transform: Element): boolean =>
  [NULL_C14N, MINIMAL_C14N].includes(algorithmOf(transform))

/** Processes the references of one signature, within one bound on XPath work and one on output. */
export class References {
  private readonly limit: OutputLimit
  private readonly budget: WorkBudget
  private readonly counted = new Set<Uint8Array>()

  /** `external` keeps what the resolver gave, so that it is asked once for each URI. */
  constructor(
    private readonly source: Source,
    private readonly signature: Element,
    private readonly options: ProcessorOptions,
    private readonly external = new Map<string | undefined, Uint8Array>(),
  ) {
    this.limit = new OutputLimit(options.limits)
    this.limit.addInput(source.bytes.length)
    const work = options.limits?.xpathWork
    this.budget = work === undefined ? WorkBudget.forDocument(source.document) : new WorkBudget(work)
  }

  /**
   * The step that a `Transform` element asks for. A caller's transform wins over a built-in one. This throws for an
   * unknown algorithm or parameter, and does no work yet.
   */
  stepOf(element: Element): Step {
    const uri = algorithmOf(element)
    const names = uri === XSLT ? [XSLT, XSLT_RECOMMENDATION] : [uri]
    const transform = this.options.transforms?.find((given) => names.includes(standardSpelling(String(given.uri))))
    if (transform) return (input) => this.applyCallers(transform, element, input)

    if (uri === XPATH) return this.filtering(xpathFilter(element), element)
    if (uri === XPOINTER) return this.filtering(xpointerFilter(element), element)
    const encoding = ENCODINGS.get(uri)
    if (encoding || isCanonicalization(element)) refuseParameters(element)
    if (encoding) return (input) => ({ octets: decodeWith(encoding, this.read(input), element) })
    if (uri === MINIMAL_C14N)
      return (input) => ({ octets: minimal(this.read(input), element), origin: input.origin, complete: true })
    if (uri === NULL_C14N) return (input) => ({ ...input, complete: true })

    const needed = uri === XSLT ? 'xsltTransform of @xmlseal/xslt' : 'an implementation'
    throw unsupported(uri, element, `to accept it, pass ${needed} in transforms`)
  }

  async process(reference: ObjectReference): Promise<Processed> {
    const steps = reference.transforms.map((element) => this.stepOf(element))
    let data = await this.dereference(reference)
    const target = data.node
    if (target?.type === 'element') this.read(data)
    let coversTarget = true
    for (const step of steps) {
      const { complete = false, ...output } = await step(data)
      coversTarget &&= complete
      data = output
    }
    if (target?.type === 'element') coversTarget &&= !dependsOnDtd(target, this.options)
    return { octets: this.read(data).octets, target, coversTarget }
  }

  private async dereference({ uri, element }: ObjectReference): Promise<Resource> {
    const { source, external } = this
    const { document } = source
    if (uri === '') return resourceOf(document, source)
    if (uri?.startsWith('#'))
      return resourceOf(onlyWithId(uri.slice(1), document.getElementsById(uri.slice(1)), element), source)

    const octets =
      external.get(uri) ??
      (await new ReferenceProcessor(document, this.options).process({ element, uri, transforms: [] })).octets
    external.set(uri, octets)
    if (!this.counted.has(octets)) {
      this.counted.add(octets)
      this.limit.addInput(octets.length)
      this.budget.extend(octets.length)
    }
    return { octets }
  }

  /** Pays for one pass over a resource. */
  private read(resource: Resource): Resource {
    this.limit.addOutput(resource.octets.length)
    return resource
  }

  /** The signature's own document is not parsed again. Anything else, one of its elements too, is read on its own. */
  private treeOf(input: Resource, transform: Element): Document {
    if (input.node?.type === 'document') return input.node
    return parse(textOf(this.read(input), transform).text, this.options)
  }

  /** Finds the signature in `tree` by its position in the source of that tree, and never by its content. */
  private signatureIn(tree: Document, { origin }: Resource): Element | undefined {
    if (!origin) return undefined
    const within = origin.type === 'document' ? origin.documentElement : origin
    const index = within.getElementsByTagNameNS('*', 'Signature').indexOf(this.signature)
    return tree.documentElement.getElementsByTagNameNS('*', 'Signature')[index]
  }

  private filtering(filter: Filter, element: Element): Step {
    return (given) => {
      const { budget, limit } = this
      const input = { ...given, decoded: textOf(given, element) }
      const tree = this.treeOf(input, element)
      const selected = filter(tree, budget)
      budget.spend(tree.size)
      const complete = keepsAll(selected, this.signatureIn(tree, input), budget)
      return { ...writeFiltered(selected, input.decoded, budget, limit), complete }
    }
  }

  /** Runs a caller's transform through `ReferenceProcessor`, which gives it its context and turns its faults into coded errors. */
  private async applyCallers(transform: Transform, element: Element, input: Resource): Promise<Output> {
    const { budget } = this
    const apply: Transform['apply'] = (octets, context) =>
      algorithmOf(element) === XSLT
        ? transform.apply(NodeSet.subtree(this.treeOf(input, element)), {
            ...context,
            budget,
            element: parameterHolder(element),
          })
        : transform.apply(octets, { ...context, budget })
    const processor = new ReferenceProcessor(this.source.document, {
      ...this.options,
      resolve: () => this.read(input).octets,
      transforms: [{ uri: readerOf(element).attribute('Algorithm'), apply }],
    })
    return { octets: (await processor.process({ element, uri: undefined, transforms: [element] })).octets }
  }
}

/** An element is decoded without its tags (section 3.5). */
function decodeWith({ name, decode }: Encoding, input: Resource, transform: Element): Uint8Array {
  const text = input.node?.type === 'element' ? input.node.textContent : textOf(input, transform).text
  const octets = decode(text.replace(/^\uFEFF/, ''))
  if (octets) return octets
  throw new XmlError('ERR_TRANSFORM', `The input of the ${name} transform is not ${name}.`, transform.position)
}
