// A trial undoes one possible cause, so that the result can be compared with what was signed.
import type { Cause, Finding } from '../report.js'
import type { OctetBuffer } from './octet-buffer.js'

/** What is changed in order to get a match. */
export interface Change {
  /** `added-element` is a real change of the content. It is reported as a fact, and never as a cause. */
  readonly cause: Cause | 'added-element'
  /** Completes the sentence "It matches ...". It says what was proved, and not how the difference came about. */
  readonly how: string
  /** Whole sentences that say what that usually means. */
  readonly note?: string
}

/** A `common` trial is also tried in pairs. A `rare` one is tried only with work that can be spared. */
export type Frequency = 'common' | 'occasional' | 'rare'

export interface Trial extends Change {
  readonly frequency: Frequency
  /** For a trial that changes more than the others of its cause do: the cause after whose trials it runs. */
  readonly rankAs?: Cause
  /** The microseconds that `write` takes beyond one pass over the octets. */
  readonly cost?: number
  /** Writes the octets that the signer may have had. It returns false when the cause cannot apply. */
  write(out: OctetBuffer): boolean | Promise<boolean>
}

/** Several causes can give the same octets. The one that changes least is named, so trials run in this order. */
export const LEAST_DRASTIC_FIRST: readonly Change['cause'][] = [
  'line-ends',
  'comments',
  'indentation',
  'encoding',
  'processing-instruction',
  'enveloped-transform',
  'added-signature',
  'prefix-list',
  'namespace-context',
  'canonicalization-method',
  'id-attribute',
  'not-canonical',
  'signed-data',
  'added-element',
]

/** Undefined when the changes are none, or include a real change of the content. */
export function findingOf(changes: readonly Change[]): Finding | undefined {
  const causes = changes.flatMap(({ cause }) => (cause === 'added-element' ? [] : [cause]))
  if (causes.length === 0 || causes.length < changes.length) return undefined
  const [cause, ...also] = new Set(causes)
  const notes = new Set(changes.flatMap(({ note }) => note ?? []))
  const message = [`It matches ${changes.map(({ how }) => how).join(', and ')}.`, ...notes].join(' ')
  return also.length > 0 ? { cause, also, message } : { cause, message }
}
