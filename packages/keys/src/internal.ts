// What the other xmlseal packages need from this one. It is no public API, and may change in any release.
export { importPrivateKeySteps } from './import-private.js'
export { importPublicKeysSteps } from './import-public.js'
export { decryptOaepSteps, encryptOaepSteps } from './oaep.js'
export { decryptPbes2Steps } from './pbes2.js'
export { publicKeyFromComponentsSteps } from './public-key.js'
export { snapshotKeyInput } from './snapshot.js'
export { decryptCbcSteps, pbkdf2Steps, unwrapKeySteps, wrapKeySteps } from './symmetric.js'
