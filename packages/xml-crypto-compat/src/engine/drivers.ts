// The three forms in which xml-crypto's calls answer. All drive the same steps.
import { isThenable, runSync, type Steps } from '@xmlseal/digest/internal'
import { XmlError } from '@xmlseal/xml-nodeset'
import type { ErrorFirstCallback } from '../types.js'

export type Form = 'return' | 'promise' | 'callback'

export function finishNow<Result>(steps: Steps<Result>): Result {
  const advice = 'Call computeSignatureAsync or checkSignatureAsync, and give the algorithm an Async method.'
  return runSync(steps, (what) => new XmlError('ERR_INVALID_ARGUMENT', `This call cannot wait for ${what}. ${advice}`))
}

/** As in xml-crypto, the callback is called before this returns, unless an algorithm makes it wait. */
export function finishWith<Result>(steps: Steps<Result>, callback: ErrorFirstCallback<Result>): void {
  function resume(advance: () => ReturnType<Steps<Result>['next']>): void {
    let step: ReturnType<typeof advance>
    try {
      step = advance()
    } catch (error) {
      callback(error as Error)
      return
    }
    if (step.done) callback(null, step.value)
    else
      step.value.later().then(
        (value) => resume(() => steps.next(value)),
        (error) => resume(() => steps.throw(error)),
      )
  }
  resume(() => steps.next())
}

/**
 * What a caller's method passes to its callback: the value if that happens at once, and otherwise a promise. A method
 * that declares no parameter for the callback may return its answer instead.
 */
export function answerOf<Value>(
  call: (callback: ErrorFirstCallback<Value>) => unknown,
  takesCallback: boolean,
): Value | Promise<Value> {
  let answer: { error: Error | null; value?: Value } | undefined
  let notify: (() => void) | undefined
  const returned = call((error, value) => {
    answer ??= { error, value }
    notify?.()
  })
  const read = (): Value => {
    if (answer?.error) throw answer.error
    return answer?.value as Value
  }
  if (answer) return read()
  if (!takesCallback && returned !== undefined && !isThenable(returned)) return returned as Value
  return new Promise<void>((resolve) => {
    notify = resolve
  }).then(read)
}
