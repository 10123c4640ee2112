// A tree stored flat: one record of six integers per node, in document order. An element's record is followed by
// those of its namespace declarations, its attributes and its descendants. The collector has nothing to trace, and a
// subtree is a range of records.
import {
  type MovingSpan,
  type NamespaceDeclaration,
  NONE,
  type QName,
  type SourceChunk,
  type StartTag,
  type TagAttribute,
} from '../events.js'
import { flattened } from '../text/strings.js'

export const enum Kind {
  DOCUMENT,
  ELEMENT,
  TEXT,
  COMMENT,
  INSTRUCTION,
  DECLARATION,
  ATTRIBUTE,
  ID_ATTRIBUTE,
}

export const enum Layout {
  RECORD = 6,
  NAME_SHIFT = 5,
  KIND_MASK = 7,
}

export const enum Flag {
  /** On an element: its start tag is spelled plainly. On text: it is. */
  PLAIN = 8,
  PLAIN_END_TAG = 16,
  /** On a value that is read from the source: it holds "&amp;". */
  ESCAPED = PLAIN_END_TAG,
}

export const enum Field {
  /** The kind, the flags, and the index in `names`. */
  HEAD = 0,
  PARENT = 1,
  /** Documents and elements: the record after the last descendant, and source offsets (0 where there are none). */
  AFTER = 2,
  START_TAG_END = 3,
  END_TAG_END = 4,
  START_TAG_START = 5,
  /** Other nodes: where the value is in `pages`. A page from -1 down is in `chunks`, and the offsets are the source's. */
  PAGE = AFTER,
  VALUE_START = START_TAG_END,
  VALUE_END = END_TAG_END,
}

/** Every "&" starts "&amp;". This is several times quicker than `replaceAll`. */
function unescaped(text: string): string {
  let before = ''
  let from = 0
  for (let at = text.indexOf('&'); at >= 0; at = text.indexOf('&', from)) {
    before += text.slice(from, at + 1)
    from = at + '&amp;'.length
  }
  return before.length > 64 ? flattened(before + text.slice(from)) : before + text.slice(from)
}

export class NodeTable {
  constructor(
    private readonly records: Int32Array,
    /** Each name, as a tag that has nothing else. */
    private readonly names: readonly StartTag[],
    private readonly pages: readonly string[],
    /** The pieces of the source that hold something plain. */
    private readonly chunks: readonly SourceChunk[],
  ) {}

  field(index: number, field: Field): number {
    return this.records[index * Layout.RECORD + field]
  }

  /** One record past the last reads as a document, so that a scan needs no other end. */
  kind(index: number): Kind {
    return this.records[index * Layout.RECORD] & Layout.KIND_MASK
  }

  has(index: number, flag: Flag): boolean {
    return (this.records[index * Layout.RECORD] & flag) !== 0
  }

  /** A declaration's prefix is its `localName`. */
  qname(index: number): QName {
    return this.names[this.records[index * Layout.RECORD] >>> Layout.NAME_SHIFT].qname
  }

  parent(index: number): number {
    return this.field(index, Field.PARENT)
  }

  value(index: number): string {
    const page = this.field(index, Field.PAGE)
    const start = this.field(index, Field.VALUE_START)
    const end = this.field(index, Field.VALUE_END)
    if (page >= 0) return this.pages[page].slice(start, end)
    const { text, offset } = this.chunks[~page]
    const value = text.slice(start - offset, end - offset)
    return this.has(index, Flag.ESCAPED) ? unescaped(value) : value
  }

  /** The first record that is not part of this node. */
  after(index: number): number {
    return this.kind(index) <= Kind.ELEMENT ? this.field(index, Field.AFTER) : index + 1
  }

  /** The first record after a node's declarations and attributes. */
  contentStart(index: number): number {
    let at = index + 1
    while (this.kind(at) >= Kind.DECLARATION) at++
    return at
  }

  startTag(index: number): StartTag {
    let at = index + 1
    if (this.kind(at) < Kind.DECLARATION) return this.names[this.records[index * Layout.RECORD] >>> Layout.NAME_SHIFT]
    let declarations: NamespaceDeclaration[] | undefined
    for (; this.kind(at) === Kind.DECLARATION; at++) {
      declarations ??= []
      declarations.push({ prefix: this.qname(at).localName, uri: this.value(at) })
    }
    const attributes: TagAttribute[] = []
    for (; this.kind(at) >= Kind.ATTRIBUTE; at++)
      attributes.push({ qname: this.qname(at), value: this.value(at), isId: this.kind(at) === Kind.ID_ATTRIBUTE })
    return { qname: this.qname(index), attributes, declarations: declarations ?? NONE }
  }

  /** Moves `span` to a start tag or text, and returns it, if that is spelled plainly. */
  plain(index: number, start: Field, end: Field, span: MovingSpan): MovingSpan | undefined {
    return this.has(index, Flag.PLAIN) ? this.#move(span, this.field(index, start), this.field(index, end)) : undefined
  }

  plainEndTag(index: number, span: MovingSpan): MovingSpan | undefined {
    if (!this.has(index, Flag.PLAIN_END_TAG)) return undefined
    const end = this.field(index, Field.END_TAG_END)
    return this.#move(span, end - '</>'.length - this.qname(index).name.length, end)
  }

  /** Only forward. */
  #move(span: MovingSpan, start: number, end: number): MovingSpan {
    if (!span.plain || end > span.plain.offset + span.plain.text.length) span.plain = this.#chunkAt(start)
    span.start = start
    span.end = end
    return span
  }

  #chunkAt(offset: number): SourceChunk {
    const { chunks } = this
    let found = 0
    for (let step = 1 << (31 - Math.clz32(chunks.length)); step > 0; step >>= 1)
      if (found + step < chunks.length && chunks[found + step].offset <= offset) found += step
    return chunks[found]
  }

  /** A processing instruction is stored as its target, a space and its data. */
  instruction(index: number): [target: string, data: string] {
    const value = this.value(index)
    const space = value.indexOf(' ')
    return [value.slice(0, space), value.slice(space + 1)]
  }
}
