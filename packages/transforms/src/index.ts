export { readCanonicalization } from './built-in/canonicalization.js'
export type { SignatureElement } from './built-in/enveloped.js'
export type { ProcessorOptions, TransformLimits } from './options.js'
export { asPlainReference, type PlainReference } from './plain-reference.js'
export { ReferenceProcessor } from './processor.js'
export type { ProcessedReference, Reference } from './reference.js'
export { type Resolver, readExternal } from './resolvers/external.js'
export { type HttpResolverOptions, httpResolver } from './resolvers/http-resolver.js'
export { onlyWithId } from './same-document/dereference.js'
export {
  BASE64,
  type Canonicalization,
  type Data,
  DSIG_NAMESPACE,
  ENVELOPED_SIGNATURE,
  type Transform,
  type TransformContext,
  XPATH,
  XPATH_FILTER_2,
  XPOINTER,
} from './transform.js'
export { type TransformStep, writeTransform } from './write-transform.js'
