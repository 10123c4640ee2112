// What the other xmlseal packages need from this one. It is no public API, and may change in any release.
export { readKeyInfoSteps } from './read.js'
export { findCandidatesSteps } from './select/find-candidates.js'
export { distinct as knownCertificates } from './select/known-certificate.js'
export { checkLineLength, wrapBase64 } from './write/base64-lines.js'
export { checkKeyInfoContent, writeKeyInfoSteps } from './write/write.js'
