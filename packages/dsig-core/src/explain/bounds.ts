// What one call of `explain` may cost. It works on documents that nobody has vouched for, so its bounds are tighter
// than those of `verify`. Costs are estimates in microseconds, and no clock is read, so a report is the same every time.
import type { ProcessorOptions } from '@xmlseal/transforms'
import { type Document, type Element, PARSE_LIMITS, XmlError } from '@xmlseal/xml-nodeset'
import { sourceLength } from '@xmlseal/xml-nodeset/internal'

const MIB = 2 ** 20

/** A bound that is fixed up to 1 MiB of input, and grows with each character beyond that. */
const growing = (length: number, fixed: number, perCharacter: number): number =>
  fixed + perCharacter * Math.max(0, length - MIB)

/** XPath makes an object of each node that it meets, which takes time and memory that its steps do not count. */
const STEPS_PER_NODE = 30

/** The options for processing references that no trusted key has signed. The caller's own limits win. */
export function withTighterLimits<Options extends ProcessorOptions>(options: Options, document: Document): Options {
  const length = sourceLength(document) ?? 0
  const { limits } = options
  const outputRatio =
    limits?.outputRatio ?? Math.min(32, Math.floor(growing(length, 10 * MIB, 54) / Math.max(length, MIB)))
  const xpathWork =
    limits?.xpathWork ?? growing(length, 10_000_000, 32) - STEPS_PER_NODE * Math.min(document.size, MIB / 4)
  return { ...options, limits: { ...limits, outputRatio, xpathWork } }
}

/** `explain` reads a DOCTYPE that `verify` would refuse, so it lets entities add less than `verify` does. */
export function withFewerEntities<Options extends ProcessorOptions>(options: Options, length: number): Options {
  const { limits } = options
  const entityExpansion =
    limits?.entityExpansion ?? Math.min(PARSE_LIMITS.entityExpansion, growing(length, 1_000_000, 4))
  return { ...options, limits: { ...limits, entityExpansion } }
}

/** The microseconds that checks of signature values may take, apart from those that a trusted key passes. */
export const keyWork = (length: number): number => growing(length, 600_000, 1)

const SEARCH_WORK = 1_200_000
const SEARCH_WORK_PER_CHARACTER = 4

/** The work that all searches for a cause share. */
export class SearchBudget {
  gaveUp = false
  /** The most octets that one trial may write. */
  largestTrial: number
  private size: number
  private spent = 0

  constructor(private length: number) {
    this.size = growing(length, SEARCH_WORK, SEARCH_WORK_PER_CHARACTER)
    this.largestTrial = 4 * Math.max(length, MIB)
  }

  /** Data from the caller's resolver counts as input too. */
  addInput(length: number): void {
    this.length += length
    this.size = growing(this.length, SEARCH_WORK, SEARCH_WORK_PER_CHARACTER)
    this.largestTrial = 4 * Math.max(this.length, MIB)
  }

  get left(): number {
    return this.size - this.spent
  }

  /** Rare variants are tried only while half of the work is left for the usual causes in other references. */
  get hasSpare(): boolean {
    return this.spent < this.size / 2
  }

  spend(cost: number): void {
    this.spent += cost
  }

  /** Spends `cost` if `reserve` is still left after it, and otherwise notes that something was not tried. */
  afford(cost: number, reserve = 0): boolean {
    const fits = this.left - cost >= reserve
    if (fits) this.spend(cost)
    else this.gaveUp = true
    return fits
  }
}

export function* ancestorsOf(node: Document | Element): Generator<Element> {
  for (let ancestor = node.parent; ancestor?.type === 'element'; ancestor = ancestor.parent) yield ancestor
}

export const depthOf = (node: Document | Element): number => [...ancestorsOf(node)].length

/** What it takes to canonicalize a subtree, apart from writing the octets. It depends on nodes, not on characters. */
export function costOfWalk(root: Document | Element): number {
  let inherited = 0
  for (const ancestor of ancestorsOf(root)) inherited += 1 + (ancestor.firstChild?.order ?? 0) - ancestor.order
  // Tens of thousands of inherited attributes also take much memory in each walk, so they weigh more than a few do.
  return 30 + 0.4 * root.size + inherited * (4 + inherited / 1000)
}

/** What it takes to list the trials for a subtree, which reads it and its ancestors. */
export const costOfSetUp = (root: Document | Element): number => 2 * costOfWalk(root)

/** What it takes to parse an element's text again, and to process a reference in the new tree. */
export const costOfParsing = (root: Element, characters: number): number => 300 + 2.5 * root.size + 0.03 * characters

/** What one step of a path costs beside its characters, and what all paths may cost for each character of input. */
const STEP_COST = 32
const PATH_RATIO = 16

/** Each signature's report spells its path, and thousands of them can share a thousand long-named ancestors. */
export function checkPaths(signatures: readonly Element[], documentLength: number): void {
  let left = PATH_RATIO * Math.max(documentLength, MIB)
  for (const signature of signatures) {
    left -= signature.path.length + STEP_COST * depthOf(signature)
    if (left < 0)
      throw new XmlError('ERR_LIMIT', 'Too many signatures are nested too deeply for a report to list them.')
  }
}
