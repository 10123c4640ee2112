import { XmlError } from './errors.js'
import { refuseNearMisses } from './options.js'

/** Bounds on what the parser reads. Passing one is `ERR_LIMIT`. */
export interface ParseLimits {
  /** Bytes, or characters of a string, held in memory. Streams have no such limit. Default 256 MiB. */
  readonly inputSize: number
  /** Nested elements. Default 1,000. */
  readonly depth: number
  /** Attributes on one element, namespace declarations included. Default 10,000. */
  readonly attributes: number
  /** Namespace declarations on one element and its ancestors, and characters in one namespace name. Default 10,000. */
  readonly namespaces: number
  /** Different element, attribute and namespace names; a long name counts once per 64 characters. Default 250,000. */
  readonly names: number
  /**
   * Characters in one tag, comment, processing instruction or DOCTYPE. Text has no such limit. Default 16 Mi.
   * It also bounds the `xml:` attributes of all open elements together, though never below its default.
   */
  readonly markupSize: number
  /** Characters in the DOCTYPE, and those that entities and defaults add, 16 more for each use. Default 5,000,000. */
  readonly entityExpansion: number
  /** Entities within entities. Default 40. */
  readonly entityDepth: number
}

/** The default limits of the parser. */
export const PARSE_LIMITS: ParseLimits = Object.freeze({
  inputSize: 256 * 2 ** 20,
  depth: 1_000,
  attributes: 10_000,
  namespaces: 10_000,
  names: 250_000,
  markupSize: 16 * 2 ** 20,
  entityExpansion: 5_000_000,
  entityDepth: 40,
})

/** Returns `defaults` with the caller's choices in it. It refuses a value, such as NaN, that would switch a check off. */
export function resolveLimits<Limits extends object>(
  defaults: Limits,
  chosen: NoInfer<Partial<Limits>> | undefined,
): Limits {
  if (!chosen) return defaults
  refuseNearMisses(chosen, Object.keys(defaults), 'limits.')
  const limits = { ...defaults }
  for (const name of Object.keys(defaults) as (keyof Limits & string)[]) {
    const value = chosen[name]
    if (value === undefined) continue
    if (typeof value !== 'number' || !(value >= 0))
      throw new XmlError('ERR_INVALID_ARGUMENT', `The option limits.${name} must be a number that is 0 or more.`)
    Object.assign(limits, { [name]: value })
  }
  return limits
}

/** The message for a limit that was passed. `what` is the start of its sentence. */
export function overLimit(limits: ParseLimits, name: keyof ParseLimits, what: string): string {
  return `${what}: the limit is ${limits[name]}; raise limits.${name} if the document is genuine.`
}
