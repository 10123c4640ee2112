export { type ExplainOptions, explain } from './explain/explain.js'
export type {
  Cause,
  Difference,
  DigestReport,
  Fault,
  Finding,
  Problem,
  Report,
  SignatureReport,
} from './explain/report.js'
export type { XmlInput } from './input.js'
export type { Limits } from './options/limits.js'
export type { ResolvedKey, TrustChoice, TrustOptions, VerifyAllOptions, VerifyOptions } from './options/options.js'
export type { Allowance } from './options/policy.js'
export * from './sign/index.js'
export type { StreamSource } from './stream/source.js'
export { type VerifyStreamOptions, verifyStream } from './stream/verify-stream.js'
export type { CheckedReference, ManifestReference, Verified, VerifiedReference } from './verify/verified.js'
export { verify, verifyAll } from './verify/verify.js'
