// What the options say about reading documents and accepting algorithms, for every signing call.
import type { SignatureMethod } from '@xmlseal/keys'
import type { ProcessorOptions } from '@xmlseal/transforms'
import { isBytes } from '@xmlseal/xml-nodeset'
import { textOrBytes, type XmlInput } from '../input.js'
import { processorOptions } from '../options/options.js'
import { Policy } from '../options/policy.js'
import type { SignOptions } from './options.js'

export interface SigningContext {
  readonly policy: Policy
  readonly options: ProcessorOptions
  /** The caller's own signature methods. Each wins over a built-in one with the same URI. */
  readonly ownMethods: readonly SignatureMethod[]
}

type Options = Omit<SignOptions, 'key' | 'keyInfo'>

/** One list of methods may serve several calls, so those that lack the `needed` function are passed over. */
export function signingContext(options: Options, needed?: 'sign' | 'verify'): SigningContext {
  const { allow, limits, signatureMethod, signatureMethods = [], idAttribute, idAttributes = [] } = options
  const usable = signatureMethods.filter((method) => !needed || typeof method[needed] === 'function')
  const ownMethods = typeof signatureMethod === 'object' ? [signatureMethod, ...usable] : usable
  const policy = new Policy({ allow, limits, signatureMethods: ownMethods })
  const reading = idAttribute === undefined ? options : { ...options, idAttributes: [idAttribute, ...idAttributes] }
  return { policy, ownMethods, options: processorOptions(reading, policy) }
}

/** The document in a form that the caller cannot change any more. The result is spliced from it after the last wait. */
export function ownCopy(xml: XmlInput, { options }: SigningContext): string | Uint8Array {
  return isBytes(xml) ? new Uint8Array(xml) : textOrBytes(xml, options)
}
