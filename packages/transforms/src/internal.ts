// What the other xmlseal packages need from this one. It is no public API, and may change in any release.

export { processSteps } from './processor.js'
export { decodeQuotedPrintable } from './quoted-printable.js'
