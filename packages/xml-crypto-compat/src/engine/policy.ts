// What the engine is told to accept.
import { Policy, processorOptions } from '@xmlseal/dsig-core/internal'
import type { SignatureMethod } from '@xmlseal/keys'
import type { ProcessorOptions } from '@xmlseal/transforms'

/** It is read at each call, so that an application may set it after loading its SAML library. */
export const isStrict = (): boolean => process.env.XMLSEAL_STRICT === '1'

export function newPolicy(signatureMethods?: readonly SignatureMethod[]): Policy {
  return new Policy({ allow: isStrict() ? [] : ['legacy', 'relative-namespaces'], signatureMethods })
}

/** xml-crypto knows an id attribute by its local name, whatever its namespace. */
export const readingOptions = (idAttributes: readonly string[], policy: Policy): ProcessorOptions =>
  processorOptions({ idAttributes: idAttributes.map((name) => `{*}${name}`) }, policy)
