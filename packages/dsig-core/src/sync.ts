// The synchronous calls. They run the same steps as the async ones, under a driver that never waits.

import type { DomNode } from '@xmlseal/xml-nodeset'
import { finishNow } from './finish-now.js'
import type { XmlInput } from './input.js'
import type { TrustChoice, VerifyAllOptions, VerifyOptions } from './options/options.js'
import type { SignOptions } from './sign/options.js'
import { signSteps } from './sign/sign.js'
import type { Verified } from './verify/verified.js'
import { verifyAllSteps, verifySteps } from './verify/verify.js'

/**
 * Does all that `verify` does, and returns the result or throws. It needs `node:crypto`. A function in the options that
 * returns a promise is refused with `ERR_INVALID_ARGUMENT`.
 *
 * @example
 * const { references } = verifySync(xml, { key: certificatePem })
 */
export function verifySync(xml: XmlInput, options: VerifyOptions<TrustChoice>): Verified {
  return finishNow('verify', verifySteps(xml, options))
}

/** Does all that `verifyAll` does, and returns the results or throws. The conditions of {@link verifySync} apply. */
export function verifyAllSync(xml: XmlInput, options: VerifyAllOptions<TrustChoice>): Verified[] {
  return finishNow('verifyAll', verifyAllSteps(xml, options))
}

/**
 * Does all that `sign` does, and returns the signed document or throws. The conditions of {@link verifySync} apply, and
 * an external signer must answer without a promise.
 *
 * @example
 * const signed = signSync(xml, { key: privatePem, certificates: certificatePem })
 */
export function signSync(xml: string | DomNode, options: SignOptions): string
export function signSync(xml: Uint8Array, options: SignOptions): Uint8Array
export function signSync(xml: XmlInput, options: SignOptions): string | Uint8Array
export function signSync(xml: XmlInput, options: SignOptions): string | Uint8Array {
  return finishNow('sign', signSteps(xml, options))
}
