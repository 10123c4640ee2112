// A shortcut behind the writer. Most of a usual document is already spelled canonically, and the parser marks those
// parts. Where the rules would write the same octets again, this copies them from the source. It decides nothing about
// which nodes are written or in what order, and a property test holds its output equal to that of the rules alone.
import type { NamespaceDeclaration, SourceSpan, StartTag, SubsetHandler, TagAttribute } from '@xmlseal/xml-nodeset'
import {
  SourceAttribute,
  type SourceHandler,
  textOf,
  type Utf8Source,
  type Utf8Span,
} from '@xmlseal/xml-nodeset/internal'
import { Writer } from './rules/writer.js'

const SPACE = 0x20
const SLASH = 0x2f
const GREATER = 0x3e
/** Finding an attribute's place takes a search, so that is done only in a tag with few of them. */
const FEW_ATTRIBUTES = 32

type CanonicalSpan = Utf8Span & { readonly source: Utf8Source }

const isCanonical = (span: SourceSpan | undefined): span is CanonicalSpan =>
  (span as Utf8Span | undefined)?.isCanonical === true

export class SourceCopyingWriter extends Writer implements SourceHandler, SubsetHandler {
  /** The source of the tag that is being written. */
  #tagSpan: SourceSpan | undefined
  /** The attributes of that tag in the order of its span's `ends`, if the span has those. */
  #attributesInSpan: readonly TagAttribute[] | undefined
  /** The name of the latest start tag that was not copied whole, and its place. The end tag of `<a/>` needs it too. */
  #name = ''
  #nameSource: Utf8Source | undefined
  #nameStart = 0

  override startElement(tag: StartTag, span?: SourceSpan): void {
    this.#tagSpan = span
    super.startElement(tag)
    this.#tagSpan = undefined
  }

  override endElement(span?: SourceSpan): void {
    this.#tagSpan = span
    super.endElement()
    this.#tagSpan = undefined
  }

  override text(value: string, span?: SourceSpan): void {
    if (isCanonical(span)) this.output.copy(span.source, span.byteStart, span.byteEnd)
    else super.text(value)
  }

  sourceText(span: Utf8Span): void {
    if (isCanonical(span)) this.output.copy(span.source, span.byteStart, span.byteEnd)
    else super.text(textOf(span))
  }

  flush(): void {
    this.output.flush()
  }

  protected override writeStartTag(
    tag: StartTag,
    namespaces: readonly NamespaceDeclaration[],
    attributes: readonly TagAttribute[],
  ): void {
    const span = this.#tagSpan
    if (!isCanonical(span)) {
      super.writeStartTag(tag, namespaces, attributes)
      return
    }
    const { source, byteStart, byteEnd } = span
    const isEmptyTag = source.bytes[byteEnd - 2] === SLASH
    const rulesChangedNothing = attributes === tag.attributes && namespaces.length + tag.declarations.length === 0
    if (isEmptyTag || !rulesChangedNothing) this.#noteName(tag.qname.name, span)
    if (rulesChangedNothing) {
      this.output.copy(source, byteStart, isEmptyTag ? byteEnd - '/>'.length : byteEnd)
      if (isEmptyTag) this.output.write('>')
    } else {
      const hasEnds = span.ends.length > 0 && tag.declarations.length === 0 && tag.attributes.length <= FEW_ATTRIBUTES
      this.#attributesInSpan = hasEnds ? tag.attributes : undefined
      super.writeStartTag(tag, namespaces, attributes)
      this.#attributesInSpan = undefined
    }
  }

  #noteName(name: string, { source, byteStart }: CanonicalSpan): void {
    // Only a name in ASCII has as many bytes as characters, and so ends here.
    const next = source.bytes[byteStart + 1 + name.length]
    if (next !== SPACE && next !== SLASH && next !== GREATER) return
    this.#name = name
    this.#nameSource = source
    this.#nameStart = byteStart + 1
  }

  protected override writeElementName(name: string): void {
    if (this.#nameSource && name === this.#name)
      this.output.copy(this.#nameSource, this.#nameStart, this.#nameStart + name.length)
    else super.writeElementName(name)
  }

  protected override writeEndTag(name: string): void {
    const span = this.#tagSpan
    if (isCanonical(span)) this.output.copy(span.source, span.byteStart, span.byteEnd)
    else super.writeEndTag(name)
  }

  protected override writeAttribute(attribute: TagAttribute): void {
    if (attribute instanceof SourceAttribute && attribute.isCanonical) {
      const { source, nameStart, valueEnd } = attribute
      const followsSpace = source.bytes[nameStart - 1] === SPACE
      if (!followsSpace) this.output.write(' ')
      this.output.copy(source, followsSpace ? nameStart - 1 : nameStart, valueEnd + '"'.length)
      return
    }
    const index = this.#attributesInSpan?.indexOf(attribute) ?? -1
    const span = this.#tagSpan as CanonicalSpan
    if (index >= 0) this.output.copy(span.source, span.ends[index], span.ends[index + 1])
    else super.writeAttribute(attribute)
  }
}
