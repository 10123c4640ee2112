import { runSync, type Steps } from '@xmlseal/digest/internal'
import { XmlError } from '@xmlseal/xml-nodeset'

/** Drives the steps of a synchronous call. `asyncCall` names its async twin, which the refusal recommends. */
export function finishNow<Result>(asyncCall: string, steps: Steps<Result>): Result {
  return runSync(
    steps,
    (what) =>
      new XmlError(
        'ERR_INVALID_ARGUMENT',
        `${asyncCall}Sync cannot wait for a promise from ${what}. Use ${asyncCall} instead.`,
      ),
  )
}
