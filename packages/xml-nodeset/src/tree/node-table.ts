// A tree stored as a table: one record of six integers for each node, in document order. An element's record is
// followed by those of its namespace declarations, its attributes and its descendants. So a subtree is a range of
// records, and the garbage collector has nothing to trace.
import { appended, type NamespaceDeclaration, NONE, type QName, type StartTag, type TagAttribute } from '../events.js'
import { attributeValue, textValue } from '../source/references.js'
import { SourceAttribute, type Utf8Span } from '../source/source-events.js'
import type { Utf8Source } from '../source/utf8-source.js'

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
  /** In `Field.PAGE`: the value is in the source. */
  IN_SOURCE = -1,
}

export const enum Flag {
  /** The source spells this start tag, text or attribute as Canonical XML does. */
  CANONICAL = 8,
  /** On an element: the same for its end tag. */
  CANONICAL_END_TAG = 16,
  /** On a value in the source: it is not its spelling. */
  ESCAPED = CANONICAL_END_TAG,
}

/** Offsets in the source count bytes. */
export const enum Field {
  /** The kind, the flags, and the index of the name. */
  HEAD = 0,
  PARENT = 1,
  /** Of a document or an element: the record after its last descendant, and its tags' offsets, or 0 if it has none. */
  AFTER = 2,
  START_TAG_START = 3,
  START_TAG_END = 4,
  END_TAG_END = 5,
  /** Of a declaration: the indexes of its two strings. */
  PREFIX = AFTER,
  URI = START_TAG_START,
  /** Of other nodes: the index in `pages`, or `Layout.IN_SOURCE`, and where the value stands there. */
  PAGE = AFTER,
  VALUE_START = START_TAG_START,
  VALUE_END = START_TAG_END,
  NAME_START = END_TAG_END,
}

/** A value of more bytes than this is decoded only once, however often it is read. */
const LONG_VALUE = 128

export class NodeTable {
  /** The names of the elements and attributes. */
  readonly names: QName[] = []
  /** By name: how many bytes its canonical end tag has. */
  readonly endTagLengths: number[] = []
  /** The prefixes and namespace names of the declarations. */
  readonly strings: string[] = []
  /** The values that are not read from the source, joined into long strings. */
  readonly pages: string[] = []
  #longValues: Map<number, string> | undefined

  constructor(
    public records: Int32Array,
    readonly source: Utf8Source | undefined,
  ) {}

  field(index: number, field: Field): number {
    return this.records[index * Layout.RECORD + field]
  }

  /** The record after the last one reads as a document, so a loop over attributes needs no other end. */
  kind(index: number): Kind {
    return this.records[index * Layout.RECORD] & Layout.KIND_MASK
  }

  has(index: number, flag: Flag): boolean {
    return (this.records[index * Layout.RECORD] & flag) !== 0
  }

  nameIndex(index: number): number {
    return this.records[index * Layout.RECORD] >>> Layout.NAME_SHIFT
  }

  /** The name of an element or an attribute. */
  qname(index: number): QName {
    return this.names[this.nameIndex(index)]
  }

  parent(index: number): number {
    return this.field(index, Field.PARENT)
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

  declaration(index: number): NamespaceDeclaration {
    return { prefix: this.strings[this.field(index, Field.PREFIX)], uri: this.strings[this.field(index, Field.URI)] }
  }

  isInSource(index: number): boolean {
    return this.field(index, Field.PAGE) === Layout.IN_SOURCE
  }

  /** The value of text, a comment or an attribute. */
  value(index: number): string {
    const start = this.field(index, Field.VALUE_START)
    const end = this.field(index, Field.VALUE_END)
    if (!this.isInSource(index)) return this.pages[this.field(index, Field.PAGE)].slice(start, end)
    if (end - start <= LONG_VALUE) return this.decodedValue(index)
    this.#longValues ??= new Map()
    const value = this.#longValues.get(index) ?? this.decodedValue(index)
    this.#longValues.set(index, value)
    return value
  }

  /** Decodes a value that is in the source, and does not keep it. */
  decodedValue(index: number): string {
    const source = this.source as Utf8Source
    const spelled = source.decode(this.field(index, Field.VALUE_START), this.field(index, Field.VALUE_END))
    if (!this.has(index, Flag.ESCAPED)) return spelled
    return this.kind(index) === Kind.TEXT ? textValue(spelled) : attributeValue(spelled)
  }

  /** A processing instruction is stored as its target, a space and its data. */
  instruction(index: number): [target: string, data: string] {
    const value = this.value(index)
    const space = value.indexOf(' ')
    return [value.slice(0, space), value.slice(space + 1)]
  }

  /** With `forSourceHandler`, the values of the attributes stay in the source. */
  startTag(index: number, forSourceHandler = false): StartTag {
    let at = index + 1
    if (this.kind(at) < Kind.DECLARATION) return { qname: this.qname(index), attributes: NONE, declarations: NONE }
    let declarations: NamespaceDeclaration[] | undefined
    for (; this.kind(at) === Kind.DECLARATION; at++) declarations = appended(declarations, this.declaration(at))
    let attributes: TagAttribute[] | undefined
    for (; this.kind(at) >= Kind.ATTRIBUTE; at++)
      attributes = appended(attributes, this.#attribute(at, forSourceHandler))
    return { qname: this.qname(index), attributes: attributes ?? NONE, declarations: declarations ?? NONE }
  }

  #attribute(index: number, staysInSource: boolean): TagAttribute {
    const qname = this.qname(index)
    const isId = this.kind(index) === Kind.ID_ATTRIBUTE
    if (!staysInSource || !this.isInSource(index)) return { qname, value: this.value(index), isId }
    return new SourceAttribute(
      qname,
      isId,
      this.source as Utf8Source,
      this.field(index, Field.NAME_START),
      this.field(index, Field.VALUE_START),
      this.field(index, Field.VALUE_END),
      this.has(index, Flag.CANONICAL),
      this.has(index, Flag.ESCAPED),
    )
  }

  /** Moves `span` to an element's start tag, and returns it. */
  startTagSpan(index: number, span: Utf8Span): Utf8Span {
    span.byteStart = this.field(index, Field.START_TAG_START)
    span.byteEnd = this.field(index, Field.START_TAG_END)
    span.isCanonical = this.has(index, Flag.CANONICAL)
    return span
  }

  /** The span's start is right only for an end tag that is canonical. */
  endTagSpan(index: number, span: Utf8Span): Utf8Span {
    span.byteEnd = this.field(index, Field.END_TAG_END)
    span.byteStart = span.byteEnd - this.endTagLengths[this.nameIndex(index)]
    span.isCanonical = this.has(index, Flag.CANONICAL_END_TAG)
    return span
  }

  textSpan(index: number, span: Utf8Span): Utf8Span {
    span.byteStart = this.field(index, Field.VALUE_START)
    span.byteEnd = this.field(index, Field.VALUE_END)
    span.isCanonical = this.has(index, Flag.CANONICAL)
    span.isEscaped = this.has(index, Flag.ESCAPED)
    return span
  }
}
