/** A name with its namespace. `prefix` and `namespaceURI` are empty where there is none. */
export interface QName {
  /** As written: `prefix:localName`, or `localName`. */
  readonly name: string
  readonly prefix: string
  readonly localName: string
  readonly namespaceURI: string
}

/** An attribute in a start tag. `isId` says whether references can name its element by its value. */
export interface TagAttribute {
  readonly qname: QName
  /** Normalized, with references replaced. */
  readonly value: string
  readonly isId: boolean
}

/** `xmlns:prefix="uri"`. The default namespace has the empty prefix, and `xmlns=""` the empty `uri`. */
export interface NamespaceDeclaration {
  readonly prefix: string
  readonly uri: string
}

/** An element's start tag, with its names resolved. */
export interface StartTag {
  readonly qname: QName
  /** In source order, DTD defaults last, without the namespace declarations. */
  readonly attributes: readonly TagAttribute[]
  readonly declarations: readonly NamespaceDeclaration[]
}

/** Offsets in the decoded text, in UTF-16 code units. */
export interface Span {
  readonly start: number
  readonly end: number
}

/** A piece of the decoded text, and the offset at which it starts. */
export interface SourceChunk {
  readonly text: string
  readonly offset: number
}

/** Where a tag or a piece of text stands in the source. It is valid only during the call that it is passed to. */
export interface SourceSpan extends Span {
  /**
   * The piece of the source that holds this span, if its spelling is plain. A plain spelling says all that the event
   * does. It has one space before each attribute and none elsewhere in a tag, double quotes, no reference but `&amp;`,
   * and no other character that Canonical XML escapes. The end of `<a/>` is never plain.
   */
  readonly plain: SourceChunk | undefined
}

/**
 * Receives a document in order. The parser and a walk over a tree deliver the same events.
 *
 * The parser gives a `span` for each tag that is not from an entity; `<a/>` has the same place for both calls. Text, and
 * what comes from a tree, may have none. Whoever changes an event must not pass its span on.
 */
export interface XmlHandler {
  startElement(tag: StartTag, span?: SourceSpan): void
  endElement(span?: SourceSpan): void
  /** One text node may arrive in several pieces. A piece never ends inside a surrogate pair. */
  text(value: string, span?: SourceSpan): void
  comment(value: string): void
  processingInstruction(target: string, data: string): void
}

/** What a node-set holds of one element. */
export interface Selection {
  /** Whether the element node itself is in the set. */
  readonly element: boolean
  readonly attributes: readonly TagAttribute[]
  /** The namespace nodes, as prefix to URI, without `xml`. */
  readonly namespaces: ReadonlyMap<string, string>
}

/** Receives a node-set. `startElement` then means an element with all its attribute and namespace nodes. */
export interface SubsetHandler extends XmlHandler {
  /** An element that is left out, or of which something is. It ends with `endElement` like any other. */
  startPartialElement(tag: StartTag, selection: Selection): void
}

/** The list of a tag that has no attributes, or no declarations. All documents share it. */
export const NONE: readonly never[] = Object.freeze([])

/** Adds an item to a list, or makes the list. Pushing to an empty array would reserve room for many more. */
export function appended<Item>(list: Item[] | undefined, item: Item): Item[] {
  list?.push(item)
  return list ?? [item]
}

/** The selection of an element of which nothing is in the set. */
export const OMITTED: Selection = Object.freeze({ element: false, attributes: NONE, namespaces: new Map() })
