// What the examinations of one document's signatures share, and how they deal with errors.
import type { ProcessorOptions, ReferenceProcessor } from '@xmlseal/transforms'
import type { Element } from '@xmlseal/xml-nodeset'
import { coded } from '../errors.js'
import type { SignatureLimits } from '../options/limits.js'
import type { Key } from '../trust/candidates.js'
import type { KeyBudget } from '../trust/key-budget.js'
import type { KeyInfoReader } from '../trust/key-info.js'
import type { Digests } from '../verify/digest-value.js'
import type { OwnBytes } from '../verify/own-bytes.js'
import type { Problem } from './report.js'
import type { Searcher } from './search/search.js'
import type { Change } from './search/trial.js'

export interface Context {
  readonly options: ProcessorOptions
  readonly limits: SignatureLimits
  readonly signatures: readonly Element[]
  /** For all that no trusted key has signed. */
  readonly processor: ReferenceProcessor
  /** For the references of a signature that matches a given key. It has the limits of `verify`. */
  readonly trustedProcessor: ReferenceProcessor
  readonly digests: Digests
  readonly searcher: Searcher
  /** The outcome of each search, by the octets and then by the stated digest. Many references can ask for the same. */
  readonly searched: WeakMap<Uint8Array, Map<string, readonly Change[] | undefined>>
  readonly keyBudget: KeyBudget
  readonly ownBytes: OwnBytes
  readonly givenKeys: readonly Key[]
  readonly readKeyInfo: KeyInfoReader
  readonly original: { readonly signatures: readonly Element[]; readonly processor: ReferenceProcessor } | undefined
}

export function problemOf(error: unknown): Problem {
  const { code, message } = coded(error)
  return { code, message }
}

/** Gives undefined in place of a coded error. It is for details that a report can do without. */
export async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action()
  } catch (error) {
    coded(error)
    return undefined
  }
}
