// The transforms of WS-Security. They are values for the `transforms` option, and nothing else loads them.
export { attachmentCompleteTransform, attachmentContentTransform } from './ws-security/attachments.js'
export { createStrTransform, type StrTransform, strTransform } from './ws-security/str-transform.js'
export type { FindCertificate } from './ws-security/tokens.js'
