import { callSteps, isThenable, type Steps } from '@xmlseal/digest/internal'
import { XmlError } from '@xmlseal/xml-nodeset'

export type CodedError = Error & { readonly code: string }

/** `instanceof` would miss an error from another realm, such as those of node:crypto under Jest. */
const isError = (value: unknown): value is Error =>
  typeof value === 'object' && value !== null && 'name' in value && typeof (value as Error).message === 'string'

const isCoded = (error: unknown): error is CodedError =>
  isError(error) && 'code' in error && typeof error.code === 'string'

/** For code that reports faults instead of stopping at them. Anything without a code is a bug, and is thrown on. */
export function coded(error: unknown): CodedError {
  if (isCoded(error)) return error
  throw error
}

type Code = `ERR_${string}`

/**
 * A document that lacks what a caller's function counts on can make it throw, and that refusal needs a code like any
 * other. An error with a code of its own is left as it is, unless it is the platform's complaint about an argument.
 */
function failure(name: string, code: Code, cause: unknown): Error {
  if (isCoded(cause) && cause.name !== 'TypeError' && cause.name !== 'RangeError') return cause
  return new XmlError(code, `The call of ${name} failed${isError(cause) ? `: ${cause.message}` : '.'}`, undefined, {
    cause,
  })
}

/** Calls a function from the options, which may be async, with `self` as its `this`. */
export function* waitForCaller<Parameters extends unknown[], Result>(
  name: string,
  code: Code,
  self: unknown,
  callback: (...parameters: Parameters) => Result | PromiseLike<Result>,
  ...parameters: Parameters
): Steps<Result> {
  try {
    return yield* callSteps(name, self, callback, ...parameters)
  } catch (cause) {
    throw failure(name, code, cause)
  }
}

/** Runs a caller's function that must answer at once: its promise must not pass for an answer. */
export function askCaller<Result>(name: string, code: Code, call: () => Result): Result {
  let answer: Result
  try {
    answer = call()
  } catch (cause) {
    throw failure(name, code, cause)
  }
  if (!isThenable(answer)) return answer
  answer.then(undefined, () => {})
  throw new XmlError('ERR_INVALID_ARGUMENT', `The function given as ${name} may not be async.`)
}
