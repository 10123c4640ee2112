// What the other xmlseal packages need from this one. It is no public API, and may change in any release.

export { BerReader } from './ber.js'
export { decryptOaepSteps, encryptOaepSteps } from './ciphers/oaep.js'
export { decryptPbes2Steps } from './ciphers/pbes2.js'
export { decryptCbcSteps, pbkdf2Steps, unwrapKeySteps, wrapKeySteps } from './ciphers/symmetric.js'
export { publicKeyFromComponentsSteps } from './import/from-components.js'
export { importPrivateKeySteps } from './import/import-private.js'
export { importPublicKeysSteps } from './import/import-public.js'
export { snapshotKeyInput } from './import/snapshot.js'
export { signingRequestSteps } from './methods/asymmetric.js'
export { encodeDigestInfo, openRsaValue } from './methods/digest-info.js'
export { signatureReadings } from './methods/signing-request.js'
