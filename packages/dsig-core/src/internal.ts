// What the other xmlseal packages need from this one. It is no public API, and may change in any release.

export { checkLimit } from './options/limits.js'
export { processorOptions } from './options/options.js'
export { Policy } from './options/policy.js'
export { readVerifyOptions } from './options/read-options.js'
export { snapshot, writtenNames } from './options/snapshot.js'
export {
  algorithmOf,
  type ReferenceSyntax,
  readReference,
  readSignature,
  type SignatureSyntax,
} from './syntax/signature.js'
export { keyInfoReader } from './trust/key-info.js'
export { authenticate } from './verify/authenticate.js'
export { checkReference } from './verify/check-reference.js'
export { Digests } from './verify/digest-value.js'
export { OwnBytes } from './verify/own-bytes.js'
export { canonicalSignedInfo } from './verify/signature-value.js'
