// A subtree of a NodeTable as events.
import { NONE, OMITTED, type Selection, type StartTag, type SubsetHandler } from '../events.js'
import { readsSource, Utf8Span } from '../source/source-events.js'
import { Field, Kind, type NodeTable } from './node-table.js'

/** Which nodes of a subtree to deliver. Nodes are named by their records. */
export interface Subset {
  readonly comments: boolean
  /** The elements whose subtrees are left out, in document order. */
  readonly excluded: readonly number[]
  /** Undefined when all other nodes are in. */
  readonly members?: {
    hasRecord(index: number): boolean
    selection(element: number, tag: StartTag): Selection | undefined
  }
}

export const WHOLE_SUBTREE: Subset = { comments: true, excluded: NONE, members: undefined }

/** Delivers the subtree at `root`. Its ancestors come first, as omitted elements, so that it arrives in its context. */
export function replay(table: NodeTable, root: number, subset: Subset, handler: SubsetHandler): void {
  const ancestors: number[] = []
  for (let at = table.parent(root); at > 0; at = table.parent(at)) ancestors.push(at)
  for (const ancestor of ancestors.reverse())
    handler.startPartialElement(table.startTag(ancestor, readsSource(handler)), OMITTED)
  replaySubtree(table, root, subset, handler)
  for (let open = ancestors.length; open > 0; open--) handler.endElement()
}

function replaySubtree(table: NodeTable, root: number, subset: Subset, handler: SubsetHandler): void {
  const { comments, excluded, members } = subset
  const sourceHandler = table.source && readsSource(handler) ? handler : undefined
  const span = new Utf8Span()
  span.source = table.source
  const end = table.after(root)
  const outside = root === 0 ? 0 : table.parent(root)
  let open = outside
  let nextExcluded = 0
  for (let at = Math.max(root, 1); ; ) {
    for (; open !== outside && at === table.field(open, Field.AFTER); open = table.parent(open))
      handler.endElement(sourceHandler && table.endTagSpan(open, span))
    if (at >= end) return
    const kind = table.kind(at)
    if (kind === Kind.ELEMENT) {
      while (nextExcluded < excluded.length && table.after(excluded[nextExcluded]) <= at) nextExcluded++
      const isExcluded = nextExcluded < excluded.length && excluded[nextExcluded] <= at
      const tag = table.startTag(at, sourceHandler !== undefined)
      const selection = isExcluded ? OMITTED : members?.selection(at, tag)
      if (selection) handler.startPartialElement(tag, selection)
      else handler.startElement(tag, sourceHandler && table.startTagSpan(at, span))
      open = at
      at = isExcluded ? table.after(at) : at + 1 + tag.declarations.length + tag.attributes.length
      continue
    }
    if (members === undefined || members.hasRecord(at)) {
      if (kind === Kind.INSTRUCTION) handler.processingInstruction(...table.instruction(at))
      else if (kind === Kind.COMMENT) {
        if (comments) handler.comment(table.value(at))
      } else if (sourceHandler && table.isInSource(at)) sourceHandler.sourceText(table.textSpan(at, span))
      else handler.text(table.value(at))
    }
    at++
  }
}
