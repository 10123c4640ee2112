// One source for the async and the synchronous calls. Code that may have to wait is a generator: it reads like an async
// function with `yield*` for `await`, and hands each wait to one of the two drivers below. It lives in this package
// because hashing with WebCrypto is the lowest place where anything waits.

/** Something that the steps cannot do without their driver. */
export interface Wait {
  /** What is waited for, as an error message names it. */
  readonly what: string
  readonly later: () => PromiseLike<unknown>
  /** The same work without a promise, where there is such a way. */
  readonly now?: () => unknown
}

/** Work that gives a `Result` when {@link runAsync} or {@link runSync} drives it. */
export type Steps<Result> = Generator<Wait, Result, unknown>

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** Drives steps to their end, and awaits each wait. A rejection is thrown where the steps waited. */
export async function runAsync<Result>(steps: Steps<Result>): Promise<Result> {
  let step = steps.next()
  while (!step.done) {
    let value: unknown
    try {
      value = await step.value.later()
    } catch (error) {
      step = steps.throw(error)
      continue
    }
    step = steps.next(value)
  }
  return step.value
}

/**
 * Drives steps to their end without waiting. A wait that needs a promise ends the call with the error that `refusal`
 * makes. That error is not thrown into the steps, so no `catch` there can mistake it for a wrong key and carry on.
 */
export function runSync<Result>(steps: Steps<Result>, refusal: (what: string) => Error): Result {
  let step = steps.next()
  while (!step.done) {
    const { what, now, later } = step.value
    if (!now) {
      // Nobody will look at this promise, and its rejection must not end the process.
      later().then(undefined, () => {})
      steps.return(undefined as never)
      throw refusal(what)
    }
    let value: unknown
    try {
      value = now()
    } catch (error) {
      step = steps.throw(error)
      continue
    }
    step = steps.next(value)
  }
  return step.value
}

/** The counterpart of `await`. A value that is no promise is taken at once, so it also serves a synchronous call. */
export function* waitFor<Value>(what: string, value: Value | PromiseLike<Value>): Steps<Value> {
  return (isThenable(value) ? yield { what, later: () => value } : value) as Value
}

/** For work that the platform offers in both forms, such as PBKDF2, which should not block an async caller. */
export function* eitherWay<Value>(what: string, now: () => Value, later: () => PromiseLike<Value>): Steps<Value> {
  return (yield { what, now, later }) as Value
}

/**
 * A module that is loaded when it is first needed. The build for Node turns the `import()` into `require()`, so that
 * there it involves no wait. Write the call as in the example, which is the form that the tests' loader looks for.
 *
 * @example
 * const loadXPath = lazyModule(() => import('./xpath.js'))
 */
export function lazyModule<Module>(load: () => Module | PromiseLike<Module>): () => Steps<Module> {
  let loaded: Module | undefined
  return function* () {
    loaded ??= yield* waitFor('a module that this runtime loads asynchronously', load())
    return loaded
  }
}

/** Shared by all copies of this package, since a transform from one may be passed to another. */
const STEPS = Symbol.for('@xmlseal/steps')

/**
 * Makes the async function that callers see of a built-in signature method, transform or resolver. Such a value comes
 * back to us in the options, and {@link callSteps} then finds the steps behind it.
 */
export function asAsync<Parameters extends unknown[], Result>(
  steps: (...parameters: Parameters) => Steps<Result>,
): (...parameters: Parameters) => Promise<Result> {
  return Object.assign(async (...parameters: Parameters) => runAsync(steps(...parameters)), { [STEPS]: steps })
}

/** Calls a function from the options, which is the caller's own or was made by {@link asAsync}. */
export function callSteps<Parameters extends unknown[], Result>(
  what: string,
  self: unknown,
  callback: (...parameters: Parameters) => Result | PromiseLike<Result>,
  ...parameters: Parameters
): Steps<Result> {
  // An inherited property would belong to another function.
  if (Object.hasOwn(callback, STEPS)) return Reflect.get(callback, STEPS)(...parameters)
  return waitFor(what, callback.apply(self, parameters))
}
