import { type Document, XmlError } from '@xmlseal/xml-nodeset'
import { sourceLength } from '@xmlseal/xml-nodeset/internal'

const BASE_STEPS = 10_000_000
const STEPS_PER_CHARACTER = 16
const CHARACTERS_PER_STEP = 4
/** What a node is taken to weigh in a tree that has no source text. */
const CHARACTERS_PER_NODE = 8

const estimates = new WeakMap<Document, number>()

function lengthOf(document: Document): number {
  const length = sourceLength(document)
  if (length !== undefined) return length
  const estimate = estimates.get(document) ?? document.size * CHARACTERS_PER_NODE + document.textContent.length
  estimates.set(document, estimate)
  return estimate
}

/**
 * Bounds the time and memory of the evaluations that share it. A step is about one node visited, one operator applied
 * or four characters read.
 */
export class WorkBudget {
  private steps: number
  private used = 0
  private grows = false

  constructor(steps: number) {
    if (typeof steps !== 'number' || !(steps >= 0))
      throw new XmlError('ERR_INVALID_ARGUMENT', 'The option limits.xpathWork must be a number, 0 or more.')
    this.steps = steps
  }

  /** Makes the default budget: ten million steps, and 16 more for each character of the document. */
  static forDocument(document: Document): WorkBudget {
    const budget = new WorkBudget(BASE_STEPS)
    budget.grows = true
    budget.extend(lengthOf(document))
    return budget
  }

  /** The steps taken so far. */
  get spent(): number {
    return this.used
  }

  /** Grows a default budget for further input of this length. A budget of a chosen size stays as it is. */
  extend(characters: number): void {
    if (this.grows) this.steps += characters * STEPS_PER_CHARACTER
  }

  /** Throws `ERR_LIMIT` once more has been spent than there is. */
  spend(steps: number): void {
    this.used += steps
    if (this.used <= this.steps) return
    throw new XmlError(
      'ERR_LIMIT',
      `XPath or XSLT takes too much work: the limit is ${this.steps} steps; raise limits.xpathWork if the document is genuine.`,
    )
  }
}

/** Charges for one native pass over a string, and returns the string. */
export function chargeForString(text: string, budget: WorkBudget): string {
  budget.spend(1 + text.length / CHARACTERS_PER_STEP)
  return text
}
