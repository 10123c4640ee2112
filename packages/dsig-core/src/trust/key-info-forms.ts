// A module of its own, so that bundlers keep keyinfo out of what verifies with a pinned key.
export { readKeyInfoSteps } from '@xmlseal/keyinfo/internal'
export { embeddedKeys } from './embedded-keys.js'
