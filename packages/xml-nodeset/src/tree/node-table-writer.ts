import type { QName, SourceSpan, StartTag, TagAttribute } from '../events.js'
import { SourceAttribute, type SourceHandler, textOf, type Utf8Span } from '../source/source-events.js'
import type { Utf8Source } from '../source/utf8-source.js'
import { flattened } from '../text/strings.js'
import { Field, Flag, Kind, Layout, NodeTable } from './node-table.js'

/** Values that are not in the source are joined into pages of about this length, so that few strings stay alive. */
const PAGE_LENGTH = 16 * 1024
/** The table starts with a record for this many bytes of source, but with no more records than `FIRST_CAPACITY`. */
const BYTES_PER_RECORD = 20
const FIRST_CAPACITY = 16 * 1024

const flagsOf = ({ isCanonical, isEscaped }: Utf8Span | SourceAttribute): number =>
  (isCanonical ? Flag.CANONICAL : 0) | (isEscaped ? Flag.ESCAPED : 0)

/** Writes events into a `NodeTable`. The spans that it is given must be those of `source`. */
export class NodeTableWriter implements SourceHandler {
  readonly #table: NodeTable
  #records: Int32Array
  #count = 0
  #parent = -1
  /** The text node that more text would extend. */
  #openText = -1
  /** The offset of the latest start tag. */
  #position = 0
  readonly #nameIndexes = new Map<QName, number>()
  readonly #stringIndexes = new Map<string, number>()
  /** The page that is being written is `joined` and then `pieces`. */
  #joined = ''
  #pieces: string[] = []
  #pageLength = 0

  constructor(source?: Utf8Source) {
    const capacity = Math.min(16 + Math.floor((source?.length ?? 0) / BYTES_PER_RECORD), FIRST_CAPACITY)
    this.#records = new Int32Array(Layout.RECORD * capacity)
    this.#table = new NodeTable(this.#records, source)
    this.#parent = this.#add(Kind.DOCUMENT, 0)
  }

  startElement({ qname, attributes, declarations }: StartTag, sourceSpan?: SourceSpan): void {
    const span = sourceSpan as Utf8Span | undefined
    this.#parent = this.#add(Kind.ELEMENT | (span?.isCanonical ? Flag.CANONICAL : 0), this.#nameIndex(qname))
    if (span) {
      this.#position = span.byteStart
      this.#set(this.#parent, Field.START_TAG_START, span.byteStart)
      this.#set(this.#parent, Field.START_TAG_END, span.byteEnd)
    }
    for (let i = 0; i < declarations.length; i++) {
      const index = this.#add(Kind.DECLARATION, 0)
      this.#set(index, Field.PREFIX, this.#stringIndex(declarations[i].prefix))
      this.#set(index, Field.URI, this.#stringIndex(declarations[i].uri))
    }
    for (let i = 0; i < attributes.length; i++) this.#addAttribute(attributes[i])
  }

  endElement(sourceSpan?: SourceSpan): void {
    const span = sourceSpan as Utf8Span | undefined
    const table = this.#table
    const element = this.#parent
    if (span?.isCanonical) {
      this.#records[element * Layout.RECORD + Field.HEAD] |= Flag.CANONICAL_END_TAG
      table.endTagLengths[table.nameIndex(element)] = span.byteEnd - span.byteStart
    }
    this.#set(element, Field.AFTER, this.#count)
    this.#set(element, Field.END_TAG_END, span ? span.byteEnd : 0)
    this.#parent = table.parent(element)
    this.#openText = -1
  }

  sourceText(span: Utf8Span): void {
    // Empty CDATA sections spell no text, and must not make a node.
    if (this.#openText >= 0 || this.#startsWithEmptyCdata(span)) this.text(textOf(span))
    else this.#openText = this.#addFromSource(Kind.TEXT | flagsOf(span), 0, span.byteStart, span.byteEnd)
  }

  #startsWithEmptyCdata({ source, byteStart, isEscaped }: Utf8Span): boolean {
    const { bytes } = source as Utf8Source
    return isEscaped && bytes[byteStart] === 0x3c && bytes[byteStart + '<![CDATA['.length] === 0x5d
  }

