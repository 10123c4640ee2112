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

type CanonicalSpan = Utf8Span & { readonly source: Utf8Source }

const isCanonical = (span: SourceSpan | undefined): span is CanonicalSpan =>
  (span as Utf8Span | undefined)?.isCanonical === true

export class SourceCopyingWriter extends Writer implements SourceHandler, SubsetHandler {
  /** The source of the tag that is being written. */
  #tagSpan: SourceSpan | undefined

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
    const rulesChangedNothing = attributes === tag.attributes && namespaces.length + tag.declarations.length === 0
    if (!rulesChangedNothing || !isCanonical(span)) super.writeStartTag(tag, namespaces, attributes)
    else if (span.source.bytes[span.byteEnd - 2] !== SLASH) this.output.copy(span.source, span.byteStart, span.byteEnd)
    else {
      this.output.copy(span.source, span.byteStart, span.byteEnd - '/>'.length)
      this.output.write('>')
    }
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
    } else super.writeAttribute(attribute)
  }
}
