// Errors have xmlseal's codes. Where xml-crypto has a message for the same fault, they have that message, in its own
// spelling, because callers match on it.
import { XmlError } from '@xmlseal/xml-nodeset'

export function fail(code: `ERR_${string}`, message: string, cause?: unknown): never {
  throw new XmlError(code, message, undefined, cause === undefined ? undefined : { cause })
}

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code

export const leftOut = (what: string): never =>
  fail('ERR_UNSUPPORTED', `${what} is not supported by @xmlseal/xml-crypto-compat. Its README lists what is left out.`)

export function requireText(xml: unknown): asserts xml is string {
  if (typeof xml !== 'string') fail('ERR_INVALID_ARGUMENT', 'The XML document must be a string.')
}

/** The engine wraps what a caller's algorithm throws in an error with one of these codes. */
const WRAPPERS: readonly unknown[] = ['ERR_TRANSFORM', 'ERR_SIGNATURE_MISMATCH']

/** The engine's advice names options that this interface does not have. */
const ADVICE =
  / (?:(?:To accept it,|Use an absolute one[^.]*, or) add '([a-z-]+)' to allow[^.]*|If the document is genuine, raise limits\.\w+)\./
const ACCEPTED_UNLESS_STRICT = ['legacy', 'relative-namespaces']

/** An error of the engine as a caller of this interface should see it. Any other error is returned as it is. */
export function translated(error: unknown, opening = ''): unknown {
  if (!(error instanceof XmlError)) return error
  if (WRAPPERS.includes(error.code) && error.cause !== undefined) return error.cause
  const message = error.message.replace(ADVICE, (_, word) =>
    ACCEPTED_UNLESS_STRICT.includes(word) ? ' To accept it, unset XMLSEAL_STRICT.' : '',
  )
  return new XmlError(error.code, opening + message, undefined, { cause: error })
}
