import {
  NONE,
  type QName,
  type SourceChunk,
  type SourceSpan,
  type StartTag,
  type TagAttribute,
  type XmlHandler,
} from '../events.js'
import { flattened } from '../text/strings.js'
import { Field, Flag, Kind, Layout, NodeTable } from './node-table.js'

/** Values that are not plain are joined into pages of about this length, so that none stays a string of its own. */
const PAGE_LENGTH = 16 * 1024

const QUOTE = 0x22

const kindOf = ({ isId }: TagAttribute): Kind => (isId ? Kind.ID_ATTRIBUTE : Kind.ATTRIBUTE)

/** Events to a NodeTable. */
export class NodeTableWriter implements XmlHandler {
  private records: Int32Array
  private count = 0
  private parent = -1
  /** The text node that more text would extend. */
  private openText = -1
  private readonly names: StartTag[] = []
  private readonly nameIndexes = new Map<QName | string, number>()
  private readonly pages: string[] = []
  private readonly chunks: SourceChunk[] = []
  private chunk: SourceChunk | undefined
  /** The page being written is `joined`, then `pieces`. */
  private joined = ''
  private pieces: string[] = []
  private pageLength = 0

  constructor(sourceLength: number) {
    this.records = new Int32Array(Layout.RECORD * (16 + (sourceLength >> 4)))
    this.parent = this.#add(Kind.DOCUMENT, 0)
  }

  startElement({ qname, attributes, declarations }: StartTag, span?: SourceSpan): void {
    this.parent = this.#add(Kind.ELEMENT | (this.#isPlain(span) ? Flag.PLAIN : 0), this.#nameIndex(qname))
    if (span) {
      this.records[this.parent * Layout.RECORD + Field.START_TAG_START] = span.start
      this.records[this.parent * Layout.RECORD + Field.START_TAG_END] = span.end
    }
    for (let i = 0; i < declarations.length; i++)
      this.#addValue(Kind.DECLARATION, this.#nameIndex(declarations[i].prefix), declarations[i].uri)
    if (attributes.length === 0) return
    if (span?.plain && declarations.length === 0)
      this.#addPlainAttributes(attributes, span.plain, span.start + 1 + qname.name.length)
    else for (const each of attributes) this.#addValue(kindOf(each), this.#nameIndex(each.qname), each.value)
  }

  endElement(span?: SourceSpan): void {
    const at = this.parent * Layout.RECORD
    if (this.#isPlain(span)) this.records[at + Field.HEAD] |= Flag.PLAIN_END_TAG
    this.records[at + Field.AFTER] = this.count
    this.records[at + Field.END_TAG_END] = span?.end ?? 0
    this.parent = this.records[at + Field.PARENT]
    this.openText = -1
  }

  text(value: string, span?: SourceSpan): void {
    if (this.openText < 0 && span && this.#isPlain(span)) {
      this.openText = this.#addFromSource(Kind.TEXT | Flag.PLAIN, 0, value, span.start, span.end)
    } else if (this.openText < 0) {
      if (value !== '') this.openText = this.#addValue(Kind.TEXT, 0, value)
    } else if (this.records[this.openText * Layout.RECORD] & Flag.PLAIN) {
      // A CDATA section continues a plain piece, so it is written again.
      const before = new NodeTable(this.records, this.names, this.pages, this.chunks).value(--this.count)
      this.openText = this.#addValue(Kind.TEXT, 0, before + value)
    } else this.#extend(this.openText, value)
  }

  comment(value: string): void {
    this.#addValue(Kind.COMMENT, 0, value)
  }

  processingInstruction(target: string, data: string): void {
    this.#addValue(Kind.INSTRUCTION, 0, `${target} ${data}`)
  }

  /** Closes whatever is still open. */
  finish(): NodeTable {
    while (this.parent >= 0) this.endElement()
    this.#endPage()
    return new NodeTable(this.records, this.names, this.pages, this.chunks)
  }

  /** If so, its chunk is the last of `chunks` afterwards. */
  #isPlain(span: SourceSpan | undefined): boolean {
    if (!span?.plain) return false
    if (span.plain !== this.chunk) {
      this.chunk = span.plain
      this.chunks.push(span.plain)
    }
    return true
  }

  #nameIndex(name: QName | string): number {
    let index = this.nameIndexes.get(name)
    if (index === undefined) {
      index = this.names.length
      const qname = typeof name === 'string' ? { name, prefix: '', localName: name, namespaceURI: '' } : name
      this.names.push({ qname, attributes: NONE, declarations: NONE })
      this.nameIndexes.set(name, index)
    }
    return index
  }

  #add(kindAndFlags: number, nameIndex: number): number {
    const at = this.count * Layout.RECORD
    // Always leaves one empty record at the end.
    if (at + 2 * Layout.RECORD > this.records.length) {
      const larger = new Int32Array(this.records.length * 2)
      larger.set(this.records)
      this.records = larger
    }
    this.records[at + Field.HEAD] = kindAndFlags | (nameIndex << Layout.NAME_SHIFT)
    this.records[at + Field.PARENT] = this.parent
    this.openText = -1
    return this.count++
  }

  #addFromSource(kindAndFlags: number, nameIndex: number, value: string, start: number, end: number): number {
    const index = this.#add(kindAndFlags | (end - start > value.length ? Flag.ESCAPED : 0), nameIndex)
    this.records[index * Layout.RECORD + Field.PAGE] = -this.chunks.length
    this.records[index * Layout.RECORD + Field.VALUE_START] = start
    this.records[index * Layout.RECORD + Field.VALUE_END] = end
    return index
  }

  #addPlainAttributes(attributes: readonly TagAttribute[], { text, offset }: SourceChunk, from: number): void {
    for (let i = 0, at = from; i < attributes.length; i++) {
      const { qname, value } = attributes[i]
      const start = at + ' ="'.length + qname.name.length
      let end = start + value.length
      while (text.charCodeAt(end - offset) !== QUOTE) end++
      this.#addFromSource(kindOf(attributes[i]), this.#nameIndex(qname), value, start, end)
      at = end + 1
    }
  }

  #addValue(kind: Kind, nameIndex: number, value: string): number {
    if (this.pageLength >= PAGE_LENGTH) this.#endPage()
    const index = this.#add(kind, nameIndex)
    this.records[index * Layout.RECORD + Field.PAGE] = this.pages.length
    this.records[index * Layout.RECORD + Field.VALUE_START] = this.pageLength
    this.#extend(index, value)
    return index
  }

  #extend(index: number, value: string): void {
    // One text node can arrive in millions of pieces, or in pieces that are themselves long chains of strings.
    if (this.pageLength - this.joined.length > PAGE_LENGTH) this.#joinPieces()
    this.pieces.push(value)
    this.pageLength += value.length
    this.records[index * Layout.RECORD + Field.VALUE_END] = this.pageLength
  }

  #joinPieces(): void {
    this.joined += flattened(this.pieces.join(''))
    this.pieces = []
  }

  #endPage(): void {
    this.#joinPieces()
    this.pages.push(this.joined)
    this.joined = ''
    this.pageLength = 0
  }
}
