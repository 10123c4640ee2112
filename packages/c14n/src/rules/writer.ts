// Canonical XML section 2.3, the processing model: what each kind of node is written as.
// A parser and a node-set both drive this writer, with the same events.
import type { NamespaceDeclaration, Selection, StartTag, SubsetHandler, TagAttribute } from '@xmlseal/xml-nodeset'
import type { CanonicalizationMethod, MethodOptions } from '../algorithms.js'
import { type Escapes, escapes, type Output } from '../output/output.js'
import { NamespaceAxis } from './namespace-axis.js'
import { sortAttributes, sortNamespaces } from './order.js'
import { XmlAttributes } from './xml-attributes.js'

export const IN_TEXT: Escapes = escapes({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#xD;' })

export const IN_ATTRIBUTE: Escapes = escapes({
  '&': '&amp;',
  '<': '&lt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
})

/** An element that has started and not ended. */
interface OpenElement {
  readonly name: string
  /** What the node-set holds of it. Undefined means the element with all its attribute and namespace nodes. */
  readonly selection: Selection | undefined
  readonly parent: OpenElement | undefined
}

const isInNodeSet = (selection: Selection | undefined): boolean => selection === undefined || selection.element

export class Writer implements SubsetHandler {
  readonly #withComments: boolean
  readonly #namespaceAxis: NamespaceAxis
  /** Undefined for exclusive canonicalization, in which an element inherits no attributes. */
  readonly #xmlAttributes: XmlAttributes | undefined
  #open: OpenElement | undefined
  #afterDocumentElement = false

  constructor(
    protected readonly output: Output,
    { family, comments }: CanonicalizationMethod,
    { inclusivePrefixes = [], relativeNamespaces }: MethodOptions,
  ) {
    const prefixList = family === 'exclusive' ? inclusivePrefixes : undefined
    this.#withComments = comments
    this.#namespaceAxis = new NamespaceAxis(prefixList, relativeNamespaces === true)
    this.#xmlAttributes = family === '1.0' || family === '1.1' ? new XmlAttributes(family) : undefined
  }

  startElement(tag: StartTag): void {
    this.#element(tag, undefined)
  }

  startPartialElement(tag: StartTag, selection: Selection): void {
    this.#element(tag, selection)
  }

  /** An element that is not in the node-set has no tags, but its namespace and attribute nodes that are in it count. */
  #element(tag: StartTag, selection: Selection | undefined): void {
    const parent = this.#open
    this.#open = { name: tag.qname.name, selection, parent }
    const namespaces = sortNamespaces(this.#namespaceAxis.enter(tag, selection, parent?.selection === undefined))
    const attributes = sortAttributes(this.#attributeAxis(tag, selection, isInNodeSet(parent?.selection)))
    if (isInNodeSet(selection)) this.writeStartTag(tag, namespaces, attributes)
    else this.#writeAxes(namespaces, attributes)
  }

  /** The element's attributes that are in the node-set, and those that section 2.4 adds. */
  #attributeAxis(tag: StartTag, selection: Selection | undefined, parentIsInNodeSet: boolean): readonly TagAttribute[] {
    let attributes = selection ? selection.attributes : tag.attributes
    const xmlAttributes = this.#xmlAttributes
    if (!xmlAttributes) return attributes
    if (selection?.element) attributes = xmlAttributes.withOwnBase(tag, attributes)
    if (isInNodeSet(selection) && !parentIsInNodeSet) attributes = xmlAttributes.withInherited(tag, attributes)
    xmlAttributes.enter(tag, isInNodeSet(selection))
    return attributes
  }

  endElement(): void {
    const element = this.#open
    if (!element) return
    if (isInNodeSet(element.selection)) this.writeEndTag(element.name)
    this.#open = element.parent
    this.#namespaceAxis.leave()
    this.#xmlAttributes?.leave()
    this.#afterDocumentElement = true
  }

  text(value: string): void {
    this.output.writeEscaped(value, IN_TEXT)
  }

  comment(value: string): void {
    if (this.#withComments) this.#writeCommentOrInstruction(`<!--${value}-->`)
  }

  processingInstruction(target: string, data: string): void {
    this.#writeCommentOrInstruction(data === '' ? `<?${target}?>` : `<?${target} ${data}?>`)
  }

  /** Outside the document element, a line feed stands on the side of the node that faces that element. */
  #writeCommentOrInstruction(markup: string): void {
    if (this.#open) this.output.write(markup)
    else this.output.write(this.#afterDocumentElement ? `\n${markup}` : `${markup}\n`)
  }

  protected writeStartTag(
    { qname }: StartTag,
    namespaces: readonly NamespaceDeclaration[],
    attributes: readonly TagAttribute[],
  ): void {
    this.output.write('<')
    this.writeElementName(qname.name)
    this.#writeAxes(namespaces, attributes)
    this.output.write('>')
  }

  protected writeEndTag(name: string): void {
    this.output.write('</')
    this.writeElementName(name)
    this.output.write('>')
  }

  protected writeElementName(name: string): void {
    this.output.write(name)
  }

  #writeAxes(namespaces: readonly NamespaceDeclaration[], attributes: readonly TagAttribute[]): void {
    for (let i = 0; i < namespaces.length; i++) this.#writeNamespace(namespaces[i])
    for (let i = 0; i < attributes.length; i++) this.writeAttribute(attributes[i])
  }

  #writeNamespace({ prefix, uri }: NamespaceDeclaration): void {
    this.#writeNameAndValue(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri)
  }

  protected writeAttribute({ qname, value }: TagAttribute): void {
    this.#writeNameAndValue(qname.name, value)
  }

  #writeNameAndValue(name: string, value: string): void {
    this.output.write(` ${name}="`)
    this.output.writeEscaped(value, IN_ATTRIBUTE)
    this.output.write('"')
  }
}
