// The synchronous calls. They run the same steps as the async ones, under a driver that never waits.

import { finishNow } from './finish-now.js'
import type { XmlInput } from './input.js'
import type { VerifyAllOptions, VerifyOptions } from './options/options.js'
import type { Verified } from './verify/verified.js'
import { verifyAllSteps, verifySteps } from './verify/verify.js'

/**
 * Does all that `verify` does, and returns the result or throws. It needs `node:crypto`. A function in the options that
 * returns a promise is refused with `ERR_INVALID_ARGUMENT`.
 *
 * @example
 * const { references } = verifySync(xml, { key: certificatePem })
 */
export function verifySync(xml: XmlInput, options: VerifyOptions): Verified {
  return finishNow('verify', verifySteps(xml, options))
}

/** Does all that `verifyAll` does, and returns the results or throws. The conditions of {@link verifySync} apply. */
export function verifyAllSync(xml: XmlInput, options: VerifyAllOptions): Verified[] {
  return finishNow('verifyAll', verifyAllSteps(xml, options))
}
