export {
  C14N,
  C14N_11,
  C14N_11_WITH_COMMENTS,
  C14N_WITH_COMMENTS,
  type CanonicalizationMethod,
  EXCLUSIVE_C14N,
  EXCLUSIVE_C14N_WITH_COMMENTS,
  findCanonicalizationMethod,
  MINIMAL_C14N,
} from './algorithms.js'
export { type CanonicalWriter, createCanonicalWriter } from './canonical-writer.js'
export { type CanonicalizeOptions, canonicalize } from './canonicalize.js'
export { canonicalizeStream } from './canonicalize-stream.js'
export { type CanonicalLimits, OutputLimit } from './output/output-limit.js'
