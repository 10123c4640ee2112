// Events that point into the UTF-8 source in place of holding strings. The tree and the canonical writer take these,
// so text that is only stored or copied is never decoded. Every other handler gets strings.
import type { QName, SourceChunk, SourceSpan, TagAttribute, XmlHandler } from '../events.js'
import { attributeValue, textValue } from './references.js'
import type { Utf8Source } from './utf8-source.js'

/** A span that also knows its bytes. One object stands for each tag and each piece of text in turn. */
export class Utf8Span implements SourceSpan {
  start = 0
  end = 0
  plain: SourceChunk | undefined = undefined
  source: Utf8Source | undefined = undefined
  byteStart = 0
  byteEnd = 0
  /**
   * Whether Canonical XML spells this node as the source does. For a start tag this says nothing about the order of
   * its attributes, its namespace declarations, or the slash of `<a/>`.
   */
  isCanonical = false
  /** Whether text holds a reference, a CDATA section or a carriage return, so that its value is not its spelling. */
  isEscaped = false
  /** For a canonical start tag with attributes from the parser: the end of its name, and then of each attribute or declaration. */
  readonly ends: number[] = []
}

/** The value of a piece of text. */
export function textOf({ source, byteStart, byteEnd, isEscaped }: Utf8Span): string {
  const spelled = (source as Utf8Source).decode(byteStart, byteEnd)
  return isEscaped ? textValue(spelled) : spelled
}

/** An attribute whose value is decoded each time that it is read. */
export class SourceAttribute implements TagAttribute {
  constructor(
    public qname: QName,
    public isId: boolean,
    readonly source: Utf8Source,
    readonly nameStart: number,
    /** The value lies between these offsets, without its quotes. */
    readonly valueStart: number,
    readonly valueEnd: number,
    /** Whether Canonical XML spells `name="value"` as the source does. */
    readonly isCanonical: boolean,
    /** Whether the value holds a reference, or white space that becomes a space. */
    readonly isEscaped: boolean,
  ) {}

  get value(): string {
    const spelled = this.source.decode(this.valueStart, this.valueEnd)
    return this.isEscaped ? attributeValue(spelled) : spelled
  }
}

/** A handler that takes text as a span, and tags whose attributes may be `SourceAttribute`s. */
export interface SourceHandler extends XmlHandler {
  sourceText(span: Utf8Span): void
}

export const readsSource = (handler: XmlHandler): handler is SourceHandler => 'sourceText' in handler
