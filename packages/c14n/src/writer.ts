// Canonical XML section 2.3, the processing model: what each kind of node is written as.
// This is the only code that writes canonical octets. The parser and a node-set both drive it, with the same events.
import { type Selection, type SourceSpan, type StartTag, type SubsetHandler, XmlError } from '@xmlseal/xml-nodeset'
import { type CanonicalizationMethod, chosenMethod, type MethodOptions } from './algorithms.js'
import { NamespaceAxis } from './namespace-axis.js'
import { sortAttributes, sortNamespaces } from './order.js'
import { IN_ATTRIBUTE, IN_TEXT, Output, type Sink, type SourceChunk } from './output.js'
import { XmlAttributes } from './xml-attributes.js'

/** Takes a node-set as events. Call `flush` after the last. */
export interface CanonicalWriter extends SubsetHandler {
  /** Hands the sink whatever is still buffered. That can keep chunks of a stream in memory, so call it after each. */
  flush(): void
}

type Namespaces = StartTag['declarations']

class Writer implements CanonicalWriter {
  readonly #output: Output
  readonly #comments: boolean
  readonly #namespaceAxis: NamespaceAxis
  readonly #xmlAttributes: XmlAttributes | undefined
  /** By depth, from 1: the open elements, and what the node-set holds of each: undefined for all of it. */
  readonly #tags: (StartTag | undefined)[] = [undefined]
  readonly #selections: (Selection | undefined)[] = [undefined]
  #depth = 0
  #afterDocumentElement = false

  constructor(
    sink: Sink,
    { family, comments }: CanonicalizationMethod,
    { inclusivePrefixes = [], relativeNamespaces }: MethodOptions,
  ) {
    const prefixList = inclusivePrefixes.map((prefix) => (prefix === '#default' ? '' : prefix))
    this.#output = new Output(sink)
    this.#comments = comments
    this.#namespaceAxis = new NamespaceAxis(
      family === 'exclusive' ? new Set(prefixList) : undefined,
      relativeNamespaces === true,
    )
    this.#xmlAttributes = family === '1.0' || family === '1.1' ? new XmlAttributes(family) : undefined
  }

  startElement(tag: StartTag, span?: SourceSpan): void {
    this.startPartialElement(tag, undefined, span)
  }

  startPartialElement(tag: StartTag, selection: Selection | undefined, span?: SourceSpan): void {
    const selections = this.#selections
    const xmlAttributes = this.#xmlAttributes
    const parent = selections[this.#depth++]
    const inSet = selection?.element ?? true

    const namespaces = this.#namespaceAxis.enter(tag, selection, parent === undefined)
    let { attributes } = selection ?? tag
    if (xmlAttributes && selection?.element) attributes = xmlAttributes.withOwnBase(tag, attributes)
    if (xmlAttributes && inSet && parent?.element === false) attributes = xmlAttributes.forOrphan(tag, attributes)
    xmlAttributes?.enter(tag, inSet)
    this.#tags[this.#depth] = tag
    selections[this.#depth] = selection

    attributes = sortAttributes(attributes)
    if (span?.plain && attributes === tag.attributes && tag.declarations.length === 0)
      this.#copyStartTag(tag.qname.name, namespaces, span.plain, span)
    else this.#startTag(inSet ? tag.qname.name : undefined, namespaces, attributes)
  }

  endElement(span?: SourceSpan): void {
    if (this.#selections[this.#depth]?.element ?? true) {
      if (span?.plain) this.#output.copy(span.plain, span.start, span.end)
      else this.#output.write(`</${this.#tags[this.#depth]?.qname.name}>`)
    }
    this.#tags[this.#depth--] = undefined
    this.#namespaceAxis.leave()
    this.#xmlAttributes?.leave()
    this.#afterDocumentElement = true
  }

  text(value: string, span?: SourceSpan): void {
    if (span?.plain) this.#output.copy(span.plain, span.start, span.end)
    else this.#output.writeEscaped(value, IN_TEXT)
  }

  comment(value: string): void {
    if (this.#comments) this.#markupNode(`<!--${value}-->`)
  }

  processingInstruction(target: string, data: string): void {
    this.#markupNode(data === '' ? `<?${target}?>` : `<?${target} ${data}?>`)
  }

  flush(): void {
    this.#output.flush()
  }

  /** An omitted element has no tags, but those of its namespace and attribute nodes that are in the set are written. */
  #startTag(name: string | undefined, namespaces: Namespaces, attributes: StartTag['attributes']): void {
    if (name) this.#output.write(`<${name}`)
    this.#namespaceNodes(namespaces)
    for (const { qname, value } of attributes) this.#nameAndValue(qname.name, value)
    if (name) this.#output.write('>')
  }

  /** A plain tag with its attributes in order lacks only its namespace nodes, and may have the slash of `<a/>`. */
  #copyStartTag(name: string, namespaces: Namespaces, source: SourceChunk, { start, end }: SourceSpan): void {
    const output = this.#output
    const cut = namespaces.length > 0 ? start + 1 + name.length : start
    if (cut > start) {
      output.copy(source, start, cut)
      this.#namespaceNodes(namespaces)
    }
    const isEmptyTag = source.text[end - 2 - source.offset] === '/'
    output.copy(source, cut, isEmptyTag ? end - 2 : end)
    if (isEmptyTag) output.write('>')
  }

  #namespaceNodes(namespaces: Namespaces): void {
    for (const { prefix, uri } of sortNamespaces(namespaces))
      this.#nameAndValue(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri)
  }

  #nameAndValue(name: string, value: string): void {
    this.#output.write(` ${name}="`)
    this.#output.writeEscaped(value, IN_ATTRIBUTE)
    this.#output.write('"')
  }

  /** Outside the document element, a line feed stands between a node and the side that the element is on. */
  #markupNode(markup: string): void {
    if (this.#depth > 0) this.#output.write(markup)
    else this.#output.write(this.#afterDocumentElement ? `\n${markup}` : `${markup}\n`)
  }
}

/** V8 discards the compiled code of a class when its last object is collected, as between two documents. */
let _specimen: Writer | undefined

/**
 * A handler that writes the canonical form of the events it is given, chunk by chunk, to `sink`.
 *
 * @example
 * const writer = createCanonicalWriter((chunk) => hash.update(chunk), { algorithm: EXCLUSIVE_C14N })
 * NodeSet.subtree(element).replay(writer)
 * writer.flush()
 */
export function createCanonicalWriter(sink: Sink, options: MethodOptions = {}): CanonicalWriter {
  const method = chosenMethod(options)
  if (method.family === 'minimal')
    throw new XmlError('ERR_UNSUPPORTED', 'minimal canonicalization works on text, not on events, so it cannot stream')
  _specimen ??= new Writer(Boolean, chosenMethod({}), {})
  return new Writer(sink, method, options)
}
