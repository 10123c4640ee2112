// Finds, among a stream's events, the place where a signature goes.
import { type Span, type StartTag, trimSpace, type XmlHandler } from '@xmlseal/xml-nodeset'
import { detached, inheritedPart } from '@xmlseal/xml-nodeset/internal'
import type { Placement } from '../sign/options.js'
import { noSuchChild, readPlacement } from '../sign/place/placement.js'

const NO_IDS: readonly string[] = []

export interface Place {
  /** The start tags from the root element to the signature's parent, with only what their content inherits. */
  readonly ancestors: readonly StartTag[]
  /** Those of the wanted ids that one of the ancestors has. */
  readonly ancestorIds: readonly string[]
  /** The offset in the text. When the parent is written `<name/>`, it is the end of that tag. */
  readonly offset: number
  readonly isInEmptyTag: boolean
}

export class PlaceFinder implements XmlHandler {
  place: Place | undefined
  private readonly open: StartTag[] = []
  private readonly openIds: (readonly string[])[] = []
  private readonly placement: ReturnType<typeof readPlacement>
  /** The parent's depth, once it has started. */
  private parentDepth = -1
  private lastStart = -1
  /** How many of the open elements lie below the parent's children. They cannot matter, so they are only counted. */
  private deeper = 0

  /** Without `parentId` the parent is the root element. `wantedIds` includes it. */
  constructor(
    private readonly parentId: string | undefined,
    private readonly wantedIds: ReadonlySet<string>,
    placement: Placement | undefined,
  ) {
    this.placement = readPlacement(placement)
  }

  startElement(tag: StartTag, span?: Span): void {
    const { open, placement, parentId } = this
    // Only a DTD gives tags without a span, and signStream refuses one.
    if (!span) return
    if (this.parentDepth >= 0 && open.length > this.parentDepth) return void this.deeper++
    const isNamedChild = open.length === this.parentDepth && tag.qname.localName === placement.child
    if (isNamedChild && !placement.atEnd) this.found(span.start, false)
    open.push(inheritedPart(tag))
    const ids = this.wantedIdsOf(tag)
    this.openIds.push(ids)
    this.lastStart = span.start
    if (this.parentDepth >= 0 || (parentId !== undefined && !ids.includes(parentId))) return
    this.parentDepth = open.length
    if (placement.child === undefined && !placement.atEnd) this.found(span.end, false)
  }

  endElement(span?: Span): void {
    const { open, placement, place } = this
    if (!span) return
    if (this.deeper > 0) return void this.deeper--
    if (open.length === this.parentDepth) {
      const isEmptyTag = span.start === this.lastStart
      if (placement.child !== undefined && !place) throw noSuchChild(open[open.length - 1].qname.name, placement.child)
      // The place after the parent's start tag is none if that tag has turned out to be `<name/>`.
      if (place?.offset === span.end) this.place = undefined
      this.found(isEmptyTag ? span.end : span.start, isEmptyTag)
    }
    this.openIds.pop()
    const { qname } = open.pop() as StartTag
    if (open.length === this.parentDepth && qname.localName === placement.child) this.found(span.end, false)
  }

  text(): void {}
  comment(): void {}
  processingInstruction(): void {}

  private wantedIdsOf({ attributes }: StartTag): readonly string[] {
    let ids = NO_IDS
    for (const { isId, value } of attributes)
      if (isId && this.wantedIds.has(trimSpace(value))) ids = [...ids, detached(trimSpace(value))]
    return ids
  }

  private found(offset: number, isInEmptyTag: boolean): void {
    this.place ??= { ancestors: [...this.open], ancestorIds: this.openIds.flat(), offset, isInEmptyTag }
  }
}
