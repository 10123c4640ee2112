// Keeps a stream's Signature elements as one small tree, in which they share their ancestors' start tags.
// The content of their Objects is left out: it can be of any size, and is digested as it goes by.
import {
  createTreeBuilder,
  type Document,
  type Element,
  type QName,
  type StartTag,
  type TreeBuilder,
} from '@xmlseal/xml-nodeset'
import { detached } from '@xmlseal/xml-nodeset/internal'
import { checkLimit, type SignatureLimits } from '../options/limits.js'
import { isDsig } from '../syntax/identifiers.js'
import type { OpenTags } from './open-tags.js'
import { type PathStep, spellPath } from './paths.js'

/** The index of the signature that the caller chose, or `unknown` when a predicate will choose among them all. */
export type Wanted = number | 'unknown'

/** About what a node takes in memory beside its text. */
const NODE_SIZE = 48

/** A Signature, whose content is kept, or one of its Objects, whose content is not. */
interface Region {
  readonly depth: number
  readonly isKept: boolean
}

interface Seen {
  readonly qname: QName
  readonly path: PathStep | undefined
  /** Its index among the signatures in the tree, if it is there. */
  readonly indexInTree: number | undefined
}

/** Elements that stand for signatures that are only counted, and listed in error messages. */
function emptyElements(names: readonly QName[]): Element[] {
  const builder = createTreeBuilder()
  for (const qname of names) {
    builder.startElement({ qname, attributes: [], declarations: [] })
    builder.endElement()
  }
  return builder.finish().children
}

/** The tree lacks the elements around the signatures, so its own positions would differ from the document's. */
function setPaths(signature: Element, path: PathStep | undefined): void {
  let node: Element | Document | undefined = signature
  for (let step = path; step && node?.type === 'element' && !Object.hasOwn(node, 'path'); step = step.parent) {
    const own = step
    Object.defineProperty(node, 'path', { get: () => spellPath(own) })
    node = node.parent
  }
}

export class SignatureCapture {
  /** Each kept signature with a lower index has ended or has reached its first Object, and so can be authenticated. */
  readyCount = 0
  readonly #builder: TreeBuilder = createTreeBuilder()
  readonly #seen: Seen[] = []
  readonly #regions: Region[] = []
  #isKeeping = false
  /** The open elements down to this depth are open in the tree too. */
  #writtenDepth = 0
  #writtenSignatures = 0
  #size = 0

  constructor(
    private readonly wanted: Wanted,
    private readonly open: OpenTags,
    private readonly isSignature: (name: QName) => boolean,
    private readonly limits: SignatureLimits,
  ) {}

  /** Takes the start of a Signature, in place of `startElement`. */
  startSignature(tag: StartTag, depth: number, path: PathStep | undefined): void {
    if (!this.#isKeeping && (this.wanted === 'unknown' || this.wanted === this.#seen.length)) {
      // A predicate must not choose by attributes that are missing.
      if (this.wanted === 'unknown' && !this.open.areWhole) this.#count(Number.POSITIVE_INFINITY)
      while (this.#writtenDepth < depth - 1) this.#writeTag(this.open.tags[this.#writtenDepth])
      this.#enter({ depth, isKept: true })
    }
    this.#seen.push({ qname: tag.qname, path, indexInTree: this.#isKeeping ? this.#writtenSignatures : undefined })
    if (this.#isKeeping) this.#writeTag(tag)
  }

  startElement(tag: StartTag, depth: number): void {
    if (!this.#isKeeping) return
    this.#writeTag(tag)
    if (depth - 1 !== this.#regions.at(-1)?.depth || !isDsig(tag.qname, 'Object')) return
    this.#enter({ depth, isKept: false })
    this.readyCount = this.#seen.length
  }

  endElement(depth: number): void {
    if (depth !== this.#writtenDepth) return
    this.#builder.endElement()
    this.#writtenDepth--
    if (depth !== this.#regions.at(-1)?.depth) return
    this.#regions.pop()
    this.#isKeeping = this.#regions.at(-1)?.isKept ?? false
    this.readyCount = this.#seen.length
  }

  text(value: string): void {
    if (this.#isKeeping) this.#builder.text(this.#kept(value))
  }

  comment(value: string): void {
    if (this.#isKeeping) this.#builder.comment(this.#kept(value))
  }

  processingInstruction(target: string, data: string): void {
    if (this.#isKeeping) this.#builder.processingInstruction(this.#kept(target), this.#kept(data))
  }

  /** Every signature so far, in document order. Those that are not wanted are empty. Call it once. */
  finish(): Element[] {
    const seen = this.#seen
    if (seen.length === 0) return []
    const inTree = this.#builder.finish().getElementsByTagNameNS(seen[0].qname.namespaceURI, seen[0].qname.localName)
    const empty = emptyElements(seen.map(({ qname }) => qname))
    return seen.map(({ path, indexInTree }, index) => {
      const signature = indexInTree === undefined ? empty[index] : inTree[indexInTree]
      setPaths(signature, path)
      return signature
    })
  }

  #enter(region: Region): void {
    this.#regions.push(region)
    this.#isKeeping = region.isKept
  }

  #writeTag({ qname, attributes, declarations }: StartTag): void {
    this.#count(declarations.reduce((size, { uri }) => size + NODE_SIZE + uri.length, NODE_SIZE))
    const copies = attributes.map((each) => ({ qname: each.qname, value: this.#kept(each.value), isId: each.isId }))
    this.#builder.startElement({ qname, attributes: copies, declarations })
    this.#writtenDepth++
    if (this.isSignature(qname)) this.#writtenSignatures++
  }

  #kept(text: string): string {
    this.#count(NODE_SIZE + text.length)
    return detached(text)
  }

  #count(size: number): void {
    this.#size += size
    checkLimit(this.limits, 'streamedSignatures', this.#size)
  }
}