  text(value: string): void {
    if (value === '') return
    const open = this.#openText
    if (open < 0) this.#openText = this.#addValue(Kind.TEXT, 0, value)
    else if (this.#table.isInSource(open)) {
      // The node is more than one range of the source, so it is written again as a string.
      const before = this.#table.decodedValue(--this.#count)
      this.#openText = this.#addValue(Kind.TEXT, 0, before + value)
    } else this.#extend(open, value)
  }

  comment(value: string): void {
    this.#addValue(Kind.COMMENT, 0, value)
  }

  processingInstruction(target: string, data: string): void {
    this.#addValue(Kind.INSTRUCTION, 0, `${target} ${data}`)
  }

  /** Closes whatever is still open. */
  finish(): NodeTable {
    while (this.#parent >= 0) this.endElement()
    this.#endPage()
    return this.#table
  }

  #nameIndex(qname: QName): number {
    let index = this.#nameIndexes.get(qname)
    if (index === undefined) {
      index = this.#table.names.push(qname) - 1
      this.#table.endTagLengths.push(0)
      this.#nameIndexes.set(qname, index)
    }
    return index
  }

  #stringIndex(text: string): number {
    let index = this.#stringIndexes.get(text)
    if (index === undefined) {
      index = this.#table.strings.push(text) - 1
      this.#stringIndexes.set(text, index)
    }
    return index
  }

  #set(index: number, field: Field, value: number): void {
    this.#records[index * Layout.RECORD + field] = value
  }

  #add(kindAndFlags: number, nameIndex: number): number {
    const index = this.#count++
    // One empty record is always left at the end.
    if ((index + 2) * Layout.RECORD > this.#records.length) this.#grow()
    this.#set(index, Field.HEAD, kindAndFlags | (nameIndex << Layout.NAME_SHIFT))
    this.#set(index, Field.PARENT, this.#parent)
    this.#openText = -1
    return index
  }

  /** Most documents go on as they began, so the part that was read tells how large the table will be. */
  #grow(): void {
    const { source } = this.#table
    const expected = source && this.#position > 0 ? (1.05 * source.length) / this.#position : 2
    const capacity = Math.ceil(this.#count * Math.min(Math.max(expected, 1.25), 8)) + 16
    const larger = new Int32Array(capacity * Layout.RECORD)
    larger.set(this.#records)
    this.#records = larger
    this.#table.records = larger
  }

  #addAttribute(attribute: TagAttribute): void {
    const kind = attribute.isId ? Kind.ID_ATTRIBUTE : Kind.ATTRIBUTE
    const nameIndex = this.#nameIndex(attribute.qname)
    if (attribute instanceof SourceAttribute) {
      const index = this.#addFromSource(kind | flagsOf(attribute), nameIndex, attribute.valueStart, attribute.valueEnd)
      this.#set(index, Field.NAME_START, attribute.nameStart)
    } else this.#addValue(kind, nameIndex, attribute.value)
  }

  #addFromSource(kindAndFlags: number, nameIndex: number, start: number, end: number): number {
    const index = this.#add(kindAndFlags, nameIndex)
    this.#set(index, Field.PAGE, Layout.IN_SOURCE)
    this.#set(index, Field.VALUE_START, start)
    this.#set(index, Field.VALUE_END, end)
    return index
  }

  #addValue(kind: Kind, nameIndex: number, value: string): number {
    if (this.#pageLength >= PAGE_LENGTH) this.#endPage()
    const index = this.#add(kind, nameIndex)
    this.#set(index, Field.PAGE, this.#table.pages.length)
    this.#set(index, Field.VALUE_START, this.#pageLength)
    this.#extend(index, value)
    return index
  }

  #extend(index: number, value: string): void {
    // One text node can arrive in millions of pieces, or in pieces that are themselves long chains of strings.
    if (this.#pageLength - this.#joined.length > PAGE_LENGTH) this.#joinPieces()
    this.#pieces.push(value)
    this.#pageLength += value.length
    this.#set(index, Field.VALUE_END, this.#pageLength)
  }

  #joinPieces(): void {
    this.#joined += flattened(this.#pieces.join(''))
    this.#pieces = []
  }

  #endPage(): void {
    if (this.#pieces.length > 0) this.#joinPieces()
    this.#table.pages.push(this.#joined)
    this.#joined = ''
    this.#pageLength = 0
  }
}
