// What the other xmlseal packages need from this one. It is no public API, and may change in any release.

export { readVerifyOptions } from './options/read-options.js'
export { snapshot, writtenNames } from './options/snapshot.js'
export { signTemplateSteps } from './sign/sign-template.js'
export { OwnBytes } from './verify/own-bytes.js'
