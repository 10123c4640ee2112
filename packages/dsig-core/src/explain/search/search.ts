// Looks for one change, or a pair of changes, after which some octets match what was signed.
import { digest, digestMethod } from '@xmlseal/digest'
import { encodeBase64 } from '@xmlseal/xml-nodeset'
import { coded } from '../../errors.js'
import type { SearchBudget } from '../bounds.js'
import { CanonicalText } from './canonical-text.js'
import { OctetBuffer } from './octet-buffer.js'
import { type Change, LEAST_DRASTIC_FIRST, type Trial } from './trial.js'

/** What a trial has to achieve. */
export interface Goal {
  /** Each trial's octets are digested with this method, which also shows when two trials give the same. */
  readonly digestMethod: string
  /** The microseconds that `isMet` takes. */
  readonly cost: number
  isMet(digest: Uint8Array, octets: Uint8Array): boolean | Promise<boolean>
}

/** Makes the trials of one kind that work on octets, and that can therefore follow any other trial. */
export type Editor = (text: CanonicalText) => Iterable<Trial>

/** Octets that do not match, and the ways to change them. */
export interface Mismatch {
  readonly octets: Uint8Array
  readonly isXml: boolean
  /** The trials that start again from the document's tree. */
  readonly fromTree: Iterable<Trial>
  /** In a pair of edits, the first comes from an earlier editor than the second. */
  readonly editors: readonly Editor[]
}

/** A trial, with the editors that may follow it. */
type FirstTrial = readonly [Trial, readonly Editor[]]

/** In microseconds: for each trial, each run of text, and each octet. Only the commonest hashes have hardware support. */
const TRIAL_COST = 35
const RUN_COST = 0.02
const costOfOctet = (method: string): number => (/^SHA-(1|256)$/.test(digestMethod(method).name) ? 0.003 : 0.007)
/** Indexing octets and listing the trials for them costs as much as this many trials. */
const TRIALS_FOR_INDEX = 5

/** One search leaves this part of the remaining work, so that a large reference does not starve small ones. */
const RESERVE = 1 / 16
/** The microseconds that one search may spend on rare variants, and again on rare pairs. */
const SPARE_WORK = 100_000

/** The memory and the budget that all searches in one document share. They run one after another. */
export class Searcher {
  readonly texts = [new CanonicalText(), new CanonicalText()]
  readonly buffers = [new OctetBuffer(), new OctetBuffer()]

  constructor(readonly budget: SearchBudget) {}

  /**
   * The changes that meet the goal, or undefined if none was found. `describe` takes `setUpCost` microseconds, and is not
   * called once the work is used up.
   */
  async find(
    goal: Goal,
    octets: Uint8Array,
    setUpCost: number,
    describe: () => Omit<Mismatch, 'octets'>,
  ): Promise<Change[] | undefined> {
    const { budget } = this
    const indexCost = TRIALS_FOR_INDEX * (4 * TRIAL_COST + octets.length * costOfOctet(goal.digestMethod))
    if (octets.length > budget.largestTrial) budget.gaveUp = true
    else if (budget.afford(setUpCost + indexCost + goal.cost))
      return new Search({ ...describe(), octets }, goal, this).run()
    return undefined
  }
}

class Search {
  private readonly seen = new Set<string>()
  private readonly reserve: number
  private readonly octetCost: number
  private readonly trialCost: number
  private spare = SPARE_WORK

  constructor(
    private readonly mismatch: Mismatch,
    private readonly goal: Goal,
    private readonly shared: Searcher,
  ) {
    const [text] = shared.texts
    text.read(mismatch.octets, mismatch.isXml)
    this.reserve = shared.budget.left * RESERVE
    this.octetCost = costOfOctet(goal.digestMethod)
    this.trialCost = TRIAL_COST + RUN_COST * text.runCount + this.octetCost * mismatch.octets.length
  }

  async run(): Promise<Change[] | undefined> {
    if ((await this.test(this.mismatch.octets)) === 'met') return []
    const effective: FirstTrial[] = []
    for (const first of this.firstTrials()) {
      const [trial] = first
      const octets = await this.write(trial, 0, trial.frequency === 'rare')
      const outcome = octets && (await this.test(octets))
      if (outcome === 'met') return [trial]
      if (outcome === 'new' && trial.frequency !== 'rare') effective.push(first)
    }
    const common = effective.filter(([trial]) => trial.frequency === 'common')
    this.spare = SPARE_WORK
    return (await this.findPair(common, false)) ?? this.findPair(effective, true)
  }

  private firstTrials(): FirstTrial[] {
    const { fromTree, editors } = this.mismatch
    const all = [...fromTree].map((trial): FirstTrial => [trial, editors])
    for (const [at, editor] of editors.entries()) {
      const later = editors.slice(at + 1)
      for (const trial of editor(this.shared.texts[0])) all.push([trial, later])
    }
    this.shared.budget.spend(2 * all.length)
    const rank = ([{ cause, rankAs }]: FirstTrial): number =>
      LEAST_DRASTIC_FIRST.indexOf(rankAs ?? cause) + (rankAs ? 0.5 : 0)
    return all.sort((a, b) => rank(a) - rank(b))
  }

  /** The first round pairs the common trials. The second pairs the others too, with the work that can be spared. */
  private async findPair(firsts: readonly FirstTrial[], isSpare: boolean): Promise<Change[] | undefined> {
    const text = this.shared.texts[1]
    for (const [first, editors] of firsts) {
      const octets = editors.length > 0 && (await this.write(first, 0, isSpare))
      if (!octets || !this.afford(TRIALS_FOR_INDEX * this.trialCost, isSpare)) continue
      text.read(octets, this.mismatch.isXml)
      for (const second of editors.flatMap((editor) => [...editor(text)])) {
        const isCommon = first.frequency === 'common' && second.frequency === 'common'
        if (second.frequency === 'rare' || isCommon === isSpare) continue
        const result = await this.write(second, 1, isSpare)
        if (result && (await this.test(result)) === 'met') return [first, second]
      }
    }
    return undefined
  }

  private afford(cost: number, isSpare: boolean): boolean {
    const { budget } = this.shared
    if (!isSpare) return budget.afford(cost, this.reserve)
    if (cost > this.spare || !budget.hasSpare) return false
    this.spare -= cost
    budget.spend(cost)
    return true
  }

  private async write(trial: Trial, buffer: number, isSpare: boolean): Promise<Uint8Array | undefined> {
    const { budget, buffers } = this.shared
    if (!this.afford(this.trialCost + this.goal.cost + (trial.cost ?? 0), isSpare)) return undefined
    const out = buffers[buffer]
    out.reset(budget.largestTrial)
    try {
      return (await trial.write(out)) ? out.octets : undefined
    } catch (error) {
      // Undoing what was never done can break a document, or swell it.
      if (coded(error).code === 'ERR_LIMIT' && !isSpare) budget.gaveUp = true
      return undefined
    } finally {
      budget.spend(3 * this.octetCost * Math.max(0, out.octets.length - this.mismatch.octets.length))
    }
  }

  private async test(octets: Uint8Array): Promise<'met' | 'new' | 'seen'> {
    const value = await digest(this.goal.digestMethod, octets)
    const key = encodeBase64(value)
    if (this.seen.has(key)) return 'seen'
    this.seen.add(key)
    return (await this.goal.isMet(value, octets)) ? 'met' : 'new'
  }
}
